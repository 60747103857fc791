"""Writes docs/api.md from the docstrings, and lists what they leave undescribed.

python tests/release/api_reference.py
"""

import ast
import enum
import functools
import inspect
import itertools
import re
import sys
import textwrap
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from release import surface

import morae
from morae import listening

DOCS = Path(__file__).parents[2] / "docs"
PAGE = DOCS / "api.md"
INTRODUCTION = """\
# API reference

Every public function and class, with each type that they take or return. [Python](python.md) is the
place to start, and the [glossary](glossary.md) explains the terms. This page is written from the
docstrings by `python tests/release/api_reference.py`, so make changes there.
"""
TRAINING = ("train", "align", "audit", "evaluate")


@functools.cache
def sections():
    """Each section's functions and classes, by the name to import them under."""
    ours = {f"morae:{name}" for name in morae.__all__}
    training = [f"morae:{name}" for name in TRAINING]
    first = ["morae:speak", "morae:Voice", "morae:Options", "morae:Speech"]
    roots = {
        "Speaking": first + sorted(ours - {*first, *training}),
        "Training and evaluating": training,
        "Listening tests": [f"morae.listening:{name}" for name in listening.__all__],
        "Other modules": _shown_in_the_manual(),
    }
    names = {}
    for path in itertools.chain(*roots.values()):
        names.setdefault(surface.resolve(path), path)
    found, seen = {}, set()
    for title, paths in roots.items():
        named = [item for item in map(surface.resolve, paths) if surface.is_ours(item)]
        items = [item for item in (*named, *surface.reachable(named).values()) if item not in seen]
        seen.update(items)
        found[title] = {names.get(item) or surface.home_of(item): item for item in items}
    return found


def _shown_in_the_manual():
    paths = {"morae.duration.fitting:export_states"}  # named only in prose
    for page in DOCS.rglob("*.md"):
        for code in re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
            for node in ast.walk(ast.parse(code)):
                if isinstance(node, ast.ImportFrom) and node.module.startswith("morae."):
                    paths |= {f"{node.module}:{each.name}" for each in node.names}
    return sorted(paths)


def _syntax(item):
    return ast.parse(textwrap.dedent(inspect.getsource(item))).body[0]


def _fields(kind):
    """Each public field's declaration and docstring, by name."""
    fields = {}
    for base in filter(surface.is_ours, reversed(kind.__mro__)):
        for node, following in itertools.pairwise([*_syntax(base).body, None]):
            if isinstance(node, ast.AnnAssign | ast.Assign):
                text = following.value.value if isinstance(following, ast.Expr) else ""
                declaration = re.sub(r" = field\(.*", "", ast.unparse(node))
                fields[re.match(r"\w+", declaration)[0]] = declaration, inspect.cleandoc(text)
    return {name: field for name, field in fields.items() if not name.startswith("_")}


def _members(kind):
    hidden = ("_", *(f"{name}." for name in _fields(kind)))
    return {n: m for n, m in surface.members_of(kind).items() if not f"{n}.".startswith(hidden)}


def _signature(name, function):
    node = _syntax(function)
    text = re.sub(r"^(self|cls)(, |$)", "", ast.unparse(node.args))
    text = re.sub(r"(?<=\S)=(?=\S)", " = ", text)
    result = f" -> {ast.unparse(node.returns)}" if node.returns else ""
    if len(f"{name}({text}){result}") > 100:
        text = "\n    " + re.sub(r", (?=\*|\w+: )", ",\n    ", text) + ",\n"
    return f"```py\n{name}({text}){result}\n```"


def _markdown(docstring):
    """Indented `name: text` lines under a heading such as `Args:` become a list."""
    paragraphs = []
    for paragraph in (docstring or "").split("\n\n"):
        heading, _, body = paragraph.partition("\n")
        if heading in ("Args:", "Attributes:"):
            entries = re.findall(r"^(\S+): (.*(?:\n .*)*)", textwrap.dedent(body), re.M)
            paragraph = "\n".join(_bullet(name, text) for name, text in entries)
        elif paragraph.startswith((">>>", " ")):
            paragraph = f"```py\n{textwrap.dedent(paragraph)}\n```"
        paragraphs.append(paragraph)
    return "\n\n".join(paragraphs)


def _bullet(code, text):
    return f"- `{code}`" + (f": {' '.join(text.split())}" if text else "")


def _entry(path, item):
    yield f"### `{path.replace(':', '.')}`"
    if not inspect.isclass(item):
        yield from (_signature(item.__name__, item), _markdown(inspect.getdoc(item)))
        return
    yield _markdown(ast.get_docstring(_syntax(item)))
    bullets, methods = [_bullet(*field) for field in _fields(item).values()], []
    for name, member in _members(item).items():
        function = surface.function_of(member)
        if isinstance(member, surface.PROPERTIES):
            declaration = f"{name}: {ast.unparse(_syntax(function).returns)}"
            bullets.append(_bullet(declaration, inspect.getdoc(function)))
        else:
            methods.append(f"#### `{item.__name__}.{name}`")
            methods += [_signature(name, function), _markdown(inspect.getdoc(function))]
    yield from ("\n".join(bullets), *methods)


def page():
    parts = [INTRODUCTION.strip()]
    for title, items in sections().items():
        parts.append(f"## {title}")
        parts += [part for path, item in items.items() for part in _entry(path, item)]
    return "\n\n".join(filter(None, parts)) + "\n"


def _describes(docstring, name):
    return re.search(rf"`\**{name}\b|^ +\**{name}: \S", docstring or "", re.M)


def gaps_in(item):
    """What the docstrings of a function or a class leave out."""
    docstring = ast.get_docstring(_syntax(item))
    gaps = [] if docstring else ["a docstring"]
    if not inspect.isclass(item):
        names = [name for name in inspect.signature(item).parameters if name not in ("self", "cls")]
        return gaps + [name for name in names if not _describes(docstring, name)]
    if not issubclass(item, enum.Enum):
        bare = [name for name, (_, text) in _fields(item).items() if not text]
        gaps += [name for name in bare if not _describes(docstring, name)]
    for name, member in _members(item).items():
        if inner := gaps_in(surface.function_of(member)):
            gaps.append(f"{name}({', '.join(inner)})")
    return gaps


def gaps():
    """A line for each public function or class that is not fully described."""
    return [
        f"{surface.home_of(item)} lacks {', '.join(missing)}"
        for items in sections().values()
        for item in items.values()
        if (missing := gaps_in(item))
    ]


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
    print(*gaps(), f"Wrote {PAGE}", sep="\n")
