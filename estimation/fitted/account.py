"""What was learned, as a table and in words; and why an estimate had to be wide."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from estimation.case import Case
from estimation.fitted.covariates import Covariates
from estimation.fitted.fit import Fit
from estimation.fitted.noise import Fitted, FittedNoise
from estimation.fitted.parts import BY, REGIONAL
from estimation.fitted.record import FEWEST_READINGS
from estimation.fitted.wording import say
from estimation.result import Note, add_table
from sim.messages import Message
from sim.units import DAY_S

_LOGARITHMIC_OFFSET = 1.0
"""In medians. With a smaller offset, a departure is more a factor than a difference."""
_MATTERS = 0.25
"""A part is mentioned if its spread is at least this share of the largest."""
_CHANGING = ("passing", "swell", "drift", "season", "daily_1", "tide_1", "passing_upstream", "passing_loads")


def add_fits(result: xr.Dataset, case: Case, noise: FittedNoise, fits: dict[str, Fitted]) -> list[Note]:
    """Adds the table `noise`, and returns the notes."""
    each = [(name, unit, fits[name]) for name, unit in case.process.variables.items()]
    add_table(result, "noise", [row for one in each for row in rows(*one)])
    result.attrs["states"] = sum(len(fitted.states.P0) for fitted in fits.values())
    result.attrs["fit_s"] = sum(fitted.seconds for fitted in fits.values())
    learned = (note for one in each for note in notes(*one, noise.covariates))
    return [*noise.covariates.notes, *learned, Note("model", say("from_the_whole_record"))]


def rows(name: str, unit: str, fitted: Fitted) -> Iterator[dict[str, Any]]:
    """A spread is in the variable's unit, near its median."""
    fit = fitted.fit
    values, scale, structure = fit.values, fit.scale, fit.structure
    patterns, own = structure.patterns(scale), structure.setting.own
    terms = [(term.spread, part.memory, term.shape) for part, _ in structure.blocks for term in part.terms]
    terms += [(part, "load_memory", "") for part in ("passing_upstream", "passing_loads") if part in values]
    for part, memory, shape in (*terms, ("reading_error", None, "")):
        size = np.sqrt((patterns[part][own] ** 2).sum(axis=1).mean()) if part in patterns else 1.0
        memory_s = (
            1 / structure.load_rate(values) if memory == "load_memory" else values.get(memory or "", np.nan)
        )
        yield {
            "variable": name,
            "part": part,
            "sd": values[part] * size * scale.spread,
            "unit": unit,
            "memory_days": memory_s / DAY_S,
            "reach_km": values[shape] / 1000 if shape.endswith("_reach") else np.nan,
            "median": scale.median,
            "log_offset": scale.offset if np.isfinite(scale.offset) else np.nan,
            "fitted": structure.record.can_be_fitted and not fitted.trouble,
        }


def notes(name: str, unit: str, fitted: Fitted, covariates: Covariates) -> Iterator[Note]:
    record = fitted.fit.structure.record
    if doubt := _doubt(name, fitted):
        yield Note("warning", doubt)
    if record.can_be_fitted and not fitted.trouble:
        yield Note("learned", say("sentences", items=list(_learned(name, unit, fitted, covariates))))


def _doubt(name: str, fitted: Fitted) -> Message | None:
    record = fitted.fit.structure.record
    reasons = {
        "failed": fitted.trouble,
        "unread": not len(record),
        "only_bounds": not record.plain.any(),
        "constant": record.is_constant,
        "few": not record.can_be_fitted,
        "one_survey": record.is_one_survey,
        "one_station": np.count_nonzero(record.counts) == 1,
    }
    code = next((code for code, holds in reasons.items() if holds), None)
    counts = {"count": int(record.plain.sum()), "needed": FEWEST_READINGS}
    return say(code, variable=name, cause=fitted.trouble, **counts) if code else None


def _learned(name: str, unit: str, fitted: Fitted, covariates: Covariates) -> Iterator[Message]:
    fit, parts = fitted.fit, {row["part"]: row for row in rows(name, unit, fitted)}
    record, scale = fit.structure.record, fit.scale
    in_logs = scale.offset < _LOGARITHMIC_OFFSET * scale.median

    def sd_of(*names: str) -> float:
        return float(np.linalg.norm([parts[each]["sd"] for each in names if each in parts]))

    def amount(sd: float) -> Message:
        return (
            say("share", share=sd / scale.median)
            if in_logs
            else say("amount", sd=sd, unit=f" {unit}".rstrip())
        )

    yield say("in_logs" if in_logs else "plain", variable=name, count=len(record))
    for index, (part, effect) in enumerate(_effects(fit).items()):
        step, size = covariates.spreads[part], amount(abs(effect) * scale.spread)
        yield say(
            "covariate", name=part.removeprefix(BY), step=step, amount=size, rises=effect > 0, first=not index
        )
    if record.is_one_survey:
        return
    yield say("reading_error", amount=amount(sd_of("reading_error")))
    sizes = {part: sd_of(part, f"own_{part}", REGIONAL + part) for part in _CHANGING if part in parts}
    has_reach = np.count_nonzero(record.counts) > 1
    for part in (part for part, size in sizes.items() if size >= _MATTERS * max(sizes.values())):
        row = parts[part]
        said = say(part, amount=amount(sizes[part]), lasts=_duration(row["memory_days"]))
        if has_reach and part in ("passing", "drift") and REGIONAL + part in parts:
            said = say("both_ways", finding=said, share=1 - (sd_of(REGIONAL + part) / sizes[part]) ** 2)
        elif has_reach and part in ("passing", "drift"):
            whole = row["reach_km"] * 1000 > fit.structure.setting.length_m
            said = say("whole_river" if whole else "reaches", finding=said, km=row["reach_km"])
        yield say("sentence", finding=said)
    if "profile" in parts:
        yield say("profile_holds" if fit.values["profile"] < 0.35 else "profile_corrected")


def _effects(fit: Fit) -> dict[str, float]:
    """In z: the likeliest effect of each covariate, for one standard deviation of it."""
    if not (patterns := fit.structure.setting.covariates):
        return {}
    pull, station = -fit.objective.likelihood(fit.values).by_value, fit.structure.record.readings.output
    return {
        part: fit.values[part] ** 2 * float(pattern[station] @ pull) for part, pattern in patterns.items()
    }


def _duration(days: float) -> Message:
    units = (("years", days / 365.25), ("months", days / 30.4), ("days", days), ("hours", 24 * days))
    unit, count = next((pair for pair in units if pair[1] >= 2), ("minutes", 1440 * days))
    return say(unit, count=count)
