"""A whole text to utterances, a sentence at a time."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from morae.errors import MoraeError
from morae.frontend.documents import formats
from morae.frontend.documents.main_language import document_language
from morae.frontend.documents.readers import Reader, reader_for
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.normalization.unspoken import Unspoken
from morae.frontend.reader import SentenceReader
from morae.frontend.registry import DEFAULT_LANGUAGE, language_code
from morae.frontend.sentences import SentenceText, Splitter
from morae.utterance import Utterance

if TYPE_CHECKING:
    from morae.frontend.lexicon import Lexicon

_BLOCK = 4096
# Cleaning never joins one of these to what follows, so text may be cut after it.
_LINE_END = r"(?<!\xad)(?<!\xad\r)\n|\r(?=[^\r\n])"
_TO_LINE_END = re.compile(rf"(?s).*(?:{_LINE_END})")
_TO_SAFE_CUT = re.compile(rf"(?s).*(?:{_LINE_END}|[ .!?。！？｡؟\"'”’」』)）>\f\u2029])")


def read_utterances(
    text: str | Iterable[str],
    *,
    lang: str | None = None,
    input_format: str = "auto",
    ssml: bool = False,
    lexicon: "Lexicon | None" = None,
    hint: str | None = None,
    settings: ReaderSettings | None = None,
) -> Iterator[Utterance]:
    """Read a text lazily. Spans and `Word.text` refer to it as given, markup included.

    From an iterable of pieces, each sentence is yielded as soon as it is seen to be finished.
    An empty piece says that the writer has paused, so a line that has ended is not going on.

    `input_format` is one of `TEXT_FORMATS`, and `ssml` is short for one of them. `hint` is the
    language of the document that the text was taken from.
    """
    lang = hint if lang is None else language_code(lang)
    formats.check_format(input_format := "ssml" if ssml else input_format)
    if input_format in formats.FILE_FORMATS:
        raise MoraeError(
            f"{input_format} is a format of files, not of strings; "
            "give the file with -f, or to read_document()"
        )
    if isinstance(text, str):
        formats.check_length(len(text))
    elif isinstance(text, bytes | bytearray) or not isinstance(text, Iterable):
        raise MoraeError(f"the text must be a string or strings, not {type(text).__name__}")
    return _read(text, input_format, lang, lexicon, settings or ReaderSettings())


def _read(
    text: str | Iterable[str],
    input_format: str,
    lang: str | None,
    lexicon: "Lexicon | None",
    settings: ReaderSettings,
) -> Iterator[Utterance]:
    if not isinstance(text, str):
        input_format, text = formats.format_of_arriving(text, input_format)
    if isinstance(text, str):
        input_format = formats.format_of_text(text, input_format)
        lang = lang or document_language(text, input_format)
    markup = reader_for(
        input_format, replace(settings, lang=lang), text if isinstance(text, str) else ""
    )
    yield from _Reading(markup, lang, lexicon).utterances(text)


class _Reading:
    def __init__(self, markup: Reader, lang: str | None, lexicon: "Lexicon | None") -> None:
        self._markup, self._lang, self._lexicon = markup, lang, lexicon
        self._unspoken = Unspoken()
        self._reader = SentenceReader(self._source, lexicon, self._unspoken)
        self._splitter = Splitter(self._keeps_together)
        self._window, self._window_start = "", 0
        """The part of the source that may still be spoken."""
        self._fed = self._spoken = 0
        self._blank = True

    def utterances(self, text: str | Iterable[str]) -> Iterator[Utterance]:
        any_spoken = False
        for utterance in self._whole(text) if isinstance(text, str) else self._arriving(text):
            any_spoken = True
            self._unspoken.report()
            yield utterance
        if not any_spoken:
            raise self._unspoken.nothing_spoken(self._blank)
        self._unspoken.report(final=True)

    def _source(self, start: int, end: int) -> str:
        return self._window[start - self._window_start : end - self._window_start]

    def _whole(self, text: str) -> Iterator[Utterance]:
        self._window = text
        yield from self._advance(len(text), least=_BLOCK)
        yield from self._finish()

    def _arriving(self, pieces: Iterable[str]) -> Iterator[Utterance]:
        for piece in pieces:
            self._window = self._window[self._spoken - self._window_start :] + piece
            self._window_start = self._spoken
            formats.check_length(len(self._window))
            yield from self._advance(self._window_start + len(self._window), least=1)
            yield from self._read(Mapped() if piece else self._markup.pause(), eager=True)
        yield from self._finish()

    def _advance(self, end: int, least: int) -> Iterator[Utterance]:
        """Take in the source before `end` in blocks, while `least` characters remain."""
        while end - self._fed >= least:
            block = self._source(self._fed, self._fed + _BLOCK)
            full = len(block) == _BLOCK
            cut = (full and _TO_LINE_END.match(block)) or _TO_SAFE_CUT.match(block)
            if not cut and not full:
                return
            yield from self._read(self._flow(cut[0] if cut else block))

    def _flow(self, block: str, final: bool = False) -> Mapped:
        self._fed += len(block)
        self._blank = self._blank and not block.strip()
        flow = self._markup.feed(block, final)
        if self._markup.flow.met_emoji:
            self._unspoken.note_emoji()
        return flow

    def _finish(self) -> Iterator[Utterance]:
        flow = self._flow(self._source(self._fed, self._fed + _BLOCK), final=True)
        yield from self._read(flow + Mapped.inserted(PARAGRAPH, self._fed), eager=True)
        if self._markup.notes:
            yield from self._markup.notes.remainder(self._lang or DEFAULT_LANGUAGE)

    def _read(self, flow: Mapped, eager: bool = False) -> Iterator[Utterance]:
        for sentence in self._splitter.feed(flow, eager, self._lang):
            utterances = self._read_sentence(sentence)
            self._spoken = sentence.text.starts[-1]
            if utterances and sentence.ends_paragraph:
                utterances[-1] = replace(utterances[-1], ends_paragraph=True)
            yield from utterances

    def _read_sentence(self, sentence: SentenceText) -> list[Utterance]:
        text = sentence.text
        if not (notes := self._markup.notes):
            return self._reader.read(text, self._reader.language(text.text, self._lang))
        style = notes.style_at(text.starts[0])
        lang = style.lang or self._reader.language(text.text, style.document_lang or self._lang)
        utterances = self._reader.read(text, lang, notes.overrides(text, lang))
        if (parted := notes.part_words(text, utterances)) is not text:
            utterances = self._reader.read(parted, lang, notes.overrides(parted, lang))
        return notes.annotate(utterances, sentence)

    def _keeps_together(self, text: Mapped, index: int) -> bool:
        if self._markup.notes and self._markup.notes.keeps_together(text, index):
            return True
        return bool(self._lexicon and self._lexicon.keeps_together(text.text, index))
