"""The reader's notes as codes with arguments, and its remedies in the words of whoever called it."""

import pytest

from aliran.errors import InputError
from aliran.reading import parse_numbers, read_observations, read_table
from aliran.reading.options import settings_below
from sim.messages import Message
from tests.aliran.reading.helpers import column, note, read


def test_a_stored_note_keeps_its_code_and_arguments(tmp_path):
    found = note(read(tmp_path, column("BOD (mg/L)", "2", "broken", "spilt")), "could not be read")
    message = Message.from_stored(*found.message.stored())
    assert message == (
        "sheet.csv: skipped 2 values that could not be read as a number: 'broken', 'spilt' (rows 3-4)."
    )
    finding = message.arguments["finding"]
    assert (message.code, message.arguments["file"]) == ("reading.on_rows", "sheet.csv")
    assert (finding.code, finding.arguments["count"]) == ("reading.unreadable", 2)


def test_the_caller_names_the_settings_and_a_users_text_is_left_alone(tmp_path):
    path = tmp_path / "observations.decimal (--decimal).csv"
    path.write_text(column("BOD", "2"))
    observations = read_observations(path, naming=settings_below("model.inflow"))
    assert note(observations, "without a unit").message == (
        f"{path.name}: took 1 value of bod without a unit to be in mg/L; model.inflow.unit sets it (row 2)."
    )


def test_a_table_without_settings_is_offered_none(tmp_path):
    path = tmp_path / "reaches.csv"
    path.write_text("name;length_km\nUpper;1.250\n")
    with pytest.raises(InputError, match=r"row 2: '1.250' is ambiguous.* mark\. Save the table as UTF-8"):
        parse_numbers(read_table(path)["length_km"])
    path.write_text("name,length_km\nUpper,1.250\n")
    assert parse_numbers(read_table(path)["length_km"]).tolist() == [1.25]
