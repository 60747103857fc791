"""The transcripts of well-known corpora, each in its own format."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from morae.corpus.layouts.entry import TranscriptEntry


@dataclass(frozen=True)
class PublishedLayout:
    transcript: str
    """A pattern for the end of the transcript's path, in lower case."""
    read: Callable[[str], Iterator[TranscriptEntry]]
    depth: int = 0
    """How many folders the transcript lies below the one that holds its recordings."""


def _lines(content: str, pattern: str) -> Iterator[TranscriptEntry]:
    for number, line in enumerate(content.splitlines(), 1):
        if match := re.fullmatch(pattern, line.strip()):
            yield TranscriptEntry(number, match[1], match[2].strip())
        elif line.strip():
            yield TranscriptEntry(number, "")


def _festvox(content: str) -> Iterator[TranscriptEntry]:
    """`( id "text" )`, a Scheme list."""
    for entry in _lines(content, r'\(\s*(\S+)\s+"(.*)"\s*\)'):
        yield TranscriptEntry(entry.line, entry.name, re.sub(r"\\(.)", r"\1", entry.text))


def _jsut(content: str) -> Iterator[TranscriptEntry]:
    """`id:text`, which the ITA corpus follows with a comma and the reading in katakana."""
    for entry in _lines(content, r"([^:\s]+):(.*)"):
        if both := re.fullmatch(r"(.+),([ァ-ヺー][ァ-ヺー・、。？！?!「」…\s]*)", entry.text):
            entry = TranscriptEntry(entry.line, entry.name, both[1], both[2])
        yield entry


def _libritts(content: str) -> Iterator[TranscriptEntry]:
    """The id, the text and the normalised text, with tabs between them."""
    for entry in _lines(content, r"(\S+)\t(.*)"):
        text, _, normalised = entry.text.partition("\t")
        yield TranscriptEntry(entry.line, entry.name, text, normalised or None)


def _librispeech(content: str) -> Iterator[TranscriptEntry]:
    """`id TEXT`. Its capitals mean nothing, and would make short words acronyms."""
    for entry in _lines(content, r"(\S+)\s+(.*)"):
        yield TranscriptEntry(entry.line, entry.name, entry.text.capitalize())


def _aishell3(content: str) -> Iterator[TranscriptEntry]:
    """`id.wav`, then each character followed by its pinyin."""
    for entry in _lines(content, r"(\S+)\s+((?:\S+\s+[a-zü]+\d\s*)*)"):
        tokens = entry.text.split()
        yield TranscriptEntry(
            entry.line, entry.name, "".join(tokens[::2]), " ".join(tokens[1::2]) or None
        )


def _baker(content: str) -> Iterator[TranscriptEntry]:
    """`id text`, with breaks marked #1 to #4, and its pinyin on the next line."""
    entries: list[TranscriptEntry] = []
    for entry in _lines(content, r"(\d*)\s*(.+)"):
        if entry.name or not entries or entries[-1].reading:
            entries.append(TranscriptEntry(entry.line, entry.name, re.sub(r"#\d", "", entry.text)))
        else:
            entries[-1] = TranscriptEntry(
                entries[-1].line, entries[-1].name, entries[-1].text, entry.text
            )
    return iter(entries)


def _arabic_speech_corpus(content: str) -> Iterator[TranscriptEntry]:
    """`"file.wav" "text"`, in Buckwalter's transliteration, which the analyzer reads."""
    return _lines(content, r'"([^"]+)"\s+"(.*)"')


LAYOUTS = (
    PublishedLayout("etc/txt.done.data", _festvox, depth=1),
    PublishedLayout("txt.done.data", _festvox),
    PublishedLayout("etc/utts.data", _festvox, depth=1),
    PublishedLayout("transcript_utf8.txt", _jsut),
    PublishedLayout("transcripts_utf8.txt", _jsut),
    PublishedLayout("*tion_transcript_utf8.txt", _jsut),  # ITA: emotion and recitation
    PublishedLayout("*.trans.tsv", _libritts),
    PublishedLayout("*.trans.txt", _librispeech),
    PublishedLayout("prosodylabeling/*.txt", _baker, depth=1),
    PublishedLayout("000001-010000.txt", _baker),
    PublishedLayout("orthographic-transcript.txt", _arabic_speech_corpus),
)
AISHELL3 = PublishedLayout("content.txt", _aishell3)
