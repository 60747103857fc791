"""The voices that speak one text: the main one, those that it names, and stand-ins."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.documents.settings import Speaker
from morae.utterance import Utterance
from morae.voices import folder as folders
from morae.voices.choice import stand_in
from morae.voices.engines import Setup, portable
from morae.voices.folder import Manifest, installed_voices
from morae.voices.models import Models

Members = tuple[tuple[str, str | Path], ...]
"""Each name that `<voice>` may give, with the built-in name or the folder that it stands for."""


class Cast:
    """Loads each voice when it first speaks. A name from a text is never taken for a path.

    It is pickled as the names of its voices, which a worker loads once.
    """

    def __init__(self, setup: Setup, members: Mapping[str, str | Path] | None = None) -> None:
        self.setup = replace(
            setup, voice=portable(setup.voice), duration=setup.backend_file or setup.duration
        )
        self.members: Members | None = None
        if members is not None:
            self.members = tuple((name, portable(voice)) for name, voice in members.items())
        self._loaded: dict[str | Path, Models] = {}
        self._stand_ins: dict[tuple[str, bool, float], str | Path] = {}

    @cached_property
    def main(self) -> Models:
        return Models(self.setup)

    @cached_property
    def speakers(self) -> list[Speaker]:
        """The main voice, then the others with each language's best first."""
        manifests = {self.main.manifest.name: self.main.manifest} | {
            name: folders.read_manifest(folders.find_voice(voice))
            for name, voice in self._others().items()
        }
        main, *others = (
            Speaker(name, m.language, m.pitch_hz, m.is_male) for name, m in manifests.items()
        )
        return [main, *sorted(others, key=lambda each: each.name != folders.best_voice(each.lang))]

    @property
    def fingerprint(self) -> str:
        """Differs whenever the same sentences might sound different."""
        own = {name: self._models_of(voice) for name, voice in self.members or ()}
        return str([(name, m.networks.fingerprint) for name, m in [("", self.main), *own.items()]])

    def models_for(self, utterance: Utterance) -> Models:
        """Those of the voice that a sentence names, or of its stand-in for another language."""
        models = self.main
        if (name := utterance.voice) is not None and name != models.manifest.name:
            if (
                not (voice := dict(self.members or ()).get(name))
                and name not in folders.built_in_voices()
            ):
                raise MoraeError(
                    f"the voice '{name}' is not in the cast; add it to Voice.load's cast"
                )
            models = self._models_of(voice or name)
        if utterance.lang == models.manifest.language:
            return models
        return self._models_of(self._stand_in(utterance.lang, models.manifest))

    def _stand_in(self, lang: str, speaker: Manifest) -> str | Path:
        """A voice of the cast if any speaks the language, and otherwise a built-in one."""
        if (key := (lang, speaker.is_male, speaker.pitch_hz)) not in self._stand_ins:
            voices = [self.setup.voice, *self._others().values()]
            cast = {voice: folders.read_manifest(folders.find_voice(voice)) for voice in voices}
            in_cast = any(each.language == lang for each in cast.values())
            among: dict[str | Path, Manifest] = (
                cast if in_cast else dict(installed_voices().items())
            )
            self._stand_ins[key] = stand_in(speaker, lang, among)
        return self._stand_ins[key]

    def _models_of(self, voice: str | Path) -> Models:
        if voice == self.setup.voice:
            return self.main
        if voice not in self._loaded:
            self._loaded[voice] = Models(self.setup.for_stand_in(voice))
        return self._loaded[voice]

    def _others(self) -> dict[str, str | Path]:
        members = self.members
        if members is None:
            members = tuple((name, name) for name in folders.built_in_voices())
        return {name: voice for name, voice in members if name != self.main.manifest.name}

    def __reduce__(self) -> tuple[object, ...]:
        return _on_worker, (self.setup, self.members, self.main.networks.fingerprint)


class _WorkersCast(Cast):
    """It touches no file until it speaks, since an error in unpickling would end the worker."""

    def __init__(self, setup: Setup, members: Members | None, fingerprint: str) -> None:
        self.setup, self.members, self._fingerprint = setup, members, fingerprint
        self._loaded, self._stand_ins = {}, {}

    @cached_property
    def main(self) -> Models:
        try:
            models = Models(self.setup)
        except MoraeError as error:
            raise MoraeError(
                f"on a worker, {error} (every worker needs the voice at the same path)"
            ) from error
        if models.networks.fingerprint != self._fingerprint:
            raise MoraeError(
                f"a worker has another version of Morae or of the voice '{self.setup.voice}'; "
                "install the same on every machine"
            )
        return models

    def __reduce__(self) -> tuple[object, ...]:
        return _on_worker, (self.setup, self.members, self._fingerprint)


@lru_cache(maxsize=16)
def _on_worker(setup: Setup, members: Members | None, fingerprint: str) -> Cast:
    return _WorkersCast(setup, members, fingerprint)
