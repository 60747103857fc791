"""The values of SSML's attributes. A bad one raises `ValueError` with the remedy."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from morae.frontend.limits import MAX_BREAK_SECONDS
from morae.utterance import Delivery

_RATES = {"x-slow": 0.5, "slow": 0.75, "medium": 1.0, "fast": 1.3, "x-fast": 1.75, "default": 1.0}
_PITCHES = {"x-low": -6.0, "low": -3.0, "medium": 0.0, "high": 3.0, "x-high": 6.0, "default": 0.0}
_VOLUMES = {
    "silent": -math.inf,
    "x-soft": -12.0,
    "soft": -6.0,
    "medium": 0.0,
    "loud": 3.0,
    "x-loud": 6.0,
    "default": 0.0,
}
_STRENGTHS = {
    "none": 0.0,
    "x-weak": 0.1,
    "weak": 0.2,
    "medium": 0.4,
    "strong": 0.7,
    "x-strong": 1.2,
}
_WIDTHS = {"x-low": 0.3, "low": 0.65, "medium": 1.0, "high": 1.35, "x-high": 1.7, "default": 1.0}
_USUAL_RANGE = 8.0  # semitones: what a range in semitones or hertz is measured against
_EMPHASES = {
    "strong": Delivery(rate=0.8, volume=3.0, emphasis=1.0),
    "moderate": Delivery(rate=0.88, volume=2.0, emphasis=0.75),
    "none": Delivery(),
    "reduced": Delivery(rate=1.12, pitch=-1.0, volume=-3.0),
}
ITALICS = Delivery(rate=0.92, volume=1.0, emphasis=0.5)
_MOST_TARGETS = 200
_TARGET = re.compile(r"\(\s*([+-]?[0-9]{1,12}(?:\.[0-9]*)?|\.[0-9]+) ?%\s*,([^(),]{1,40})\)")
# No synthesiser is as slow as this, and no pause as short in milliseconds.
_LEAST_PLAIN_PERCENTAGE = _LEAST_BARE_MILLISECONDS = 20
_QUANTITY = re.compile(r"([+-]?)([0-9]{1,12}(?:\.[0-9]*)?|\.[0-9]+) ?([a-z%]*)")


def _quantity(value: str) -> tuple[bool, float, str | None]:
    """Whether it has a sign, its number and its unit, which is None if it is no quantity."""
    if match := _QUANTITY.fullmatch(value.strip().lower()):
        return bool(match[1]), float(match[1] + match[2]), match[3]
    return False, 0.0, None


def _refuse(name: str, value: str, examples: str, labels: Mapping[str, object]) -> ValueError:
    return ValueError(f"{name} cannot be {value[:40]!r}; use {examples}{', '.join(labels)}")


def seconds(name: str, value: str, most: float) -> float:
    _, number, unit = _quantity(value)
    if unit == "" and (number >= _LEAST_BARE_MILLISECONDS or not number):
        unit = "ms"
    if unit not in ("s", "ms") or number < 0:
        raise _refuse(name, value, "a time such as 2s or 250ms", {})
    if (number := number / 1000 if unit == "ms" else number) > most:
        raise ValueError(f"{name} {value!r} is too long; use at most {most:g}s")
    return number


def break_seconds(attributes: Mapping[str, str]) -> float:
    strength = attributes.get("strength", "medium")
    if strength not in _STRENGTHS:
        raise _refuse("strength", strength, "", _STRENGTHS)
    if "time" in attributes:
        return seconds("time", attributes["time"], MAX_BREAK_SECONDS)
    return _STRENGTHS[strength]


def rate(value: str, current: float, for_azure: bool) -> float:
    """A plain percentage multiplies the voice's own rate, and a signed one the current rate.

    For Azure every percentage is a change, so a small one is taken as such in any document.
    """
    if value in _RATES:
        return _RATES[value]
    signed, number, unit = _quantity(value)
    if unit == "%":
        is_change = signed or for_azure or number < _LEAST_PLAIN_PERCENTAGE
        return current * (1 + number / 100) if is_change else number / 100
    if unit == "" and not signed:
        return number
    raise _refuse("rate", value, "80%, +10%, ", _RATES)


def pitch(value: str, current: float, usual_hz: float) -> float:
    """In semitones from the voice's usual pitch."""
    if value in _PITCHES:
        return _PITCHES[value]
    signed, number, unit = _quantity(value)
    if unit == "st":
        return current + number
    if unit == "%":
        return current + 12 * _log(1 + number / 100, 2)
    if unit == "hz":
        return 12 * _log(number / usual_hz + signed * 2 ** (current / 12), 2)
    raise _refuse("pitch", value, "+2st, -10%, +20Hz, 180Hz, ", _PITCHES)


def volume(value: str, current: float, for_azure: bool) -> float:
    """In decibels. Percentages and numbers up to 100 are SSML 1.0's amplitudes."""
    if value in _VOLUMES:
        return _VOLUMES[value]
    signed, number, unit = _quantity(value)
    if unit == "db":
        return current + number
    if unit == "%" and (signed or for_azure or not number):
        return current + 20 * _log(1 + number / 100, 10)
    if unit == "%" or (unit == "" and (signed or number <= 100)):
        return 20 * _log(number / 100 + signed * 10 ** (current / 20), 10)
    raise _refuse("volume", value, "+6dB, -3dB, ", _VOLUMES)


def width(value: str, current: float, usual_hz: float) -> float:
    """A `range`, as a multiple of the voice's own."""
    if value in _WIDTHS:
        return _WIDTHS[value]
    signed, number, unit = _quantity(value)
    if unit == "%":
        return current * (1 + number / 100) if signed else number / 100
    if unit == "st":
        return current + number / _USUAL_RANGE
    if unit == "hz":
        usual = usual_hz * (2 ** (_USUAL_RANGE / 24) - 2 ** (-_USUAL_RANGE / 24))
        return signed * current + number / usual
    raise _refuse("range", value, "+50%, -2st, 60Hz, ", _WIDTHS)


def contour(value: str, current: float, usual_hz: float) -> tuple[list[tuple[float, float]], bool]:
    """Shares of the time with `pitch` for each, and whether all were given as plain hertz."""
    targets = [(float(share) / 100, target.strip()) for share, target in _TARGET.findall(value)]
    if not targets or _TARGET.sub("", value).strip(" ,\t\n"):
        raise _refuse("contour", value, "targets such as (0%,+2st) (100%,-20Hz)", {})
    if len(targets) > _MOST_TARGETS:
        raise ValueError(f"contour has over {_MOST_TARGETS} targets; use several elements")
    targets = sorted((each for each in targets if 0 <= each[0] <= 1), key=lambda each: each[0])
    is_absolute = all(_quantity(target)[::2] == (False, "hz") for _, target in targets)
    return [(share, pitch(target, current, usual_hz)) for share, target in targets], is_absolute


def emphasis(level: str) -> Delivery:
    if level not in _EMPHASES:
        raise _refuse("level", level, "", _EMPHASES)
    return _EMPHASES[level]


def emphasised(current: Delivery, change: Delivery) -> Delivery:
    return replace(
        current,
        rate=current.rate * change.rate,
        pitch=current.pitch + change.pitch,
        volume=current.volume + change.volume,
        emphasis=change.emphasis,
    )


def _log(ratio: float, base: float) -> float:
    return math.log(ratio, base) if ratio > 0 else -math.inf
