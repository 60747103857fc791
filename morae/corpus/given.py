"""Using the alignments that came with a corpus in place of our own."""

from morae.corpus.problems import problem_with_file
from morae.corpus.recording import Problem, Recording
from morae.errors import MoraeError
from morae.labels import read_labels
from morae.labels.matching import Given, match_alignment
from morae.utterance import Utterance


def given_timing(
    recording: Recording, utterance: Utterance, encoding: str | None = None
) -> Given | Problem:
    """What `match_alignment` makes of the recording's labels, or why they cannot be used."""
    if recording.labels is None:
        return Problem(recording.id, recording.origin, "it has no alignment; add one to labels/")
    try:
        return match_alignment(utterance, read_labels(recording.labels, encoding))
    except MoraeError as error:
        return problem_with_file(recording.id, recording.labels, error)
