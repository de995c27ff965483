"""What each reach flows into, by a file's own columns."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from aliran import reading
from aliran.geography.columns import Columns, as_name
from aliran.geography.headers import NAMING
from aliran.table_files import key_of

Below = dict[str, list[str]]

_ARMS = re.compile(r"[;|]")
_NOTHING = {"", "0", "na", "n_per_a", "nan", "null", "none", "outlet", "sea", "mouth", "end", "laut", "muara"}


def has_links(columns: Columns) -> bool:
    return _has_nodes(columns) or bool(_downstream_header(columns))


def _has_nodes(columns: Columns) -> bool:
    """NHDPlus has both, and only its nodes tell of splits. A column that the user named comes first."""
    header = _downstream_header(columns)
    if header and columns.meanings[header].rank < 0:
        return False
    ends = [columns.header("from_node"), columns.header("to_node")]
    if header and any(columns.meanings[end].assumed for end in ends if end):
        return False
    # A GIS may make these columns and leave them at 0.
    return all(ends) and columns.names(ends[0]) != columns.names(ends[1])


def _downstream_header(columns: Columns) -> str:
    # Beside no column of the nodes above, `to` names a reach.
    lone = [] if columns.header("from_node") else columns.headers("to_node")
    return next(iter(columns.headers("downstream") or lone), "")


def referred_header(columns: Columns, candidates: list[str]) -> str:
    """Of these columns, the one whose names the downstream column uses most. Empty if that is not used."""
    if not candidates or _has_nodes(columns) or not (header := _downstream_header(columns)):
        return ""
    wanted = {as_name(arm) for cell in columns.names(header).values() for arm in _ARMS.split(cell)} - {""}
    return max(candidates, key=lambda each: len(wanted & {*columns.names(each).values()}))


def links_from_columns(columns: Columns, names: Mapping[int, str]) -> Below:
    """`names` has the reach of each row that counts. Rows of one reach add up."""
    below: Below = {name: [] for name in names.values()}
    for row, arms in (_by_nodes if _has_nodes(columns) else _by_downstream)(columns, names):
        below[names[row]] = sorted({*below[names[row]], *arms})
    return below


def _by_nodes(columns: Columns, names: Mapping[int, str]) -> Iterable[tuple[int, list[str]]]:
    headers = [columns.header("from_node"), columns.header("to_node")]
    tops, bottoms = (columns.names(columns.use(header).name) for header in headers)
    nodes, leaving = reading.Stations(None), defaultdict(list)
    for row, name in names.items():
        if tops[row]:
            leaving[nodes.match(tops[row])].append(name)
    return [(row, leaving[nodes.match(bottoms[row])]) for row in names]


def _by_downstream(columns: Columns, names: Mapping[int, str]) -> Iterable[tuple[int, list[str]]]:
    if not (header := _downstream_header(columns)):
        return
    cells = columns.names(columns.use(header).name)
    own = columns.names(referred) if (referred := referred_header(columns, columns.headers(*NAMING))) else {}
    reach_of = {own[row]: name for row, name in names.items() if own.get(row)}
    spelled, leaving = reading.Stations(reach_of), []

    def reach(text: str) -> str:
        text = as_name(text)
        return reach_of.get(text) or reach_of.get(spelled.match(text), "")

    for row, name in names.items():
        arms = [cells[row]] if reach(cells[row]) else _ARMS.split(cells[row])
        if len(arms) == 1 and not reach(arms[0]) and all(map(reach, arms[0].split(","))):
            arms = arms[0].split(",")
        for arm in (arm.strip() for arm in arms if not reach(arm) and not _is_nothing(arm)):
            if not columns.meanings[header].published:
                near = "".join(f" Did you mean {one}?" for one in get_close_matches(arm, reach_of, 1))
                raise columns.log.error(
                    f"{name} flows into {arm}, which is not among the reaches.{near} "
                    f"Add that reach, correct the name, or leave {header} empty to make an outlet.",
                    row,
                )
            leaving.append(name)
        yield row, [reach(arm) for arm in arms if reach(arm)]
    columns.log.on(leaving, "data", "leaves_file")


def _is_nothing(text: str) -> bool:
    return key_of(text) in _NOTHING or bool(re.fullmatch(r"-\d+", text.strip()))
