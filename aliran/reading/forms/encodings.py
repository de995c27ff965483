"""A text file's bytes, in whatever encoding, to UTF-8."""

import codecs
import io
import re
from collections.abc import Iterator

from aliran.reading.forms import limits
from aliran.reading.notes import Log

# The UTF-32 marks come first, since one of them begins with a UTF-16 mark.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_ESCAPED = re.compile("[\udc80-\udcff]+")
# Western text has no long runs of accents, and no rare sign such as ¨ or ¾ next to another.
_FOREIGN_WORD = re.compile("[\udc80-\udcff]{4}|[\udc81\udc83\udca4-\udca8\udcbc-\udcbe][\udca1-\udcff]")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")


def to_utf8(data: bytes, encoding: str | None, log: Log) -> bytes:
    """The same text in UTF-8, without byte-order marks or the padding that old programs leave at the end."""
    encoding = _marked_encoding(data) or encoding
    if encoding:
        data = _decode(data, encoding, log).encode(errors="replace")
    data = data.rstrip(b"\x00\x1a")
    # A logger pads a field with a run of zero bytes.
    if len(_CONTROL.findall(re.sub(rb"\x00{4,}(?=[\r\n,;\t\"])", b"", data[:4096]))) > 8:
        raise log.no_observations("binary")
    # Pandas would end a text at a zero byte, and so read a damaged number as its first digits.
    if b"\x00" in data:
        data = re.sub(rb"\x00+", b" ", data)
    return data if data.isascii() else _mend(data, log).replace(codecs.BOM_UTF8, b"")


def text_lines(data: bytes, encoding: str | None, log: Log) -> Iterator[str]:
    data = to_utf8(data, encoding, log)
    limits.refuse_above(limits.ROWS, max(data.count(b"\n"), data.count(b"\r")), "rows", log)
    return io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", errors="replace")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and 0 not in low:
            return encoding
    return None


def _decode(data: bytes, encoding: str, log: Log) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        remedy = f"Set {log.setting('encoding')} to one such as utf-8 or cp1252."
        raise log.error(f"there is no text encoding {encoding!r}. {remedy}") from None
    except UnicodeError as error:
        remedy = log.remedy(f"Save it again as UTF-8, or correct {log.setting('encoding')}.")
        raise log.error(f"it is not valid {encoding} ({error}). {remedy}") from None


def _mend(data: bytes, log: Log) -> bytes:
    """Reads the bytes that are not UTF-8 as Windows-1252. Files pasted together can hold both."""
    text = data.decode(errors="surrogateescape")
    if not _ESCAPED.search(text):
        return data
    if foreign := _FOREIGN_WORD.search(text):
        remedy = log.remedy(f"Set {log.setting('encoding')}{_guess(data)}, or save the file as UTF-8.")
        row = text.count("\n", 0, foreign.start()) + 1
        raise log.error(f"the text is neither UTF-8 nor Western European. {remedy}", row)
    log.on_file("assumed", "windows_1252", setting=log.setting("encoding"))
    return _ESCAPED.sub(_western, text).encode()


def _western(escaped: re.Match[str]) -> str:
    return escaped[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")


def _guess(data: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(data[:100_000]).best()
    return f", perhaps to {best.encoding}" if best else ""
