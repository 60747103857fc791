"""Choosing the voice, if any, that a new one starts from."""

from dataclasses import dataclass

from morae.errors import MoraeError
from morae.training.config import TrainingConfig
from morae.voices import folder as folders

_MINUTES_FOR_SCRATCH = 30


@dataclass(frozen=True)
class Start:
    manifest: folders.Manifest
    graph: bytes


def starting_voice(config: TrainingConfig, lang: str, seconds: float) -> Start | None:
    """Left to itself, a small corpus starts from its language's built-in voice, if that fits."""
    is_automatic = config.start_from == "auto"
    if config.start_from == "scratch":
        return None
    if is_automatic and (
        seconds >= 60 * _MINUTES_FOR_SCRATCH or lang not in folders.built_in_voices()
    ):
        return None
    folder = folders.find_voice(lang if is_automatic else config.start_from)
    manifest = folders.read_manifest(folder)
    start = Start(manifest, (folder / folders.ACOUSTIC_GRAPH).read_bytes())
    mismatch = _mismatch(start, config, lang)
    if mismatch and not is_automatic:
        raise MoraeError(f"cannot start from '{config.start_from}': {mismatch}")
    return None if mismatch else start


def _mismatch(start: Start, config: TrainingConfig, lang: str) -> str | None:
    from morae.acoustic.network import sizes_of

    if start.manifest.language != lang:
        return f"it speaks '{start.manifest.language}'; choose a voice in '{lang}'"
    if config.sample_rate not in (None, start.manifest.sample_rate):
        return f"its sample rate is {start.manifest.sample_rate}; leave out sample_rate"
    width, hidden = sizes_of(start.graph)
    if (config.acoustic.width, config.acoustic.hidden) != (width, hidden):
        return f"its network has another size; set acoustic.width to {width} and hidden to {hidden}"
    return None
