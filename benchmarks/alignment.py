"""Compare the aligner's phone boundaries with a corpus's own labels.

python benchmarks/alignment.py DATA/en_slt
"""

import argparse
import difflib
import tempfile
import time
from pathlib import Path

import numpy as np

import morae
from morae.labels import Interval, read_labels

TOLERANCES_MS = (10, 25, 50)


def phones_in(path: Path) -> tuple[list[Interval], list[str]]:
    """The intervals, and their names in one notation."""
    phones = list(read_labels(path).phones)
    names = ["" if phone.is_pause else phone.text.lower().rstrip("012") for phone in phones]
    return phones, [{"ax": "ah"}.get(name, name) for name in names]


def differences(ours: Path, theirs: Path) -> list[float]:
    """Milliseconds, at each boundary where the phones on both sides agree."""
    (found, our_names), (given, their_names) = phones_in(ours), phones_in(theirs)
    matcher = difflib.SequenceMatcher(None, our_names, their_names, autojunk=False)
    return [
        1000 * (found[a + step].start - given[b + step].start)
        for a, b, size in matcher.get_matching_blocks()
        for step in range(1, size)
    ]


def report(errors: np.ndarray) -> None:
    errors = errors.round(1)
    offset = np.median(errors)
    print(f"{len(errors)} boundaries, ours later by a median of {offset:.0f} ms; without that:")
    for tolerance in TOLERANCES_MS:
        print(f"within {tolerance} ms: {np.mean(np.abs(errors - offset) <= tolerance):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="English, with HTS labels in labels/")
    corpus = parser.parse_args().corpus
    with tempfile.TemporaryDirectory() as folder:
        started = time.process_time()
        pairs = [
            (p, corpus / "labels" / f"{p.stem}.lab") for p in morae.align(corpus, "en", folder)
        ]
        print(f"aligned {len(pairs)} recordings in {time.process_time() - started:.0f} CPU seconds")
        errors = np.concatenate([differences(*pair) for pair in pairs if pair[1].exists()])
    report(errors)


if __name__ == "__main__":
    main()
