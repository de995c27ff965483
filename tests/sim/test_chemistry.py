"""Each process, alone in a bottle of water, against a closed form."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from sim import river as r
from sim.river.oxygen import reaeration_by_slope
from tests.sim.chemistries import DARK, MIDSUMMER, after, at, bottle, solutes
from tests.sim.rivers import DAY, uniform

ONE, LEFT, GONE = r.Rate(rate_per_day=1.0), np.exp(-1), 1 - np.exp(-1)
POLAR = r.Weather(latitude=90, longitude=0, start=MIDSUMMER, solar_w_per_m2=200.0)
"""The sun stays 23.44 degrees high, so the light is constant."""
ABSORBED = 1 - 1.18 * 23.44**-0.77
NO_BED = r.Heat(bed_conductivity_w_per_m_per_c=0.0)


@pytest.mark.parametrize(
    ("start", "kinetics", "end"),
    [
        ({"slow_bod": 1, "bod": 0}, {"slow_bod_hydrolysis": ONE}, [LEFT, GONE]),
        ({"organic_nitrogen": 1, "ammonium": 0}, {"nitrogen_hydrolysis": ONE}, [LEFT, GONE]),
        ({"organic_phosphorus": 1, "phosphate": 0}, {"phosphorus_hydrolysis": ONE}, [LEFT, GONE]),
        (
            {"detritus": 1, "slow_bod": 0, "bod": 0},
            {"detritus_dissolution": r.Dissolution(rate_per_day=1.0, fast_share=0.25)},
            [LEFT, 0.75 * 1.076 * GONE, 0.25 * 1.076 * GONE],
        ),
        (
            {"nitrate": 10, "bod": 1000, "dissolved_oxygen": 0},
            {"denitrification": r.Denitrification(rate_per_day=1.0)},
            [10 * LEFT, 1000 - 28.8333 * GONE, 0],
        ),
        (
            {"nitrate": 1, "dissolved_oxygen": 40},
            {"denitrification": r.Denitrification(rate_per_day=1.0, bed_m_per_day=2.0)},
            [LEFT, 40],
        ),
        (
            {"bod": 0, "ammonium": 0, "phosphate": 0.1},
            {
                "bed": r.Bed(
                    share=0.5,
                    bod_g_per_m2_per_day=8,
                    ammonium_g_per_m2_per_day=4,
                    phosphate_g_per_m2_per_day=-1,
                )
            },
            [2, 1, 0],
        ),
    ],
)
def test_a_process_alone_for_a_day(start, kinetics, end):
    process = bottle(solutes(**start), **kinetics)
    assert [after(process, name) for name in start] == pytest.approx(end, rel=5e-4, abs=1e-6)


@pytest.mark.parametrize(
    ("form", "share"),
    [("exponential", 1 - np.exp(-1.2)), ("half_saturation", 2 / 2.6), ("second_order", 4 / 4.6)],
)
def test_each_form_of_oxygen_limit_slows_a_warmed_decay(form, share):
    substances = solutes(dissolved_oxygen=2.0) | {"bod": r.Bod(upstream_mg_per_l=1e-3, decay_per_day=1.0)}
    process = bottle(substances, step_s=600, temperature_c=25.0, oxidation_limit=r.OxygenLimit(form=form))
    left = 1e-3 * np.exp(-share * 1.047**5)
    assert after(process, "bod") == pytest.approx(left, rel=1e-3)
    assert 2 - after(process, "dissolved_oxygen") == pytest.approx(
        (1e-3 - left) / (1 - np.exp(-1.15)), rel=1e-3
    )


def test_coliforms_die_by_decay_settling_and_light():
    coliform = r.Substance(upstream_mg_per_l=1e5, decay_per_day=0.3, settling_m_per_day=0.4)
    process = bottle({"fecal_coliform": coliform}, weather=POLAR, sunlight_die_off={"fecal_coliform": 0.1})
    langley_per_h = 200 * ABSORBED * 3600 / 41_840 * (1 - np.exp(-0.4)) / 0.4
    assert after(process, "fecal_coliform") == pytest.approx(
        1e5 * np.exp(-0.5 - 0.1 * langley_per_h), rel=2e-3
    )
    assert process.variables == {"fecal_coliform": "MPN/100mL"}


@pytest.mark.parametrize("step_s", [600, 3600, DAY])
def test_unlimited_algae_grow_by_e_in_a_day_at_any_step(step_s):
    algae = r.Phytoplankton(growth=ONE, light_constant_w_per_m2=0.0)
    process = bottle(solutes(chlorophyll_a=1.0), step_s=step_s, phytoplankton=algae)
    assert after(process, "chlorophyll_a") == pytest.approx(2.718, abs=5e-4)


@pytest.mark.parametrize(
    ("form", "response"),
    [
        ("half_saturation", lambda i: i / (1 + i)),
        ("smith", lambda i: i / np.hypot(1, i)),
        ("steele", lambda i: i * np.exp(1 - i)),
    ],
)
def test_growth_follows_the_light_over_the_depth_and_at_the_bed(form, response):
    def limit(depth_m):
        return response(0.47 * 200 * ABSORBED * np.exp(-0.7 * depth_m) / 40)

    keys = {"growth": ONE, "light_form": form, "light_constant_w_per_m2": 40.0}
    needless = r.Quota(least_mg_per_g=0, uptake_mg_per_g_per_day=0, half_saturation_mg_per_g=1)
    process = bottle(
        solutes(chlorophyll_a=1.0),
        initial={"bottom_algae": 1.0},
        weather=POLAR,
        light=r.Light(background_per_m=0.7, chlorophyll=0, chlorophyll_nonlinear=0),
        phytoplankton=r.Phytoplankton(**keys),
        bottom_algae=r.BottomAlgae(nitrogen=needless, phosphorus=needless, **keys),
    )
    assert after(process, "chlorophyll_a") == pytest.approx(np.exp(quad(limit, 0, 2)[0] / 2), rel=1e-3)
    assert after(process, "bottom_algae") == pytest.approx(1 + limit(2), rel=1e-3)


@pytest.mark.parametrize(("source", "oxygen_per_carbon"), [("ammonium", 2.69), ("nitrate", 2.69 * 138 / 107)])
def test_algae_grow_until_the_phosphate_is_gone_and_free_oxygen(source, oxygen_per_carbon):
    algae = r.Phytoplankton(growth=r.Rate(rate_per_day=50.0), light_constant_w_per_m2=0.0)
    start = {"chlorophyll_a": 1.0, "phosphate": 0.05, source: 1.0, "dissolved_oxygen": 0.0}
    process = bottle(solutes(**start), phytoplankton=algae)
    expected = [51, 0, 1 - 7.2 * 0.05, 40 * 0.05 * oxygen_per_carbon]
    assert [after(process, name) for name in start] == pytest.approx(expected, rel=1e-4, abs=1e-6)


def test_bottom_algae_grow_until_their_store_is_at_its_least_and_stay_in_place():
    algae = r.BottomAlgae(growth=r.Rate(rate_per_day=2000.0), light_constant_w_per_m2=0.0)
    kinetics = r.Kinetics(bottom_algae=algae, initial={"bottom_algae": 5.0})
    process = uniform(solutes(ammonium=0.0), cell_length_m=5000.0, kinetics=kinetics).discretize(DAY)
    assert at(process, "bottom_algae", [0, 9000, 20_000], DAY) == pytest.approx([5 * 72 / 7.2] * 3, rel=1e-4)


def test_bottom_algae_settle_a_bare_bed_up_to_where_growth_meets_death():
    needless = r.Quota(least_mg_per_g=1e-3, uptake_mg_per_g_per_day=100, half_saturation_mg_per_g=10)
    keys = {"light_constant_w_per_m2": 0.0, "nitrogen": needless, "phosphorus": needless}
    algae = r.BottomAlgae(growth=r.Rate(rate_per_day=30.0), death=ONE, **keys)
    process = bottle(solutes(detritus=0.0), initial={"bottom_algae": 0.0}, bottom_algae=algae, days=3)
    assert after(process, "bottom_algae", 3) == pytest.approx(30 * (1 - np.exp(-3)), rel=2e-3)
    assert after(process, "detritus", 3) == pytest.approx(30 * (2 + np.exp(-3)) / 2, rel=2e-3)


def heated(weather, heat=NO_BED, start_c=20.0, **keys):
    return bottle(solutes(tracer=0.0), weather=weather, heat=heat, initial={"temperature": start_c}, **keys)


def net_w_per_m2(water_c, sun):
    """Chapra's budget in cal/cm2 a day, for still air at 20 degC with a dew point of 15."""
    saturated, vapour = (4.596 * np.exp(17.27 * c / (237.3 + c)) for c in (water_c, 15))
    longwave = 0.97 * 11.7e-8 * ((0.6 + 0.031 * np.sqrt(vapour)) * 293.15**4 - (water_c + 273.15) ** 4)
    return sun + 0.4843 * (longwave - 19 * (saturated - vapour + 0.47 * (water_c - 20)))


def test_a_film_of_water_follows_the_equilibrium_temperature_without_swinging():
    weather = r.Weather(latitude=0, longitude=0, start=datetime(2024, 3, 21, 12))
    starts_s = 3600.0 * np.arange(16)
    found = at(heated(weather, depth=0.001), "temperature", [1e7], starts_s + 3600)[:, 0]
    suns = weather.sunlight(0.0, starts_s, starts_s + 3600)[:, 0]
    assert 900 < suns[0] < 1100
    np.testing.assert_allclose(found, [brentq(net_w_per_m2, 0, 90, args=(sun,)) for sun in suns], atol=0.05)


def test_water_and_bed_share_the_heat_of_the_sun(monkeypatch):
    monkeypatch.setattr(r.Heat, "_transfer", lambda *_: 0.0)
    sun = replace(POLAR, solar_w_per_m2=500 / ABSORBED)
    alone = heated(sun, replace(NO_BED, sky_share=0.0), depth=0.5)
    assert after(alone, "temperature", 1 / 24) == pytest.approx(20.86, abs=0.002)
    _, water, bed = heated(sun, r.Heat(sky_share=0.0), depth=0.5).states_at([1])[0]
    assert bed > 20.05
    assert 4.184e6 * 0.5 * (water - 20) + 1.6 / 6.4e-7 * 0.1 * (bed - 20) == pytest.approx(1.8e6, rel=1e-3)


def test_water_stops_at_freezing_and_the_run_says_so():
    process = heated(replace(DARK, air_temperature_c=-20.0, dew_point_c=-25.0), r.Heat(), depth=0.5, days=7)
    assert after(process, "temperature", 7) == pytest.approx(0, abs=1e-9)
    assert "river.no_ice" in [warning.code for warning in process.warnings]


@pytest.mark.parametrize(
    "formula", ["brutsaert", "koberg", "satterlund", "idso_jackson", "swinbank", "idso_1", "idso_2"]
)
def test_every_formula_gives_a_mild_clear_sky_an_emissivity_near_0_8(formula):
    saturated = replace(DARK, dew_point_c=20.0)
    cooled = 20 - after(heated(saturated, replace(NO_BED, longwave_formula=formula)), "temperature", 1 / 24)
    assert 0.75 < 1 - cooled * 2 * 4.184e6 / 3600 / (0.97 * 5.67e-8 * 293.15**4) < 0.95


@pytest.mark.parametrize(
    ("latitude", "month", "hours"), [(-7.3, 6, 11.6), (-35, 6, 9.6), (70, 6, 24), (70, 12, 0)]
)
def test_the_length_of_the_day(latitude, month, hours):
    weather, minutes = (
        r.Weather(latitude=latitude, longitude=112, start=datetime(2023, month, 21)),
        60.0 * np.arange(1440),
    )
    assert (weather.sun(minutes)[0] > 0).sum() / 60 == pytest.approx(hours, abs=0.06)
    light = weather.sunlight(0.0, minutes, minutes + 60)
    assert light.min() >= 0
    assert light.any() == bool(hours)


def test_the_sun_at_noon_in_early_november_is_16_minutes_early():
    minutes = np.arange(1440)
    height, _ = r.Weather(latitude=40, longitude=-105, start=datetime(2023, 11, 3)).sun(60.0 * minutes)
    assert minutes[height.argmax()] == pytest.approx(19 * 60 - 16.4, abs=1)


def test_wind_aerates_only_where_the_reach_has_a_formula():
    def deficit(stated):
        oxygen = r.Oxygen(upstream_mg_per_l=0.0, saturation_mg_per_l=10.0, reaeration_per_day=stated)
        windy = replace(DARK, wind_m_per_s=4 / (10 / 7) ** 0.15)
        return 10 - after(
            bottle({"dissolved_oxygen": oxygen}, weather=windy, wind_reaeration="banks_herrera"),
            "dissolved_oxygen",
        )

    assert deficit(0.0) == pytest.approx(10)
    assert deficit("churchill") == pytest.approx(10 * np.exp(-(1.456 - 1.268 + 0.5952) / 2), rel=1e-3)


def test_tsivoglou_and_neal_escape_is_0_054_for_each_foot_of_fall():
    per_day = reaeration_by_slope("tsivoglou_neal", *np.array([[0.3], [1.0], [5.0], [0.001]]))
    assert per_day == pytest.approx(0.054 * 0.001 * 0.3 * DAY / 0.3048, rel=1e-3)


def test_a_weir_ponds_its_reach_and_aerates_towards_that_reachs_own_saturation():
    pool = r.Reach(length_m=1000.0, width_m=10.0, weir_height_m=2.0, cells=1, temperature_c=10.0)
    assert pool.section(np.array([18.3])) == pytest.approx((30, 3))
    weir = r.Weir(name="Dam", position_m=1000.0, height_m=2.0)
    river = uniform(solutes(dissolved_oxygen=2.0), scheme="upwind")
    process = replace(river, reaches=[pool] * 2, weirs=[weir], kinetics=r.Kinetics()).discretize(0.0)
    assert at(process, "dissolved_oxygen", [1500]) == pytest.approx(
        11.288 - 9.288 / weir.deficit_ratio(20), abs=2e-3
    )


def test_a_diffuse_withdrawal_takes_its_water_and_leaves_the_concentration():
    losses = r.DiffuseWithdrawal(name="Losses", start_m=2000.0, end_m=12_000.0, discharge_m3_per_s=6.0)
    outfall = r.Inflow(name="Outfall", position_m=15_000.0, loads_kg_per_day={"tracer": 4 * 86.4})
    model = uniform(diffuse_withdrawals=[losses], inflows=[outfall]).discretize(0.0)
    assert at(model, "tracer", [14_000, 16_000]) == pytest.approx([1, 2])
