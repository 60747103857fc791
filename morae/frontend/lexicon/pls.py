"""The W3C's Pronunciation Lexicon Specification, which Polly, Azure and others read."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from morae.frontend.lexicon.rows import LineError, Row


@dataclass
class _Element:
    name: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list["_Element"] = field(default_factory=list)

    def named(self, *names: str) -> list["_Element"]:
        return [child for child in self.children if child.name in names]


def read_pls(text: str) -> Iterator[Row]:
    """A row for each grapheme, with its lexeme's preferred or first pronunciation."""
    root = _parse(text)
    if root.name != "lexicon":
        raise LineError(root.line, f"<{root.name[:40]}> is not a PLS <lexicon>; give a lexicon")
    for lexeme in root.named("lexeme"):
        ways, graphemes = lexeme.named("phoneme", "alias"), lexeme.named("grapheme")
        if not (ways and graphemes):
            raise LineError(lexeme.line, "a lexeme needs a <grapheme>, and a <phoneme> or <alias>")
        way = max(ways, key=lambda way: way.attributes.get("prefer") == "true")
        fields = {"respelling": way.text}
        if way.name == "phoneme":
            alphabet = (root.attributes | way.attributes).get("alphabet", "ipa")
            fields = {"reading": way.text, "alphabet": alphabet}
        if lang := root.attributes.get("lang"):
            fields["lang"] = lang
        if role := lexeme.attributes.get("role"):
            fields["role"] = role
        yield from (Row(grapheme.line, grapheme.text, fields) for grapheme in graphemes)


def _parse(text: str) -> _Element:
    """Names lose their namespace prefixes. No entity is expanded and nothing outside is read."""
    body = text.lstrip().rstrip("\x1a\0")
    lines_before = text[: len(text) - len(text.lstrip())].count("\n")
    parser = expat.ParserCreate()
    open_elements = [_Element("", {}, 0)]

    def start(name: str, attributes: dict[str, str]) -> None:
        plain = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        element = _Element(name.rpartition(":")[2], plain, lines_before + parser.CurrentLineNumber)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def characters(data: str) -> None:
        if open_elements[-1].name != "lexicon":
            open_elements[-1].text += data

    def refuse_entity(*_: object) -> None:
        line = lines_before + parser.CurrentLineNumber
        raise LineError(line, "entities cannot be declared; write their text in place")

    parser.StartElementHandler, parser.CharacterDataHandler = start, characters
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        problem = f"not valid XML ({expat.ErrorString(error.code)}); mend it there"
        raise LineError(lines_before + error.lineno, problem) from error
    return open_elements[0].children[0]
