"""The light under water, and how it limits growth."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple, TypeAlias

import numpy as np

from sim.parameters import NOT_NEGATIVE, SHARE, Parameter
from sim.river.chemistry.cells import TINY, Cells
from sim.river.chemistry.expressions import Term
from sim.river.chemistry.weather import QUAL2KW

CHLOROPHYLL = "chlorophyll_a"
LightForm: TypeAlias = Literal["half_saturation", "smith", "steele"]
_TRACE_UG_PER_L = 1e-3
"""Keeps the slope of chlorophyll's power finite at 0."""
_LEAST_OPTICAL_DEPTH = 1e-6


def _extinction(by: str, unit: str = "") -> Parameter:
    return Parameter(f"The extinction in a metre by {by}.", unit, NOT_NEGATIVE, source=QUAL2KW)


@dataclass(frozen=True, kw_only=True)
class Light:
    """How sunlight fades with depth."""

    photosynthetic_share: Annotated[
        float, Parameter("The share of sunlight that plants can use.", bounds=SHARE, source=QUAL2KW)
    ] = 0.47
    background_per_m: Annotated[float, _extinction("the water and its colour", "1/m")] = 0.2
    chlorophyll: Annotated[float, _extinction("each ug/L of chlorophyll")] = 0.0088
    chlorophyll_nonlinear: Annotated[float, _extinction("each unit of chlorophyll to the power 2/3")] = 0.054
    inorganic_solids: Annotated[float, _extinction("each mg/L of inorganic solids")] = 0.052
    detritus: Annotated[float, _extinction("each mg/L of detritus")] = 0.174
    plants: Annotated[float, _extinction("each g/m3 of rooted plants")] = 0.015

    def under_water(self, cells: Cells, sunlight: Term, plants_g_per_m2: Term) -> "LightField":
        algae = cells.get(CHLOROPHYLL)
        per_m = (
            self.background_per_m
            + self.chlorophyll * algae
            + self.chlorophyll_nonlinear * ((algae + _TRACE_UG_PER_L) ** (2 / 3) - _TRACE_UG_PER_L ** (2 / 3))
            + self.inorganic_solids * cells.get("inorganic_solids")
            + self.detritus * cells.get("detritus")
        )
        optical_depth = per_m * cells.depth_m + self.plants * plants_g_per_m2 + _LEAST_OPTICAL_DEPTH
        return LightField(self.photosynthetic_share * cells.in_channel * sunlight, optical_depth)


class LightField(NamedTuple):
    at_surface: Term
    """What plants can use, in W/m2."""
    optical_depth: Term

    @property
    def mean_share(self) -> Term:
        """The mean light over the depth, as a share of that at the surface."""
        return (1 - np.exp(-self.optical_depth)) / self.optical_depth

    def limit(self, form: LightForm, constant: Term, at_bed: Term) -> Term:
        """The share of full growth: at the bed where `at_bed` is 1, and over the depth where it is 0."""
        is_limited = 1.0 * (np.asarray(constant) > 0)
        top = self.at_surface / (constant + TINY)
        bottom = top * np.exp(-self.optical_depth)
        if form == "half_saturation":
            on_bed, integral = bottom / (1 + bottom), np.log((1 + top) / (1 + bottom))
        elif form == "smith":
            above, below = np.sqrt(1 + top * top), np.sqrt(1 + bottom * bottom)
            on_bed, integral = bottom / below, np.log((top + above) / (bottom + below))
        else:
            on_bed, integral = bottom * np.exp(1 - bottom), np.exp(1 - bottom) - np.exp(1 - top)
        return 1 - is_limited + is_limited * (at_bed * on_bed + (1 - at_bed) * integral / self.optical_depth)
