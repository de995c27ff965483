"""A day's mean is compared with the model's mean, and not with one moment of its daily cycle."""

import numpy as np
import pandas as pd
import pytest

from aliran.pipeline.plan import make_plan
from aliran.scenario import load_scenario
from sim.process import trajectory

SCENARIO = """
timezone: "+07:00"
model:
  kind: river
  reaches: [{start_km: 0, end_km: 20, depth_m: 0.5, velocity_m_per_s: 0.3}]
  discharge_m3_per_s: 2
  substances:
    dissolved_oxygen: {upstream_mg_per_l: 7, photosynthesis_g_per_m2_per_day: 8, reaeration_per_day: 5}
    chloride: {upstream_mg_per_l: 30}
stations: [{name: Ford, position_km: 15}]
observations: {path: field.csv, daily_means: true}
"""
FIELD = """time,station,variable,value,unit
2024-03-01,Ford,dissolved_oxygen,9.5,mg/L
2024-03-01,Ford,chloride,31,mg/L
2024-03-02,Ford,chloride,32,mg/L
2024-03-02T12:00,Ford,chloride,35,mg/L
"""


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    folder = tmp_path_factory.mktemp("means")
    (folder / "scenario.yaml").write_text(SCENARIO)
    (folder / "field.csv").write_text(FIELD)
    return make_plan(load_scenario(str(folder / "scenario.yaml"), []))


def test_the_run_covers_the_whole_days(plan):
    assert plan.period.start == pd.Timestamp("2024-03-01T00:00+07:00")
    assert plan.period.duration_s == 2 * 86_400
    assert not any("00:00" in note.text for note in plan.notes)


def test_a_mean_meets_the_model_where_that_has_its_own_mean(plan):
    (reading,) = plan.readings().query("variable == 'dissolved_oxygen'").itertuples()
    day = trajectory(plan.model, 3600 * np.arange(24), [("dissolved_oxygen", 15_000)])[:, 0]
    hour = (reading.time - plan.period.start) // pd.Timedelta(hours=1)
    assert reading.value == 9.5
    assert abs(day[hour] - day.mean()) < 0.05 * np.ptp(day) < abs(day[12] - day.mean())


def test_without_a_cycle_a_mean_stays_at_noon_unless_a_sample_is_there(plan):
    chloride = plan.readings().query("variable == 'chloride'").set_index("value")["time"]
    assert chloride.dt.tz_convert("+07:00").dt.hour.to_dict() == {31: 12, 32: 11, 35: 12}
