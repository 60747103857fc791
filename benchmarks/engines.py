"""How the benchmarks of speed and quality run each synthesiser."""

import argparse
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# Piper, Kokoro and hibari run on ONNX Runtime too, which would report to its makers.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")

# Each loads its engine, and defines `first_sound(text)` and `save(text, path)`.
_MORAE = """
import morae
voice = morae.Voice.load({voice!r}, vocoder={vocoder!r})
def first_sound(text): return next(voice.stream(text, quick_start=True))
def save(text, path): voice.speak(text).save(path)
"""
_PIPER = """
import piper, wave
voice = piper.PiperVoice.load({model!r})
def first_sound(text): return next(iter(voice.synthesize(text)))
def save(text, path):
    with wave.open(path, "wb") as file: voice.synthesize_wav(text, file)
"""
_HIBARI = """
import hibari
voice = hibari.Hibari()
def first_sound(text): return next(iter(voice.stream(text)))
def save(text, path): voice.save(text, path)
"""
_WRITE_WAV = """
import wave
def write(path, rate, pieces):
    with wave.open(path, "wb") as file:
        file.setparams((1, 2, rate, 0, "NONE", ""))
        for piece in pieces: file.writeframes(piece.clip(-32768, 32767).astype("<i2").tobytes())
"""
_KOKORO = """
import kokoro_onnx
voice = kokoro_onnx.Kokoro({model!r}, {voices!r})
def first_sound(text): return voice.create(text, "af_sarah")[0]
def save(text, path): write(path, 24000, (32767 * first_sound(line) for line in text.splitlines()))
"""
_OPEN_JTALK = """
import pyopenjtalk
def first_sound(text): return pyopenjtalk.tts(text.partition("。")[0])
def save(text, path): write(path, 48000, (pyopenjtalk.tts(line)[0] for line in text.splitlines()))
"""
_SAVE_FILE = """
import sys
save(open(sys.argv[1], encoding="utf-8").read(), sys.argv[2])
"""
_INSTALLED_BYTES = """
import importlib.metadata as metadata, sys
from packaging.requirements import Requirement
todo, files, seen = [sys.argv[1]], set(), set()
for name in todo:
    if (package := metadata.distribution(name)).name not in seen:
        seen.add(package.name)
        files |= {file.locate() for file in package.files}
        needs = map(Requirement, package.requires or ())
        todo += [n.name for n in needs if not n.marker or n.marker.evaluate({"extra": ""})]
print(sum(file.stat().st_size for file in files if file.exists()))
"""


@dataclass(frozen=True)
class Engine:
    name: str
    lang: str
    command: tuple[str, ...]
    """Speaks the file TEXT into the file WAV."""
    python: str | None = None
    warm: str | None = None
    """Python code that loads it."""
    packages: tuple[str, ...] = ()
    """A Python distribution, or else Debian's packages."""
    model: Path | None = None
    most_lines: int | None = None
    """A slow engine is timed on only so many lines."""

    @property
    def is_morae(self) -> bool:
        return self.packages == ("morae",)

    def speaking(self, text: Path, wav: Path) -> list[str]:
        return [{"TEXT": str(text), "WAV": str(wav)}.get(part, part) for part in self.command]

    def is_installed(self) -> bool:
        return bool(shutil.which(self.command[0])) and (not self.model or self.model.exists())

    def megabytes(self) -> float | None:
        """On disk. A Python package counts with all that it requires."""
        if self.python:
            query, unit = [self.python, "-c", _INSTALLED_BYTES], 1
        else:
            query, unit = ["dpkg-query", "-Wf", "${Installed-Size} "], 1024
        try:
            sizes = subprocess.check_output([*query, *self.packages]).split()
        except (OSError, subprocess.CalledProcessError):
            return None
        return (
            unit * sum(map(int, sizes)) + (self.model.stat().st_size if self.model else 0)
        ) / 1e6


def morae_engine(voice: str, vocoder: str | None = None) -> Engine:
    flags = ("--voice", voice, *(("--vocoder", vocoder) if vocoder else ()))
    return Engine(
        f"Morae {voice}" + (f", {vocoder}" if vocoder else ""),
        voice.rpartition("-")[0] or voice,
        (sys.executable, "-m", "morae", "speak", "-f", "TEXT", "-o", "WAV", *flags),
        sys.executable,
        _MORAE.format(voice=voice, vocoder=vocoder),
        ("morae",),
    )


def _library(name: str, lang: str, python: str, code: str, package: str, **more: Any) -> Engine:
    """An engine that is run through its Python API."""
    command = (python, "-c", code + _SAVE_FILE, "TEXT", "WAV")
    return Engine(name, lang, command, python, code, (package,), **more)


def engines(python: str, models: Path) -> list[Engine]:
    """`python` has the other engines' packages, and the folder `models` their models."""
    files = ("-f", "TEXT", "-o", "WAV")
    piper, kokoro = models / "en_US-ljspeech-medium.onnx", models / "kokoro-v1.0.onnx"
    kokoro_code = _KOKORO.format(model=str(kokoro), voices=str(models / "voices-v1.0.bin"))
    return [
        morae_engine("en-sarah"),
        morae_engine("en-sarah", "batched"),
        morae_engine("en-michael"),
        _library("hibari-tts", "en", python, _HIBARI, "hibari-tts"),
        Engine(
            "Piper",
            "en",
            (python, "-m", "piper", "-m", str(piper), "-i", "TEXT", "-f", "WAV"),
            python,
            _PIPER.format(model=str(piper)),
            ("piper-tts",),
            piper,
            most_lines=12,
        ),
        _library(
            "Kokoro",
            "en",
            python,
            _WRITE_WAV + kokoro_code,
            "kokoro-onnx",
            model=kokoro,
            most_lines=2,
        ),
        Engine("Flite", "en", ("flite", "-voice", "slt", *files), packages=("flite", "libflite1")),
        Engine(
            "Festival, HTS slt",
            "en",
            ("text2wave", "-eval", "(voice_cmu_us_slt_arctic_hts)", "-o", "WAV", "TEXT"),
            packages=("festival", "festvox-us-slt-hts", "festlex-cmu", "festlex-poslex"),
            most_lines=20,
        ),
        Engine(
            "eSpeak NG",
            "en",
            ("espeak-ng", "-v", "en-us", "-f", "TEXT", "-w", "WAV"),
            packages=("espeak-ng", "libespeak-ng1", "espeak-ng-data"),
        ),
        morae_engine("ja"),
        _library(
            "Open JTalk", "ja", python, _WRITE_WAV + _OPEN_JTALK, "pyopenjtalk-plus", most_lines=12
        ),
        morae_engine("zh"),
        morae_engine("ar"),
    ]


def add_engine_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--engines", nargs="+", help="the starts of their names; by default all")
    parser.add_argument("--peer-python", default=sys.executable, help="has the other engines")
    parser.add_argument("--peer-models", type=Path, default=Path(), help="Piper's and Kokoro's")


def chosen_engines(options: argparse.Namespace) -> list[Engine]:
    """Those that the options ask for, less any that is not installed."""
    chosen = []
    for engine in engines(options.peer_python, options.peer_models):
        if not engine.name.startswith(tuple(options.engines or [""])):
            continue
        if engine.is_installed():
            chosen.append(engine)
        else:
            print(f"skipped {engine.name}: it is not installed", file=sys.stderr)
    return chosen
