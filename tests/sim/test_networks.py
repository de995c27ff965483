"""Rivers that join and split, against closed forms and the conservation of mass."""

import numpy as np
import pytest

from sim import Series, Topology, mass_balance
from sim.river import DiffuseInflow, Headwater, Inflow, Reach, River, Substance, UncertainLoad, Withdrawal
from tests.sim.rivers import DAY, SCHEMES, read

SPEED = 0.25
each_scheme = pytest.mark.parametrize("scheme", SCHEMES)


def river(network, heads=None, decay=0.0, **changes):
    """`heads` are each a flow and a concentration."""
    reaches = [
        Reach(name=name, length_m=length, depth_m=1, velocity_m_per_s=SPEED)
        for name, length in zip(network.names, network.lengths_m, strict=True)
    ]
    headwaters = [
        Headwater(reach=name, discharge_m3_per_s=flow, concentrations_mg_per_l={"tracer": value})
        for name, (flow, value) in (heads or {}).items()
    ]
    keys = {"substances": {"tracer": Substance(upstream_mg_per_l=1, decay_per_day=decay)}}
    keys |= {"discharge_m3_per_s": 0 if heads else 10, "cell_length_m": 100}
    return River(network=network, reaches=reaches, **keys | {"headwaters": headwaters} | changes)


def steady(described, *places):
    network = described.network
    return read(described.discretize(DAY), "tracer", [network.x_m(*place) for place in places], DAY)


def left(way_m, decay):
    return np.exp(-decay * way_m / SPEED / DAY)


def braid(short_m=4000):
    lengths = {"top": 5000, "short": short_m, "long": 9000, "end": 5000}
    below = {"top": ["short", "long"], "short": "end", "long": "end"}
    return Topology.network(lengths, below, shares={"short": 0.7, "long": 0.3}, gains={"top": 1})


@each_scheme
def test_a_confluence_mixes_by_flow_what_has_decayed_on_each_arm(scheme):
    y = Topology.network({"a": 6000, "b": 4000, "c": 10_000}, {"a": "c", "b": "c"})
    found = steady(
        river(y, {"a": (3, 10), "b": (1, 50)}, 2.0, scheme=scheme), ("b", 4000), ("c", 0), ("c", 7000)
    )
    mixed = (3 * 10 * left(6000, 2) + 50 * left(4000, 2)) / 4
    exact = [50 * left(4000, 2), mixed, mixed * left(7000, 2)]
    assert found == pytest.approx(exact, rel=5e-3 if scheme == "upwind" else 1e-4)


@each_scheme
def test_a_braid_rejoins_by_its_shares(scheme):
    found = steady(river(braid(), decay=1.5, scheme=scheme), ("end", 5000))
    exact = left(10_000, 1.5) * (0.7 * left(4000, 1.5) + 0.3 * left(9000, 1.5))
    assert found == pytest.approx([exact], rel=5e-3 if scheme == "upwind" else 1e-4)


@each_scheme
@pytest.mark.parametrize("link_m", [None, 0, 2])
def test_three_rivers_mix_alike_at_one_node_or_through_a_link(link_m, scheme):
    lengths, below = dict.fromkeys("abcd", 3000), dict.fromkeys("abc", "d")
    if link_m is not None:
        lengths, below = lengths | {"link": link_m}, below | {"a": "link", "b": "link", "link": "d"}
    described = river(
        Topology.network(lengths, below), {"a": (1, 10), "b": (2, 20), "c": (3, 30)}, scheme=scheme
    )
    assert steady(described, ("d", 0), ("d", 3000)) == pytest.approx([140 / 6] * 2)
    assert described.discretize(DAY).dt == 360  # the longest round step below 100 m at this speed


@each_scheme
def test_a_reach_of_two_metres_neither_slows_the_run_nor_rings(scheme):
    def run(lengths, below):
        pulse = Series.held([0, 3600, 3 * 3600], [5, 100, 5])
        network = Topology.network(lengths, below)
        model = river(network, {"a": (2, pulse)}, scheme=scheme).discretize(DAY)
        return model.dt, read(model, "tracer", [network.x_m("b", 2000)], np.arange(0, DAY, 600))

    dt, plain = run({"a": 3000, "b": 3000}, {"a": "b"})
    with_link, found = run({"a": 3000, "link": 2, "b": 3000}, {"a": "link", "link": "b"})
    assert with_link == dt
    assert found.min() > 5 - 1e-6 and found.max() < 100 + 1e-6
    assert found == pytest.approx(plain, abs=6)
    assert found.sum() == pytest.approx(plain.sum(), rel=1e-3)


@pytest.mark.parametrize("along_m", [0, 20, 3990, 4000])
def test_an_outfall_at_the_end_of_an_arm_stays_on_that_arm(along_m):
    network = braid()
    mill = Inflow(
        name="mill", position_m=network.x_m("short", along_m), loads_kg_per_day={"tracer": 7 * 86.4}
    )
    found = steady(
        river(network, inflows=[mill]), ("long", 100), ("long", 9000), ("short", 4000), ("end", 100)
    )
    assert found == pytest.approx([1, 1, 2, 1.7])


def test_without_gains_the_flow_grows_with_the_length_upstream():
    y = Topology.network({"a": 6000, "b": 2000, "c": 2000}, {"a": "c", "b": "c"})
    dirty = Headwater(reach="b", concentrations_mg_per_l={"tracer": 11})
    found = steady(river(y, headwaters=[dirty]), ("c", 0), ("c", 2000))
    assert found == pytest.approx([(6 + 2 * 11) / 8, (8 + 2 * 11) / 10])


def test_one_channel_is_the_same_river_as_a_network():
    chain = river(Topology.network({"a": 4000, "b": 6000}, {"a": "b"}), decay=1.0, dispersion_m2_per_s=20)
    channel = River(**{key: getattr(chain, key) for key in chain.__dataclass_fields__} | {"network": None})
    one, other = (read(each.discretize(DAY), "tracer", [500, 4000, 9000], DAY) for each in (chain, channel))
    assert one == pytest.approx(other, rel=1e-12)


def test_each_headwater_has_an_unknown_load_of_its_own():
    y = Topology.network({"a": 6000, "b": 4000, "c": 1000}, {"a": "c", "b": "c"})
    tracer = Substance(upstream_mg_per_l=1, unknown_load=UncertainLoad(upstream_sd_mg_per_l=2))
    model = river(y, {"a": (3, 10), "b": (1, 50)}, substances={"tracer": tracer}).discretize(DAY)
    assert [load.zone for load in model.loads] == ["a", "b"]
    assert model.regimes[0].loads.sum(axis=1) == pytest.approx([2 * 3 * 86.4, 2 * 1 * 86.4])


def random_network(rng, count=14):
    """Reaches between numbered nodes, so with confluences, splits, braids and several outlets."""
    tops = rng.integers(0, 9, count)
    bottoms = tops + rng.integers(1, 4, count)
    names = [f"r{index}" for index in range(count)]
    below = {name: [names[j] for j in np.flatnonzero(tops == bottoms[i])] for i, name in enumerate(names)}
    lengths = dict(zip(names, rng.choice([0, 2, 60, 700, 2500], count), strict=True))
    return lengths, below, dict(zip(names, rng.uniform(0.2, 1, count), strict=True))


@each_scheme
@pytest.mark.parametrize("seed", range(5))
def test_a_random_network_conserves_mass(seed, scheme):
    rng = np.random.default_rng(seed)
    lengths, below, shares = random_network(rng)
    network = Topology.network(lengths, below, shares=shares, gains=dict.fromkeys(lengths, 1.0))
    x_m = rng.uniform(0, network.length_m, 4)
    described = river(
        network,
        substances={"tracer": Substance(upstream_mg_per_l=Series([0, DAY], [1, 9]), decay_per_day=0.5)},
        discharge_m3_per_s=Series.held([0, DAY / 2], [10, 16]),
        inflows=[
            Inflow(name="mill", position_m=x_m[0], discharge_m3_per_s=1, loads_kg_per_day={"tracer": 90})
        ],
        withdrawals=[Withdrawal(name="intake", position_m=x_m[1], discharge_m3_per_s=0.1)],
        diffuse_inflows=[
            DiffuseInflow(name="farms", start_m=0, end_m=x_m[2], loads_kg_per_day={"tracer": 9})
        ],
        dispersion_m2_per_s=5 * (seed % 2),
        scheme=scheme,
    )
    assert mass_balance(described.discretize(DAY))["closure_error"].item() < 1e-10
    even = river(network, scheme=scheme, dispersion_m2_per_s=5).discretize(DAY)
    assert read(even, "tracer", x_m, DAY) == pytest.approx(np.ones(4))


@pytest.mark.parametrize("seed", range(5))
def test_the_order_of_the_reaches_does_not_matter(seed):
    lengths, below, shares = random_network(np.random.default_rng(seed))
    turned = [dict(reversed(each.items())) for each in (lengths, below)]
    assert Topology.network(lengths, below, shares=shares) == Topology.network(*turned, shares=shares)


def test_water_above_a_split_counts_once_below_it():
    below = {"top": ["one", "two"], "one": "end", "two": "end"}
    areas = {"top": 100, "one": 1, "two": 2}
    network = Topology.network(dict.fromkeys([*areas, "end"], 1000), below, gains=areas)
    assert network.sizes[network.index("end")] == pytest.approx(103)


def test_the_main_stem_comes_first_and_a_path_may_leave_it():
    below = {"brook": "side", "side": "low", "high": "low"}
    network = Topology.network({"brook": 1, "side": 1, "low": 1, "high": 9}, below)
    assert network.names == ("high", "low", "brook", "side")
    assert [network.names[i] for i in network.path(["side"])] == ["brook", "side", "low"]
    assert network.km(network.x_m("low", 1)) == 0.001
    with pytest.raises(ValueError, match="No water flows through all of high, side"):
        network.path(["high", "side"])


@pytest.mark.parametrize(
    ("below", "message"),
    [
        ({"a": "b", "b": "c", "c": "b"}, "b to c to b|c to b to c"),
        ({"a": "z"}, "a flows into z, which is not"),
    ],
)
def test_a_loop_and_a_missing_reach_are_named(below, message):
    with pytest.raises(ValueError, match=message):
        Topology.network(dict.fromkeys("abc", 1000), below)


@pytest.mark.parametrize(
    ("heads", "message"), [({"a": (1, 1)}, "No water enters the reach b"), ({"c": (1, 1)}, "no headwater")]
)
def test_every_source_needs_water(heads, message):
    with pytest.raises(ValueError, match=message):
        river(Topology.network(dict.fromkeys("abc", 1000), {"a": "c", "b": "c"}), heads)
