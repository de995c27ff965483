"""A YAML file as plain data, with the line of each key. Nothing in it is run or interpolated."""

import re
from pathlib import Path
from typing import Any

import yaml

from aliran.errors import InputError
from aliran.scenario.keys import Key, join_key, nearest
from aliran.scenario.scalars import Bare

MAX_BYTES = 2_000_000
MAX_VALUES = 200_000
MAX_DEPTH = 20
_CORE_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "seq", "map")}
_CODE_KEYS = {"_target_", "hydra"}
_PACKAGE_HEADER = re.compile(r"(?:(?:---)?[ \t]*(?:#.*)?\n)*?[ \t]*# *@package +(?!_group_)([\w.]+)\s")


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.lines: dict[Key, int] = {}
        text = _read_text(path)
        self.values = self._parse(text)
        header = _PACKAGE_HEADER.match(text.replace("\r\n", "\n"))
        self.package = header[1] if header else None

    def line(self, key: Key) -> int:
        """The line of a key, or else of the nearest group round it."""
        return nearest(self.lines, key)

    def _parse(self, text: str) -> dict[str, Any]:
        try:
            roots = list(yaml.compose_all(text, yaml.BaseLoader))
        except yaml.YAMLError as error:
            raise InputError(self._syntax_message(error, text)) from None
        except RecursionError:
            raise InputError(f"{self.path}: it is nested too deeply to be a scenario.") from None
        roots = [root for root in roots if root.value != ""]
        if len(roots) > 1:
            raise self._refusal(roots[1], "a second document starts here. Keep one scenario in a file.")
        if not roots or not isinstance(roots[0], yaml.MappingNode):
            raise InputError(
                f"{self.path} is not a scenario: it holds no `key: value` lines. `aliran init DIR` writes an"
                " example. A file of measurements is given as observations.path=FILE."
            )
        return self._convert(roots[0], ())

    def _convert(self, node: yaml.Node, key: Key) -> Any:
        self.lines.setdefault(key, node.start_mark.line + 1)
        if len(key) > MAX_DEPTH or len(self.lines) > MAX_VALUES:
            raise self._refusal(node, "it is nested too deeply or repeats too much. Look at its * aliases.")
        if node.tag not in _CORE_TAGS:
            raise self._refusal(node, f"the tag {node.tag} is not allowed. Remove it, or quote the value.")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, key)
        if isinstance(node, yaml.ScalarNode):
            return node.value if node.style else Bare(node.value)
        return [self._convert(item, (*key, index)) for index, item in enumerate(node.value)]

    def _mapping(self, node: yaml.MappingNode, key: Key) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        for name_node, value_node in node.value:
            name = self._name(name_node)
            if name in own:
                twice = f"{join_key((*key, name))} is already given on line {self.lines[(*key, name)]}"
                raise self._refusal(name_node, f"{twice}. Keep one of the two.")
            self.lines[(*key, name)] = name_node.start_mark.line + 1
            own[name] = self._convert(value_node, (*key, name))
        sources = own.pop("<<", [])
        for source in sources if isinstance(sources, list) else [sources]:
            if not isinstance(source, dict):
                raise self._refusal(node, "<< merges only groups of keys. Give it the alias of one.")
            merged = source | merged
        return merged | own

    def _name(self, node: yaml.Node) -> str:
        if not isinstance(node, yaml.ScalarNode):
            raise self._refusal(node, "a key must be a plain name. Quote text that holds { } or [ ].")
        if node.value in _CODE_KEYS:
            raise self._refusal(
                node, f"{node.value} is not allowed, since a scenario runs no code. Remove it."
            )
        return node.value

    def _refusal(self, node: yaml.Node, message: str) -> InputError:
        return InputError(f"{self.path}, line {node.start_mark.line + 1}: {message}")

    def _syntax_message(self, error: yaml.YAMLError, text: str) -> str:
        if isinstance(error, yaml.MarkedYAMLError) and error.problem_mark:
            line, cause = error.problem_mark.line, error.problem
            if error.context and error.context_mark and error.context_mark.line != line:
                cause = f"{cause}, {error.context} from line {error.context_mark.line + 1}"
        else:
            line, cause = text.count("\n", 0, getattr(error, "position", 0)), "a control character"
        if any("\N{NO-BREAK SPACE}" in near for near in text.splitlines()[max(line - 1, 0) : line + 1]):
            cause = f"{cause}; retype the no-break spaces here or in the line above"
        elif "${" in "".join(text.splitlines()[line : line + 1]):
            cause = f"{cause}; inside brackets, ${{...}} needs quotes"
        return (
            f"{self.path}, line {line + 1}: not valid YAML ({cause}). Indent with spaces, close each bracket,"
            " and put 'single quotes' round text that holds a colon or a backslash."
        )


def _read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. Check its path and permissions."
        ) from None
    if len(raw) > MAX_BYTES:
        raise InputError(f"{path} is too large for a scenario. Measurements go in observations.path=FILE.")
    encoding = "utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: this is not UTF-8 text. Save the scenario as UTF-8."
        ) from None
