"""A cross table, with dates, stations or both across the top, as a long table with a row for each cell."""

from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from aliran.reading.cells.names import TIME_ROLES, Names, Role
from aliran.reading.cells.numbers import Content
from aliran.reading.cells.texts import Cells
from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.layouts.bands import Band, centred, spread
from aliran.reading.layouts.block import Block, Column, Unpivoted
from aliran.reading.layouts.hints import holds_dates, holds_signs
from aliran.reading.layouts.labels import heading_role, station_in, when_in
from aliran.reading.layouts.levels import Levels

_CAPTIONS = ("value", "station", "variable", *TIME_ROLES)


@dataclass(frozen=True, eq=False)
class Top:
    """What the band across the top says."""

    columns: list[Column]
    across: list[int]
    """The columns of values."""
    by_role: dict[str, list[str]]
    """A text for each of these."""
    titles: list[str]


def read_top(block: Block, band: Band) -> Top | None:
    """None for any other table. The block has the first rows below the band, and no headings yet."""
    names, levels = block.names, spread(band.lines, block.names)
    sample = _head(block, band, levels)
    across = [
        at for at, column in enumerate(sample) if not column.role and column.heading and _numeric(column)
    ]
    if not across:
        return None
    found = Levels(_open_roles(sample, across), names)
    leaves = [sample[at].heading for at in across]
    for line, texts in zip(band.lines, levels, strict=True):
        found.add(
            [_without_caption(text, names) for text in centred([texts[at] for at in across], leaves)], line
        )
    stations, times = found.stations(), found.times()
    by_role = {role: texts for role, texts in found.found.items() if role not in TIME_ROLES} | times
    if stations:
        by_role["station" if "station" in found.open_roles else "substation"] = stations
    if times:
        dated = [any(texts) for texts in zip(*times.values(), strict=True)]
    elif band.variables_at is not None and len(band.lines) > 1 and len(across) > 1 and stations:
        dated = [True] * len(across)
    else:
        return None
    by_role = {role: list(compress(texts, dated)) for role, texts in by_role.items()}
    return Top(sample, list(compress(across, dated)), by_role, found.titles)


def unpivoted(block: Block, top: Top) -> Block:
    pairs = zip(top.columns, block.columns, strict=False)
    columns = [replace(headed, source=whole.source) for headed, whole in pairs]
    block = replace(block, columns=columns, titles=block.titles + top.titles)
    # One name over all the values is their station, where nothing else is.
    names = [title for title in top.titles if not (when_in(title).parts or block.names.mentioned(title))]
    if names and "station" not in top.by_role and not block.with_role("station"):
        block.metadata.setdefault("station", station_in(names[-1]))
    return _stacked(block, [columns[at] for at in top.across], top.by_role)


def _head(block: Block, band: Band, levels: list[list[str]]) -> list[Column]:
    """The columns with their headings and roles."""
    columns = []
    for at, (column, *texts) in enumerate(zip(block.columns, *levels, strict=False)):
        own = [line.cells[at] for line in band.lines if line.cells[at] and not line.label]
        stack = [text for text in texts if text]
        heading = (own or stack or [""])[-1]
        role = _role(own, stack, column.position, block.names)
        if at == band.variables_at and not (role and role.name == "variable"):
            role = Role("variable", 0)
        group = " / ".join(text for text in stack if text != heading)
        columns.append(replace(column, heading=heading, role=role, group=group))
    return columns


def _role(own: list[str], stack: list[str], position: str, names: Names) -> Role | None:
    """`Lokasi` over stations' names is a caption. `Baku Mutu` over classes holds for them all."""
    lowest = heading_role(own[-1] if own else "", names, position)
    if lowest and lowest.name != "value":
        return lowest
    roles = [role for text in stack if (role := heading_role(text, names))]
    if len(own) > 1 and own[-1].startswith("(") and roles and roles[0].name != "value":
        return roles[0]
    return next((role for role in roles if role.name not in _CAPTIONS), None)


def _without_caption(text: str, names: Names) -> str:
    role = names.role(text) if text else None
    if role and role.detail and (when_in(role.detail).parts or role.name == "station"):
        return role.detail
    return "" if role else text


def _numeric(column: Column) -> bool:
    """Or empty, as for a month without a visit."""
    content = column.numbers.content[column.cells.codes]
    return (content == Content.NUMBER).sum() >= (content == Content.UNREADABLE).sum()


def _open_roles(columns: list[Column], across: list[int]) -> set[str]:
    """A column of dates may hold only the days of the month, below months across the top."""
    taken = set()
    for column in (
        column for at, column in enumerate(columns) if at not in across and column.cells.filled.any()
    ):
        role = column.role.name if column.role else ""
        if (
            scan_timestamps(column.cells).dated.any()
            if role in TIME_ROLES
            else not role and holds_dates(column)
        ):
            taken |= {"date", "year", "month"}
            taken |= set() if _are_months(column) else {"day"}
        elif role == "date":
            taken |= (
                {"day"}
                if all(len(text) < 3 for text in column.cells.texts[:28])
                else {"date", "year", "month", "day"}
            )
        else:
            taken |= {role, "date"} if role == "month" else {role}
    return {"date", "year", "month", "day", "time", "station", "variable", "unit", "depth"} - taken


def _are_months(column: Column) -> bool:
    """Whether each is a month or its first day, in either order."""
    fields = scan_timestamps(column.cells).fields
    return bool((fields["day"] <= 1).all() or (fields["either_order"] & (fields["month"] == 1)).all())


def _stacked(block: Block, across: list[Column], by_role: dict[str, list[str]]) -> Block:
    height = len(block.rows)
    again, source = np.tile(np.arange(height), len(across)), np.repeat(np.arange(len(across)), height)
    side = [column for column in block.columns if column not in across]
    derived = [Column(role, Cells.of(texts)[source], Role(role)) for role, texts in by_role.items()]
    derived.append(Column("value", Cells.stack([column.cells for column in across]), Role("value")))
    inner = [column for column in side if across[0].number - 2 < column.number and _qualifies(column, across)]
    for role in dict.fromkeys(column.role.name if column.role else "flag" for column in inner):
        own = {column.group: column for column in inner if column.role and column.role.name == role}
        cells = [own[one.group].cells if one.group in own else block.constant("") for one in across]
        derived.append(Column(role, Cells.stack(cells), Role(role)))
    if loose := [column for column in inner if not column.role]:
        derived.append(
            Column("flag", Cells.stack([_signs_before(one, loose, block) for one in across]), Role("flag"))
        )
    tiled = [column.of_rows(again) for column in side if column not in inner]
    return replace(
        block, columns=tiled + derived, rows=block.rows[again], unpivoted=Unpivoted(across, source, inner)
    )


def _qualifies(column: Column, across: list[Column]) -> bool:
    """Whether it is a column of signs, flags or limits for one group of the values only."""
    if not column.role:
        return holds_signs(column)
    groups = {one.group for one in across}
    return (
        column.role.name in ("flag", "unit", "limit", "standard", "time")
        and len(groups) > 1
        and column.group in groups
    )


def _signs_before(column: Column, signs: list[Column], block: Block) -> Cells:
    return next((one.cells for one in signs if one.number == column.number - 1), block.constant(""))
