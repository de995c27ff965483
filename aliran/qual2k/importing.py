"""From a .q2k file to a folder with a scenario."""

from dataclasses import dataclass
from pathlib import Path

from aliran.errors import InputError
from aliran.qual2k.document import scenario_text, table_text
from aliran.qual2k.parsing.dialects import read_case
from aliran.qual2k.translation import OBSERVATIONS, translate
from aliran.qual2k.wording import say
from aliran.scenario import load_scenario
from aliran.storage.starter import write_new
from sim.messages import Message


@dataclass(frozen=True)
class Imported:
    summary: Message
    files: list[Path]
    """The scenario, then its tables."""
    notes: list[Message]


def import_file(path: Path, folder: Path) -> Imported:
    """Nothing is overwritten, and nothing is written for a file that cannot be read."""
    case = read_case(path)
    translation = translate(case)
    heading = "Written by `aliran import`, and yours to edit. docs/qual2k.md says what maps to what."
    texts = {"scenario.yaml": scenario_text(translation.keys, heading)}
    texts |= {name: table_text(rows) for name, rows in translation.tables.items()}
    files = write_new(folder, {name: text.encode(errors="replace") for name, text in texts.items()}, "import")
    try:
        load_scenario(str(files[0]), [])
    except InputError as error:
        raise InputError(
            f"{path} was read and written as a scenario, but that cannot run until it is mended. {error}"
        ) from error
    summary = say(
        "summary",
        dialect=case.dialect,
        reaches=len(case.reaches),
        cells=sum(reach.cells for reach in case.reaches),
        sources=len(case.sources),
        readings=len(translation.tables.get(OBSERVATIONS, [])),
    )
    return Imported(summary, files, translation.notes)
