"""The many-speaker networks: an acoustic model for each language, and one vocoder for all."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import torch
from many_speakers import AcousticTeaching, ManySpeakers, Schedule, VocoderTeaching
from speakers import SAMPLE_RATE, Corpus

from morae.acoustic.batches import Sample
from morae.acoustic.network import AcousticNetwork, shape_of
from morae.acoustic.recording_conditions import differences
from morae.duration.backend import Example
from morae.frames import Frames
from morae.support.onnx_export import load_weights, read_weights
from morae.support.store import fingerprint
from morae.support.training_loop import run_training
from morae.training.aligning import Workspace
from morae.training.config import TrainingConfig
from morae.training.fitting import speech_of
from morae.utterance import PhoneClass
from morae.vocoder.fitting import Clip
from morae.vocoder.learned_network import VocoderNetwork
from morae.vocoder.settings import VocoderSettings

_DROPOUT = 0.1
_NAME_WEIGHT = 3.0  # of the trait that names a corpus, so that it learns as fast as the many others


@dataclass(frozen=True)
class Speaker:
    corpus: str
    examples: Sequence[Example]
    conditions: np.ndarray
    """[examples, measures]: how each recording differs from those to sound like. May be empty."""
    speech: Frames
    """Of the recordings to sound like, without pauses."""
    language: str

    @classmethod
    def of(cls, name: str, corpus: Corpus, examples: Sequence[Example]) -> "Speaker":
        speech = [speech_of(each) for each in examples]
        chosen = [TrainingConfig(sound_like=corpus.sound_like).is_reference(e.id) for e in examples]
        conditions = (
            differences(speech, chosen) if corpus.sound_like else np.zeros((len(speech), 0))
        )
        kept = [each.values for each, is_chosen in zip(speech, chosen, strict=True) if is_chosen]
        return cls(name, examples, conditions, Frames(np.concatenate(kept)), corpus.language)

    @property
    def mean(self) -> np.ndarray:
        return self.speech.values.mean(axis=0)

    @property
    def scale(self) -> np.ndarray:
        return np.maximum(self.speech.values.std(axis=0), 1e-3)


@dataclass(frozen=True)
class Acoustic:
    """A many-speaker acoustic model, with the names of its inputs."""

    model: ManySpeakers
    features: tuple[str, ...]
    speakers: Sequence[Speaker] = ()
    key: str = ""
    """Stands for all that it has learned from."""

    @classmethod
    def first(cls, graph: bytes, features: tuple[str, ...], corpora: int) -> "Acoustic":
        """One speaker's network, ready to learn others."""
        columns = len(read_weights(graph)["mean"])
        network = AcousticNetwork(len(features), columns, shape_of(graph), _DROPOUT)
        load_weights(network, graph)
        torch.manual_seed(0)
        model = ManySpeakers(network, np.zeros((1, corpora + 2 * columns)))
        return cls(model, features, key=fingerprint(graph))

    def graph_of(self, corpus: str, language: str, features: Sequence[str]) -> bytes:
        """One speaker's network for one language, with only these inputs."""
        number = [speaker.corpus for speaker in self.speakers].index(corpus)
        network, speaker = self.model.network_of(number), self.speakers[number]
        network.mean.copy_(torch.from_numpy(speaker.mean))
        network.scale.copy_(torch.from_numpy(speaker.scale))
        weight = torch.nn.functional.pad(network.embed.weight.detach(), (0, 1))
        places = {name: place for place, name in enumerate(self.features)}
        shared = [places[name] for name in features]
        own = [places.get(in_language(name, language), -1) for name in features]
        network.resize_inputs(len(features))
        network.embed.weight.data = weight[:, shared] + weight[:, own]
        return network.export()


def taught_acoustic(
    start: Acoustic,
    features: tuple[str, ...],
    speakers: Sequence[Speaker],
    shares: Mapping[str, float],
    corpora: Sequence[str],
    schedule: Schedule,
    workspace: Workspace,
) -> Acoustic:
    """Go on from `start`. The network reads `features` first, then those that only `start` had."""
    features = tuple(dict.fromkeys((*features, *start.features)))
    measures = max(speaker.conditions.shape[1] for speaker in speakers)
    theirs = start.model.network
    mean, scale = theirs.mean.numpy(), theirs.scale.numpy()
    traits = [
        np.r_[
            _NAME_WEIGHT * (np.array(corpora) == each.corpus),
            (each.mean - mean) / scale / 4,
            np.log(each.scale / scale),
        ]
        for each in speakers
    ]
    network = AcousticNetwork(len(features) + measures, len(mean), theirs.shape, _DROPOUT)
    model, weights = ManySpeakers(network, np.array(traits)), start.model.state_dict()
    # The added column is zero, and -1 picks it: an input that is new has no effect yet.
    columns = [start.features.index(name) if name in start.features else -1 for name in features]
    embedding = torch.nn.functional.pad(weights["network.embed.weight"], (0, 1))
    model.load_state_dict(
        weights | {"network.embed.weight": embedding[:, columns + [-1] * measures]}
    )

    samples, chances = [], []
    frames = dict.fromkeys(shares, 0)
    for speaker in speakers:
        frames[speaker.corpus] += sum(len(each.frames) for each in speaker.examples)
    for number, speaker in enumerate(speakers):
        # Every speaker is learned in the same units, and has their own only in the end.
        factor = scale / speaker.scale
        offset = mean - speaker.mean * factor
        factor[0], offset[0] = 1, 0
        conditions = np.pad(
            speaker.conditions, ((0, 0), (0, measures - speaker.conditions.shape[1]))
        )
        for each, row in zip(speaker.examples, conditions.tolist(), strict=True):
            spoken = each.context.classes != PhoneClass.PAUSE
            sound = Frames(each.frames.values * factor + offset)
            inputs = _inputs(each, speaker.language, features)
            samples.append(Sample(inputs, each.states, spoken, sound, (*row, number)))
            chances.append(shares[speaker.corpus] / frames[speaker.corpus])

    key = fingerprint(start.key, features, schedule, shares, frames)
    learner = AcousticTeaching(model, samples, np.array(chances), schedule)
    run_training(learner, 0, workspace.store.path("checkpoints", f"{key}.pt"), workspace.progress)
    return replace(start, model=model, features=features, speakers=speakers, key=key)


def own_phones(phones: Sequence[str], language: str) -> tuple[str, ...]:
    """Inputs that let a phone sound otherwise in one language, as y does in French and Russian."""
    return tuple(in_language(f"phone:is={phone}", language) for phone in phones)


def in_language(feature: str, language: str) -> str:
    """The name of an input that is `feature` in one language, and 0 in the others."""
    return f"{language}/{feature}"


def _inputs(example: Example, language: str, features: tuple[str, ...]) -> np.ndarray:
    """Another language's phones are features too, which are always 0."""
    places = {name: place for place, name in enumerate(example.context.names)}
    places |= {in_language(name, language): place for name, place in places.items()}
    return np.pad(example.context.values, ((0, 0), (0, 1)))[
        :, [places.get(f, -1) for f in features]
    ]


def taught_vocoders(
    start: bytes,
    clips: Mapping[str, Sequence[Clip]],
    shares: Mapping[str, float],
    schedule: Schedule,
    workspace: Workspace,
) -> dict[str, bytes]:
    """The graph of each corpus's speaker."""
    values = np.concatenate([frames.values[::5] for each in clips.values() for frames, _ in each])
    size = VocoderSettings()
    network = VocoderNetwork(SAMPLE_RATE, values.shape[1], size.channels, size.layers)
    load_weights(network, start)
    _restandardise(network, torch.from_numpy(values.mean(axis=0)), torch.from_numpy(values.std(0)))
    torch.manual_seed(0)
    model = ManySpeakers(network, _NAME_WEIGHT * np.eye(len(clips)))
    chances = np.array([shares[name] for name in clips])
    learner = VocoderTeaching(model, list(clips.values()), chances, schedule)
    key = fingerprint(start, list(clips), chances, len(values), schedule)
    run_training(learner, 0, workspace.store.path("checkpoints", f"{key}.pt"), workspace.progress)
    return {name: model.network_of(number).export() for number, name in enumerate(clips)}


@torch.no_grad()
def _restandardise(network: VocoderNetwork, mean: torch.Tensor, scale: torch.Tensor) -> None:
    """Change the units of its inputs, and keep what it computes."""
    weight, pair = network.embed.weight, network.embed.in_features // len(mean)
    network.embed.bias += weight @ ((mean - network.mean) / network.scale).repeat(pair)
    weight *= (scale / network.scale).repeat(pair)
    network.mean.copy_(mean)
    network.scale.copy_(scale)
