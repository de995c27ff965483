"""A field's definition bounds what Python may give it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Literal

import numpy as np
import pytest

from sim.parameters import NOT_NEGATIVE, POSITIVE, Bounds, Parameter, check
from sim.series import Forcing, Series


@dataclass(frozen=True)
class Pond:
    depth_m: Annotated[float | None, Parameter("Its depth.", "m", POSITIVE, plausible=Bounds(le=10))] = None
    shares: Annotated[Sequence[float] | Literal["even"], Parameter("Shares.", "", Bounds(ge=0, le=1))] = (
        "even"
    )
    loads: Annotated[Mapping[str, Forcing], Parameter("Loads.", "", NOT_NEGATIVE)] = field(
        default_factory=dict
    )


@pytest.mark.parametrize(
    ("given", "fault"),
    [
        ({"depth_m": 0}, "depth_m must be above 0 (in m), but that of Mill pond is 0."),
        ({"depth_m": np.inf}, "depth_m must be finite"),
        ({"depth_m": np.nan}, "depth_m must be finite"),
        ({"shares": np.array([0.5, 1.5])}, "shares must be from 0 to 1, but that of Mill pond is 1.5."),
        ({"shares": "odd"}, "shares cannot be 'odd', as that of Mill pond is. Choose even."),
        ({"loads": {"bod": Series([0, 1], [2, -3])}}, "loads['bod'] must be 0 or more"),
    ],
)
def test_a_value_outside_its_bounds_is_refused_by_name(given, fault):
    with pytest.raises(ValueError, match=re.escape(fault)):
        check(Pond(**given), "Mill pond")


def test_closed_bounds_hold_their_ends_and_python_may_be_implausible():
    check(Pond(depth_m=50, shares=[0, 1], loads={"bod": 0}))
