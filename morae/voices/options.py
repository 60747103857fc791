"""How a text is to be spoken."""

from dataclasses import dataclass
from numbers import Integral, Real

from morae.duration.pacing import PACINGS
from morae.errors import MoraeError
from morae.frontend.documents.formats import check_format
from morae.frontend.limits import MAX_FIT_SECONDS, PITCH_RANGE, RATE_RANGE, VOLUME_RANGE
from morae.support.settings import suggestion
from morae.voices.keywords import suggests_keywords


@suggests_keywords
@dataclass(frozen=True, kw_only=True)
class Options:
    """How to read and say a text. Whatever takes `Options` also takes its fields as keywords."""

    rate: float = 1.0
    """The speed, from 0.25 to 3. At 2 the speech takes half the time."""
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

    @property
    def text_format(self) -> str:
        """The format that `ssml` and `input_format` ask for together."""
        return "ssml" if self.ssml else self.input_format

    def __post_init__(self) -> None:
        _check_range("rate", self.rate, *RATE_RANGE)
        _check_range("pitch", self.pitch, *PITCH_RANGE, " semitones")
        _check_range("volume", self.volume, *VOLUME_RANGE, " decibels")
        _check_range("variation", self.variation, 0, 1)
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


def _check_range(name: str, value: float, low: float, high: float, unit: str = "") -> None:
    if not (isinstance(value, Real) and low <= float(value) <= high):
        raise MoraeError(
            f"{name} cannot be {value!r}; give a number from {low:g} to {high:g}{unit}"
        )


NATURAL = Options()
