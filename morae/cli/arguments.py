"""Reading arguments as people type them: numbers with units, and names with values."""

import math
import re
from collections.abc import Callable
from typing import Any

import click

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_QUANTITY = re.compile(rf"([+-]?{_NUMBER})\s*([a-z%×]+)")
_CLOCK = re.compile(rf"(?:(\d+):)?(\d+):({_NUMBER})")
_SPAN = re.compile(
    rf"(?:({_NUMBER})\s*+h)?\s*+(?:({_NUMBER})\s*+m(?:in)?)?\s*+"
    rf"(?:({_NUMBER})\s*+s(?:ec(?:onds?)?)?)?\s*+(?:({_NUMBER})\s*+ms)?"
)
_USUAL_WORDS_A_MINUTE = 175  # the default of say and espeak


class _Quantity(click.ParamType):
    """A plain number, or a number with a unit, which `read` converts or answers with None."""

    name = "number"

    def __init__(self, read: Callable[[str], float | None], remedy: str) -> None:
        self._read, self._remedy = read, remedy

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return float(value)
        except ValueError:
            number = self._read(value.strip().lower().replace("−", "-"))
        if number is None:
            self.fail(f"cannot read '{value}'; give {self._remedy}.", param, ctx)
        return number


class _Rate(_Quantity):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        rate = super().convert(value, param, ctx)
        if 50 <= rate <= 500 and "%" not in str(value):
            self.fail(
                f"it is a multiple of natural speed; for {rate:g} words a minute, "
                f"give about {rate / _USUAL_WORDS_A_MINUTE:.2g}x.",
                param,
                ctx,
            )
        return rate


class _SampleRate(_Quantity):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        from morae.output.audio_formats import checked_sample_rate

        hertz = float(super().convert(value, param, ctx))
        return checked_sample_rate(int(hertz) if hertz.is_integer() else hertz)


class _Bitrate(_Quantity):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        kilobits = number / 1000 if number >= 1000 else number
        return int(kilobits) if float(kilobits).is_integer() else kilobits


def cast_of(
    _ctx: click.Context, _option: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str] | None:
    """The callback for `--cast NAME=VOICE`, which may be given many times."""
    cast: dict[str, str] = {}
    for pair in pairs:
        name, _, voice = (part.strip() for part in pair.partition("="))
        if not (name and voice):
            raise click.BadParameter(f"cannot read '{pair}'; give NAME=VOICE, as in dialogue=DIR.")
        if cast.setdefault(name, voice) != voice:
            raise click.BadParameter(f"'{name}' is cast twice; give it one voice.")
    return cast or None


def _in_units(text: str, scales: dict[str, float]) -> float | None:
    found = _QUANTITY.fullmatch(text)
    return round(float(found[1]) * scales[found[2]], 9) if found and found[2] in scales else None


def _proportion(text: str) -> float | None:
    """+20% and 120% are both 1.2."""
    share = _in_units(text, {"%": 0.01})
    return share if share is None or text[0] not in "+-" else round(1 + share, 9)


def _speed(text: str) -> float | None:
    return _proportion(text) if text.endswith("%") else _in_units(text, {"x": 1, "×": 1})


def _seconds(text: str) -> float | None:
    if not (found := _CLOCK.fullmatch(text) or _SPAN.fullmatch(text)) or not text:
        return None
    parts = zip(found.groups(), (3600, 60, 1, 0.001), strict=False)
    return round(sum(float(part or 0) * scale for part, scale in parts), 9)


def _semitones(text: str) -> float | None:
    if (ratio := _proportion(text)) is not None and ratio > 0:
        return 12 * math.log2(ratio)
    return _in_units(text, {"st": 1})


def _decibels(text: str) -> float | None:
    if (ratio := _proportion(text)) is not None and ratio > 0:
        return 20 * math.log10(ratio)
    return _in_units(text, {"db": 1})


RATE = _Rate(_speed, "a speed such as 1.5, 1.5x or +20%")
SECONDS = _Quantity(_seconds, "a length such as 3, 3s, 1500ms, 1m30s or 1:30")
SEMITONES = _Quantity(_semitones, "semitones such as -3 or +2st, or a change such as +10%")
DECIBELS = _Quantity(_decibels, "decibels such as -6 or +3dB, or a change such as -50%")
LUFS = _Quantity(lambda text: _in_units(text, {"lufs": 1, "lkfs": 1, "db": 1}), "LUFS such as -19")
BITRATE = _Bitrate(lambda text: _in_units(text, {"k": 1, "kbps": 1}), "kbit/s such as 64 or 128k")
SAMPLE_RATE = _SampleRate(
    lambda text: _in_units(text, {"hz": 1, "k": 1000, "khz": 1000}), "hertz such as 16000 or 44.1k"
)
