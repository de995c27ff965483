import pickle

import numpy as np

from sim.messages import Message, Wording

say = Wording(
    "trial",
    {
        "cells": "{count:,} {count:cell|cells} of {lengths:span} m",
        "outer": "{variable:name} at {stations:list}: {inner}, {share:percent}.",
    },
)


def nested():
    inner = say("cells", count=np.int64(1200), lengths=(np.float64(99.96), 1234.0))
    return say("outer", variable="bod", stations=["{a}", "Río"], inner=inner, share=0.001)


def test_a_message_reads_as_english():
    assert nested() == "BOD at {a}, Río: 1,200 cells of 100 to 1,230 m, <1%."
    assert say("cells", count=1, lengths=(5, 5.0001)) == "1 cell of 5 m"


def test_a_message_keeps_its_code_and_arguments_when_stored_or_sent():
    for copy in (Message.from_stored(*nested().stored()), pickle.loads(pickle.dumps(nested()))):
        assert (copy, copy.code) == (nested(), "trial.outer")
        inner = copy.arguments["inner"]
        assert (inner.code, inner.arguments["count"]) == ("trial.cells", 1200)


def test_a_sentence_without_a_code_is_kept_as_it_is():
    message = Message.from_stored("As 0.1 wrote it.", "", "")
    assert (message, message.code, message.arguments) == ("As 0.1 wrote it.", "", {})
