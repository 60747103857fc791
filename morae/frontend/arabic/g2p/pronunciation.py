"""Letter-to-sound rules for one fully vowelled word."""

import re
from dataclasses import dataclass
from functools import lru_cache

from morae.frontend.arabic.phones import CONSONANT_OF, LONG, VOWEL_SOUNDS
from morae.frontend.arabic.script import (
    ARTICLE,
    DAGGER,
    DAMMA,
    DAMMATAN,
    FATHA,
    FATHATAN,
    KASRA,
    KASRATAN,
    PROCLITICS,
    SUKUN,
    WASLA,
    Letter,
    Spelling,
    bare,
)

_SOUNDS_OF = {FATHA: ["a"], DAMMA: ["u"], KASRA: ["i"], DAGGER: ["aː"]}
_SOUNDS_OF |= {FATHATAN: ["a", "n"], DAMMATAN: ["u", "n"], KASRATAN: ["i", "n"]}
_LENGTHENS = {"و": "u", "ي": "i"}

_GOD = re.compile("(?:[وفأ]?[بتك]?[اٱآ]ل|[وف]?ل|عبدال)(ل)هم?$")
# In each of these the group is a letter with a long a that is not written.
_UNWRITTEN_ALIF = (
    _GOD,
    re.compile(f"أ?{PROCLITICS}(ه)(?:ذا|ذه|ذي|ذان|ذين|ؤلاء|كذا)$"),
    re.compile(f"أ?{PROCLITICS}(ذ)لك(?:م|ما|ن)?$"),
    re.compile("[وف]?(ل)كن(?:ه|ها|هم|هما|هن|ك|كم|كما|ي|ني|ا|نا)?$"),
    re.compile(f"{PROCLITICS}أو(ل)ئك$"),
    re.compile(f"(?:{ARTICLE}|{PROCLITICS})إ(ل)ه(?:ا|ة|ي|ية|يا|نا|ك|كم|ه|هم|ين)?$"),
    re.compile(f"(?:{ARTICLE}|عبدال)?رح(م)ن$"),
    re.compile(f"{ARTICLE}س(م)وات$"),
    re.compile("و?(ط)ه$"),
)
_SILENT_WAW = re.compile(f"{PROCLITICS}(?:أ(و)(?:لئك|لاء|لو|لي|لات)|عمر(و))$")
_ARTICLE = re.compile(ARTICLE)
_RELATIVE = re.compile("[وف]?[بك]?[اٱ]ل(?:ذي|تي|ذين)$")
_JOINED_ALIF = re.compile("([وف]|[وف]?ك)ا..")
_BORROWED_ALIF = re.compile("واشنط|وارس[وا]|وارنر|واتس|والت$|والتر$|فانك[وف]|فاغنر|فاير|كالفن")
_DERIVED_NOUN = re.compile("ل|.ت|بن|سم")


@dataclass(frozen=True, slots=True)
class Pronunciation:
    sounds: tuple[str, ...]
    """As said straight after a vowel."""
    opening: str = ""
    """The vowel of hamzat al-wasl, which is said only after a pause."""
    proclitics: int = 0
    """How many syllables come before the end of the article."""
    names_god: bool = False


@lru_cache(maxsize=8192)
def pronounce(spelling: Spelling) -> Pronunciation:
    letters = _regular(spelling)
    plain = bare(letters)
    article = _ARTICLE.match(plain)
    lam = article.end() - 1 if article and len(plain) > article.end() + 1 else -1
    sounds: list[str] = []
    opening, proclitics = "", 0
    for index, letter in enumerate(letters):
        if index == 0 and letter.char in ("ا", WASLA):
            vowel = _opening_vowel(letters)
            if _is_wasl(letters):
                opening = vowel
            else:
                sounds += ["ʔ", vowel]
        elif letter.char in ("ا", "ى", WASLA):
            _add_alif(sounds, letters, index)
        elif index == lam and not letter.has_vowel and not letter.doubled:
            proclitics = sum(sound in VOWEL_SOUNDS for sound in sounds)
            if not letters[index + 1].doubled:
                sounds.append("l")
        elif index == 1 and letter == Letter("ل") and letters[2:] and letters[2].doubled:
            continue  # an article that is written with a hamza
        else:
            _add_consonant(sounds, letter)
    return Pronunciation(tuple(sounds) or ("ʔ", "a"), opening, proclitics, bool(_GOD.match(plain)))


def pausal(spelling: Spelling) -> Spelling:
    """The word as it is said before a pause: without its last short vowel or tanween."""
    *stem, last = spelling
    if not any(letter.has_vowel or letter.char == "آ" for letter in stem):
        return spelling
    if last.char in "اى" and stem[-1].vowel == FATHATAN:
        return (*stem[:-1], stem[-1]._replace(vowel=FATHA), last)
    if last.vowel == FATHATAN and last.char != "ة":
        return (*stem, last._replace(vowel=DAGGER))
    if last.vowel == DAGGER or bare(spelling).lstrip("وف") in ("هو", "هي", "اللهم"):
        return spelling
    if last.char == "ي" and stem[-1].vowel == KASRA:
        return (*stem, Letter("ي"))
    return (*stem, last._replace(vowel=SUKUN)) if last.has_vowel else spelling


def _regular(spelling: Spelling) -> Spelling:
    """Irregular words, spelled as they sound."""
    letters, plain = list(spelling), bare(spelling)
    for pattern in _UNWRITTEN_ALIF:
        if match := pattern.match(plain):
            index = match.start(1)
            if pattern is _GOD:
                letters[index - 1] = letters[index - 1]._replace(doubled=False)
                letters[index] = Letter("ل", DAGGER, doubled=True)
            elif letters[index].vowel == FATHA and letters[index + 1][:2] != ("ك", DAMMA):
                letters[index] = letters[index]._replace(vowel=DAGGER)
    if _RELATIVE.match(plain):
        index = plain.index("ل")
        letters[index] = Letter("ل", FATHA, doubled=True)
    if match := _SILENT_WAW.match(plain):
        index = max(match.start(1), match.start(2))
        if not letters[index].has_vowel and letters[index - 1].vowel != FATHA:
            del letters[index]
    return tuple(letters)


def _is_wasl(letters: Spelling) -> bool:
    """A bare alif before a vowelled letter is a hamza that the writer left off."""
    if letters[0].char == WASLA:
        return True
    if len(letters) < 3 or letters[1].char in "وي":
        return False
    return not letters[1].has_vowel or letters[1].doubled or bare(letters[1:3]) == "لا"


def _opening_vowel(letters: Spelling) -> str:
    if letters[0].has_vowel:
        return _SOUNDS_OF[letters[0].vowel][0]
    plain = bare(letters)[1:]
    if plain.startswith("و"):
        return "u"
    if plain.startswith("ل"):
        return "i" if plain[1:2] == "ت" and letters[1].vowel == SUKUN else "a"
    if len(letters) > 3 and not plain.startswith(("بن", "سم", "مر")):
        return "u" if letters[1 if letters[1].doubled else 2].vowel == DAMMA else "i"
    return "i"


def _add_alif(sounds: list[str], letters: Spelling, index: int) -> None:
    letter, before = letters[index], letters[max(0, index - 1)]
    if letter.char == "ى" and before.vowel == KASRA:
        sounds[-1:] = ["iː"]
    elif before.vowel == FATHA:
        if letter.char != WASLA and not _is_joined_wasl(letters, index):
            sounds[-1:] = ["aː"]
    elif before.has_vowel or (before.char == "و" and index == len(letters) - 1):
        return
    elif letter.vowel in (KASRA, DAMMA) or letter.char == WASLA:
        sounds.append("u" if letter.vowel == DAMMA else "i")
    elif not sounds or sounds[-1] not in VOWEL_SOUNDS:
        sounds.append("aː")


def _is_joined_wasl(letters: Spelling, index: int) -> bool:
    """Whether the alif after wa, fa or ka begins the next word, as in wa-l- and wa-ntaqala."""
    plain = bare(letters)
    match = _JOINED_ALIF.match(plain)
    if (
        not match
        or match.end(1) != index
        or letters[index].vowel == SUKUN
        or _BORROWED_ALIF.match(plain)
    ):
        return False
    after, rest = letters[index + 1], plain[index + 1 :]
    if after.doubled:
        return after.char in "لتدط"
    if after.has_vowel:
        return rest.startswith("لا") and after.vowel == KASRA
    if plain[index - 1] == "ك":
        return bool(_DERIVED_NOUN.match(rest))
    return after.char not in "وي"


def _add_consonant(sounds: list[str], letter: Letter) -> None:
    char, vowel, doubled = letter
    last = sounds[-1] if sounds else ""
    if char == "آ":
        sounds += ["ʔ", "aː"]
    elif char == "ة" and not letter.has_vowel:
        sounds += ["h"] if last == "aː" else []
    elif char == "ي" and doubled and last == "i":
        sounds[-1:] = ["iː", "j", *_SOUNDS_OF.get(vowel, ())]
    elif _LENGTHENS.get(char) == last and not doubled and not letter.has_vowel:
        sounds[-1] += LONG
    elif last.removesuffix(LONG) == CONSONANT_OF[char]:
        sounds[-1:] = [CONSONANT_OF[char] + LONG, *_SOUNDS_OF.get(vowel, ())]
    else:
        sounds += [CONSONANT_OF[char] + LONG * doubled, *_SOUNDS_OF.get(vowel, ())]
