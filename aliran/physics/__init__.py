"""The kinds of model that a scenario can hold. Importing them loads no numerical library."""

from typing import Annotated

from pydantic import Field

from aliran.physics.base import Context, Landmark, PhysicalSettings
from aliran.physics.river import RiverSettings
from aliran.physics.shallow_water import ShallowWaterSettings
from aliran.physics.system_file import SystemFile

ModelSettings = Annotated[RiverSettings | ShallowWaterSettings | SystemFile, Field(discriminator="kind")]

__all__ = [
    "Context",
    "Landmark",
    "ModelSettings",
    "PhysicalSettings",
    "RiverSettings",
    "ShallowWaterSettings",
    "SystemFile",
]
