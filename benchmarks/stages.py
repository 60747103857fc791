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


def milliseconds(voice: morae.Voice) -> list[float]:
    """The CPU time of each stage, for a second of speech."""
    voice.speak(sentences_in(voice.lang)[0])
    spent: Counter[str] = Counter()

    def timed(stage: str, work: Callable[[Any], Any], argument: Any) -> Any:
        started = time.process_time_ns()
        result = work(argument)
        spent[stage] += time.process_time_ns() - started
        return result

    seconds = 0.0
    for sentence in sentences_in(voice.lang):
        for timing in timed(STAGES[1], voice.time, timed(STAGES[0], voice.analyze, sentence)):
            timed(STAGES[3], voice.vocode, timed(STAGES[2], voice.frames, timing))
            seconds += timing.seconds
    return [spent[stage] / 1e6 / seconds for stage in STAGES]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voices", nargs="+")
    parser.add_argument("--vocoder")
    options = parser.parse_args()
    for name in options.voices:
        voice = morae.Voice.load(name, vocoder=options.vocoder)
        print_row([f"`{name}`", *(f"{each:.1f}" for each in milliseconds(voice))])


if __name__ == "__main__":
    main()
