"""A model of many variables gets figures of its chief ones."""

import numpy as np
import pytest
import xarray as xr

from aliran.report.charted import chief_variables, read_variables
from estimation.result import add_table


def result_with(count, **attrs):
    """The first variable is not read, and the last has a limit."""
    result = xr.Dataset(attrs={"noise": "fitted", "model_kind": "river"} | attrs)
    for index in range(count):
        result[f"v{index}"] = result[f"v{index}_station_sd"] = 1.0
        result[f"v{index}_observed"] = 1.0 if index else np.nan
    result.coords["estimator"] = ["smoother"] if result.attrs["model_kind"] == "bare" else ["open_loop"]
    add_table(result, "compliance", [{"variable": f"v{count - 1}"}])
    return result


def test_of_many_variables_the_first_that_are_read_and_those_with_a_limit_are_drawn():
    assert chief_variables(result_with(10)) == ["v1", "v2", "v3", "v4", "v9"]
    assert read_variables(result_with(10)) == [f"v{index}" for index in range(1, 10)]


@pytest.mark.parametrize(
    ("count", "attrs"), [(8, {}), (10, {"noise": "given"}), (10, {"model_kind": "bare"})]
)
def test_otherwise_every_variable_is(count, attrs):
    assert len(chief_variables(result_with(count, **attrs))) == count
