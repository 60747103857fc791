"""Arabic spellings for sounds that come from elsewhere: English words and IPA."""

import re
from collections.abc import Sequence

from morae.errors import MoraeError
from morae.frontend.arabic.phones import LETTER_OF, LONG, VOWEL_SOUNDS
from morae.frontend.arabic.script import DAMMA, FATHA, KASRA, SUKUN, Letter, Spelling, written
from morae.frontend.foreign import english_phones

_MARK_OF = {"a": FATHA, "i": KASRA, "u": DAMMA}
_LONG_LETTER_OF = {"a": "ا", "i": "ي", "u": "و"}
_GLIDE_AFTER = {"a": "ʔ", "i": "j", "u": "w"}
_FROM_ARPABET = {
    **{"AA": "a", "AE": "a", "AH": "a", "AO": "u", "AW": "a w", "AY": "aː j", "EH": "i"},
    **{"ER": "a r", "EY": "a j", "IH": "i", "IY": "iː", "OW": "uː", "OY": "u j", "UH": "u"},
    **{"UW": "uː", "AA1": "aː", "AE1": "aː", "AO1": "uː", "ER1": "i r"},
    **{"CH": "t ʃ", "DH": "ð", "G": "ɣ", "HH": "h", "JH": "dʒ", "NG": "n ɣ", "P": "b", "SH": "ʃ"},
    **{"TH": "θ", "V": "f", "Y": "j", "ZH": "dʒ"},
}
_IPA_VARIANTS = str.maketrans(
    {":": LONG, "ˁ": "ˤ", "ʤ": "dʒ", "ɡ": "ɣ", "g": "ɣ", "ʁ": "ɣ", "χ": "x", "p": "b", "v": "f"}
    | {"ɾ": "r", "ɫ": "l", "ɪ": "i", "e": "i", "ʊ": "u", "o": "u", "ɑ": "a", "æ": "a", "ə": "a"}
    | dict.fromkeys("ˈˌ.‿\u0361\u032a", "")
)
_IPA_SOUND = re.compile(f"(?:dʒ|[tdsð]ˤ|.){LONG}?", re.DOTALL)


def spell_english(word: str) -> Spelling:
    """An English word or acronym in the nearest Arabic sounds; empty if it has no sound."""
    phones = english_phones(word)
    sounds: list[str] = []
    for phone, after in zip(phones, [*phones[1:], ""], strict=False):
        nearest = _FROM_ARPABET.get(phone) or _FROM_ARPABET.get(phone.rstrip("012"), phone.lower())
        sounds += ["n"] if phone == "NG" and after in ("K", "G") else nearest.split()
    if sounds[-1:] == ["a"]:
        sounds[-1] = "aː"
    return _spell(sounds)


def spell_ipa(ipa: str) -> str:
    words = []
    for word in re.sub("(?<!d)ʒ", "dʒ", ipa.translate(_IPA_VARIANTS)).replace("lˤ", "l").split():
        sounds = _IPA_SOUND.findall(word)
        for sound in sounds:
            if sound not in VOWEL_SOUNDS and sound.removesuffix(LONG) not in LETTER_OF:
                raise MoraeError(f"'{sound}' in '{ipa}' is not a sound of Arabic; use the nearest")
        words.append(written(_spell(sounds)))
    if not words:
        raise MoraeError("the IPA is empty; write the word's sounds")
    return " ".join(words)


def _spell(sounds: Sequence[str]) -> Spelling:
    letters: list[Letter] = []
    before = "a"
    for sound in sounds:
        if sound not in VOWEL_SOUNDS:
            char = LETTER_OF[sound.removesuffix(LONG)]
            if sound == before:
                letters[-1] = Letter(char, SUKUN, doubled=True)
            else:
                letters.append(Letter(char, SUKUN, sound.endswith(LONG)))
        else:
            if before in VOWEL_SOUNDS:
                letters.append(Letter(LETTER_OF[_GLIDE_AFTER[before[0]]]))
            letters[-1] = letters[-1]._replace(vowel=_MARK_OF[sound[0]])
            if letters[-1].char == "ء":
                seat = "أ" if sound[0] != "i" else "ئ" if letters[1:] else "إ"
                letters[-1] = Letter("آ") if sound == "aː" else letters[-1]._replace(char=seat)
            if sound.endswith(LONG) and letters[-1].char != "آ":
                # A sukun keeps this alif from being taken for hamzat al-wasl after wa, fa or ka.
                doubtful = sound == "aː" and len(letters) == 1 and letters[0].char in "وفك"
                letters.append(Letter(_LONG_LETTER_OF[sound[0]], SUKUN * doubtful))
        before = sound
    return tuple(letters)
