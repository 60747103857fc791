"""Morae beside other offline synthesisers, on the same text, as whole processes.

    python benchmarks/speed.py DATA --piper-python PYTHON --piper-model en_US-ljspeech-medium.onnx

With `--sentences DIR` (en.txt, zh.txt, …) and `--scorers DIR` (intelligibility.py and
naturalness.py) it also scores their speech. Run it from an ordinary install, on an idle machine.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
import wave
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from engines import Engine, engines

GREETINGS = {
    "en": "Hello, world.",
    "zh": "你好，世界。",
    "ja": "こんにちは、世界。",
    "ar": "مرحبا بالعالم.",
}
COLD_RUNS = 7
WARM_TIMING = """
import statistics, sys, time
first, *others = open(sys.argv[1], encoding="utf-8").read().splitlines()[:21]
first_sound(first)
times = []
for line in others:
    started = time.perf_counter()
    first_sound(line)
    times.append(time.perf_counter() - started)
print(statistics.median(times))
"""
HEADER = (
    *("engine", "language", "kHz", "speech per CPU s", "per wall s", "cold (s)", "warm (ms)"),
    *("memory (MB)", "size (MB)", "misheard (%)", "naturalness"),
)


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    megabytes: float


def cost_of(command: Sequence[str]) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise subprocess.CalledProcessError(status, command)
    wall = time.perf_counter() - started
    return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def last_word(*command: object) -> str:
    return subprocess.check_output(list(map(str, command)), text=True).split()[-1]


def say(engine: Engine, text: str, wav: Path) -> Cost:
    wav.with_suffix(".txt").write_text(f"{text}\n", "utf-8")
    return cost_of(engine.speaking(wav.with_suffix(".txt"), wav))


def speed(engine: Engine, text: Path, runs: int) -> list[str]:
    wav = text.with_name("speech.wav")
    cold = [say(engine, GREETINGS[engine.lang], wav).wall for _ in range(COLD_RUNS)]
    long = min((cost_of(engine.speaking(text, wav)) for _ in range(runs)), key=lambda c: c.cpu)
    with wave.open(str(wav)) as file:
        rate = file.getframerate()
        seconds = file.getnframes() / rate
    warm = engine.warm and float(last_word(engine.python, "-c", engine.warm + WARM_TIMING, text))
    size = engine.megabytes()
    return [
        f"{rate / 1000:g}",
        f"{seconds / long.cpu:.0f}",
        f"{seconds / long.wall:.0f}",
        f"{statistics.median(cold):.2f}",
        f"{1000 * warm:.1f}" if warm else "",
        f"{long.megabytes:.0f}",
        f"{size:.0f}" if size else "",
    ]


def scores(engine: Engine, sentences: Path, scorers: Path) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        for number, line in enumerate(filter(None, sentences.read_text("utf-8").splitlines())):
            say(engine, line, Path(folder) / f"{number:04}.wav")
        python = sys.executable
        return [
            last_word(python, scorers / "intelligibility.py", engine.lang, sentences, folder),
            last_word(python, scorers / "naturalness.py", folder),
        ]


def print_row(cells: Sequence[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--languages", nargs="+", choices=GREETINGS, default=list(GREETINGS))
    parser.add_argument("--minutes", type=float, default=10, help="of speech")
    parser.add_argument("--runs", type=int, default=1, help="of the long text; the best counts")
    parser.add_argument("--piper-python", default=sys.executable, help="that has piper-tts")
    parser.add_argument("--piper-model", type=Path, default=Path("en_US-ljspeech-medium.onnx"))
    parser.add_argument("--sentences", type=Path)
    parser.add_argument("--scorers", type=Path)
    options = parser.parse_args()
    if bool(options.sentences) != bool(options.scorers):
        parser.error("give both --sentences and --scorers, or neither")

    with tempfile.TemporaryDirectory() as scratch:
        texts = {lang: Path(scratch) / f"{lang}.txt" for lang in options.languages}
        print("Morae's CPU milliseconds for each second of speech, once it is loaded:\n")
        print_row(["language", "text", "durations", "acoustic model", "vocoder", "× real time"])
        print_row(["---"] * 6)
        # In a process of its own, since a child's peak memory starts from its parent's.
        stages = [sys.executable, Path(__file__).with_name("stages.py"), options.data]
        for lang, text in texts.items():
            subprocess.check_call([*stages, lang, f"--minutes={options.minutes}", f"--text={text}"])
        print()
        print_row(HEADER)
        print_row(["---"] * len(HEADER))
        for engine in engines(options.piper_python, options.piper_model):
            if engine.lang not in texts:
                continue
            try:
                if not engine.is_installed():
                    raise OSError("it is not installed")
                cells = speed(engine, texts[engine.lang], options.runs)
            except (OSError, subprocess.CalledProcessError) as error:
                print(f"skipped {engine.name}: {error}", file=sys.stderr)
                continue
            if options.scorers:
                cells += scores(engine, options.sentences / f"{engine.lang}.txt", options.scorers)
            print_row([engine.name, engine.lang, *cells])


if __name__ == "__main__":
    main()
