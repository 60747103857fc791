"""Measure the English analyzer's pauses against those of the reader of LJ Speech.

    python -m benchmarks.pauses DATA [--part development]

A pause is a silence of 100 ms or more between two words of a clip.
"""

import argparse
import statistics
from pathlib import Path

from morae.frontend.english.analyzer import EnglishAnalyzer
from morae.utterance import Boundary
from recipes.english.ljspeech import is_pause, read_clips


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--part", choices=["development", "test"], default="test")
    arguments = parser.parse_args()
    analyzer, gaps, heard = EnglishAnalyzer(), [], 0
    for clip in read_clips(arguments.data / "en_ljspeech_timings", arguments.part):
        words = analyzer.analyze(clip.text).words
        gaps += zip(words, clip.silences_after([word.spoken for word in words]), strict=False)
        heard += clip.pause_count()
    paused = [(word, seconds) for word, seconds in gaps if word.boundary is Boundary.PAUSE]
    marked = [(word, seconds) for word, seconds in gaps if word.punctuated]
    for title, chosen in (("Every punctuation mark", marked), ("The analyzer", paused)):
        right = sum(is_pause(seconds) for _, seconds in chosen)
        print(
            f"{title}: precision {right / len(chosen):.3f}, recall {right / heard:.3f}, "
            f"F1 {2 * right / (len(chosen) + heard):.3f}"
        )
    breaths = [is_pause(seconds) for word, seconds in paused if not word.punctuated]
    print(f"The reader took {sum(breaths)} of its {len(breaths)} breaths without punctuation")
    scales, silences = zip(*((word.pause_scale, seconds) for word, seconds in paused), strict=True)
    correlation = statistics.correlation(scales, silences)
    print(f"Its pauses' lengths correlate with the reader's silences there by {correlation:.2f}")


if __name__ == "__main__":
    main()
