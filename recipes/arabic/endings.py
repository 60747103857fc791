"""Learn the model of Arabic case endings: python recipes/arabic/endings.py DATA/text

It learns from ar_vowelled.txt and from the text of ar_phones.tsv. With --hold-out it leaves out
every fourth sentence of the first, scores those, and writes nothing.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import optimize, sparse, special

from morae.frontend.arabic.g2p import endings
from morae.frontend.arabic.g2p.diacritiser import Diacritiser
from morae.frontend.arabic.g2p.endings import ENDINGS, NETWORKS, Inflected, Weights
from morae.frontend.arabic.normalization.scanner import tokenize
from morae.frontend.arabic.script import Letter

HEADER = """\
# Version 1. Learned by recipes/arabic/endings.py from the CATT benchmark (Abjad AI, Apache-2.0) and
# the text of the Arabic Speech Corpus (Nawar Halabi, CC BY 4.0). Columns: a feature, then its
# weight for each of the endings u, a, i, un, an and in.
"""
PENALTY = 4.0
LEAST_COUNT = 3
RULES = {
    "nation agrees.u": [5, 0, 0, 5, 0, 0],
    "nation agrees.a": [0, 5, 0, 0, 5, 0],
    "subject of a passive": [8, 0, 0, 8, 0, 0],
    "object after a name": [0, 6, 0, 0, 6, 0],
}
"""Weights from the grammar, for constructions that the texts have too seldom to teach."""

Example = tuple[list[Inflected], list[str]]
"""A sentence as the networks read it, and the ending that each word really has."""


def example(diacritiser: Diacritiser, line: str) -> Example:
    tokens = tokenize(line)
    marked = [token.spelling for token in tokens]
    for token in tokens:
        if not token.complete:
            token.spelling = tuple(Letter(letter.char) for letter in token.spelling)
    words = diacritiser.stems(tokens)
    places = [-1 - len(word.analysis.pronoun if word.analysis else "") for word in words]
    return words, [letters[place].vowel for letters, place in zip(marked, places, strict=True)]


def corpus_sentences(table: Path) -> Iterator[str]:
    """Half of the Arabic Speech Corpus is nonsense words, built around the letters sin and sad."""
    for row in table.read_text(encoding="utf-8").splitlines()[1:]:
        words = row.split("\t")[0].split()
        if len(words) > 6 or sum(bool(re.search("[سص]", word)) for word in words) < len(words) - 1:
            yield " ".join(words)


def judged(examples: Sequence[Example], weights: Weights) -> Iterator[tuple[Inflected, list, int]]:
    """Each doubtful word once the model has read its sentence, its features, and the truth."""
    for words, truths in examples:
        words = [replace(word) for word in words]
        truth_of = {id(word): truth for word, truth in zip(words, truths, strict=True)}
        for word, names in endings.described(words):
            endings.choose_ending(word, names, weights)
            if (truth := truth_of[id(word)]) in ENDINGS:
                yield word, names, ENDINGS.index(truth)


def fit(examples: Sequence[Example], weights: Weights) -> Weights:
    """The features hold the endings that `weights` give, so the model learns to allow for slips."""
    rows = [row for row in judged(examples, weights) if row[0].scores[row[2]] > -50]
    counts = Counter(name for _, names, _ in rows for name in names if name not in RULES)
    column = {name: at for at, name in enumerate(n for n in counts if counts[n] >= LEAST_COUNT)}
    cells = [(at, column[name]) for at, row in enumerate(rows) for name in row[1] if name in column]
    matrix = sparse.csr_array((np.ones(len(cells)), np.transpose(cells)), (len(rows), len(column)))
    scores = np.array([word.scores for word, _, _ in rows])
    truths = np.eye(len(ENDINGS))[[truth for _, _, truth in rows]]

    def loss(flat: np.ndarray) -> tuple[float, np.ndarray]:
        table = flat[1:].reshape(-1, len(ENDINGS))
        logs = special.log_softmax(matrix @ table + flat[0] * scores, axis=1)
        errors = np.exp(logs) - truths
        slope = np.append((errors * scores).sum(), matrix.T @ errors + PENALTY * table)
        return PENALTY / 2 * (table**2).sum() - (logs * truths).sum(), slope

    start = np.append(0.5, np.zeros(len(column) * len(ENDINGS)))
    found = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 150}).x
    table = found[1:].reshape(-1, len(ENDINGS)).round(2).tolist()
    learned = dict(zip(column, table, strict=True))
    return {NETWORKS: [round(found[0], 2)] * len(ENDINGS), **learned, **RULES}


def report(examples: Sequence[Example], weights: Weights) -> None:
    rows = [(w.sureness, w.ending != ENDINGS[truth]) for w, _, truth in judged(examples, weights)]
    for least in (0, 0.6, 0.7, 0.8, 0.9):
        wrong = sum(wrong for sureness, wrong in rows if sureness >= least) / len(rows)
        unsaid = sum(sureness < least for sureness, _ in rows) / len(rows)
        print(f"said from {least}: {wrong:.1%} wrong and {unsaid:.1%} unsaid of {len(rows)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="the folder of ar_vowelled.txt and ar_phones.tsv")
    parser.add_argument("--hold-out", action="store_true", help="score on held-out sentences")
    arguments = parser.parse_args()
    diacritiser = Diacritiser()
    lines = dict.fromkeys((arguments.text / "ar_vowelled.txt").read_text("utf-8").splitlines())
    examples = [example(diacritiser, line) for line in lines]
    held_out = examples[::4] if arguments.hold_out else []
    if held_out:
        del examples[::4]
    spoken = corpus_sentences(arguments.text / "ar_phones.tsv")
    examples += [example(diacritiser, line) for line in spoken]
    networks_alone: Weights = {NETWORKS: [1.0] * len(ENDINGS)}
    weights = fit(examples, networks_alone)
    if held_out:
        for name, some in (("the networks alone", networks_alone), ("the model", weights)):
            print(name)
            report(held_out, some)
        return
    rows = [[name, *(f"{w + 0:g}" for w in row)] for name, row in sorted(weights.items())]
    endings.WEIGHTS.write_text(HEADER + "".join("\t".join(row) + "\n" for row in rows), "utf-8")


if __name__ == "__main__":
    main()
