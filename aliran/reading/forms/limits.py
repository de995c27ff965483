"""How much the reader takes, so that a file beyond it is refused at once and not after minutes."""

from aliran.reading.notes import Log

FILE_BYTES = 1_000_000_000
UNPACKED_BYTES = 600_000_000
ROWS = 12_000_000
COLUMNS = 5_000
CELLS = 200_000_000
WORKBOOK_CELLS = 40_000_000


def refuse_above(limit: int, size: int, what: str, log: Log) -> None:
    if size > limit:
        raise log.error(
            f"it has {size:,} {what}, and the limit is {limit:,}. "
            "Remove the rows and columns that are not needed, or split it into several files."
        )
