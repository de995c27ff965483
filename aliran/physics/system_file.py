"""A model that is only its matrices."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from pydantic import PositiveFloat

from aliran.errors import InputError
from aliran.settings import Settings, UserPath

if TYPE_CHECKING:
    from sim.statespace import StateSpace


class SystemFile(Settings):
    """A linear system from a file. It has no river, so a run gives the reduction report alone."""

    kind: Literal["file"] = "file"
    """The kind of model."""
    path: UserPath
    """A `.mat` or `.npz` file with the matrices A, B and C, and perhaps D and E."""
    time_step_s: PositiveFloat | Literal["continuous"] | None = None
    """The system's time step, or `continuous`. Needed unless the file holds it."""

    def load(self) -> StateSpace:
        from sim.statespace import StateSpace
        from sim.statespace.exchange import TimeStepError

        timing = (
            {}
            if self.time_step_s is None
            else {"dt": None if self.time_step_s == "continuous" else self.time_step_s}
        )
        try:
            return StateSpace.load(self.path, **timing)
        except (OSError, ValueError) as error:
            is_about_dt = isinstance(error.__cause__, TimeStepError)
            hint = " In a scenario, dt is model.time_step_s, and None is `continuous`." if is_about_dt else ""
            raise InputError(f"model.path: {error}{hint}") from error
