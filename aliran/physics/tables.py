"""Tables whose rows are groups of scenario keys."""

from __future__ import annotations

from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, get_args

from pydantic import ValidationError

from aliran import reading
from aliran.errors import InputError
from aliran.settings import Settings
from aliran.table_files import REMARKS, key_of

if TYPE_CHECKING:
    import pandas as pd

Group = TypeVar("Group", bound=Settings)


def read_rows(path: Path, group: type[Group]) -> list[Group]:
    """A group of keys for each row. An empty cell leaves its key at the default."""
    table = reading.read_table(path)
    cells = {
        key: _values(table[header], key, group, path) for key, header in _headers(table, group, path).items()
    }
    if table.empty:
        raise InputError(f"{path} has no rows below its header. Add at least one.")
    groups = []
    for row in table.index:
        try:
            groups.append(
                group.model_validate({key: values[row] for key, values in cells.items() if row in values})
            )
        except ValidationError as error:
            fault = error.errors()[0]
            cause = (
                "is empty. Fill it in" if fault["type"] == "missing" else fault["msg"].removeprefix("Input ")
            )
            given = "" if fault["type"] == "missing" else f", but is {fault['input']}"
            raise InputError(f"{path}, row {row}: {fault['loc'][0]} {cause}{given}.") from error
    return groups


def _headers(table: pd.DataFrame, group: type[Settings], path: Path) -> dict[str, str]:
    keys = group.model_fields
    headers: dict[str, str] = {}
    for header in table.columns:
        key = key_of(header)
        if key.startswith(REMARKS) or (key not in keys and (table[header] == "").all()):
            continue
        if key not in keys:
            nearest = [k for k in keys if k.startswith(f"{key}_")] or get_close_matches(key, keys)
            hint = (
                f"Did you mean {nearest[0]}, in that unit?"
                if nearest
                else f"Choose from: {', '.join(keys)}, note."
            )
            raise InputError(f"{path}: the column {header!r} is not known. {hint}")
        if key in headers:
            raise InputError(
                f"{path}: the columns {headers[key]!r} and {header!r} are both {key}. Remove one."
            )
        headers[key] = header
    for key in (key for key, field in keys.items() if field.is_required() and key not in headers):
        raise InputError(f"{path} has no column {key}. Add it. {keys[key].description}")
    return headers


def _values(column: pd.Series, key: str, group: type[Settings], path: Path) -> dict[int, Any]:
    """The cells that are filled in, by row: text where the key takes that text, and else numbers."""
    options = get_args(group.model_fields[key].annotation)
    column = column[column != ""]
    if str in options:
        return column.to_dict()
    words = column.map(key_of)
    is_word = words.isin(
        [choice for option in options for choice in get_args(option) if isinstance(choice, str)]
    )
    return words[is_word].to_dict() | reading.parse_numbers(column[~is_word], file=path).dropna().to_dict()
