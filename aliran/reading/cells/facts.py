"""What the lines above a table state: `Location: Bath`, `Time Zone,(UTC)`, `All times are in GMT+7`."""

import re

from aliran.reading.cells.names import Names
from aliran.reading.cells.zones import zone_in
from aliran.reading.vocabulary import key

_FACT = re.compile(r"[#\s]*([^:=\t]{2,40}?)\s*[:=\t][\s:=]*([^\t]*).*")
_LABEL = re.compile(r"[^:=\t]{2,40}:")
_OF_TIMES = re.compile(r"\b(?:times|timestamps|time is|waktu dalam|horas en)\b(.{1,60})", re.IGNORECASE)


def stated_facts(titles: list[str], names: Names) -> dict[str, str]:
    """By role. A label that stands alone has its value on the next line, unless that is a label too."""
    facts = {}
    for title, following in zip(titles, [*titles[1:], ""], strict=False):
        if _LABEL.fullmatch(title) and not re.search(r"[:=\t]", following) and not names.meaning(following):
            title += following
        if (fact := _FACT.fullmatch(title)) and (role := names.role(fact[1])) and key(fact[2]):
            facts[role.name] = fact[2]
        elif (said := _OF_TIMES.search(title)) and (zone := zone_in(said[1])):
            facts.setdefault("zone", zone)
    return facts
