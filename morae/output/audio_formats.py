"""The audio formats that Morae writes, and the sample rates that each can hold."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from pathlib import Path

from morae.errors import MoraeError, MoraeWarning
from morae.output.ffmpeg import require_ffmpeg
from morae.support.settings import suggestion

SAMPLE_RATES = range(8_000, 96_001)
G711 = {"mulaw": "ULAW", "alaw": "ALAW"}
"""The telephone's two codings, with libsndfile's names for them."""
_TELEPHONE_RATE = 8_000
_MP3_RATES = (8_000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000)
_AAC_RATES = (*_MP3_RATES, 64_000, 88_200, 96_000)
_OPUS_RATES = (8_000, 12_000, 16_000, 24_000, 48_000)
# For a sample rate from each of these up: the usual bit rate, and those that MP3 allows.
_MP3_BITRATES = {
    32_000: (96, (32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320)),
    16_000: (64, (*range(8, 64, 8), *range(64, 161, 16))),
    0: (32, tuple(range(8, 65, 8))),
}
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
    coding: str = "pcm"
    """How each sample is stored, or given to the encoder: `pcm`, `f32` or one of `G711`."""
    is_raw: bool = False
    """Whether it is only samples, with no header."""
    bitrate: int | None = None
    """In kbit/s, if one was asked for."""

    def with_bitrate(self, bitrate: int | None) -> "AudioFormat":
        if bitrate is not None and self.name not in ("mp3", "opus", "m4a", "aac"):
            raise MoraeError(f"{self.name} takes no bit rate; leave it out, or write mp3 or m4a")
        return replace(self, bitrate=bitrate)

    def bitrates(self, rate: int) -> tuple[int, Sequence[int]]:
        """The usual bit rate at a sample rate, and all that are allowed there."""
        if self.name == "mp3":
            return next(each for lowest, each in _MP3_BITRATES.items() if rate >= lowest)
        if self.name == "opus":
            return 40, range(6, 257)
        return 64, range(16, min(6 * rate // 1000, 320) + 1)

    def bitrate_at(self, rate: int) -> int:
        """The bit rate to write sound with that has this sample rate."""
        usual, allowed = self.bitrates(rate)
        if self.bitrate is None or self.bitrate in allowed:
            return self.bitrate or usual
        choices = ", ".join(map(str, allowed))
        if isinstance(allowed, range):
            choices = f"from {allowed[0]} to {allowed[-1]}"
        higher = ", or a sample rate of 44100" * (self.bitrate in self.bitrates(44_100)[1])
        raise MoraeError(
            f"{self.name} at {rate} Hz cannot take {self.bitrate!r} kbit/s; give {choices}{higher}"
        )

    def rate_for(self, sample_rate: int, wanted: int | None = None) -> int:
        """The rate at which to write sound that has `sample_rate`.

        That is `wanted`, or else `sample_rate`, raised to the next rate that the format can hold.
        If that is not the rate that was wanted, there is a warning. G.711 is at the telephone's
        rate unless another is wanted.
        """
        if wanted is None and self.coding in G711:
            return _TELEPHONE_RATE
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
        AudioFormat("pcm", "audio/pcm", is_raw=True),
        AudioFormat("f32", "application/octet-stream", coding="f32", is_raw=True),
        AudioFormat("mulaw", "audio/PCMU", coding="mulaw", is_raw=True),
        AudioFormat("alaw", "audio/PCMA", coding="alaw", is_raw=True),
    )
}
_OTHER_NAMES = {"raw": "pcm", "m4b": "m4a", "ulaw": "mulaw", "ul": "mulaw", "al": "alaw"}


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
        if found and found.name == "wav" and named.coding in G711:
            return replace(found, coding=named.coding)
        if found and found.name == "pcm" and named.is_raw:  # .raw says only that it has no header
            return named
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
