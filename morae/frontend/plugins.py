"""Analyzers from other packages, held to the interface so that a fault in one is a single line."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from importlib.metadata import EntryPoint

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.language import Language
from morae.utterance import Utterance


class PluginAnalyzer(Analyzer):
    """Loads the analyzer that an entry point names, and passes every call on to it."""

    def __init__(self, point: EntryPoint) -> None:
        self.lang, self._point = point.name, point
        with self._blaming("cannot be loaded"):
            self._analyzer = point.load()()
            self.phones = tuple(self._analyzer.phones)
        # An analyzer that was written before declarations may use the name for something else.
        declared = getattr(self._analyzer, "language", None)
        self.language = declared if isinstance(declared, Language) else Language()
        if self.language.full_stop_rule:
            rule = self._blaming("failed")(self.language.full_stop_rule)
            self.language = replace(self.language, full_stop_rule=rule)

    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        with self._blaming(f"failed on {text[:40]!r}"):
            return self._checked(self._analyzer.analyze(text, overrides), text)

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        with self._blaming(f"failed on {text[:40]!r}"):
            utterance = self._checked(self._analyzer.analyze_transcript(text, reading), None)
            bases = {phone.base for word in utterance.words for phone in word.phones}
            if self.phones and (unlisted := bases.difference(self.phones)):
                raise ValueError(f"{min(unlisted)!r} is not in its list of phones")
            return utterance

    def check_reading(self, reading: str) -> None:
        with self._blaming(f"failed on {reading[:40]!r}"):
            self._analyzer.check_reading(reading)

    def reading_from_ipa(self, ipa: str) -> str:
        with self._blaming(f"failed on {ipa[:40]!r}"):
            return self._analyzer.reading_from_ipa(ipa)

    def full_form(self, word: str) -> str | None:
        with self._blaming(f"failed on {word[:40]!r}"):
            return self._analyzer.full_form(word) if isinstance(self._analyzer, Analyzer) else None

    def _checked(self, utterance: Utterance, text: str | None) -> Utterance:
        """Spans are checked only if `text` is given, since a transcript's may be a reading's."""
        if not isinstance(utterance, Utterance):
            raise TypeError(f"it gave {type(utterance).__name__}, not an Utterance")
        for word in utterance.words:
            if not word.phones:
                raise ValueError(f"the word {word.text!r} has no phones")
            if text is not None and not (0 <= word.start < len(text) >= word.end):
                raise ValueError(f"the span of {word.text!r} is outside the sentence")
        return utterance

    @contextmanager
    def _blaming(self, fault: str) -> Iterator[None]:
        try:
            yield
        except MoraeError:
            raise
        except Exception as error:
            package = self._point.dist.name if self._point.dist else self._point.value
            cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
            raise MoraeError(
                f"the plug-in for the language '{self.lang}' {fault} ({cause}); "
                f"mend, upgrade or uninstall the package {package}"
            ) from error
