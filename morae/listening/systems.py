"""What a test compares: duration backends, vocoders, voices and folders of clips."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.corpus.audio import read_audio
from morae.errors import MoraeError
from morae.listening.key import Kind
from morae.support.settings import suggestion
from morae.vocoder.synthesis import ENGINES
from morae.voices.folder import MANIFEST, built_in_voices, find_voice, read_manifest
from morae.voices.voice import Voice


@dataclass(frozen=True)
class Spoken:
    """A system that is one of Morae's voices, with some choice of its models."""

    voice: Voice

    def say(self, text: str) -> tuple[np.ndarray, int]:
        return self.voice.speak(text).samples, self.voice.sample_rate


@dataclass(frozen=True)
class Recorded:
    """A system that is known only by its clips."""

    files: Mapping[str, Path]

    def say(self, text: str) -> tuple[np.ndarray, int]:
        return read_audio(self.files[text])


System = Spoken | Recorded


def _is_voice(name: str) -> bool:
    return name in built_in_voices() or Path(name, MANIFEST).is_file()


def language_of_voices(voice: str | Path | None, names: Sequence[str]) -> str | None:
    """The language of `voice`, or else of the first of `names` that is a voice."""
    voice = voice or next(filter(_is_voice, names), None)
    return read_manifest(find_voice(voice)).language if voice else None


def kind_of(name: str, backends: Sequence[str]) -> Kind:
    """What a name means. A folder comes last, so `./tree` is needed for one called `tree`."""
    if name in backends or name.endswith(".onnx"):
        return "backend"
    if name in ENGINES:
        return "vocoder"
    if _is_voice(name):
        return "voice"
    if name and Path(name).is_dir():
        return "clips"
    remedy = suggestion(name, [*backends, *ENGINES, *built_in_voices()])
    raise MoraeError(f"no backend, vocoder, voice or folder is called '{name}'; {remedy}")
