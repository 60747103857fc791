"""Train the English pause model, and measure how long each kind of pause is.

    python -m recipes.english.pauses DATA

It learns from the first 80% of DATA/en_ljspeech_timings. The sentences of
DATA/text/en_homographs.tsv add modern words and grammar.
"""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import mean

from morae.files import write_whole
from morae.frontend.break_training import Sentence, train_break_model
from morae.frontend.english.g2p.pronunciation import listed
from morae.frontend.english.normalization.scanner import normalize
from morae.frontend.english.pauses import (
    BREATH,
    LENGTHS_PATH,
    LIGHT,
    MODEL_PATH,
    describe_words,
    marks_of,
)
from morae.frontend.english.phones import syllables
from morae.frontend.english.tokens import EnglishToken
from recipes.english.homograph_examples import wikipedia
from recipes.english.ljspeech import is_pause, read_clips


def _syllables(tokens: Iterable[EnglishToken]) -> list[int]:
    """The few words that are not listed are judged by their length, which is quicker."""
    words = (token.spoken for token in tokens)
    return [len(syllables(listed(w)[0])) if listed(w) else (len(w) + 2) // 3 for w in words]


def _without_punctuation(texts: Iterable[str]) -> Iterator[Sentence]:
    for text in texts:
        tokens = normalize(text)
        words = describe_words(text, tokens, _syllables(tokens), [BREATH] * len(tokens))
        yield words, [mark not in (BREATH, LIGHT) for mark in marks_of(text, tokens)[:-1]]


def main() -> None:
    data = Path(sys.argv[1])
    sentences, silences = [], defaultdict(list)
    for clip in read_clips(data / "en_ljspeech_timings", "training"):
        tokens = normalize(clip.text)
        marks = marks_of(clip.text, tokens)
        seconds = clip.silences_after([token.spoken for token in tokens])
        words = describe_words(clip.text, tokens, _syllables(tokens), marks)
        sentences.append((words, list(map(is_pause, seconds))))
        for mark, silence in zip(marks, seconds, strict=False):
            silences[mark].append(silence)
    comma = mean(silences["comma"])
    rows = (
        f"{m}\t{mean(filter(is_pause, each)) / comma:.2f}\n" for m, each in sorted(silences.items())
    )
    header = (
        "# Kind of break, and its mean pause as a multiple of the mean silence after a comma.\n"
    )
    write_whole(LENGTHS_PATH, header + "".join(rows))
    texts = dict.fromkeys(example.text for example in wikipedia(data)[0])
    train_break_model(sentences, MODEL_PATH, written=list(_without_punctuation(texts)))


if __name__ == "__main__":
    main()
