"""A river's reaches, put in order, from a list or from a table."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from aliran.errors import InputError
from aliran.physics.channel import Reach
from aliran.physics.tables import read_rows
from aliran.physics.wording import say
from aliran.table_files import cached_by_file
from sim.messages import Message


def in_flow_order(reaches: Sequence[Reach], origin: object) -> list[Reach]:
    """The reaches from upstream, which must join end to start."""
    falling = reaches[0].end_km < reaches[0].start_km
    for reach in reaches:
        if reach.start_km == reach.end_km or (reach.end_km < reach.start_km) != falling:
            raise InputError(
                f"{origin}: {label(reach)} must have a length, and count its kilometres the same way as "
                f"{label(reaches[0])}. Give each its upstream end as start_km, and the other as end_km."
            )
    ordered = sorted(reaches, key=lambda reach: reach.start_km, reverse=falling)
    for above, below in pairwise(ordered):
        if abs(above.end_km - below.start_km) > 1e-9:
            raise InputError(
                f"{origin}: {label(above)} and {label(below)} do not join. "
                f"Start the second at km {above.end_km:g}, or add the reach between them."
            )
    return ordered


def label(reach: Reach) -> Message:
    ends = {"start_km": reach.start_km, "end_km": reach.end_km}
    return say("named_reach", name=reach.name, **ends) if reach.name else say("reach", **ends)


@cached_by_file
def read_reaches(path: Path) -> list[Reach]:
    return in_flow_order(read_rows(path, Reach), path)
