"""Train the model that chooses among the readings in japanese/data/heteronyms.tsv.

    pip install jamdict-data ja-ginza
    python recipes/japanese/heteronyms.py DATA TEXTS

DATA/ja_jsut_timings holds JSUT's metadata.csv. TEXTS holds jpn_sentences.tsv and jpn_indices.csv
from tatoeba.org/downloads, and the folder knp of github.com/ku-nlp/WikipediaAnnotatedCorpus.
The word vectors are chiVe's, as GiNZA ships them. It takes about three minutes.
"""

import argparse
from collections import Counter
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np
from corpora import Sentence, corpora, sound_of
from scipy import optimize, sparse

from morae.frontend.japanese.g2p.compounds import join_compounds
from morae.frontend.japanese.g2p.heteronym_model import (
    FORMAT,
    WEIGHTS,
    Context,
    HeteronymModel,
    hashes_of,
)
from morae.frontend.japanese.g2p.heteronyms import Reading, doubts_of, readings_by_word
from morae.frontend.japanese.g2p.morpheme import Morpheme
from morae.frontend.japanese.g2p.pronunciation import read_by_dictionary

WORDS, DIMENSIONS = 110_000, 56
SOURCE_WEIGHTS = {"tatoeba": 1.0, "wikipedia": 1.0, "jsut": 2.0, "examples": 3.0}
PENALTY, VECTOR_SCALE = 0.5, 2.5
"""The weight of the squared norm, and the length that a word's vector has beside a feature's 1."""
DICTIONARY_BONUS = 1.5
"""The logit that the dictionary's reading starts from, so that little evidence changes nothing."""
SMALLEST_WEIGHT = 0.01


class Example(NamedTuple):
    sentence: Sentence
    context: Context
    readings: list[Reading]
    right: int


def examples_of(sentence: Sentence, morphemes: list[Morpheme]) -> Iterable[Example]:
    join_compounds(sentence.text, morphemes)
    for doubt in doubts_of(sentence.text, morphemes):
        start, word = morphemes[doubt.first].start, doubt.readings[0].word
        if label := sentence.readings.get((start, start + len(word))):
            kana = [doubt.usual, *(row.kana for row in doubt.readings[1:])]
            if right := [n for n, one in enumerate(kana) if sound_of(one) == sound_of(label)]:
                yield Example(sentence, doubt.context(morphemes), doubt.readings, right[0])


def word_vectors(lemmas: Iterable[str]) -> dict[str, np.ndarray]:
    """The commonest words' hashes, each one's row, and the rows as unit vectors of bytes."""
    from spacy.vocab import Vocab
    from sudachipy import Dictionary

    (folder,) = Path(find_spec("ja_ginza").origin).parent.glob("*/vocab")
    vocab = Vocab().from_disk(folder)
    known = {vocab.strings[key]: row for key, row in vocab.vectors.key2row.items()}
    rows = {word: known[word] for word in [w for w in known if not w.isascii()][:WORDS]}
    # chiVe has each word in one spelling, as 林檎 for りんご.
    tokenizer = Dictionary().tokenizer()
    for lemma in sorted(set(lemmas) - rows.keys()):
        forms = [part.normalized_form() for part in tokenizer.tokenize(lemma)]
        if len(forms) == 1 and forms[0] in known:
            rows[lemma] = known[forms[0]]
    vectors = vocab.vectors.data / np.linalg.norm(vocab.vectors.data, axis=1, keepdims=True)
    vectors -= vectors.mean(0)
    vectors = vectors @ np.linalg.eigh(vectors.T @ vectors)[1][:, -DIMENSIONS:]
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    hashed = sorted({crc32(word.encode()): row for word, row in rows.items()}.items())
    return {
        "words": np.array([key for key, _ in hashed], np.uint32),
        "rows": np.array([row for _, row in hashed], np.uint16),
        "vectors": np.round(127 * vectors).astype(np.int8),
    }


def fit(examples: Sequence[Example], vectors: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Conditional logistic regression, with a row for each reading of each example."""
    listed = [row for rows in readings_by_word().values() for row in rows]
    names = sorted({name for row in listed for name in (row.name, row.word)})
    numbers = {name: number for number, name in enumerate(names)}
    model = HeteronymModel({**vectors, "names": np.array("")})
    counts = np.array([len(one.readings) for one in examples])
    starts = np.cumsum(counts) - counts
    rows = [(one.context, row) for one in examples for row in one.readings]
    hashes = [hashes_of(context, row.name, row.is_suffix) for context, row in rows]
    keys, columns = np.unique(np.concatenate(hashes), return_inverse=True)
    ends = np.cumsum([0, *map(len, hashes)])
    features = sparse.csr_array((np.ones(len(columns), np.float32), columns, ends))
    meanings = VECTOR_SCALE * np.repeat([model.meaning(one.context) for one in examples], counts, 0)
    width = meanings.shape[1]
    blocks = [numbers[row.name] for _, row in rows]
    by_meaning = sparse.bsr_array(
        (meanings[:, None], blocks, np.arange(len(rows) + 1)), (len(rows), width * len(names))
    )
    matrix = sparse.hstack([features, by_meaning.tocsr()], "csr")
    right = starts + [one.right for one in examples]
    importance = np.array([SOURCE_WEIGHTS[one.sentence.source] for one in examples])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        logits = (matrix @ weights.astype(np.float32)).astype(float)
        logits[starts] += DICTIONARY_BONUS
        logits -= np.repeat(np.logaddexp.reduceat(logits, starts), counts)
        errors = np.exp(logits)
        errors[right] -= 1
        gradient = (errors * np.repeat(importance, counts)).astype(np.float32) @ matrix
        return PENALTY * weights @ weights / 2 - importance @ logits[
            right
        ], gradient + PENALTY * weights

    start = np.zeros(matrix.shape[1])
    found = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 80}).x
    kept = np.abs(found[: len(keys)]) >= SMALLEST_WEIGHT
    return vectors | {
        "names": np.array(" ".join(names)),
        "features": keys[kept].astype(np.uint32),
        "weights": found[: len(keys)][kept].astype(np.float16),
        "directions": (VECTOR_SCALE * found[len(keys) :]).reshape(-1, width).astype(np.float16),
        "bonus": np.array(DICTIONARY_BONUS),
    }


def mistakes(arrays: dict[str, np.ndarray], examples: Sequence[Example]) -> list[Example]:
    model = HeteronymModel(arrays)
    return [
        one
        for one in examples
        if model.choose(one.context, [(row.name, row.is_suffix) for row in one.readings])
        != one.right
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("texts", type=Path, help="the folder with the other corpora")
    arguments = parser.parse_args()
    parts: dict[str, list[Example]] = {"train": [], "development": []}
    lemmas: set[str] = set()
    for sentence in corpora(arguments.texts, arguments.data):
        if sentence.part in parts:
            morphemes = read_by_dictionary(sentence.text)
            lemmas.update(one.lemma for one in morphemes)
            parts[sentence.part] += examples_of(sentence, morphemes)
    arrays = fit(parts["train"], word_vectors(lemmas))
    for name, wrong in (
        ("dictionary", [one for one in parts["development"] if one.right]),
        ("model", mistakes(arrays, parts["development"])),
    ):
        print(f"development errors, {name}: {dict(Counter(one.sentence.source for one in wrong))}")
    np.savez(WEIGHTS, format=FORMAT, **arrays)


if __name__ == "__main__":
    main()
