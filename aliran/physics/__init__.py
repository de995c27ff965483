"""The scenario's keys for each kind of physics, derived from `sim`'s. Importing them loads no scipy."""

from typing import Annotated

from pydantic import Field

from aliran.physics.base import Landmark, PhysicalSettings
from aliran.physics.inputs import Context
from aliran.physics.river import RiverSettings
from aliran.physics.saint_venant import SaintVenantSettings
from aliran.physics.shallow_water import ShallowWaterSettings
from aliran.physics.system_file import SystemFile

ModelSettings = Annotated[
    RiverSettings | ShallowWaterSettings | SaintVenantSettings | SystemFile, Field(discriminator="kind")
]

__all__ = [
    "Context",
    "Landmark",
    "ModelSettings",
    "PhysicalSettings",
    "RiverSettings",
    "SaintVenantSettings",
    "ShallowWaterSettings",
    "SystemFile",
]
