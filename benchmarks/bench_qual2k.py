"""Imported QUAL2K models: agreement with their engines, skill at stations left out, and time."""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

import aliran
from benchmarks.harness import Row
from benchmarks.qual2k_cases import anoxic_difference, boulder_differences, vargas_differences, vargas_table
from benchmarks.runs import SHARED_DATA, overall, quiet_run

_MOST = {"water_column_only": 0.25, "no_sediment_diagenesis": 0.6}
_VARGAS_MOST = {"dissolved_oxygen": 0.3, "bod": 10, "ammonium": 10}
_SCORED = ("dissolved_oxygen", "bod", "ammonium")


def run() -> list[Row]:
    if not SHARED_DATA.is_dir():
        return [Row("Skipped: the public records are not in ../shared/data", 0, "")]
    boulder = pd.read_csv(SHARED_DATA / "boulder_creek" / "reference_profile.csv", index_col="km")
    boulder = boulder.rename(columns={"oxygen_mean": "dissolved_oxygen", "ammonium_mean": "ammonium"})
    return [
        *agreement(),
        *skill("Boulder Creek", SHARED_DATA / "boulder_creek" / "BC_1987-08-21.q2k", boulder),
        *skill("Canal Vargas", SHARED_DATA / "canal_vargas" / "Canal_vargas.q2k", vargas_table(SHARED_DATA)),
    ]


def agreement() -> Iterator[Row]:
    for name, most in _MOST.items():
        for what, difference in boulder_differences(SHARED_DATA, name).items():
            unit = "degC" if "temperature" in what else "g/m2" if "algae" in what else "mg/L"
            yield Row(
                f"Boulder Creek, {name}: {what}",
                difference,
                unit,
                at_most=most if what == "oxygen_mean" else None,
            )
    for what, difference in vargas_differences(SHARED_DATA).items():
        unit = {"dissolved_oxygen": "mg/L", "temperature": "degC"}.get(what, "%")
        yield Row(f"Canal Vargas: {what}", difference, unit, at_most=_VARGAS_MOST.get(what))
    yield Row(
        "Anoxic river: oxygen, most off its cells' equations",
        anoxic_difference(SHARED_DATA),
        "mg/L",
        at_most=0.03,
    )


def skill(river: str, path: Path, engine: pd.DataFrame) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        seconds = _command("import", str(path), name)
        seconds += _command("run", str(folder / "scenario.yaml"), f"output_dir={folder / 'run'}")
        yield Row(f"{river}: from import to report", seconds, "s", at_most=60, note="processor time")
        validation = overall(aliran.open_result(folder / "run"), "validation")
        errors = _errors_of_daily_means(folder, engine).pow(2).groupby("variable").mean().pow(0.5)
    for variable, rmse in errors.iterrows():
        note = ", ".join(f"{other} {rmse[other]:.3g}" for other in ("engine", "model alone", "interpolation"))
        note += f"; the run's own validation has {validation.loc[('smoother', variable), 'rmse']:.3g}"
        yield Row(f"{river}, {variable}: RMSE at a station left out", rmse["estimate"], "mg/L", note=note)


def _command(*arguments: str) -> float:
    """Its processor time."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run([sys.executable, "-m", "aliran", *arguments], check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def _errors_of_daily_means(folder: Path, engine: pd.DataFrame) -> pd.DataFrame:
    """Each station's rows are taken out of the file in turn, and its means are predicted from the rest."""
    table = pd.read_csv(folder / "observations.csv")
    table = table[table["variable"].isin(_SCORED)]
    means = table[~table["time"].str.contains("T")]
    means, engine, rows = means.assign(km=means["station"].str[3:].astype(float)), engine.sort_index(), []
    for station, own in means.groupby("station"):
        table[table["station"] != station].to_csv(rest := folder / "rest.csv", index=False)
        overrides = f"observations.path={rest}", "reduction.methods=[]", "validation.leave_out=none"
        day = quiet_run(str(folder / "scenario.yaml"), *overrides).isel(time=slice(-1)).sel(station=station)
        for mean in own.itertuples():
            others = means[(means["variable"] == mean.variable) & (means["station"] != station)].sort_values(
                "km"
            )
            estimates = day[f"{mean.variable}_station"].mean("time")
            guesses = {
                "estimate": float(estimates.sel(estimator="smoother")),
                "model alone": float(estimates.sel(estimator="open_loop")),
                "engine": np.interp(mean.km, engine.index, engine[mean.variable]),
                "interpolation": np.interp(mean.km, others["km"], others["value"]),
            }
            rows.append({"variable": mean.variable} | {name: v - mean.value for name, v in guesses.items()})
    return pd.DataFrame(rows).set_index("variable")
