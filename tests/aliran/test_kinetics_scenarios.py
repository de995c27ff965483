"""Nonlinear kinetics through the scenario's keys."""

from copy import deepcopy

import numpy as np
import pandas as pd
import pytest

from aliran.errors import InputError
from aliran.physics import Context
from aliran.physics.river import RiverSettings
from aliran.pipeline.run import compute
from aliran.report.sections.data_and_model import _mass_balance
from aliran.scenario import Scenario, load_scenario
from tests.sim.chemistries import at, exact_oxygen
from tests.sim.rivers import DAY

RUN = Context(pd.Timestamp("2024-06-21 03:00", tz="UTC"), DAY, "Asia/Jakarta")
RATE, LIMIT = {"rate_per_day": 0.4, "temperature_factor": 1.05}, {"constant": 0.5}
QUOTA = {
    "least_mg_per_g": 2,
    "uptake_mg_per_g_per_day": 50,
    "half_saturation_mg_per_g": 2,
    "from_water_share": 0.9,
}
ALGAE = {"growth": RATE, "respiration": RATE, "death": RATE, "oxygen_limit": LIMIT}
CARRIED = "dissolved_oxygen bod slow_bod organic_nitrogen ammonium nitrate organic_phosphorus phosphate"
CARRIED += " inorganic_solids detritus chlorophyll_a fecal_coliform"
EVERYTHING = {
    "scheme": "upwind",
    "discharge_m3_per_s": 1,
    "reaches": [{"start_km": 0, "end_km": 9, "cells": 1, "depth_m": 0.5, "velocity_m_per_s": 0.1}],
    "substances": {name: {"upstream_mg_per_l": 2} for name in CARRIED.split()},
    "kinetics": {
        **dict.fromkeys(("oxidation_limit", "nitrification_limit"), LIMIT),
        **{f"{name}_hydrolysis": RATE for name in ("slow_bod", "nitrogen", "phosphorus")},
        "detritus_dissolution": RATE | {"fast_share": 0.5},
        "denitrification": RATE | {"bed_m_per_day": 0.1},
        "bed": {f"{name}_g_per_m2_per_day": 0.1 for name in ("bod", "ammonium", "phosphate")},
        "sunlight_die_off": {"fecal_coliform": 0.1},
        "phytoplankton": ALGAE | {"nitrogen_half_saturation_mg_per_l": 0.001},
        "bottom_algae": ALGAE
        | {
            "growth_form": "first_order",
            "excretion": RATE,
            "light_respiration_share": 0.1,
            "nitrogen": QUOTA,
            "phosphorus": QUOTA,
        },
        "weather": {
            "latitude": -7,
            "longitude": 112,
            "wind_m_per_s": 2,
            "cloud_share": 0.3,
            "shade_share": 0.1,
        },
        "heat": {},
        "initial": {"bottom_algae": 20},
        "spin_up_days": 1,
    },
}


def built(keys):
    return RiverSettings.model_validate(keys).build(RUN)


@pytest.mark.parametrize("form", ["exponential", "half_saturation"])
def test_the_shipped_anoxic_river_is_the_exact_profile(form):
    limits = ("oxidation_limit", "nitrification_limit", "denitrification.oxygen_limit")
    scenario = load_scenario("anoxic_river", [f"model.kinetics.{key}.form={form}" for key in limits])
    x_m = np.array([x for x in np.arange(0, 1e5 + 1, 250) if abs(x - 1e4) >= 1000])
    oxygen = at(scenario.model.build(RUN), "dissolved_oxygen", x_m, DAY)
    np.testing.assert_allclose(oxygen, exact_oxygen(form, x_m), atol=0.03)


def test_the_exact_profile_is_the_published_one(shared_data):
    table = pd.read_csv(shared_data / "anoxic_river" / "exact_plug_flow_exponential.csv").query("km != 90")
    x_m = 1000 * (100 - table["km"].to_numpy())
    np.testing.assert_allclose(exact_oxygen("exponential", x_m), table["oxygen"], atol=1e-4)


def numbers(group, path=()):
    for key, value in group.items():
        if isinstance(value, dict):
            yield from numbers(value, (*path, key))
        elif isinstance(value, float):
            yield path, key


def test_each_number_of_the_kinetics_changes_the_river():
    keys = RiverSettings.model_validate(EVERYTHING).model_dump()
    usual, idle = built(keys).x0, set()
    for path, key in numbers(keys["kinetics"], ("kinetics",)):
        group = changed = deepcopy(keys)
        for name in path:
            group = group[name]
        group[key] *= 0.9
        if np.array_equal(built(changed).x0, usual):
            idle.add(".".join((*path[1:], key)))
    # Two serve formulas that are not chosen, and the last is not the scarcer nutrient.
    assert idle == {
        "weather.transmission",
        "heat.brutsaert_factor",
        "phytoplankton.nitrogen_half_saturation_mg_per_l",
    }


def test_daily_cycles_follow_the_local_clock_and_variables_keep_their_units():
    keys = deepcopy(EVERYTHING) | {
        "temperature_c": {"mean": 25, "amplitude": 3, "peak_h": 15},
        "time_step_s": 60,
    }
    keys["substances"]["bod"] = {"upstream_mg_per_l": {"by_hour": list(range(24))}}
    process = built(keys)
    assert at(process, "temperature", [0], np.array([5, 17]) * 3600.0)[:, 0] == pytest.approx(
        [28, 22], abs=0.01
    )
    assert len(process.linearize().regimes) == 1
    assert at(process, "bod", [0], 5400.0) == pytest.approx(11.5, abs=0.01)
    units = {name: unit for name, unit in process.variables.items() if unit != "mg/L"}
    assert units == {
        "chlorophyll_a": "ug/L",
        "fecal_coliform": "MPN/100mL",
        "temperature": "degC",
        "bottom_algae": "g/m2",
    }
    assert RiverSettings.model_validate(keys).variables == process.variables


def test_weather_is_read_from_a_file(tmp_path):
    path, keys = tmp_path / "weather.csv", deepcopy(EVERYTHING)
    path.write_text("time,air (degF),wind (m/s),sun (W/m2)\n2024-06-20,14,3,400\n2024-06-23,14,3,400\n")
    columns = {"air_temperature_c": ("air", -10), "wind_m_per_s": ("wind", 3), "solar_w_per_m2": ("sun", 400)}
    keys["kinetics"]["weather"] |= {key: value for key, (_, value) in columns.items()}
    expected = built(keys).x0
    keys["kinetics"]["weather"] |= {key: {"file": path, "column": name} for key, (name, _) in columns.items()}
    np.testing.assert_allclose(built(keys).x0, expected, rtol=1e-9)


def test_chlorophyll_from_a_file_is_in_its_own_unit(tmp_path):
    path, keys = tmp_path / "algae.csv", deepcopy(EVERYTHING)
    path.write_text("time,chlorophyll a (ug/L)\n2024-06-20,14\n2024-06-23,14\n")
    keys["substances"]["chlorophyll_a"] = {"upstream_mg_per_l": {"file": path}}
    assert at(built(keys), "chlorophyll_a", [0]) == pytest.approx(14)


def test_a_twin_with_every_process_runs_through_to_its_mass_balance():
    model = deepcopy(EVERYTHING) | {"kind": "river"}
    model["substances"]["bod"]["unknown_load"] = {"upstream_sd_mg_per_l": 0.5}
    keys = {"stations": [{"name": "A", "position_km": 8}], "twin": {"duration_days": 1, "sample_every_h": 12}}
    result = compute(Scenario.model_validate(keys | {"model": model, "reduction": {"methods": []}}))
    assert result["bottom_algae"].attrs["units"] == "g m-2"
    assert "All nitrogen, kg" in str(_mass_balance(result))


def test_a_temperature_that_would_do_nothing_is_refused():
    keys = EVERYTHING | {"kinetics": {}, "inflows": [{"name": "Mill", "position_km": 1, "temperature_c": 40}]}
    with pytest.raises(InputError, match="temperature_c of Mill is for a heat budget"):
        built(keys)
