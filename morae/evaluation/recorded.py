"""What a corpus's audio adds to an evaluation: an alignment, and frames to learn from."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from morae.context import Context
from morae.corpus.checks import check_corpus
from morae.corpus.problems import accept_losses
from morae.corpus.recording import Problem, Recording
from morae.corpus.transcripts import Transcript
from morae.duration.backend import Example
from morae.errors import MoraeError
from morae.evaluation.from_text import with_pauses_from_text
from morae.frames import Frames
from morae.frontend.features.context import context_of
from morae.frontend.registry import analyzer_for
from morae.timing import FRAME_SECONDS
from morae.training.aligning import Workspace, own_timings, usable_transcripts
from morae.training.analysis import analyze_all, survey
from morae.training.preparation import examples_of, learnable_features, narrowed, trimmed
from morae.utterance import Utterance

_MOST_OVERRUN_SECONDS = 0.1
_NO_SOUND = Frames(np.zeros((1, 0), np.float32))


def aligned_examples(
    recordings: Sequence[Recording],
    problems: list[Problem],
    lang: str,
    with_sound: bool,
    workspace: Workspace,
    test: Collection[str],
) -> tuple[list[Example], dict[str, Context]]:
    """Align the corpus as for a voice. The slow analysis of the sound is done only `with_sound`.

    Also returns, by id, the features of the `test` utterances with the pauses of their text.
    """
    if not any(recording.audio for recording in recordings):
        raise MoraeError("the corpus has no audio to align; add wavs/, or use its labels/")
    transcripts = usable_transcripts(recordings, problems, lang, workspace.progress)
    timed = own_timings(transcripts, problems, lang, workspace)
    phones = analyzer_for(lang).inventory(item.utterance for item in transcripts)
    if with_sound:
        speaker = survey(transcripts, workspace.store, None, None)
        examples = examples_of(timed, phones, speaker, workspace)
    else:
        examples = [
            Example(
                each.id,
                context_of(each.timing.utterance, phones),
                trimmed(each.timing, _NO_SOUND)[0],
            )
            for each in timed
        ]
    features = learnable_features(examples)
    from_text = {
        each.id: context_of(utterance, phones)
        for each in timed
        if each.id in test
        and (
            utterance := with_pauses_from_text(
                each.timing.utterance, each.transcript.recording.text
            )
        )
    }
    return [narrowed(each, features) for each in examples], from_text


def with_frames(
    examples: Sequence[Example],
    recordings: Sequence[Recording],
    problems: list[Problem],
    lang: str,
    workspace: Workspace,
) -> list[Example]:
    """Add each recording's frames to its example.

    An example whose audio is unusable stays, without frames, so all backends share one test set.
    """
    totals = {each.id: int(each.states.sum()) for each in examples}
    # Only the sound is wanted here: the labels stand for the text.
    wanted = [replace(each, text=each.id) for each in recordings if each.id in totals]
    checked, found = check_corpus(wanted, workspace.progress)
    items = []
    for item in checked:
        name, audio = item.recording.id, item.recording.audio
        if totals[name] * FRAME_SECONDS > item.seconds + _MOST_OVERRUN_SECONDS:
            found.append(Problem(name, str(audio), "it is shorter than its labels; check the two"))
        elif audio:
            items.append(
                Transcript(**vars(item), audio=audio.absolute(), utterance=Utterance(lang, ()))
            )
    found = [
        replace(each, message=f"(its labels are kept) {each.message}", skipped=False)
        for each in found
    ]
    accept_losses(found, len(examples))
    problems += found
    if not items:
        return list(examples)
    speaker = survey(items, workspace.store, None, None)
    sounds = analyze_all(items, speaker, workspace.store, workspace.executor, workspace.progress)
    frames = {
        name: Frames(sound.values.take(range(totals[name]), axis=0, mode="clip"))
        for name, sound in zip((item.recording.id for item in items), sounds, strict=True)
    }
    return [replace(each, frames=frames.get(each.id)) for each in examples]
