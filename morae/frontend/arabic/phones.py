"""The phones of Modern Standard Arabic, and how they form stressed syllables."""

from collections.abc import Sequence
from functools import cache

from morae.utterance import Phone, PhoneClass, Unit

LONG = "ː"
_CONSONANTS = {
    "ʔ": ("ءأإؤئ", "plosive guttural"),
    "b": ("ب", "voiced plosive labial"),
    "t": ("تة", "plosive alveolar aspirated"),
    "θ": ("ث", "fricative dental"),
    "dʒ": ("ج", "voiced affricate sibilant palatal"),
    "ħ": ("ح", "fricative guttural low"),
    "x": ("خ", "fricative uvular"),
    "d": ("د", "voiced plosive alveolar"),
    "ð": ("ذ", "voiced fricative dental"),
    "r": ("ر", "voiced rhotic alveolar"),
    "z": ("ز", "voiced fricative sibilant alveolar"),
    "s": ("س", "fricative sibilant alveolar"),
    "ʃ": ("ش", "fricative sibilant palatal"),
    "sˤ": ("ص", "fricative sibilant alveolar emphatic"),
    "dˤ": ("ض", "voiced plosive alveolar emphatic"),
    "tˤ": ("ط", "plosive alveolar emphatic"),
    "ðˤ": ("ظ", "voiced fricative dental emphatic"),
    "ʕ": ("ع", "voiced fricative guttural low"),
    "ɣ": ("غ", "voiced fricative uvular"),
    "f": ("ف", "fricative labial"),
    "q": ("ق", "plosive uvular"),
    "k": ("ك", "plosive velar aspirated"),
    "l": ("ل", "voiced lateral alveolar"),
    "m": ("م", "voiced nasal labial"),
    "n": ("ن", "voiced nasal alveolar"),
    "h": ("ه", "fricative guttural"),
    "w": ("و", "voiced glide labial velar rounded"),
    "j": ("ي", "voiced glide palatal"),
}
_QUALITIES = {"a": "low central", "i": "high front", "u": "high back rounded"}
VOWEL_SOUNDS = (*_QUALITIES, *(vowel + LONG for vowel in _QUALITIES))
INVENTORY = (*_CONSONANTS, *VOWEL_SOUNDS)
CONSONANT_OF = {letter: sound for sound, (letters, _) in _CONSONANTS.items() for letter in letters}
LETTER_OF = {sound: letters[0] for sound, (letters, _) in _CONSONANTS.items()}

_EMPHATIC = frozenset(sound + end for sound in ("sˤ", "dˤ", "tˤ", "ðˤ", "q") for end in ("", LONG))
_BACKING = _EMPHATIC | {"x", "xː", "ɣ", "ɣː"}


@cache
def _phone(sound: str, emphatic: bool) -> Phone:
    simple = sound.removesuffix(LONG)
    if simple in _QUALITIES:
        kind = PhoneClass.SHORT_VOWEL if sound == simple else PhoneClass.LONG_VOWEL
        traits = f"voiced {_QUALITIES[simple]} {'emphatic' * emphatic}"
        return Phone(sound, sound, kind, frozenset(traits.split()))
    kind = PhoneClass.CONSONANT if sound == simple else PhoneClass.GEMINATE
    return Phone(sound, simple, kind, frozenset(_CONSONANTS[simple][1].split()))


def syllables(
    sounds: Sequence[str], proclitics: int = 0, stressed: bool = True, dark_l: bool = False
) -> tuple[Unit, ...]:
    """Group a word's sounds. A geminate opens a syllable and makes the one before it heavy.

    The first `proclitics` syllables cannot take the stress. `dark_l` is for the name of God,
    whose lam colours the next vowel as an emphatic does.
    """
    nuclei = [index for index, sound in enumerate(sounds) if sound in VOWEL_SOUNDS]
    phones = [
        _phone(sound, index in nuclei and _is_coloured(sounds, index, dark_l))
        for index, sound in enumerate(sounds)
    ]
    starts = [0, *(index - (sounds[index - 1] not in VOWEL_SOUNDS) for index in nuclei[1:])]
    stress = _stress(sounds, nuclei, proclitics) if stressed and nuclei else None
    return tuple(
        Unit(tuple(phones[start:end]), int(number == stress))
        for number, (start, end) in enumerate(zip(starts, [*starts[1:], len(sounds)], strict=True))
    )


def _is_coloured(sounds: Sequence[str], index: int, dark_l: bool) -> bool:
    before = sounds[index - 1] if index else ""
    after = sounds[index + 1] if index + 1 < len(sounds) else ""
    return (
        before in _BACKING
        or after in _EMPHATIC
        or (before in ("r", "rː") and sounds[index][0] == "a")
        or (dark_l and before == "lː")
    )


def _stress(sounds: Sequence[str], nuclei: Sequence[int], proclitics: int) -> int:
    """A superheavy last syllable, else a heavy second last, else the third last."""

    def weight(start: int, end: int) -> int:
        return sum(1 + sound.endswith(LONG) for sound in sounds[start:end])

    last = len(nuclei) - 1
    first = min(proclitics, last)
    if last == first or weight(nuclei[last], len(sounds)) >= 3:
        return last
    # The count includes the next syllable's onset.
    if weight(nuclei[last - 1], nuclei[last]) >= 3:
        return last - 1
    return max(first, last - 2)
