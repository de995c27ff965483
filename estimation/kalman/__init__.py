"""The Kalman filter and smoother. Numba is loaded by the first pass, not by this import."""

from estimation.kalman.kalman_filter import kalman_filter
from estimation.kalman.passes import prior_covariance, run_filter, run_smoother, warm_up
from estimation.kalman.problem import Dynamics, Measurements, Pass, Problem

__all__ = [
    "Dynamics",
    "Measurements",
    "Pass",
    "Problem",
    "kalman_filter",
    "prior_covariance",
    "run_filter",
    "run_smoother",
    "warm_up",
]
