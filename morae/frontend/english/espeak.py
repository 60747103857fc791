"""eSpeak NG's letter-to-sound rules, for words that no dictionary has."""

import ctypes
import os
import re
import threading
from functools import cache

import espeakng_loader

from morae.errors import MoraeError

_SYNCHRONOUS, _DO_NOT_EXIT = 2, 0x8000
_UTF8, _IPA = 1, 2
_SEPARATOR = ord("_") << 8
# The library keeps its state in globals.
_lock = threading.Lock()


@cache
def _library() -> ctypes.CDLL:
    library = ctypes.CDLL(espeakng_loader.get_library_path())
    data = espeakng_loader.get_data_path()
    library.espeak_TextToPhonemes.restype = ctypes.c_char_p
    sample_rate = library.espeak_Initialize(_SYNCHRONOUS, 0, os.fsencode(data), _DO_NOT_EXIT)
    if sample_rate <= 0 or library.espeak_SetVoiceByName(b"en-us") != 0:
        raise MoraeError(f"eSpeak NG cannot read {data}; reinstall espeakng-loader")
    return library


def transcribe(word: str) -> str:
    """The IPA of one short word, with `_` between its phonemes."""
    text = ctypes.c_char_p(word.encode())
    with _lock:
        ipa = _library().espeak_TextToPhonemes(ctypes.byref(text), _UTF8, _IPA | _SEPARATOR)
    return re.sub(r"\(.*?\)", "", (ipa or b"").decode())  # marks a change of language
