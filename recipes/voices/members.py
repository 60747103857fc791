"""One voice of a many-speaker network: what its recipe says, its manifest and its folder."""

import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from networks import Speaker
from speakers import SAMPLE_RATE

from morae.acoustic.postfilter import PostfilterSettings
from morae.duration.backend import Example
from morae.files import write_whole
from morae.training.manifests import with_speaker
from morae.training.personalising import tempo_of
from morae.training.report import loudness_gain
from morae.voices import folder as folders
from morae.voices.graphs import DIFFERENCE, difference

TEACHER_CREDIT = "Learned from synthetic speech: Kokoro-82M, voice {} (Apache-2.0). "
_LARGEST_DIFFERENCE = 200_000

Graphs = dict[str, bytes]


@dataclass(frozen=True)
class Member:
    language: str
    speaker: str
    """The corpus whose speaker it sounds like, which may be in another language."""
    gender: Literal["female", "male"]
    description: str
    differs_from: str = ""
    teacher: str = ""
    """What to credit, where the corpus is not named after one voice of Kokoro."""
    default: bool = False
    first_acoustic: bool = False
    """Whether it keeps the first voice's acoustic model, which heard more of this speaker."""
    vocoder: str = ""
    """The corpus whose vocoder it takes, if not its speaker's."""
    learned_endings: bool = True
    """False to end its sentences by the language's rule, even if it heard enough questions."""
    tempo: float | None = None
    """By default its speaker's."""
    postfilter: PostfilterSettings = field(default_factory=PostfilterSettings)


def described(
    manifest: folders.Manifest,
    graphs: Graphs,
    member: Member,
    speaker: Speaker,
    read: Sequence[Example],
) -> folders.Manifest:
    """The manifest with the speaker's sound and tempo. `read` is in the member's language."""
    backend = graphs[folders.duration_graph(manifest.default_duration)]
    manifest = replace(
        with_speaker(manifest, member.postfilter, speaker.speech),
        sample_rate=SAMPLE_RATE,
        description=member.description,
        gender=member.gender,
        tempo=member.tempo or tempo_of(read[:200], backend, manifest.features),
        differs_from=member.differs_from,
    )
    return replace(manifest, gain_db=loudness_gain(manifest, graphs[folders.ACOUSTIC_GRAPH], read))


def write_member(
    output: Path,
    member: Member,
    manifest: folders.Manifest,
    graphs: Graphs,
    theirs: Mapping[str, bytes],
) -> None:
    """A graph is left out, or stored as a difference, where `theirs` has its like."""
    folder = output / manifest.name
    shutil.rmtree(folder, ignore_errors=True)
    for path, graph in graphs.items():
        if (base := theirs.get(path, b"")) == graph:
            continue
        change = difference(base, graph) if len(base) == len(graph) else None
        if change and len(change) < _LARGEST_DIFFERENCE:
            write_whole(folder / f"{path}{DIFFERENCE}", change)
        else:
            write_whole(folder / path, graph)
    write_whole(folder / folders.MANIFEST, manifest.to_yaml())
    if member.default:
        write_whole(folder / folders.DEFAULT_MARK, b"")
