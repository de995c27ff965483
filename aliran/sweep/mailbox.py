"""The hidden folder through which one sweep reaches its jobs, and what a killed sweep leaves of it."""

import shutil
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from aliran.errors import InputError
from aliran.storage.folder import PRIVATE, Folder
from aliran.sweep.queues import slurm_commands
from aliran.sweep.queues.slurm import ON_SLURM

_PREFIX = "sweep-"


@contextmanager
def open_mailbox(folder: Folder, overwrite: bool, say: Callable[[str], None]) -> Iterator[Path]:
    """A mailbox whose name no job of an earlier sweep knows."""
    earlier = list((folder.path / PRIVATE).glob(f"{_PREFIX}*"))
    if any((mailbox / ON_SLURM).exists() for mailbox in earlier):
        _end_earlier_jobs(folder.path.resolve(), overwrite, say)
    for mailbox in earlier:
        shutil.rmtree(mailbox)
    mailbox = folder.path / PRIVATE / f"{_PREFIX}{uuid.uuid4().hex[:8]}"
    mailbox.mkdir()
    try:
        yield mailbox
    finally:
        shutil.rmtree(mailbox, ignore_errors=True)


def _end_earlier_jobs(path: Path, overwrite: bool, say: Callable[[str], None]) -> None:
    if overwrite:
        if news := slurm_commands.cancel_below(path):
            say(f"An earlier sweep into this folder was cut off. {news}")
    elif (live := slurm_commands.live_below(path)) != []:
        jobs = slurm_commands.named(live) if live else "Jobs on Slurm"
        raise InputError(
            f"output_dir: {jobs} of an earlier sweep may still write to {path}. Wait, set another"
            " output_dir, or overwrite=true to cancel that sweep."
        )
