"""What a user can say about their files where the files do not say it."""

from collections.abc import Callable
from typing import Literal

from aliran.reading.vocabulary import lookup
from aliran.settings import Settings


class ReadOptions(Settings):
    columns: dict[str, str] = {}
    """The column that holds a role (`date`, `time`, `year`, `month`, `day`, `zone`, `station`, `substation`,
    `variable`, `value`, `unit`, `flag`, `limit`, `depth`, `replicate`, `other`) or a variable, such as
    `{station: Lokasi, bod: KOB5}`, by its heading or as `column 5`. Where a column names the variables, a
    variable's entry is its name there."""
    units: dict[str, str] = {}
    """A variable's unit in the files, such as `{water_level: cm}`. It replaces what they say."""
    keep: dict[str, str | float] = {}
    """The label to read, where a column tells several values of one station and time apart, such as
    `{Depth: 6}` or `{Bank: left}`. A station's variable that never has the label is read whole."""
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    """The order of day, month and year, where the dates fit more than one."""
    decimal: Literal["point", "comma"] | None = None
    """The decimal mark, where numbers such as 1.250 fit both."""
    encoding: str | None = None
    """The encoding of a text file, such as `cp1251`, where it is neither Unicode nor Western European."""
    sheet: str | None = None
    """The one sheet of a workbook to read. By default, each sheet that holds observations."""
    station: str | None = None
    """The station of a file that names none. By default, the name of the sheet or the file."""
    variable: str | None = None
    """The variable of a file that names none, such as a table with a column for each station."""


NO_OPTIONS = ReadOptions()


Naming = Callable[[str], str]
"""What the caller's user knows an option as, given its key here, such as `decimal` or `units.bod`."""


def observations_setting(option: str) -> str:
    """As a scenario's key and as a flag of `aliran read`."""
    group, _, name = option.partition(".")
    flag = group.removesuffix("s").replace("_", "-")
    return f"observations.{option} (--{flag} {name}=...)" if name else f"observations.{option} (--{flag})"


def settings_below(key: str) -> Naming:
    """As the keys of a file with one variable, which has a `column` and a `unit`."""
    roles = {"ROLE"} | {row["role"] for row in lookup("columns").values()}

    def naming(option: str) -> str:
        group, _, name = option.partition(".")
        return f"{key}.{option if group == 'keep' or name in roles else group.removesuffix('s')}"

    return naming
