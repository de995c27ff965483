"""The forms of file that the reader knows, and opening a file of any of them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from aliran.reading.forms import delimited, excel, hydrolab, levelogger, limits, markup, zrxp
from aliran.reading.forms.sheet import Sheet
from aliran.reading.notes import Log
from aliran.reading.options import ReadOptions


class Form(NamedTuple):
    suffixes: str
    """Of the files that are taken from a folder."""
    fits: Callable[[bytes], bool]
    read: Callable[[bytes, ReadOptions, Log], Iterable[Sheet]]


# The last that fits a file's content reads it, whatever the file's name.
FORMS = (
    Form(".csv .tsv .tab .txt .dat .rdb .noos", lambda data: True, delimited.read_text),
    Form("", hydrolab.is_hydrolab, hydrolab.read_hydrolab),
    Form(".lev .mon", levelogger.is_lev, levelogger.read_lev),
    Form(".xle", levelogger.is_xle, levelogger.read_xle),
    Form(".zrx .zrxp", zrxp.is_zrxp, zrxp.read_zrxp),
    Form("", markup.is_markup, markup.read_markup),
    Form(".xlsx .xlsm .xls", excel.is_workbook, excel.read_workbook),
)
SUFFIXES = [suffix for form in FORMS for suffix in form.suffixes.split()]


def open_sheets(path: Path, options: ReadOptions, log: Log) -> Iterator[Sheet]:
    try:
        limits.refuse_above(limits.FILE_BYTES, path.stat().st_size, "bytes", log)
        with path.open("rb") as stream:
            # A pipe has no size to check beforehand.
            data = stream.read() if path.is_file() else stream.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise log.error(f"{path} cannot be opened ({error.strerror}). Check the path.") from None
    limits.refuse_above(limits.FILE_BYTES, len(data), "bytes or more", log)
    form = next(form for form in reversed(FORMS) if form.fits(data))
    return (replace(sheet, file_stem=path.stem) for sheet in form.read(data, options, log))
