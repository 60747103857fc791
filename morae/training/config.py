"""The settings of a training run, and the YAML file that changes them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, Literal

from morae.acoustic.postfilter import PostfilterSettings
from morae.acoustic.settings import AcousticSettings
from morae.duration.registry import STANDARD_BACKENDS
from morae.errors import MoraeError
from morae.support.settings import from_mapping, read_yaml
from morae.vocoder.settings import VocoderSettings

_FORMAT = 1
# With less, the learned vocoder is duller than `batched` at `NARROW_RATE`.
_NARROW_POSTFILTER = {"learned_envelope": 1.45}


@dataclass(frozen=True)
class AuditSettings:
    threshold: float = 3.0
    """Clips that score more are left out, up to a tenth of the corpus."""
    drop_share: float = 0.0
    """This share of the clips, worst first, is left out in any case."""

    def __post_init__(self) -> None:
        if not 0 <= self.drop_share <= 0.9:
            raise ValueError("drop_share must be from 0 to 0.9")


@dataclass(frozen=True)
class TrainingConfig:
    format: int = _FORMAT
    name: str = ""
    description: str = ""
    credit: str = ""
    licence: str = ""
    synthetic: bool = False
    sample_rate: int | None = None
    pitch_range: tuple[float, ...] | None = None
    alignments: Literal["own", "given"] = "own"
    start_from: str = "auto"
    """`auto`, `scratch`, or a voice's name or folder."""
    sound_like: str | None = None
    """A pattern of ids, such as `monday_*`: the recordings whose sound the voice takes."""
    audit: AuditSettings = field(default_factory=AuditSettings)
    backends: tuple[str, ...] = STANDARD_BACKENDS
    default_duration: str | None = None
    durations: Mapping[str, Any] = field(default_factory=dict)
    """Settings by backend."""
    acoustic: AcousticSettings = field(default_factory=AcousticSettings)
    postfilter: PostfilterSettings = field(default_factory=PostfilterSettings)
    seed: int = 0
    vocoder: VocoderSettings = field(default_factory=VocoderSettings)
    denoise: bool | None = None
    """Whether noise is taken out of the recordings. By default it is where they have much."""

    def __post_init__(self) -> None:
        if self.format > _FORMAT:
            raise ValueError(f"format {self.format} is newer than this Morae; upgrade Morae")
        rate, pitch = self.sample_rate, self.pitch_range
        if rate is not None and (rate % 200 or not 16_000 <= rate <= 48_000):
            raise ValueError("sample_rate must be a multiple of 200 from 16000 to 48000")
        if pitch is not None and not (len(pitch) == 2 and 40 <= pitch[0] < pitch[1] / 2 <= 500):
            raise ValueError("pitch_range must span over an octave within [40, 1000] Hz")
        if not self.backends or len(set(self.backends)) < len(self.backends):
            raise ValueError("backends must name one or more backends, each once")
        if self.default_duration not in (None, *self.backends):
            raise ValueError("default_duration must be one of backends")
        if not 0 <= self.seed < 2**31:
            raise ValueError("seed must be from 0 to 2147483647")

    def is_reference(self, recording: str) -> bool:
        """Whether the voice should sound like the recording with this id."""
        return fnmatchcase(recording, self.sound_like or "*")

    @property
    def default_backend(self) -> str:
        return self.default_duration or ("pmt" if "pmt" in self.backends else self.backends[0])


def load_configs(
    source: str | Path | Mapping[str, Any] | None,
) -> tuple[TrainingConfig, TrainingConfig]:
    """The settings, and the same with the defaults for a voice at `NARROW_RATE`."""
    is_file = isinstance(source, str | Path)
    values: Any = read_yaml(Path(source)) if isinstance(source, str | Path) else source
    try:
        config = from_mapping(TrainingConfig, values)
    except MoraeError as error:
        raise MoraeError(f"{source}: " * is_file + str(error)) from error
    postfilter = _NARROW_POSTFILTER | dict((values or {}).get("postfilter") or {})
    return config, replace(config, postfilter=from_mapping(PostfilterSettings, postfilter))
