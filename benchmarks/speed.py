"""Morae beside other offline synthesisers, timed in turns on the same text.

    python benchmarks/speed.py --peer-python PYTHON --peer-models FOLDER [--write]

Run it on an idle machine. `quality.py` scores the same engines.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
import wave
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from engines import Engine, add_engine_options, chosen_engines

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs/performance.md"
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
WARM_LINES = 5
WARM_TIMING = """
import sys, time
times = []
for line in sys.argv[1:]:
    started = time.perf_counter()
    first_sound(line)
    times.append(1000 * (time.perf_counter() - started))
print(*times[1:])
"""
HEADER = ("kHz", "speed, CPU", "Morae's lead", "speed, wall", "cold", "warm", "long")
SIZES = ("peak memory", "installed")


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    megabytes: float


@dataclass(frozen=True)
class Turn:
    """What one engine did in one round."""

    sample_rate: int
    cpu_speed: float
    wall_speed: float
    cold_seconds: float
    warm_ms: float | None
    long_ms: float | None
    megabytes: float


def sentences_in(lang: str) -> list[str]:
    """Those of the listening tests. Arabic loses its vowels, as it is usually written."""
    # Not through Morae, since a child's peak memory starts from its parent's.
    text = (ROOT / f"morae/listening/sentences/{lang}.txt").read_text("utf-8")
    return re.sub("[\u064b-\u0652]", "", text).splitlines()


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


def first_sounds(engine: Engine, lines: Sequence[str]) -> tuple[float | None, float | None]:
    """Milliseconds to the first sound once the engine is loaded: the median, and a long line's."""
    if not (engine.python and engine.warm):
        return None, None
    long = [LONG_SENTENCE] * (engine.lang == "en")
    command = [engine.python, "-c", engine.warm + WARM_TIMING, GREETINGS[engine.lang]]
    printed = subprocess.check_output([*command, *lines, *long], text=True)
    times = [float(each) for each in printed.splitlines()[-1].split()]
    return median(times[: len(lines)]), times[-1] if long else None


def take_turn(engine: Engine, wav: Path) -> Turn:
    """Start-up is taken off the long text's cost, so that a shorter text gives the same speed."""

    def run(lines: Sequence[str]) -> tuple[Cost, float, int]:
        cost = say(engine, lines, wav)
        with wave.open(str(wav)) as file:
            return cost, file.getnframes() / file.getframerate(), file.getframerate()

    greeting, lines = GREETINGS[engine.lang], sentences_in(engine.lang)[: engine.most_lines]
    (cold, little, _), (whole, much, rate) = run([greeting]), run([greeting, *lines])
    speeds = (much - little) / (whole.cpu - cold.cpu), (much - little) / (whole.wall - cold.wall)
    warm = first_sounds(engine, lines[: min(WARM_LINES, len(lines) // 2)])
    return Turn(rate, *speeds, cold.wall, *warm, whole.megabytes)


def cells_of(engine: Engine, turns: Sequence[Turn], ours: Sequence[Turn]) -> list[str]:
    """Medians, to three figures. `ours` are the rounds of the language's first Morae voice."""

    def middle(field: str, form: str) -> str:
        values = [getattr(turn, field) for turn in turns]
        return "–" if None in values else form.format(float(f"{median(values):.3g}"))

    name, lead, size = engine.name, "–", "[see here](install.md)"
    if engine.is_morae:
        name = re.sub(r"Morae (\S+?)(?:, (.*))?$", r"**Morae** `\1` with `\2`", name)
    else:
        if leads := [a.cpu_speed / b.cpu_speed for a, b in zip(ours, turns, strict=False)]:
            lead = f"{median(leads):.3g}× ({min(leads):.3g} to {max(leads):.3g})"
        size = f"{megabytes:.0f} MB" if (megabytes := engine.megabytes()) else "–"
    return [
        name.removesuffix(" with ``"),
        f"{turns[0].sample_rate / 1000:g}",
        middle("cpu_speed", "{:g}"),
        lead,
        middle("wall_speed", "{:g}"),
        middle("cold_seconds", "{:.2f} s"),
        middle("warm_ms", "{:,.0f} ms"),
        middle("long_ms", "{:,.0f} ms"),
        middle("megabytes", "{:.0f} MB"),
        size,
    ]


def tables(turns: dict[Engine, list[Turn]], rounds: int) -> str:
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    machine = f"{os.cpu_count()} cores of {cpu[1] if cpu else platform.machine()}"
    lines = [f"These are medians of {rounds} rounds, on {machine}."]
    for title, is_english in (("English", True), ("other languages", False)):
        rows = [[title, *HEADER, *SIZES], ["---"] * (1 + len(HEADER) + len(SIZES))]
        for engine in (each for each in turns if (each.lang == "en") == is_english):
            ours = (turns[each] for each in turns if each.is_morae and each.lang == engine.lang)
            rows.append(cells_of(engine, turns[engine], next(ours, [])))
        lines += ["", *map(row_of, rows)]
    return "\n".join(lines)


def row_of(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"


def print_row(cells: Sequence[str]) -> None:
    print(row_of(cells), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--write", action="store_true", help=f"the tables into {PAGE.name}")
    add_engine_options(parser)
    options = parser.parse_args()
    # As after an install by pip, no engine is to compile its Python at every start.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    turns: dict[Engine, list[Turn]] = {engine: [] for engine in chosen_engines(options)}
    with tempfile.TemporaryDirectory() as scratch:
        for number in range(1, options.rounds + 1):
            for engine in list(turns):
                print(f"round {number}: {engine.name}", file=sys.stderr)
                try:
                    if number == 1:
                        say(engine, [GREETINGS[engine.lang]], Path(scratch, "speech.wav"))
                    turns[engine].append(take_turn(engine, Path(scratch, "speech.wav")))
                except subprocess.CalledProcessError as error:
                    print(f"skipped it: it ended with {error.returncode}", file=sys.stderr)
                    del turns[engine]
    print(text := tables(turns, options.rounds))
    if options.write:
        before, _, after = re.split(r"<!-- /?speed -->", PAGE.read_text("utf-8"))
        PAGE.write_text(f"{before}<!-- speed -->\n\n{text}\n\n<!-- /speed -->{after}", "utf-8")


if __name__ == "__main__":
    main()
