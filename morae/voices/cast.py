"""The voices that speak one text: the main one, and those that SSML's `<voice>` may choose."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.documents.settings import Speaker
from morae.utterance import Utterance
from morae.voices import folder as folders
from morae.voices.models import Models, Setup, on_worker

Members = tuple[tuple[str, str | Path], ...]
"""Each name that `<voice>` may give, with the built-in name or the folder that it stands for."""


class Cast:
    """Loads each voice when it first speaks. A name from a text is never taken for a path."""

    def __init__(self, main: Models, members: Mapping[str, str | Path] | None = None) -> None:
        self.main = main
        self.members: Members | None = None
        if members is not None:
            self.members = tuple((name, _located(voice)) for name, voice in members.items())
        self._loaded: dict[str, Models] = {}

    def speakers(self) -> list[Speaker]:
        """The main voice, then the others with each language's best first."""
        manifests = {self.main.manifest.name: self.main.manifest} | {
            name: folders.read_manifest(folders.find_voice(voice))
            for name, voice in self._others().items()
        }
        main, *others = (Speaker(name, m.language, m.pitch_hz) for name, m in manifests.items())
        return [main, *sorted(others, key=lambda each: each.name != folders.best_voice(each.lang))]

    def models_for(self, utterance: Utterance) -> Models:
        """The models that speak a sentence, set up as nearly like the main ones as they can be."""
        name = utterance.voice
        if name is None or name == self.main.manifest.name:
            return self.main.for_language(utterance.lang)
        if name not in self._loaded:
            if (voice := self._others().get(name)) is None:
                raise MoraeError(
                    f"the voice '{name}' is not in the cast; add it to Voice.load's cast"
                )
            setup = replace(self.main.setup, voice=voice)
            if setup.duration not in folders.read_manifest(folders.find_voice(voice)).durations:
                setup = replace(setup, duration=None, acoustic="lstm")
            self._loaded[name] = Models(setup)
        return self._loaded[name].for_language(utterance.lang)

    def _others(self) -> dict[str, str | Path]:
        members = self.members
        if members is None:
            members = tuple((name, name) for name in folders.built_in_voices())
        return {name: voice for name, voice in members if name != self.main.manifest.name}


def _located(voice: str | Path) -> str | Path:
    """A built-in voice goes by its name, since another machine keeps it elsewhere."""
    folder = folders.find_voice(voice).absolute()
    return folder.name if folder.parent == folders.BUILT_IN else folder


@lru_cache(maxsize=16)
def cast_on_worker(setup: Setup, fingerprint: str, members: Members | None) -> Cast:
    """The caller's cast in a worker process."""
    return Cast(on_worker(setup, fingerprint), None if members is None else dict(members))
