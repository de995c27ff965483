"""The report of one run."""

from pathlib import Path

import xarray as xr

from aliran.plots import labels
from aliran.report import answer_sections, model_sections, river_sections, skill_sections, verdicts
from aliran.report.blocks import Page
from aliran.report.findings import findings
from aliran.report.gallery import Gallery
from aliran.report.live import live_data
from estimation.result import variables

_SYNTHETIC = (
    "This is a synthetic twin: the readings were drawn from a simulated river, not measured. "
    "It tests the method, and says nothing of the real river's state."
)


def write_report(result: xr.Dataset, folder: Path) -> None:
    """Write `report.html`, and each of its figures into `plots/` as PNG and SVG."""
    gallery = Gallery(folder / "plots")
    # The stations' many figures are drawn last, so that they are the ones left out of a page that is full.
    river = river_sections.state_of_river(result, gallery)
    compliance = answer_sections.compliance(result, gallery)
    loads = answer_sections.loads(result, gallery)
    spills = answer_sections.spills(result, gallery)
    monitoring = answer_sections.monitoring(result, gallery)
    validation = skill_sections.validation(result, gallery)
    accuracy = skill_sections.accuracy_and_runtime(result, gallery)
    reduction = model_sections.reduction(result, gallery)
    sections = {
        "Findings": findings(result),
        "State of the river": river,
        "Stations": river_sections.at_stations(result, gallery),
        "Compliance": compliance,
        "Loads": loads,
        "Alarms": answer_sections.alarms(result),
        "Spills": spills,
        "Monitoring design": monitoring,
        "Validation": validation,
        "Accuracy and runtime": accuracy,
        "Data and model": model_sections.data_and_model(result),
        "Reduction": reduction,
    }
    folder.mkdir(parents=True, exist_ok=True)
    Page(
        title=result.attrs["title"],
        description=result.attrs["description"],
        synthetic=_SYNTHETIC if result.attrs["synthetic"] else "",
        sections=sections,
        facts=_facts(result),
        live=live_data(result),
        footer=[
            "Drawn by aliran from result.nc. Beside it are the tables as CSV, the figures in plots/, and "
            "scenario.yaml, which repeats the run.",
            f"Versions: {result.attrs['versions']}.",
        ],
    ).write(folder / "report.html")


def _facts(result: xr.Dataset) -> list[str]:
    states = _counted(result.attrs["states"], "state")
    if not variables(result):
        return [f"A linear system of {states}"]
    readings = sum(int(result[f"{variable}_observed"].count()) for variable in variables(result))
    return [
        f"{labels.period(result)} ({result.attrs['timezone']})",
        f"{result['x'].values[-1] / 1000:.4g} km",
        _counted(result.sizes["station"], "station"),
        _counted(readings, "synthetic reading" if result.attrs["synthetic"] else "reading"),
        f"estimated by {verdicts.the(result.attrs['main_estimator'])}, {states}",
    ]


def _counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (int(count) != 1)}"
