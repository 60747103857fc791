"""Web and mail addresses, and the names of files."""

import re

from morae.frontend.normalization.rules import END, Match
from morae.frontend.normalization.verbalizer import SharedRule, Verbalizer
from morae.frontend.tables import read_word_sets

_ENDINGS = read_word_sets("normalization/data/address_endings.tsv")
_ENDING = "|".join(sorted(_ENDINGS["domain"] | _ENDINGS["file"]))
_PATH = r"(?:[/?#:][\w/?#:=&%+~@.-]{0,2000}[\w/]|/)?"
_HOST = r"[\w-]{1,63}(?:\.[\w-]{1,63}){0,8}"


def _address(say: Verbalizer, match: Match) -> str:
    pieces = re.findall(r"[A-Za-z]+|\d+|.", match[0].removesuffix("/"))
    return " ".join(_piece(say, piece) for piece in pieces)


def _piece(say: Verbalizer, piece: str) -> str:
    if piece.isdigit():
        return say.number(piece) if len(piece) < 3 and piece[0] != "0" else say.digits(piece)
    return say.word(piece) if piece.isalpha() else say.characters[piece]


RULES: list[SharedRule] = [
    (rf"[\w.+-]{{1,64}}@{_HOST}\.[A-Za-z]{{2,24}}", _address),
    (rf"(?i:[a-z]{{3,6}}://|www\.){_HOST}{_PATH}", _address),
    (rf"{_HOST}\.(?:{_ENDING}|COM|ORG|NET){END}{_PATH}", _address),
]
