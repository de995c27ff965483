"""The few sentences that open the page."""

from collections.abc import Collection

import pandas as pd
import xarray as xr

from aliran.comparison import is_published, scored_variables
from aliran.report import answer_sentences as say
from aliran.report import verdicts
from aliran.report.blocks import Block, Topics, bullets, group
from aliran.report.model_sections import is_about_reduction, reduction_sentences
from aliran.report.river_sections import state_sentence
from aliran.report.warning_list import opening_warnings
from estimation.result import notes, rows_by, variables

_MOST_SPILLS = 2
_WORTH_SAYING = 0.05


def findings(result: xr.Dataset) -> list[Block]:
    """Where a topic has an answer for every variable, only one is here; its section has the rest."""
    limited = rows_by(result, "compliance")
    spills = list(rows_by(result, "spills", "spill").items())[:_MOST_SPILLS]
    read = [name for name in variables(result) if result[f"{name}_observed"].count()] or variables(result)
    topics = {
        "Reduction": reduction_sentences(result) if is_about_reduction(result) else [],
        "Standard": [say.on_compliance(result, *item) for item in limited.items()],
        "State": [state_sentence(result, name) for name in read if name not in limited],
        "Loads": _loads(result),
        "Alarms": [say.on_alarms(result)],
        "Spills": [f"{name}: " * (len(spills) > 1) + say.on_spill(result, rows) for name, rows in spills],
        "Monitoring": _monitoring(result),
        "Reliability": _reliability(result),
    }
    if is_published(result) and result.attrs["synthetic"]:
        topics = {topic: topics[topic] for topic in ("Reduction", "Reliability")}
    said = {topic: list(filter(None, sentences)) for topic, sentences in topics.items() if any(sentences)}
    return [
        Topics(said, _remark(result, said)) if said else None,
        group("Warnings", bullets(opening_warnings(result), "warning")),
    ]


def _loads(result: xr.Dataset) -> list[str]:
    """Where the pollution comes from, and the cut that is needed or else the largest unknown load."""
    sources = (say.on_sources(result, *item) for item in _worst_first(result, "sources").items())
    cuts = [
        say.on_cuts(rows) for rows in _worst_first(result, "load_cuts").values() if rows["cut"].iloc[0] != 0
    ]
    unknown = [say.on_loads(result, *item) for item in _worst_first(result, "loads").items()]
    return [next(filter(None, sources), ""), *(cuts or unknown)[:1]]


def _worst_first(result: xr.Dataset, table: str) -> dict[str, pd.DataFrame]:
    """A table's rows by variable, from the one that is most often in breach."""
    shares = {name: round(rows["share"].iloc[0], 2) for name, rows in rows_by(result, "compliance").items()}
    return dict(sorted(rows_by(result, table).items(), key=lambda item: -shares.get(item[0], 0)))


def _monitoring(result: xr.Dataset) -> list[str]:
    """A new station, or weekly samples, are a finding only where they would be clearly better than today."""
    sentences = []
    for variable, rows in list(_worst_first(result, "new_stations").items())[:1]:
        if rows["change"].min() < -_WORTH_SAYING:
            sentences.append(say.on_monitoring(result, variable))
    for variable, rows in list(_worst_first(result, "schedules").items())[:1]:
        if (rows.loc[rows["schedule"] == "weekly", "change"] < -_WORTH_SAYING).any():
            sentences.append(say.on_schedules(result, variable, rows))
    return sentences


def _remark(result: xr.Dataset, topics: Collection[str]) -> str:
    remarks = [f"The river is held to {result.attrs['standard']}."] if "Standard" in topics else []
    if remarks or "Loads" in topics:
        remarks.append("Brackets hold 95% ranges, which take the model to be right.")
    if "Spills" in topics:
        remarks.append("A spill's ranges rest on assumed errors in velocity and dispersion.")
    if is_published(result):
        remarks.append("“Reduction” has the published figures, and “Data and model” what was assumed.")
    if notes(result, "data"):
        remarks.append("Some data were skipped, or read under an assumption: see “Data and model”.")
    return " ".join(remarks)


def _reliability(result: xr.Dataset) -> list[str]:
    if not variables(result):
        return []
    validated = scored_variables(result, "validation")
    sentences = [
        verdicts.against_baselines(result, variable, rows, brief=True) for variable, rows in validated.items()
    ]
    if result.attrs["synthetic"]:
        sentences.append(verdicts.against_truth(result, scored_variables(result, "metrics")))
    elif not validated:
        sentences.append("The estimates were not tested on hidden readings, so their accuracy is unknown.")
    if "log_likelihood_fitted" in result.attrs:
        sentences.append(verdicts.on_calibration(result))
    return sentences
