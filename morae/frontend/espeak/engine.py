"""eSpeak NG, loaded through phonemizer from the library and data that `espeakng-loader` ships."""

import threading
from functools import cache
from typing import Any

from morae.errors import MoraeError
from morae.support.packages import naming_missing_packages

# The library keeps its state in globals. Phonemizer gives each voice a copy of its own.
_lock = threading.Lock()


def transcribe(text: str, voice: str) -> str:
    """The IPA of a text, by the eSpeak NG voice with that language code, such as `en-us`.

    `_` stands between phonemes and a space between words. `ˈ` or `ˌ` comes before a stressed
    vowel, and a flag such as `(en)` marks a switch to another language's rules.
    """
    with _lock:
        return _wrapper(voice).text_to_phonemes(text)


@cache
def _wrapper(voice: str) -> Any:
    with naming_missing_packages():
        import espeakng_loader
        from phonemizer.backend.espeak.wrapper import EspeakWrapper

    # A subclass, so that a program that uses phonemizer itself keeps its own library.
    class Bundled(EspeakWrapper):
        pass

    Bundled.set_library(espeakng_loader.get_library_path())
    Bundled.set_data_path(espeakng_loader.get_data_path())
    try:
        wrapper = Bundled()
        wrapper.set_voice(voice)
    except (RuntimeError, OSError) as error:
        raise MoraeError(
            f"eSpeak NG cannot load '{voice}' ({error}); reinstall espeakng-loader"
        ) from error
    return wrapper
