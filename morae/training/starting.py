"""Choosing the voice, if any, that a new one starts from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from morae.acoustic.fitting import Pretrained
from morae.acoustic.network import shape_of
from morae.duration.fitting.pretrained import shipped_for
from morae.errors import MoraeError
from morae.training.config import TrainingConfig
from morae.voices import folder as folders
from morae.voices.choice import nearest_in_pitch
from morae.voices.folder import installed_voices
from morae.voices.graphs import read_graph

_MINUTES_FOR_SCRATCH = 30


@dataclass(frozen=True)
class Start:
    manifest: folders.Manifest
    acoustic_graph: bytes
    vocoder_graph: bytes | None

    def acoustic(self, features: Sequence[str]) -> Pretrained:
        """Its acoustic model, for a voice that reads these features."""
        places = {name: place for place, name in enumerate(self.manifest.features)}
        return Pretrained(self.acoustic_graph, tuple(places.get(name, -1) for name in features))

    def vocoder(self, sample_rate: int) -> bytes | None:
        """Its vocoder, if that is of any use at this rate."""
        return self.vocoder_graph if self.manifest.sample_rate == sample_rate else None

    def lends_inputs(self, lang: str, seconds: float) -> bool:
        """Whether the new voice keeps this one's features, some of which a small corpus lacks."""
        return self.manifest.language == lang and seconds < 60 * _MINUTES_FOR_SCRATCH


def with_pretrained_timing(config: TrainingConfig, lang: str, seconds: float) -> TrainingConfig:
    """Left to itself, a small corpus starts `pmt` from the language's pre-trained network."""
    is_small = config.start_from == "auto" and seconds < 60 * _MINUTES_FOR_SCRATCH
    if is_small and shipped_for(lang) and "pmt" not in config.durations:
        return replace(config, durations={**config.durations, "pmt": {"start_from": lang}})
    return config


def nearest_voice(lang: str, pitch_hz: float) -> str | None:
    """Of the language's built-in voices at the highest rate, the one nearest in pitch.

    One that differs from another has a network that heard many speakers, and so comes before the
    others of its sex.
    """
    voices = {name: each for name, each in installed_voices().items() if each.language == lang}
    rate = max((each.sample_rate for each in voices.values()), default=0)
    sexes = {each.is_male for each in voices.values() if each.differs_from}
    pitches = {
        name: each.pitch_hz
        for name, each in voices.items()
        if each.sample_rate == rate and (each.differs_from or each.is_male not in sexes)
    }
    return nearest_in_pitch(pitches, pitch_hz, lang) if pitches else None


def starting_voice(
    config: TrainingConfig, lang: str, seconds: float, pitch_hz: float
) -> Start | None:
    """Left to itself, a small corpus starts from its language's nearest voice, if that fits."""
    is_automatic = config.start_from == "auto"
    name = nearest_voice(lang, pitch_hz) if is_automatic else config.start_from
    if name in (None, "scratch") or (is_automatic and seconds >= 60 * _MINUTES_FOR_SCRATCH):
        return None
    folder = folders.find_voice(str(name))
    manifest = folders.read_manifest(folder)
    read = partial(read_graph, folder, manifest)
    vocoder = read(folders.VOCODER_GRAPH) if manifest.learned_vocoder else None
    start = Start(manifest, read(folders.ACOUSTIC_GRAPH), vocoder)
    shape = shape_of(start.acoustic_graph)
    if (config.acoustic.width, config.acoustic.hidden) == (shape.width, shape.hidden):
        return start
    if is_automatic:
        return None
    raise MoraeError(
        f"cannot start from '{name}': its network has another size; "
        f"set acoustic.width to {shape.width} and hidden to {shape.hidden}"
    )


def voice_to_extend(output: Path, lang: str) -> folders.Manifest:
    manifest = folders.read_manifest(output)
    if manifest.language != lang:
        raise MoraeError(f"{output} speaks '{manifest.language}'; give --lang {manifest.language}")
    if manifest.differs_from:
        raise MoraeError(
            f"{output} shares another voice's networks; "
            f"make it whole with 'tts voices {output} --copy DIR', and add to that"
        )
    return manifest
