"""Hydra's launchers, which decide where and how many jobs run at once."""

from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path

from hydra.core.override_parser.types import Quote, QuotedString
from hydra.core.plugins import Plugins
from hydra.core.utils import setup_globals
from hydra.errors import HydraException
from hydra.types import RunMode
from joblib import cpu_count
from omegaconf import DictConfig

from aliran.errors import InputError
from aliran.scenario.hydra_internals import config_loader, launcher_context
from aliran.scenario.keys import suggest

_CHOICE = "hydra/launcher="


class Launcher:
    """The launcher that the `hydra/launcher=` and `hydra.launcher.*=` arguments describe."""

    def __init__(self, arguments: Sequence[str], folder: Path) -> None:
        setup_globals()
        self._loader = config_loader()
        choices = [argument for argument in arguments if argument.startswith(_CHOICE)]
        self.name = choices[-1].removeprefix(_CHOICE) if choices else "basic"
        self._check_installed()
        place = QuotedString(str(folder).replace("${", r"\${"), Quote.single).with_quotes()
        overrides = [f"{_CHOICE}{self.name}", f"hydra.sweep.dir={place}"]
        self._config = self._compose(overrides)
        for argument in arguments:
            if argument not in choices:
                self._check_setting(argument)
                overrides.append(argument)
                self._config = self._compose(overrides)

    @property
    def shares_cores(self) -> bool:
        """Whether its jobs run side by side on this machine."""
        return self.name in ("joblib", "submitit_local")

    def launch(self, numbers: Sequence[int], task: Callable[[int], None]) -> None:
        context = launcher_context(self._loader, self._config)
        launcher = Plugins.instance().instantiate_launcher(
            hydra_context=context, task_function=lambda config: task(config.job), config=self._config
        )
        # Submitit's local mode starts all that it is given at once.
        size = cpu_count() if self.name == "submitit_local" else len(numbers)
        for start in range(0, len(numbers), size):
            batch = [[f"job={number}"] for number in numbers[start : start + size]]
            for returned in launcher.launch(batch, initial_job_idx=start):
                _ = returned.return_value  # raises what the task raised

    def _check_installed(self) -> None:
        if self.name.startswith("submitit") and find_spec("submitit") is None:
            raise InputError(f"{_CHOICE}{self.name} is an extra. Install it: pip install 'aliran[slurm]'")
        installed = self._loader.get_group_options("hydra/launcher")
        if self.name not in installed:
            raise InputError(
                f"{_CHOICE}{self.name}: there is no such launcher. {suggest(self.name, installed)}"
            )

    def _check_setting(self, argument: str) -> None:
        key = argument.partition("=")[0].lstrip("+~")
        if not key.startswith("hydra.launcher."):
            raise InputError(
                f"{argument}: of Hydra's settings, a sweep takes hydra/launcher and hydra.launcher.*."
                " Its folder is set by output_dir."
            )
        name = key.split(".")[2]
        known = [str(setting) for setting in self._config.hydra.launcher if setting != "_target_"]
        if name not in known:
            hint = (
                suggest(name, known) if known else f"Choose one that has settings, such as {_CHOICE}joblib."
            )
            raise InputError(f"{argument}: the launcher {self.name} has no setting {name}. {hint}")

    def _compose(self, overrides: list[str]) -> DictConfig:
        try:
            return self._loader.load_configuration("sweep", overrides, RunMode.MULTIRUN)
        except HydraException as error:
            cause = str(error.__cause__ or error).splitlines()[0]
            raise InputError(f"{overrides[-1]}: {cause}. Correct the value.") from None
