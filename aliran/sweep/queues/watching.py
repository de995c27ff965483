"""Feeding a queue with a sweep's jobs, and following each to its end."""

from collections import Counter
from collections.abc import Sequence
from time import monotonic, sleep

from aliran.errors import InputError
from aliran.sweep.outcomes import Outcome
from aliran.sweep.queues.queue import Queue, RefusedError, Status

_LONGEST_SILENCE_S = 30 * 60
_SHORTEST_PAUSE_S, _LONGEST_PAUSE_S = 0.3, 10


def run_queued(queue: Queue, numbers: Sequence[int]) -> dict[int, Outcome]:
    """Run the jobs, and say what became of each that left no outcome. None stays in the queue."""
    progress = _Progress(queue, numbers)
    try:
        progress.run()
    finally:
        queue.cancel()
        queue.tidy()
    refusals = [outcome.error for outcome in progress.lost.values() if outcome.is_bad_input]
    if len(refusals) == len(numbers):
        raise InputError(refusals[0])
    return progress.lost


class _Progress:
    def __init__(self, queue: Queue, numbers: Sequence[int]) -> None:
        self.queue, self.total = queue, len(numbers)
        self.waiting = list(numbers)
        self.active: dict[int, Status] = {}
        self.lost: dict[int, Outcome] = {}
        self._timeouts: Counter[int] = Counter()
        self._over_since: dict[int, float] = {}
        self._answered_at = self._changed_at = monotonic()
        self._is_full = False
        self._shown = ""

    def run(self) -> None:
        self._submit()
        while self.active:
            self._show()
            quiet_s = monotonic() - self._changed_at
            sleep(min(_SHORTEST_PAUSE_S + quiet_s / 10, _LONGEST_PAUSE_S))
            self._look()
            self._submit()

    def _submit(self) -> None:
        while self.waiting and not self._is_full:
            try:
                taken = self.queue.submit(self.waiting, self.active)
            except RefusedError as refusal:
                # The refusal may be for the jobs that are in the queue already. If there are none, it stands.
                self._is_full = True
                if not self.active:
                    self._give_up(Outcome(str(refusal), is_bad_input=True))
                return
            if not taken:
                return
            self.active |= dict.fromkeys(taken, Status("queued"))
            del self.waiting[: len(taken)]

    def _look(self) -> None:
        # In this order, a job that is over has left its outcome if it ever will.
        statuses = self.queue.statuses(self.active)
        ended, now = self.queue.task.ended(), monotonic()
        if statuses is None:
            statuses = dict.fromkeys(ended & self.active.keys(), Status("ended"))
        else:
            self._answered_at = now
        self.active |= statuses
        over = {number: status for number, status in self.active.items() if status.is_over}
        self._over_since = {number: self._over_since.get(number, now) for number in over}
        for number, status in over.items():
            if number in ended or now - self._over_since[number] >= status.doubt_s:
                del self.active[number]
                self._is_full = False
                if number not in ended:
                    self._lose(number, status)
        if now - self._answered_at > _LONGEST_SILENCE_S:
            minutes = _LONGEST_SILENCE_S // 60
            self._give_up(Outcome(f"The queue has not answered for {minutes} minutes. Check it with squeue."))

    def _lose(self, number: int, status: Status) -> None:
        retries = self.queue.settings.get("max_num_timeout", 0)
        if status.phase == "timed out" and self._timeouts[number] < retries:
            self._timeouts[number] += 1
            self.waiting.append(number)
        else:
            self.lost[number] = Outcome(status.reason, is_bad_input=status.phase == "refused")

    def _give_up(self, outcome: Outcome) -> None:
        self.lost |= dict.fromkeys([*self.active, *self.waiting], outcome)
        self.active, self.waiting = {}, []

    def _show(self) -> None:
        running = sum(status.phase == "running" for status in self.active.values())
        left = len(self.active) + len(self.waiting)
        reasons = {status.reason for status in self.active.values() if status.phase == "queued"} - {""}
        line = (
            f"{self.queue.name(self.active)}: {self.total - left} of {self.total} ended, {running} running,"
            f" {left - running} waiting" + (f" ({', '.join(sorted(reasons))})" if reasons else "")
        )
        if line != self._shown:
            self._shown, self._changed_at = line, monotonic()
            self.queue.task.say(line)
