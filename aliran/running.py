"""One run, from a scenario to its folder."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path

import xarray as xr

from aliran import pipeline
from aliran.scenario import Scenario
from aliran.scenario.files import find_scenario
from aliran.storage.folder import Folder, hold, new_folder
from aliran.storage.outputs import check_free, input_paths, save

OUTPUTS = "outputs"


def hold_output(scenario: Scenario, source: str | Path) -> AbstractContextManager[Folder]:
    """The scenario's `output_dir`, or else a new folder that is named after its source."""
    if scenario.output_dir is not None:
        check_free(scenario.output_dir, scenario)
        return hold(scenario.output_dir)
    file = find_scenario(source).absolute()
    label = file.parent.name if file.stem == "scenario" else file.stem
    return hold(new_folder(Path.cwd() / OUTPUTS, label), is_new=True)


def run_into(folder: Folder, scenario: Scenario, progress: Callable[[str], None]) -> xr.Dataset:
    # Another run may have finished here before the lock was ours.
    check_free(folder.path, scenario)
    result = pipeline.compute(scenario, progress=progress)
    save(result, folder, input_paths(scenario), progress)
    return result
