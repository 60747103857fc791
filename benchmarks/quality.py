"""Score Morae's voices and other synthesisers by naturalness and by what a recogniser mishears.

    python benchmarks/quality.py SENTENCES --nisqa nisqa_tts.tar --peer-python PYTHON

SENTENCES is a folder with a file for each language, such as en.txt. `naturalness.py` and
`intelligibility.py` say what they need.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

import intelligibility
import naturalness
from engines import Engine, add_engine_options, chosen_engines, morae_engine
from speed import print_row, say

SAVE_EACH = """
import sys
for number, line in enumerate(sys.argv[2:]): save(line, f"{sys.argv[1]}/{number:04}.wav")
"""


def speak_each(engine: Engine, lines: list[str], folder: Path) -> None:
    if engine.python and engine.warm:
        subprocess.check_call([engine.python, "-c", engine.warm + SAVE_EACH, folder, *lines])
    else:
        for number, line in enumerate(lines):
            say(engine, [line], folder / f"{number:04}.wav")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("--nisqa", type=Path, required=True, help="NISQA-TTS's weights")
    parser.add_argument("--no-recogniser", action="store_true", help="score naturalness alone")
    parser.add_argument("--voices", nargs="+", help="Morae's voices, in place of --engines")
    parser.add_argument("--last", type=int, default=0, help="take only so many sentences")
    add_engine_options(parser)
    options = parser.parse_args()

    print_row(["engine", "Distill-MOS", "NISQA-TTS", "misheard (%)"])
    print_row(["---"] * 4)
    for engine in map(morae_engine, options.voices) if options.voices else chosen_engines(options):
        text = (options.sentences / f"{engine.lang}.txt").read_text("utf-8")
        lines = list(filter(None, text.splitlines()))[-options.last :]
        if options.no_recogniser:
            lines = lines[: naturalness.CLIPS_PER_FOLDER]
        with tempfile.TemporaryDirectory() as name:
            speak_each(engine, lines, folder := Path(name))
            cells = [f"{score:.2f}" for score in naturalness.scores(folder, options.nisqa)]
            if not options.no_recogniser:
                paths = sorted(folder.glob("*.wav"))
                cells.append(f"{intelligibility.error_rate(engine.lang[:2], lines, paths):.1f}")
        print_row([engine.name, *cells])


if __name__ == "__main__":
    main()
