"""Praat's TextGrids, in the long and the short text form.

Praat reads both as one stream of numbers and quoted strings, and ignores the rest. Doing the
same here accepts what praatio does not (exponents, labels that look like headings), and is fast
enough for corpora of many thousand files.
"""

import re
from collections.abc import Iterator

from morae.errors import MoraeError
from morae.labels.intervals import TOLERANCE, Alignment, Interval

_TOKEN = re.compile(r'"((?:[^"]|"")*)"|![^\n]*|(?<![^\s=])(-?\.?\d[\d.eE+-]*)(?!\S)')
_PHONE_TIER = re.compile(r"phon(?!et.*word)|segment|^mau$", re.IGNORECASE)
_WORD_TIER = re.compile(r"word|^ort", re.IGNORECASE)


def parse_textgrid(content: str, name: str) -> Alignment:
    """The tiers of phones and words: by their names, or else the finest tier is the phones."""
    try:
        tiers = dict(_interval_tiers(content))
    except (StopIteration, RuntimeError, ValueError, OverflowError):
        raise MoraeError(f"{name} is cut short or damaged; save it again from Praat") from None
    words = next((tier for tier in tiers if _WORD_TIER.search(tier)), None)
    others = [tier for tier in tiers if tier != words]
    named = [tier for tier in others if _PHONE_TIER.search(tier)]
    phones = max(named or others, key=lambda tier: len(tiers[tier]), default=None)
    chosen = [() if tier is None else tiers[tier] for tier in (phones, words)]
    for intervals in chosen:
        reached = 0.0
        for interval in intervals:
            if not reached - TOLERANCE <= interval.start <= interval.end:
                raise MoraeError(
                    f"{name}: the times run backwards at {interval.start:g} s; put them in order"
                )
            reached = interval.end
    return Alignment(*chosen)


def _interval_tiers(content: str) -> Iterator[tuple[str, tuple[Interval, ...]]]:
    tokens = (token for token in _TOKEN.finditer(content) if token.lastindex)

    def text() -> str:
        if (value := next(tokens)[1]) is None:
            raise ValueError
        return value.replace('""', '"').strip()

    def number() -> float:
        return float(next(tokens)[2] or "")

    text(), text(), number(), number()
    for _ in range(int(number())):
        kind, tier, _, _, size = text(), text(), number(), number(), int(number())
        if kind == "IntervalTier":
            yield tier, tuple(Interval(number(), number(), text()) for _ in range(size))
        else:
            for _ in range(size):
                number(), text()
