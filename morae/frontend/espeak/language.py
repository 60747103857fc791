"""The declarations of eSpeak NG's languages. They load without eSpeak NG."""

import re
from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from typing import Literal, NamedTuple

from morae.errors import MoraeError
from morae.frontend.language import Language
from morae.frontend.tables import read_rows, read_word_sets
from morae.utterance import Prosody

_TUNES: tuple[Literal["rise", "peak"], ...] = ("rise", "peak")
_INDIC = "Bengali Gurmukhi Gujarati Oriya Telugu Kannada".split()
_OWN_SENTENCE_ENDS = dict.fromkeys(_INDIC, "।॥") | {
    "Armenian": "։",
    "Devanagari": "।॥|",  # the bar is often typed for a danda
    "Ethiopic": "።፧",
    "Greek": ";",
    "Myanmar": "။",
}


class Listing(NamedTuple):
    """A row of `data/languages.tsv`, which explains the flags."""

    name: str
    script: str
    flags: frozenset[str]
    voice: str


@cache
def listings() -> dict[str, Listing]:
    """Every language, by its code."""
    return {
        code: Listing(name, script, frozenset(flags.split()), voice or code)
        for code, name, script, flags, voice in read_rows("espeak/data/languages.tsv")
    }


def is_installed() -> bool:
    """Whether the extra `espeak` is there."""
    return all(map(find_spec, ("phonemizer", "espeakng_loader")))


def require_installed(code: str) -> None:
    """Raise `MoraeError`, saying what to install, unless the extra `espeak` is there."""
    if not is_installed():
        raise MoraeError(
            f"the language '{code}' ({listings()[code].name}) needs eSpeak NG and phonemizer; "
            "run: pip install 'morae[espeak]'"
        )


def words_of(code: str, kind: str) -> frozenset[str]:
    """A language's words of a `kind` in `data/words.tsv`, which all its regions share."""
    return read_word_sets("espeak/data/words.tsv").get(f"{code.split('-')[0]}.{kind}", frozenset())


@cache
def any_of(code: str, kind: str) -> str:
    """Those words, which may be patterns, as one pattern."""
    return f"(?:{'|'.join(sorted(words_of(code, kind))) or '(?!)'})"


def declaration(code: str) -> Language:
    listing = listings()[code]
    general = Language(
        listing.name,
        scripts=tuple(dict.fromkeys((listing.script, "Latin"))),
        sentence_ends=Language.sentence_ends + _OWN_SENTENCE_ENDS.get(listing.script, ""),
        abbreviations=words_of(code, "abbreviations"),
        dotted_ordinals="ordinals" in listing.flags,
        prosody=Prosody(
            geminate_floor=1.5 if "geminates" in listing.flags else 0,
            question_tune=next((tune for tune in _TUNES if tune in listing.flags), None),
        ),
    )
    if not words_of(code, "unfinished"):
        return general

    def ends_sentence(before: str, after: str) -> bool:
        exceptions = "unfinished" if (ends := general.ends_sentence(before, after)) else "finished"
        return ends != bool(re.search(any_of(code, exceptions), f"{before}¶{after}"))

    return replace(general, full_stop_rule=ends_sentence)
