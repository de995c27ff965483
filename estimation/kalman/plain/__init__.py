"""The filter and smoother in plain numpy: the readable version, the test and the fallback."""

from estimation.kalman.plain.backward import run_smoother
from estimation.kalman.plain.forward import prior_covariance, run_filter

__all__ = ["prior_covariance", "run_filter", "run_smoother"]
