"""What a language's analyzer must provide."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from morae.errors import MoraeError
from morae.frontend.language import Language
from morae.utterance import Utterance

SAY_AS = ("characters", "digits", "cardinal", "ordinal", "date", "time", "telephone")


@dataclass(frozen=True, slots=True)
class Override:
    """How a lexicon or SSML says that a stretch of a sentence is to be read.

    One of `reading`, `respelling` and `say_as` is set.
    """

    start: int
    """Where the stretch starts in the sentence, in characters."""
    end: int
    """Where it ends: the stretch is `text[start:end]`."""
    reading: str | None = None
    """Its pronunciation in the language's notation, already passed by `Analyzer.check_reading`."""
    accent: int | None = None
    """With a reading in a language of pitch accent, the accented mora, from 1, or 0 for none."""
    respelling: str | None = None
    """Ordinary words to say in its place."""
    say_as: str | None = None
    """What kind of text it is: one of `SAY_AS`."""
    format: str | None = None
    """For `say_as`: the order of a date's fields, such as `dmy`."""


class Analyzer(ABC):
    """Turns a language's text into words and phones, one sentence at a time.

    One instance is shared between threads.
    """

    lang: str
    """The language's code, such as `fi`."""
    phones: tuple[str, ...]
    """Every `Phone.base` that it can give, other than pauses. If it is empty, each voice has the
    phones that its corpus has."""
    language: Language = Language()
    """Its scripts, sentence ends and prosody rules."""

    @abstractmethod
    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        """Read `text`, a cleaned sentence. Spans count its characters, in order.

        `overrides` are in order and do not overlap. Whatever cannot be spoken is left outside
        every word's span, which is how the caller finds and reports it. No text raises.
        """

    @abstractmethod
    def check_reading(self, reading: str) -> None:
        """Raise `MoraeError`, naming the fault, unless `reading` is in the language's notation."""

    def reading_from_ipa(self, ipa: str) -> str:
        """Turn `ipa`, from SSML or a lexicon, into a reading in the language's notation."""
        raise MoraeError(f"IPA cannot be read in '{self.lang}'; use the language's own notation")

    def full_form(self, word: str) -> str | None:
        """The stressed reading of a written `word` that is usually weak; None for any other."""
        return None

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        """Read what a recording says, with `Word.alternatives` for the aligner.

        `text` is cleaned but may hold several sentences. `reading` is a corpus's third column:
        normalised text or a reading. Raises `MoraeError` if that cannot be used.
        """
        return self.analyze(reading or text)

    def inventory(self, utterances: Iterable[Utterance]) -> tuple[str, ...]:
        """The phones that models of a corpus with these `utterances` know by name."""
        words = (word for utterance in utterances for word in utterance.words)
        units = (unit for word in words for way in (word.units, *word.alternatives) for unit in way)
        return self.phones or tuple(sorted({phone.base for unit in units for phone in unit.phones}))
