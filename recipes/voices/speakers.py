"""The corpora of one language, aligned together and analysed for the many-speaker networks."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from morae.corpus.layouts import read_corpus
from morae.corpus.transcripts import Transcript
from morae.duration.backend import Example
from morae.frames import Frames
from morae.training.aligning import Workspace, usable_transcripts
from morae.training.analysis import Speaker, analyze_all, samples_of, survey
from morae.training.config import AuditSettings, TrainingConfig
from morae.training.preparation import examples_of
from morae.training.selection import trustworthy
from morae.vocoder.analysis import WIDEST_PITCH_RANGE
from morae.vocoder.fitting import Clip
from morae.vocoder.widening import widened

SAMPLE_RATE = 24_000
_VOCODER_SECONDS = 1200


@dataclass(frozen=True)
class Corpus:
    language: str
    share: float = 1.0
    """Its weight in the mix that its language's network learns from."""
    sample_rate: int = SAMPLE_RATE
    """Recordings at a lower rate are widened."""
    denoise: bool = False
    drop_share: float = 0.0
    sound_like: str | None = None
    """These three are as in the settings of `tts train`."""
    teaches_vocoder: bool = True
    many_readers: bool = False
    """Whether each recording is by another speaker."""
    minutes: float = np.inf
    """Only so much of it is used, from its start."""


def transcripts_of(folder: Path, corpus: Corpus, workspace: Workspace) -> list[Transcript]:
    recordings, _ = read_corpus(folder, lang=corpus.language)
    items = usable_transcripts(recordings, [], corpus.language, workspace.progress)
    return _first(items, 60 * corpus.minutes)


def _first(items: list[Transcript], seconds: float) -> list[Transcript]:
    return items[: np.searchsorted(np.cumsum([each.seconds for each in items]), seconds) + 1]


def _speaker(transcripts: list[Transcript], corpus: Corpus, workspace: Workspace) -> Speaker:
    if corpus.many_readers:
        return Speaker(corpus.sample_rate, WIDEST_PITCH_RANGE, corpus.denoise)
    # A store remembers one speaker's pitch range.
    store = replace(workspace.store, folder=workspace.store.path("surveys", transcripts[0].digest))
    return survey(transcripts, store, corpus.sample_rate, None, corpus.denoise)


def examples_by_corpus(
    data: Path, corpora: Mapping[str, Corpus], phones: tuple[str, ...], workspace: Workspace
) -> dict[str, list[Example]]:
    """One aligner times them all, so that a phone's five states mean the same for every speaker."""
    (language,) = {corpus.language for corpus in corpora.values()}
    read = {name: transcripts_of(data / name, each, workspace) for name, each in corpora.items()}
    audit = AuditSettings(np.inf, max(corpus.drop_share for corpus in corpora.values()))
    everything = [item for items in read.values() for item in items]
    timed = trustworthy(everything, [], language, TrainingConfig(audit=audit), workspace)
    examples = {}
    for name, items in read.items():
        digests = {item.digest for item in items}
        own = [each for each in timed if each.transcript.digest in digests]
        speaker = _speaker(items, corpora[name], workspace)
        examples[name] = examples_of(own, phones, speaker, workspace)
    return examples


def at_full_rate(examples: list[Example], corpus: Corpus, wide: list[Frames]) -> list[Example]:
    """`wide` is speech that shows what the upper band is like."""
    model = Frames(np.concatenate([each.values[:: len(each) // 2000] for each in wide]))
    result = []
    for own in [[each] for each in examples] if corpus.many_readers else [examples]:
        frames = widened([each.frames for each in own], corpus.sample_rate, model, SAMPLE_RATE)
        result += [replace(each, frames=new) for each, new in zip(own, frames, strict=True)]
    return result


def clips_of(folder: Path, corpus: Corpus, workspace: Workspace) -> list[Clip]:
    """Frames and samples for the vocoder, which needs no alignment."""
    items, store = transcripts_of(folder, corpus, workspace), workspace.store
    speaker = _speaker(items, corpus, workspace)
    items = _first(items, _VOCODER_SECONDS)
    sounds = analyze_all(items, speaker, store, workspace.executor, workspace.progress)
    return [
        (frames, samples_of(speaker, store, item.audio, item.digest).astype(np.float32))
        for item, frames in zip(items, sounds, strict=True)
    ]
