"""Files to observations: the one way in, for `aliran read` and for a run."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from aliran.errors import InputError
from aliran.reading.cells.names import Names
from aliran.reading.cells.stations import Stations
from aliran.reading.cells.texts import Cells
from aliran.reading.cells.zones import SETTING, users_zone
from aliran.reading.forms.opening import open_sheets
from aliran.reading.layouts.splitting import find_blocks
from aliran.reading.notes import Log, NoObservations, ReaderNote, quoted
from aliran.reading.options import NO_OPTIONS, ReadOptions, setting
from aliran.reading.records import BlockValues, Request, read_block
from aliran.reading.screening.duplicates import resolve_duplicates
from aliran.reading.vocabulary import standard_variables

_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".dat", ".rdb", ".noos", ".xlsx", ".xlsm", ".xls")


@dataclass(frozen=True, eq=False)
class Observations:
    table: pd.DataFrame
    """time, station, variable, value, unit, flag, file, row: sorted, and with no time twice in a series.
    Times are in UTC, or naive if neither the files nor the caller gave a zone."""
    notes: tuple[ReaderNote, ...]


def read_observations(
    paths: Path | str | Iterable[Path | str],
    options: ReadOptions = NO_OPTIONS,
    *,
    timezone: str | None = None,
    stations: Iterable[str] | None = None,
    variables: Iterable[str] | None = None,
) -> Observations:
    """Reads a file, a folder or a list of them.

    `timezone` is for the stamps that carry none. With `stations`, only those are kept, under those names.
    With `variables`, only those are kept; one that the vocabulary lacks is a substance in mg/L.
    An ambiguous file, or nothing left, is an InputError.
    """
    request = Request(options, Names(options, variables), Stations(stations), users_zone(timezone))
    notes: list[ReaderNote] = []
    named = [Path(paths)] if isinstance(paths, Path | str) else [Path(path) for path in paths]
    groups = [_files_in(path, notes) if path.is_dir() else [path] for path in named]
    names = [file.name for files in groups for file in files]
    parts: list[BlockValues] = []
    for files in groups:
        logs = [Log(file.name if names.count(file.name) == 1 else str(file), notes) for file in files]
        parts += _read_files(files, logs, request)
    request.names.refuse_unmet()
    parts = [part for part in parts if len(part.numbers)]
    if not parts:
        raise _nothing_left(named, request, notes)
    in_utc = parts[0].in_utc
    table = _tidy(resolve_duplicates(_join(parts), notes, in_utc), in_utc, request.names)
    return Observations(table, tuple(dict.fromkeys(notes)))


def _files_in(folder: Path, notes: list[ReaderNote]) -> list[Path]:
    try:
        found = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$")))
    except OSError as error:
        raise InputError(f"{folder} cannot be opened ({error.strerror}). Check the path.") from None
    files = [path for path in found if path.suffix.lower() in _SUFFIXES and path.is_file()]
    if not files:
        raise InputError(
            f"{folder} holds no file that ends in {', '.join(_SUFFIXES)}. Name the files themselves."
        )
    if others := [path.name for path in found if path not in files]:
        Log(folder.name, notes).add(
            "skipped", f"skipped subfolders and other kinds of file: {quoted(others)}"
        )
    return files


def _read_files(files: list[Path], logs: list[Log], request: Request) -> list[BlockValues]:
    """A file or a sheet without observations, such as a page of remarks, is an error only if all are."""
    parts: list[BlockValues] = []
    refusals: list[NoObservations] = []

    @contextmanager
    def passed_over(notes: list[ReaderNote]) -> Iterator[None]:
        try:
            yield
        except NoObservations as refusal:
            refusals.append(refusal)
            notes.append(ReaderNote("skipped", f"Skipped {refusal}".removesuffix(".")))

    for file, log in zip(files, logs, strict=True):
        with passed_over(log.notes):
            for grid in open_sheets(file, request.options, log):
                with passed_over(log.notes):
                    for table in find_blocks(grid, request.names):
                        with passed_over(log.notes):
                            parts += [read_block(table, request, file.stem)] if table.rows.size else []
    if refusals and not parts:
        raise refusals[0]
    return parts


def _nothing_left(paths: list[Path], request: Request, notes: list[ReaderNote]) -> InputError:
    place, stations = ", ".join(map(str, paths)) or "observations.path", request.stations
    if stations.strangers and not stations.met:
        return InputError(
            f"{place}: none of its stations ({quoted(stations.strangers, 20)}) is among the scenario's "
            f"({quoted(stations.names.values(), 20)}). Give them the same names, or set {setting('station')} "
            "for a file that names none."
        )
    reasons = [str(note) for note in notes if note.kind == "skipped"][:6]
    if reasons and not set(standard_variables()) <= set(request.names.wanted):
        reasons.append(f"The scenario takes {', '.join(dict.fromkeys(request.names.wanted))}.")
    return InputError(
        " ".join(
            [f"{place}: no observation could be read.", *(reasons or ["It needs values below its header."])]
        )
    )


def _join(parts: list[BlockValues]) -> pd.DataFrame:
    zoned = {part.in_utc: part.file for part in parts}
    if len(zoned) > 1:
        raise InputError(
            f"{zoned[False]}: its times have no zone, while those of {zoned[True]} do. Set {SETTING}."
        )
    texts = {
        "station": [part.station for part in parts],
        "variable": [part.variable for part in parts],
        "file": [Cells.constant(part.file, len(part.numbers)) for part in parts],
    }
    records = pd.concat([part.numbers for part in parts], ignore_index=True)
    for name, cells in zip(texts, map(Cells.stack, texts.values()), strict=True):
        records[name] = pd.Categorical.from_codes(cells.codes, cells.texts).reorder_categories(
            sorted(cells.texts)
        )
    return records


def _tidy(records: pd.DataFrame, in_utc: bool, names: Names) -> pd.DataFrame:
    def spelled(texts: Iterable[str], codes: pd.Series) -> pd.Index:
        return pd.Index(list(texts), dtype=str).take(codes.to_numpy())

    station, variable, file = (records[name].cat for name in ("station", "variable", "file"))
    units = (names.variables[name].unit if name else "" for name in variable.categories)
    columns = {
        "time": records["time"].dt.tz_localize("UTC") if in_utc else records["time"],
        "station": spelled(station.categories, station.codes),
        "variable": spelled(variable.categories, variable.codes),
        "value": records["value"],
        "unit": spelled(units, variable.codes),
        "flag": spelled(["<", "", ">"], records["sign"] + 1),
        "file": spelled(file.categories, file.codes),
        "row": records["row"],
    }
    return pd.DataFrame(columns)
