"""From a sentence to the words that are to be said."""

import re
from collections.abc import Sequence

from morae.frontend.analyzer import Override
from morae.frontend.arabic.function_words import kind_of
from morae.frontend.arabic.script import LETTER, MARK, bare, parse
from morae.frontend.arabic.tokens import Token
from morae.utterance import Boundary

_PIECE = re.compile(f"(?P<word>(?:{LETTER}{MARK}*){{1,40}})|[،؛؟,;:.!?…]")


def tokenize(text: str, overrides: Sequence[Override]) -> list[Token]:
    tokens: list[Token] = []
    for match in _PIECE.finditer(text):
        if match["word"]:
            spelling = parse(match[0])
            tokens.append(Token(*match.span(), spelling, kind_of(bare(spelling))))
        elif tokens:
            tokens[-1].boundary, tokens[-1].punctuated = Boundary.PAUSE, True
    return tokens
