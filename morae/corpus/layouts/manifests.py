"""Manifests in JSON, with an object for each recording, as NeMo and Hugging Face have them."""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from morae.corpus.layouts.columns import (
    READING_TITLE,
    SPEAKER_TITLE,
    TEXT_TITLE,
    is_reading,
    titled,
)
from morae.corpus.layouts.entry import TranscriptEntry

_AUDIO_TITLE = re.compile(r"(audio|wav)(file)?(path|name)?|file(path|name)?|path")


def read_manifest(content: str, lang: str | None) -> tuple[list[TranscriptEntry], list[str]]:
    """The entries of JSON Lines or of one JSON list, and remarks on how they were read."""
    entries = [_entry(line, item) for line, item in _items(content)]
    # A lone entry that starts at 0 is its whole file, whose length its duration only rounds.
    cut = {entry.name for entry in entries if entry.span and entry.span[0]}
    entries = [entry if entry.name in cut else replace(entry, span=None) for entry in entries]
    if is_reading([(entry.text, entry.reading or "") for entry in entries], lang):
        return entries, []
    remark = "its readings do not say what its texts say, so they are not used; check them"
    return [replace(entry, reading=None) for entry in entries], [remark]


def _items(content: str) -> Iterator[tuple[int, Any]]:
    """Each item with its line, or in a list with its number. What is not JSON gives None."""
    if isinstance(whole := _parsed(content), list):
        yield from enumerate(whole, 1)
        return
    for number, line in enumerate(re.split(r"\r\n|\r|\n", content), 1):
        if line.strip(" \t\x1a\0") and not line.startswith(("#", "//", "```")):
            yield number, _parsed(line.strip().removesuffix(","))


def _parsed(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def _entry(line: int, item: Any) -> TranscriptEntry:
    if not isinstance(item, dict):
        return TranscriptEntry(line, "", fault="it is not a JSON object; mend or remove it")

    def field(title: re.Pattern[str]) -> str:
        column = titled(list(item), title)
        value = None if column is None else list(item.values())[column]
        value = value.get("path") if isinstance(value, dict) else value
        return str(value).strip() if isinstance(value, str | int) else ""

    name, reading = field(_AUDIO_TITLE) or str(item.get("id", "")), field(READING_TITLE)
    if not name:
        return TranscriptEntry(line, "", fault="it names no file; add 'audio_filepath'")
    text = " ".join(field(TEXT_TITLE).split())
    entry = TranscriptEntry(line, name, text or reading, (text and reading) or None)
    start, length = item.get("offset") or 0, item.get("duration") or math.inf
    if not (isinstance(start, int | float) and isinstance(length, int | float)):
        fault = "its offset and duration must be numbers; give them in seconds"
        return replace(entry, speaker=field(SPEAKER_TITLE), fault=fault if start else "")
    return replace(entry, speaker=field(SPEAKER_TITLE), span=(start, start + length))
