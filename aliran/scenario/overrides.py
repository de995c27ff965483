"""`key=value` arguments, and how they change a draft."""

import copy
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from aliran.catalog import GROUPS
from aliran.errors import InputError
from aliran.scenario.composing import choose
from aliran.scenario.draft import Draft, Origin, is_set
from aliran.scenario.files import options
from aliran.scenario.grammar import parse_values
from aliran.scenario.keys import split_key
from aliran.scenario.scalars import interpret, is_null

_CHOICE = re.compile(rf"\+* *({'|'.join(GROUPS)}) *=(?! *(\{{|(?i:null|~|) *$))")


@dataclass(frozen=True)
class Override:
    """One value for one key, one option of a config group, or a key's removal."""

    argument: str
    key: str
    value: Any = None
    removes: bool = False

    @property
    def chooses(self) -> bool:
        """Whether it names an option of a config group."""
        is_name = isinstance(self.value, str) and self.value != "" and not is_null(self.value)
        return is_name and self.key in GROUPS

    def apply(self, draft: Draft) -> None:
        try:
            self._apply(draft)
        except InputError as error:
            raise InputError(f"{self.argument}: {error}") from None

    def _apply(self, draft: Draft) -> None:
        if self.chooses:
            choose(draft, self.key, self.value)
            return
        holder, key, slot = draft.reach(split_key(self.key))
        origin = Origin(self.argument)
        if self.removes:
            draft.remove(holder, key, origin)
        else:
            base = holder[key[-1]] if is_set(holder, key[-1]) else None
            draft.put(holder, key, interpret(self.value, slot, [Path.cwd()], base), lambda key: origin)


def in_order(arguments: Sequence[str]) -> list[int]:
    """The arguments' numbers in the order that they take effect. As in Hydra, groups are chosen first."""
    last = {match[1]: index for index, match in enumerate(map(_CHOICE.match, arguments)) if match}

    def is_early(index: int) -> bool:
        argument = arguments[index]
        clears_for_a_choice = argument.startswith("~") and index < last.get(argument[1:], 0)
        return clears_for_a_choice or bool(_CHOICE.match(argument))

    return sorted(range(len(arguments)), key=lambda index: not is_early(index))


def parse_override(argument: str, draft: Draft, *, sweep: bool = False) -> list[Override]:
    """An argument as one override, or in a sweep as one for each of its values."""
    key, equals, text = argument.partition("=")
    if key.startswith("~"):
        return [Override(argument, key[1:], removes=True)]
    key = key.lstrip("+").strip()
    if not (key and equals):
        raise InputError(f"{argument}: an override is written key=value, with no space round the = sign.")
    if is_hydra_override(key):
        raise InputError(f"{argument}: Hydra's own settings belong to a sweep. Use `aliran run -m`.")
    try:
        _, _, slot = Draft(copy.deepcopy(draft.values)).reach(split_key(key))
        values = parse_values(text, slot, options(key, draft.folders) if key in GROUPS else [], sweep=sweep)
    except InputError as error:
        raise InputError(f"{argument}: {error}") from None
    if len(values) > 1 and not sweep:
        raise InputError(
            f"{argument}: this is several values. Write a list as [a,b] and a decimal as 1.5;"
            " `aliran run -m` runs each value in turn."
        )
    return [Override(argument, key, value) for value in values]


def is_hydra_override(argument: str) -> bool:
    return argument.lstrip("+~").startswith(("hydra.", "hydra/"))
