import numpy as np
import pytest

from estimation.answers.compliance import breach_probability, breach_share, count_breaches
from estimation.answers.statistics import shares
from estimation.questions import Limit
from estimation.readings import Readings


def test_probability_is_the_normal_tail_on_either_side():
    mean, sd = np.array([3.0, 5.0, 3.0, 3.1]), np.array([1.0, 1.0, 0.0, 0.0])
    assert breach_probability(Limit(maximum=3), mean, sd) == pytest.approx([0.5, 0.97725, 0, 1], abs=1e-5)
    assert breach_probability(Limit(minimum=2, maximum=4), mean, sd)[0] == pytest.approx(0.31731, abs=1e-5)


def test_a_bound_is_a_breach_only_if_all_that_it_allows_is():
    value, bound = np.array([5.0, 5, 3, 3, 2]), np.array([0, -1, 1, 0, 1])
    record = Readings(np.zeros(5), np.zeros(5, int), value, np.ones(5), bound)
    assert count_breaches(Limit(maximum=3), record) == 2
    assert count_breaches(Limit(minimum=5), record) == 2


def test_a_cluster_of_times_counts_for_its_length_only():
    times = np.array([0.0, 0.1, 0.2, 0.3, 1, 10])
    assert shares(times) @ times == pytest.approx(5)
    assert shares(times, end=1)[-1] == 0
    assert shares(times, start=1) == pytest.approx([0, 0, 0, 0, 0.5, 0.5])
    assert shares(times, end=0) == pytest.approx([1, 0, 0, 0, 0, 0])
    assert shares(times[:1]) == [1]


@pytest.mark.parametrize(
    ("memory_s", "lasting", "half_width"), [(1e-3, 0, 0.098), (1e12, 0, 0.5), (1e-3, 1, 0.5)]
)
def test_the_range_is_binomial_for_independent_times_and_wide_for_one_error(memory_s, lasting, half_width):
    even = np.full((100, 1), 0.5)
    share = breach_share(even, even / 50, np.arange(100.0), memory_s, lasting)
    assert share == pytest.approx((0.5, 0.5 - half_width, 0.5 + half_width), abs=1e-4)
