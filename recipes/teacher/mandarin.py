"""Morae's own reading of a Mandarin sentence, in the symbols that Kokoro was trained on."""

from morae.utterance import Boundary, SentenceKind, Unit, Utterance

_INITIALS = {
    **{"b": "p", "p": "pʰ", "d": "t", "t": "tʰ", "g": "k", "k": "kʰ", "h": "x", "r": "ɻ"},
    **{"j": "ʨ", "q": "ʨʰ", "x": "ɕ", "zh": "ꭧ", "ch": "ꭧʰ", "sh": "ʂ", "z": "ʦ", "c": "ʦʰ"},
    **{"y": "", "w": ""},  # the final has the glide already
}
_FINALS = {
    **{"o": "wo", "e": "ɤ", "v": "y", "ii": "ɨ", "iii": "ɨ", "er": "ɚ", "ao": "au", "en": "ən"},
    **{"ang": "aŋ", "eng": "əŋ", "ong": "ʊŋ", "ia": "ja", "ie": "je", "iao": "jau", "iou": "jou"},
    **{"ian": "jɛn", "iang": "jaŋ", "ing": "iŋ", "iong": "jʊŋ", "ua": "wa", "uo": "wo"},
    **{"uai": "wai", "uei": "wei", "uan": "wan", "uen": "wən", "uang": "waŋ", "ve": "ɥe"},
    **{"van": "ɥɛn", "vn": "yn"},
}
_TONE_MARKS = {1: "→", 2: "↗", 3: "↓", 4: "↘", 5: ""}
_QUESTIONS = (SentenceKind.YES_NO_QUESTION, SentenceKind.OPEN_QUESTION)


def prompt(text: str, utterance: Utterance) -> tuple[str, None] | None:
    """Nothing for a sentence with erhua, which Kokoro would say as a syllable of its own."""
    units = [unit for word in utterance.words for unit in word.units]
    if any(sum(phone.is_vowel for phone in unit.phones) != 1 for unit in units):
        return None
    words = [
        "".join(map(_syllable, word.units)) + "," * (word.boundary is Boundary.PAUSE)
        for word in utterance.words
    ]
    return " ".join(words).rstrip(",") + ("?" if utterance.kind in _QUESTIONS else "."), None


def _syllable(unit: Unit) -> str:
    *initials, final = (phone.base for phone in unit.phones)
    rhyme = _FINALS.get(final, final)
    vowel = rhyme.rstrip("nŋ")
    onset = "".join(_INITIALS.get(initial, initial) for initial in initials)
    return onset + vowel + _TONE_MARKS[unit.tone] + rhyme[len(vowel) :]
