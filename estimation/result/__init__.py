"""The result: one xarray dataset, which also carries the run's tables and notes."""

from estimation.result.contents import (
    RESULT_FORMAT_VERSION,
    Note,
    add_notes,
    add_table,
    all_notes,
    get_table,
    notes,
    rows_by,
    tables,
    variables,
    warnings,
)

__all__ = [
    "RESULT_FORMAT_VERSION",
    "Note",
    "add_notes",
    "add_table",
    "all_notes",
    "get_table",
    "notes",
    "rows_by",
    "tables",
    "variables",
    "warnings",
]
