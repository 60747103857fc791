"""Choose some minutes of text, and split Morae's time on it by stage.

python benchmarks/stages.py DATA VOICE [--minutes 10] [--text OUT.txt] [--vocoder pyworld]
"""

import argparse
import re
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import morae
from morae.voices.folder import best_voice

CORPORA = {"en": "en_slt", "zh": "zh_synthetic", "ja": "ja_synthetic"}
STAGES = ("text", "durations", "acoustic model", "vocoder")


def sentences_in(data: Path, lang: str) -> list[str]:
    if lang == "ar":  # without its vowels, as Arabic is usually written
        text = (data / "text" / "ar_vowelled.txt").read_text("utf-8")
        lines = re.sub("[\u064b-\u0652]", "", text).splitlines()
        return [f"{line.rstrip('. ')}." for line in lines if line.strip()]
    rows = (data / CORPORA[lang] / "metadata.csv").read_text("utf-8").splitlines()
    return [row.split("|")[1] for row in rows]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("voice", help="or a language, for its best voice")
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--text", type=Path, help="write the chosen sentences here")
    parser.add_argument("--vocoder")
    options = parser.parse_args()

    voice = morae.Voice.load(best_voice(options.voice) or options.voice, vocoder=options.vocoder)
    sentences = sentences_in(options.data, voice.lang)
    voice.speak(sentences.pop())
    spent: Counter[str] = Counter()

    def timed(stage: str, work: Callable[[Any], Any], argument: Any) -> Any:
        started = time.process_time_ns()
        result = work(argument)
        spent[stage] += time.process_time_ns() - started
        return result

    chosen, seconds = [], 0.0
    for sentence in sentences:
        if seconds >= 60 * options.minutes:
            break
        chosen.append(sentence)
        for timing in timed(STAGES[1], voice.time, timed(STAGES[0], voice.analyze, sentence)):
            timed(STAGES[3], voice.vocode, timed(STAGES[2], voice.frames, timing))
            seconds += timing.seconds
    if options.text:
        options.text.write_text("\n".join(chosen) + "\n", "utf-8")
    cells = [f"{spent[stage] / 1e6 / seconds:.2f}" for stage in STAGES]
    print(
        "|", " | ".join([voice.manifest.name, *cells, f"{seconds * 1e9 / spent.total():.0f}"]), "|"
    )


if __name__ == "__main__":
    main()
