"""Each estimator's error against its runtime."""

import pandas as pd
import xarray as xr

from aliran import plots
from aliran.comparison import members_of, order_of, scored_variables
from aliran.plots.content import labels
from aliran.report.charted import chief_variables
from aliran.report.page.blocks import Block, group, table
from aliran.report.page.gallery import Gallery
from aliran.report.phrases import ESTIMATOR, MANY_VARIABLES, SCORES, two_digits
from aliran.report.sections.speed import compared_costs, cost_table
from estimation.result import variables
from sim.quantities import percent

_NORMS = (
    "The H∞ error is a reduced model's worst error at any frequency. The smallest need not make the best "
    "filter, so judge a filter by its RMSE and its band."
)
_ESTIMATORS = {
    "open_loop": "The model alone uses no readings to follow the river.",
    "full": "The full filter uses the readings up to each moment.",
    "smoother": "The smoother uses the earlier readings and the later ones.",
}


def accuracy_and_runtime(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    if not variables(result):
        return []
    scored, timed = scored_variables(result), compared_costs(result)
    meanings = [text for name, text in _ESTIMATORS.items() if name in timed.index]
    meanings += [
        f"A name such as {name} is the filter on a model reduced to {order_of(name)} states."
        for name in list(filter(order_of, timed.index))[:1]
    ]
    meanings += [
        f"{name} is a filter that carries {members_of(name)} runs of the model itself."
        for name in filter(members_of, timed.index)
    ]
    unscored = ["With no truth and no hidden readings, there is nothing to score the estimators on."]
    return [
        " ".join(meanings),
        cost_table(result, timed),
        _NORMS if timed["hinf_error"].notna().any() else None,
        *(_scores(result, gallery, scored) if scored else unscored),
    ]


def _scores(result: xr.Dataset, gallery: Gallery, scored: dict[str, pd.DataFrame]) -> list[Block]:
    hidden = next(iter(scored.values()))["scored_on"].iloc[0]
    basis = "against the synthetic truth" if result.attrs["synthetic"] else f"on {hidden}"
    where = "along the whole river" if result.attrs["synthetic"] else "at all stations,"
    caption = f"Error in {{}} {basis}."
    if any(rows["coverage_95"].notna().any() for rows in scored.values()):
        caption += " Below, how often the 95% band held: well under the dashed line, it is too narrow."
    pictures = gallery.for_each(
        plots.accuracy,
        result,
        [v for v in scored if len(scored[v]) > 1 and v in chief_variables(result)],
        caption,
    )
    tables = [
        table(
            rows.reset_index(),
            {"estimator": ESTIMATOR, **SCORES},
            f"{labels.quantity(result, variable)}, {where} {basis}.",
            emphasis=rows.index == result.attrs["main_estimator"],
        )
        for variable, rows in scored.items()
    ]
    many = len(tables) > MANY_VARIABLES
    return [group("", *pictures), group("The scores" * many, *tables, folded=many)]


def against_truth(result: xr.Dataset) -> str:
    main, parts = result.attrs["main_estimator"], []
    for variable, scores in scored_variables(result).items():
        if main not in scores.index:
            continue
        own, asides = scores.loc[main], []
        if "open_loop" in scores.index.drop(main):
            asides.append(f"model alone {two_digits(scores['rmse']['open_loop'])}")
        if pd.notna(own["coverage_95"]):
            asides.append(f"{percent(own['coverage_95'])} in the 95% band")
        parts.append(
            f"{labels.amount(result, variable, two_digits(own['rmse']))} in "
            f"{labels.variable_name(result, variable)}" + f" ({'; '.join(asides)})" * bool(asides)
        )
    text = f"Against the synthetic truth, {labels.the(main)} has an RMSE of {labels.listed(parts)}."
    return text if parts else ""
