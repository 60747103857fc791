"""Kaldi's data folder: `text` and `wav.scp`, and perhaps `segments` and `utt2spk`."""

import math
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from morae.corpus.layouts.contents import AUDIO
from morae.corpus.layouts.entry import TranscriptEntry

_SEGMENT = re.compile(r"(\S+)\s+(\d+\.?\d*)\s+(-1|\d+\.?\d*)(?:\s+\S+)?")


def read_kaldi(folder: Path, read: Callable[[Path], str]) -> Iterator[TranscriptEntry]:
    """An entry for each line of `text`. A command in `wav.scp` is never run."""

    def table(name: str) -> Iterator[tuple[int, str, str]]:
        content = read(folder / name) if (folder / name).is_file() else ""
        for number, line in enumerate(content.splitlines(), 1):
            if fields := line.split(maxsplit=1):
                yield number, fields[0], "".join(fields[1:]).strip()

    sources, segments, speakers = (
        {key: value for _, key, value in table(name)} for name in ("wav.scp", "segments", "utt2spk")
    )
    for line, utterance, text in table("text"):
        recording, span = utterance, None
        if segment := _SEGMENT.fullmatch(segments.get(utterance, "")):
            end = math.inf if segment[3] == "-1" else float(segment[3])
            recording, span = segment[1], (float(segment[2]), end)
        path = _file_in(sources.get(recording, ""))
        # Kaldi's way to say that the speakers are not known is to make each utterance its own.
        speaker = "" if speakers.get(utterance) == utterance else speakers.get(utterance, "")
        fault = f"wav.scp names no audio file for '{recording}'; add its path there" * (not path)
        text = " ".join(text.split())
        yield TranscriptEntry(line, path or utterance, text, None, speaker, utterance, span, fault)


def _file_in(source: str) -> str | None:
    """The path, or the one audio file that a command such as `sox a.flac -t wav - |` reads."""
    if not source.endswith("|"):
        return source
    words = (word.strip("\"'") for word in re.findall(r"""'[^']*'|"[^"]*"|\S+""", source))
    files = [word for word in words if word.lower().endswith(AUDIO)]
    return files[0] if len(files) == 1 else None
