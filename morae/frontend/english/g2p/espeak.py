"""eSpeak NG's letter-to-sound rules, for words that no dictionary has."""

import ctypes
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import espeakng_loader

from morae.errors import MoraeError

_SYNCHRONOUS, _DO_NOT_EXIT = 2, 0x8000
_UTF8, _IPA = 1, 2
_SEPARATOR = ord("_") << 8
_VOICE = Path("gmw", "en-US")
_ENGLISH_FILES = ("phontab", "phonindex", "phondata", "intonations", "en_dict", "lang" / _VOICE)
_LONGEST_PATH = 130
# The library keeps its state in globals.
_lock = threading.Lock()


@cache
def _library() -> ctypes.CDLL:
    library = ctypes.CDLL(espeakng_loader.get_library_path())
    library.espeak_TextToPhonemes.restype = ctypes.c_char_p
    with _reachable(Path(espeakng_loader.get_data_path())) as data:
        sample_rate = library.espeak_Initialize(_SYNCHRONOUS, 0, os.fsencode(data), _DO_NOT_EXIT)
        if sample_rate <= 0 or library.espeak_SetVoiceByName(os.fsencode(_VOICE)) != 0:
            raise MoraeError(f"eSpeak NG cannot read {data}; reinstall espeakng-loader")
    return library


@contextmanager
def _reachable(data: Path) -> Iterator[Path]:
    """The data folder, or a brief copy of its English part if the path is too long for eSpeak."""
    if len(os.fsencode(data)) <= _LONGEST_PATH:
        yield data
        return
    import shutil
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        for name in _ENGLISH_FILES:
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(data / name, Path(folder, name))
        yield Path(folder)


def transcribe(word: str) -> str:
    """The IPA of one short word, with `_` between its phonemes."""
    text = ctypes.c_char_p(word.encode())
    with _lock:
        ipa = _library().espeak_TextToPhonemes(ctypes.byref(text), _UTF8, _IPA | _SEPARATOR)
    return re.sub(r"\(.*?\)", "", (ipa or b"").decode())  # marks a change of language
