"""Transport over faces: against the flow, under a tide, and on networks."""

import numpy as np
import pytest
from scipy.linalg import expm

from sim import Series, mass_balance
from sim.river import Inflow, Substance, Withdrawal
from sim.topology import Topology
from sim.transport.fluxes import Transport
from sim.transport.mesh import Mesh
from tests.sim.rivers import DAY, SCHEMES, on, read, uniform

Y = Topology((6000, 4000, 10_000), ((0, 2), (1, 2), (2, 3)), gains=(1, 1, 0))
BRAID = Topology(
    (5000, 4000, 6000, 5000), ((0, 1), (1, 2), (1, 2), (2, 3)), shares=(1, 3, 1, 1), gains=(1, 0, 0, 0)
)
both_orders = pytest.mark.parametrize("second_order", [False, True])


def gains(mesh, flows, conductance, second_order):
    """K of V dc/dt = K c, where clean water enters and nothing disperses across a boundary."""
    flows = np.broadcast_to(flows, mesh.faces.shape)
    transport = Transport(mesh, flows, conductance * ~mesh.at_boundary, second_order)
    return (transport.among_cells + transport.from_faces @ transport.arriving).toarray()


@both_orders
def test_a_reversed_flow_is_the_mirror_image(second_order):
    mesh, mirrored = (Mesh(Topology.channel(1000), 100, [junction_m]) for junction_m in (330, 670))
    np.testing.assert_allclose(
        gains(mirrored, -2.0, 0.7, second_order)[::-1, ::-1], gains(mesh, 2.0, 0.7, second_order), atol=1e-12
    )


@both_orders
def test_a_cloud_goes_out_with_the_ebb_and_comes_back_with_the_flood(second_order):
    mesh, area_m2 = Mesh(Topology.channel(10_000), 100), 20.0
    c = np.exp(-(((mesh.centres_m - 4000) / 400) ** 2))
    mass = c.sum()
    for discharge, centre_m in ((10.0, 5500), (-10.0, 4000)):
        c = expm(3000 * gains(mesh, discharge, 1.0, second_order) / (100 * area_m2)) @ c
        assert c.sum() == pytest.approx(mass, rel=1e-6)
        assert np.average(mesh.centres_m, weights=c) == pytest.approx(centre_m, abs=0.01)


@both_orders
@pytest.mark.parametrize("discharges", [(1, 3, 4), (-1, -3, -4), (3, -1, 2), (2, -2, 0)])
def test_a_y_conserves_mass_whichever_way_its_arms_flow(discharges, second_order):
    mesh = Mesh(Y, 500)
    flows = np.array(discharges, dtype=float)[Y.reach_at(mesh.centres_m)]
    K, at_boundary = gains(mesh, flows, 0.7, second_order), mesh.at_boundary.any(axis=0)
    c = np.random.default_rng(0).uniform(size=mesh.n_cells)
    c[[0, 1, 12, 13, -2, -1]] = 0  # so that nothing leaves by the three boundaries
    assert (K @ c).sum() == pytest.approx(0, abs=1e-12)
    # Water of one concentration stays so, except where clean water enters.
    np.testing.assert_allclose(K.sum(axis=1)[~at_boundary], 0, atol=1e-12)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_an_outfall_on_one_arm_of_a_y_is_diluted_by_the_other_and_does_not_reach_it(scheme):
    mill = Inflow(name="mill", position_m=2000, loads_kg_per_day={"tracer": 4 * 864})
    model = on(Y, uniform(inflows=[mill], scheme=scheme, discharge_m3_per_s=20)).discretize(DAY)
    assert read(model, "tracer", [1000, 5999, 6000, 9999, 15_000], DAY) == pytest.approx([1, 5, 1, 1, 3])


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_split_shares_the_water_as_given(scheme):
    mill = Inflow(name="mill", position_m=12_000, loads_kg_per_day={"tracer": 864})
    model = on(BRAID, uniform(inflows=[mill], scheme=scheme)).discretize(DAY)
    assert read(model, "tracer", [8000, 14_000, 18_000], DAY) == pytest.approx([1, 1 + 10 / 2.5, 2])


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("topology", [Y, BRAID])
def test_a_network_closes_its_balance(topology, scheme):
    river = uniform(
        {"tracer": Substance(upstream_mg_per_l=Series([0, DAY], [1, 9]), decay_per_day=0.5)},
        discharge_m3_per_s=Series.held([0, DAY / 2], [10, 16]),
        inflows=[Inflow(name="mill", position_m=5900, discharge_m3_per_s=1, loads_kg_per_day={"tracer": 90})],
        withdrawals=[Withdrawal(name="intake", position_m=10_000, discharge_m3_per_s=2)],
        dispersion_m2_per_s=30,
        scheme=scheme,
    )
    assert mass_balance(on(topology, river).discretize(DAY))["closure_error"].item() < 1e-10
