"""Seeded sheets as agencies type them: each reads back the same, or stops with a remedy that works."""

import csv
import datetime
import io
import random
from itertools import product

import pytest
from openpyxl.utils import get_column_letter

from aliran.errors import InputError
from aliran.reading import ReadOptions, read_observations
from tests.aliran.reading.helpers import read, remedies, write_workbook
from tests.aliran.reading.test_properties import MONTHS, damage

STATIONS = [
    ["A-01", "A-02", "A-03", "A-10"],
    ["Hulu", "Tengah", "Hilir", "Jembatan Merah"],
    ["Titik 1", "Titik 2", "ST 12", "C"],
]
VARIABLES = {
    "bod": "BOD₅",
    "cod": "COD",
    "dissolved_oxygen": "Oksigen terlarut (DO)",
    "tss": "Residu Tersuspensi",
}
LIMITS = ["Baku Mutu", "BM", "Baku Mutu Air Kelas II", "Kelas II", "Kadar Maksimum", "PP 22/2021"]
DATES = [
    lambda time: MONTHS[time.month - 1],
    lambda time: MONTHS[time.month - 1][:3].upper(),
    lambda time: f"{MONTHS[time.month - 1]} {time.year}",
    lambda time: f"{time:%b-%y}",
    lambda time: f"{time:%d/%m/%Y}",
    lambda time: f"15 {MONTHS[time.month - 1]}",
    lambda time: f"Periode {time.month} ({MONTHS[time.month - 1]})",
]


def draw_survey(rng):
    """A value for each time, station and variable; None where none was taken."""
    year = rng.randint(2005, 2024)
    times = [
        datetime.datetime(year, month, 15) for month in sorted(rng.sample(range(1, 13), rng.randint(2, 4)))
    ]
    axes = (
        times,
        rng.sample(rng.choice(STATIONS), rng.randint(2, 4)),
        rng.sample(list(VARIABLES), rng.randint(2, 4)),
    )
    survey = {key: rng.randint(1, 1500) / 100 if rng.random() < 0.9 else None for key in product(*axes)}
    return survey, dict(zip(("time", "station", "variable"), axes, strict=True))


def cross_table(survey, axes, rng):
    """Rows and merged cells: one axis down the side, the others across the top or in blocks' titles."""
    side = rng.choice(["variable", "variable", "station"])
    outer, inner = rng.sample([axis for axis in axes if axis != side], 2)
    water_class = rng.choice(["", " (Kelas II)"]) * (side != "station")
    spell = {"time": rng.choice(DATES), "station": lambda name: name + water_class, "variable": VARIABLES.get}
    stubs = ["No"] * rng.randint(0, 1) + ["Parameter" if side == "variable" else "Lokasi"]
    extras = rng.sample([("Satuan", "mg/L"), (rng.choice(LIMITS), "3")], rng.randint(0, 2)) * (
        side == "variable"
    )
    caption, mark, size = rng.choice(["", "Hasil Uji"]), rng.choice(".,"), rng.choice([1, 2, 4])
    in_titles, stubs_at = size == 1 and outer != "variable" and rng.random() < 0.7, rng.choice([0, 0, -1])
    rows, merged = [[f"Kualitas air tahun {axes['time'][0].year}"]], []
    for start in range(0, len(axes[outer]), size):
        part = axes[outer][start : start + size]
        pairs, width = list(product(part, axes[inner])), len(stubs) + len(extras)
        top = [
            [spell[outer](one) * (other == axes[inner][0]) for one, other in pairs],
            [spell[inner](other) for _, other in pairs],
        ]
        if in_titles:
            rows += [[f"Lokasi: {part[0]}" if outer == "station" else f"Bulan {MONTHS[part[0].month - 1]}"]]
            top = top[1:]
        elif caption:
            top.insert(0, [caption])
        lines = [[""] * width + line for line in top]
        lines[stubs_at][:width] = stubs + [heading for heading, _ in extras]
        for first in range(width, width + len(pairs), len(axes[inner])) if not in_titles else ():
            ends = (get_column_letter(at) for at in (first + 1, first + len(axes[inner])))
            merged.append(":".join(f"{letter}{len(rows) + len(lines) - 1}" for letter in ends))
        rows += lines
        for number, label in enumerate(axes[side], 1):
            keys = [{side: label, outer: one, inner: other} for one, other in pairs]
            cells = [survey[tuple(key[axis] for axis in axes)] for key in keys]
            texts = [
                rng.choice(["", "-"]) if cell is None else f"{cell:.2f}".replace(".", mark) for cell in cells
            ]
            rows.append(
                [str(number)] * (len(stubs) - 1) + [spell[side](label), *(cell for _, cell in extras), *texts]
            )
        rows += [[]] * rng.randint(0, 1)
    return rows, merged


def save(rows, merged, rng, folder):
    if rng.random() < 0.15:
        write_workbook(
            folder / "sheet.xlsx", {"Sheet1": [[cell or None for cell in row] for row in rows]}, merged
        )
        return folder / "sheet.xlsx"
    width = max(map(len, rows))
    csv.writer(stream := io.StringIO(), delimiter=rng.choice(",;\t")).writerows(
        row + [""] * (width - len(row)) for row in rows
    )
    (folder / "sheet.csv").write_text(stream.getvalue(), encoding="utf-8", newline="")
    return folder / "sheet.csv"


def as_survey(observations):
    return {(row.time, row.station, row.variable): row.value for row in observations.table.itertuples()}


def taken(survey):
    return {key: value for key, value in survey.items() if value is not None}


@pytest.mark.parametrize("seed", range(60))
def test_a_cross_table_reads_back_the_same(tmp_path, seed):
    rng = random.Random(seed)
    survey, axes = draw_survey(rng)
    assert as_survey(read_observations(save(*cross_table(survey, axes, rng), rng, tmp_path))) == taken(survey)


@pytest.mark.parametrize("seed", range(30))
def test_decoy_values_are_never_mixed_in(tmp_path, seed):
    """Beside each value stands another: from below, from the other bank, or in a second column."""
    rng = random.Random(seed)
    survey, axes = draw_survey(rng)
    decoy = rng.choice([("Depth (m)", "0.3", "4"), ("Sisi", "kiri", "kanan"), ("Niveau", "1", "2"), None])
    station = rng.choice(["Lokasi", "id", "Kode Stasiun", "Wo"])
    rows = [["Tanggal", station, decoy[0] if decoy else axes["variable"][0], *axes["variable"]]]
    for time, name in product(axes["time"], axes["station"]):
        true = [str(survey[time, name, variable] or "") for variable in axes["variable"]]
        false = [text and f"{float(text) + 5:.2f}" for text in true]
        rows.append(
            [
                f"{time:%Y-%m-%d}",
                name,
                decoy[1] if decoy else true[0],
                *(true if decoy else false[:1] + true[1:]),
            ]
        )
        rows += [[f"{time:%Y-%m-%d}", name, decoy[2], *false]] if decoy else []
    text = "".join(";".join(row) + "\n" for row in rows)
    try:
        result = read(tmp_path, text)
    except InputError as error:
        offered = remedies(str(error))
        result = read(tmp_path, text, **next((one for one in offered if "keep" in one), offered[0]))
    assert as_survey(result) == taken(survey)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(40))
def test_a_damaged_cross_table_gives_a_result_or_a_message(tmp_path, seed):
    rng = random.Random(seed)
    path = save(*cross_table(*draw_survey(rng), rng), rng, tmp_path)
    path.write_bytes(damage(path.read_bytes(), rng))
    try:
        table = read_observations(path, ReadOptions(decimal="point")).table
    except InputError as error:
        assert path.name in str(error)
    else:
        assert not table.duplicated(["time", "station", "variable"]).any()
