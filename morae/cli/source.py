"""Where a command's text comes from: its argument, a file or standard input."""

import os
import queue
import re
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import chain
from pathlib import Path
from shlex import quote
from typing import Any, NamedTuple, TypeVar

import click

from morae.cli.language_option import language_option
from morae.errors import MoraeError
from morae.files import File
from morae.frontend.documents.document import (
    Document,
    document_from,
    is_binary_document,
    read_document,
)
from morae.frontend.documents.formats import FILE_FORMATS, INPUT_FORMATS, check_length, joined
from morae.frontend.documents.main_language import document_language
from morae.frontend.documents.subtitle_signs import begins_as_subtitles, is_subtitles
from morae.frontend.lexicon import Lexicon
from morae.frontend.limits import MAX_CHARACTERS
from morae.frontend.normalization.unspoken import warn
from morae.frontend.scripts import guess_next_language
from morae.support.textfile import decode, decode_stream

Command = TypeVar("Command", bound=Callable[..., Any])

_CHUNK_BYTES = 1 << 16
# A pipe that ends at once, as from echo or cat, is one whole text.
_WHOLE_PIPE_BYTES, _WHOLE_PIPE_SECONDS = 1 << 22, 0.05
_MOST_PIPED_DOCUMENT_BYTES = 1 << 30
_PAUSED_SECONDS = 1.0
_LINE_END = re.compile("\r\n|[\n\r\x85\u2028\u2029]")


def text_options(command: Command) -> Command:
    """Add the argument `text`, and the options that say where the text is and how to read it."""
    path = click.Path(path_type=Path, readable=False)
    options = (
        click.argument("text", nargs=-1),
        click.option("-f", "--file", type=path, metavar="FILE", help="Read the text from a file."),
        click.option(
            "--encoding",
            metavar="NAME",
            help="The text's encoding, such as gb18030, when it cannot be told from the content.",
        ),
        language_option("By default the text decides."),
        click.option(
            "--input-format",
            default="auto",
            metavar="F",
            help=f"{', '.join(INPUT_FORMATS[1:])}. By default a file's suffix or the content "
            "decides; with text, markup is read out too, and with page, all of a web page.",
        ),
        click.option("--read-code", is_flag=True, help="Speak code blocks, which are skipped."),
        click.option("--ssml", is_flag=True, help="Read the text as SSML markup."),
        click.option(
            "--lexicon",
            type=path,
            metavar="FILE",
            help="Your own readings, in YAML or two columns.",
        ),
        click.option(
            "--chapters",
            metavar="3-5,9|all",
            help="Read only these chapters. Default: all but the publisher's pages.",
        ),
        click.option(
            "--lines", is_flag=True, help="Take each non-empty line as a text of its own."
        ),
    )
    for option in reversed(options):
        command = option(command)
    return command


class Text(NamedTuple):
    """What a command is to read."""

    document: Document
    """What is known of it. For subtitles, its text is what their dub would say."""
    content: str | Iterable[str]
    """The document's text, or the pieces of one that is still arriving on an open pipe."""
    is_subtitles: bool = False

    def whole(self) -> "Text":
        """The same, once all of it has come."""
        content = self.content if isinstance(self.content, str) else joined(self.content)
        if content is self.document.text:
            return self
        return Text(replace(self.document, text=content), content)


@dataclass(frozen=True)
class TextFlags:
    """What `text_options` gives, but for `read_code`. Both commands read their text through it."""

    text: tuple[str, ...]
    file: Path | None
    encoding: str | None
    lang: str | None
    input_format: str
    ssml: bool
    lexicon: Path | None
    lines: bool
    chapters: str | None

    def __post_init__(self) -> None:
        if self.text and self.file is not None:
            raise click.UsageError("Give either TEXT or -f FILE, not both.")
        if self.ssml and self.input_format not in ("auto", "ssml"):
            raise click.UsageError("Give either --ssml or --input-format, not both.")
        if self.lines and self.chapters:
            raise click.UsageError("Give either --lines or --chapters, not both.")

    @classmethod
    def taken_from(cls, arguments: dict[str, Any]) -> "TextFlags":
        return cls(**{field.name: arguments.pop(field.name) for field in fields(cls)})

    def inputs(self) -> list[File | None]:
        """TEXT that names a file counts too, since the user has most likely forgotten `-f`."""
        if self._is_piped:
            return [_standard_input(), self.lexicon]
        return [self.file, self.lexicon, *filter(os.path.isfile, {*self.text, " ".join(self.text)})]

    def named_files(self) -> list[str]:
        """The words of TEXT, if every one is a file's name."""
        are_files = not self._is_piped and all(map(os.path.isfile, self.text))
        return list(self.text) if are_files else []

    def read(self, hint: str | None = None, outputs: Sequence[File | None] = ()) -> Text:
        """`hint` is the voice's language. A piped text must not be one of the `outputs`."""
        lang, file = self.lang or hint, self.file
        input_format = "ssml" if self.ssml else self.input_format
        if file and input_format == "auto" and not self._is_piped and is_subtitles(file):
            from morae.subtitles import spoken_text

            if self.lines or self.chapters:
                flag = "--lines" if self.lines else "--chapters"
                raise click.UsageError(f"Subtitles make one track; leave out {flag}.")
            spoken = spoken_text(file, self.encoding, lang)
            return Text(Document(spoken, "text"), spoken, is_subtitles=True)
        found = self._found(input_format, lang, outputs)
        if not isinstance(found, Document):
            text = Text(Document("", input_format), found)
            return text.whole() if self.chapters else text
        if self.lines and found.is_converted:
            raise click.UsageError("An EPUB, DOCX or PDF has no lines; leave out --lines.")
        if self._is_piped and input_format == "auto":
            _warn_of_piped_subtitles(found.text)
        return Text(found, found.text)

    def load_lexicon(self, lang: str | None, text: Text) -> Lexicon | None:
        if self.lexicon is None:
            return None
        lexicon = Lexicon.load(self.lexicon, lang, self.encoding)
        if isinstance(text.content, str):
            from morae.frontend.lexicon.swapped import warn_if_swapped_for

            warn_if_swapped_for(text.content, lexicon)
        return lexicon

    def some_chapters(self, text: Text) -> set[int] | None:
        """The indices of the chapters to read, or None for the whole text."""
        is_document = isinstance(text.content, str) and (self._is_piped or self.file)
        if not self.chapters and (text.is_subtitles or not is_document):
            return None
        from morae.frontend.documents.chapters import choose_chapters

        chosen = choose_chapters(chapters := text.document.chapters, self.chapters)
        return chosen if len(chosen) < len(chapters) else None

    @property
    def _is_piped(self) -> bool:
        return self.text == ("-",) or (not self.text and str(self.file or "-") == "-")

    def _found(
        self, input_format: str, lang: str | None, outputs: Sequence[File | None]
    ) -> Document | Iterator[str]:
        file, encoding = self.file, self.encoding
        if self._is_piped:
            descriptor, name = _standard_input(), "standard input"
            if descriptor is None or (not (self.text or file) and os.isatty(descriptor)):
                raise click.UsageError("Give TEXT, or -f FILE, or pipe the text in.")
        elif file is None:
            if names := self.named_files():
                warn(f"'{names[0]}' is taken as text; to read the file, give -f {quote(names[0])}")
            text = " ".join(self.text)
            # Bytes that the locale could not decode arrive as surrogates.
            undecoded = re.search("[\udc80-\udcff]", text)
            return Document(
                decode(os.fsencode(text), encoding, lang) if undecoded else text, input_format
            )
        elif file.exists() and not (file.is_file() or file.is_dir()):
            descriptor, name = os.open(file, os.O_RDONLY), str(file)
        else:
            return read_document(file, input_format, encoding=encoding, lang=lang)
        piped = _read_pipe(descriptor, input_format, name)
        if not isinstance(piped, bytes):
            return decode_stream(piped, encoding, name=name)
        _check_not_piped_from(outputs, piped)
        return document_from(piped, input_format, encoding, lang, name)


def _standard_input() -> int | None:
    try:
        return sys.stdin.fileno()
    except (AttributeError, OSError):  # it is closed
        return None


def _check_not_piped_from(outputs: Sequence[File | None], piped: bytes) -> None:
    """A pipe does not tell what feeds it, but the content does."""
    for path in (each for each in outputs if isinstance(each, Path) and each.is_file()):
        if piped and path.stat().st_size == len(piped) and path.read_bytes() == piped:
            raise MoraeError(
                f"writing {path} would replace the text that is piped in; "
                "give the output another name"
            )


def _warn_of_piped_subtitles(text: str) -> None:
    if begins_as_subtitles(text.encode(errors="replace")):
        warn("subtitles from a pipe are read as text, times and all; to dub them, use -f FILE")


def _read_pipe(descriptor: int, input_format: str, name: str) -> bytes | Iterator[bytes]:
    """All that a pipe holds if it soon ends, or else its chunks as they arrive."""
    arrivals: queue.Queue[bytes | OSError] = queue.Queue(maxsize=16)
    threading.Thread(target=_pump, args=(descriptor, arrivals), daemon=True).start()

    def receive(timeout: float | None) -> bytes | None:
        """The next chunk, empty at the end, or None if none came in time."""
        try:
            arrival = arrivals.get(timeout=timeout)
        except queue.Empty:
            return None
        if isinstance(arrival, OSError):
            raise MoraeError(f"cannot read {name}: {arrival.strerror}; use -f FILE") from arrival
        return arrival

    def rest() -> Iterator[bytes]:
        while (chunk := receive(_PAUSED_SECONDS)) != b"":
            yield chunk or b""

    start = bytearray()
    seekable = Path(f"/dev/fd/{descriptor}").is_file()
    while True:
        is_binary = input_format in FILE_FORMATS or is_binary_document(bytes(start[:100]))
        if is_binary and len(start) > _MOST_PIPED_DOCUMENT_BYTES:
            raise MoraeError(f"the document on {name} is over 1 GB; give its file with -f")
        if not is_binary and len(start) >= (4 * MAX_CHARACTERS if seekable else _WHOLE_PIPE_BYTES):
            break
        chunk = receive(_WHOLE_PIPE_SECONDS if start and not (seekable or is_binary) else None)
        if chunk is None:
            break
        if not chunk:
            return bytes(start)
        start += chunk
    return chain([bytes(start)], rest())


def _pump(descriptor: int, arrivals: "queue.Queue[bytes | OSError]") -> None:
    try:
        while chunk := os.read(descriptor, _CHUNK_BYTES):
            arrivals.put(chunk)
        arrivals.put(b"")
    except OSError as error:
        arrivals.put(error)


class Line(NamedTuple):
    number: int
    """Its place in the text, from 1, with empty lines counted."""
    text: str
    hint: str | None
    """The language of the text around it."""


def read_lines(source: str | Iterable[str], hinted: bool = False) -> Iterator[Line]:
    """The lines that are not empty, with a language if `hinted`. There must be some."""
    whole = isinstance(source, str)
    hint = document_language(source) if hinted and isinstance(source, str) else None
    empty = True
    for number, text in enumerate(_split([source] if isinstance(source, str) else source), 1):
        if text.strip("\ufeff\u200b\x1a\0").strip():
            if hinted and not whole:
                hint = guess_next_language(text, hint)
            empty = False
            yield Line(number, text, hint)
    if empty:
        raise MoraeError("the text is empty; give some words to speak")


def _split(pieces: Iterable[str]) -> Iterator[str]:
    unfinished, after_return = "", False
    for piece in filter(None, pieces):
        *lines, last = _LINE_END.split(piece.removeprefix("\n") if after_return else piece)
        after_return = piece.endswith("\r")
        for line in lines:
            yield unfinished + line
            unfinished = ""
        unfinished += last
        check_length(len(unfinished))
    yield unfinished
