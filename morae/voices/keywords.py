"""Answering a wrong keyword with the right one."""

import functools
import inspect
from collections.abc import Callable, Collection, Iterable
from typing import Any, TypeVar

from morae.errors import MoraeError
from morae.support.settings import suggestion

Checked = TypeVar("Checked", bound=Callable[..., Any])

# What other synthesisers call our keywords.
_SYNONYMS = {
    "speed": "rate",
    "language": "lang",
    "speaker": "voice",
    "model": "voice",
    "gain": "volume",
    "length": "fit",
    "seconds": "fit",
    "duration": "fit",
    "backend": "duration",
    "sr": "sample_rate",
    "rate": "sample_rate",
}


class UnknownKeywordError(MoraeError, TypeError):
    """A call had a keyword that it does not take. It is a `TypeError` too, as Python's own is."""


def check_keywords(given: Iterable[str], known: Collection[str]) -> None:
    """Raise `UnknownKeywordError` for the first of `given` that is not `known`."""
    for name in given:
        if name not in known:
            meant = _SYNONYMS.get(name)
            remedy = f"did you mean '{meant}'?" if meant in known else suggestion(name, known)
            raise UnknownKeywordError(f"unknown keyword '{name}'; {remedy}")


def suggests_keywords(target: Checked) -> Checked:
    """Make a function, or a class's constructor, check its keywords with `check_keywords`."""
    if isinstance(target, type):
        target.__init__ = suggests_keywords(target.__init__)  # type: ignore[misc]
        return target
    known = [name for name in inspect.signature(target).parameters if name not in ("self", "cls")]

    @functools.wraps(target)
    def checked(*arguments: Any, **keywords: Any) -> Any:
        check_keywords(keywords, known)
        return target(*arguments, **keywords)

    return checked  # type: ignore[return-value]
