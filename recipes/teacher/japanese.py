"""Morae's own reading of a Japanese sentence, in the symbols that Kokoro was trained on.

Kokoro ignores pitch accent. So the HTS voice Mei says the sentence too, and its melody is moved to
Kokoro's timing and register.

Needs: pyopenjtalk-plus
"""

import tempfile
from functools import cache, partial
from pathlib import Path

import numpy as np
import pyopenjtalk
import soundfile
from kokoro import LOWEST_VOICED_HZ, Tune

import morae
from morae.utterance import Boundary, Utterance
from morae.vocoder.pitch import track_pitch
from morae.voices.aligning import find_sentences

_SYMBOLS = {
    **{"I": "i", "u": "ɯ", "U": "ɯ", "cl": "ʔ", "g": "ɡ", "z": "ʣ", "sh": "ɕ", "j": "ʥ", "ch": "ʨ"},
    **{"ts": "ʦ", "f": "ɸ", "r": "ɾ", "y": "j", "w": "β", "ny": "ɲ", "hy": "ç", "ry": "ɾʲ"},
    **{"ky": "kʲ", "gy": "ɡʲ", "by": "bʲ", "py": "pʲ", "my": "mʲ", "ty": "tʲ", "dy": "dʲ"},
}
_MORAIC_NASALS = {"m": "mpb", "ŋ": "kɡ", "ɲ": "ɲʨʥ", "n": "ntdɾʣʦ"}  # by the sound that follows
_MEI_PITCH_RANGE = (150.0, 650.0)


def prompt(text: str, utterance: Utterance) -> tuple[str, Tune] | None:
    """Nothing if Mei reads the sentence otherwise than Morae does."""
    bases = [phone.base for word in utterance.words for phone in word.phones]
    theirs = pyopenjtalk.g2p(text).replace("pau", "").lower().split()
    if theirs != [base.lower() for base in bases] or not (melody := _melody(text, utterance)):
        return None
    sounds = iter(_sounds(bases))
    symbols, spans = "", []
    for word in utterance.words:
        for _ in word.phones:
            spans.append((len(symbols), len(symbols := symbols + next(sounds))))
        symbols += {Boundary.PAUSE: ", ", Boundary.JOINED: ""}.get(word.boundary, " ")
    return symbols.rstrip(", ") + ".", partial(_take_melody, np.array(spans), *melody)


def _sounds(bases: list[str]) -> list[str]:
    sounds = []
    for before, base, after in zip(["", *bases], bases, [*bases[1:], "."], strict=False):
        if base in "aiueo" and base == before:
            sounds.append("ː")
        elif base in "uU" and before in ("s", "ts", "z"):
            sounds.append("ɨ")
        elif base == "N":
            following = _SYMBOLS.get(after, after)[0]
            sounds.append(next((n for n, s in _MORAIC_NASALS.items() if following in s), "ɴ"))
        else:
            sounds.append(_SYMBOLS.get(base + "y" * (after in "iI"), _SYMBOLS.get(base, base)))
    return sounds


def _melody(text: str, utterance: Utterance) -> tuple[np.ndarray, np.ndarray] | None:
    """The frames at which each of Mei's phones starts and ends, and her pitch in every frame."""
    samples, rate = pyopenjtalk.tts(text)
    samples = 0.5 * samples / np.abs(samples).max()
    with tempfile.TemporaryDirectory() as folder:
        soundfile.write(path := Path(folder, "mei.wav"), samples, rate)
        found = find_sentences(_aligning_voice(), [utterance], [path])
    if len(found) != 1 or len(found[0].timing.utterance.words) != len(utterance.words):
        return None
    timing, lengths = found[0].timing, found[0].timing.states.sum(axis=1)
    ends = found[0].start + np.cumsum(lengths)
    spoken = [word >= 0 for _, word in timing.utterance.segments()]
    return np.c_[ends - lengths, ends][spoken], track_pitch(samples, rate, _MEI_PITCH_RANGE)


def _take_melody(
    tokens: np.ndarray, frames: np.ndarray, mei: np.ndarray, hertz: np.ndarray, starts: np.ndarray
) -> None:
    voiced, sung = np.flatnonzero(hertz > LOWEST_VOICED_HZ), np.flatnonzero(mei)
    places = np.interp(voiced, starts[tokens].ravel(), frames.ravel())
    melody = np.exp(np.interp(places, sung, np.log(mei[sung])))
    hertz[voiced] = melody / np.median(melody) * np.median(hertz[voiced])


@cache
def _aligning_voice() -> morae.Voice:
    return morae.Voice.load(lang="ja")
