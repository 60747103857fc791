"""Split Morae's time by stage, on the sentences of speed.py.

python benchmarks/stages.py VOICE... [--vocoder pyworld]
"""

import argparse
import time
from collections import Counter
from collections.abc import Callable
from typing import Any

from speed import print_row, sentences_in

import morae

STAGES = ("text", "durations", "acoustic model", "vocoder")
TURNS = 8  # so that a change in the machine's pace falls on all the voices


def costs(voice: morae.Voice, sentences: list[str]) -> Counter[str]:
    """The nanoseconds of CPU time in each stage, and the seconds of `speech`."""
    spent: Counter[str] = Counter()

    def timed(stage: str, work: Callable[[Any], Any], argument: Any) -> Any:
        started = time.process_time_ns()
        result = work(argument)
        spent[stage] += time.process_time_ns() - started
        return result

    for sentence in sentences:
        for timing in timed(STAGES[1], voice.time, timed(STAGES[0], voice.analyze, sentence)):
            timed(STAGES[3], voice.vocode, timed(STAGES[2], voice.frames, timing))
            spent["speech"] += timing.seconds
    return spent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voices", nargs="+")
    parser.add_argument("--vocoder")
    options = parser.parse_args()
    voices = {name: morae.Voice.load(name, vocoder=options.vocoder) for name in options.voices}
    totals: dict[str, Counter[str]] = {name: Counter() for name in voices}
    for turn in range(TURNS):
        for name, voice in voices.items():
            spent = costs(voice, sentences_in(voice.lang)[turn::TURNS])
            if turn:  # the first only warms the voice
                totals[name] += spent
    for name, spent in totals.items():
        cells = [*(spent[stage] for stage in STAGES), sum(spent[stage] for stage in STAGES)]
        print_row([f"`{name}`", *(f"{each / 1e6 / spent['speech']:.1f}" for each in cells)])


if __name__ == "__main__":
    main()
