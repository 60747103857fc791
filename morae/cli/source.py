"""Where a command's text comes from: its argument, a file or standard input."""

import os
import queue
import re
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import click

from morae.cli.arguments import joined_words
from morae.cli.language_option import language_option
from morae.errors import MoraeError
from morae.frontend.documents.document import (
    Document,
    document_from,
    is_binary_document,
    read_document,
)
from morae.frontend.documents.formats import FILE_FORMATS, INPUT_FORMATS, check_length
from morae.frontend.limits import MAX_CHARACTERS
from morae.frontend.scripts import guess_language, guess_next_language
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
        click.argument("text", nargs=-1, callback=joined_words),
        click.option("-f", "--file", type=path, metavar="FILE", help="Read the text from a file."),
        click.option(
            "--encoding",
            metavar="NAME",
            help="The text's encoding, such as gb18030, when it cannot be told from the content.",
        ),
        language_option("By default the script decides."),
        click.option(
            "--input-format",
            default="auto",
            metavar="F",
            help=f"{', '.join(INPUT_FORMATS[1:])}. By default a file's suffix or the content "
            "decides; with text, markup is read out too.",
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
            "--lines", is_flag=True, help="Take each non-empty line as a text of its own."
        ),
    )
    for option in reversed(options):
        command = option(command)
    return command


def read_source(
    text: str | None, file: Path | None, encoding: str | None, lang: str | None, input_format: str
) -> tuple[Document, str | Iterator[str]]:
    """What is known of the text, and all of it or its pieces as they arrive on an open pipe."""
    if text is not None and file is not None:
        raise click.UsageError("Give either TEXT or -f FILE, not both.")
    if text is not None and text != "-":
        # Bytes that the locale could not decode arrive as surrogates.
        undecoded = re.search("[\udc80-\udcff]", text)
        text = decode(os.fsencode(text), encoding, lang) if undecoded else text
        return Document(text, input_format), text
    if file is None or str(file) == "-":
        if sys.stdin is None or (text is None and file is None and sys.stdin.isatty()):
            raise click.UsageError("Give TEXT, or -f FILE, or pipe the text in.")
        found = _read_pipe(sys.stdin.fileno(), input_format, encoding, lang, "standard input")
    elif file.exists() and not (file.is_file() or file.is_dir()):
        found = _read_pipe(os.open(file, os.O_RDONLY), input_format, encoding, lang, str(file))
    else:
        found = read_document(file, input_format, encoding=encoding, lang=lang)
    return (
        (found, found.text) if isinstance(found, Document) else (Document("", input_format), found)
    )


def check_has_lines(document: Document) -> None:
    """Refuse `--lines` for what would be cut in the middle of its markup."""
    if document.is_converted:
        raise click.UsageError("An EPUB, DOCX or PDF has no lines; leave out --lines.")


def _read_pipe(
    descriptor: int, input_format: str, encoding: str | None, lang: str | None, name: str
) -> Document | Iterator[str]:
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
            return document_from(bytes(start), input_format, encoding, lang, name)
        start += chunk
    return decode_stream(chain([bytes(start)], rest()), encoding, lang, name)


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


def read_lines(source: str | Iterable[str]) -> Iterator[Line]:
    """The lines that are not empty. It is an error if there are none."""
    whole = isinstance(source, str)
    hint = guess_language(source, ssml=True) if isinstance(source, str) else None
    empty = True
    for number, text in enumerate(_split([source] if isinstance(source, str) else source), 1):
        if text.strip("\ufeff\u200b\x1a\0").strip():
            if not whole:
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
