"""Each row's moment, from whichever columns hold its parts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import tzinfo

import numpy as np
import pandas as pd

from aliran.reading.cells.names import TIME_ROLES
from aliran.reading.cells.texts import Cells, combinations
from aliran.reading.cells.timestamps import Timestamps, calendar_days, scan_timestamps
from aliran.reading.cells.zones import find_zone, to_utc, users_zone
from aliran.reading.layouts.block import Block, Column
from aliran.reading.notes import Log, NoObservations, quoted
from aliran.reading.options import setting
from aliran.reading.vocabulary import month_number

_SHARE_OF_DAY = re.compile(r"0?[.,]\d+|0|")
_SHORTENED = re.compile(r"\d\d?[.,][0-5]")
_SPAN = re.compile(r"(?P<start>(?P<from>\d\d?)[:.]\d\d) ?[-–] ?(?P<to>\d\d?)[:.]\d\d(?P<zone>\D*)")
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_ORDER_HINT = re.compile(r"\b(?:(?P<dmy>dd?\W?mm?)|(?P<mdy>mm?\W?dd?))\W?[yj]{2}", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Times:
    moments: np.ndarray
    """NaT where a row has none."""
    in_utc: bool


def read_times(
    table: Block, wanted: np.ndarray, series: np.ndarray, order: str | None, zone: tzinfo | None
) -> Times:
    """Only the wanted rows are noted, but every row helps to settle the order of day and month."""
    log, rows = table.log, table.rows
    column, stamps = _dates(table)
    days = calendar_days(stamps, rows, log, order=order, usual_order=_usual_order(column))
    clock_us, has_clock = (stamps.fields[name][stamps.cells.codes] for name in ("clock_us", "has_clock"))
    texts, zones = stamps.cells, stamps.zones
    clock_columns = [other for other in table.with_role("time") if other is not column][:1]
    for clock_column in clock_columns:
        clocks = scan_timestamps(_clock_texts(clock_column.cells, table), clocks=True)
        fields, given = clocks.fields[clocks.cells.codes], clocks.cells.map(re.compile(r"\d").search)
        readable = fields["has_clock"] | clocks.dated
        clock_us = np.where(given, np.where(readable, fields["clock_us"], -1), clock_us)
        has_clock = has_clock | given
        texts, zones = texts.where(clock_us >= 0, clock_column.cells), clocks.zones.fill(zones)
    bad = np.isnat(days) | (clock_us < 0)
    log.count("skipped", "skipped #row without a date", rows[wanted & bad & ~texts.filled])
    wrong = wanted & bad & texts.filled
    log.count(
        "skipped", f"skipped #row with an impossible date or time: {quoted(texts[wrong].texts)}", rows[wrong]
    )
    _note_completions(stamps, days, wanted & ~bad, has_clock, table)
    local = np.where(wanted & ~bad, days + clock_us.astype("timedelta64[us]"), np.datetime64("NaT"))
    return Times(*to_utc(local, _fill_zones(zones, table, [*clock_columns, column]), zone, series, rows, log))


def _usual_order(column: Column) -> str:
    """The order that a heading such as `Date (dd/mm/yyyy)` states, or that its publisher always uses."""
    if hint := _ORDER_HINT.search(column.heading):
        return hint.lastgroup or ""
    return column.role.implies if column.role and column.role.name == "date" else ""


def _note_completions(
    stamps: Timestamps, days: np.ndarray, used: np.ndarray, has_clock: np.ndarray, table: Block
) -> None:
    has_day, short_year = (stamps.fields[name][stamps.cells.codes] for name in ("has_day", "short_year"))
    table.log.count("assumed", "took #month without a day to mean the 15th", table.rows[used & ~has_day])
    table.log.count(
        "assumed", "took #date without a time of day to mean 00:00", table.rows[used & has_day & ~has_clock]
    )
    table.log.count(
        "warning", "kept #date in the future", table.rows[used & (days > np.datetime64("today") + 1)]
    )
    if (short := used & short_year).any():
        example = f"{stamps.cells.at(short.argmax())!r} as {days[short.argmax()]}"
        table.log.count("assumed", f"read #date with a two-digit year, such as {example}", table.rows[short])


def _dates(table: Block) -> tuple[Column, Timestamps]:
    for column in _date_candidates(table):
        stamps = scan_timestamps(_whole(table.filled_down(column)))
        if stamps.dated.any():
            return column, stamps
    found = f"Its columns are {table.headings}"
    if tried := [column for role in TIME_ROLES for column in table.with_role(role)]:
        found = f"Column {tried[0].heading!r} holds {quoted(tried[0].cells.texts, 3)}"
    remedy = f"Name the right one with {setting('columns.date')}."
    raise table.log.error(f"no column holds dates such as 2024-03-25. {found}. {remedy}", kind=NoObservations)


def _whole(cells: Cells) -> Cells:
    """A program that holds a column as floats writes the year as 2024.0."""
    if any(text.endswith(".0") for text in cells.texts[:10]):
        return cells.rename(lambda text: text.removesuffix(".0"))
    return cells


def _date_candidates(table: Block) -> Iterator[Column]:
    """What may hold the dates, the most exact first."""
    for role in ("date", "time", "day", "month"):
        yield from table.with_role(role)
    if built := _from_parts(table):
        yield built
    yield from table.with_role("period")
    if not table.with_role("date") and "date" in table.facts:
        yield Column("", table.constant(table.facts["date"]))


def _from_parts(table: Block) -> Column | None:
    """Dates put together from a year, a month and, if there is one, a day."""

    def part(pattern: str, *roles: str) -> Cells | None:
        for column in (column for role in roles for column in table.with_role(role)):
            if any(re.fullmatch(pattern, text) for text in _whole(column.cells).texts):
                return _whole(table.filled_down(column))
        return None

    months = table.with_role("month")
    if not months:
        return None
    year, day = part(r"\d{4}", "year", "period"), part(r"\d\d?", "day", "date")
    if year is None:
        named = set(_YEAR.findall(" ".join([*table.titles, table.sheet])))
        if len(named) != 1 or table.with_role("year"):
            return None
        year = table.constant(named.pop())
        table.log.add("assumed", f"the year was taken from the title: {year.at(0)}")
    month = _whole(table.filled_down(months[0])).rename(lambda text: str(month_number(text) or text))
    codes, parts = combinations(year, month, *([] if day is None else [day]))
    texts = np.array(["-".join(fields).removesuffix("-") for fields in parts], dtype=object)
    return Column(months[0].heading, Cells(codes, texts))


def _clock_texts(cells: Cells, table: Block) -> Cells:
    """Times of day as 10:30, where they are a spreadsheet's numbers, spans, or in two columns."""
    if minutes := table.with_role("minute"):
        codes, parts = combinations(cells, minutes[0].cells)
        return Cells(codes, np.array([hour and f"{hour}:{minute:0>2}" for hour, minute in parts], object))
    if all(map(_SHARE_OF_DAY.fullmatch, cells.texts)):
        return cells.rename(lambda text: text and _spell_share(float(text.replace(",", "."))))
    shortened = cells.map(_SHORTENED.fullmatch)
    table.log.count("assumed", "took #time such as 8.3 to mean 08:30", table.rows[shortened])
    return cells.rename(_spell_clock)


def _spell_clock(text: str) -> str:
    if _SHORTENED.fullmatch(text):
        text += "0"
    # 08:00-09:00 is when the sampling began and ended, and no offset from UTC.
    if (span := _SPAN.fullmatch(text)) and int(span["to"]) >= int(span["from"]):
        return span["start"] + span["zone"]
    return re.sub(r"^(\d\d?),(?=\d\d$)", r"\1:", text)


def _spell_share(share: float) -> str:
    minutes, second = divmod(round(share * 86400), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"


def _fill_zones(zones: Cells, table: Block, columns: list[Column]) -> Cells:
    """A stamp's own zone comes first, then the row's, the heading's, the title's and the publisher's."""
    for column in table.with_role("zone")[:1]:
        zones = zones.fill(column.cells)
    roles = [column.role for column in columns if column.role]
    stated = next(filter(find_zone, [role.detail for role in roles]), table.facts.get("zone", ""))
    if not stated and not zones.filled.any():
        stated = next((role.implies for role in roles if role.name == "time"), "")
        if stated:
            table.log.add(
                "assumed", f"the times were taken to be in {find_zone(stated)}, as their publisher keeps them"
            )
    return zones.fill(Cells.constant(stated, len(zones))) if stated else zones


def parse_times(
    column: pd.Series, *, file: object = None, timezone: str | None = None, date_order: str | None = None
) -> pd.Series:
    """A column of `read_table` as times: in UTC if the cells or `timezone` give a zone, else naive.

    A cell that is no time is an InputError.
    """
    log = Log(str(file or column.attrs.get("file", "")))
    cells, rows = Cells.of(column), column.index.to_numpy()
    stamps = scan_timestamps(cells)
    clock_us = stamps.fields["clock_us"][cells.codes]
    local = calendar_days(stamps, rows, log, order=date_order) + clock_us.astype("timedelta64[us]")
    moments, in_utc = to_utc(local, stamps.zones, users_zone(timezone), np.zeros(len(rows), int), rows, log)
    if (wrong := np.isnat(moments) | (clock_us < 0)).any():
        first = wrong.argmax()
        raise log.error(
            f"{cells.at(first)!r} in column {column.name!r} is no possible time. "
            "Write it as 2024-03-25 14:30.",
            rows[first],
        )
    times = pd.Series(moments, index=column.index, name=column.name)
    return times.dt.tz_localize("UTC") if in_utc else times
