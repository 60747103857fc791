"""Train the English homograph model. It needs scikit-learn and textblob.

    python -m recipes.english.homographs DATA
    python -m recipes.english.homographs DATA --folds 5   # only cross-validate

Every tenth sentence of DATA/text/en_homographs.tsv is set aside, and nothing is learned from it.

The labelled sentences are few and lopsided: "object" is never a verb in them. So the contexts of
verbs, nouns and tenses are first learned from plain text, through words that can be only one of
these. That judgement is then a feature of the labelled sentences, beside each word's own.
"""

import argparse
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from scipy import sparse
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression

from morae.frontend.english.function_words import KINDS
from morae.frontend.english.g2p.homographs.features import Neighbourhood
from morae.frontend.english.g2p.homographs.model import HEADER, MODEL_PATH
from morae.frontend.english.g2p.homographs.senses import homographs
from morae.frontend.english.normalization.scanner import normalize
from morae.frontend.english.word_classes import guess_class
from recipes.english.homograph_examples import Example, read_everyday, wikipedia
from recipes.english.word_classes import brill_tags, can_be_verb

PLAIN_TEXT = ("en_ljspeech_timings", "en_slt")
SOURCE_WEIGHTS = (1.0, 2.0, 0.25)
"""Of Wikipedia's sentences, the everyday ones and the frames."""
VERB_FRAMES = (
    "{} the others.|{} your own.|{} it.|{} them all.|{} a few.|Please {}.|Don't {}.|I {}.|"
    "We {} daily.|They {} with us.|Let me {}.|Did you {} that?|I want to {}.|You should {} more."
)
NOUN_FRAMES = "Where is the {}?|I like your {}.|{} is good.|It was a good {}.|That {} was mine."
SMALLEST_WEIGHT = 4
SCALES = {"near": 0.35, "bias": 1.5, "cue": 1.5, "own": 1.0, "shared": 0.3}


def _framed() -> Iterator[Example]:
    """Commands and the first person, which an encyclopedia lacks, for every verb among them."""
    for word, senses in homographs().items():
        if len(senses) == 2 and senses[1].role == "verb" and guess_class(word) != "NNS":
            # The nouns "lead", "bow" and "tear" have both readings.
            noun_frames = "" if word in ("lead", "bow", "tear") else NOUN_FRAMES
            for sense, frames in zip(senses, (noun_frames, VERB_FRAMES), strict=True):
                for frame in filter(None, frames.split("|")):
                    start = frame.index("{")
                    text = frame.format(word if start else word.title())
                    yield Example(text, start, word, sense.name)


def _fit(
    features: sparse.csr_matrix, labels: np.ndarray, weights: np.ndarray, c: float
) -> np.ndarray:
    model = LogisticRegression(C=c, solver="liblinear", fit_intercept=False, tol=1e-3)
    return model.fit(features, labels, weights).coef_[0]


class Trainer:
    def __init__(
        self, data: Path, labelled: Sequence[Example], everyday: Sequence[Example]
    ) -> None:
        self.tags = brill_tags()
        texts = [example[0] for example in labelled]
        for corpus in PLAIN_TEXT:
            lines = (data / corpus / "metadata.csv").read_text("utf-8").splitlines()
            texts += [line.split("|")[1] for line in lines]
        self.sentences = [(text, normalize(text)) for text in texts]
        parts = (labelled, everyday, list(_framed()))
        self.examples = [example for part in parts for example in part]
        self.sources = np.repeat(range(len(parts)), [len(part) for part in parts])
        self.general = self._learn_from_plain_text()
        self._describe_examples()

    def _certain_roles(self, word: str) -> list[tuple[str, bool]]:
        """The contrasts on whose one side a word always falls."""
        tag = self.tags.get(word)
        if word in KINDS or word in homographs() or len(word) < 3:
            return []
        if tag in ("VB", "VBP") and self.tags.get(word + "s") == "VBZ":
            return [("verb", True), ("tense", False)]
        if tag == "VBZ" and self.tags.get(word[:-1]) in ("VB", "VBP"):
            return [("verb", True)]
        if tag in ("VBD", "VBN"):
            return [("past", True), ("tense", True)]
        if tag in ("NN", "JJ", "NNS") and not can_be_verb(word.removesuffix("s")):
            return [("verb", False)] if tag == "NNS" else [("verb", False), ("past", False)]
        return []

    def _learn_from_plain_text(self) -> dict[str, float]:
        rows, labels = [], []
        random = np.random.default_rng(0)
        for text, tokens in self.sentences:
            for index, token in enumerate(tokens):
                for role, label in self._certain_roles(token.spoken):
                    # Nouns and past forms abound, so a share of them is enough.
                    share = 1.0 if label == (role == "verb") and role != "past" else 0.3
                    if random.random() < share and text[token.start].isalpha():
                        rows.append(Neighbourhood(text, tokens, index).shared(role))
                        labels.append(label)
        vectorizer = CountVectorizer(analyzer=list, min_df=6)
        matrix = vectorizer.fit_transform(rows).astype(float)
        weights = _fit(matrix, np.array(labels), np.ones(len(labels)), c=0.1)
        return dict(zip(vectorizer.get_feature_names_out(), weights, strict=True))

    def _describe_examples(self) -> None:
        """One row for each sense of each example but its word's first."""
        rows, labels, owners = [], [], []
        for number, (text, start, word, answer) in enumerate(self.examples):
            tokens = normalize(text)
            places = [i for i, t in enumerate(tokens) if t.spoken == word and t.end > start]
            first, *others = homographs()[word]
            for sense in others if places else ():
                context = Neighbourhood(text, tokens, places[0])
                rows.append(context.features(first, sense))
                labels.append(sense.name == answer)
                owners.append(number)
        vectorizer = CountVectorizer(analyzer=list)
        counts = vectorizer.fit_transform(rows)
        self.names = vectorizer.get_feature_names_out()
        self.scales = np.array([_scale(name) for name in self.names])
        judged = np.array([[sum(self.general.get(name, 0) for name in row)] for row in rows])
        self.matrix = sparse.hstack([counts @ sparse.diags(self.scales), judged]).tocsr()
        self.labels, self.owners = np.array(labels), np.array(owners)

    def _learn(self, rows: np.ndarray) -> np.ndarray:
        weights = np.take(SOURCE_WEIGHTS, self.sources[self.owners])
        return _fit(self.matrix[rows], self.labels[rows], weights[rows], c=5.0)

    def cross_validate(self, folds: int) -> np.ndarray:
        wrong = np.zeros(len(self.examples), bool)
        for fold in range(folds):
            held = self.owners % folds == fold
            missed = (self.matrix[held] @ self._learn(~held) > 0) != self.labels[held]
            wrong[self.owners[held][missed]] = True
        for source, title in enumerate(("Wikipedia", "Everyday")):
            print(f"{title}, cross-validated: {1 - wrong[self.sources == source].mean():.2%}")
        return wrong

    def write_model(self) -> None:
        *own, trust = self._learn(np.ones(len(self.labels), bool))
        weights = Counter({name: trust * weight for name, weight in self.general.items()})
        weights.update(dict(zip(self.names, own * self.scales, strict=True)))
        entries = {}
        for name, weight in weights.items():
            if abs(hundredths := round(100 * weight)) >= SMALLEST_WEIGHT and name.isascii():
                entries[name] = str(hundredths)
        lines = [HEADER, *sorted(f"{name} {weight}" for name, weight in entries.items())]
        MODEL_PATH.write_bytes("".join(f"{line}\n" for line in lines).encode())


def _scale(feature: str) -> float:
    """How freely a feature's weight may grow."""
    group, _, name = feature.partition(":")
    if group in ("cue", "name"):
        return SCALES["cue"]
    if group in ("verbal", "base", "s", "past", "tense"):
        return SCALES["shared"]
    return SCALES.get(name.partition("=")[0], SCALES["own"])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--folds", type=int, help="only cross-validate, in this many folds")
    arguments = parser.parse_args()
    everyday = list(read_everyday(Path(__file__).with_name("homograph_sentences.txt")))
    trainer = Trainer(arguments.data, wikipedia(arguments.data)[0], everyday)
    if arguments.folds:
        trainer.cross_validate(arguments.folds)
    else:
        trainer.write_model()


if __name__ == "__main__":
    main()
