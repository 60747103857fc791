"""How much of what is spoken from saved web pages is the article, and how much of that is kept.

    python benchmarks/web_pages.py FOLDER [--half 0|1]

FOLDER is a copy of github.com/scrapinghub/article-extraction-benchmark, whose makers marked each
page's article. Texts are compared by their runs of four words, as they are there.
"""

import argparse
import gzip
import json
import re
import statistics
from collections import Counter
from pathlib import Path

from morae.frontend.documents.readers import flows, reader_for
from morae.frontend.documents.settings import ReaderSettings


def runs(text: str) -> Counter[tuple[str, ...]]:
    words = re.findall(r"[\u3040-\u9fff]|[^\W\u3040-\u9fff]+", text.lower())
    return Counter(zip(words, words[1:], words[2:], words[3:], strict=False))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--half", type=int, default=1, help="0 is for development")
    arguments = parser.parse_args()
    truth = json.loads((arguments.folder / "ground-truth.json").read_bytes())
    shares, kept = [], []
    for name in sorted(truth)[arguments.half :: 2]:
        page = gzip.decompress((arguments.folder / f"html/{name}.html.gz").read_bytes()).decode()
        reader = reader_for("html", ReaderSettings().for_trial(), page)
        spoken = runs("".join(flow.text for flow in flows(reader, page)))
        article = runs(truth[name]["articleBody"])
        shares.append((spoken & article).total() / max(spoken.total(), 1))
        kept.append((spoken & article).total() / max(article.total(), 1))
    for label, values in (("speech that is the article", shares), ("article kept", kept)):
        print(
            f"{label}: median {statistics.median(values):.1%}, mean {statistics.mean(values):.1%}, "
            f"under half on {sum(value < 0.5 for value in values)} of {len(values)} pages"
        )


if __name__ == "__main__":
    main()
