from dataclasses import replace

import numpy as np
import pytest

from sim import Model
from sim.topology import Topology

nan, inf = np.nan, np.inf
Y = Topology((100, 200, 50), ((0, 2), (1, 2), (2, 3)))
BRAID = Topology((100, 400, 60, 100), ((0, 1), (1, 2), (1, 2), (2, 3)))


def test_a_channel_is_a_line():
    channel = Topology.channel(100)
    assert channel.distance_m([10, 70], [0, 70, 100]).tolist() == [[10, 60, 90], [70, 0, 30]]
    np.testing.assert_equal(channel.downstream_m([10, 70], [0, 70, 100]), [[nan, 60, 90], [nan, 0, 30]])
    assert channel.length_m == 100


def test_the_arms_of_a_y_are_connected_but_neither_is_downstream_of_the_other():
    x = [30, 250, 320]
    assert Y.distance_m(x, x).tolist() == [[0, 120, 90], [120, 0, 70], [90, 70, 0]]
    np.testing.assert_equal(Y.downstream_m(x, x), [[0, nan, 90], [nan, 0, 70], [nan, nan, 0]])


def test_a_braid_is_crossed_by_its_shorter_arm():
    assert BRAID.downstream_m(50, 600).tolist() == [[50 + 60 + 40]]
    assert BRAID.distance_m(110, 490).tolist() == [[10 + 60 + 10]]
    np.testing.assert_equal(BRAID.downstream_m(110, [490, 530]), [[380, nan]])


def test_both_arms_of_a_split_lie_downstream_of_its_stem():
    split = Topology((100, 30, 50), ((0, 1), (1, 2), (1, 3)))
    np.testing.assert_allclose(split.downstream_m([0, 110], [120, 180]), [[120, 150], [10, nan]])


def test_separate_rivers_are_infinitely_far_apart():
    assert Topology((10, 10), ((0, 1), (2, 3))).distance_m(5, [8, 15]).tolist() == [[3, inf]]


def test_kilometres_are_counted_as_the_user_does():
    channel = Topology.channel(2000)
    assert channel.km(500) == 0.5
    assert channel.counted(40, 42).km([0, 500]).tolist() == [40, 40.5]
    assert channel.counted(40, 38).km([0, 500]).tolist() == [40, 39.5]


@pytest.mark.parametrize(
    ("lengths", "nodes", "cause"),
    [((1, 1), ((0, 1),), "two nodes"), ((-1,), ((0, 1),), "negative"), ((1, 1), ((0, 1), (1, 0)), "higher")],
)
def test_refuses_what_is_no_network(lengths, nodes, cause):
    with pytest.raises(ValueError, match=cause):
        Topology(lengths, nodes)


def test_a_model_is_one_channel_unless_told_otherwise():
    model = Model.from_matrices(0.5, Q=1, positions_m=350, dt=1, duration_s=1)
    assert model.topology == Topology.channel(350)
    assert replace(model, length_m=9).topology.length_m == 9
    assert replace(model, topology=Y).topology is Y
    with pytest.raises(ValueError, match="660 m"):
        replace(model, topology=BRAID)
