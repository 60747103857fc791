"""A whole text to utterances, a sentence at a time."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from morae.errors import MoraeError
from morae.frontend.citations import Citations
from morae.frontend.dialogue import Dialogue
from morae.frontend.documents import formats
from morae.frontend.documents.main_language import document_language
from morae.frontend.documents.readers import Reader, reader_for
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.identification import foreign_language
from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.normalization.unspoken import Unspoken
from morae.frontend.printed_marks import PrintedMarks
from morae.frontend.reader import SentenceReader
from morae.frontend.registry import BUILT_IN, DEFAULT_LANGUAGE, closest_language, language_code
from morae.frontend.sentences import SentenceText, Splitter
from morae.utterance import SentenceKind, Utterance

if TYPE_CHECKING:
    from morae.frontend.lexicon import Lexicon

_BLOCK = 4096
# Cleaning never joins one of these to what follows, so text may be cut after it.
_LINE_END = r"(?<!\xad)(?<!\xad\r)\n|\r(?=[^\r\n])"
_TO_LINE_END = re.compile(rf"(?s).*(?:{_LINE_END})")
_TO_SAFE_CUT = re.compile(
    rf"(?s).*(?:{_LINE_END}|[ .!?。！？｡؟\"'”’」』)）>\f\u2029]|(?<![\d\[])[,;，；：、،؛—])"
)
_SHOWS_LANGUAGE = 300
"""After so many characters, the language of an arriving text is settled."""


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

    `input_format` is one of `TEXT_FORMATS`, and `ssml` is short for one of them. `lang` is the
    language that the user stated. `hint` is that of the voice, or of the document that the text
    was taken from; if it is built in, it yields to a text that is firmly in another.
    """
    lang = None if lang is None else language_code(lang)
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
    return _read(text, input_format, lang, hint, lexicon, settings or ReaderSettings())


def _read(
    text: str | Iterable[str],
    input_format: str,
    lang: str | None,
    hint: str | None,
    lexicon: "Lexicon | None",
    settings: ReaderSettings,
) -> Iterator[Utterance]:
    if not isinstance(text, str):
        input_format, text = formats.format_of_arriving(text, input_format)
    is_open = lang is None and hint in (None, *BUILT_IN)
    lang, whole = lang or hint, ""
    if isinstance(text, str):
        input_format, whole = formats.format_of_text(text, input_format), text
        if is_open and (found := document_language(text, input_format)):
            lang = (hint or found) if found in BUILT_IN else _as_voiced(found, settings)
        is_open = False
    settings = replace(settings, lang=lang)
    markup = reader_for(input_format, settings, whole)
    yield from _Reading(markup, settings, lexicon, is_open).utterances(text)


def _as_voiced(lang: str, settings: ReaderSettings) -> str:
    """Words do not show their region, so Portuguese is that of whichever voice speaks it."""
    return closest_language(lang, (speaker.lang for speaker in settings.speakers())) or lang


class _Reading:
    """If `is_open`, the first sentences may show another language than that of `settings`."""

    def __init__(
        self, markup: Reader, settings: ReaderSettings, lexicon: "Lexicon | None", is_open: bool
    ) -> None:
        self._markup, self._settings, self._lexicon = markup, settings, lexicon
        self._lang = settings.lang
        self._opening = "" if is_open else None
        """The text so far, while its language is in doubt."""
        self._citations, self._marks = Citations(settings.on_markup), PrintedMarks()
        self._dialogue = Dialogue() if settings.dialogue else None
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
            flushes = self._settings.first_clause and not piece
            rest = self._source(self._fed, self._fed + _BLOCK)
            if flushes and not re.search("[<[【\ue200]", rest):  # which may begin a tag
                yield from self._read(self._flow(rest))
            flow = Mapped() if piece else self._citations.without(self._markup.pause())
            yield from self._read(flow, eager=True)
            if flushes:
                yield from self._utterances(self._splitter.flush())
            elif self._settings.first_clause and not self._spoken:
                yield from self._utterances(self._splitter.first_clause())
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
        return self._citations.without(flow, final)

    def _finish(self) -> Iterator[Utterance]:
        flow = self._flow(self._source(self._fed, self._fed + _BLOCK), final=True)
        yield from self._read(flow + Mapped.inserted(PARAGRAPH, self._fed), eager=True)
        if self._markup.notes:
            yield from self._markup.notes.remainder(self._lang or DEFAULT_LANGUAGE)

    def _read(self, flow: Mapped, eager: bool = False) -> Iterator[Utterance]:
        return self._utterances(self._splitter.feed(flow, eager, self._lang))

    def _utterances(self, sentences: Iterable[SentenceText]) -> Iterator[Utterance]:
        for sentence in sentences:
            self._identify(sentence.text.text)
            last = sentence.text.starts[-1]
            read = self._read_sentence
            utterances = []
            if (sentence := self._without_marks(sentence)).text:
                utterances = (
                    self._dialogue.read(sentence, read) if self._dialogue else read(sentence)
                )
            self._spoken = last
            if utterances and sentence.continues:
                utterances[-1] = replace(
                    utterances[-1], continues=True, kind=SentenceKind.STATEMENT
                )
            elif utterances and sentence.ends_paragraph:
                utterances[-1] = replace(utterances[-1], ends_paragraph=True)
            yield from utterances

    def _identify(self, sentence: str) -> None:
        if self._opening is not None:
            self._opening += f" {sentence}"
            if found := foreign_language(self._opening):
                self._lang = _as_voiced(found, self._settings)
            if found or len(self._opening) > _SHOWS_LANGUAGE:
                self._opening = None

    def _without_marks(self, sentence: SentenceText) -> SentenceText:
        """Where markup says how to read a stretch, the sentence is left as it is."""
        stretches = self._markup.notes.stretches if self._markup.notes else ()
        if stretches and stretches[0].override.start < sentence.text.ends[-1]:
            return sentence
        return sentence._replace(text=self._marks.read(sentence))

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
