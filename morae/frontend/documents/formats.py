"""The formats that Morae reads, and telling which one a text is in."""

import itertools
import re
from collections.abc import Iterable, Iterator

from morae.errors import MoraeError
from morae.frontend.limits import MAX_CHARACTERS
from morae.support.settings import suggestion

TEXT_FORMATS = ("auto", "text", "markdown", "html", "page", "ssml")
"""The formats of strings. In `auto`, only markup that cannot be anything else counts. `page` is
HTML in which the menus and all else around an article are spoken too."""
FILE_FORMATS = ("epub", "docx", "pdf")
INPUT_FORMATS = TEXT_FORMATS + FILE_FORMATS

# Patterns are left for `re` to compile when they are needed, since plain text needs few of them.
_PROLOG = r"(?is)[\s\ufeff]*+(?:(?:<\?xml[^>]*>|<!--.*?-->|<!doctype\s+speak[^>]*>)\s*)*+"
_SSML = _PROLOG + r"<(?:\w+:)?speak(?:\s+[\w:]+\s*=|\s*>[^<]*+(?:<[^a-z/][^<]*+)*+<[a-z/])"
_PAGE = _PROLOG + r"<(?:!doctype\s+html|html|head|body)[\s>]"
_UNDECIDED = _PROLOG + r"(?:<!--.*|<[!?][^>]*|<[\w:]*|<(?:\w+:)?speak(?:\s[^>]*|\s*>[^<]*<?))?"
_LONGEST_UNDECIDED = 8192
# Finds all that the Markdown reader would change, and much else.
_MAYBE_MARKUP = (
    r"(?m)[`|*_]|~~|\][(\[:]|\[\^|<[/!a-zA-Z]|&#?\w+;|\\|\$[^$\n]*\$|^[ \t>]*#|\A\W?(?:---|\+\+\+)"
    r"|(?i:\[\[?(?:long |short )?(?:pause|break|silence|slnc)|\[think)"
    r"|<#|\{[{%]|^ *1[.)] |テキスト中に現れる記号"
)


def check_format(input_format: str) -> None:
    if input_format not in INPUT_FORMATS:
        remedy = suggestion(str(input_format), INPUT_FORMATS)
        raise MoraeError(f"unknown input format '{input_format}'; {remedy}")


def check_length(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise MoraeError(f"the text is over {MAX_CHARACTERS:,} characters; split it into parts")


def format_of_text(text: str, input_format: str = "auto") -> str:
    """The format to read a whole text in. `auto` is left for text that may hold some markup."""
    if input_format != "auto":
        return input_format
    if "<" in text and (whole := _format_by_start(text)) != "auto":
        return whole
    return "auto" if re.search(_MAYBE_MARKUP, text) else "text"


def format_of_arriving(pieces: Iterable[str], input_format: str) -> tuple[str, str | Iterator[str]]:
    """The format of text that is still arriving, and the text from its start.

    A web page comes back as one string, since what to leave out of it depends on all of it.
    """
    pieces, seen, start = map(_checked, pieces), [], ""
    if input_format == "page":
        return input_format, joined(pieces)
    if input_format not in ("auto", "html"):
        return input_format, pieces
    for piece in pieces:
        seen.append(piece)
        start += piece
        if len(start) > _LONGEST_UNDECIDED or not _is_undecided(start):
            break
    pieces = itertools.chain(seen, pieces)
    found = _format_by_start(start) if "<" in start else "auto"
    if found == "html":
        return found, joined(pieces)
    return (found if input_format == "auto" else input_format), pieces


def joined(pieces: Iterable[str]) -> str:
    """All of a text that arrives in pieces."""
    seen, length = [], 0
    for piece in map(_checked, pieces):
        seen.append(piece)
        check_length(length := length + len(piece))
    return "".join(seen)


def _format_by_start(text: str) -> str:
    return "ssml" if re.match(_SSML, text) else "html" if re.match(_PAGE, text) else "auto"


def _is_undecided(start: str) -> bool:
    first = start.lstrip(" \t\r\n\ufeff")[:1]
    return not first or (first == "<" and bool(re.fullmatch(_UNDECIDED, start)))


def _checked(piece: object) -> str:
    if not isinstance(piece, str):
        raise MoraeError(f"the text must be made of strings, not {type(piece).__name__}")
    return piece
