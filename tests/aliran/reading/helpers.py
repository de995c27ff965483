"""Small files for the reader's tests, and what was read from them in a form that is easy to write down."""

import datetime
import re

import openpyxl

from aliran.reading import ReadOptions, read_observations

_ARGUMENTS = ("timezone", "stations", "variables", "substances")


def read(folder, content, name="sheet.csv", **settings):
    path = folder / name
    if isinstance(content, dict):
        write_workbook(path, content)
    else:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    arguments = {key: settings.pop(key) for key in _ARGUMENTS if key in settings}
    return read_observations(path, ReadOptions(**settings), **arguments)


def write_workbook(path, sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(path)


def lines(observations):
    """`2024-03-25 08:30 Jagir bod <2` for each row, with a Z after a time in UTC."""
    return [
        f"{row.time:%Y-%m-%d %H:%M}{'Z' * bool(row.time.tz)} "
        f"{row.station} {row.variable} {row.flag}{row.value:g}"
        for row in observations.table.itertuples()
    ]


def values(observations):
    return observations.table["value"].tolist()


def times(observations):
    return [f"{time:%Y-%m-%d %H:%M}" for time in observations.table["time"]]


def note(observations, words):
    """The one note that has these words."""
    (found,) = [note for note in observations.notes if words in note.message]
    return found


def column(heading, *cells, separator=";"):
    """A file with these cells under this heading, on one day after another."""
    days = (datetime.date(2024, 3, 1) + datetime.timedelta(days) for days in range(len(cells)))
    rows = [
        ("date", "station", heading),
        *((str(day), "A", cell) for day, cell in zip(days, cells, strict=True)),
    ]
    return "".join(separator.join(row) + "\n" for row in rows)


def dated(*stamps):
    return "date;station;bod\n" + "".join(f"{stamp};A;{at + 1}\n" for at, stamp in enumerate(stamps))


def remedies(message):
    """The settings that a message offers with a value, each as arguments for `read`."""
    offered = re.findall(r"observations\.(columns|keep)\.(.+?) \(--\w+ .+?=\.\.\.\) to '(.*?)'", message)
    return [{group: {name: value}} for group, name, value in offered]
