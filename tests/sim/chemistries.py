"""Rivers with nonlinear kinetics for the tests, and the exact profile of the anoxic one."""

from dataclasses import replace
from datetime import datetime

import numpy as np
from scipy.integrate import solve_ivp

from sim import river as r
from sim.process import trajectory
from tests.sim.rivers import DAY, uniform

MIDSUMMER = datetime(2024, 6, 21)
DARK = r.Weather(latitude=0, longitude=0, start=MIDSUMMER, solar_w_per_m2=0.0)


def at(process, variable, positions_m, times_s=0.0):
    values = trajectory(process, np.atleast_1d(times_s), [(variable, positions_m)])
    return values if np.ndim(times_s) else values[0]


def solutes(**values):
    kinds = {"dissolved_oxygen": lambda **keys: r.Oxygen(reaeration_per_day=0.0, **keys)}
    kinds["bod"] = lambda **keys: r.Bod(decay_per_day=0.0, measure="ultimate", **keys)
    return {name: kinds.get(name, r.Substance)(upstream_mg_per_l=value) for name, value in values.items()}


def bottle(substances, *, days=1.0, step_s=3600.0, depth=2.0, temperature_c=20.0, initial=None, **kinetics):
    """One cell that water takes ages to pass, filled with the upstream water."""
    initial = {name: each.upstream_mg_per_l for name, each in substances.items()} | (initial or {})
    river = uniform(substances, length_m=1e7, velocity=1e-4, depth=depth, discharge_m3_per_s=1e-3 * depth)
    keys = {"scheme": "upwind", "cell_length_m": 1e7, "time_step_s": step_s, "temperature_c": temperature_c}
    return replace(river, kinetics=r.Kinetics(initial=initial, **kinetics), **keys).discretize(days * DAY)


def after(process, variable, days=1.0):
    return at(process, variable, [1e7], days * DAY)[0]


def anoxic(form, cell_length_m, scheme="second_order"):
    limit = r.OxygenLimit(form=form, constant=0.6)
    effluent = {"dissolved_oxygen": 0, "bod": 400, "organic_nitrogen": 15, "ammonium": 30, "nitrate": 0}
    return uniform(
        {
            "dissolved_oxygen": r.Oxygen(upstream_mg_per_l=6.0, reaeration_per_day=0.8),
            "bod": r.Bod(upstream_mg_per_l=4.0, decay_per_day=0.5, measure="ultimate"),
            "ammonium": r.Ammonium(upstream_mg_per_l=0.2, nitrification_per_day=0.5, temperature_factor=1.07),
            **solutes(organic_nitrogen=0.5, nitrate=2.0),
        },
        length_m=1e5,
        velocity=0.2,
        depth=2.5,
        discharge_m3_per_s=20.0,
        temperature_c=29.0,
        inflows=[
            r.Inflow(name="Outfall", position_m=1e4, discharge_m3_per_s=2.0, concentrations_mg_per_l=effluent)
        ],
        cell_length_m=cell_length_m,
        scheme=scheme,
        kinetics=r.Kinetics(
            oxidation_limit=limit,
            nitrification_limit=limit,
            nitrogen_hydrolysis=r.Rate(rate_per_day=0.2),
            denitrification=r.Denitrification(rate_per_day=0.4, oxygen_limit=limit),
        ),
    )


def exact_oxygen(form, x_m):
    """By following a parcel of water, with the equations written out on their own."""

    def change(_, y):
        oxygen, bod, organic, ammonium, nitrate = y
        f = 1 - np.exp(-0.6 * oxygen) if form == "exponential" else oxygen / (0.6 + oxygen)
        oxidized, nitrified = f * 0.5 * 1.047**9 * bod, f * 0.5 * 1.07**9 * ammonium
        freed, lost = 0.2 * 1.07**9 * organic, (1 - f) * bod / (0.1 + bod) * 0.4 * 1.07**9 * nitrate
        aerated = 0.8 * 1.024**9 * (7.69129 - oxygen)
        per_day = aerated - oxidized - 4.57 * nitrified, -oxidized - 2.88333 * lost, -freed, freed - nitrified
        return np.array([*per_day, nitrified - lost]) / (0.2 * DAY)

    options = {"dense_output": True, "rtol": 1e-10, "atol": 1e-12, "method": "LSODA"}
    above = solve_ivp(change, (0, 1e4), [6, 4, 0.5, 0.2, 2], **options)
    below = solve_ivp(
        change, (1e4, 1e5), (20 * above.y[:, -1] + 2 * np.array([0, 400, 15, 30, 0])) / 22, **options
    )
    return np.where(x_m < 1e4, above.sol(x_m.clip(max=1e4))[0], below.sol(x_m.clip(1e4))[0])


def oxygen_error(form, cell_length_m, scheme="second_order"):
    """The largest, apart from the kilometre either side of the outfall."""
    x_m = np.array([x for x in np.arange(0, 1e5 + 1, 100) if abs(x - 1e4) >= 1000])
    process = anoxic(form, cell_length_m, scheme).discretize(0.0)
    return np.abs(at(process, "dissolved_oxygen", x_m) - exact_oxygen(form, x_m)).max()


def with_everything(river):
    """A river with every process. It must carry oxygen, BOD, ammonium and nitrate."""
    values = {
        "slow_bod": 3,
        "organic_nitrogen": 1,
        "organic_phosphorus": 0.1,
        "phosphate": 0.02,
        "detritus": 2,
    }
    values |= {"chlorophyll_a": 20, "inorganic_solids": 5, "fecal_coliform": 1e4}
    more = {
        name: r.Substance(upstream_mg_per_l=value, settling_m_per_day=0.2) for name, value in values.items()
    }
    rate, limit = r.Rate(rate_per_day=0.3), r.OxygenLimit()
    algae = {"respiration": rate, "death": rate, "oxygen_limit": limit}
    kinetics = r.Kinetics(
        oxidation_limit=limit,
        nitrification_limit=limit,
        slow_bod_hydrolysis=rate,
        nitrogen_hydrolysis=rate,
        phosphorus_hydrolysis=rate,
        detritus_dissolution=r.Dissolution(rate_per_day=0.5, fast_share=0.3),
        denitrification=r.Denitrification(rate_per_day=0.5, bed_m_per_day=0.1),
        bed=r.Bed(
            share=0.8, bod_g_per_m2_per_day=1, ammonium_g_per_m2_per_day=0.1, phosphate_g_per_m2_per_day=-0.01
        ),
        sunlight_die_off={"fecal_coliform": 1.0},
        wind_reaeration="wanninkhof",
        phytoplankton=r.Phytoplankton(growth=r.Rate(rate_per_day=2.0), **algae),
        bottom_algae=r.BottomAlgae(growth=r.Rate(rate_per_day=30.0), excretion=rate, cover=0.5, **algae),
        weather=r.Weather(latitude=40, longitude=0, start=MIDSUMMER, wind_m_per_s=2.0, cloud_share=0.3),
        heat=r.Heat(),
        spin_up_days=1,
    )
    return replace(river, substances=river.substances | more, kinetics=kinetics)
