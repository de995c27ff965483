"""The jobs that a sweep's arguments stand for."""

import copy
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from aliran.errors import InputError
from aliran.scenario import Scenario
from aliran.scenario.draft import Draft, Origin
from aliran.scenario.keys import walk
from aliran.scenario.loading import load_draft, validate
from aliran.scenario.overrides import Override, in_order, parse_override

MAX_JOBS = 10_000
_COMMON_KEYS = {"output_dir", "overwrite"}


class _SweptKeyError(InputError):
    """A job would not run with the value that it is labelled with. It stops the whole sweep."""

    def __init__(self, argument: str, key: str) -> None:
        super().__init__(f"{argument}: {key} is already swept. Give all its values in one argument.")


@dataclass(frozen=True)
class Job:
    number: int
    values: dict[str, str]
    """This job's value of each key that is swept."""
    scenario: Scenario | None = None
    refusal: str = ""
    """Why there is no scenario."""

    def __str__(self) -> str:
        values = " ".join(f"{key}={value}" for key, value in self.values.items())
        return f"Job {self.number} ({values})" if values else f"Job {self.number}"


def expand(source: str | Path, arguments: Sequence[str]) -> list[Job]:
    """Every combination, the last argument varying fastest. A refused one leaves the others standing."""
    base = load_draft(source)
    axes = _axes(copy.deepcopy(base), arguments)
    size = math.prod(map(len, axes))
    if size > MAX_JOBS:
        raise InputError(f"The sweep has {size} jobs, and the limit is {MAX_JOBS}. Sweep fewer values.")
    swept = {axis[0].argument for axis in axes if len(axis) > 1}
    jobs = [_job(number, base, overrides, swept) for number, overrides in enumerate(product(*axes))]
    if not any(job.scenario for job in jobs):
        raise InputError(jobs[0].refusal)
    return jobs


def _axes(draft: Draft, arguments: Sequence[str]) -> list[list[Override]]:
    axes: dict[int, list[Override]] = {}
    swept: set[str] = set()
    for index in in_order(arguments):
        argument = arguments[index]
        key = argument.partition("=")[0].lstrip("+")
        axes[index] = axis = parse_override(argument, draft, sweep=key not in _COMMON_KEYS)
        if key in swept:
            raise _SweptKeyError(argument, key)
        if len(axis) > 1:
            swept.add(key)
        # A later argument may reach into what this one adds.
        axis[0].apply(draft)
    return [axes[index] for index in sorted(axes)]


def _job(number: int, base: Draft, overrides: Sequence[Override], swept: set[str]) -> Job:
    """`swept` holds the arguments that have several values."""
    values = {override.key: _spelled(override.value) for override in overrides if override.argument in swept}
    draft = copy.deepcopy(base)
    try:
        order = in_order([override.argument for override in overrides])
        _apply([overrides[index] for index in order], draft, swept)
        return Job(number, values, validate(draft))
    except _SweptKeyError:
        raise
    except InputError as error:
        return Job(number, values, refusal=str(error))


def _apply(overrides: Sequence[Override], draft: Draft, swept: set[str]) -> None:
    """Refuses an override that replaces any part of a swept value, or the whole of a swept group's option."""
    labels: list[tuple[Override, Counter[Origin]]] = []
    before = _values_by_origin(draft)
    for override in overrides:
        override.apply(draft)
        after = _values_by_origin(draft)
        for label, given in labels:
            left = given & after
            if left != given and not (left and label.chooses):
                raise _SweptKeyError(override.argument, label.key)
        if override.argument in swept:
            labels.append((override, after - before))
        before = after


def _values_by_origin(draft: Draft) -> Counter[Origin]:
    """How many single values each origin has in the draft. An empty list counts as one."""
    keys = (key for key, value in walk(draft.values) if value == [] or not isinstance(value, dict | list))
    return Counter(draft.origins[key] for key in keys if key in draft.origins)


def _spelled(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ",".join(f"{key}:{_spelled(item)}" for key, item in value.items()) + "}"
    return f"[{','.join(map(_spelled, value))}]" if isinstance(value, list) else str(value)
