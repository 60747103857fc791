"""What a language must provide, and the registry of languages."""

import importlib
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import ClassVar

from morae.errors import MoraeError
from morae.support.settings import suggestion
from morae.utterance import Utterance

ENTRY_POINT_GROUP = "morae.analyzers"
_BUILT_IN = {
    "en": "morae.frontend.english:EnglishAnalyzer",
    "zh": "morae.frontend.mandarin:MandarinAnalyzer",
    "ja": "morae.frontend.japanese:JapaneseAnalyzer",
    "ar": "morae.frontend.arabic:ArabicAnalyzer",
}
SAY_AS = ("characters", "digits", "cardinal", "ordinal", "date", "time", "telephone")


@dataclass(frozen=True, slots=True)
class Override:
    """The user's word on how `text[start:end]` is read: a reading, a respelling or `say_as`."""

    start: int
    end: int
    reading: str | None = None
    """In the language's own notation, already passed by `Analyzer.check_reading`."""
    accent: int | None = None
    respelling: str | None = None
    say_as: str | None = None
    """One of `SAY_AS`."""
    format: str | None = None
    """For `say_as`: the order of a date's fields, such as `dmy`."""


class Analyzer(ABC):
    """Reads one sentence at a time. One instance is shared between threads."""

    lang: ClassVar[str]
    phones: ClassVar[tuple[str, ...]]
    """Every `Phone.base` that it can give, pauses aside."""

    @abstractmethod
    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        """Read a cleaned sentence. Spans count its characters, in order.

        `overrides` are in order and do not overlap. Whatever cannot be spoken is left outside
        every word's span, which is how the caller finds and reports it. No text raises.
        """

    @abstractmethod
    def check_reading(self, reading: str) -> None:
        """Raise `MoraeError`, naming the fault, unless `reading` is in the language's notation."""

    def reading_from_ipa(self, ipa: str) -> str:
        """The reading for SSML's `<phoneme alphabet="ipa">`."""
        raise MoraeError(f"IPA cannot be read in '{self.lang}'; use the language's own notation")

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        """Read what a recording says, with `Word.alternatives` for the aligner.

        `text` is cleaned but may hold several sentences. `reading` is a corpus's third column:
        normalised text or a reading. Raises `MoraeError` if that cannot be used.
        """
        return self.analyze(reading or text)


def _plugins() -> dict[str, str]:
    from importlib.metadata import entry_points

    return {point.name: point.value for point in entry_points(group=ENTRY_POINT_GROUP)}


@cache
def analyzer_for(lang: str) -> Analyzer:
    target = _BUILT_IN.get(lang) or _plugins().get(lang)
    if target is None:
        raise MoraeError(f"unknown language '{lang}'; {suggestion(lang, _BUILT_IN | _plugins())}")
    module, _, name = target.partition(":")
    return getattr(importlib.import_module(module), name)()
