"""The CPU time that text analysis takes for each sentence, in each language.

    python benchmarks/text_analysis.py DATA [--sentences N]

It reads the text of the data folder, spread evenly over each file. To compare two versions, run
it with each of them on the path.
"""

import argparse
import time
import unicodedata
from pathlib import Path

from morae.frontend.registry import analyzer_for

# For each language, a file, what separates its columns, and the column that has the text.
SOURCES = {
    "en": ("text/en_homographs.tsv", "\t", 4),
    "zh": ("text/zh_polyphones.tsv", "\t", 2),
    "ja": ("ja_jsut_timings/metadata.csv", "|", 1),
    "ar": ("ar_ammi/metadata.csv", "|", 1),
}
WARM_UP = 50


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--sentences", type=int, default=1000, help="how many in each language")
    arguments = parser.parse_args()
    for lang, (name, separator, column) in SOURCES.items():
        lines = (arguments.data / name).read_text("utf-8").splitlines()[1:]
        texts = [unicodedata.normalize("NFKC", line.split(separator)[column]) for line in lines]
        sample = texts[WARM_UP :: max(len(texts) // arguments.sentences, 1)][: arguments.sentences]
        analyze = analyzer_for(lang).analyze
        for text in texts[:WARM_UP]:
            analyze(text)
        began = time.process_time()
        for text in sample:
            analyze(text)
        each = (time.process_time() - began) / len(sample)
        print(f"{lang}: {1000 * each:.2f} ms a sentence, on {len(sample)}")


if __name__ == "__main__":
    main()
