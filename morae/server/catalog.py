"""The voices that a server was given, which are the only ones that a request can name."""

from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from morae.errors import MoraeError
from morae.frontend import registry
from morae.frontend.lexicon import Lexicon
from morae.frontend.registry import DEFAULT_LANGUAGE, closest_language, lacks_extra, language_code
from morae.server.aliases import Alias, alias_named
from morae.server.errors import RequestError
from morae.server.languages import facts_of
from morae.support.settings import suggestion
from morae.voices.folder import (
    BUILT_IN,
    Manifest,
    best_voice,
    built_in_voices,
    find_voice,
    installed_voices,
    read_manifest,
)
from morae.voices.voice import Voice

_VARIANTS_KEPT = 16


class Catalog:
    """Voices by name. The first of each language is that language's default.

    `voices` are built-in names or folders, and a folder's own name becomes the voice's. With none,
    it holds every built-in voice that can speak. Each is loaded when it is first needed.
    """

    def __init__(self, voices: Sequence[str] = (), lexicon: Path | None = None) -> None:
        self._folders: dict[str, Path] = {}
        for voice in voices or _built_in_best_first():
            folder = find_voice(voice).absolute()
            if self._folders.setdefault(folder.name, folder) != folder:
                raise MoraeError(f"two voices are called '{folder.name}'; rename one's folder")
        self.manifests = {name: read_manifest(folder) for name, folder in self._folders.items()}
        self._defaults: dict[str, str] = {}
        for name, manifest in self.manifests.items():
            self._defaults.setdefault(manifest.language, name)
        usual = [name for lang, name in self._defaults.items() if lang in registry.BUILT_IN]
        self.expected = list(self.manifests) if voices else usual
        """The voices to load before any request. All the built-in ones would take 400 MB more."""
        self._lexicon = Lexicon.load(lexicon) if lexicon else None
        self._usual = cache(self._load)
        self._variant = lru_cache(_VARIANTS_KEPT)(self._load)

    @property
    def first(self) -> str:
        """The voice that speaks when nothing says which should."""
        return next(iter(self.manifests))

    def default_for(self, lang: str | None) -> str | None:
        """The default voice of a language such as `en` or `en-US`, if any voice speaks it."""
        return self._defaults.get(closest_language(lang, self._defaults) or "") if lang else None

    def choose(self, name: str | None, lang: str | None) -> str | None:
        """The voice that a request's `voice` and `lang` ask for, or None if it gave neither."""
        if name is not None and name not in self.manifests:
            _require_extra(name, "voice")
            message = f"this server has no voice '{name}'; {suggestion(name, self.manifests)}"
            raise RequestError(message, "voice_not_found", param="voice")
        if lang is None:
            return name
        if (default := self.default_for(lang)) is None:
            _require_extra(best_voice(lang), "lang")
            remedy = suggestion(lang, self._defaults)
            raise RequestError(f"no voice here speaks '{lang}'; {remedy}", param="lang")
        if name and (spoken := self.manifests[name].language) != self.manifests[default].language:
            message = f"the voice '{name}' speaks {spoken}, not {lang}; give only one of the two"
            raise RequestError(message, param="lang")
        return name or default

    def choose_or_alias(self, name: str, lang: str) -> tuple[str | None, Alias | None]:
        """As `choose`, but `name` may be another synthesiser's, and a voice outweighs `lang`."""
        if name in self.manifests:
            return name, None
        alias = alias_named(name) if name else Alias()
        if alias is None:
            return self.choose(name, None), None
        return self.choose(None, lang or alias.lang), alias

    def cast_of(self, name: str) -> dict[str, Manifest]:
        """The voices of a voice's language, with the default first.

        One that is superseded is left out, unless no other is of its gender.
        """
        lang = self.manifests[name].language
        cast = {each: m for each, m in self.manifests.items() if m.language == lang}
        old = {each for each in list(cast)[1:] if _is_superseded(self._folders[each])}
        genders = {m.is_male for each, m in cast.items() if each not in old}
        return {each: m for each, m in cast.items() if each not in old or m.is_male not in genders}

    def load(self, name: str, **engines: str) -> Voice:
        """A voice, with any of `Voice.load`'s `duration`, `acoustic` and `vocoder`."""
        return self._variant(name, **engines) if engines else self._usual(name)

    def _load(self, name: str, **engines: Any) -> Voice:
        return Voice.load(self._folders[name], lexicon=self._lexicon, cast=self._folders, **engines)

    def sample(self, name: str) -> str:
        """A text for the voice to say, to warm it up or to show it off."""
        return facts_of(self.manifests[name].language).sample


def _built_in_best_first() -> list[str]:
    spoken = {name: each.language for name, each in installed_voices().items()}
    names = [name for name, lang in spoken.items() if not lacks_extra(lang)]
    best = set(map(best_voice, spoken.values()))
    leading = best_voice(DEFAULT_LANGUAGE)
    return sorted(names, key=lambda n: (n != leading, n not in best, _is_superseded(BUILT_IN / n)))


def _require_extra(voice: str | None, param: str) -> None:
    """Say what to install, if that is why a built-in voice is not there."""
    if voice in built_in_voices():
        try:
            language_code(read_manifest(find_voice(str(voice))).language)
        except MoraeError as error:
            raise RequestError(f"on this server, {error}", param=param) from None


@cache
def _is_superseded(folder: Path) -> bool:
    """Whether it is named after its language, but a better one has become the default."""
    name = folder.name
    return folder.parent == BUILT_IN and "-" not in name and best_voice(name) != name
