import numpy as np
import pytest

from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.linear.order import OrderChooser
from estimation.linear.reduced import Reducer
from reduction import ReductionError
from sim import Series
from tests.estimation.cases import DAY, full, mean_skill, river, twin


@pytest.fixture(scope="module")
def twins():
    return [twin(seed, missing_share=0.1) for seed in range(8)]


@pytest.fixture(scope="module")
def reducer(twins):
    return Reducer(twins[0][0].model, twins[0][0].outputs)


def filter_of(reduced):
    return KalmanEstimator(reduced.name, reduced.departure)


def test_at_full_order_it_is_the_full_filter(twins, reducer):
    case = twins[0][0]
    exact, field = full(case).estimate(case), case.outputs.field("bod")
    for departure, within in (
        (reducer.reduce("bt", reducer.max_order).departure, 1e-3),
        (reducer.reference, 1e-2),
    ):
        stand_in = KalmanEstimator("", departure).estimate(case)
        assert np.abs(stand_in.mean - exact.mean)[:, field].max() < within
        assert np.abs(stand_in.sd - exact.sd)[:, field].max() < within


@pytest.mark.parametrize(("method", "order"), [("bt", 15), ("spa", 15), ("hankel", 15), ("lmi", 8)])
def test_a_moderate_order_nearly_matches_the_full_filter(twins, reducer, method, order):
    best = mean_skill(full(twins[0][0]), twins, "rmse")
    assert best <= mean_skill(filter_of(reducer.reduce(method, order)), twins, "rmse") * 1.001 < 1.1 * best


@pytest.mark.parametrize("method", ["bt", "spa"])
@pytest.mark.parametrize("order", [2, 4, 6, 15])
def test_a_low_order_gives_a_wide_band_and_not_a_wrong_one(twins, reducer, method, order):
    assert 0.92 < mean_skill(filter_of(reducer.reduce(method, order)), twins, "coverage_95") < 0.995


@pytest.mark.parametrize("method", ["bt", "spa", "hankel"])
def test_kept_and_truncated_variance_add_up_to_the_full_model_s(twins, reducer, method):
    case = twins[0][0]
    reduced = KalmanEstimator("", reducer.reduce(method, 3).departure, reads=False)
    assert reduced.estimate(case).sd == pytest.approx(full(case, reads=False).estimate(case).sd, rel=2e-3)


def test_it_keeps_working_when_the_flow_changes():
    flow = Series(np.array([0, 7, 7.01, 15, 15.01, 22, 22.01]) * DAY, np.array([10, 10, 25, 25, 6, 6, 10.0]))
    seasons = [twin(seed, believed=river(discharge_m3_per_s=flow)) for seed in range(4)]
    case = seasons[0][0]
    assert len(case.model.regimes) >= 3
    reduced = filter_of(Reducer(case.model, case.outputs).reduce("spa", 15))
    assert mean_skill(reduced, seasons, "rmse") < 1.03 * mean_skill(full(case), seasons, "rmse")
    assert mean_skill(reduced, seasons, "coverage_95") == pytest.approx(0.95, abs=0.025)


def test_the_chosen_order_is_the_lowest_that_the_truth_would_allow(twins, reducer):
    chooser = OrderChooser(twins[0][0], reducer, seed=0)
    chosen = chooser.choose("bt", 0.05)
    lower = reducer.reduce("bt", chosen.reductions[0].order - 1)
    best = mean_skill(full(twins[0][0]), twins, "rmse")
    assert chooser.extra_error(chosen) <= 0.05 < chooser.extra_error(lower)
    for reduced in (chosen, lower):
        true_extra = mean_skill(filter_of(reduced), twins, "rmse") / best - 1
        assert chooser.extra_error(reduced) == pytest.approx(true_extra, abs=0.015)


def test_a_share_that_no_order_meets_is_refused(twins, reducer):
    with pytest.raises(ReductionError, match="No order of bt"):
        OrderChooser(twins[0][0], reducer, seed=0).choose("bt", -1.0)
