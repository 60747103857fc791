"""How the speed benchmark runs each synthesiser."""

import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

# Each defines `first_sound(text)`, for timing a loaded engine.
_MORAE = """
import morae
voice = morae.Voice.load({lang!r})
def first_sound(text): return next(voice.stream(text))
"""
_PIPER = """
import piper
voice = piper.PiperVoice.load({model!r})
def first_sound(text): return next(iter(voice.synthesize(text)))
"""
_OPEN_JTALK = """
import pyopenjtalk
def first_sound(text): return pyopenjtalk.tts(text.partition("。")[0])
"""
_OPEN_JTALK_FILE = """
import sys, wave, pyopenjtalk
with wave.open(sys.argv[2], "wb") as file:
    file.setparams((1, 2, 48000, 0, "NONE", ""))
    for line in open(sys.argv[1], encoding="utf-8"):
        file.writeframes(pyopenjtalk.tts(line)[0].clip(-32768, 32767).astype("<i2").tobytes())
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
    packages: tuple[str, ...] = ()
    """A Python distribution, or else Debian's packages."""
    model: Path | None = None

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


def engines(piper_python: str, piper_model: Path) -> list[Engine]:
    python = sys.executable
    files = ("-f", "TEXT", "-o", "WAV")
    ours = {
        lang: Engine(
            "Morae",
            lang,
            (python, "-m", "morae", "speak", *files),
            python,
            _MORAE.format(lang=lang),
            ("morae",),
        )
        for lang in ("en", "ja", "zh", "ar")
    }
    return [
        ours["en"],
        Engine(
            "Piper",
            "en",
            (piper_python, "-m", "piper", "-m", str(piper_model), "-i", "TEXT", "-f", "WAV"),
            piper_python,
            _PIPER.format(model=str(piper_model)),
            ("piper-tts",),
            piper_model,
        ),
        Engine("Flite", "en", ("flite", "-voice", "slt", *files), packages=("flite", "libflite1")),
        Engine(
            "Festival HTS",
            "en",
            ("text2wave", "-eval", "(voice_cmu_us_slt_arctic_hts)", "-o", "WAV", "TEXT"),
            packages=("festival", "festvox-us-slt-hts", "festlex-cmu", "festlex-poslex"),
        ),
        Engine(
            "eSpeak NG",
            "en",
            ("espeak-ng", "-v", "en-us", "-f", "TEXT", "-w", "WAV"),
            packages=("espeak-ng", "libespeak-ng1", "espeak-ng-data"),
        ),
        ours["ja"],
        Engine(
            "Open JTalk",
            "ja",
            (python, "-c", _OPEN_JTALK_FILE, "TEXT", "WAV"),
            python,
            _OPEN_JTALK,
            ("pyopenjtalk-plus",),
        ),
        ours["zh"],
        ours["ar"],
    ]
