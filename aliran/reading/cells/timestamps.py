"""The spellings of a date and a time of day: taken apart into fields, and put on the calendar."""

import datetime
import re
from dataclasses import dataclass

import numpy as np

from aliran.reading.cells.texts import Cells, by_shape, characters, joined
from aliran.reading.notes import Log
from aliran.reading.vocabulary import month_number

_FIRST_YEAR, _LAST_YEAR = 1800, 2100
_DAY_US = 86_400_000_000
_MID_MONTH = 15
_PLACES = {"dmy": ("year", "month", "day"), "mdy": ("year", "day", "month"), "ymd": ("day", "month", "year")}

# The patterns are matched against shapes, in which every digit is a 9.
_NAME = r"(?P<name>[^\W\d_]{3,10})\.?"
_GAP = r"(?:[-/., ]{0,2}| de | of )"
_DAY = r"(?P<day>99?)(?:st|nd|rd|th)?"
_YEAR = r"'?(?P<year>9999|99)"
_CLOCK = (
    r"(?:(?P<morning>上午|午前)|(?P<afternoon>下午|午後))? ?"
    r"(?P<hour>99?)(?:[:.h時时]?(?P<minute>99)(?:[:.分]?(?P<second>99)(?:[.,](?P<fraction>9{1,9}))?)?)?[分秒]?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?)?"
    r" ?\(?(?P<zone>[a-z][a-z_/]*(?: ?[+-]99?(?::?99)?)?|[+-]99?(?::?99)?)?\)?"
)
_DAYS = (
    r"(?P<year>9999)[-/. ](?P<month>99?)[-/. ](?P<day>99?)",
    r"(?P<year>9999)年(?P<month>99?)月(?P<day>99?)日",
    r"(?P<year>9999)(?P<month>99)(?P<day>99)(?P<compact>)",
    r"(?P<either>)(?P<day>99?) ?[-/. ] ?(?P<month>99?) ?[-/. ] ?" + _YEAR,
    _DAY + _GAP + _NAME + _GAP + _YEAR,
    _NAME + _GAP + _DAY + r"[-/., ]{1,2}" + _YEAR,
    r"(?P<year>9999)" + _GAP + _NAME + _GAP + _DAY,
)
_MONTHS = (
    r"(?P<year>9999)(?:[-/]|(?=99))(?P<month>99?)",
    r"(?P<month>99?)[-/](?P<year>9999)",
    _NAME + _GAP + _YEAR,
    r"(?P<year>9999)" + _GAP + _NAME,
)
_WEEKDAY = r"(?:[^\W\d_][\w']{1,9}(?<!9)(?:, ?| | ?/ ?))??"
_BEFORE_CLOCK = r"(?:T|_|,? (?:- |at |pukul |jam )?)"
_PATTERNS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        *(f"'?{_WEEKDAY}{day}(?:{_BEFORE_CLOCK}{'?' * ('compact' in day)}{_CLOCK})?" for day in _DAYS),
        *_MONTHS,
        r"(?P<serial>99999(?:[.,]9+)?)",
    )
]
_UNIX = re.compile(r"(?P<seconds>9{10})(?:999|\.9+)?")
_CLOCK_ALONE = re.compile(_CLOCK, re.IGNORECASE)
_FIELDS = np.dtype(
    [
        ("year", "i2"),
        ("month", "i2"),
        ("day", "i2"),
        ("clock_us", "i8"),
        ("zone", "i4"),
        ("has_day", "?"),
        ("has_clock", "?"),
        ("either_order", "?"),
        ("short_year", "?"),
    ]
)


@dataclass(frozen=True, eq=False)
class Timestamps:
    """The fields of each of a column's distinct texts.

    A text that is no date has month 0, and an impossible time of day is negative. Where `either_order`
    holds, `day`, `month` and `year` are the three numbers as they stand.
    """

    cells: Cells
    fields: np.ndarray
    zone_names: dict[str, int]

    def of_rows(self, field: str) -> np.ndarray:
        return self.fields[field][self.cells.codes]

    @property
    def zones(self) -> Cells:
        return Cells(self.of_rows("zone"), np.array(list(self.zone_names), dtype=object))

    @property
    def dated(self) -> np.ndarray:
        """Which rows look like a date."""
        year = self.fields["year"]
        plausible = self.fields["short_year"] | ((year >= _FIRST_YEAR) & (year <= _LAST_YEAR))
        return (plausible & (self.fields["month"] > 0))[self.cells.codes]


def scan_timestamps(cells: Cells, *, clocks: bool = False, since_1904: bool = False) -> Timestamps:
    """With `clocks`, a time of day needs no date before it. `since_1904` is a workbook's count of days."""
    stamps = Timestamps(cells, np.zeros(len(cells.texts), _FIELDS), {"": 0})
    patterns = [_CLOCK_ALONE, *_PATTERNS] if clocks else _PATTERNS
    for shape, members in by_shape(cells.texts):
        matches = (pattern.fullmatch(shape) for pattern in patterns if "9" in shape and len(shape) < 80)
        moments = _unix_times(cells.texts[members]) if _UNIX.fullmatch(shape) and not clocks else None
        if moments is not None:
            stamps.fields[members] = _from_moments(moments, has_clock=True)
            stamps.fields["zone"][members] = stamps.zone_names.setdefault("UTC", len(stamps.zone_names))
        elif (match := next(filter(None, matches), None)) and "serial" in match.groupdict():
            stamps.fields[members] = _from_serial(cells.texts[members], since_1904)
        elif match:
            stamps.fields[members] = _read(match, characters(cells.texts[members]), stamps.zone_names)
    return stamps


def _unix_times(texts: np.ndarray) -> np.ndarray | None:
    """Seconds or milliseconds since 1970; None where most of the ten digits read as 2024032514 does."""
    seconds = joined(characters(texts)[:, :10]).astype(np.int64)
    month, day, hour = seconds // 10**4 % 100, seconds // 100 % 100, seconds % 100
    calendar = (seconds >= _FIRST_YEAR * 10**6) & (month <= 12) & (day <= 31) & (hour <= 24)
    future = seconds > (np.datetime64("today") + 366).astype("datetime64[s]").astype(np.int64)
    if (future | (calendar & (month * day > 0))).mean() > 0.5 or seconds.min() < 10**9:
        return None
    return seconds.astype("datetime64[s]")


def _read(match: re.Match[str], matrix: np.ndarray, zone_names: dict[str, int]) -> np.ndarray:
    found = {name: text for name, text in match.groupdict().items() if text is not None}

    def text(name: str) -> np.ndarray:
        return matrix[:, slice(*match.span(name))]

    def number(name: str) -> np.ndarray:
        if name not in found:
            return np.zeros(len(matrix), np.int64)
        return (text(name) - ord("0")) @ 10 ** np.arange(len(found[name]))[::-1]

    fields = np.zeros(len(matrix), _FIELDS)
    fields["year"], fields["day"] = number("year"), number("day")
    fields["month"] = month_number(found["name"]) if "name" in found else number("month")
    fields["has_day"], fields["has_clock"] = "day" in found, "hour" in found
    fields["either_order"], fields["short_year"] = "either" in found, found.get("year") == "99"
    fraction_us = number("fraction") * 10**6 // 10 ** len(found.get("fraction", ""))
    half = "a" if "morning" in found else "p" if "afternoon" in found else found.get("half")
    fields["clock_us"] = _clock_us(number("hour"), number("minute"), number("second"), fraction_us, half)
    if "zone" in found:
        spelled = joined(text("zone"))
        uniform = (spelled == spelled[0]).all()
        names, which = (spelled[:1], 0) if uniform else np.unique(spelled, return_inverse=True)
        codes = [zone_names.setdefault(name.decode(), len(zone_names)) for name in names]
        fields["zone"] = np.array(codes)[which]
    return fields


def _clock_us(
    hour: np.ndarray, minute: np.ndarray, second: np.ndarray, fraction_us: np.ndarray, half: str | None
) -> np.ndarray:
    if half:
        afternoon = half in "pP"
        hour = np.where(hour <= 12, hour % 12 + 12 * afternoon, hour if afternoon else 99)
    clock = ((hour * 60 + minute) * 60 + second) * 10**6 + fraction_us
    return np.where((minute < 60) & (second < 60) & (clock <= _DAY_US), clock, -1)


def _from_serial(texts: np.ndarray, since_1904: bool) -> np.ndarray:
    """A spreadsheet's count of days, to the nearest second."""
    days = np.char.replace(joined(characters(texts)), b",", b".").astype(float)
    day_zero = np.datetime64("1904-01-01" if since_1904 else "1899-12-30", "s")
    return _from_moments(day_zero + np.round(days * 86400).astype("timedelta64[s]"), days % 1 > 0)


def _from_moments(moment: np.ndarray, has_clock: np.ndarray | bool) -> np.ndarray:
    day, month = moment.astype("datetime64[D]"), moment.astype("datetime64[M]")
    fields = np.zeros(len(moment), _FIELDS)
    fields["year"], fields["month"] = 1970 + month.astype(int) // 12, month.astype(int) % 12 + 1
    fields["day"], fields["clock_us"] = (day - month).astype(int) + 1, (moment - day).astype(int) * 10**6
    fields["has_day"], fields["has_clock"] = True, has_clock
    return fields


def calendar_days(
    stamps: Timestamps, rows: np.ndarray, log: Log, *, order: str | None, usual_order: str = ""
) -> np.ndarray:
    """Each row's day, NaT where it has none. `usual_order` serves where the dates leave the order open."""
    fields, codes = stamps.fields, stamps.cells.codes
    days = _days(fields, "dmy")
    if (either := fields["either_order"]).any():
        readings = {name: np.where(either, _days(fields, name), np.datetime64("NaT")) for name in _PLACES}
        days = np.where(
            either, readings[order or _find_order(readings, stamps, usual_order, rows, log)], days
        )
    return days[codes]


def _days(fields: np.ndarray, order: str) -> np.ndarray:
    year, month, day = (fields[place].astype(np.int64) for place in _PLACES[order])
    latest = datetime.date.today().year + 1
    year = np.where(fields["short_year"], latest - (latest - year) % 100, year)
    day = np.where(fields["has_day"], day, _MID_MONTH)
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1).astype("timedelta64[D]")
    valid = (year >= _FIRST_YEAR) & (year <= _LAST_YEAR) & (month >= 1) & (month <= 12)
    return np.where(valid & (days.astype("datetime64[M]") == months), days, np.datetime64("NaT"))


def _find_order(
    readings: dict[str, np.ndarray], stamps: Timestamps, usual: str, rows: np.ndarray, log: Log
) -> str:
    def first_row(texts: np.ndarray) -> tuple[str, int]:
        at = texts[stamps.cells.codes].argmax()
        return stamps.cells.at(at), rows[at]

    dmy, mdy, ymd = (~np.isnat(readings[order]) for order in _PLACES)
    if usual == "ymd":
        if ymd.any():
            return usual
        usual = ""
    only_dmy, only_mdy = dmy & ~mdy, mdy & ~dmy
    setting = log.setting("date_order")
    if only_dmy.any() and only_mdy.any():
        (one, row), (other, other_row) = first_row(only_dmy), first_row(only_mdy)
        raise log.error(
            f"{one!r} has the day first, but {other!r} in row {other_row} has the month first. Correct the "
            f"dates. Or set {setting} to dmy or mdy, and those that do not fit are skipped.",
            row,
        )
    order = "dmy" if only_dmy.any() else "mdy" if only_mdy.any() else usual
    if not order and (differing := dmy & mdy & (readings["dmy"] != readings["mdy"])).any():
        text, row = first_row(differing)
        raise log.error(
            f"{text!r} is ambiguous: every date in the column fits both day-first and month-first. "
            f"Set {setting} to dmy or mdy.",
            row,
        )
    order = order or "dmy"
    # 24-03-05 to 24-03-28 is more likely three weeks than twenty-three years.
    if ymd.any() and ymd[dmy | mdy].all() and not usual:
        chosen = readings[order][dmy | mdy]
        if not chosen.size or np.ptp(readings["ymd"][ymd]) < np.ptp(chosen):
            text, row = first_row(ymd)
            raise log.error(
                f"{text!r} is ambiguous: the year may be first or last. Set {setting} to ymd or {order}.", row
            )
    return order
