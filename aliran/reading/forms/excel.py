"""The sheets of an Excel workbook as text cells."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from aliran.errors import InputError
from aliran.reading.forms import limits
from aliran.reading.forms.sheet import Sheet, sheet_of
from aliran.reading.notes import Log, quoted
from aliran.reading.options import ReadOptions
from aliran.reading.wording import say

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>(?!</c>)""")
_XLSX_1904 = re.compile(rb"""\sdate1904=["'](?:1|true)""")
# The record Date1904 with the value 1, and the head of the record that always follows it.
_XLS_1904 = b"\x22\x00\x02\x00\x01\x00\x0e\x00\x02\x00"
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(data: bytes, options: ReadOptions, log: Log) -> Iterator[Sheet]:
    """The named sheet, or else each visible one."""
    with _damage_reported(log):
        if data.startswith(_ZIP):
            _refuse_oversize(zipfile.ZipFile(io.BytesIO(data)), log)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        since_1904 = _counts_from_1904(data)
    for name in _choose_sheets(book, options.sheet, log):
        sheet_log = log
        if len(book.sheet_names) > 1:
            sheet_log = replace(log, file=say("sheet", file=log.file, sheet=name))
        with _damage_reported(log):
            rows = _rows(book.get_sheet_by_name(name))
        sheet = sheet_of(([_text(value) for value in row] for row in rows), sheet_log, name=name)
        yield replace(sheet, since_1904=since_1904)


def _counts_from_1904(data: bytes) -> bool:
    if not data.startswith(_ZIP):
        return _XLS_1904 in data
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = (name for name in archive.namelist() if name.endswith("workbook.xml"))
    return any(_XLSX_1904.search(archive.read(name)) for name in parts)


@contextmanager
def _damage_reported(log: Log) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine is not an Exception.
        raise log.error(
            f"the workbook is damaged or has a password ({error}). Open it and save it again as xlsx or CSV."
        ) from None


def _refuse_oversize(archive: zipfile.ZipFile, log: Log) -> None:
    """Calamine holds the whole rectangle up to the farthest cell, so one stray cell could exhaust memory."""
    parts = archive.infolist()
    limits.refuse_above(
        limits.UNPACKED_BYTES, sum(part.file_size for part in parts), "bytes when unpacked", log
    )
    if not any(part.filename.endswith("workbook.xml") for part in parts):
        raise log.no_observations("archive")
    for part in parts:
        rows = columns = 0
        with archive.open(part) as stream:
            tail = b""
            while chunk := stream.read(1 << 22):
                if cells := _FILLED_CELL.findall(tail + chunk):
                    letters, numbers = map(set, zip(*cells, strict=True))
                    rows, columns = max(rows, *map(int, numbers)), max(columns, *map(_column_number, letters))
                tail = chunk[-200:]
                limits.refuse_above(
                    limits.WORKBOOK_CELLS, rows * columns, "cells up to its farthest one", log
                )


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def _choose_sheets(book: CalamineWorkbook, wanted: str | None, log: Log) -> list[str]:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is None:
        if hidden := [sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible]:
            log.on_file("skipped", "hidden_sheets", names=quoted(hidden))
        return [sheet.name for sheet in sheets if sheet.name not in hidden]
    if named := [
        sheet.name for sheet in sheets if sheet.name.strip().casefold() == wanted.strip().casefold()
    ]:
        return named
    raise log.error(
        f"it has no sheet {wanted!r}. Set {log.setting('sheet')} to one of {quoted(book.sheet_names, 20)}."
    )


def _rows(sheet: CalamineSheet) -> list[list]:
    """A cell merged down several rows stands in each of them."""
    rows = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        if top < len(rows) and left < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    return rows


def _text(value: object) -> str:
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A fourth decimal shows that the point is no thousands mark.
        return text + "0" if _LIKE_THOUSANDS.fullmatch(text) else text
    if isinstance(value, datetime.datetime) and abs(value.microsecond - 500_000) > 490_000:
        # Stamps that a formula has added up drift a little off the second.
        return str((value + datetime.timedelta(seconds=0.5)).replace(microsecond=0))
    if isinstance(value, datetime.timedelta):
        minutes, second = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{second:02}"
    return str(value)
