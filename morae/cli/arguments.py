"""Reading arguments as people type them: unquoted words, and numbers with units."""

import math
import re
import shlex
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from morae.errors import MoraeWarning

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_QUANTITY = re.compile(rf"([+-]?{_NUMBER})\s*([a-z%×]+)")
_CLOCK = re.compile(rf"(?:(\d+):)?(\d+):({_NUMBER})")
_SPAN = re.compile(
    rf"(?:({_NUMBER})\s*h)?\s*(?:({_NUMBER})\s*m(?:in)?)?\s*"
    rf"(?:({_NUMBER})\s*s(?:ec(?:onds?)?)?)?\s*(?:({_NUMBER})\s*ms)?"
)
_USUAL_WORDS_A_MINUTE = 175  # the default of say and espeak


def joined_words(_: click.Context, __: click.Parameter, words: tuple[str, ...]) -> str | None:
    """The callback for TEXT. A file's name is spoken like any word, with a hint of `-f`."""
    if words and all(map(_is_file, words)):
        warnings.warn(
            f"'{words[0]}' is taken as text; to read the file, give -f {shlex.quote(words[0])}",
            MoraeWarning,
            stacklevel=1,
        )
    return " ".join(words) if words else None


def _is_file(word: str) -> bool:
    try:
        return word != "-" and Path(word).is_file()
    except OSError:  # a sentence may be longer than a file's name can be
        return False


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
SAMPLE_RATE = _SampleRate(
    lambda text: _in_units(text, {"hz": 1, "k": 1000, "khz": 1000}), "hertz such as 16000 or 44.1k"
)
