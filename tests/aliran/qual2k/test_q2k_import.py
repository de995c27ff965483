"""An imported model, run alone, against the arithmetic of stirred tanks and against the engine's results."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import aliran
from aliran.cli import main
from aliran.pipeline.plan import make_plan
from aliran.qual2k import import_file
from aliran.scenario import load_scenario
from benchmarks.qual2k_cases import anoxic_difference, boulder_differences, vargas_differences
from estimation.result import all_notes, tables
from sim.process import trajectory
from tests.aliran.qual2k.q2k_files import HEADWATER, Reach, Source, k2_file, kw_field_data, kw_file

MIDDLES_KM = (2.16, 1.296, 0.432)


class Model:
    def __init__(self, folder, text):
        (folder / "river.q2k").write_text(text, encoding="utf-8")
        imported = import_file(folder / "river.q2k", folder / "out")
        self.folder, self.notes = (
            folder / "out",
            {note.code.removeprefix("qual2k."): note for note in imported.notes},
        )
        self.scenario = load_scenario(str(imported.files[0]), [])

    def day(self, variable, *kilometres, reach=None):
        """By hour and place."""
        x_m = [self.scenario.physics.position_m(km, reach) for km in kilometres]
        return trajectory(make_plan(self.scenario).model, 3600 * np.arange(24), [(variable, x_m)])

    def mean(self, variable, *kilometres, reach=None):
        return self.day(variable, *kilometres, reach=reach).mean(axis=0)


@pytest.fixture
def imported(tmp_path):
    return lambda text: Model(tmp_path, text)


def test_bod_decays_from_tank_to_tank_at_each_reachs_rate(imported):
    reaches = [Reach(2.592, 1.728), Reach(1.728, 0.864, rates={4: 5}), Reach(0.864, 0)]
    model = imported(kw_file(reaches, oxidation=1))
    assert model.mean("bod", 2.592, *MIDDLES_KM) == pytest.approx(
        10 / np.cumprod([1, 1.1, 1.5, 1.1]), rel=2e-3
    )
    assert model.mean("ammonium", 0.432) == pytest.approx(0.5)


@pytest.mark.parametrize("write", [kw_file, k2_file])
def test_sources_enter_where_the_engine_puts_them(imported, write):
    sources = [
        Source("Drain", 2.592, inflow=1, quality={0: 600}),
        Source("drain", 1.728, inflow=1, quality={0: 800}),
        Source("", 1.0, withdrawal=2, inflow=7),
        Source("Sea", 0, inflow=5, quality={0: 9000}),
        Source("Elsewhere", 40, inflow=5),
        Source("Closed", 1.5),
        Source("Seepage", 0.864, end_km=-0.864, inflow=4, quality={0: 100}),
        Source("Losses", 0.864, end_km=0, withdrawal=1),
    ]
    model = imported(write(sources=sources))
    assert model.mean("conductivity", *MIDDLES_KM) == pytest.approx([400, 500, 300], rel=1e-4)
    assert [each.name for each in model.scenario.model.inflows] == ["Drain", "drain (2)"]
    assert {"source_outside", "no_flow", "partly_outside", "inflow_cancelled"} <= model.notes.keys()
    assert "Sea (line" in model.notes["source_outside"] and "Elsewhere" in model.notes["source_outside"]


def test_a_hundred_and_fifty_sources_with_awkward_names_keep_their_mass(imported):
    names = ["", "upstream", "no", "1e3", "${oc.env:HOME}", "a: b, #c", "=1+1", "Río", "RIO", "???"]
    sources = [Source(names[n % 10], 2.5 - n / 100, inflow=0.01, quality={0: 1000}) for n in range(150)]
    model = imported(k2_file([Reach(2.592, 0, cells=9)], sources))
    assert model.mean("conductivity", 0) == pytest.approx((600 + 1500) / 3.5, rel=1e-4)


def test_a_daily_cycle_peaks_at_its_hour_on_the_files_clock(imported):
    wave = [300 + 100 * np.cos(2 * np.pi * (hour - 15) / 24) for hour in range(24)]
    steps = [0] * 12 + [1000] * 12
    source = Source("Mill", 2.592, inflow=2, quality={4: (10, 4, 0.25)})
    model = imported(kw_file(sources=[source], headwater=HEADWATER | {0: wave, 7: steps}))
    assert model.scenario.timezone == "UTC+07:00"
    assert model.day("conductivity", 2.592)[:, 0] == pytest.approx(wave, abs=2)
    assert model.day("nitrate", 2.592)[[6, 18], 0] == pytest.approx([0, 1])
    # A tank that holds 2.4 hours of flow lags a daily wave by atan(2 pi / 10), or 2.1 hours.
    assert model.day("bod", 2.16).argmax() == 8


def test_the_days_are_run_from_the_headwaters_values(imported):
    """One tank of ten days, fed 500 and holding 300 at first, is at 500 - 200 exp(-t / 10)."""
    text = kw_file([Reach(86.4, 0)], [Source("Drain", 80, inflow=2, quality={0: 700})])
    model = imported(text)
    assert model.day("conductivity", 40)[[0, 12], 0] == pytest.approx(
        500 - 200 * np.exp([-0.2, -0.25]), abs=0.5
    )
    assert "unsettled" in model.notes


@pytest.mark.parametrize(
    ("keys", "options", "velocity"),
    [
        ({"curves": (0.1, 0.5, 0.7, 0.3)}, {}, 0.1 * 2**0.5),
        ({"curves": (0.1, 0.5, 12, 0.6)}, {"second": "Width"}, 0.1 * 2**0.5),
        # Manning's equation holds for 1 m of water in this channel: 2 = 20 (20 / 22)^(2/3) sqrt(S) / n.
        ({"manning_n": 0.1, "slope": 1e-4 * 1.1 ** (4 / 3), "width": 20}, {}, 0.1),
    ],
)
def test_each_kind_of_channel_has_its_time_of_travel(imported, keys, options, velocity):
    model = imported(kw_file([Reach(0.864, 0, keys=keys)], oxidation=1, **options))
    assert model.mean("bod", 0.4) == pytest.approx(10 / (1 + 0.01 / velocity), rel=2e-3)


def test_a_weir_ponds_its_reach_and_falls_into_the_next(imported):
    reaches = [Reach(2, 1, keys={"width": 20}, weir=(1.5, 2 / 1.83)), Reach(1, 0)]
    (weir,) = imported(kw_file(reaches)).scenario.model.weirs
    assert (weir.position_km, weir.height_m) == pytest.approx((1, 1.5 + 1 - 1))


@pytest.mark.parametrize(
    "kilometres", [(3, 1, 0), (8, 5, 0), (9, 7, 5)], ids=["own", "passing", "continuous"]
)
def test_tributaries_join_at_the_reach_that_follows_them(imported, kilometres):
    top, middle, mouth = kilometres
    reaches = [
        Reach(10, 5, "Main", cells=3),
        Reach(top, middle, "Creek", cells=2),
        Reach(2, 0, "Brook"),
        Reach(middle, mouth, "Creek"),
        Reach(5, 0, "Main", cells=3),
    ]
    reaches = [replace(reach, keys={"curves": (0.5, 0, 1, 0)}) for reach in reaches]
    reaches[3].rates = {0: 500, 4: 43.2}
    heads = [(1, 2, HEADWATER), (2, 1, {0: 600, 2: 8, 4: 30}), (3, 1, {2: 8})]
    mill = Source("Mill", (middle + mouth) / 2, inflow=1, quality={0: 900, 2: 8}, branch=1)
    model = imported(k2_file(reaches, [mill], headwaters=heads, stations=[(1, mouth, {0: 480})]))
    links = pd.read_csv(model.folder / "reaches.csv", keep_default_na=False)
    assert list(links["downstream"]) == ["R5 Main", "R4 Creek", "R4 Creek", "R5 Main", ""]
    (station,) = model.scenario.stations
    assert model.mean("conductivity", station.position_km, reach=station.reach) == pytest.approx(
        500, rel=1e-3
    )
    assert model.mean("conductivity", 1, reach="R5 Main") == pytest.approx(420, rel=1e-3)
    # Only this reach oxidizes, by as much in each km as passes through it.
    assert model.mean("bod", 0.5, reach="R4 Creek") == pytest.approx(10 / (1 + middle - mouth), rel=5e-3)


@pytest.mark.parametrize(("per_day", "expected", "note"), [(0.001, 4570, "kept"), (0.5, 4.57, "mended")])
def test_a_thousandfold_oxygen_demand_is_kept_only_where_the_rates_suit_it(imported, per_day, expected, note):
    model = imported(k2_file([Reach(1, 0, rates={7: per_day})]))
    assert model.scenario.model.kinetics.stoichiometry.oxygen_per_nitrogen == expected
    assert f"thousandfold_{note}" in model.notes


def test_bottom_algae_in_chlorophyll_become_dry_weight_and_settle_on_a_bare_bed(imported):
    """100 g of dry weight hold 1 g of chlorophyll. Unlimited, they tend to growth over death: 20 / 2."""
    text = k2_file(headwaters=[(1, 2, HEADWATER | {9: 500})]).replace("1E-05,1,", "0.01,1,")
    text = text.replace('"Zero-order",0,1.07,0,1.07,0,1.07,0,1000', '"Zero-order",200,1,0,1,0,1,2,1000')
    text = text.replace("1.07,300,100,1.3E-05,100,", "1,1,1,1.3E-05,0,").replace("0.72,0.1,", "1E-04,1E-05,")
    model = imported(text)
    assert model.scenario.model.kinetics.bottom_algae.nitrogen.uptake_mg_per_g_per_day == 720
    assert model.day("bottom_algae", 2)[-1] == pytest.approx(10, rel=0.02)


def test_your_own_formula_for_reaeration_becomes_a_rate(imported):
    text = k2_file([Reach(1, 0, keys={"curves": (0.25, 0, 4, 0)})], reaeration="User specified")
    assert imported(text).scenario.model.substances["dissolved_oxygen"].reaeration_per_day == 2 * 0.5 / 8


def test_field_data_become_tidy_tables_and_stations(imported):
    means = {2.1599999: {2: 6.5, 6: 450}, 0.4: {4: 9}, 77: {2: 1}}
    data = kw_field_data(means, {2.16: (5, 9), 0.4: (4, 7)}, [(1, 6.5, 5.5), (2, 24, 6)])
    model = imported(kw_file(field_data=data))
    assert pd.read_csv(model.folder / "observations.csv").values.tolist() == [
        ["2020-03-21", "km 2.16", "dissolved_oxygen", 6.5, "mg/L"],
        ["2020-03-21", "km 2.16", "ammonium", 0.45, "mg N/L"],
        ["2020-03-21", "km 0.4", "bod", 9, "mg/L"],
        ["2020-03-21T06:30", "km 2.16", "dissolved_oxygen", 5.5, "mg/L"],
        ["2020-03-21T00:01", "km 1.296", "dissolved_oxygen", 6, "mg/L"],
        ["2020-03-21", "km 0.4", "dissolved_oxygen", 5.5, "mg/L"],
    ]
    assert [each.position_km for each in model.scenario.stations] == [2.16, 1.296, 0.4]
    others = pd.read_csv(model.folder / "other_field_data.csv")
    assert {"ph", "alkalinity", "temperature"} < {*others["variable"]} and "km 77" in {*others["station"]}
    assert {"station_outside", "extremes", "not_modelled"} <= model.notes.keys()


def test_a_run_assimilates_validates_and_repeats_what_was_left_out(imported):
    means = {km: {4: 0.8 * 10 / 1.1**cell} for cell, km in enumerate(MIDDLES_KM, start=1)}
    options = {"diagenesis": "Option 1", "hyporheic": "Level 1", "boundary": True}
    model = imported(kw_file(oxidation=1, field_data=kw_field_data(means), **options))
    result = aliran.run(str(model.folder / "scenario.yaml"), "reduction.methods=[]", "design.enabled=false")

    assert (np.diff(result["time"]) == np.timedelta64(1, "h")).all() and result.sizes["time"] == 25
    at_stations = result["bod_station"].mean("time")
    assert at_stations.sel(estimator="open_loop").values == pytest.approx(
        10 / 1.1 ** np.arange(1, 4), rel=2e-3
    )
    assert at_stations.sel(estimator="smoother").values == pytest.approx(8 / 1.1 ** np.arange(1, 4), rel=0.1)
    assert set(tables(result)["validation"]["scored_on"]) == {"hidden stations"}
    said = {note.text for note in all_notes(result)}
    assert {model.notes[code] for code in ("ph", "diagenesis", "hyporheic", "downstream_boundary")} <= said


def test_the_command_says_what_it_left_out_and_overwrites_nothing(tmp_path, capsys):
    (path := tmp_path / "river.q2k").write_text(kw_file(), encoding="utf-8")
    arguments = ["import", str(path), str(tmp_path / "out")]
    assert main(arguments) == 0
    assert "pH, alkalinity and inorganic carbon are left out" in capsys.readouterr().out
    (scenario := tmp_path / "out" / "scenario.yaml").write_text("edited")
    assert main(arguments) == 2 and scenario.read_text() == "edited"
    path.write_text(kw_file()[:900], encoding="utf-8")
    assert main(["import", str(path), str(tmp_path / "new")]) == 2 and not (tmp_path / "new").exists()


@pytest.mark.parametrize(("name", "most"), [("water_column_only", 0.25), ("no_sediment_diagenesis", 0.6)])
def test_boulder_creek_agrees_with_the_engine(shared_data, name, most):
    assert boulder_differences(shared_data, name)["oxygen_mean"] <= most


def test_canal_vargas_agrees_with_its_authors_table(shared_data):
    differences = vargas_differences(shared_data)
    assert differences["dissolved_oxygen"] <= 0.3
    assert max(differences["bod"], differences["ammonium"]) <= 10


def test_the_anoxic_river_follows_its_equations_on_the_files_cells(shared_data):
    assert anoxic_difference(shared_data) <= 0.03
