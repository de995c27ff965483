"""The reduction in detail: Hankel values, errors, published figures and structure."""

from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from aliran import plots
from aliran.comparison import is_published, reduced_models
from aliran.plots.content import labels
from aliran.report.page.blocks import Block, Column, bullets, figures, group, table
from aliran.report.page.gallery import Gallery
from aliran.report.phrases import two_digits
from estimation.result import get_table, notes, variables
from sim.quantities import number

_METHODS = {
    "bt": "balanced truncation",
    "spa": "singular perturbation approximation",
    "lmi": "linear matrix inequalities",
    "hankel": "optimal Hankel-norm approximation",
}


def reduction(result: xr.Dataset, gallery: Gallery) -> list[Block]:
    if "hankel_value" not in result:
        return [bullets(notes(result, "reduction"))]
    models = reduced_models(result)
    methods = "; ".join(f"{name} is {_METHODS[name]}" for name in models["method"].unique())
    subject = result.attrs["reduction_subject"]
    return [
        f"What was reduced is the response {subject[0].lower()}{subject[1:]}"
        + (f" Of the methods, {methods}." if methods else ""),
        bullets(notes(result, "reduction"), "warning"),
        *_pictures(result, gallery, any_reduced=not models.empty),
        _errors(result, models),
        group("The structure of each model", _structure(result), folded=not is_about_reduction(result)),
        group(
            "What each reduction did",
            bullets([f"{row.estimator}: {row.steps}" for row in models.itertuples()]),
            folded=True,
        ),
    ]


def _pictures(result: xr.Dataset, gallery: Gallery, any_reduced: bool) -> list[Block]:
    hankel: Block = None
    if result["hankel_value"].any():
        caption = "How much each balanced state matters. The faster these fall, the fewer states are needed."
        hankel = gallery.add("hankel-values", plots.hankel_values(result), caption)
    if not any_reduced:
        return [group("", hankel)]
    error = gallery.add(
        "reduction-error",
        plots.reduction_error(result),
        "The worst error at any frequency. No model of that order can go below the grey bar.",
    )
    response = gallery.add(
        "frequency-response",
        plots.frequency_response(result),
        "Frequency responses (left), and each reduced model's difference from the full one (right).",
    )
    return [group("", hankel, error), response]


def _errors(result: xr.Dataset, models: pd.DataFrame) -> Block:
    if models.empty:
        return None
    four_digits = partial(number, digits=4)
    columns = {
        "estimator": Column("Model"),
        "lower_bound": figures("Lower bound", four_digits),
        "hinf_error": figures("H∞ error", four_digits),
        "published_error": figures("Published", _as_published),
        "upper_bound": figures("Upper bound", four_digits),
        "error_is_exact": Column("The error is", lambda exact: "exact" if exact else "an estimate"),
        "reduction_s": figures("Reduction, s", two_digits),
    }
    caption = "Each reduced model's error, computed against the full model."
    if models["error_is_exact"].all():
        del columns["error_is_exact"]
    else:
        caption += " For a large model it is an estimate, and the exact norm may be higher."
    if models["published_error"].notna().any():
        caption += f" Published: {result.attrs['published_source'].rstrip('.')}."
        impossible = models.loc[models["published_error"] < models["lower_bound"], "estimator"]
        if len(impossible):
            caption += (
                f" For {labels.listed(impossible, 12)} that is below the lower bound: no model reaches it."
            )
    return table(models, columns, caption)


def _as_published(value: float) -> str:
    """With no more digits than the paper gave."""
    return number(value, len(f"{value:.3e}".partition("e")[0].replace(".", "").rstrip("0")) or 1)


def _structure(result: xr.Dataset) -> Block:
    structure = get_table(result, "structure")
    if structure.empty:
        return None
    columns = {"system": Column("Model"), "states": figures("States", str)}
    for name in ("stable", "controllable", "observable", "positive"):
        columns[name] = Column(name.capitalize(), lambda holds: "yes" if holds else "no")
    columns["minimal_order"] = figures("Minimal order", str)
    caption = "In a positive system, no state or output is negative unless an input is."
    return table(structure, columns, caption)


def is_about_reduction(result: xr.Dataset) -> bool:
    """Whether the run only reduces a system, or repeats a paper's table."""
    return is_published(result) or not variables(result)


def reduction_sentences(result: xr.Dataset) -> list[str]:
    models = reduced_models(result)
    if models.empty:
        return []
    best = models.loc[models.groupby("order")["hinf_error"].idxmin()]
    parts = [
        f"{number(row.hinf_error)}{' (estimated)' * (not row.error_is_exact)} by {row.estimator}"
        for row in best.itertuples()
    ]
    peak = number(float(result["frequency_gain"].sel(system="full").max()), 2)
    smallest = f"At each order, the smallest H∞ error is {labels.listed(parts, 8)}."
    return [f"{smallest} For scale, the full model's gain reaches about {peak}.", _on_published(models)]


def _on_published(models: pd.DataFrame) -> str:
    published = models["published_error"]
    agrees = np.isclose(published, models["hinf_error"], rtol=0.05, atol=0)
    kinds = {
        "within 5% of the computed error": agrees,
        "the upper bound": ~agrees & np.isclose(published, models["upper_bound"], rtol=0.01, atol=0),
        "below what any model can reach": ~agrees & (published < models["lower_bound"]),
    }
    unexplained = ~np.any(list(kinds.values()), axis=0)
    kinds["above the computed error"] = unexplained & (published > models["hinf_error"])
    kinds["below the computed error"] = unexplained & (published < models["hinf_error"])
    counts = [
        f"{own.sum()} {'is' if own.sum() == 1 else 'are'} {kind}" for kind, own in kinds.items() if own.any()
    ]
    return f"Of the published errors, {labels.listed(counts)}." if counts else ""
