"""Measure how a dub keeps to the times and the words of real subtitle files.

python benchmarks/dubbing.py en=FILM.srt zh=FILM.ass [--hold-to-slots] [--render]

A line's speed is measured against the same words, read alone by the same voice. --render also
speaks each film with the command, for the peak of its memory.
"""

import argparse
import os
import re
import sys
import tempfile
from bisect import bisect_right
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from morae import Options, Voice
from morae.output.timeline import TimedWord, timeline_of
from morae.subtitles.speakers import Turn
from morae.support.parallel import collected_warnings
from morae.timing import FRAME_SECONDS
from morae.voices.dubbing import plan_dub

FAST = 1.3


def natural_seconds(voice: Voice, turn: Turn, name: str | None) -> float:
    with collected_warnings():
        said = voice.read(turn.text.text, Options(input_format="text"), voice.lang)
        timings = voice.time([replace(each, voice=name) for each in said])
    ends = timings[0].phone_seconds[0] + timings[-1].phone_seconds[-1]
    return sum(each.seconds for each in timings) - ends


def measure(voice: Voice, path: Path, hold_to_slots: bool) -> dict[str, object]:
    with collected_warnings() as messages:
        plan = plan_dub(voice, path, Options(), hold_to_slots=hold_to_slots)
    listed = {int(found[1]) for m in messages if (found := re.match(r"cue (\d+) at \S+\d ", m))}
    turns = sorted(plan.turns, key=lambda turn: turn.text.starts[0])
    places = [turn.text.starts[0] for turn in turns]
    words: dict[int, list[TimedWord]] = defaultdict(list)
    voices, covered = {}, set()
    for sentence in plan.sentences:
        for word in timeline_of(sentence.timing, sentence.start).words:
            words[index := bisect_right(places, word.span[0]) - 1].append(word)
            voices[index] = sentence.timing.utterance.voice
            covered.update(range(*word.span))

    delays: dict[int, float] = {}
    rates: dict[int, float] = {}
    for index, said in sorted(words.items()):
        cue = turns[index].cue
        delays.setdefault(cue.number, abs(said[0].start - cue.start))
        rate = natural_seconds(voice, turns[index], voices[index]) / (said[-1].end - said[0].start)
        rates[cue.number] = max(rate, rates.get(cue.number, 0))
    late = {number for number, delay in delays.items() if delay > FRAME_SECONDS}
    letters = (zip(turn.text.starts, turn.text.text, strict=True) for turn in turns)
    return {
        "minutes": round(plan.frames * FRAME_SECONDS / 60),
        "cues": len(rates),
        # A frame's rounding is over 1% of a short line.
        f"above {FAST}": f"{sum(rate > FAST + 0.02 for rate in rates.values()) / len(rates):.1%}",
        "listed": f"{len(listed) / len(rates):.1%}",
        "late": len(late),
        "late and not listed": len(late - listed),
        "letters lost": sum(c.isalnum() and at not in covered for t in letters for at, c in t),
    }


def peak_megabytes(lang: str, path: Path) -> int:
    with tempfile.TemporaryDirectory() as folder:
        arguments = ["-m", "morae", "-f", str(path), "--lang", lang, "-o", f"{folder}/dub.flac"]
        _, status, usage = os.wait4(
            os.posix_spawn(sys.executable, [sys.executable, *arguments], os.environ), 0
        )
    if status:
        sys.exit(f"dubbing {path} failed")
    return usage.ru_maxrss // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("films", nargs="+", metavar="LANG=FILE")
    parser.add_argument("--hold-to-slots", action="store_true")
    parser.add_argument("--render", action="store_true")
    arguments = parser.parse_args()
    for film in arguments.films:
        lang, _, name = film.partition("=")
        # First, since a child's peak counts what its parent held.
        memory = {"peak MB": peak_megabytes(lang, Path(name))} if arguments.render else {}
        figures = measure(Voice.load(lang=lang), Path(name), arguments.hold_to_slots) | memory
        print(Path(name).name, *(f"{key}: {value}" for key, value in figures.items()), sep="; ")


if __name__ == "__main__":
    main()
