"""Phytoplankton, which drifts, and bottom algae, which stay and store nutrients."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np

from sim.parameters import ASSUMED, NOT_NEGATIVE, POSITIVE, SHARE, Parameter
from sim.river.chemistry.cells import TINY, Cells, Reaction, saturating
from sim.river.chemistry.expressions import Term
from sim.river.chemistry.light import CHLOROPHYLL, LightField, LightForm
from sim.river.chemistry.rates import OxygenLimit, Rate, Stoichiometry, aerobic
from sim.river.chemistry.weather import QUAL2KW
from sim.river.substances import OXYGEN, ByReach

BOTTOM_ALGAE, STORED_N, STORED_P = "bottom_algae", "bottom_algae_nitrogen", "bottom_algae_phosphorus"
_OXYGEN_ON_NITRATE = 138 / 107
"""Growth on nitrate frees this much more oxygen than growth on ammonium."""
_TRACE_G_PER_M2 = 1e-7
"""A store that a bare bed always has, so that algae can start on it."""
_NO_RATE = Rate(rate_per_day=0.0)


def _half(of: str) -> Parameter:
    return Parameter(f"The {of} at which its uptake is halved.", "mg/L", NOT_NEGATIVE, source=QUAL2KW)


@dataclass(frozen=True, kw_only=True)
class Algae:
    """A nutrient that the river does not carry never limits them."""

    growth: Annotated[Rate, Parameter("With ample light and nutrients.")]
    respiration: Annotated[Rate | None, Parameter("It uses oxygen.")] = None
    death: Annotated[Rate | None, Parameter("It gives detritus, and organic nitrogen and phosphorus.")] = None
    oxygen_limit: Annotated[OxygenLimit | None, Parameter("That of respiration.")] = None
    nitrogen_half_saturation_mg_per_l: Annotated[ByReach, _half("ammonium plus nitrate")] = 0.015
    phosphorus_half_saturation_mg_per_l: Annotated[ByReach, _half("phosphate")] = 0.002
    ammonium_preference_mg_per_l: Annotated[
        ByReach, Parameter("Above it they take mostly ammonium.", "mg/L", NOT_NEGATIVE, source=QUAL2KW)
    ] = 0.025
    light_form: Annotated[LightForm, Parameter("How growth rises with light.", source=QUAL2KW)] = (
        "half_saturation"
    )
    light_constant_w_per_m2: Annotated[
        ByReach,
        Parameter(
            "The light that halves growth; for `steele`, the best light. With 0 they need none.",
            "W/m2",
            NOT_NEGATIVE,
            source=QUAL2KW,
        ),
    ] = 27.9

    def _supplies(self, cells: Cells) -> tuple[Term, Term]:
        """How far the water's nitrogen and phosphorus allow uptake, from 0 to 1."""
        nitrogen, phosphorus = 1.0, 1.0
        if "ammonium" in cells or "nitrate" in cells:
            half = cells.by_reach(self.nitrogen_half_saturation_mg_per_l)
            nitrogen = saturating(cells.get("ammonium") + cells.get("nitrate"), half)
        if "phosphate" in cells:
            half = cells.by_reach(self.phosphorus_half_saturation_mg_per_l)
            phosphorus = saturating(cells["phosphate"], half)
        return nitrogen, phosphorus

    def _ammonium_share(self, cells: Cells) -> Term:
        if "nitrate" not in cells:
            return 1.0
        ammonium, nitrate = cells.get("ammonium"), cells["nitrate"]
        half = cells.by_reach(self.ammonium_preference_mg_per_l)
        plenty = saturating(nitrate, half)
        return saturating(ammonium, half) * plenty + saturating(ammonium, nitrate) * (1 - plenty)

    def _lit(self, cells: Cells, light: LightField, at_bed: Term) -> Term:
        return light.limit(self.light_form, cells.by_reach(self.light_constant_w_per_m2), at_bed)


@dataclass(frozen=True, kw_only=True)
class Phytoplankton(Algae):
    """The substance `chlorophyll_a`, in ug/L, with fixed shares of nitrogen and phosphorus."""

    def reactions(self, cells: Cells, light: LightField, made_of: Stoichiometry) -> Iterator[Reaction]:
        algae, mass = cells[CHLOROPHYLL], made_of.dry_weight_per_chlorophyll
        oxygen, on_ammonium = mass * made_of.oxygen_per_dry_weight, self._ammonium_share(cells)
        growth = self.growth.per_day(cells) * self._lit(cells, light, 0) * np.minimum(*self._supplies(cells))
        for source, share, freed in (
            ("ammonium", on_ammonium, 1),
            ("nitrate", 1 - on_ammonium, _OXYGEN_ON_NITRATE),
        ):
            gains = {CHLOROPHYLL: 1, OXYGEN: freed * oxygen} | made_of.nutrients(-mass, source, "phosphate")
            yield Reaction("phytoplankton growth", share * growth * algae, gains)
        yield Reaction(
            "phytoplankton respiration",
            (self.respiration or _NO_RATE).per_day(cells) * aerobic(cells, self.oxygen_limit) * algae,
            {CHLOROPHYLL: -1, OXYGEN: -oxygen} | made_of.nutrients(mass, "ammonium", "phosphate"),
        )
        yield Reaction(
            "phytoplankton death",
            (self.death or _NO_RATE).per_day(cells) * algae,
            {CHLOROPHYLL: -1, "detritus": mass}
            | made_of.nutrients(mass, "organic_nitrogen", "organic_phosphorus"),
        )


@dataclass(frozen=True, kw_only=True)
class Quota:
    """A nutrient inside bottom algae, for each g of their dry weight (Droop's model)."""

    least_mg_per_g: Annotated[ByReach, Parameter("At this they stop growing.", "mg/g", NOT_NEGATIVE)]
    uptake_mg_per_g_per_day: Annotated[ByReach, Parameter("The fastest uptake.", "mg/g/day", NOT_NEGATIVE)]
    half_saturation_mg_per_g: Annotated[
        ByReach, Parameter("The store, above the least, that halves uptake.", "mg/g", NOT_NEGATIVE)
    ]
    from_water_share: Annotated[
        ByReach,
        Parameter(
            "The rest comes from the bed. Below 1 they are rooted plants, which shade the water.",
            bounds=SHARE,
            source="Algae have no roots",
        ),
    ] = 1.0

    def limit(self, cells: Cells, stored: str) -> Term:
        least = cells.by_reach(self.least_mg_per_g) / 1000 * cells[BOTTOM_ALGAE]
        return np.maximum(1 - least / (cells[stored] + _TRACE_G_PER_M2), 0)

    def uptake(self, cells: Cells, stored: str) -> Term:
        """In g/m2 a day, from ample water."""
        quota = 1000 * cells[stored] / (cells[BOTTOM_ALGAE] + TINY)
        spare = np.maximum(quota - cells.by_reach(self.least_mg_per_g), 0)
        hunger = 1 - saturating(spare, cells.by_reach(self.half_saturation_mg_per_g))
        return cells.by_reach(self.uptake_mg_per_g_per_day) / 1000 * hunger * cells[BOTTOM_ALGAE]


_USUAL = "Assumed: a tenth of Redfield's share at least, and ten times it taken up in a day"


@dataclass(frozen=True, kw_only=True)
class BottomAlgae(Algae):
    """Adds the variable `bottom_algae`: the dry weight in g/m2 on the part of the bed that they cover."""

    growth_form: Annotated[
        Literal["zero_order", "first_order"],
        Parameter("With `zero_order` the rate of growth is in g/m2 a day.", source=QUAL2KW),
    ] = "zero_order"
    capacity_g_per_m2: Annotated[
        ByReach, Parameter("The most that `first_order` growth reaches.", "g/m2", POSITIVE, source=QUAL2KW)
    ] = 100.0
    cover: Annotated[
        ByReach, Parameter("Their area over that of the surface.", bounds=SHARE, source=ASSUMED)
    ] = 1.0
    excretion: Annotated[Rate | None, Parameter("It returns stored nutrients to the water.")] = None
    light_respiration_share: Annotated[
        ByReach, Parameter("The share of growth that is respired at once.", bounds=SHARE)
    ] = 0.0
    nitrogen: Annotated[Quota, Parameter("Their store of it.", source=_USUAL)] = Quota(
        least_mg_per_g=7.2, uptake_mg_per_g_per_day=720.0, half_saturation_mg_per_g=9.0
    )
    phosphorus: Annotated[Quota, Parameter("Their store of it.", source=_USUAL)] = Quota(
        least_mg_per_g=1.0, uptake_mg_per_g_per_day=100.0, half_saturation_mg_per_g=1.3
    )

    def is_rooted(self, cells: Cells) -> Any:
        shares = (cells.by_reach(each.from_water_share) for each in (self.nitrogen, self.phosphorus))
        return 1.0 * (np.minimum(*shares) < 1 - 1e-9)

    def per_volume(self, cells: Cells) -> Any:
        """The m2 that they cover under each m3."""
        return cells.by_reach(self.cover) * cells.per_depth

    def reactions(self, cells: Cells, light: LightField, made_of: Stoichiometry) -> Iterator[Reaction]:
        """The rates are in g/m2 a day."""
        algae, area, on_ammonium = cells[BOTTOM_ALGAE], self.per_volume(cells), self._ammonium_share(cells)
        oxygen = area * made_of.oxygen_per_dry_weight
        fed = np.minimum(self.nitrogen.limit(cells, STORED_N), self.phosphorus.limit(cells, STORED_P))
        growth = self.growth.per_day(cells) * self._lit(cells, light, 1 - self.is_rooted(cells)) * fed
        if self.growth_form == "first_order":
            growth = growth * algae * np.maximum(1 - algae / cells.by_reach(self.capacity_g_per_m2), 0)
        for share, freed in ((on_ammonium, 1), (1 - on_ammonium, _OXYGEN_ON_NITRATE)):
            yield Reaction("bottom algae growth", share * growth, {BOTTOM_ALGAE: 1, OXYGEN: freed * oxygen})
        respired = (self.respiration or _NO_RATE).per_day(cells) * algae
        respired = respired + cells.by_reach(self.light_respiration_share) * growth
        yield Reaction(
            "bottom algae respiration",
            respired * aerobic(cells, self.oxygen_limit),
            {BOTTOM_ALGAE: -1, OXYGEN: -oxygen},
        )
        death = (self.death or _NO_RATE).per_day(cells)
        yield Reaction("bottom algae death", death * algae, {BOTTOM_ALGAE: -1, "detritus": area})
        nitrogen, phosphorus = self._supplies(cells)
        sources = {"ammonium": nitrogen * on_ammonium, "nitrate": nitrogen * (1 - on_ammonium)}
        yield from self._stores(cells, self.nitrogen, STORED_N, sources, "organic_nitrogen")
        yield from self._stores(
            cells, self.phosphorus, STORED_P, {"phosphate": phosphorus}, "organic_phosphorus"
        )

    def _stores(
        self, cells: Cells, quota: Quota, stored: str, sources: Mapping[str, Term], organic: str
    ) -> Iterator[Reaction]:
        """What they excrete is the first of the `sources`."""
        area, uptake = self.per_volume(cells), quota.uptake(cells, stored)
        for source, supply in sources.items():
            gains = {stored: 1, source: -area * cells.by_reach(quota.from_water_share)}
            yield Reaction("bottom algae uptake", supply * uptake, gains)
        for name, rate, product in (
            ("death", self.death, organic),
            ("excretion", self.excretion, next(iter(sources))),
        ):
            lost = (rate or _NO_RATE).per_day(cells) * cells[stored]
            yield Reaction(f"bottom algae {name}", lost, {stored: -1, product: area})
