"""Choosing the voice, if any, that a new one starts from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from morae.acoustic.fitting import Pretrained
from morae.acoustic.network import shape_of
from morae.duration.fitting.pretrained import shipped_for
from morae.errors import MoraeError
from morae.training.config import TrainingConfig
from morae.voices import folder as folders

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

    def lends_inputs(self, lang: str, seconds: float) -> bool:
        """Whether the new voice keeps this one's features, some of which a small corpus lacks."""
        return self.manifest.language == lang and seconds < 60 * _MINUTES_FOR_SCRATCH


def with_pretrained_timing(config: TrainingConfig, lang: str, seconds: float) -> TrainingConfig:
    """Left to itself, a small corpus starts `pmt` from the language's pre-trained network."""
    is_small = config.start_from == "auto" and seconds < 60 * _MINUTES_FOR_SCRATCH
    if is_small and shipped_for(lang) and "pmt" not in config.durations:
        return replace(config, durations={**config.durations, "pmt": {"start_from": lang}})
    return config


def starting_voice(config: TrainingConfig, lang: str, seconds: float) -> Start | None:
    """Left to itself, a small corpus starts from its language's best voice, if that fits."""
    is_automatic = config.start_from == "auto"
    name = folders.best_voice(lang) if is_automatic else config.start_from
    if name in (None, "scratch") or (is_automatic and seconds >= 60 * _MINUTES_FOR_SCRATCH):
        return None
    folder = folders.find_voice(str(name))
    manifest = folders.read_manifest(folder)
    vocoder = (folder / folders.VOCODER_GRAPH).read_bytes() if manifest.learned_vocoder else None
    start = Start(manifest, (folder / folders.ACOUSTIC_GRAPH).read_bytes(), vocoder)
    shape = shape_of(start.acoustic_graph)
    if (config.acoustic.width, config.acoustic.hidden) == (shape.width, shape.hidden):
        return start
    if is_automatic:
        return None
    raise MoraeError(
        f"cannot start from '{name}': its network has another size; "
        f"set acoustic.width to {shape.width} and hidden to {shape.hidden}"
    )
