"""How a text is to be spoken."""

from dataclasses import dataclass
from numbers import Real

from morae.duration.pacing import PACINGS
from morae.errors import MoraeError
from morae.frontend.limits import MAX_FIT_SECONDS, PITCH_RANGE, RATE_RANGE, VOLUME_RANGE
from morae.support.settings import suggestion


@dataclass(frozen=True, kw_only=True)
class Options:
    """Whatever takes `Options` also takes its fields as keywords."""

    rate: float = 1.0
    """2 takes half the time."""
    fit: float | None = None
    """Seconds that the whole text is to take."""
    pacing: str = "variance"
    """What gives when the length changes: `variance` or `uniform`."""
    pitch: float = 0.0
    """Semitones."""
    volume: float = 0.0
    """Decibels."""
    ssml: bool = False

    def __post_init__(self) -> None:
        _check_range("rate", self.rate, *RATE_RANGE)
        _check_range("pitch", self.pitch, *PITCH_RANGE, " semitones")
        _check_range("volume", self.volume, *VOLUME_RANGE, " decibels")
        if self.fit is not None:
            _check_range("fit", self.fit, 0, MAX_FIT_SECONDS, " seconds")
            if self.rate != 1:
                raise MoraeError("rate and fit both set the length; give only one of them")
        if self.pacing not in PACINGS:
            raise MoraeError(f"unknown pacing '{self.pacing}'; {suggestion(self.pacing, PACINGS)}")


def _check_range(name: str, value: float, low: float, high: float, unit: str = "") -> None:
    if not (isinstance(value, Real) and low <= float(value) <= high):
        raise MoraeError(
            f"{name} cannot be {value!r}; give a number from {low:g} to {high:g}{unit}"
        )


NATURAL = Options()
