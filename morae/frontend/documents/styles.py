"""The little of CSS that changes what a page says: what is hidden, struck, raised or set aside."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from morae.frontend.documents.tree import Node

Look = dict[str, str]
"""CSS properties and their values, in lower case."""

_TELLING = re.compile(r"(?i)display|visibility|vertical-align|float|position|line-through")
_PROPERTIES = frozenset(
    """display float font-size position text-decoration text-decoration-line vertical-align
    visibility""".split()
)
_NAME = re.compile(r"[.#]?[\w-]+")
_PLAIN_SELECTOR = re.compile(r"[\w.#> -]{1,200}")
_SMALL = re.compile(r"(?:x+-)?small(?:er)?|0?\.\d+r?em|\d\d(?:\.\d+)?%")
_MOST_RULES = 20
"""For one name. A sheet with more has the rest ignored, which only leaves more text spoken."""


class _Rule(NamedTuple):
    weight: tuple[int, ...]
    """Its specificity, then its place."""
    steps: list[frozenset[str]]
    """What the element and its ancestors must be named, innermost first. `>` is an empty step."""
    look: Look


class StyleSheet:
    """Follows selectors made of names, classes and identifiers, outside any `@media`."""

    def __init__(self) -> None:
        self._rules: dict[str, list[_Rule]] = defaultdict(list)
        self._shown: set[str] = set()
        """The classes and identifiers that some other rule may show, such as on a wide screen."""
        self._count = 0

    def add(self, css: str) -> None:
        for selector, look, is_plain in _rules_of(css):
            names = _NAME.findall(selector)
            last = _NAME.findall(re.split("[ >+~]", selector)[-1])
            if is_plain and last:
                parts = selector.replace(">", " > ").split()[::-1]
                steps = [frozenset(_NAME.findall(part)) for part in parts]
                self._count += 1
                weight = (selector.count("#"), selector.count("."), len(names), self._count)
                self._rules[last[-1]].append(_Rule(weight, steps, look))
            elif look.get("display", "none") != "none" or look.get("visibility") == "visible":
                self._shown.update(name for name in last if name[0] in ".#")

    def look(self, node: Node, ancestors: Sequence[Node]) -> Look:
        look: Look = {}
        if self._rules:
            names = _names(node)
            rules = [rule for name in names for rule in self._rules.get(name, ())[-_MOST_RULES:]]
            for rule in sorted(rules, key=lambda rule: rule.weight):
                if rule.steps[0] <= names and _lies_within(rule.steps[1:], ancestors):
                    look |= rule.look
            # Scripts often show a page that its style sheet hides while it loads.
            if names & self._shown or node.name in ("html", "body", "main", "article"):
                look = {key: look[key] for key in look if key not in ("display", "visibility")}
        style = node.attributes.get("style", "")
        return look | _look_of(style) if _TELLING.search(style) else look


def telling_rules(css: str) -> str:
    """A style sheet without the rules that make no difference to speech."""
    return "".join(
        f"{selector}{'' if is_plain else ':is(*)'}"
        f"{{{';'.join(f'{key}:{value}' for key, value in look.items())}}}"
        for selector, look, is_plain in _rules_of(css)
        if _TELLING.search(f"{look}") and "<" not in f"{selector}{look}"
    )


def is_hidden(look: Look) -> bool:
    return look.get("display") == "none" or look.get("visibility") == "hidden"


def is_struck(look: Look) -> bool:
    return "line-through" in look.get("text-decoration-line", look.get("text-decoration", ""))


def is_small(look: Look) -> bool:
    return bool(_SMALL.fullmatch(look.get("font-size", "")))


def is_raised(look: Look) -> bool:
    height = look.get("vertical-align", "")
    return height == "super" or (
        is_small(look) and bool(re.match(r"(?:text-)?top|0?\.?[1-9]", height))
    )


def is_set_aside(look: Look) -> bool:
    """Whether it is taken out of the run of the text."""
    return look.get("float") in ("left", "right") or look.get("position") == "absolute"


def _names(node: Node) -> set[str]:
    classes = (f".{name}" for name in node.attributes.get("class", "").split())
    return {node.name, *classes, f"#{node.attributes.get('id', '')}"}


def _lies_within(steps: Sequence[frozenset[str]], ancestors: Sequence[Node]) -> bool:
    outwards, is_child = map(_names, reversed(ancestors)), False
    for step in steps:
        candidates = [next(outwards, set())] if is_child else outwards
        if step and not any(step <= names for names in candidates):
            return False
        is_child = not step
    return True


@lru_cache(maxsize=8)
def _rules_of(css: str) -> list[tuple[str, Look, bool]]:
    """Each selector, what it sets, and whether it can be followed."""
    if not _TELLING.search(css):
        return []
    import tinycss2

    def found(nodes: list, is_plain: bool) -> Iterator[tuple[str, Look, bool]]:
        for node in nodes:
            if node.type == "qualified-rule" and (look := _declared(node.content)):
                for selector in " ".join(tinycss2.serialize(node.prelude).split()).split(","):
                    is_followed = is_plain and bool(_PLAIN_SELECTOR.fullmatch(selector))
                    yield selector.strip(), look, is_followed
            elif node.type == "at-rule" and node.content and is_plain:
                yield from found(tinycss2.parse_rule_list(node.content), False)

    try:
        return list(found(tinycss2.parse_stylesheet(css), True))
    except RecursionError:
        return []


@lru_cache(maxsize=256)
def _look_of(style: str) -> Look:
    rules = _rules_of(f"a{{{style}}}")
    return rules[0][1] if rules else {}


def _declared(content: list) -> Look:
    import tinycss2

    return {
        each.lower_name: tinycss2.serialize(each.value).strip().lower()
        for each in tinycss2.parse_declaration_list(content)
        if each.type == "declaration" and each.lower_name in _PROPERTIES
    }
