"""One sentence to utterances: choosing its languages and tying its words to the source."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from morae.frontend.analyzer import Override
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.normalization.unspoken import Unspoken
from morae.frontend.registry import BUILT_IN, DEFAULT_LANGUAGE, analyzer_for
from morae.frontend.scripts import foreign_runs, sentence_language
from morae.utterance import Utterance, Word

if TYPE_CHECKING:
    from morae.frontend.lexicon import Lexicon

_HAN_LANGUAGES = ("zh", "ja")
_MASK = "ω"  # a letter in none of the scripts that are handed to another language
_CLOSING = ',.!?;:。、،؛؟”’")」'


class SentenceReader:
    """Reads a document's sentences in order. `source(start, end)` is the text as given."""

    def __init__(
        self, source: Callable[[int, int], str], lexicon: "Lexicon | None", unspoken: Unspoken
    ) -> None:
        self._source, self._lexicon, self._unspoken = source, lexicon, unspoken
        self._previous: str | None = None
        self._han: str | None = None

    def language(self, text: str, document: str | None) -> str:
        """The language of the next sentence. One without letters follows the one before."""
        if document is not None and document not in BUILT_IN:
            return document
        if document in _HAN_LANGUAGES:
            self._han = document
        lang = sentence_language(text, document or self._previous)
        if lang in _HAN_LANGUAGES and document not in _HAN_LANGUAGES:
            lang = self._han = sentence_language(text, self._han) if self._han else lang
        self._previous = lang or self._previous or document or DEFAULT_LANGUAGE
        return self._previous

    def read(self, text: Mapped, lang: str, overrides: Sequence[Override] = ()) -> list[Utterance]:
        """A sentence's utterances: one, or one more for each run of another script in it."""
        utterances = []
        for start, end, part_lang, inside in self._parts(text.text, lang, overrides):
            part = text[start:end]
            if part_lang != lang:
                inside = self._with_lexicon(part.text, part_lang, [])
            utterance = analyzer_for(part_lang).analyze(part.text, inside)
            self._unspoken.check(part.text, utterance.words)
            if words := [_unless_overridden(word, inside) for word in utterance.words]:
                utterances.append(replace(utterance, words=self._placed(words, part)))
        return utterances

    def _with_lexicon(self, text: str, lang: str, marked: Sequence[Override]) -> list[Override]:
        """Markup wins over the lexicon."""
        found = self._lexicon.overrides(text, lang) if self._lexicon else []
        free = [o for o in found if not any(o.start < m.end and m.start < o.end for m in marked)]
        return sorted([*marked, *free], key=lambda override: override.start)

    def _parts(
        self, text: str, lang: str, marked: Sequence[Override]
    ) -> Iterator[tuple[int, int, str, list[Override]]]:
        """The sentence, cut around runs in other scripts, with each part's own overrides."""
        overrides = self._with_lexicon(text, lang, marked)
        masked = text
        for override in overrides:
            length = override.end - override.start
            masked = masked[: override.start] + _MASK * length + masked[override.end :]
        runs = foreign_runs(masked, lang, self._han)
        done = 0
        for start, end, run_lang in [*runs, (len(text), len(text), lang)]:
            # The punctuation after a run decides its tune.
            while end < len(text) and masked[end] in _CLOSING:
                end += 1
            for first, last, part_lang in ((done, start, lang), (start, end, run_lang)):
                first += text.startswith(" ", first)
                last -= text.endswith(" ", first, last)
                if first < last:
                    inside = [
                        replace(o, start=o.start - first, end=o.end - first)
                        for o in overrides
                        if first <= o.start and o.end <= last
                    ]
                    yield first, last, part_lang, inside
            done = end

    def _placed(self, words: Sequence[Word], text: Mapped) -> tuple[Word, ...]:
        """The words with spans in the source. Spans that would overlap there become one."""
        spans: list[list[int]] = []
        for word in words:
            start, end = text.starts[word.start], text.ends[word.end - 1]
            if spans and start < spans[-1][1]:
                spans[-1][1] = max(end, spans[-1][1])
                spans.append(spans[-1])
            else:
                spans.append([start, end])
        return tuple(
            replace(word, text=self._source(start, end), start=start, end=end)
            for word, (start, end) in zip(words, spans, strict=True)
        )


def _unless_overridden(word: Word, overrides: Sequence[Override]) -> Word:
    """A reading that the user chose is no guess, even if it is a respelling."""
    is_chosen = word.guessed and any(o.start < word.end and word.start < o.end for o in overrides)
    return replace(word, guessed=False) if is_chosen else word
