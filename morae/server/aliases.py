"""Which of the server's voices stands for a voice of OpenAI, Kokoro or Cartesia."""

import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass

from morae.frontend.registry import DEFAULT_LANGUAGE
from morae.server.languages import kokoro_language
from morae.voices.folder import Manifest

USUAL = "alloy"
# The men and the women, in the order in which they are spread over a cast from low to high.
_OPENAI = {
    True: ("onyx", "ash", "cedar", "echo", "verse", "ballad", "fable"),
    False: ("shimmer", "marin", "nova", "coral", "sage"),
}
# A blend such as af_bella(2)+af_sky goes by its first voice.
_KOKORO = re.compile(r"([a-z])([fm])_([a-z][a-z0-9]*)[\w+(). -]*")
_KOKORO_USUAL = "heart"
_CARTESIA = re.compile(r"[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}")


@dataclass(frozen=True)
class Alias:
    """What another synthesiser's name for a voice tells of it."""

    speaker: str = ""
    is_male: bool | None = None
    place: float | None = None
    """From 0 up to 1, where it falls among that gender's voices by pitch. None takes the best."""
    lang: str | None = None
    """None leaves the language to the text."""

    def among(self, cast: Mapping[str, Manifest]) -> str:
        """The fitting voice of those of one language, which are given with the best first."""
        best = next(iter(cast))
        for name, manifest in cast.items():
            if name == f"{manifest.language}-{self.speaker}":
                return name
        alike = [name for name in cast if cast[name].is_male == self.is_male] or [best]
        if self.place is None:
            return alike[0]
        return sorted(alike, key=lambda name: cast[name].pitch_hz)[int(self.place * len(alike))]


def alias_named(name: str) -> Alias | None:
    name = name.lower()
    if name == USUAL or _CARTESIA.fullmatch(name):
        return Alias()
    for is_male, names in _OPENAI.items():
        if name in names:
            return Alias(name, is_male, names.index(name) / len(names))
    if not (found := _KOKORO.fullmatch(name)):
        return None
    lang, speaker = kokoro_language(found[1]), found[3]
    return Alias(
        speaker,
        found[2] == "m",
        None if speaker == _KOKORO_USUAL else zlib.crc32(speaker.encode()) / 2**32,
        # Clients send an English name when their user has chosen none, whatever the text.
        None if lang == DEFAULT_LANGUAGE else lang,
    )
