"""Submitit's processes on this machine, one for each core."""

import time
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from joblib import cpu_count

from aliran.sweep.queues.queue import Queue, RefusedError, Status
from aliran.sweep.task import Task

_NOT_PARAMETERS = ("_target_", "submitit_folder")


class LocalQueue(Queue):
    def __init__(self, settings: Mapping[str, Any], task: Task) -> None:
        super().__init__(settings, task)
        self._deadlines: dict[int, float] = {}

    def submit(self, numbers: Sequence[int], active: Collection[int]) -> Sequence[int]:
        if len(active) >= cpu_count():
            return []
        parameters = {key: value for key, value in self.settings.items() if key not in _NOT_PARAMETERS}
        self._deadlines[numbers[0]] = time.monotonic() + 60 * self.settings["timeout_min"]
        try:
            self._send(numbers[:1], "local", **parameters)
        except ValueError as error:
            raise RefusedError(f"submitit_local refused the job: {error}.") from None
        return numbers[:1]

    def statuses(self, active: Collection[int]) -> dict[int, Status]:
        return {number: self._status(number) for number in active}

    def cancel(self) -> None:
        for job in self.jobs.values():
            job.cancel()
        while not all(job.done() for job in self.jobs.values()):
            time.sleep(0.1)

    def name(self, numbers: Collection[int]) -> str:
        return "Local jobs"

    def _status(self, number: int) -> Status:
        if not self.jobs[number].done():
            return Status("running")
        if time.monotonic() >= self._deadlines[number]:
            return self._time_limit(f"{self.settings['timeout_min']} min")
        return Status("ended", f"Its process stopped before this job ended. {self._last_words(number)}")
