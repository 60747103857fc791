"""From written text to the words that a person would say."""

import re
import unicodedata
from collections.abc import Sequence

from morae.frontend.analyzer import Override
from morae.frontend.english import numbers
from morae.frontend.english.function_words import KINDS
from morae.frontend.english.tokens import Token
from morae.utterance import Boundary, WordKind

_PIECE = re.compile(r"([A-Za-zÀ-ÿ]+(?:['’][A-Za-z]+)*)|([0-9]+)|(--|[,;:.!?()—…])|(-)")
_TITLES = {"mr": "mister", "mrs": "missus", "dr": "doctor"}


def normalize(text: str, overrides: Sequence[Override] = ()) -> list[Token]:
    tokens: list[Token] = []
    for match in _PIECE.finditer(text):
        word, figures, mark, hyphen = match.groups()
        if word:
            word = unicodedata.normalize("NFD", word.lower().replace("’", "'"))
            word = word.encode("ascii", "ignore").decode()
            said = _TITLES.get(word, word)
        elif figures:
            said = numbers.year(int(figures)) if len(figures) < 9 else numbers.digits(figures)
        else:
            if tokens and hyphen:
                tokens[-1].boundary = Boundary.JOINED
            elif tokens and not (mark == "." and tokens[-1].spoken in _TITLES.values()):
                tokens[-1].boundary, tokens[-1].punctuated = Boundary.PAUSE, True
            continue
        for spoken in said.split():
            tokens.append(Token(*match.span(), spoken, kind=KINDS.get(spoken, WordKind.CONTENT)))
    return tokens
