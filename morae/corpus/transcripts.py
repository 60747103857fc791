"""Checked recordings with their text analysed."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from morae.corpus.checks import CheckedRecording, check_corpus
from morae.corpus.recording import Problem, Recording
from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer
from morae.frontend.normalization.cleaning import clean
from morae.support.progress import Progress, silent
from morae.utterance import Utterance

_CHARACTERS_SHOWN = 12


@dataclass(frozen=True)
class Transcript(CheckedRecording):
    audio: Path
    """Absolute."""
    utterance: Utterance


def read_transcripts(
    recordings: Sequence[Recording], analyzer: Analyzer, progress: Progress = silent
) -> tuple[list[Transcript], list[Problem]]:
    """The usable recordings, and all that is wrong with their sound or their text."""
    checked, problems = check_corpus(recordings, progress)
    transcripts = []
    for done, item in enumerate(checked, 1):
        recording = item.recording
        assert recording.audio is not None
        try:
            utterance = _analyze(recording, analyzer)
        except MoraeError as error:
            problems.append(Problem(recording.id, recording.origin, str(error)))
        else:
            audio = recording.audio.absolute()
            transcripts.append(Transcript(**vars(item), audio=audio, utterance=utterance))
        progress("reading the text", done, len(checked))
    return transcripts, problems


def _analyze(recording: Recording, analyzer: Analyzer) -> Utterance:
    text = clean(recording.text)
    reading = clean(recording.reading) if recording.reading else None
    utterance = analyzer.analyze_transcript(text, reading)
    spoken = {place for word in utterance.words for place in range(word.start, word.end)}
    unread = "".join(c for place, c in enumerate(text) if c.isalnum() and place not in spoken)
    if not utterance.words or (unread and not reading):
        raise MoraeError(
            f"cannot read '{(unread or text)[:_CHARACTERS_SHOWN]}' in '{analyzer.lang}'; "
            "check --lang, or write it as it was said"
        )
    return utterance
