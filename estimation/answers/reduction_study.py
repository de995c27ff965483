"""The reduction's part of a result: Hankel values, errors and bounds, structure and frequency responses."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from time import perf_counter
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from estimation.case import Case
from estimation.estimator import Estimator
from estimation.estimators.filters import balanced
from estimation.fitted import wording
from estimation.fitted.estimator import FittedEstimator
from estimation.linear.kalman_estimator import KalmanEstimator
from estimation.questions import ReductionStudy
from estimation.result import Note, add_table, set_message
from estimation.wording import say
from reduction import Balancing, Reduction, ReductionError, analyze, balance
from reduction.undershoot import response_range
from sim.arrays import Array, dense
from sim.statespace import StateSpace

ANALYZE_MOST_STATES = 300
_FREQUENCIES, _FEWEST_FREQUENCIES = 160, 16
_MOST_RESPONSES = 8_000_000
"""Frequencies times inputs times outputs. A large network gets fewer frequencies, to stay near this."""
_GRAM_FROM = 100
"""From this size, the largest singular value comes much sooner from the Gram matrix."""
_ROUNDING = 1e-9
COLUMNS = [
    *("method", "order", "hinf_error", "lower_bound", "upper_bound"),
    *("error_is_exact", "published_error", "reduction_s", "steps"),
]


@dataclass(eq=False)
class Study:
    """The reductions of one system. With changing flow, `system` is the first regime's."""

    subject: str
    system: StateSpace
    balancing: Balancing
    entries: list[tuple[Sequence[Reduction], float]] = field(default_factory=list)
    """Each reduced model, for every regime, with the seconds that it took."""
    notes: list[Note] = field(default_factory=list)
    concentrations: Array | None = None
    """Which outputs cannot be negative. By default all, if the system is positive."""
    for_filters: bool = False
    """Whether filters run on these models. A filter does not use their D."""
    orders: Sequence[int | None] = ()
    """For each entry, the order in its filter's name, where a variable may have fewer states than that."""


def left_out(name: str, error: ReductionError) -> Note:
    return Note("left_out", say("left_out", name=name, reason=error.args[0]))


def study_filters(case: Case, estimators: Sequence[Estimator]) -> Study | None:
    """The reductions that the filters run on."""
    if fitted := [each for each in estimators if isinstance(each, FittedEstimator) and each.size]:
        name, first = next(iter(fitted[0].noise.fits(case).items()))
        entries: list[tuple[Sequence[Reduction], float]] = [
            ([r.reduction for r in found], sum(r.seconds for r in found))
            for found in (each.reductions(case) for each in fitted)
        ]
        subject, nothing = (
            wording.say("fitted_system", variable=name),
            np.zeros(first.reducer.system.n_outputs, bool),
        )
        names = [each.size.order if each.size else None for each in fitted]
        return Study(
            subject,
            first.reducer.system,
            first.reducer.balancing,
            entries,
            concentrations=nothing,
            orders=names,
        )
    if (reducer := balanced(case)) is None:
        return None
    reduced = [each.reduced for each in estimators if isinstance(each, KalmanEstimator) and each.reduced]
    return Study(
        say("filters_system"),
        reducer.systems[0],
        reducer.balancings[0],
        [(each.reductions, each.reduction_s) for each in reduced],
        concentrations=np.isin(case.outputs.variable, list(case.model.nonnegative)),
        for_filters=True,
    )


def study_system(asked: ReductionStudy, progress: Callable[[str], None]) -> Study:
    """Reduce a plain system by every method asked for."""
    system = StateSpace.from_system(asked.system)
    progress(f"Balancing {system.n_states:,} states")
    start = perf_counter()
    study = Study(asked.subject, system, balance(system))
    balancing_s = perf_counter() - start
    for method in asked.methods:
        for order in [None] if asked.tolerance else asked.orders:
            name = f"{method}-{order}" if order else method
            progress(f"Reducing: {name}")
            start = perf_counter()
            try:
                reduction = study.balancing.reduce(order, method, tolerance=asked.tolerance)
                study.entries.append(([reduction], balancing_s + perf_counter() - start))
            except ReductionError as error:
                study.notes.append(left_out(name, error))
    return study


def add_study(result: xr.Dataset, study: Study | None, asked: ReductionStudy | None) -> list[Note]:
    """Put the study into the result, and return its notes."""
    figures = asked.published_errors if asked else {}
    rows = [_row(reductions, seconds, figures) for reductions, seconds in (study.entries if study else [])]
    for row, order in zip(rows, study.orders if study else (), strict=False):
        row["order"] = order
    add_table(result, "reduction", rows or pd.DataFrame(columns=COLUMNS))
    if study is None:
        return []
    reduced = {
        f"{row['method']}-{row['order']}": each[0] for row, (each, _) in zip(rows, study.entries, strict=True)
    }
    set_message(result, "reduction_subject", study.subject)
    if asked and asked.published_source is not None:
        result.attrs["published_source"] = asked.published_source
    result["hankel_value"] = (
        "hankel_index",
        study.balancing.hankel_values,
        {"long_name": "Hankel singular value"},
    )
    result.coords["hankel_index"] = np.arange(1, result.sizes["hankel_index"] + 1)
    _add_frequency_responses(result, study.system, reduced)
    return [*study.notes, *_add_structure(result, study, reduced)]


def _row(reductions: Sequence[Reduction], seconds: float, published: Mapping[Any, float]) -> dict[str, Any]:
    worst = max(reductions, key=lambda reduction: reduction.error)
    values = (
        *(worst.method, worst.order, worst.error, worst.lower_bound, worst.upper_bound, worst.error_is_exact),
        *(published.get((worst.method, worst.order), np.nan), seconds, say("sentences", items=worst.steps)),
    )
    return dict(zip(COLUMNS, values, strict=True))


def _add_frequency_responses(result: xr.Dataset, system: StateSpace, reduced: dict[str, Reduction]) -> None:
    omega = _frequencies(system, [reduction.system for reduction in reduced.values()])
    full = system.frequency_response(omega)
    gain, error = [_largest_gain(full)], [np.full(len(omega), np.nan)]
    for reduction in reduced.values():
        response = reduction.system.frequency_response(omega)
        gain.append(_largest_gain(response))
        error.append(_largest_gain(full - response))
    result.coords["system"] = ["full", *reduced]
    result.coords["frequency"] = ("frequency", omega, {"units": "rad s-1", "long_name": "angular frequency"})
    dims = ("system", "frequency")
    result["frequency_gain"] = (dims, np.array(gain), {"long_name": "largest singular value of the response"})
    result["frequency_error"] = (dims, np.array(error), {"long_name": "the same, of full less reduced"})


def _largest_gain(response: Array) -> Array:
    if min(response.shape[1:]) < _GRAM_FROM:
        return np.linalg.norm(response, 2, axis=(1, 2))
    talls = (each if len(each) >= each.shape[1] else each.T for each in response)
    return np.sqrt([np.linalg.eigvalsh(each.conj().T @ each)[-1].clip(0) for each in talls])


def _frequencies(system: StateSpace, reduced: Sequence[StateSpace]) -> Array:
    """From a decade below the slowest pole to the Nyquist frequency, or a decade above the fastest."""
    poles = np.concatenate([[0j], *(np.linalg.eigvals(dense(each.A)) for each in reduced)])
    speeds = np.abs(poles if system.dt is None else np.log(poles[poles != 0]) / system.dt)
    speeds = speeds[speeds > 1e-8 * (speeds.max(initial=0) if system.dt is None else 1 / system.dt)]
    high = 10 * speeds.max(initial=1.0) if system.dt is None else np.pi / system.dt
    count = np.clip(
        _MOST_RESPONSES // max(system.n_inputs * system.n_outputs, 1), _FEWEST_FREQUENCIES, _FREQUENCIES
    )
    return np.geomspace(min(speeds.min(initial=high) / 10, high / 100), high, count)


def _add_structure(result: xr.Dataset, study: Study, reduced: dict[str, Reduction]) -> list[Note]:
    n = study.system.n_states
    rows = [{"system": name, "states": r.order} | asdict(r.properties) for name, r in reduced.items()]
    if n > ANALYZE_MOST_STATES:
        notes = [Note("reduction", say("not_analysed", most=ANALYZE_MOST_STATES, states=n))]
    else:
        full = analyze(study.system)
        rows.insert(0, {"system": "full", "states": n} | asdict(full))
        watched = (
            np.full(study.system.n_outputs, full.positive)
            if study.concentrations is None
            else study.concentrations
        )
        notes = _undershoots(study, watched, reduced)
    add_table(result, "structure", pd.DataFrame(rows))
    return notes


def _undershoots(study: Study, watched: Array, reduced: dict[str, Reduction]) -> list[Note]:
    if not watched.any():
        return []
    low, high = response_range(study.system)
    watched = watched & (high > 0) & (low >= -_ROUNDING * high)
    if not watched.any():
        return []
    lowest = {name: response_range(r.system, not study.for_filters)[0] for name, r in reduced.items()}
    dips = {name: -values[watched].min() / high[watched].max() for name, values in lowest.items()}
    negative = [name for name, dip in dips.items() if dip > _ROUNDING]
    if not negative:
        return []
    worst = max(negative, key=dips.__getitem__)
    text = say("undershoot", names=negative, worst=worst, dip=dips[worst])
    return [Note("reduction", say("models_alone", finding=text) if study.for_filters else text)]
