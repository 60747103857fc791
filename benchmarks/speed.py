"""Morae beside other offline synthesisers, on the same text, as whole processes.

    python benchmarks/speed.py DATA --peer-python PYTHON --peer-models FOLDER

Run it from an ordinary install, on an idle machine. `quality.py` scores the same engines.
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

from engines import Engine, add_engine_options, chosen_engines

GREETINGS = {
    "en": "Hello, world.",
    "zh": "你好，世界。",
    "ja": "こんにちは、世界。",
    "ar": "مرحبا بالعالم.",
}
LONG_SENTENCE = (
    "When the last ferry had left the harbour and the lamps along the quay had been lit one by "
    "one, the keeper of the lighthouse climbed the stairs, wound the clock, and sat down to write."
)
COLD_RUNS = 3
WARM_TIMING = """
import statistics, sys, time
first_sound(sys.argv[1])
times = []
for line in sys.argv[2:]:
    started = time.perf_counter()
    first_sound(line)
    times.append(time.perf_counter() - started)
print(1000 * statistics.median(times))
"""
HEADER = (
    *("engine", "kHz", "speed, CPU", "speed, wall", "cold (s)", "warm (ms)", "warm, long (ms)"),
    *("memory (MB)", "size (MB)"),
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


def say(engine: Engine, lines: Sequence[str], wav: Path) -> Cost:
    wav.with_suffix(".txt").write_text("".join(f"{line}\n" for line in lines), "utf-8")
    return cost_of(engine.speaking(wav.with_suffix(".txt"), wav))


def first_sound(engine: Engine, lines: Sequence[str]) -> str:
    """The median milliseconds from a line to its first sound, once the engine is loaded."""
    if not (engine.python and engine.warm and lines):
        return ""
    command = [engine.python, "-c", engine.warm + WARM_TIMING, GREETINGS[engine.lang], *lines]
    return f"{float(subprocess.check_output(command, text=True).split()[-1]):.0f}"


def speed(engine: Engine, lines: Sequence[str], runs: int, wav: Path) -> list[str]:
    lines = lines[: engine.most_lines]
    cold = [say(engine, [GREETINGS[engine.lang]], wav).wall for _ in range(COLD_RUNS)]
    runs = 1 if engine.most_lines else runs
    long = min((say(engine, lines, wav) for _ in range(runs)), key=lambda cost: cost.cpu)
    with wave.open(str(wav)) as file:
        rate = file.getframerate()
        seconds = file.getnframes() / rate
    size = engine.megabytes()
    # Each begins with another word, so that nothing can be remembered from the last.
    openings = ("When", "After", "Once")[: runs if engine.lang == "en" else 0]
    return [
        f"{rate / 1000:g}",
        f"{seconds / long.cpu:.3g}",
        f"{seconds / long.wall:.3g}",
        f"{statistics.median(cold):.2f}",
        first_sound(engine, lines[: min(20, len(lines) // 2)]),
        first_sound(engine, [LONG_SENTENCE.replace("When", word) for word in openings]),
        f"{long.megabytes:.0f}",
        f"{size:.0f}" if size else "",
    ]


def print_row(cells: Sequence[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--minutes", type=float, default=10, help="of speech")
    parser.add_argument("--runs", type=int, default=1, help="of the long text; the best counts")
    add_engine_options(parser)
    options = parser.parse_args()
    engines = chosen_engines(options)

    with tempfile.TemporaryDirectory() as scratch:
        texts = {engine.lang: Path(scratch) / f"{engine.lang}.txt" for engine in engines}
        print("Morae's CPU milliseconds for each second of speech, once it is loaded:\n")
        print_row(["voice", "text", "durations", "acoustic model", "vocoder", "× real time"])
        print_row(["---"] * 6)
        # In a process of its own, since a child's peak memory starts from its parent's.
        stages = [sys.executable, Path(__file__).with_name("stages.py"), options.data]
        for lang, text in texts.items():
            subprocess.check_call([*stages, lang, f"--minutes={options.minutes}", f"--text={text}"])
        print()
        print_row(HEADER)
        print_row(["---"] * len(HEADER))
        for engine in engines:
            lines, wav = texts[engine.lang].read_text("utf-8").splitlines(), Path(scratch, "x.wav")
            try:
                print_row([engine.name, *speed(engine, lines, options.runs, wav)])
            except subprocess.CalledProcessError as error:
                print(f"skipped {engine.name}: it ended with {error.returncode}", file=sys.stderr)


if __name__ == "__main__":
    main()
