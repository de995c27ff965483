"""Small rivers for the tests, and a way to read them."""

from dataclasses import replace

import numpy as np

from sim import Series, simulate
from sim.river import (
    Ammonium,
    Bod,
    DiffuseInflow,
    Inflow,
    Oxygen,
    Reach,
    River,
    Substance,
    UncertainLoad,
    Weir,
    Withdrawal,
    Zone,
)

DAY = 86400.0
SCHEMES = ["upwind", "second_order"]


def uniform(substances=None, *, length_m=20_000.0, velocity=0.5, depth=2.0, **keys):
    """A river of one reach, by default with 10 m3/s and 1 mg/L of a tracer."""
    return River(
        reaches=[Reach(length_m=length_m, velocity_m_per_s=velocity, depth_m=depth)],
        substances=substances or {"tracer": Substance(upstream_mg_per_l=1.0)},
        **{"discharge_m3_per_s": 10.0} | keys,
    )


def on(network, river):
    """A river of one reach, with that reach's channel throughout a network."""
    reaches = [replace(river.reaches[0], length_m=length_m) for length_m in network.lengths_m]
    return replace(river, network=network, reaches=reaches)


def read(model, variable, positions_m, times_s=0.0, **options):
    outputs = [regime.readout(variable, np.array(positions_m, dtype=float)) for regime in model.regimes]
    y = simulate(model, times_s, outputs, **options)
    return y if np.ndim(times_s) else y[0]


def orders(errors):
    """The orders of convergence between grids that each halve the one before."""
    return np.log2(np.array(errors[:-1]) / errors[1:])


def random_river(seed, scheme, days=4):
    """A river with a bit of everything, and with flow, temperature and loads that change."""
    rng = np.random.default_rng(seed)

    def varying(low, high):
        return Series(np.sort(rng.uniform(0, days * DAY, 6)), rng.uniform(low, high, 6))

    def somewhere():
        return float(rng.choice([0.0, length_m, *rng.uniform(0, length_m, 6)]))

    def carried():
        return {name: varying(0, 20) for name in ("bod", "dissolved_oxygen", "ammonium", "nitrate")}

    sections = [
        {"depth_m": 2.0, "width_m": 15.0, "storage_area_m2": 8.0, "exchange_per_s": 2e-4},
        {"depth_m": 1.0, "velocity_m_per_s": 0.4, "rated_discharge_m3_per_s": 10.0},
        {"manning_n": 0.04, "slope": 2e-4, "width_m": 20.0, "side_slope": 2.0, "dispersion_m2_per_s": 0.0},
    ]
    reaches = [Reach(length_m=round(rng.uniform(200, 6000)), **keys) for keys in rng.permutation(sections)]
    length_m = sum(reach.length_m for reach in reaches)
    unknown = UncertainLoad(
        upstream_sd_mg_per_l=1.0,
        sd_kg_per_km_per_day=20.0,
        zones=[Zone("middle", length_m / 3, length_m / 2)],
    )
    plants = {"photosynthesis_g_per_m2_per_day": 3.0, "respiration_g_per_m2_per_day": 2.0}
    return River(
        reaches=reaches,
        discharge_m3_per_s=varying(5, 15),
        temperature_c=varying(20, 26),
        dispersion_m2_per_s=[0.0, 5.0, "fischer", "seo_cheong"][seed % 4],
        substances={
            "bod": Bod(
                upstream_mg_per_l=varying(2, 8), settling_m_per_day=[0.1, 0, 0.5], unknown_load=unknown
            ),
            "dissolved_oxygen": Oxygen(upstream_mg_per_l=7.0, bed_demand_g_per_m2_per_day=1.0, **plants),
            "ammonium": Ammonium(upstream_mg_per_l=0.5),
            "nitrate": Substance(upstream_mg_per_l=1.0, decay_per_day=0.1),
        },
        inflows=[
            Inflow(
                name=f"outfall {k}",
                position_m=somewhere(),
                discharge_m3_per_s=varying(0, 3),
                concentrations_mg_per_l=carried(),
            )
            for k in range(4)
        ],
        diffuse_inflows=[
            DiffuseInflow(
                name="seepage",
                start_m=50.0,
                end_m=length_m / 2,
                discharge_m3_per_s=varying(0, 2),
                concentrations_mg_per_l=carried(),
            )
        ],
        withdrawals=[
            Withdrawal(name=f"intake {k}", position_m=somewhere(), discharge_m3_per_s=varying(0, 2))
            for k in range(2)
        ],
        weirs=[Weir(name="weir", position_m=somewhere(), height_m=1.0)],
        scheme=scheme,
        cell_length_m=length_m / rng.integers(8, 30),
        max_regimes=4,
    )
