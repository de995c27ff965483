"""The state of the machine in which passes are run and timed."""

from contextlib import AbstractContextManager

from threadpoolctl import threadpool_limits

from estimation import kalman
from sim import simulation
from sim.model import Model

# Below this size, threads cost a linear-algebra call more than they save.
_THREADS_FROM_STATES = 500


def linear_algebra_for(model: Model) -> AbstractContextManager[object]:
    """Everything is compiled on entry, so that no runtime includes compilation."""
    simulation.warm_up()
    kalman.warm_up()
    return threadpool_limits(1 if model.n_states < _THREADS_FROM_STATES else None)
