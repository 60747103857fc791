"""The audio formats that Morae writes, and the sample rates that each can hold."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path

from morae.errors import MoraeError, MoraeWarning
from morae.output.ffmpeg import require_ffmpeg
from morae.support.settings import suggestion

SAMPLE_RATES = range(8_000, 96_001)
_MP3_RATES = (8_000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000)
_AAC_RATES = (*_MP3_RATES, 64_000, 88_200, 96_000)
_OPUS_RATES = (8_000, 12_000, 16_000, 24_000, 48_000)
# A FLAC frame gives a rate above 65,535 Hz in tens of hertz.
_FLAC_RATES = (range(8_000, 65_536), range(65_540, 96_001, 10))


@dataclass(frozen=True)
class AudioFormat:
    """One way of storing mono sound."""

    name: str
    """The usual suffix of its files, without the dot."""
    media_type: str
    """Its `Content-Type`."""
    rates: tuple[Sequence[int], ...] = (SAMPLE_RATES,)
    """The sample rates that it can hold, in rising runs."""
    needs_ffmpeg: bool = False

    def rate_for(self, sample_rate: int, wanted: int | None = None) -> int:
        """The rate at which to write sound that has `sample_rate`.

        That is `wanted`, or else `sample_rate`, raised to the next rate that the format can hold.
        If that is not the rate that was wanted, there is a warning.
        """
        target = sample_rate if wanted is None else checked_sample_rate(wanted)
        if any(target in run for run in self.rates):
            return target
        higher = (rate for run in self.rates for rate in run if rate > target)
        rate = next(higher, self.rates[-1][-1])
        if wanted is not None:
            message = f"{self.name} cannot hold {wanted} Hz, so it is written at {rate} Hz"
            warnings.warn(message, MoraeWarning, stacklevel=2)
        return rate


FORMATS = {
    each.name: each
    for each in (
        AudioFormat("wav", "audio/wav"),
        AudioFormat("flac", "audio/flac", _FLAC_RATES),
        AudioFormat("ogg", "audio/ogg"),
        AudioFormat("mp3", "audio/mpeg", (_MP3_RATES,)),
        AudioFormat("opus", "audio/ogg", (_OPUS_RATES,)),
        AudioFormat("m4a", "audio/mp4", (_AAC_RATES,), needs_ffmpeg=True),
        AudioFormat("aac", "audio/aac", (_AAC_RATES,), needs_ffmpeg=True),
        AudioFormat("pcm", "audio/pcm"),
    )
}
_OTHER_NAMES = {"raw": "pcm", "m4b": "m4a"}


def format_named(name: str) -> AudioFormat:
    """The format with a name such as "mp3". It is an error if it cannot be written here."""
    if (found := _look_up(str(name))) is None:
        raise MoraeError(f"unknown audio format '{name}'; {suggestion(str(name), FORMATS)}")
    return found


def format_of(path: Path, name: str | None = None) -> AudioFormat:
    """The format that a file's suffix or `name` gives. It is an error if it cannot be written."""
    found = _look_up(path.suffix)
    if name is not None:
        named = format_named(name)
        # Opus is stored in Ogg, so that suffix suits it too.
        if found and found.media_type != named.media_type:
            raise MoraeError(f"'{path}' is not a name for {name}; end it with .{named.name}")
        return named
    if found is None:
        *others, last = (f".{name}" for name in FORMATS)
        raise MoraeError(
            f"cannot tell the format for '{path}'; end the name with {', '.join(others)} or {last}"
        )
    return found


def _look_up(name: str) -> AudioFormat | None:
    name = name.lower().removeprefix(".")
    found = FORMATS.get(_OTHER_NAMES.get(name, name))
    if found and found.needs_ffmpeg:
        require_ffmpeg(f"writing {name}")
    return found


def checked_sample_rate(rate: object) -> int:
    """A sample rate that a user asked for, or an error if it is not one."""
    if not (isinstance(rate, Integral) and int(rate) in SAMPLE_RATES):
        raise MoraeError(
            f"the sample rate cannot be {rate!r}; "
            f"give a whole number of hertz from {SAMPLE_RATES[0]} to {SAMPLE_RATES[-1]}"
        )
    return int(rate)
