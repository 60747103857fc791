"""The voice folder: `voice.yaml` and the ONNX files that it names."""

import dataclasses
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import yaml

from morae.acoustic.postfilter import Postfilter
from morae.errors import MoraeError
from morae.frontend.registry import closest_language
from morae.support.settings import from_mapping, suggestion

FORMAT = 3
MANIFEST = "voice.yaml"
ACOUSTIC_GRAPH = "acoustic.onnx"
VOCODER_GRAPH = "vocoder.onnx"
BUILT_IN = Path(__file__).parent / "builtin"
DEFAULT_MARK = "DEFAULT"  # a file that puts a voice ahead of the one named after its language
_HIGHEST_MALE_HZ = 160
BACKEND_NAME = re.compile(r"\w[\w.-]*")


@dataclass(frozen=True)
class Manifest:
    """What `voice.yaml` says. A key that an earlier format lacks gets its default."""

    name: str
    """What `tts voices` calls it."""
    language: str
    """The code of the language that it speaks."""
    sample_rate: int
    """The rate of its speech, in hertz."""
    default_duration: str
    """The backend that times its speech when none is named."""
    durations: tuple[str, ...]
    """The names of all its duration backends."""
    pitch_hz: float
    """The speaker's median pitch."""
    gain_db: float
    """Brings the voice to the loudness that all voices share."""
    postfilter: Postfilter
    """How far the predicted formants and melody are widened."""
    phones: tuple[str, ...]
    """The phones that its features were made for."""
    features: tuple[str, ...]
    """The names of the context features that its models read, in order."""
    description: str = ""
    """A few words on the speaker."""
    synthetic: bool = False
    """Whether it was learned from synthetic speech."""
    credit: str = ""
    """Whose recordings or models it was learned from."""
    licence: str = ""
    """The terms on which the voice may be used."""
    learned_vocoder: bool = False
    """Whether the folder holds a learned vocoder."""
    learned_endings: bool = False
    """Whether it heard enough questions to end a sentence without the language's pitch rule."""
    gender: Literal["female", "male", ""] = ""
    """Which it sounds like, where that is known."""
    tempo: float = 1.0
    """Its speed, as a multiple of what its backends predict."""
    cloned: bool = False
    """Whether `clone` made it, to sound like a person who was briefly recorded."""
    differs_from: str = ""
    """The built-in voice whose networks it shares, where it has none or only differences."""

    def __post_init__(self) -> None:
        if self.default_duration not in self.durations:
            raise ValueError("default_duration is not among durations")
        if not all(map(BACKEND_NAME.fullmatch, self.durations)):
            raise ValueError("a name in durations is not a plain file name")
        if not 12_000 <= self.sample_rate <= 48_000:
            raise ValueError("sample_rate is outside 12000 to 48000")
        if not (abs(self.gain_db) <= 60 and self.pitch_hz > 0 and 0.5 <= self.tempo <= 2):
            raise ValueError("gain_db, pitch_hz or tempo is out of range")

    @property
    def is_male(self) -> bool:
        """By its `gender`, or else by its pitch."""
        return self.gender == "male" if self.gender else self.pitch_hz < _HIGHEST_MALE_HZ

    def to_yaml(self) -> str:
        fields = {"format": FORMAT} | dataclasses.asdict(self)
        return yaml.safe_dump(fields, allow_unicode=True, sort_keys=False, default_flow_style=None)


def duration_graph(backend: str) -> str:
    return f"duration/{backend}.onnx"


def state_output_graph(backend: str) -> str:
    return f"duration/{backend}.acoustic.onnx"


def built_in_voices() -> list[str]:
    return sorted(path.parent.name for path in BUILT_IN.glob(f"*/{MANIFEST}"))


def installed_voices() -> dict[str, Manifest]:
    return {name: read_manifest(find_voice(name)) for name in built_in_voices()}


def best_voice(lang: str) -> str | None:
    """The built-in voice that speaks a language when no voice is named, if any does.

    It may be of another region, so that Portuguese gets the Brazilian voice.
    """
    names = built_in_voices()
    marked = (name for name in names if (BUILT_IN / name / DEFAULT_MARK).exists())
    best = {name: name for name in names if "-" not in name}
    best |= {name.rpartition("-")[0]: name for name in marked}
    return best.get(closest_language(lang, best) or "")


def find_voice(voice: str | Path) -> Path:
    """The folder of a built-in voice's name, or else of a path."""
    if isinstance(voice, str) and voice in built_in_voices():
        return BUILT_IN / voice
    if not Path(voice).is_dir():
        remedy = suggestion(str(voice), built_in_voices())
        raise MoraeError(f"no built-in voice or voice folder is called '{voice}'; {remedy}")
    return Path(voice)


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    if not path.is_file():
        raise MoraeError(f"{folder} has no {MANIFEST}; give a folder that 'tts train' wrote")
    try:
        fields = yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except (OSError, yaml.YAMLError):
        fields = None
    version = fields.pop("format", None) if isinstance(fields, dict) else None
    if not isinstance(version, int) or version < 1:
        raise MoraeError(f"{path} is damaged; copy or train the voice again")
    if version > FORMAT:
        raise MoraeError(
            f"{folder} has voice format {version} and this Morae reads up to {FORMAT}; "
            "upgrade Morae"
        )
    try:
        return from_mapping(Manifest, fields)
    except MoraeError as error:
        raise MoraeError(f"{path} is damaged: {error}") from error
