"""Noticing that a corpus holds more than one speaker."""

import re
from collections.abc import Sequence
from pathlib import Path

from morae.corpus.recording import Problem, Recording

# How published corpora name the speaker in a recording's path.
_IN_PATH = re.compile(
    r"/(SSB\d{4})\d{4}$"  # AISHELL-3
    r"|/(\d+)_\d+_\d{6}_\d{6}$"  # LibriTTS
    r"|/(\d+)/\d+/\3-\d+-\d+$"  # LibriSpeech
    r"|/(p\d{3}|s5)_\d{3}(?:_mic\d)?$"  # VCTK
    r"|/(jvs\d{3})/"
    r"|/cmu_us_([a-z]+)_arctic/"
)
_NAMES_SHOWN, _CHARACTERS_SHOWN = 3, 20


def mixed_speakers(recordings: Sequence[Recording], folder: Path) -> list[Problem]:
    """A warning, if the transcripts or the files' names show several speakers."""
    speakers = sorted(set(filter(None, map(_speaker, recordings))))
    if len(speakers) < 2:
        return []
    names = ", ".join(name[:_CHARACTERS_SHOWN] for name in speakers[:_NAMES_SHOWN])
    more = ", …" if len(speakers) > _NAMES_SHOWN else ""
    message = (
        f"it seems to hold {len(speakers)} speakers ({names}{more}); "
        "for a voice, give one speaker's folder or keep one speaker's lines"
    )
    return [Problem("", str(folder), message, skipped=False)]


def _speaker(recording: Recording) -> str:
    match = recording.audio and _IN_PATH.search(f"/{recording.audio.with_suffix('').as_posix()}")
    return recording.speaker or (match[match.lastindex or 0] if match else "")
