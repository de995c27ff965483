"""What a typed label says among other words: `Periode I (Maret 2023)`, `A-01 (Kelas II)`, `Baku Mutu Air`."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from aliran.reading.cells.names import Names, Role
from aliran.reading.cells.texts import Cells
from aliran.reading.cells.timestamps import scan_timestamps
from aliran.reading.vocabulary import leading, month_number, split_brackets, terms, without, words

_ORDINAL = r"(?:ke[- ]?)?(?:[IVX]{1,4}|\d\d?(?![\d/.-]))(?!\w)"
_ROUND = re.compile(
    rf"\b(?:periode?|tahap|triwulan|tw|semester|pemantauan|sampling|round|quarter|campaña)[ .-]*{_ORDINAL}"
    r"|\bmusim \w+",
    re.IGNORECASE,
)
_CLASS = re.compile(r"[ ,-]*\(?\b(?:kelas|kls\.?|class) ?(?:[IV]{1,3}|[1-4])\b\)?$", re.IGNORECASE)
_REGULATION = re.compile(
    r"\b(?:PP(?:RI)?|Per(?:gub|da|men\w*|wali?|bup|aturan)|Kep(?:men\w*|gub|utusan)|SNI)\b"
    r"[^\t\d]{0,60}\d[\d.-]{0,12} ?(?:[/:]|tahun|thn?\.?)? ?(?:19|20)\d\d",
    re.IGNORECASE,
)
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_NUMERIC_DATE = re.compile(r"(?<![\w/.-])(?:\d{4}-\d\d-\d\d|\d\d?[/.-]\d\d?[/.-]\d{4})(?![^\WT]|[/.-]\d)")
_NAMED_MONTH = re.compile(
    r"(?:(?:^|[(,:\t]|\b(?:tanggal|tgl\.?|date|on) )\s*(?P<day>\d\d?)[ -])?"
    r"(?<![^\W\d_])(?P<name>[^\W\d_]{3,10})(?![^\W\d_])"
    r"\.?(?:[ ,_-]*(?:tahun |de )?(?P<year>(?:19|20)\d\d)|[-'’](?P<short>\d\d))?(?!\d)",
    re.IGNORECASE,
)
_NUMBERING = re.compile(
    r"^(?:(?:tabel|table|tabla) )?(?:\d[\d.]*[.)]?|[A-Z][.)]|[IVX]+[.)]) +", re.IGNORECASE
)
_CLOCK = re.compile(r"(?:(?:jam|pukul) )?(\d\d?[:.]\d\d(?::\d\d)?(?: ?[a-z]{2,4})?)", re.IGNORECASE)
_FILLERS = frozenset(
    {"bulan", "tahun", "tanggal", "tgl", "periode", "month", "year", "hasil", "uji", "sampling"}
)


@dataclass(frozen=True)
class When:
    """The parts of a time that a label gives, named as their roles."""

    date: str = ""
    year: str = ""
    month: str = ""
    day: str = ""
    time: str = ""
    rest: str = ""
    """Its other words, such as a station's name."""

    @property
    def parts(self) -> dict[str, str]:
        return {role: text for role, text in vars(self).items() if text and role != "rest"}


@lru_cache(maxsize=4096)
def when_in(label: str) -> When:
    """A label that names several times, as `Feb-Mar` does, gives none."""
    if any(map(str.isdigit, label)) and scan_timestamps(Cells.of([label])).dated[0]:
        return When(date=label)
    if clock := _CLOCK.fullmatch(label):
        return When(time=clock[1])
    text = _ROUND.sub(" ", _REGULATION.sub(" ", label[:500]))
    found = [(match, When(date=match[0])) for match in _NUMERIC_DATE.finditer(text)]
    found += [(match, _named(match)) for match in _NAMED_MONTH.finditer(text) if month_number(match["name"])]
    found = found or [(match, When(year=match[0])) for match in _YEAR.finditer(text)]
    if len(found) != 1:
        return When(rest=_rest(text))
    match, when = found[0]
    return replace(when, rest=_rest(f"{text[: match.start()]} {text[match.end() :]}"))


def _named(match: re.Match[str]) -> When:
    day = match["day"] or ""
    if match["year"]:
        return When(date=f"{day} {match['name']} {match['year']}".strip())
    if match["short"]:
        return When(date=f"{day}-{match['name']}-{match['short']}".strip("-"))
    return When(month=match["name"], day=day)


def _rest(text: str) -> str:
    text = " ".join(re.sub(r"\(\s*\)|\(\s*$", " ", text).split())
    text = (text if "(" in text else text.replace(")", "")).strip(" ,:;/_-")
    return text if without(words(text), _FILLERS) else ""


def years_in(texts: list[str]) -> set[str]:
    """But for those of cited regulations. A year by itself counts before that of a date, as of printing."""
    text = _REGULATION.sub(" ", "\t".join(texts))
    return set(_YEAR.findall(_NUMERIC_DATE.sub(" ", text)) or _YEAR.findall(text))


def is_round(label: str) -> bool:
    """As `Periode II` is, which says nothing of when."""
    return bool(_ROUND.fullmatch(label))


def station_in(label: str) -> str:
    """Without the class of water that a sheet may add."""
    return _CLASS.sub("", label) or label


def without_numbering(title: str) -> str:
    """Without a leading `2.` or `Tabel 4.1`."""
    return _NUMBERING.sub("", title)


def is_standard(label: str) -> bool:
    """Whether it heads the limits that the values are judged by."""
    outside = split_brackets(label[:200])[0]
    return bool(leading(words(outside), terms("standard")) or _REGULATION.match(outside))


def heading_role(heading: str, names: Names, position: str = "") -> Role | None:
    if role := names.role(heading, position):
        return role
    return Role("standard", 0) if is_standard(heading) and not names.meaning(heading, position) else None
