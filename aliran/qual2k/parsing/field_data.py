"""The field data that end a file. The engine does not read them, so a file may lack them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from aliran.qual2k.parsing.layouts import K2, Kw, Line
from aliran.qual2k.parsing.lines import Lines
from aliran.qual2k.records import Statistic, Survey, TimedSample
from aliran.qual2k.wording import say
from sim.messages import Message

_STATISTICS: tuple[Statistic, ...] = ("mean", "min", "max")


@dataclass
class FieldData:
    lines: Lines
    layout: type[Kw] | type[K2]
    n_reaches: int
    n_headwaters: int
    surveys: list[Survey] = field(default_factory=list)
    timed_samples: list[TimedSample] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    def read(self) -> None:
        lines = self.lines
        if not self._has_more():
            return
        blocks: list[tuple[str, Callable[[], None]]] = [
            ("temperatures", self._temperatures),
            ("hydraulics", self._hydraulics),
            ("quality", self._quality),
            ("timed_samples", self._timed_samples if self.layout is Kw else self._plot_settings),
        ]
        for block, read in blocks:
            if not self._has_more():
                self.notes.append(say("ends_early", line=lines.line + 1, block=say(f"block_{block}")))
                return
            read()
        if self._has_more():
            lines.take("")
            raise lines.error(
                "expected the end of the file, but there is more. A count of samples above may be too low. "
                "Mend it, or remove these lines."
            )

    def _has_more(self) -> bool:
        return any(any(self.lines.peek(ahead)) for ahead in range(self.lines.left))

    def _places(self, what: str, count: int, fields: str = "") -> Iterator[tuple[int, int, float, dict]]:
        """Each station's line, branch and kilometre, and the other numbers on that line."""
        lines, start = self.lines, "km" if self.layout is Kw else "headwater km"
        for number in range(1, count + 1):
            row = lines.row(Line(f"station {number} of the {count} with {what}", f"{start} {fields}"), True)
            values = row.given
            if "km" not in values:
                raise lines.error(f"expected the kilometre of a station with {what}. Fill it in.")
            branch = 0
            if self.layout is K2:
                branch = lines.whole(row, "headwater", "a headwater's index", 0, self.n_headwaters - 1)
                del values["headwater"]
            yield row.line, branch, values.pop("km"), values

    def _temperatures(self) -> None:
        count = self.lines.count("the number of stations with temperatures")
        for line, branch, km, values in self._places("temperatures", count, " ".join(_STATISTICS)):
            self.surveys += [
                Survey(line, branch, km, each, {"temperature": values[each]})
                for each in _STATISTICS
                if each in values
            ]

    def _hydraulics(self) -> None:
        count = self.lines.count("the number of stations with hydraulic data")
        places = self._places("hydraulic data", count, "discharge depth velocity travel_time")
        self.surveys += [Survey(line, branch, km, "mean", values) for line, branch, km, values in places]

    def _quality(self) -> None:
        """Each sheet has its name, which tells means from minima and maxima."""
        lines, seen = self.lines, 0
        while seen < len(_STATISTICS) or any(map(str.isalpha, "".join(lines.peek()[:1]))):
            if seen and not self._has_more():
                return
            row = lines.row(Line("a sheet of water quality data and its number of stations", "$sheet count"))
            sheet = row.texts["sheet"]
            if not any(map(str.isalpha, sheet)):
                raise lines.error(
                    f'expected the name of a sheet, such as "WQ Data", but found {sheet!r}. '
                    "A count of stations above may be wrong. Mend it."
                )
            count = lines.whole(row, "count", "the number of stations")
            statistic = next((each for each in _STATISTICS[1:] if each in sheet.lower()), _STATISTICS[0])
            for line, branch, km, _ in self._places(f"data on the sheet {sheet!r}", count):
                values = self._values(self.layout.SURVEY, f"the data at km {km:g}")
                self.surveys.append(Survey(line, branch, km, statistic, values))
            seen += 1

    def _values(self, layouts: tuple[str, ...], what: str) -> dict[str, float]:
        values: dict[str, float] = {}
        for number, fields in enumerate(layouts, start=1):
            values |= self.lines.row(Line(f"line {number} of {what}", fields), blanks=True).given
        return values

    def _timed_samples(self) -> None:
        lines = self.lines
        if not lines.count("the reach whose daily cycle is plotted") and not self._has_more():
            return
        count = lines.count("the number of timed samples")
        for number in range(1, count + 1):
            what = f"timed sample {number} of {count}"
            reach, line = lines.count(f"the reach of {what}", 0, self.n_reaches), lines.line
            hour = lines.row(Line(f"the hour of {what}", "hour")).numbers["hour"]
            self.timed_samples.append(TimedSample(line, reach - 1, hour, self._values(Kw.TIMED, what)))

    def _plot_settings(self) -> None:
        """No example shows how this dialect writes timed samples, so they are counted and not guessed at."""
        lines = self.lines
        lines.row(Line("the reach and the element whose daily cycle is plotted", "reach element"), True)
        count, first = lines.count("the number of timed samples"), lines.line + 1
        if count:
            self.notes.append(say("timed_unread", count=count, line=first))
        while self._has_more():
            lines.take("")
