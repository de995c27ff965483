"""What the estimates rest on: the data, the assumptions and the model."""

import xarray as xr

from aliran.comparison import is_bare
from aliran.plots.content import labels
from aliran.report.page.blocks import Block, Column, bullets, figures, group, table
from aliran.report.sections.network import reach_list
from aliran.report.sections.warning_list import on_rows
from estimation.result import get_table, notes
from sim.quantities import number


def data_and_model(result: xr.Dataset) -> list[Block]:
    return [
        reach_list(result),
        group(
            "Skipped or assumed in the data",
            bullets([*on_rows(notes(result, "warning")), *notes(result, "data")]),
        ),
        group("Assumptions", bullets(notes(result, "assumption"))),
        group("The method" if is_bare(result) else "The model", bullets(notes(result, "model"))),
        group("Left out of this run", bullets(notes(result, "left_out"))),
        _mass_balance(result),
    ]


def _mass_balance(result: xr.Dataset) -> Block:
    balance = get_table(result, "mass_balance")
    if balance.empty:
        return None
    terms = balance.set_index("variable").filter(regex="_kg$")
    # What is left of a term that should be zero is rounding, not mass.
    terms = terms.where(terms.abs().gt(1e-9 * terms.abs().max(axis=1), axis=0), 0.0)
    terms = terms.loc[:, terms.any() | (terms.columns == "storage_change_kg")].T
    columns = {"": Column("Term", lambda term: labels.capital(term.removesuffix("_kg").replace("_", " ")))}
    for row in terms:
        # The totals of nitrogen and phosphorus are no variables.
        title = labels.variable_title(result, row) if row in result else labels.capital(row.replace("_", " "))
        columns[row] = figures(f"{title}, kg", lambda kg: number(kg, 4))
    caption = (
        "Gains and losses of the model alone over the whole period, which add up to the storage change. "
        f"The balance closes to {number(balance['closure_error'].max(), 1)} of the mass that passed."
    )
    frame = terms.rename_axis("").reset_index()
    return group("Mass balance", table(frame, columns, caption, emphasis=terms.index == "storage_change_kg"))
