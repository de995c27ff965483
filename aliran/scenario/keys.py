"""Dotted keys, such as `stations.0.name`, and what the schema allows at each."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from aliran.errors import InputError

Key = tuple[str | int, ...]
T = TypeVar("T")


def split_key(key: str) -> list[str]:
    """The parts of `stations.0.name`, or of `stations[0].name`."""
    return re.sub(r"\[(\d+)\]", r".\1", key.strip()).split(".")


def join_key(key: Iterable[str | int]) -> str:
    return ".".join(map(str, key))


def walk(value: Any, key: Key = ()) -> Iterator[tuple[Key, Any]]:
    """A value and all that is inside it, each with its key."""
    yield key, value
    if isinstance(value, dict | list):
        for part, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from walk(item, (*key, part))


def nearest(table: Mapping[Key, T], key: Key) -> T:
    """The entry of a key, or else of the nearest group round it."""
    return next(table[key[:n]] for n in range(len(key), -1, -1) if key[:n] in table)


def suggest(word: str, choices: Iterable[str]) -> str:
    """A sentence with the nearest of the choices, or with all of them if none is near."""
    choices = list(choices)
    completions = [choice for choice in choices if word and choice.startswith(f"{word}_")]
    close = completions or get_close_matches(word.lower(), choices)
    return f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(choices) or 'none'}."


def item_index(items: Sequence[Any], part: str) -> int | None:
    """The place in a list that a part of a key means: a number from 0, or an item's name.

    An item without a name, as a headwater is, goes by its reach.
    """
    if part.isdecimal() and int(part) < len(items):
        return int(part)
    keys = (item if isinstance(item, dict) else getattr(item, "__dict__", {}) for item in items)
    names = [each.get("name", each.get("reach")) for each in keys]
    return names.index(part) if part in names else None


def locate(tree: Any, key: str) -> tuple[Any, str | int]:
    """The mapping or list that holds a key in a tree of plain data, and the key's place in it."""
    parts = split_key(key)
    holder: Any = None
    place: str | int = ""
    for depth, part in enumerate(parts):
        holder = tree[place] if depth else tree
        tree = holder
        index = item_index(holder, part) if isinstance(holder, list) else None
        if index is None and not (isinstance(holder, dict) and part in holder):
            choices = range(len(holder)) if isinstance(holder, list) else holder
            hint = suggest(part, map(str, choices)) if isinstance(holder, dict | list) else ""
            if isinstance(holder, Path):
                hint = (
                    f"{join_key(parts[:depth])} names a file. Write its rows in the scenario to reach them."
                )
            raise InputError(f"The scenario has no key {join_key(parts[: depth + 1])}. {hint}".strip())
        place = part if index is None else index
    return holder, place


def _alternatives(annotation: Any) -> list[Any]:
    origin = get_origin(annotation)
    if origin is Annotated:
        return _alternatives(get_args(annotation)[0])
    if origin in (Union, UnionType):
        return [option for member in get_args(annotation) for option in _alternatives(member)]
    return [annotation]


@dataclass(frozen=True)
class Slot:
    """The types that the schema allows at one key."""

    options: tuple[Any, ...]

    @classmethod
    def of(cls, *annotations: Any) -> "Slot":
        return cls(tuple(option for annotation in annotations for option in _alternatives(annotation)))

    def allows(self, *kinds: type) -> bool:
        literals = [type(value) for value in self.choices]
        return any((get_origin(option) or option) in kinds for option in (*self.options, *literals))

    @property
    def choices(self) -> list[Any]:
        literals = [option for option in self.options if get_origin(option) is Literal]
        return [value for literal in literals for value in get_args(literal)]

    @property
    def groups(self) -> list[type[BaseModel]]:
        classes = [option for option in self.options if isinstance(option, type) and not get_origin(option)]
        return [option for option in classes if issubclass(option, BaseModel)]

    @property
    def item(self) -> "Slot":
        """What an item may be, where this is a list."""
        lists = [option for option in self.options if get_origin(option) in (list, tuple)]
        return Slot.of(*(item for option in lists for item in get_args(option)))

    @property
    def entry(self) -> "Slot":
        """What an entry may be, where this is a mapping whose keys the user chooses."""
        return Slot.of(*(get_args(option)[1] for option in self.options if get_origin(option) is dict))

    def fields(self, value: Any = None) -> list[tuple[str, FieldInfo]]:
        """The keys of the groups allowed here; only those of the value's `kind`, if it names one."""
        kind = value.get("kind") if isinstance(value, Mapping) else None
        tagged = [group for group in self.groups if "kind" in group.model_fields]
        named = [group for group in tagged if kind in Slot.of(group.model_fields["kind"].annotation).choices]
        return [field for group in named or self.groups for field in group.model_fields.items()]

    def child(self, part: str | int, value: Any = None) -> "Slot":
        """What the schema allows one level down in this value. Nothing, for an unknown key."""
        if isinstance(part, int):
            return self.item
        annotations = [field.annotation for name, field in self.fields(value) if name == part]
        return Slot.of(*annotations, *self.entry.options)
