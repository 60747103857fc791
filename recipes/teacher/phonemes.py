"""Morae's own reading of an English sentence, in the symbols that Kokoro was trained on."""

import re

from morae.utterance import Utterance, Word, WordKind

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


def phonemes_of(text: str, utterance: Utterance) -> str:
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
