"""What every estimator is: a name, and a way from a case to an estimate."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from estimation.case import Case
from sim.arrays import Array


@dataclass(frozen=True, eq=False)
class Estimate:
    mean: Array
    """The case's times by its outputs. NaN where the estimator has nothing to say."""
    sd: Array | None = None
    """The standard deviation of each, if the estimator gives a band."""

    @property
    def spread(self) -> Array:
        return np.broadcast_to(np.nan if self.sd is None else self.sd, self.mean.shape)


class Estimator(Protocol):
    """It may also have `prepare(case)`, which is called once, and returns the estimator to run in its place.

    That is for work which needs no reading's value, and so serves every fold of a validation.
    """

    @property
    def name(self) -> str: ...

    def estimate(self, case: Case) -> Estimate: ...


def checked_estimate(estimator: Estimator, case: Case) -> Estimate:
    estimate, shape = estimator.estimate(case), (len(case.times_s), case.outputs.size)
    if not isinstance(estimate, Estimate):
        raise TypeError(f"{estimator.name} returned a {type(estimate).__name__}. Return Estimate(mean, sd).")
    sd_shape = np.asarray(estimate.sd).shape
    if np.shape(estimate.mean) != shape or sd_shape not in (shape, shape[1:], ()):
        raise ValueError(
            f"{estimator.name} returned a mean of shape {np.shape(estimate.mean)} and an sd of "
            f"{sd_shape}. Give both a row for each of case.times_s, and a column for each of "
            f"case.outputs: {shape}."
        )
    return estimate
