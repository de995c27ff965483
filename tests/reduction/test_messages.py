"""Steps and refusals are messages, whose English is that of release 0.1."""

import pickle

import numpy as np
import pytest

from reduction import ReductionError, reduce
from sim import StateSpace
from sim.messages import Message

# Two unstable and three stable states. The input misses one of each.
SYSTEM = StateSpace(np.diag([1.2, 1.5, 0.5, 0.3, 0.2]), [[1], [0], [1], [1], [0]], np.ones((1, 5)))


def test_each_step_has_a_code_and_its_english():
    steps = reduce(SYSTEM, 2).steps
    assert {step.code: step for step in steps} == {
        "reduction.split": "Split off 1 unstable state, to be kept exactly.",
        "reduction.removed_unstable": "Removed 2 states as uncontrollable or unobservable within rounding, "
        "1 of them unstable.",
        "reduction.reduced": "Reduced the stable part from 2 to 1 state by balanced truncation.",
        "reduction.recombined": "Checked that the reduced part is stable, and added the unstable part for a "
        "model of order 2.",
    }
    assert steps[2].arguments["method"].code == "reduction.bt"


@pytest.mark.parametrize(
    ("asked", "code", "ending"),
    [
        ({"order": np.int64(9)}, "order_refused", "too little to be computed. Ask for order 3."),
        ({"order": 1j}, "bad_order", "a whole number of at least 1, not 1j."),
        ({"order": 2, "method": "pod"}, "unknown_method", "'pod'. Choose from bt, spa, lmi, hankel."),
        ({"tolerance": 1e-30}, "tolerance_unmet", "Raise the tolerance."),
    ],
)
def test_a_refusal_keeps_its_code_when_pickled_and_stored(asked, code, ending):
    with pytest.raises(ReductionError) as caught:
        reduce(SYSTEM, **asked)
    message = Message.from_stored(*pickle.loads(pickle.dumps(caught.value)).args[0].stored())
    assert message.code == f"reduction.{code}"
    assert message == str(caught.value)
    assert message.endswith(ending)


def test_the_paths_in_the_released_manual_still_lead_to_the_methods():
    from reduction.balancing import METHODS
    from reduction.truncation import truncate

    assert METHODS["bt"].approximate is truncate
