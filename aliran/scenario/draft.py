"""A scenario while its layers are put together, with the place that each key came from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from types import NoneType, SimpleNamespace
from typing import Any

from omegaconf import OmegaConf
from pydantic import TypeAdapter

from aliran.errors import InputError
from aliran.scenario.keys import Key, Slot, item_index, join_key, nearest, suggest, walk
from aliran.scenario.schema import Scenario

ROOT = Slot.of(Scenario)


@dataclass(frozen=True, eq=False)
class Origin:
    """What set a key: a line of a user's file, an override, or a shipped config."""

    place: str
    is_shipped: bool = False

    def __str__(self) -> str:
        return self.place


@dataclass
class Draft:
    values: dict[str, Any] = field(default_factory=dict)
    origins: dict[Key, Origin] = field(default_factory=dict)
    folders: list[Path] = field(default_factory=list)
    """Where the user's own config groups are."""

    def origin(self, key: Key) -> Origin:
        """Where a key was set, or else the nearest group round it."""
        return nearest(self.origins, key)

    def stated(self) -> set[Key]:
        """The keys whose values come from the user's files and overrides: not shipped, and not defaults."""
        return {key for key, origin in self.value_origins().items() if not origin.is_shipped}

    def value_origins(self) -> dict[Key, Origin]:
        """The origin of each value that a layer gave, other than groups of keys."""
        keys = (key for key, value in walk(self.values) if not isinstance(value, dict))
        return {key: self.origins[key] for key in keys if key in self.origins}

    def put(self, holder: Any, key: Key, value: Any, origin: Callable[[Key], Origin]) -> None:
        """Merge a value into the one at a key, which is in `holder`."""
        place = key[-1]
        holder[place] = _merged(holder[place] if is_set(holder, place) else None, value)
        left = dict(walk(holder[place], key))
        self.origins = {
            old: was for old, was in self.origins.items() if old[: len(key)] != key or old in left
        }
        self.origins |= {new: origin(new) for new, _ in walk(value, key)}

    def remove(self, holder: Any, key: Key, origin: Origin) -> None:
        *group, place = key
        depth = len(group)
        if is_set(holder, place):
            del holder[place]
        origins = {}
        for old, was in self.origins.items():
            if list(old[:depth]) != group or len(old) == depth:
                origins[old] = was
            elif (part := old[depth]) != place:
                moves_up = isinstance(part, int) and isinstance(place, int) and part > place
                origins[(*group, int(part) - 1, *old[depth + 1 :]) if moves_up else old] = was
        self.origins = origins if isinstance(holder, list) else origins | {key: origin}

    def pruned(self) -> dict[str, Any]:
        """The values, less each null that only takes back what an earlier layer gave."""
        return _pruned(self.values, ROOT)

    def reach(self, parts: list[str]) -> tuple[Any, Key, Slot]:
        """The mapping or list that holds a key, made if need be, then the key, and what it may hold."""
        holder: Any = self.values
        key: Key = ()
        slot = ROOT
        for depth, part in enumerate(parts):
            place = _index(holder, part, key) if isinstance(holder, list) else part
            below = slot.child(place, holder)
            if not below.options:
                raise InputError(
                    f"{join_key((*key, part))} is not a key. {unknown_key_hint(key, part, slot, holder)}"
                )
            if depth < len(parts) - 1:
                holder = _open(holder, place, slot, parts[depth + 1])
            key, slot = (*key, place), below
        return holder, key, slot


def is_set(holder: Any, place: str | int) -> bool:
    return isinstance(holder, list) or place in holder


def _merged(base: Any, layer: Any) -> Any:
    """Groups merge key by key. A list, a scalar or a group of another `kind` replaces what was there."""
    if not (isinstance(base, dict) and isinstance(layer, dict)):
        return layer
    if "kind" in base and layer.get("kind", base["kind"]) != base["kind"]:
        return layer
    configs = [OmegaConf.create(_sealed(group), flags={"allow_objects": True}) for group in (base, layer)]
    return _unsealed(OmegaConf.to_container(OmegaConf.unsafe_merge(*configs)))


def _sealed(value: Any) -> Any:
    """Groups of values that OmegaConf cannot look into: `???` and `${...}` would be commands to it."""
    if isinstance(value, dict):
        return {name: _sealed(item) for name, item in value.items()}
    return SimpleNamespace(content=value)


def _unsealed(value: Any) -> Any:
    return (
        {name: _unsealed(item) for name, item in value.items()} if isinstance(value, dict) else value.content
    )


def unknown_key_hint(group: Key, name: str, slot: Slot, value: Any) -> str:
    names = list(dict(slot.fields(value)))
    if not names:
        return f"{join_key(group)} holds a value, not a group of keys."
    elsewhere = [key for key in _nested_keys(slot, value) if key[-1] == name]
    if elsewhere:
        return f"Did you mean {join_key((*group, *elsewhere[0]))}?"
    return suggest(name, [other for other in names if other != name])


def _pruned(value: Any, slot: Slot) -> Any:
    if isinstance(value, list):
        return [_pruned(item, slot.item) for item in value]
    if not isinstance(value, dict):
        return value
    kept = {}
    for name, item in value.items():
        below = slot.child(name, value)
        is_container = bool(slot.entry.options or below.groups) or below.allows(dict)
        if item is not None or below.allows(NoneType) or not is_container:
            kept[name] = _pruned(item, below)
    return kept


def _nested_keys(slot: Slot, value: Any) -> list[Key]:
    value = value if isinstance(value, dict) else {}
    return [
        (name, inner)
        for name, _ in slot.fields(value)
        for inner, _ in slot.child(name, value).fields(value.get(name))
    ]


def _index(items: list[Any], part: str, key: Key) -> int:
    if part == str(len(items)):
        items.append(None)
    index = item_index(items, part)
    if index is None:
        raise InputError(
            f"{join_key(key)} has no item {part}. Give an item's name, or its number counted from 0;"
            f" {len(items)} adds one."
        )
    return index


def _open(holder: Any, place: str | int, slot: Slot, next_part: str) -> Any:
    """The group or list at a place, started from the schema's default if no layer has given it."""
    value = holder[place] if is_set(holder, place) else default_of(slot, holder, place)
    if not isinstance(value, dict | list):
        below = slot.child(place, holder)
        is_list = below.allows(list, tuple) and (next_part.isdecimal() or not below.groups)
        value = ([] if value is None else [value]) if is_list else {}
    holder[place] = value
    return value


def default_of(slot: Slot, holder: Any, name: str | int) -> Any:
    known = dict(slot.fields(holder)).get(str(name))
    if known is None or known.is_required():
        return None
    default = known.get_default(call_default_factory=True)
    return TypeAdapter(Any).dump_python(default, mode="json", exclude_unset=True)
