"""The words of a text whose readings were guessed, as the start of a lexicon."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from morae.frontend.normalization.cleaning import clean
from morae.frontend.scripts import WIDE, scripts_of
from morae.utterance import Utterance, Word


class Guess(NamedTuple):
    """A word that no dictionary or lexicon gave a sure reading for."""

    word: str
    """As it is most often written."""
    lang: str
    """The code of the language that it was read in."""
    reading: str
    """Its commonest reading, in the language's notation."""
    accent: int | None
    """In Japanese, the mora after which the pitch falls, from 1, or 0 for none."""
    times: int
    """How often it occurs."""


def guessed_words(utterances: Iterable[Utterance]) -> list[Guess]:
    """List the names and other words whose readings were guessed, commonest first.

    Args:
        utterances: The sentences of a text, from `Voice.analyze` or `Voice.read`.
    """
    found: dict[tuple[str, str], Counter[tuple[str, str, int | None]]] = defaultdict(Counter)
    for utterance in utterances:
        for word in utterance.words:
            if word.guessed and word.reading:
                written, reading = _headword(word, utterance.lang)
                found[written.lower(), utterance.lang][written, reading, word.accent] += 1
    guesses = []
    for (_, lang), forms in found.items():
        (written, reading, accent), _ = forms.most_common(1)[0]
        guesses.append(Guess(written, lang, reading, accent, forms.total()))
    return sorted(guesses, key=lambda guess: -guess.times)


def _headword(word: Word, lang: str) -> tuple[str, str]:
    """The word and reading as an entry would have them. A lexicon adds English `'s` by itself."""
    text = clean(word.text)
    written = word.spoken
    if lang != "en" or text.lower().replace("’", "'") == word.spoken.lower():
        written = word.spoken if re.search("[<&《]", text) else text
    if lang == "en" and re.search(r"(?i).['’]s$", written):
        return written[:-2], re.sub(r"(?:(?<=[SZH]) (?:IH0|AH0))? [SZ]$", "", word.reading)
    return written, word.reading


def as_lexicon(guesses: Iterable[Guess]) -> Iterator[str]:
    """The lines of a lexicon in YAML, with each word's count in a comment."""
    languages: dict[str, list[Guess]] = defaultdict(list)
    for guess in guesses:
        languages[guess.lang].append(guess)
    yield "# Guessed readings, commonest first. Correct them, and give this file as --lexicon."
    yield "format: 1"
    for lang, own in languages.items():
        yield f"{lang}:"
        for word, _, reading, accent, times in own:
            value = _quoted(reading)
            if accent is not None:
                value = f"{{reading: {value}, accent: {accent}}}"
            # An entry of one Han character would also match inside every word that has it.
            is_idle = len(word) == 1 and scripts_of(word) in WIDE
            yield f"  {'# ' * is_idle}{_quoted(word)}: {value}  # {times}"


def _quoted(text: str) -> str:
    is_plain = re.fullmatch(r"\w[\w '’\u064b-\u0670-]*", text)
    return text if is_plain else json.dumps(text, ensure_ascii=False)
