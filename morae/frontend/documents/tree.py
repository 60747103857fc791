"""An HTML element with its content, for the few that must be seen whole to be read."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from morae.frontend.normalization.mapped import Mapped

_TEX_OF_MATHML = {
    "msup": "{}^{{{}}}",
    "msub": "{}_{{{}}}",
    "msubsup": "{}_{{{}}}^{{{}}}",
    "mfrac": r"\frac{{{}}}{{{}}}",
}
_MATHML_ROWS = ("math", "mrow", "mstyle", "semantics", "mi", "mn", "mo", "mspace", "mpadded")


@dataclass(slots=True)
class Node:
    name: str
    attributes: dict[str, str]
    start: int
    """Where its start tag begins in the source."""
    children: list["Node | Mapped"] = field(default_factory=list)

    def descendants(self) -> Iterator["Node"]:
        for child in self.children:
            if isinstance(child, Node):
                yield child
                yield from child.descendants()

    def pieces(self, without: tuple[str, ...] = ()) -> Iterator[Mapped]:
        """Its text, leaving out that of the elements named in `without`."""
        for child in self.children:
            if isinstance(child, Mapped):
                yield child
            elif child.name not in without:
                yield from child.pieces(without)

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces())


def tex_of(math: Node) -> str:
    """A MathML formula in TeX: as its author gave it, or else made from its elements."""
    for node in math.descendants():
        if node.name == "annotation" and "tex" in node.attributes.get("encoding", "").lower():
            return node.text
    given = math.attributes.get("alttext", "")
    return given if "\\" in given or not math.text.strip() else _tex(math)


def _tex(node: Node) -> str:
    parts = []
    for child in node.children:
        if isinstance(child, Node):
            parts.append("" if child.name.startswith("annotation") else _tex(child))
        elif child.text.strip():
            parts.append(child.text.strip())
    inside = "".join(parts)
    if (layout := _TEX_OF_MATHML.get(node.name)) and layout.count("{}") == len(parts):
        return layout.format(*parts)
    if node.name in _MATHML_ROWS:
        return inside
    if node.name == "mfenced":
        return f"({', '.join(parts)})"
    # Any other element becomes a command that `plain_maths` does not know.
    command = {"msqrt": "sqrt", "mtext": "text"}.get(node.name, node.name)
    return rf"\{command}{{{inside}}}"
