"""A reach's own cells are stirred tanks in series, whose steady state is a matter of arithmetic."""

from dataclasses import replace

import numpy as np
import pytest

from sim import mass_balance, simulate
from sim.river import Headwater, Inflow, Reach, River, Substance, Withdrawal
from sim.topology import Topology


def steady(river, positions_m):
    model = river.discretize(3600)
    return simulate(model, [3600], [regime.readout("salt", positions_m) for regime in model.regimes])[0]


def tanks(**keys):
    reaches = [
        Reach(length_m=length_m, depth_m=1, velocity_m_per_s=0.1, cells=cells)
        for length_m, cells in [(300, 1), (2000, 2)]
    ]
    salt = Substance(upstream_mg_per_l=10, decay_per_day=8.64)
    return River(
        **{"reaches": reaches, "discharge_m3_per_s": 2, "substances": {"salt": salt}, "scheme": "upwind"}
        | keys
    )


def test_each_cell_has_one_value_and_the_top_has_the_headwater():
    expected = [10, 10 / 1.3, 10 / 1.3, 10 / 2.6, 10 / 2.6, 10 / 5.2]
    assert steady(tanks(), [0, 1, 299, 300, 1299, 2300]) == pytest.approx(expected)


def test_an_inflow_and_a_withdrawal_act_on_the_cell_that_they_lie_in():
    mill = Inflow(name="Mill", position_m=1290, discharge_m3_per_s=2, concentrations_mg_per_l={"salt": 50})
    intake = Withdrawal(name="Intake", position_m=300, discharge_m3_per_s=3)
    river = tanks(inflows=[mill], withdrawals=[intake])
    # 1 m3/s flows on, so the cell holds 10,000 m3 and its decay is as good as another 1 m3/s.
    second = (2 * 10 / 1.3 + 2 * 50) / (1 + 3 + 1)
    assert steady(river, [150, 400, 2000]) == pytest.approx([10 / 1.3, second, second / 2])
    assert np.abs(mass_balance(river.discretize(3600)).to_numpy()[:, -1]).max() < 1e-9


def test_dispersion_counts_only_beyond_the_mixing_in_the_cells():
    places = [150, 800, 1800]
    assert steady(tanks(dispersion_m2_per_s=15), places) == pytest.approx(steady(tanks(), places))
    assert steady(tanks(dispersion_m2_per_s=500), places)[0] < 0.9 * steady(tanks(), places)[0]


def test_a_withdrawal_above_a_confluence_takes_its_own_arm():
    network = Topology.network({"a": 1000, "b": 1000, "c": 1000}, {"a": ["c"], "b": ["c"], "c": []})
    at = dict(zip(network.names, network.edges_m, strict=False))
    river = tanks(
        network=network,
        reaches=[Reach(length_m=1000, depth_m=1, velocity_m_per_s=0.1, cells=2)] * 3,
        discharge_m3_per_s=0,
        substances={"salt": Substance(upstream_mg_per_l=0)},
        headwaters=[
            Headwater(reach="a", discharge_m3_per_s=2, concentrations_mg_per_l={"salt": 12}),
            Headwater(reach="b", discharge_m3_per_s=2),
        ],
        withdrawals=[Withdrawal(name="Intake", position_m=at["a"] + 900, discharge_m3_per_s=1)],
    )
    assert steady(river, [at["c"] + 500]) == pytest.approx([4])


def test_a_cell_length_replaces_the_own_cells():
    fine = tanks(cell_length_m=20, scheme="second_order")
    assert steady(fine, [2000]) == pytest.approx([10 * np.exp(-2)], rel=1e-3)
    with pytest.raises(ValueError, match="Set scheme to upwind"):
        replace(fine, cell_length_m=None)
    with pytest.raises(ValueError, match="reach 2 needs a whole number of cells"):
        tanks(reaches=[fine.reaches[0], replace(fine.reaches[1], cells=None)])
