"""The transcripts of well-known corpora, each in its own format."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from morae.corpus.layouts.entry import Entry


@dataclass(frozen=True)
class Layout:
    transcript: str
    """A pattern for the end of the transcript's path, in lower case."""
    read: Callable[[str], Iterator[Entry]]
    depth: int = 0
    """How many folders the transcript lies below the one that holds its recordings."""


def _lines(content: str, pattern: str) -> Iterator[Entry]:
    for number, line in enumerate(content.splitlines(), 1):
        if match := re.fullmatch(pattern, line.strip()):
            yield Entry(number, match[1], match[2].strip())
        elif line.strip():
            yield Entry(number, "")


def _festvox(content: str) -> Iterator[Entry]:
    """`( id "text" )`, a Scheme list."""
    for entry in _lines(content, r'\(\s*(\S+)\s+"(.*)"\s*\)'):
        yield Entry(entry.line, entry.name, re.sub(r"\\(.)", r"\1", entry.text))


def _jsut(content: str) -> Iterator[Entry]:
    """`id:text`."""
    return _lines(content, r"([^:\s]+):(.*)")


def _aishell3(content: str) -> Iterator[Entry]:
    """`id.wav`, then each character followed by its pinyin."""
    for entry in _lines(content, r"(\S+)\s+((?:\S+\s+[a-zü]+\d\s*)*)"):
        tokens = entry.text.split()
        yield Entry(entry.line, entry.name, "".join(tokens[::2]), " ".join(tokens[1::2]) or None)


def _baker(content: str) -> Iterator[Entry]:
    """`id text`, with breaks marked #1 to #4, and its pinyin on the next line."""
    entries: list[Entry] = []
    for entry in _lines(content, r"(\d*)\s*(.+)"):
        if entry.name or not entries or entries[-1].reading:
            entries.append(Entry(entry.line, entry.name, re.sub(r"#\d", "", entry.text)))
        else:
            entries[-1] = Entry(entries[-1].line, entries[-1].name, entries[-1].text, entry.text)
    return iter(entries)


def _arabic_speech_corpus(content: str) -> Iterator[Entry]:
    """`"file.wav" "text"`, in Buckwalter's transliteration, which the analyzer reads."""
    return _lines(content, r'"([^"]+)"\s+"(.*)"')


LAYOUTS = (
    Layout("etc/txt.done.data", _festvox, depth=1),
    Layout("txt.done.data", _festvox),
    Layout("etc/utts.data", _festvox, depth=1),
    Layout("transcript_utf8.txt", _jsut),
    Layout("prosodylabeling/*.txt", _baker, depth=1),
    Layout("000001-010000.txt", _baker),
    Layout("orthographic-transcript.txt", _arabic_speech_corpus),
)
AISHELL3 = Layout("content.txt", _aishell3)
