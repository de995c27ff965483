"""What a launcher's worker does for one job."""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path

from threadpoolctl import threadpool_limits

from aliran.comparison import overall_scores
from aliran.errors import InputError
from aliran.running import run_into
from aliran.scenario import Scenario
from aliran.storage.folder import hold
from aliran.sweep.jobs import Job
from aliran.sweep.outcomes import Outcome
from estimation import result as results


@dataclass(frozen=True)
class Task:
    """Outcomes go through files, since a launcher returns none of them once a worker has died."""

    jobs: list[Job]
    folder: Path
    mailbox: Path
    threads: int | None
    say: Callable[[str], None]

    def __call__(self, number: int) -> None:
        job = self.jobs[number]
        assert job.scenario is not None
        self.say(f"{job}: started")
        try:
            outcome = self._run(job.scenario, self.folder / str(number))
        except InputError as error:
            outcome = Outcome(str(error), is_bad_input=True)
        except Exception as error:
            outcome = Outcome(f"{type(error).__name__}: {error}")
        letter = self.mailbox / f"{number}.part"
        letter.write_text(json.dumps(asdict(outcome)))
        letter.replace(letter.with_suffix(".json"))
        self.say(f"{job}: {'failed' if outcome.error else 'done'}")

    def outcome(self, job: Job) -> Outcome | None:
        """How a job ended, or None if it has not."""
        if job.scenario is None:
            return Outcome(job.refusal, is_bad_input=True)
        letter = self.mailbox / f"{job.number}.json"
        return Outcome(**json.loads(letter.read_text())) if letter.exists() else None

    def _run(self, scenario: Scenario, path: Path) -> Outcome:
        with threadpool_limits(self.threads), hold(path) as folder:
            result = run_into(folder, scenario, progress=lambda step: None)
        rows = overall_scores(result).assign(synthetic=bool(result.attrs["synthetic"]))
        return Outcome(rows=rows.to_dict("records"), warnings=list(results.warnings(result)))
