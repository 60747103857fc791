"""How likely each letter's marks are, by the rawi networks that text2tashkeel ships."""

import json
import unicodedata
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from morae.errors import MoraeError
from morae.frontend.arabic.script import DAGGER, FATHA, SHADDA, SHORT_VOWELS, SUKUN, TANWEEN, WASLA
from morae.support.matrices import product
from morae.support.runtime import Graph

LABELS = tuple(
    (vowel, doubled) for doubled in (False, True) for vowel in (SUKUN, *SHORT_VOWELS, *TANWEEN)
)
"""What a letter can carry, as (vowel, shadda). `SUKUN` stands for any lack of a vowel."""
_HAMZAS = ("", "\u0654", "\u0655", "\u0653")
_SEATED = {"أ": 1, "ؤ": 1, "ئ": 1, "إ": 2, "آ": 3}
_MAY_BE_BARE = "اآىويل "
_WEIGHTS = (0.4, 0.6)
_SURE_OF_HAMZA = 0.9


class Rawi:
    """Two networks, which see letters without their hamzas and predict those with the vowels."""

    def __init__(self) -> None:
        package = find_spec("text2tashkeel")
        if package is None or package.origin is None:
            raise MoraeError("Arabic needs the package text2tashkeel; pip install text2tashkeel")
        # The package's own interface gives only the best mark, with no probabilities.
        folder = Path(package.origin).with_name("models")
        vocabulary = json.loads((folder / "rawi_v2.vocab.json").read_text(encoding="utf-8"))
        self._ids = vocabulary["char_to_idx"]
        for letter in _SEATED:
            self._ids[letter] = self._ids[unicodedata.normalize("NFD", letter)[0]]
        self._ids[WASLA] = self._ids["ا"]
        self._second = Graph((folder / "rawi_v2.int8.onnx").read_bytes())
        self._third = Graph((folder / "rawi_v3.int8.onnx").read_bytes())
        self._grouping = _grouping(vocabulary["diac_to_idx"])

    def __call__(self, text: str) -> tuple[np.ndarray, list[str]]:
        """Log probabilities [characters, LABELS], and the text with missing hamzas put back."""
        ids = np.array([[self._ids.get(char, self._ids["<UNK>"]) for char in text]], np.int64)
        second = _softmax(self._second({"input": ids})["output"][0])
        outputs = self._third({"input": ids})
        marked = 0.5 + 0.5 * np.tanh(outputs["presence"].reshape(-1, 1) / 2)
        third = _softmax(outputs["value"][0]) * marked
        third[:, :1] += 1 - marked

        # The networks learned from partly vowelled text too, where a bare consonant says nothing.
        consonants = np.array([char not in _MAY_BE_BARE for char in text])
        joint = []
        for classes in (second, third):
            classes[consonants, 0] *= 1e-3
            joint.append(product(classes, self._grouping).reshape(-1, len(_HAMZAS), len(LABELS)))

        hamzas = (joint[0] + joint[1]).sum(axis=2) / 2
        chars = list(text)
        for index in np.flatnonzero(hamzas[:, 1:].sum(axis=1) > _SURE_OF_HAMZA):
            if chars[index] == "ا":
                chars[index] = "أإآ"[hamzas[index, 1:].argmax()]
        rows, seats = np.arange(len(text)), [_SEATED.get(char, 0) for char in chars]
        scores = np.zeros((len(text), len(LABELS)))
        for weight, probabilities in zip(_WEIGHTS, joint, strict=True):
            given = probabilities[rows, seats] + 1e-12
            scores += weight * np.log(given / given.sum(axis=1, keepdims=True) + 1e-6)
        return scores, chars


def _softmax(logits: np.ndarray) -> np.ndarray:
    odds = np.exp(logits - logits.max(axis=1, keepdims=True))
    return odds / odds.sum(axis=1, keepdims=True)


def _grouping(classes: dict[str, int]) -> np.ndarray:
    """Which hamza and label each of the networks' classes stands for."""
    grouping = np.zeros((len(classes), len(_HAMZAS), len(LABELS)), np.float32)
    for marks, index in classes.items():
        hamza = max(number for number, mark in enumerate(_HAMZAS) if mark in marks)
        vowels = [mark for mark in marks.replace(DAGGER, FATHA) if (mark, False) in LABELS]
        if marks != _HAMZAS[1]:  # a hamza with no vowel or sukun says nothing either
            grouping[index, hamza, LABELS.index(((*vowels, SUKUN)[0], SHADDA in marks))] = 1
        else:
            grouping[index, hamza] = 1e-3
    return grouping.reshape(len(classes), -1)
