"""A river's model, made again on another grid."""

from dataclasses import replace

import numpy as np
import pytest

from sim import Model
from sim.river import Reach, River, Substance

REACH = Reach(length_m=5_000, width_m=20, depth_m=1, slope=1e-4)
RIVER = River(
    reaches=[REACH, REACH],
    discharge_m3_per_s=10,
    substances={"salt": Substance(upstream_mg_per_l=3)},
    scheme="upwind",
    cell_length_m=1_000,
    time_step_s=1_000,
)


@pytest.mark.parametrize(("disperse", "dispersion"), [(False, 0.0), (True, "seo_cheong")])
def test_a_regridded_river_is_the_one_described_on_that_grid(disperse, dispersion):
    grid = {"scheme": "second_order", "cell_length_m": 250, "time_step_s": None}
    expected = replace(RIVER, dispersion_m2_per_s=dispersion, **grid).discretize(86_400)
    model = RIVER.discretize(86_400, refinement=2).regrid(40, disperse)
    assert (model.dt, model.steps) == (expected.dt, expected.steps)
    np.testing.assert_array_equal(model.regimes[0].A.toarray(), expected.regimes[0].A.toarray())


@pytest.mark.parametrize(
    ("river", "reaches", "lacks"),
    [(0, (None, None), True), (0, (5, None), True), (0, (5, 0), False), (5, (None, None), False)],
)
def test_dispersion_is_added_only_where_it_is_lacking(river, reaches, lacks):
    reaches = [replace(REACH, dispersion_m2_per_s=own) for own in reaches]
    model = replace(RIVER, reaches=reaches, dispersion_m2_per_s=river).discretize(3_600)
    plain, dispersed = (model.regrid(40, disperse).regimes[0].A.toarray() for disperse in (False, True))
    assert model.lacks_dispersion is lacks
    assert np.array_equal(plain, dispersed) is not lacks


def test_a_model_from_matrices_has_no_other_grid():
    model = Model.from_matrices([[0.5]], Q=[[1.0]], positions_m=[0], dt=1, duration_s=1)
    assert model.regrid is None
    assert not model.lacks_dispersion
