"""The scenarios that ship. Listing them needs neither Hydra nor the schema, so it answers at once."""

import yaml

from aliran.resources import CONFIGS

DEFAULT_SCENARIO = "kali_surabaya"
SCENARIOS = CONFIGS / "scenario"
GROUPS = ("model", "reduction")
"""The config groups that a command can choose from."""


def shipped_names(group: str = SCENARIOS.name) -> list[str]:
    return sorted(path.stem for path in (CONFIGS / group).glob("*.yaml"))


def shipped_summary(name: str) -> str:
    """The description, and what the scenario runs on as it stands."""
    keys = yaml.safe_load((SCENARIOS / f"{name}.yaml").read_text(encoding="utf-8"))
    is_real = "source" in keys.get("observations", {})
    return f"{keys['description']} ({'needs observations.path' if is_real else 'synthetic twin'})"
