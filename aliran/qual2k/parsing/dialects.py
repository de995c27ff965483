"""The order of the blocks in each dialect."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from pathlib import Path

from aliran.qual2k.parsing.field_data import FieldData
from aliran.qual2k.parsing.layouts import DATE, K2, NAMES, Kw, Line
from aliran.qual2k.parsing.lines import Lines, Row
from aliran.qual2k.parsing.text import text_of
from aliran.qual2k.records import Case, Cycle, Headwater, Hourly, Reach, Source
from aliran.qual2k.wording import say
from sim.messages import Message
from sim.units import DAY_S


def read_case(path: Path) -> Case:
    text, notes = text_of(path)
    lines = Lines(path, text)
    version = " ".join(lines.take("the version of QUAL2K")).strip()
    if "qual2kw version 5" in version.lower():
        return _Reader(lines, Kw, notes).case()
    if version.lower().startswith("v2.12"):
        return _Reader(lines, K2, notes).case()
    raise lines.error(
        f'expected "QUAL2Kw version 5" or "v2.12", but found {version[:60]!r}. Name the .q2k file that '
        "QUAL2Kw 5 or QUAL2K 2.12 writes beside its workbook when it runs."
    )


@dataclass
class _Reader:
    lines: Lines
    layout: type[Kw] | type[K2]
    notes: list[Message]
    values: dict[str, float] = field(default_factory=dict)
    options: dict[str, str] = field(default_factory=dict)
    lines_of: dict[str, int] = field(default_factory=dict)

    def case(self) -> Case:
        lines, layout = self.lines, self.layout
        names, day = lines.row(NAMES).texts, self._date()
        self._settings([layout.RUN])
        counts = self._settings([layout.COUNT])
        n_reaches = lines.whole(counts, "reaches", "the number of reaches", 1)
        n_headwaters = 1
        if layout is Kw:
            top, reaches = self._kw_reaches(n_reaches)
        else:
            n_headwaters = lines.whole(counts, "headwaters", "the number of headwaters", 1, n_reaches)
            reaches = self._k2_reaches(n_reaches, counts)
        self._amounts(layout.LIGHT)
        sources = [*self._sources("point", n_headwaters), *self._sources("diffuse", n_headwaters)]
        self._amounts(layout.RATES)
        if layout is K2:
            self._reach_rates(reaches)
        self._settings([Line("the hours of daylight saving", "daylight_saving")])
        has_boundary = self._has_boundary()
        if layout is Kw:
            flow = top.numbers["flow"] * DAY_S
            quality, altitude = self._quality("the headwater"), top.given.get("lower_altitude")
            headwaters = [Headwater(top.line, top.texts["name"], 0, flow, quality, altitude)]
            if has_boundary:
                self._quality("the downstream boundary")
        else:
            headwaters = self._k2_headwaters(n_headwaters, n_reaches, has_boundary)
        self._weather(reaches)
        data = FieldData(lines, layout, n_reaches, n_headwaters)
        data.read()
        return Case(
            file=str(lines.path),
            dialect="QUAL2Kw 5" if layout is Kw else "QUAL2K 2.12",
            river=names["river"],
            title=names["title"],
            day=day,
            values=self.values,
            options=self.options,
            lines=self.lines_of,
            reaches=reaches,
            headwaters=headwaters,
            sources=sources,
            has_downstream_boundary=has_boundary,
            surveys=data.surveys,
            timed_samples=data.timed_samples,
            notes=self.notes + data.notes,
        )

    def _settings(self, layouts: Iterable[Line]) -> Row:
        for layout in layouts:
            row = self.lines.row(layout)
            self.values |= row.numbers
            self.options |= row.texts
            self.lines_of |= dict.fromkeys([*row.numbers, *row.texts], row.line)
        return row

    def _amounts(self, layouts: Iterable[Line]) -> None:
        for layout in layouts:
            for name, value in self._settings([layout]).numbers.items():
                if value < 0 and not name.startswith(("own_", "biofilm_")):
                    raise self.lines.error(
                        f"expected {layout.what}, none below 0, but {_spoken(name)} is {value:g}. Mend it."
                    )

    def _date(self) -> date:
        row = self.lines.row(DATE)
        month = self.lines.whole(row, "month", "the month", 1, 12)
        day = self.lines.whole(row, "day", "the day", 1, 31)
        year = self.lines.whole(row, "year", "the year", 1800, 2200)
        try:
            return date(year, month, day)
        except ValueError:
            raise self.lines.error(f"expected a date, but month {month} has no day {day}. Mend it.") from None

    def _kw_reaches(self, count: int) -> tuple[Row, list[Reach]]:
        whats = ["the headwater", *(f"reach {n} of {count}" for n in range(1, count + 1)), "the river's end"]
        rows = [self.lines.row(Line(f"the row of {what}", Kw.REACH)) for what in whats]
        reaches = [
            Reach(row.line, row.texts["name"], above.numbers["end_km"], row.numbers["end_km"], 1, row.given)
            for above, row in pairwise(rows[:-1])
        ]
        self._reach_rates(reaches)
        for fields in (Kw.INITIAL, " ".join(Kw.CONSTITUENTS)):
            for number, reach in enumerate(reaches, start=1):
                reach.initial.update(self._stated(Line(f"the initial values of reach {number}", fields)))
        return rows[0], reaches

    def _k2_reaches(self, count: int, counts: Row) -> list[Reach]:
        reaches = []
        for number in range(1, count + 1):
            row = self.lines.row(Line(f"the row of reach {number} of {count}", K2.REACH))
            ends = row.numbers["start_km"], row.numbers["end_km"]
            cells = self.lines.whole(row, "elements", "the number of its elements", 1, 10_000)
            reaches.append(
                Reach(row.line, row.texts["name"], *ends, cells, row.given, row.texts["weir_type"])
            )
        if (cells := sum(reach.cells for reach in reaches)) != counts.numbers["elements"]:
            self.notes.append(say("elements", line=counts.line, stated=counts.numbers["elements"], sum=cells))
        return reaches

    def _reach_rates(self, reaches: list[Reach]) -> None:
        for number, reach in enumerate(reaches, start=1):
            reach.rates.update(self._stated(Line(f"the rates of reach {number}", self.layout.REACH_RATES)))

    def _stated(self, layout: Line) -> dict[str, float]:
        """A negative number stands for none."""
        numbers = self.lines.row(layout, blanks=True).numbers
        return {name: value for name, value in numbers.items() if value >= 0}

    def _sources(self, kind: str, n_headwaters: int) -> Iterator[Source]:
        lines, is_point = self.lines, kind == "point"
        count = lines.count(f"the number of {kind} sources")
        cycle = "mean amplitude peak" if is_point else "mean"
        place = f"{'headwater' * (self.layout is K2)} km {'' if is_point else 'end_km'}"
        for number in range(1, count + 1):
            what = f"{kind} source {number} of {count}"
            row = lines.row(Line(what, f"$name {place} withdrawal inflow {cycle}"), blanks=True)
            given, branch = row.given, 0
            if "km" not in given or not (is_point or "end_km" in given):
                raise lines.error(f"expected the kilometre of {what}. Fill it in.")
            if self.layout is K2:
                branch = lines.whole(row, "headwater", "a headwater's index", 0, n_headwaters - 1)
            quality = {"temperature": _cycle(row)}
            for name in (*self.layout.CONSTITUENTS, "ph"):
                quality[name] = _cycle(lines.row(Line(f"the {_spoken(name)} of {what}", cycle), blanks=True))
            flows = given.get("withdrawal", 0.0), given.get("inflow", 0.0)
            yield Source(
                row.line, row.texts["name"], branch, given["km"], given.get("end_km"), *flows, quality
            )

    def _has_boundary(self) -> bool:
        what = "whether there is a downstream boundary"
        word = self.lines.row(Line(what, "$flag")).texts["flag"]
        if (plain := word.strip(".#").lower()) not in ("true", "t", "false", "f"):
            raise self.lines.error(f"expected {what}, .TRUE. or .FALSE., but found {word[:40]!r}. Mend it.")
        return plain.startswith("t")

    def _quality(self, of: str) -> dict[str, Hourly]:
        names = ("temperature", *self.layout.CONSTITUENTS, "ph")
        return {name: self.lines.hourly(f"{_spoken(name)} at {of}") for name in names}

    def _k2_headwaters(self, count: int, n_reaches: int, has_boundary: bool) -> list[Headwater]:
        """No example shows on which side of them a downstream boundary stands, so the lines' shape tells."""
        lines, headwaters = self.lines, []
        if has_boundary and self._is_hourly(0):
            self._quality("the downstream boundary")
        for number in range(1, count + 1):
            row = lines.row(Line(f"the row of headwater {number} of {count}", K2.HEADWATER), blanks=True)
            first = lines.whole(row, "first_reach", "the headwater's first reach", 1, n_reaches) - 1
            flow, altitude = row.given.get("flow", 0.0), row.given.get("altitude")
            quality = self._quality(f"headwater {number}")
            headwaters.append(Headwater(row.line, row.texts["name"], first, flow, quality, altitude))
        if has_boundary and self._is_hourly(len(K2.WEATHER) * n_reaches):
            self._quality("the downstream boundary")
        return headwaters

    def _is_hourly(self, ahead: int) -> bool:
        return any(self.lines.peek(ahead)[19:24])

    def _weather(self, reaches: list[Reach]) -> None:
        for name in self.layout.WEATHER:
            for number, reach in enumerate(reaches, start=1):
                reach.weather[name] = self.lines.hourly(f"{_spoken(name)} in reach {number}")


def _cycle(row: Row) -> Cycle:
    given = row.given
    return Cycle(given.get("mean", math.nan), given.get("amplitude", 0.0), given.get("peak", 0.0))


def _spoken(name: str) -> str:
    return name.replace("_", " ")
