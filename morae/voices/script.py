"""A text on its way through a voice's stages."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from morae.errors import MoraeError
from morae.output.captions import Source, captions_of
from morae.output.timeline import Timeline, timeline_of
from morae.timing import Timing
from morae.utterance import Utterance
from morae.voices.options import Options

Sentence = TypeVar("Sentence", Utterance, Timing)
Other = TypeVar("Other", Utterance, Timing)


@dataclass(frozen=True)
class Script(Generic[Sentence]):
    """Sentences that are made as they are asked for, and the text that their spans count."""

    sentences: Iterable[Sentence]
    """Each is an `Utterance` after `Voice.read`, and a `Timing` after `Voice.plan`."""
    source: Source = field(default_factory=Source)
    """The text, from which captions are quoted."""

    def __iter__(self) -> Iterator[Sentence]:
        return iter(self.sentences)

    def of(self, sentences: Iterable[Other]) -> "Script[Other]":
        """A script with other sentences of the same text.

        Args:
            sentences: Some of this script's, or what has been made from them.
        """
        return Script(sentences, self.source)


class NoSuchWordError(MoraeError):
    """An option names a word by a place in the text where none starts."""

    def __init__(self, message: str, option: str = "") -> None:
        super().__init__(message)
        self.option = option


def checking_words(utterances: Iterable[Utterance], options: Options) -> Iterator[Utterance]:
    """Pass the sentences on, and refuse at their end an option's word that was not among them."""
    unseen = {name: set(getattr(options, name)) for name in ("word_lengths", "word_pitches")}
    for utterance in utterances:
        for starts in unseen.values():
            starts.difference_update(word.start for word in utterance.words)
        yield utterance
    for name, starts in unseen.items():
        if starts:
            message = f"no word starts at character {min(starts)}; give the start of a word's span"
            raise NoSuchWordError(message, name)


def captioned_timeline(timing: Timing, first_frame: int, source: Source) -> Timeline:
    timeline = timeline_of(timing, first_frame)
    return replace(timeline, captions=captions_of(timeline.words, source), source=source.as_given)
