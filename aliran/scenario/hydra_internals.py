"""All that needs `hydra._internal`.

Hydra's public way in, `hydra.initialize`, is global: it fails inside a caller's Hydra application, and in
threads. It also reads files itself, and would take a user's text for numbers and resolvers.
"""

from collections.abc import Sequence
from posixpath import basename
from types import SimpleNamespace
from typing import Any

from hydra._internal.callbacks import Callbacks
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.defaults_list import create_defaults_list
from hydra._internal.utils import create_config_search_path
from hydra.core.config_loader import ConfigLoader
from hydra.plugins.config_source import ConfigResult
from hydra.types import HydraContext
from omegaconf import DictConfig

from aliran.resources import CONFIGS


def merge_order(configs: Sequence[ConfigResult]) -> list[tuple[int, str]]:
    """The number and the package of each config that the first one's defaults list comes to, in order.

    A defaults list names a config by its number here.
    """
    numbered = {str(number): config for number, config in enumerate(configs)}
    repository: Any = SimpleNamespace(
        config_exists=lambda config_path: True,
        load_config=lambda config_path: numbered.get(basename(config_path)),
    )
    found = create_defaults_list(repository, "0", [], prepend_hydra=False, skip_missing=False)
    return [(int(basename(str(default.config_path))), default.package or "") for default in found.defaults]


def config_loader() -> ConfigLoader:
    """A loader of the shipped configs and Hydra's own, for a sweep's launcher."""
    return ConfigLoaderImpl(create_config_search_path(f"file://{CONFIGS}"))


def launcher_context(loader: ConfigLoader, config: DictConfig) -> HydraContext:
    return HydraContext(config_loader=loader, callbacks=Callbacks(config))
