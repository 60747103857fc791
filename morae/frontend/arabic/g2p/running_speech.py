"""Words in connected speech: pausal forms, hamzat al-wasl, and the ways a reader may differ."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from morae.frontend.arabic.g2p.pronunciation import pausal, pronounce
from morae.frontend.arabic.phones import LONG, VOWEL_SOUNDS, syllables
from morae.frontend.arabic.script import (
    ARTICLE,
    KASRA,
    SHORT_VOWELS,
    SUKUN,
    TANWEEN,
    Letter,
    Spelling,
    bare,
)
from morae.frontend.arabic.tokens import ArabicToken
from morae.utterance import Unit, WordKind

_MOST_ALTERNATIVES = 9
_UNSTRESSED = (WordKind.ADPOSITION, WordKind.CONJUNCTION, WordKind.PARTICLE, WordKind.PRONOUN)
_PLURAL_ENDINGS = (("h", "u", "m"), ("k", "u", "m"), ("t", "u", "m"))

Saying = tuple[Unit, ...]


def sayings(
    tokens: Sequence[ArabicToken], unsaid: Sequence[bool], with_alternatives: bool
) -> Iterator[tuple[Saying, ...]]:
    """For each word, how it is said here, then the other ways in which it might be.

    `unsaid` marks the words whose ending is left off. No vowel joins such a word to the next, since
    that would be heard as an ending.
    """
    after_pause, after_i = True, False
    for index, token in enumerate(tokens):
        pauses = token.pauses or index == len(tokens) - 1
        spelling = token.vowellings[0]
        if pauses and not token.exact and (token.punctuation or not token.has_written_ending):
            spelling = pausal(spelling)
        next_opening = "" if pauses else pronounce(tokens[index + 1].vowellings[0]).opening
        if unsaid[index] and not pauses:
            spelling, next_opening = _without_ending(spelling, tokens[index + 1]), ""
        forms = [(spelling, after_pause, next_opening)]
        if with_alternatives:
            forms += _other_forms(token, *forms[0])
        ways = dict.fromkeys(_say(*form, token.kind, after_i and not form[1]) for form in forms)
        yield tuple(ways)[: 1 + _MOST_ALTERNATIVES]
        after_pause = pauses or unsaid[index]
        after_i = next(iter(ways))[-1].phones[-1].symbol == "i"


def _without_ending(spelling: Spelling, following: ArabicToken) -> Spelling:
    """Ta marbuta is still a t where its word owns the next one, as in wizarat al-sihha."""
    *stem, last = spelling
    owns = not re.match(ARTICLE, bare(spelling)) and bare(following.spelling).startswith("ال")
    if last.char == "ة" and owns and following.kind is WordKind.CONTENT:
        return (*stem, Letter("ت", SUKUN))
    return (*stem, Letter("ي")) if last.char == "ي" and stem[-1].vowel == KASRA else spelling


def _other_forms(
    token: ArabicToken, said: Spelling, after_pause: bool, next_opening: str
) -> list[tuple[Spelling, bool, str]]:
    """Likeliest first, as (spelling, whether it follows a pause, the next word's opening)."""
    full, *doubted = token.vowellings
    stem, last = full[:-1], full[-1]
    endings = [(said, next_opening), (pausal(full), ""), (full, next_opening)]
    if last.char == "ة":
        endings.append(((*stem, Letter("ت", SUKUN)), ""))
    cases = []
    inflects = token.kind is WordKind.CONTENT and not (token.exact or token.has_written_ending)
    if inflects and last.char not in "اىآ" and (last.has_vowel or last.char not in "وي"):
        vowels = TANWEEN[1:] if last.vowel in TANWEEN else ()
        cases = [(*stem, last._replace(vowel=vowel)) for vowel in (*SHORT_VOWELS[::-1], *vowels)]
    return [
        *(
            (word, start, link)
            for start in (after_pause, not after_pause)
            for word, link in endings
        ),
        *((pausal(word), after_pause, "") for word in doubted),
        *((word, after_pause, next_opening) for word in (*cases, *doubted)),
        *((word, not after_pause, next_opening) for word in cases),
    ]


@lru_cache(maxsize=8192)
def _say(
    spelling: Spelling, after_pause: bool, next_opening: str, kind: WordKind, after_i: bool
) -> Saying:
    word = pronounce(spelling)
    sounds, proclitics = list(word.sounds), word.proclitics
    stressed = kind not in _UNSTRESSED or sum(sound in VOWEL_SOUNDS for sound in sounds) > 1
    if word.opening and after_pause:
        sounds[:0] = ["ʔ", word.opening]
        proclitics += word.opening == "a"
    if next_opening:
        _link(sounds, spelling, next_opening)
    if word.names_god and sounds[0] != "lː":
        after_i = "i" in sounds[: sounds.index("lː")][-1:] if "lː" in sounds else True
    return syllables(sounds, proclitics, stressed, word.names_god and not after_i)


def _link(sounds: list[str], spelling: Spelling, next_opening: str) -> None:
    """The next word starts with two consonants, so this one must end in a short vowel."""
    if sounds[-1] in VOWEL_SOUNDS:
        if spelling[-1].char == "ة" and not spelling[-1].has_vowel:
            sounds += ["t", "i"]
        sounds[-1] = sounds[-1].removesuffix(LONG)
    elif tuple(sounds[-3:]) in _PLURAL_ENDINGS or bare(spelling).endswith("وا"):
        sounds.append("u")
    elif sounds[-3:] == ["m", "i", "n"] and len(spelling) <= 3 and next_opening == "a":
        sounds.append("a")
    else:
        sounds.append("i")
