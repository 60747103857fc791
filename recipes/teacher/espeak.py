"""Morae's reading of a sentence through eSpeak NG, in the symbols that Kokoro was trained on."""

import re
import unicodedata

from morae.utterance import Boundary, Utterance

_SYMBOLS = {
    **{"t͡ʃ": "ʧ", "d͡ʒ": "ʤ", "t͡s": "ʦ", "d͡z": "ʣ", "ss": "S", "c\u0327": "ç", "ɽ": "r"},
    **{"aɪ": "I", "aʊ": "W", "eɪ": "A", "oʊ": "O", "əʊ": "Q", "ɔɪ": "Y"},
    **{".": "", "\u0361": "", "\u032a": ""},
}
_SYMBOL = re.compile("|".join(map(re.escape, _SYMBOLS)))


def prompt(text: str, utterance: Utterance) -> tuple[str, None]:
    symbols = ""
    for word in utterance.words:
        reading = unicodedata.normalize("NFD", word.reading)
        symbols += _SYMBOL.sub(lambda found: _SYMBOLS[found[0]], reading)
        symbols += ", " if word.boundary is Boundary.PAUSE else " "
    ending = text[utterance.words[-1].end :]
    return symbols.rstrip(", ") + next((mark for mark in "?!" if mark in ending), "."), None
