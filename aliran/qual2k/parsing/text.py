"""A file's bytes as text."""

from contextlib import suppress
from pathlib import Path

from aliran.errors import InputError
from aliran.qual2k.wording import say
from aliran.reading.forms.encodings import to_utf8
from aliran.reading.notes import Log
from sim.messages import Message

_MOST_BYTES = 50_000_000
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def text_of(path: Path) -> tuple[str, list[Message]]:
    """Only names can hold other than ASCII, so a code page that is misjudged changes no number."""
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Name a .q2k file.") from None
    if data.startswith(_WORKBOOKS) or len(data) > _MOST_BYTES:
        raise InputError(
            f"{path}, line 1: expected the text of a .q2k file, but this is a workbook or the like. "
            "Run the model once in Excel, and name the .q2k file that it writes."
        )
    log = Log(str(path), naming=None)
    with suppress(InputError):
        text = to_utf8(data, None, log).decode(errors="replace")
        return text, [say("western")] * bool(log.notes)
    return data.decode("cp1252", errors="replace"), [say("western")]
