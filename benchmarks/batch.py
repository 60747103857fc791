"""Time and memory of long work: batches of lines, two jobs, a cluster and a book.

    python benchmarks/batch.py DATA [--lines 1000 10000] [--words 100000] [--cluster]

The text comes from DATA/en_ljspeech_timings/metadata.csv, or DATA may be a text file. Each run is
a whole `tts speak` process. Wall times mean little unless the machine is otherwise idle.
"""

import argparse
import itertools
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
import soundfile

WORDS_IN_A_LINE = 8
SENTENCES_IN_A_PARAGRAPH = 6
SAMPLING_SECONDS = 0.2


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    megabytes: float
    """The peak resident memory of the processes together."""


def measure(*commands: Sequence[object]) -> Cost:
    """Run `tts speak` once for each list of arguments, all at the same time."""
    before, started, peak = os.times(), time.perf_counter(), 0
    prefix = [sys.executable, "-m", "morae", "speak"]
    processes = [psutil.Popen([*prefix, *map(str, command)]) for command in commands]
    for process in processes:
        while process.poll() is None:
            peak = max(peak, sum(map(resident, processes)))
            with suppress(psutil.TimeoutExpired):
                if process.wait(SAMPLING_SECONDS):
                    raise subprocess.CalledProcessError(process.returncode, process.args)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, process.args)
    wall, after = time.perf_counter() - started, os.times()
    cpu = (
        after.children_user + after.children_system - before.children_user - before.children_system
    )
    return Cost(wall, cpu, peak / 1e6)


def resident(process: psutil.Process) -> int:
    try:
        return sum(each.memory_info().rss for each in (process, *process.children(recursive=True)))
    except psutil.Error:
        return 0


def report(name: str, cost: Cost, *outputs: Path) -> None:
    """Print a row and delete its audio, which may take gigabytes."""
    files = [file for output in outputs for file in output.glob("*.wav")]
    minutes = sum(soundfile.info(file).duration for file in files) / 60
    speech = f"{minutes:.1f}" if outputs else ""
    print(
        f"| {name} | {speech} | {cost.wall:.1f} | {cost.cpu:.1f} | {cost.megabytes:.0f} |",
        flush=True,
    )
    for output in outputs:
        shutil.rmtree(output)


def sentences_in(data: Path) -> list[str]:
    if data.is_file():
        return [line for line in data.read_text("utf-8").splitlines() if line.strip()]
    rows = (data / "en_ljspeech_timings" / "metadata.csv").read_text("utf-8").splitlines()
    return [row.split("|")[1] for row in rows]


def written(path: Path, lines: Sequence[str]) -> Path:
    path.write_text("\n".join(lines), "utf-8")
    return path


def short_lines(sentences: list[str], count: int) -> list[str]:
    chosen = itertools.islice(itertools.cycle(sentences), count)
    return [" ".join(sentence.split()[:WORDS_IN_A_LINE]) for sentence in chosen]


def book(sentences: list[str], words: int) -> list[str]:
    lines = []
    for number, sentence in enumerate(itertools.cycle(sentences), 1):
        lines.append(sentence + "\n" * (number % SENTENCES_IN_A_PARAGRAPH == 0))
        if (words := words - len(sentence.split())) <= 0:
            break
    return lines


def batches(lines: list[str], scratch: Path, cluster: bool) -> str:
    """Returns what two jobs gain, beside what two independent processes do."""
    label, out = f"{len(lines):,} lines", scratch / "out"
    whole = ["-f", written(scratch / "all.txt", lines), "--lines", "-o", out]
    alone = measure(whole)
    rerun = measure(whole)
    report(label, alone, out)
    report(f"{label}, rerun with all finished", rerun)
    jobs = measure([*whole, "--jobs", 2])
    report(f"{label}, `--jobs 2`", jobs, out)
    halves = [scratch / "even", scratch / "odd"]
    texts = [written(half.with_suffix(".txt"), lines[i::2]) for i, half in enumerate(halves)]
    apart = measure(*(["-f", text, "--lines", "-o", text.with_suffix("")] for text in texts))
    report(f"{label}, two independent processes", apart, *halves)
    if cluster:
        from distributed import LocalCluster

        with LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as local:
            cost = measure([*whole, "--scheduler", local.scheduler_address])
        report(f"{label}, two Dask workers (CPU and memory of the client alone)", cost, out)
    return (
        f"{label}: `--jobs 2` is {alone.wall / jobs.wall:.2f} times as fast as one job, "
        f"two independent processes {alone.wall / apart.wall:.2f} times."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder, or a text file of sentences")
    parser.add_argument("--lines", type=int, nargs="*", default=[1000, 10_000])
    parser.add_argument("--words", type=int, default=100_000, help="in the book; 0 for no book")
    parser.add_argument("--cluster", action="store_true", help="also run on Dask, on loopback")
    arguments = parser.parse_args()

    sentences = sentences_in(arguments.data)
    print("| run | speech (min) | wall (s) | CPU (s) | peak memory (MB) |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        gains = [
            batches(short_lines(sentences, n), scratch, arguments.cluster) for n in arguments.lines
        ]
        # The tenth shows whether time is linear in length, and memory constant.
        for words in filter(None, (arguments.words // 10, arguments.words)):
            text, out = written(scratch / "book.txt", book(sentences, words)), scratch / "book"
            report(f"a book of {words:,} words", measure(["-f", text, "-o", out / "book.wav"]), out)
    print("", *gains, sep="\n")


if __name__ == "__main__":
    main()
