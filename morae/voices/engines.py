"""Which of a voice's models speak: its duration backend, acoustic model and vocoder."""

from dataclasses import dataclass, replace
from pathlib import Path

from morae.duration.backend_file import SUFFIX, description_of
from morae.errors import MoraeError
from morae.support.runtime import check_device
from morae.support.settings import suggestion
from morae.vocoder.synthesis import ENGINES
from morae.voices import folder as folders
from morae.voices.folder import Manifest
from morae.voices.graphs import graph_names

ACOUSTICS = ("lstm", "hsmm")


@dataclass(frozen=True)
class Setup:
    """All that another process needs in order to load the same models."""

    voice: str | Path
    duration: str | Path | None = None
    """The name of one of the voice's backends, or the file of another."""
    acoustic: str = "lstm"
    vocoder: str | None = None
    device: str = "auto"

    def __post_init__(self) -> None:
        check_device(self.device)
        for kind, name, known in (
            ("acoustic model", self.acoustic, ACOUSTICS),
            ("vocoder", self.vocoder, ENGINES),
        ):
            if name not in (*known, None):
                raise MoraeError(f"unknown {kind} '{name}'; {suggestion(str(name), known)}")

    @property
    def backend_file(self) -> Path | None:
        """The file that `duration` names, if it is not one of the voice's own."""
        is_file = isinstance(self.duration, Path) or str(self.duration).lower().endswith(SUFFIX)
        return Path(self.duration).absolute() if self.duration and is_file else None

    def for_stand_in(self, voice: str | Path) -> "Setup":
        """The same choices for another voice, or its own defaults where it lacks what they name."""
        folder = folders.find_voice(voice)
        manifest = folders.read_manifest(folder)
        guest = self.backend_file
        fits = guest and description_of(guest).language == manifest.language
        duration = self.duration if fits or self.duration in manifest.durations else None
        able = _with_state_outputs(folder, manifest)
        acoustic = self.acoustic if (duration in able if duration else able) else "lstm"
        vocoder = None if self.vocoder == "learned" else self.vocoder
        return replace(self, voice=voice, duration=duration, acoustic=acoustic, vocoder=vocoder)

    def backend_of(self, folder: Path, manifest: Manifest) -> str:
        """The name of the duration backend that this setup means in a voice.

        With `backend_file` it is the one that shares that backend's lengths among states.
        """
        if self.backend_file and self.acoustic == "hsmm":
            raise MoraeError("acoustic 'hsmm' goes only with a voice's own backend; use 'lstm'")
        if self.backend_file:
            return manifest.default_duration
        able = _with_state_outputs(folder, manifest) if self.acoustic == "hsmm" else []
        backend = str(self.duration or next(iter(able), manifest.default_duration))
        if backend not in manifest.durations:
            raise MoraeError(
                f"voice '{manifest.name}' has no duration backend '{backend}'; "
                + suggestion(backend, manifest.durations)
            )
        if self.acoustic == "hsmm" and backend not in able:
            remedy = f"use the backend '{able[0]}'" if able else "train the voice with 'mdn-hsmm'"
            raise MoraeError(f"acoustic 'hsmm' does not go with '{backend}'; {remedy}")
        return backend

    def vocoder_of(self, manifest: Manifest) -> str:
        """The name of the vocoder that this setup means in a voice."""
        if self.vocoder == "learned" and not manifest.learned_vocoder:
            raise MoraeError(
                f"voice '{manifest.name}' has no learned vocoder; use the vocoder 'batched', "
                "or give it one with 'tts train --add vocoder'"
            )
        return self.vocoder or ("learned" if manifest.learned_vocoder else "batched")


def portable(voice: str | Path) -> str | Path:
    """A voice's absolute path, or a built-in one's name, since other machines keep it elsewhere."""
    folder = folders.find_voice(voice).absolute()
    return folder.name if folder.parent == folders.BUILT_IN else folder


def _with_state_outputs(folder: Path, manifest: Manifest) -> list[str]:
    names = graph_names(folder, manifest)
    return [each for each in manifest.durations if folders.state_output_graph(each) in names]
