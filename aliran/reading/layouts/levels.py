"""What each line of a cross table's header says of the columns of values: when, where or of what."""

import re
from dataclasses import dataclass, field

from aliran.reading.cells.names import Names
from aliran.reading.cells.units import is_unit
from aliran.reading.layouts.bands import Line
from aliran.reading.layouts.hints import layer_depth_m
from aliran.reading.layouts.labels import When, station_in, when_in
from aliran.reading.vocabulary import key

_NUMBERED = re.compile(r"(\D*?)[ _.]?(\d\d?)")
_ORDINAL = re.compile(r"\d\d?|[IVX]{1,4}|")
_FEWEST_DAYS = 28


@dataclass
class Levels:
    """By role, a text for each column of values."""

    open_roles: set[str]
    """Those that no column down the side has."""
    names: Names
    found: dict[str, list[str]] = field(default_factory=dict)
    titles: list[str] = field(default_factory=list)
    _places: list[list[str]] = field(default_factory=list)

    def add(self, texts: list[str], line: Line) -> None:
        if not any(texts):
            return
        if line.label in ("station", "depth", "time", "day", "year"):
            self._add_labelled(texts, line.label)
        elif not (self._add_days(texts) or self._add_times(texts, line) or self._add_kind(texts)):
            self._add_unknown(texts, line)

    def _add_labelled(self, texts: list[str], label: str) -> None:
        if label == "station":
            self._places.append(texts)
        elif any(when_in(text).date for text in texts) and "date" in self.open_roles:
            self.found["date"] = texts
        elif label in self.open_roles:
            self.found[label] = texts

    def _add_times(self, texts: list[str], line: Line) -> bool:
        whens = [when_in(text) for text in texts]
        # Beside other words or alone among names, a month's name is a place such as Puente Mayo.
        whens = [
            when if self._is_time(when) else When(rest=text) for when, text in zip(whens, texts, strict=True)
        ]
        timed = [when for when in whens if when.parts]
        alone = [when for when in timed if not when.rest]
        if 2 * len(timed) <= sum(map(bool, texts)) and len(alone) < 2:
            if line.label in ("date", "month") and line.label in self.open_roles:
                self.found[line.label] = texts
            return bool(line.label)
        if not alone and len({str(when.parts) for when in timed}) < 2:
            return False
        for role in dict.fromkeys(role for when in timed for role in when.parts):
            earlier = self.found.get(role, [""] * len(texts))
            self.found[role] = [when.parts.get(role, text) for when, text in zip(whens, earlier, strict=True)]
        if len(alone) < len(timed) and not line.label:
            rests = [when.rest if when.parts else "" for when in whens]
            if not self._add_kind(rests):
                self._add_unknown(rests, line)
        return True

    def _is_time(self, when: When) -> bool:
        return set(when.parts) <= self.open_roles

    def _add_days(self, texts: list[str]) -> bool:
        """`1` to `31`, or `Flow01` and so on. A few plain numbers are stations, unless a month spans them."""
        matches = [match for text in texts if (match := _NUMBERED.fullmatch(text))]
        if "day" not in self.open_roles or len(matches) < 2:
            return False
        prefix = matches[len(matches) // 2][1]
        numbers = [match[2] for match in matches if match[1] == prefix]
        variable = self.names.meaning(prefix) if prefix else None
        counted = list(map(int, numbers)) == list(range(1, len(numbers) + 1))
        padded = (
            numbers[0] == "01"
            and bool(variable or self.names.default_variable)
            and "station" not in self.open_roles
        )
        whole = _FEWEST_DAYS <= len(numbers) <= 31 and (
            variable or key(prefix) in ("", "d", "day", "value", "tgl")
        )
        if not (counted and (padded or whole)):
            return False
        matched = {match[0]: match[2] for match in matches if match[1] == prefix}
        self.found["day"] = [matched.get(text, "") for text in texts]
        if variable and "variable" in self.open_roles:
            self.found["variable"] = [prefix] * len(texts)
        return True

    def _add_kind(self, texts: list[str]) -> bool:
        filled = [text for text in texts if text]
        fits = {
            "variable": any(len(text) > 1 and self.names.meaning(text) for text in filled),
            "unit": 2 * sum(len(text) > 1 and is_unit(text) for text in filled) > len(filled),
            "depth": all(layer_depth_m(text) >= 0 for text in filled) and len(set(filled)) > 1,
        }
        for role in (role for role in fits if fits[role] and role in self.open_roles - set(self.found)):
            self.found[role] = texts
            return True
        return fits["unit"]

    def _add_unknown(self, texts: list[str], line: Line) -> None:
        if len(set(filter(None, texts))) == 1 and (line.over or "station" not in self.open_roles):
            self.titles.append(max(texts))
        elif any(when_in(text).rest or when_in(text).parts for text in texts):
            self._places.append(texts)

    def stations(self) -> list[str]:
        """The lines of names joined, as a river and a point on it are, but for those that add nothing."""
        places = [list(map(station_in, texts)) for texts in self._places]
        places = [
            texts for texts in places if not all(len(re.findall(r"\d", text)) > 4 for text in texts)
        ] or places
        distinct = len(set(zip(*places, strict=True)))
        if len(places) > 1 and all(map(_ORDINAL.fullmatch, places[-1])):
            return [" ".join(parts).strip() for parts in zip(*places, strict=True)]
        self.titles += [texts[0] for texts in places[:-1] if len(set(texts)) == 1]
        for texts in places[::-1] if distinct == 1 else places:
            if len(set(texts)) == distinct:
                return texts
        varying = [texts for texts in places if len(set(texts)) > 1]
        return [" ".join(filter(None, parts)) for parts in zip(*varying, strict=True)]

    def times(self) -> dict[str, list[str]]:
        """Where only some columns have a whole date, the others are put together here."""
        times = {role: texts for role, texts in self.found.items() if role in vars(When())}
        if "date" in times and "month" in times:
            blank = [""] * len(times["date"])
            years = {year for date in times["date"] for year in re.findall(r"\d{4}", date)}
            usual = years.pop() if len(years) == 1 else ""
            parts = zip(
                times["date"], *(times.pop(role, blank) for role in ("day", "month", "year")), strict=True
            )
            times["date"] = [
                date or (month and f"{day} {month} {year or usual}".strip())
                for date, day, month, year in parts
            ]
        return times
