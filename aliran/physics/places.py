"""Where a thing is: at a kilometre of a channel or of a network's reach, or by its coordinates."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from aliran.settings import Derived, KeyPath, Settings, blamed_on, lacking

PLACE = ("position_km", "reach", "latitude", "longitude")
"""The keys that stand for a `position_m`."""
ReachName = Annotated[str, Field(coerce_numbers_to_str=True)]


class Place(Settings):
    position_km: float | None = None
    """Where it is, counted as the model counts distance; on a network, from the top of its `reach`."""
    reach: ReachName | None = None
    """On a network: the reach that it is on."""
    latitude: Annotated[float, Field(ge=-180, le=180)] | None = None
    """In degrees north, on WGS 84. On a network of lines, it and `longitude` may stand for `position_km`."""
    longitude: Annotated[float, Field(ge=-360, le=360)] | None = None
    """In degrees east."""

    @model_validator(mode="after")
    def _is_somewhere(self) -> Self:
        if (self.latitude is None) != (self.longitude is None):
            raise ValueError("give both latitude and longitude, or neither.")
        if self.position_km is None and self.latitude is None:
            raise lacking("position_km")
        return self


class Located(Derived, Place):
    """A group whose dataclass has a `position_m`. Its context must be able to `locate` it."""

    def describe(self, path: KeyPath = (), context: Any = None, /, **given: Any) -> Any:
        with blamed_on((*path, "position_km" if self.position_km is not None else "latitude")):
            position_m = context.locate(self)
        return super().describe(path, context, position_m=position_m, **given)


class Stretch(Derived):
    """A group whose dataclass has a `start_m` and an `end_m`."""

    start_km: float | None = None
    """Its upstream end. On a network it counts from the top of `reach`, and is by default 0."""
    end_km: float | None = None
    """Its downstream end. On a network, by default that of `reach`."""
    reach: ReachName | None = None
    """On a network: the reach that it lies along."""

    @model_validator(mode="after")
    def _has_ends(self) -> Self:
        for key in ("start_km", "end_km"):
            if self.reach is None and getattr(self, key) is None:
                raise lacking(key)
        return self

    def describe(self, path: KeyPath = (), context: Any = None, /, **given: Any) -> Any:
        ends, network = {}, context.settings.topology
        for end, km in (("start", self.start_km or 0.0), ("end", self.end_km)):
            with blamed_on((*path, f"{end}_km")):
                if km is None and network and self.reach:
                    km = network.lengths_m[network.index(self.reach)] / 1000
                ends[f"{end}_m"] = context.settings.position_m(km, self.reach)
        return super().describe(path, context, **ends, **given)
