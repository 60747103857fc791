"""The elements that must be seen whole to be read: ruby, raised text and preformatted text."""

import re
from collections.abc import Iterator

from morae.frontend.documents.tree import Node
from morae.frontend.normalization.mapped import Mapped

_KANA = re.compile("[ぁ-ゖァ-ヺー]+")
_NOTE_MARK = re.compile(r"[\[(].*[\])]|[*†‡§¶\s]+")
_CITED_NUMBERS = re.compile(r"\d[\d,\s–-]*")
_TAKES_NO_POWER = re.compile(
    r"(?:[^\W\d]{4}|\b[12]\d{3}|[.,;:!?\"'”’。、，]|[\u0600-\u06ff\u3040-\u9fff])\s*$"
)
_LENGTH = re.compile(r"(?i)(?:feet|foot|inch(?:es)?|yards?|miles?|met(?:er|re)s?|[米里]|متر)$")
_RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_SIGN_OF_CODE = re.compile(r"[={}<>_$#/\\|]|\w\(")
_FEWEST_WORDS_OF_PROSE = 12


def ruby(node: Node) -> Iterator[tuple[Mapped, bool]]:
    """Its pieces, and whether each is shown.

    A reading in kana is passed on as `｜base《reading》`. Any other ruby is left out.
    """
    base = [piece for piece in node.pieces(without=("rt", "rtc")) if piece.text.strip()]
    if not base:  # it is over a picture of a rare character
        yield from ((piece, True) for piece in node.pieces())
        return
    reading = ""
    unread = ""  # the base text that no reading has followed yet
    for child in node.children:
        if isinstance(child, Node) and child.name in ("rt", "rtc"):
            reading, unread = reading + (child.text if child.text.strip() else unread), ""
        else:
            unread += child.text
    if not _KANA.fullmatch(reading := "".join((reading + unread).split())):
        yield from ((piece, True) for piece in base)
        return
    first, last = base[0].strip(), base[-1].strip()
    yield Mapped.inserted("｜", first.starts[0]), False
    yield from ((piece.strip(), True) for piece in base)
    yield Mapped.standing_for(f"《{reading}》", last.starts[-1], last.ends[-1]), False


def raised(node: Node, before: str, is_in_link: bool) -> list[Mapped]:
    """A note's mark is left out, and a power is passed on as `²` or `^n`."""
    text, pieces = node.text.strip(), list(node.pieces())
    if not text or _NOTE_MARK.fullmatch(text) or any(n.name == "a" for n in node.descendants()):
        return []
    follows_word = bool(_TAKES_NO_POWER.search(before))
    if text in ("2", "3"):
        follows_word &= not _LENGTH.search(before)
    elif re.search(r"[a-z]{3}\s*$", before):
        follows_word = True
    if _CITED_NUMBERS.fullmatch(text) and (is_in_link or follows_word or not before):
        return []
    start, end = pieces[0].starts[0], pieces[-1].ends[-1]
    if re.fullmatch(r"[-−+]?\d+", text):
        return [Mapped.standing_for(text.translate(_RAISED), start, end)]
    if re.fullmatch(r"[a-z]|[a-z\d]+ ?[-−+] ?[a-z\d]", text):
        return [Mapped.standing_for(f"^{text}" if len(text) == 1 else f"^({text})", start, end)]
    return pieces


def is_prose(pre: Node) -> bool:
    """Books set verse and letters in `pre` too, and those are spoken."""
    text = pre.text
    words = len(text.split()) + len(re.findall("[\u3040-\u9fff]", text))
    return (
        not any(each.name == "code" for each in pre.descendants())
        and words >= _FEWEST_WORDS_OF_PROSE
        and len(_SIGN_OF_CODE.findall(text)) < words / 25
    )
