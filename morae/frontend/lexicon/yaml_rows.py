"""Lexicons in YAML or JSON."""

import re
from collections.abc import Iterator

import yaml

from morae.frontend.lexicon.rows import LineError, Row
from morae.frontend.registry import BUILT_IN
from morae.support.settings import suggestion

FORMAT = 1
_FIELDS = ("reading", "respelling", "accent", "lang")
_TAG = re.compile(r"\w{1,3}(?:[-_][^\W_]+)*")


def read_yaml(text: str) -> Iterator[Row]:
    try:
        # Nodes, not values: they know their lines, and `no` or `1e3` stays a word.
        root = yaml.compose(text.rstrip("\x1a\0"), Loader=yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark if "simple key" in (error.context or "") else error.problem_mark
        problem = f"not valid YAML ({error.problem}); write 'word: reading', quoting any : or #"
        raise LineError(mark.line + 1 if mark else 1, problem) from error
    except (yaml.YAMLError, RecursionError) as error:
        line = text.count("\n", 0, getattr(error, "position", 0)) + 1
        raise LineError(line, "not valid YAML; write 'word: reading' lines") from error
    for line, key, node in _pairs(root) if root else ():
        if key in ("format", "version") and isinstance(node.value, str) and node.value.isdecimal():
            if node.value != str(FORMAT):
                problem = f"this Morae reads lexicon format {FORMAT}, not {node.value}; upgrade it"
                raise LineError(line, problem)
        elif _is_section(key, node):
            for inner_line, word, value in _pairs(node) if node.value else ():
                yield Row(inner_line, word, {"lang": key} | _fields(value))
        else:
            yield Row(line, key, _fields(node))


def _is_section(key: str, node: yaml.Node) -> bool:
    if node.id != "mapping":  # type: ignore[attr-defined]
        return key in BUILT_IN and node.value == ""
    names = [name.value for name, _ in node.value]
    return key in BUILT_IN or bool(_TAG.fullmatch(key) and not any(n in _FIELDS for n in names))


def _pairs(node: yaml.Node) -> Iterator[tuple[int, str, yaml.Node]]:
    if not isinstance(node, yaml.MappingNode):
        raise LineError(node.start_mark.line + 1, "expected 'word: reading'; write that")
    for key, value in node.value:
        yield key.start_mark.line + 1, _scalar(key), value


def _scalar(node: yaml.Node) -> str:
    if not isinstance(node.value, str):
        raise LineError(node.start_mark.line + 1, "expected one word or reading; quote it")
    return node.value


def _fields(node: yaml.Node) -> dict[str, str]:
    if isinstance(node.value, str):
        return {"value": node.value}
    fields = {}
    for line, name, value in _pairs(node):
        if name not in _FIELDS:
            raise LineError(line, f"unknown key {name[:40]!r}; {suggestion(name, _FIELDS)}")
        fields[name] = _scalar(value)
    return fields
