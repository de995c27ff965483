"""Whether a scenario's noise is fitted or given, where the user does not say. A `tree` is all its keys."""

from typing import Any

from aliran.scenario.keys import Key, walk


def default_noise(tree: dict[str, Any]) -> str:
    if _is_bare(tree):
        return "fitted"
    if tree["model"]["kind"] != "river" or _is_twin(tree) or _asks_for_ensemble(tree):
        return "given"
    return "given" if has_spread(tree["model"]) or not _is_newer_than_given_noise(tree) else "fitted"


def has_spread(river: dict[str, Any]) -> bool:
    """Of an unknown load."""
    return any(value for key, value in walk(river) if _is_spread(key))


def overrules_fitted(tree: dict[str, Any], stated: set[Key]) -> bool:
    """A shipped `fitted` gives way in a twin, and to a spread that the user states or calibrates."""
    if _is_bare(tree) or ("estimation", "noise") in stated:
        return False
    keys = [key for key, value in walk(tree) if key in stated and value is not None]
    if any(key[:2] == ("calibration", "parameters") for key in stated):
        keys += [tuple(each["key"].split(".")) for each in tree["calibration"]["parameters"]]
    return _is_twin(tree) or _asks_for_ensemble(tree) or any(map(_is_spread, keys))


def _is_bare(tree: dict[str, Any]) -> bool:
    model = tree["model"]
    return model is None or (model["kind"] == "river" and model["substances"] == {})


def _is_twin(tree: dict[str, Any]) -> bool:
    return not (tree["observations"]["path"] or tree["observations"]["source"])


def _asks_for_ensemble(tree: dict[str, Any]) -> bool:
    return bool(tree["estimation"]["ensemble"]["enabled"])


def _is_spread(key: Key) -> bool:
    return key[:1] == ("measurement_error",) or ("unknown_load" in key and "sd_" in str(key[-1]))


def _is_newer_than_given_noise(tree: dict[str, Any]) -> bool:
    """Whether it asks for what version 0.1 could not do, and so has no earlier meaning to keep."""
    newer = [tree["predict"]["path"], tree["observations"]["keep"], tree["validation"]["leave_out"] == "both"]
    return any(
        [
            *newer,
            tree["observations"]["daily_means"],
            tree["model"]["network"],
            tree["estimation"]["covariates"],
        ]
    )
