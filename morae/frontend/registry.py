"""Which languages there are: the built-in ones, plug-ins, and those of eSpeak NG."""

import importlib
import re
import sys
from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer
from morae.frontend.espeak import language as espeak
from morae.frontend.language import Language
from morae.support.settings import suggestion

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

ENTRY_POINT_GROUP = "morae.analyzers"
_PACKAGES = {"en": "english", "zh": "mandarin", "ja": "japanese", "ar": "arabic"}
BUILT_IN = tuple(_PACKAGES)
DEFAULT_LANGUAGE = "en"
"""The language of a text that shows none."""
_SYNONYMS = {
    "eng": "en",
    "cmn": "zh",
    "zho": "zh",
    "jpn": "ja",
    "ara": "ar",
    "arb": "ar",
    "no": "nb",
}


def languages() -> list[str]:
    """The codes of the built-in languages and of the installed plug-ins."""
    return [*BUILT_IN, *sorted(_plugins())]


def built_in_names() -> str:
    """The built-in languages for a message: `English, Mandarin, Japanese or Arabic`."""
    *others, last = (language_for(code).name for code in BUILT_IN)
    return f"{', '.join(others)} or {last}"


def language_code(tag: str) -> str:
    """The code of the language that a tag names: `en` for `en`, `EN`, `en-US` or `en_GB.UTF-8`.

    Raises `MoraeError` if Morae has no such language.
    """
    if not isinstance(tag, str):
        raise MoraeError(f"a language is a code such as 'en', not {type(tag).__name__}")
    if tag in BUILT_IN:
        return tag
    known = languages()
    code = closest_language(tag, [*known, *espeak.listings()])
    if code is None:
        raise MoraeError(f"unknown language {tag[:40]!r}; {suggestion(tag, known)}")
    if code not in known:
        espeak.require_installed(code)
    return code


def lacks_extra(code: str) -> bool:
    """Whether a language is one of eSpeak NG's, and the extra `espeak` is not installed."""
    return code not in languages() and code in espeak.listings() and not espeak.is_installed()


def closest_language(tag: str, codes: Iterable[str]) -> str | None:
    """The code that suits a tag best, or None if all the codes are of other languages.

    `pt-BR` finds `pt-br` if it is there, and otherwise `pt` or another region's Portuguese.
    """
    wanted = _subtags(tag)

    def merit(code: str) -> tuple[bool, int, int]:
        subtags = set(_subtags(code))
        return code == tag, -len(subtags - set(wanted)), len(subtags)

    return max((c for c in codes if _subtags(c)[0] == wanted[0]), key=merit, default=None)


@cache
def language_for(code: str) -> Language:
    """A language's declaration. For a built-in language, the analyzer is not loaded."""
    code = language_code(code)
    if code in BUILT_IN:
        return importlib.import_module(f"morae.frontend.{_PACKAGES[code]}.language").LANGUAGE
    return analyzer_for(code).language if code in _plugins() else espeak.declaration(code)


@cache
def analyzer_for(lang: str) -> Analyzer:
    """The one analyzer of a language, given its code or a regional tag such as `en-US`."""
    if (code := language_code(lang)) != lang:
        return analyzer_for(code)
    if code in BUILT_IN:
        module = importlib.import_module(f"morae.frontend.{_PACKAGES[code]}.analyzer")
        return getattr(module, f"{_PACKAGES[code].title()}Analyzer")()
    if code not in _plugins():
        from morae.frontend.espeak.analyzer import EspeakAnalyzer

        return EspeakAnalyzer(code)
    from morae.frontend.plugins import PluginAnalyzer

    return PluginAnalyzer(_plugins()[code])


def _plugins() -> dict[str, "EntryPoint"]:
    return _plugins_on(tuple(sys.path))


@cache
def _plugins_on(_path: tuple[str, ...]) -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points

    points = entry_points(group=ENTRY_POINT_GROUP)
    return {point.name: point for point in points if point.name not in BUILT_IN}


def _subtags(tag: str) -> list[str]:
    """Of a BCP 47 tag or a POSIX locale, in lower case."""
    first, *rest = re.split("[-_]", re.sub("[.@].*", "", tag.strip().lower()))
    if first == "zh" and rest[:1] in (["yue"], ["hak"]):
        first, *rest = rest
    if first == "es" and rest[:1] not in ([], ["es"]):
        rest = ["419"]  # Latin America
    return [_SYNONYMS.get(first, first), *rest]
