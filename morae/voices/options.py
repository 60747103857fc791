"""How a text is to be spoken."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from pathlib import Path

from morae.duration.pacing import PACINGS
from morae.errors import MoraeError
from morae.frontend.documents.formats import check_format
from morae.frontend.limits import MAX_FIT_SECONDS, PITCH_RANGE, RATE_RANGE, VOLUME_RANGE
from morae.support.settings import suggestion
from morae.timing import FRAME_SECONDS, MAX_PHONE_SECONDS
from morae.voices.keywords import suggests_keywords

BORROWED = ("rhythm", "pauses", "melody", "loudness")


@suggests_keywords
@dataclass(frozen=True, kw_only=True)
class Options:
    """How to read and say a text. Whatever takes `Options` also takes its fields as keywords."""

    rate: float = 1.0
    """The speed, from 0.25 to 4. At 2 the speech takes half the time."""
    fit: float | None = None
    """The seconds that the whole text is to take."""
    pacing: str = "variance"
    """Which phones give when the length changes: with `variance` those that vary most in speech,
    and with `uniform` all alike."""
    pitch: float = 0.0
    """A shift in semitones, from -12 to 12."""
    volume: float = 0.0
    """A change in decibels, from -60 to 20."""
    ssml: bool = False
    """Whether the text is SSML. It is the same as `input_format="ssml"`."""
    input_format: str = "auto"
    """`text`, `markdown`, `html` or `ssml`. With `auto`, markup that cannot be anything else is
    taken as markup, and the rest as text. With `text`, every character is text."""
    read_code: bool = False
    """Whether code blocks are spoken. Otherwise they are skipped with one warning."""
    variation: float = 0.0
    """How much lengths and the rate of each phrase vary at random, from 0 (not at all) to 1."""
    seed: int = 0
    """Chooses the random draws of `variation`. The same seed always gives the same speech."""
    word_lengths: Mapping[int, float] = field(default_factory=dict, hash=False)
    """Seconds for written words, each known by where its span starts in the text."""
    word_pitches: Mapping[int, float] = field(default_factory=dict, hash=False)
    """Semitones, from -12 to 12, by which to shift written words, known in the same way."""
    first_clause: bool = False
    """Whether a text that is still arriving is begun at its first clause, without waiting for the
    sentence to end. An empty piece then asks for all the words so far."""
    like: str | Path | bytes | None = field(default=None, repr=False)
    """A recording of the same text, or the bytes of its file, whose delivery is taken."""
    borrow: Collection[str] = field(default=BORROWED, hash=False)
    """What is taken from `like`: any of `rhythm`, `pauses`, `melody` and `loudness`."""

    @property
    def text_format(self) -> str:
        """The format that `ssml` and `input_format` ask for together."""
        return "ssml" if self.ssml else self.input_format

    def __post_init__(self) -> None:
        _check_range("rate", self.rate, *RATE_RANGE)
        _check_range("pitch", self.pitch, *PITCH_RANGE, " semitones")
        _check_range("volume", self.volume, *VOLUME_RANGE, " decibels")
        _check_range("variation", self.variation, 0, 1)
        _check_words(
            "word_lengths", self.word_lengths, FRAME_SECONDS, MAX_PHONE_SECONDS, " seconds"
        )
        _check_words("word_pitches", self.word_pitches, *PITCH_RANGE, " semitones")
        if not (isinstance(self.seed, Integral) and self.seed >= 0):
            raise MoraeError(f"seed cannot be {self.seed!r}; give a whole number, 0 or more")
        if self.fit is not None:
            _check_range("fit", self.fit, 0, MAX_FIT_SECONDS, " seconds")
            if self.rate != 1:
                raise MoraeError("rate and fit both set the length; give only one of them")
        if self.pacing not in PACINGS:
            raise MoraeError(f"unknown pacing '{self.pacing}'; {suggestion(self.pacing, PACINGS)}")
        check_format(self.input_format)
        if self.ssml and self.input_format not in ("auto", "ssml"):
            raise MoraeError(f"the text cannot be both SSML and {self.input_format}; give only one")
        self._check_like()

    def _check_like(self) -> None:
        if not isinstance(self.like, str | Path | bytes | None):
            raise MoraeError(f"like is {type(self.like).__name__}; give a file's path or its bytes")
        if isinstance(self.borrow, str) or not isinstance(self.borrow, Collection):
            object.__setattr__(self, "borrow", (self.borrow,))
        for name in self.borrow:
            if name not in BORROWED:
                raise MoraeError(f"cannot borrow '{name}'; {suggestion(str(name), BORROWED)}")
        sets_length = self.like is not None and {"rhythm", "pauses"} & set(self.borrow)
        if sets_length and (self.rate != 1 or self.fit is not None):
            raise MoraeError("the recording sets the length; leave out rate and fit")


def _check_range(name: str, value: float, low: float, high: float, unit: str = "") -> None:
    if not (isinstance(value, Real) and low <= float(value) <= high):
        raise MoraeError(
            f"{name} cannot be {value!r}; give a number from {low:g} to {high:g}{unit}"
        )


def _check_words(
    name: str, values: Mapping[int, float], low: float, high: float, unit: str
) -> None:
    if not (isinstance(values, Mapping) and all(isinstance(key, Integral) for key in values)):
        raise MoraeError(f"{name} knows words by where their spans start; give such as {{0: 0.5}}")
    for value in values.values():
        _check_range(f"a value of {name}", value, low, high, unit)


NATURAL = Options()
