"""Speak sentences fast under each pacing, into folders for a speech recogniser to score.

python benchmarks/rate.py SENTENCES.txt OUT [--rate 1.5] [--voice en] [--duration BACKEND]
"""

import argparse
from pathlib import Path

import morae
from morae.duration.pacing import PACINGS
from morae.support.textfile import read_text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path, help="one on each line")
    parser.add_argument("output", type=Path, help="gets a folder of WAV files for each pacing")
    parser.add_argument("--rate", type=float, default=1.5)
    parser.add_argument("--voice", default="en")
    parser.add_argument("--duration", help="the backend; by default the voice's own")
    arguments = parser.parse_args()

    voice = morae.Voice.load(arguments.voice, duration=arguments.duration)
    lines = [line for line in read_text(arguments.sentences).splitlines() if line.strip()]

    def seconds(options: morae.Options) -> float:
        return sum(timing.seconds for line in lines for timing in voice.time(line, options))

    natural = seconds(morae.Options())
    for pacing in PACINGS:
        options = morae.Options(rate=arguments.rate, pacing=pacing)
        report = morae.speak_lines(voice, lines, arguments.output / pacing, options)
        if report.failed:
            raise SystemExit(f"{len(report.failed)} sentences were not spoken")
        speed = natural / seconds(options)
        print(f"{arguments.output / pacing}: {len(lines)} sentences, {speed:.3f} times as fast")


if __name__ == "__main__":
    main()
