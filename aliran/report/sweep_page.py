"""The page that compares the jobs of a sweep."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from aliran.plots.charts.sweep import job_scores
from aliran.plots.content import labels
from aliran.report.page.blocks import Block, Column, Page, bullets, figures, group, table
from aliran.report.page.gallery import Gallery
from aliran.report.phrases import COSTS, ESTIMATOR, SCORES
from sim.quantities import long_name, number

_MOST_JOBS_DRAWN = 40
_SYNTHETIC = (
    "These jobs include synthetic twins, whose readings were drawn from a simulated river, not measured."
)


def write_sweep_page(summary: pd.DataFrame, folder: Path) -> None:
    """Write `summary.html`, from a row for each job, estimator and variable."""
    swept = list(summary.columns[1 : list(summary.columns).index("status")])
    summary = summary.assign(**{key: summary[key].map(str) for key in swept})
    jobs = summary.drop_duplicates("job")
    failed = jobs[jobs["status"] != "ok"]
    comparisons, gallery = _comparisons(summary, swept), Gallery(None)
    findings = [f"{len(jobs) - len(failed)} of {len(jobs)} jobs succeeded.", *(c.best() for c in comparisons)]
    failures = [f"Job {job}: {error}" for job, error in zip(failed["job"], failed["error"], strict=True)]
    links = jobs.assign(report=(jobs["job"].map(str) + "/report.html").where(jobs["status"] == "ok"))
    columns = _job_columns(swept) | {"status": Column("Status"), "report": Column("Report", link=True)}
    Page(
        title="Sweep",
        description=f"Over {labels.listed(swept)}" if swept else "",
        synthetic=_SYNTHETIC if _is_synthetic(summary) else "",
        sections={
            "Findings": [bullets(findings), group("Failed jobs", bullets(failures, "warning"))],
            "Jobs": [table(links, columns, "Each job has its own folder, named by its number.")],
            "Comparison": [comparison.shown(gallery) for comparison in comparisons],
        },
        footer=["Drawn by aliran. The same table is in summary.csv."],
    ).write(folder / "summary.html")


def _job_columns(swept: list[str]) -> dict[str, Column]:
    return {"job": figures("Job", str)} | {key: Column(key) for key in swept}


def _is_synthetic(rows: pd.DataFrame) -> bool:
    return "synthetic" in rows and bool(rows["synthetic"].eq(True).any())


@dataclass(frozen=True, eq=False)
class _Comparison:
    """The jobs' scores for one variable on one basis, or their reduced models' errors."""

    subject: str
    measure: str
    unit: str
    rows: pd.DataFrame
    swept: list[str]

    @property
    def measure_name(self) -> str:
        return (SCORES | COSTS)[self.measure].header

    def settings(self, row: pd.Series) -> str:
        return ", ".join(f"{key}={row[key]}" for key in self.swept)

    def best(self) -> str:
        row = self.rows.loc[self.rows[self.measure].idxmin()]
        value = f"{number(row[self.measure])} {self.unit}".strip()
        return (
            f"{self.subject}: the lowest {self.measure_name} is {value}, in job {row['job']} "
            f"({'; '.join(filter(None, [self.settings(row), labels.estimator_name(row['estimator'])]))})."
        )

    def shown(self, gallery: Gallery) -> Block:
        caption = f"{self.measure_name} of each job; further left is better."
        if self.rows["job"].nunique() > _MOST_JOBS_DRAWN:
            caption += f" Only the first {_MOST_JOBS_DRAWN} jobs are drawn."
        columns = _job_columns(self.swept) | {"estimator": ESTIMATOR} | SCORES | COSTS
        scores = table(self.rows, columns, f"{self.subject}{f', in {self.unit}' if self.unit else ''}.")
        return group(
            self.subject,
            gallery.add("jobs", self.figure(), caption),
            group("The scores", scores, folded=True),
        )

    def figure(self) -> Figure:
        first = self.rows.drop_duplicates("job").head(_MOST_JOBS_DRAWN)
        names = {row["job"]: f"{row['job']}: {self.settings(row)}" for _, row in first.iterrows()}
        axis_label = f"{self.measure_name} ({self.unit or 'gain'})"
        return job_scores(self.rows, self.measure, axis_label, names, _is_synthetic(self.rows))


def _comparisons(summary: pd.DataFrame, swept: list[str]) -> list[_Comparison]:
    found = []
    if "rmse" in summary:
        scored = summary.dropna(subset="rmse").groupby(["variable", "unit", "scored_on"], sort=False)
        for (variable, unit, basis), rows in scored:
            subject = f"{labels.capital(long_name(variable))}, scored on {basis}"
            found.append(_Comparison(subject, "rmse", unit, rows, swept))
    if not found and "hinf_error" in summary and len(rows := summary.dropna(subset="hinf_error")):
        rows = rows.drop_duplicates(["job", "estimator"])
        found.append(_Comparison("Reduced models", "hinf_error", "", rows, swept))
    return found
