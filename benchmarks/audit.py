"""Plant wrong words in a corpus's transcripts, and count how many the audit ranks first.

python benchmarks/audit.py DATA/en_slt
"""

import argparse
import random
import re
import tempfile
from collections import Counter
from pathlib import Path

import morae

FAULTS = ("dropped", "added", "replaced")


def plant(corpus: Path, copy: Path, count: int, shortest: int, seed: int) -> dict[str, str]:
    """Copy the corpus with `count` faults, and return each one's kind by recording.

    Places and new words are drawn from the running text's words of `shortest` letters or more.
    """
    words = re.compile(rf"[A-Za-z']{{{shortest},}}")
    chance = random.Random(seed)
    lines = (corpus / "metadata.csv").read_text("utf-8").splitlines()
    texts = {name: text for name, text, *_ in (line.split("|") for line in lines)}
    running = [word.lower() for text in texts.values() for word in words.findall(text)]
    long_enough = [name for name, text in texts.items() if len(words.findall(text)) > 1]
    faults = {}
    for number, name in enumerate(chance.sample(long_enough, count)):
        text, faults[name] = texts[name], FAULTS[number % len(FAULTS)]
        old = chance.choice(list(words.finditer(text)))
        new = chance.choice([word for word in running if word != old[0].lower()])
        put = {"dropped": "", "added": f"{new} {old[0]}", "replaced": new}[faults[name]]
        texts[name] = text[: old.start()] + put + text[old.end() :]
    (copy / "metadata.csv").write_text("".join(f"{n}|{t}\n" for n, t in texts.items()), "utf-8")
    (copy / "wavs").symlink_to((corpus / "wavs").resolve())
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="English, as metadata.csv beside wavs/")
    parser.add_argument("--faults", type=int, default=50)
    parser.add_argument("--shortest", type=int, default=1, help="letters in a planted word")
    parser.add_argument("--seed", type=int, default=100)
    parser.add_argument("--work", type=Path, help="keep finished steps here")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as copy:
        faults = plant(options.corpus, Path(copy), options.faults, options.shortest, options.seed)
        suspects = morae.audit(copy, "en", work=options.work)
    print(f"planted: {dict(Counter(faults.values()))}")
    for score in ("score", "fit_score", "length_score"):
        ranked = sorted(suspects, key=lambda suspect: -getattr(suspect, score))
        found = Counter(faults[s.id] for s in ranked[: options.faults] if s.id in faults)
        print(f"{score}: {found.total()} of the top {options.faults}, {dict(found)}")


if __name__ == "__main__":
    main()
