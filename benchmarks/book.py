"""Time and memory of making a book of a document.

    python benchmarks/book.py BOOK.epub [--outputs m4b epub folder] [--jobs 1] [--voice en]

Each run is a whole `tts speak` process. Its memory is that of all its processes together,
workers and ffmpeg included. Wall times mean little unless the machine is otherwise idle.
"""

import argparse
import tempfile
from pathlib import Path

from batch import measure

from morae.frontend.documents.document import read_document
from morae.frontend.documents.outline import Outline

OUTPUTS = {"m4b": "book.m4b", "epub": "book.epub", "folder": "book"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("book", type=Path)
    parser.add_argument("--outputs", nargs="+", choices=OUTPUTS, default=["m4b"])
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--voice", default="en")
    parser.add_argument("--vocoder", default="batched")
    arguments = parser.parse_args()

    document = read_document(arguments.book)
    outline = Outline(document.text, document.input_format)
    words = sum(len(outline.text(line.start, line.end).split()) for line in outline.lines)
    print(f"{words:,} words in {len(document.chapters)} chapters, {arguments.jobs} jobs\n")
    print("| output | size (MB) | wall (s) | CPU (s) | peak memory (MB) |\n|---|---|---|---|---|")
    flags = ["--voice", arguments.voice, "--vocoder", arguments.vocoder, "--jobs", arguments.jobs]
    for kind in arguments.outputs:
        with tempfile.TemporaryDirectory() as folder:
            cost = measure(["-f", arguments.book, "-o", Path(folder, OUTPUTS[kind]), *flags])
            size = sum(path.stat().st_size for path in Path(folder).rglob("*")) / 1e6
        print(f"| {kind} | {size:.0f} | {cost.wall:.0f} | {cost.cpu:.0f} | {cost.megabytes:.0f} |")


if __name__ == "__main__":
    main()
