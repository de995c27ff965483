"""Asking Slurm about jobs, and cancelling them. It needs no accounting, which many clusters lack."""

import os
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

_ENDED = {
    *("BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED"),
    *("NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"),
}
_ANSWER_S = 120
# Slurm gives a cancelled job 30 s by default before it kills it.
_DYING_S = 60


class Entry(NamedTuple):
    """A line of `squeue`. A job stays listed for some minutes after its end."""

    id: str
    state: str
    reason: str
    time_limit: str
    script: str

    @property
    def has_ended(self) -> bool:
        return self.state in _ENDED


def entries_below(folder: Path, flags: Sequence[str] = ()) -> list[Entry] | None:
    """The user's jobs whose script is below a folder, or None if Slurm does not answer.

    Unlike an id, that is known before a submission returns, and it never comes to mean another job.
    """
    every = ["--all", "--array", "--states=all", f"--user={os.getuid()}"]
    listing = _run("squeue", *flags, *every, "--noheader", "--format=%i|%T|%r|%l|%o")
    if listing is None:
        return None
    rows = (line.split("|", len(Entry._fields) - 1) for line in listing.splitlines())
    entries = (Entry(*row) for row in rows if len(row) == len(Entry._fields))
    return [entry for entry in entries if entry.script.startswith(f"{folder}{os.sep}")]


def live_below(folder: Path, flags: Sequence[str] = ()) -> list[str] | None:
    entries = entries_below(folder, flags)
    return None if entries is None else [entry.id for entry in entries if not entry.has_ended]


def cancel_below(folder: Path, flags: Sequence[str] = ()) -> str:
    """Cancel the jobs and wait until they are gone. Returns what to tell the user, if anything."""
    live = found = live_below(folder, flags)
    if found is None:
        return "Slurm does not answer, so its jobs may still be queued. They will save nothing."
    if not found:
        return ""
    _run("scancel", *flags, *_arrays(found))
    deadline = time.monotonic() + _DYING_S
    while live and time.monotonic() < deadline:
        time.sleep(0.5)
        live = live_below(folder, flags)
    if live == []:
        return f"Cancelled {named(found)}, with {len(found)} queued or running."
    return f"Asked to cancel {named(found)}, which is still listed. It will save nothing; check with squeue."


def _arrays(ids: Sequence[str]) -> list[str]:
    return sorted({job.partition("_")[0] for job in ids}, key=int)


def named(ids: Sequence[str]) -> str:
    found = _arrays(ids)
    shown = found if len(found) <= 10 else [*found[:9], "...", found[-1]]
    return f"Slurm job{'s' * (len(found) > 1)} {', '.join(shown)}"


def _run(*command: str) -> str | None:
    # These variables are filters, and would hide jobs.
    env = {name: value for name, value in os.environ.items() if not name.startswith(("SQUEUE_", "SCANCEL_"))}
    try:
        ran = subprocess.run(command, env=env, capture_output=True, timeout=_ANSWER_S, check=True)
    except (OSError, subprocess.SubprocessError):
        return None
    return os.fsdecode(ran.stdout)
