from dataclasses import replace

import numpy as np
import pytest

from estimation import MeasurementError
from estimation.case import Case
from estimation.linear.residuals import residuals
from estimation.linear.usual_loads import learn_usual_loads
from estimation.outputs import within
from estimation.skill.innovations import surprising
from estimation.skill.scores import score
from sim.river import DiffuseInflow, Oxygen, UncertainLoad
from tests.estimation.cases import DAY, full, mean_skill, river, skill, twin


@pytest.fixture(scope="module")
def twins():
    return [twin(seed, missing_share=0.1) for seed in range(8)]


def test_the_scorer_on_numbers_worked_by_hand():
    found = score(np.array([1.0, 2.0, 7.0, 4.0]), np.array([1.0, 0.1, 1.0, 1.0]), np.array([0, 3, 3, np.nan]))
    del found["crps"]
    assert found == pytest.approx({"rmse": 6**0.5, "mae": 2, "bias": 4 / 3, "coverage_95": 1 / 3, "n": 3})


def test_a_twin_is_read_with_its_error_and_loses_its_share(twins):
    errors = np.concatenate(
        [c.readings.value - t[c.rows(c.readings.time_s), c.readings.output] for c, t in twins]
    )
    assert errors.std() == pytest.approx(0.3, rel=0.04)
    assert len(errors) / (8 * 4 * 120) == pytest.approx(0.9, abs=0.015)


def test_a_seed_fixes_the_twin(twins):
    assert np.array_equal(twin(0, missing_share=0.1)[1], twins[0][1])
    assert not np.allclose(twins[0][1], twins[1][1])


def test_more_readings_give_less_error_and_every_band_is_true(twins):
    case = twins[0][0]
    estimators = [full(case, reads=False), full(case), full(case, smooths=True)]
    alone, filtered, smoothed = (mean_skill(estimator, twins, "rmse") for estimator in estimators)
    assert smoothed < filtered < 0.5 * alone
    for estimator in estimators:
        assert mean_skill(estimator, twins, "coverage_95") == pytest.approx(0.95, abs=0.02)


def test_samples_between_steps_are_read_at_their_own_time():
    case, truth = twin(every_s=5 * 3600 + 437, errors={"bod": MeasurementError(1e-3)})
    assert case.model.locate(case.readings.time_s)[1].max() > 0.5
    at_readings = case.rows(case.readings.time_s), case.readings.output
    assert np.abs(full(case).estimate(case).mean - truth)[at_readings].max() < 5e-3


@pytest.mark.parametrize(("read", "other"), [("bod", "dissolved_oxygen"), ("dissolved_oxygen", "bod")])
def test_readings_of_one_variable_improve_the_other(read, other):
    oxygen = Oxygen(
        upstream_mg_per_l=7, reaeration_per_day=1, unknown_load=UncertainLoad(upstream_sd_mg_per_l=0.05)
    )
    believed = river(others={"dissolved_oxygen": oxygen})
    case, truth = twin(days=90, believed=believed, errors={read: MeasurementError(0.05)})
    alone, filtered = (skill(full(case, reads=reads), case, truth, other)["rmse"] for reads in (False, True))
    assert filtered < 0.8 * alone


def test_a_bound_is_less_biased_than_half_the_limit():
    plain = twin()[0].readings.value
    biases = []
    for seed in range(4):
        case, truth = twin(seed, detection_limits={"bod": np.quantile(plain, 1 / 3)})
        record = case.readings
        halved = case.given(replace(record, value=record.plain_value, bound=0 * record.bound))
        biases.append(
            [np.mean(record.bound != 0), *(skill(full(c), c, truth)["bias"] for c in (case, halved))]
        )
    censored, as_bound, as_half = np.mean(biases, axis=0)
    assert censored == pytest.approx(1 / 3, abs=0.12)
    assert abs(as_bound) < 0.03 < 0.3 < abs(as_half)


def test_a_spill_is_flagged_and_still_used():
    case, _ = twin(errors={"bod": MeasurementError(0.1, 0.05)})
    value = case.readings.value.copy()
    value[201] = 60.0
    case = case.given(replace(case.readings, value=value))
    estimate = full(case).estimate(case)
    assert np.flatnonzero(surprising(case, estimate))[0] == 201
    assert estimate.mean[case.rows(case.readings.time_s[201]), case.readings.output[201]] > 20


class TestUsualLoads:
    """The truth has 2,000 kg a day between km 5 and 10 that the filter's model lacks."""

    @pytest.fixture(scope="class")
    @staticmethod
    def hidden_load():
        sewer = DiffuseInflow(name="sewer", start_m=5000, end_m=10_000, loads_kg_per_day={"bod": 2000})
        return twin(days=1500, every_s=15 * DAY, true=river(diffuse_inflows=[sewer]), learn=True)

    def test_they_are_found_in_the_right_zone(self, hidden_load):
        case, _ = hidden_load
        loads = learn_usual_loads(case).mean[0, case.outputs.loads]
        assert loads.argmax() == 2
        assert loads.sum() == pytest.approx(2000, rel=0.15)

    def test_they_remove_the_bias_between_rare_samples(self, hidden_load):
        case, truth = hidden_load
        learned = skill(full(case), case, truth)
        assumed = skill(full(case), replace(case, learn_usual_loads=False), truth)
        assert abs(learned["bias"]) < 0.15 < 0.6 < abs(assumed["bias"])
        assert learned["coverage_95"] > 0.92

    def test_a_few_wild_values_do_not_move_them(self, hidden_load):
        case, _ = hidden_load
        value = case.readings.value.copy()
        value[::41] = 400.0
        wild = case.given(replace(case.readings, value=value))
        field = case.outputs.field("bod")
        assert np.abs(learn_usual_loads(wild).mean - learn_usual_loads(case).mean)[0, field].max() < 0.15


class TestErrorsThatGrowWithTheValue:
    @staticmethod
    def sd_of_one_moment(error, factors):
        """The errors of the four stations' first readings, set to these multiples of the open loop."""
        case = twin(days=1, errors={"bod": error}, believed=river(spread=4000.0))[0]
        usual = case.open_loop[0, :4]
        return residuals(case.given(replace(case.readings[:4], value=usual * factors))).sd / usual

    def test_a_relative_error_is_a_share_of_the_level_and_not_of_the_reading(self):
        assert self.sd_of_one_moment(MeasurementError(0, 0.1), [1, 2, 3, 0.5]) == pytest.approx([0.1] * 4)

    def test_patchiness_doubts_a_lone_high_sample_and_believes_a_high_day(self):
        error = MeasurementError(0, patchiness=0.2)
        assert self.sd_of_one_moment(error, [1, 1, 4, 1]) == pytest.approx([0.2, 0.2, 0.8, 0.2])
        assert self.sd_of_one_moment(error, [4, 4, 4, 4]) == pytest.approx([0.2] * 4)


class TestUsualLoadsFromAwkwardRecords:
    @staticmethod
    def with_oxygen():
        oxygen = {"dissolved_oxygen": Oxygen(upstream_mg_per_l=7, reaeration_per_day=1.0)}
        errors = {"bod": MeasurementError(0.3), "dissolved_oxygen": MeasurementError(0.1)}
        case, _ = twin(days=300, every_s=15 * DAY, believed=river(others=oxygen), learn=True, errors=errors)
        return case, within(case.readings.output, case.outputs.at_stations("dissolved_oxygen"))

    def test_oxygen_that_the_model_misses_does_not_bend_the_bod(self):
        case, is_oxygen = self.with_oxygen()
        shifted = case.given(replace(case.readings, value=case.readings.value + 1.5 * is_oxygen))
        assert learn_usual_loads(shifted).mean == pytest.approx(learn_usual_loads(case).mean)

    def test_oxygen_alone_still_tells_of_bod(self):
        case, is_oxygen = self.with_oxygen()
        read = case.readings[is_oxygen]
        sag = 0.5 * case.outputs.station_x_m[read.output % 4] / 19_000
        usual = learn_usual_loads(case.given(replace(read, value=read.value - sag))).mean[0]
        assert usual[case.outputs.at_stations("dissolved_oxygen")][-1] == pytest.approx(-0.5, abs=0.15)
        assert usual[case.outputs.loads].sum() > 500

    def test_mostly_non_detects_give_a_median_just_below_the_limit(self):
        case, _ = twin(days=3000, every_s=15 * DAY, learn=True)
        read = case.readings[case.readings.output == 0]
        limit = np.quantile(read.value, 0.6)
        censored = replace(read, value=read.value.clip(limit), bound=-(read.value < limit).astype(np.int8))
        usual = case.open_loop[0, 0] + learn_usual_loads(case.given(censored)).mean[0, 0]
        assert usual == pytest.approx(np.median(read.value), abs=0.1)

    def test_a_limit_far_above_the_river_does_not_raise_it(self):
        case, _ = twin(days=300, every_s=15 * DAY, learn=True)
        ones = np.ones(len(case.readings), dtype=np.int8)
        assert not learn_usual_loads(
            case.given(replace(case.readings, value=50.0 * ones, bound=-ones))
        ).mean.any()

    def test_they_change_smoothly_with_a_rate(self):
        """Calibration takes differences of the likelihood, which a jump would spoil."""
        case, _ = twin(days=300, every_s=15 * DAY, learn=True)
        usual = []
        for decay in np.linspace(0.8, 1.2, 21):
            model = river(decay=decay).discretize(300 * DAY)
            tried = Case.build(model, case.outputs, np.empty(0), case.readings, case.errors, True)
            usual.append(np.log(learn_usual_loads(tried).variance.sum()))
        assert np.abs(np.diff(usual, 2)).max() < 0.3 * np.abs(np.diff(usual)).max()


@pytest.mark.parametrize(("level", "relative"), [(10.0, 0.2), (10.0, 0.3), (0.5, 0.4)])
def test_a_relative_error_does_not_bias_the_estimate(level, relative):
    steady, errors = river(decay=0.0, upstream=level, spread=0.0), {"bod": MeasurementError(0.0, relative)}
    case, _ = twin(days=68, believed=steady, errors=errors, learn=True)
    value = level * (1 + relative * np.random.default_rng(0).standard_normal(len(case.readings)))
    estimate = full(case, smooths=True).estimate(case.given(replace(case.readings, value=value)))
    mean, sd = estimate.mean[:, :4], estimate.sd[:, :4]
    assert mean.mean() == pytest.approx(value.mean(), rel=0.02)
    assert np.mean(np.abs(mean - level) < 1.96 * sd) > 0.93
