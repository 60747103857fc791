"""Morae's own reading of an English sentence, in the symbols that Kokoro was trained on."""

import re
from functools import partial

import numpy as np
from kokoro import LOWEST_VOICED_HZ, Tune

from morae.utterance import SentenceKind, Utterance, Word, WordKind

_SYMBOLS = {
    **{"AA": "ɑ", "AE": "æ", "AH": "ʌ", "AO": "ɔ", "AW": "W", "AX": "ə", "AY": "I", "EH": "ɛ"},
    **{"ER": "ɜɹ", "EY": "A", "IH": "ɪ", "IY": "i", "OW": "O", "OY": "Y", "UH": "ʊ", "UW": "u"},
    **{"CH": "ʧ", "DH": "ð", "G": "ɡ", "HH": "h", "JH": "ʤ", "NG": "ŋ", "R": "ɹ", "SH": "ʃ"},
    **{"TH": "θ", "Y": "j", "ZH": "ʒ"},
}
_STRESS_MARKS = ("", "ˈ", "ˌ")
_WEAK_KINDS = {
    WordKind.DETERMINER,
    WordKind.PRONOUN,
    WordKind.ADPOSITION,
    WordKind.CONJUNCTION,
    WordKind.AUXILIARY,
}
_STRESSED_WORDS = {"no", "each", "such", "mine", "yours", "hers", "ours", "theirs", "near", "yet"}
_HALF_STRESSED_WORDS = {"i", "me", "him", "them", "us", "on"}
_VOWELS = "ɑæʌɔWəIɛɜAɪiOYʊu"
_FLAP = re.compile(f"(?<=[{_VOWELS}ɹ])t(?=[{_VOWELS}])(?!ən)|(?<=[{_VOWELS}ɹ])t(?=ᵊl)")
_SYLLABIC = re.compile("(?<=[ptkbdɡfvszʃʒ])ə(?=l[zd]?$)|(?<=[tdsz])ə(?=n[zdts]?$)")
_PUNCTUATION = ';:,.!?—…"()“” '
_RISE_SEMITONES = (-1.5, 7.0)  # from the usual pitch


def prompt(text: str, utterance: Utterance) -> tuple[str, Tune | None]:
    """Kokoro lets every question fall, so a yes/no question is given a rise."""
    symbols = _phonemes(text, utterance)
    asks = utterance.kind is SentenceKind.YES_NO_QUESTION
    return symbols, partial(_raise_ending, max(symbols.rfind("ˈ"), 0)) if asks else None


def _raise_ending(accent: int, hertz: np.ndarray, starts: np.ndarray) -> None:
    """A low accent on the token of that index, then a rise to the end."""
    voiced = np.flatnonzero(hertz > LOWEST_VOICED_HZ)
    end = voiced[voiced < starts[-3]].max(initial=0)
    start = min(starts[accent], end - 12)
    way = np.clip((voiced - start) / (end - start), 0, 1)
    low, high = _RISE_SEMITONES
    tune = np.median(hertz[voiced]) * 2 ** ((low + (high - low) * np.sin(way * 1.35) ** 2) / 12)
    hertz[voiced] *= (tune / hertz[voiced]) ** np.clip((voiced - start) / 10 + 1, 0, 1)


def _phonemes(text: str, utterance: Utterance) -> str:
    """The words' phones, with the punctuation that stands between them in `text`."""
    parts, done = [], 0
    for word in utterance.words:
        gap = _marks(text[done : word.start])
        parts += [gap + " " * bool(parts and " " not in gap), _word(word, is_first=not parts)]
        done = word.end
    ending = _marks(text[done:])
    return "".join(parts) + (ending if re.search("[.!?]", ending) else "." + ending)


def _marks(text: str) -> str:
    return "".join(character for character in text if character in _PUNCTUATION)


def _word(word: Word, is_first: bool) -> str:
    if word.spoken == "a" and word.reading == "AH0":
        return "ɐ"
    # Kokoro's own dictionary leaves short function words unmarked, and it accents any that is not.
    marks = _STRESS_MARKS
    if len(word.units) == 1 and word.kind in _WEAK_KINDS and word.spoken not in _STRESSED_WORDS:
        is_heard = is_first or word.punctuated or word.spoken in _HALF_STRESSED_WORDS
        marks = ("", "ˌ", "ˌ") if is_heard else ("", "", "")
    symbols = ""
    for unit in word.units:
        for phone in unit.phones:
            if phone.is_vowel:
                symbols += marks[unit.stress]
            symbols += (
                "əɹ" if phone.symbol == "ER0" else _SYMBOLS.get(phone.base, phone.base.lower())
            )
    return _FLAP.sub("T", _SYLLABIC.sub("ᵊ", symbols))
