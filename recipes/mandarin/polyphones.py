"""Train the polyphone network: BERT labels free text, and a small student learns from it.

    pip install g2pM==0.1.2.5 transformers
    python recipes/mandarin/polyphones.py DATA TEXTS

DATA/text/zh_polyphones.tsv is CPP's development part. TEXTS holds these, with a sentence a line:

    everyday/*.txt     Tatoeba's Mandarin, the text of AISHELL-3, the development and test
                       dialogues of KdConv, and Common Voice's zh-CN and zh-TW but for Wikipedia
    written/*.txt      Common Voice's wiki.zh-cn.txt
    aishell3.tsv       for measuring: AISHELL-3's id, text and pinyin
    cmn_sentences.tsv  for measuring: Tatoeba's export

BERT's states, 2 GB, are kept in TEXTS/work. On one core with bfloat16 they take about twelve
minutes, and the student about five.
"""

import argparse
import random
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import torch
from encoder import encodings
from network import EMBEDDING, HIDDEN, MARKERS, Encyclopaedic, Network, Student
from sentences import HARD, Sentence, add_reviewed_labels, cpp, examples, free_text
from teacher import Question, answers
from torch import Tensor, nn

from morae.frontend.mandarin.g2p.polyphone_network import FORMAT, MODEL, Vocabulary
from morae.support.onnx_export import export_graph

EPOCHS, RATE, BATCH = 10, 5e-3, 64
REPEATS = {"examples": 4, "cpp": 2}
"""How often an epoch shows a sentence of these sources."""
IMITATED, IMITATION_WEIGHT = 96, 1.0
"""The student also predicts this many principal components of BERT's state at every character,
which teaches it far more of the language than the few labels do."""
STYLE_WEIGHT = 0.1
DEFERENCE = 8.0
"""What g2pM's choice adds to the student's in a written style, but for a hard character."""
UNKNOWN, CHARACTER_DROPOUT = 2, 0.04


class Lesson(NamedTuple):
    sentence: Sentence
    inputs: dict[str, Tensor]
    prior: Tensor


def setting(labelled: Sequence[Sentence], free: Sequence[Sentence]) -> tuple[Encyclopaedic, dict]:
    """g2pM, and the network's metadata. `taught` has the characters that the student decides."""
    taught = defaultdict(set)
    for one in labelled:
        for place, reading in one.labels.items():
            if one.source == "examples":
                taught[one.plain[place]].add(reading)
    g2pm = Encyclopaedic(taught)
    words = {
        one.hints[place].word
        for one in labelled
        for place, reading in one.labels.items()
        if one.source != "cpp" and one.is_sure(place) and one.hints[place].syllable != reading
    }
    return g2pm, {
        "format": FORMAT,
        "characters": "".join(g2pm.characters),
        "tags": " ".join(sorted({token.tag for one in free for token in one.tokens})),
        "choices": "\n".join(" ".join([c, *options]) for c, options in g2pm.choices.items()),
        "words": " ".join(sorted(words)),
        "taught": "".join(c for c in sorted(taught) if c in g2pm.choices),
    }


def batches_of(lessons: Sequence[Lesson], size: int) -> list[list[Lesson]]:
    """Sentences of one length go together, so that nothing is padded."""
    ordered = sorted(lessons, key=lambda one: len(one.sentence.plain))
    groups = [list(group) for _, group in groupby(ordered, lambda one: len(one.sentence.plain))]
    return [group[first : first + size] for group in groups for first in range(0, len(group), size)]


def stacked(batch: Sequence[Lesson]) -> tuple[Tensor, Tensor, Tensor]:
    """The characters, the tags, and the places as counted through the whole batch."""
    characters, tags = (torch.stack([o.inputs[k] for o in batch]) for k in ("characters", "tags"))
    places = [one.inputs["places"] + row * tags.shape[1] for row, one in enumerate(batch)]
    return characters, tags, torch.cat(places)


def lessons_of(sentences: Sequence[Sentence], g2pm: Encyclopaedic, metadata: dict) -> list[Lesson]:
    vocabulary, bare, lessons = Vocabulary(metadata), [], []
    for one in sentences:
        places = [
            place
            for place in one.polyphones()
            if one.plain[place] in metadata["taught"]
            and vocabulary.decides(one.plain[place], one.hints.get(place))
        ]
        inputs = vocabulary.inputs(one.plain, one.tokens, places, one.hints)
        bare.append(
            Lesson(one, {k: torch.from_numpy(v) for k, v in inputs.items()}, torch.empty(0))
        )
    for batch in batches_of(bare, 256):
        characters, _, places = stacked(batch)
        priors = g2pm(characters, places).split([len(one.inputs["places"]) for one in batch])
        lessons += [one._replace(prior=prior) for one, prior in zip(batch, priors, strict=True)]
    return lessons


def questions_of(lessons: Sequence[Lesson]) -> list[Question]:
    return [
        Question(one.sentence, place - 1, hint, prior)
        for one in lessons
        for place, hint, prior in zip(
            one.inputs["places"].tolist(), one.inputs["hints"], one.prior, strict=True
        )
    ]


def add_targets(lessons: Sequence[Lesson], states: Mapping[str, Tensor], choices: dict) -> None:
    """The teacher's answers, or the labels where there are any; and BERT's principal components."""
    questions = questions_of(lessons)
    targets = answers(questions, [one.sentence for one in lessons], states, choices)
    for target, one in zip(targets, questions, strict=True):
        options = choices[one.sentence.plain[one.place]]
        if (label := one.sentence.labels.get(one.place)) in options:
            target.zero_()[options.index(label)] = 1
    sample = torch.cat([states[one.sentence.plain] for one in lessons[::20]]).float()
    variances, axes = torch.linalg.eigh(sample.T.cov())
    mean, axes = sample.mean(0), axes[:, -IMITATED:] / variances[-IMITATED:].mean().sqrt()
    for one, target in zip(lessons, targets.split([len(o.prior) for o in lessons]), strict=True):
        one.inputs["targets"] = target
        one.inputs["states"] = (states[one.sentence.plain].float() - mean) @ axes


def first_embeddings(lessons: Sequence[Lesson], count: int) -> Tensor:
    """Each character starts as the mean of BERT's states for it."""
    characters = torch.cat([one.inputs["characters"][1:-1] for one in lessons])
    states = torch.cat([one.inputs["states"][:, -EMBEDDING:] for one in lessons])
    sums = torch.zeros(count, EMBEDDING).index_add_(0, characters, states)
    return sums / (characters.bincount(minlength=count)[:, None] + 2)


def train(lessons: Sequence[Lesson], metadata: dict) -> Student:
    torch.manual_seed(0)
    shuffler, count = random.Random(0), len(MARKERS) + len(metadata["characters"])
    taught = [len(MARKERS) + metadata["characters"].index(c) for c in metadata["taught"]]
    student = Student(count, Vocabulary(metadata).tag_count, taught)
    student.embedding.weight.data = first_embeddings(lessons, count)
    imitator = nn.Linear(3 * HIDDEN, IMITATED)
    shown = [
        one
        for one in lessons
        for _ in range(REPEATS.get(one.sentence.source, 3 if one.sentence.labels else 1))
    ]
    parameters = [*student.parameters(), *imitator.parameters()]
    optimizer = torch.optim.AdamW(parameters, RATE, weight_decay=0.02, fused=True)
    steps = EPOCHS * len(batches_of(shown, BATCH))
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, RATE, steps, pct_start=0.1)
    for epoch in range(EPOCHS):
        shuffler.shuffle(shown)
        batches, totals = batches_of(shown, BATCH), torch.zeros(3)
        shuffler.shuffle(batches)
        for batch in batches:
            characters, tags, places = stacked(batch)
            asked = characters.flatten()[places]
            hints, targets = (torch.cat([o.inputs[k] for o in batch]) for k in ("hints", "targets"))
            dropped = torch.rand(characters.shape) < CHARACTER_DROPOUT
            dropped.view(-1)[places] = False
            with torch.autocast("cpu", torch.bfloat16):
                states = student.states(characters.masked_fill(dropped, UNKNOWN), tags)
                imitated = imitator(states)[:, 1:-1]
                style = student.writtenness(states)
            prior = torch.cat([one.prior for one in batch])
            logits = student.logits(states.flatten(0, 1)[places].float(), asked, hints, prior)
            wanted = torch.stack([one.inputs["states"] for one in batch])
            written = torch.tensor([one.sentence.source in ("written", "cpp") for one in batch])
            style_error = nn.functional.softplus(torch.where(written, -style, style).float())
            losses = torch.stack(
                [
                    -(targets * logits.log_softmax(1)).sum() / BATCH,
                    IMITATION_WEIGHT * (imitated - wanted).square().mean() * len(batch) / BATCH,
                    STYLE_WEIGHT * style_error.sum() / BATCH,
                ]
            )
            optimizer.zero_grad()
            losses.sum().backward()
            nn.utils.clip_grad_norm_(parameters, 1.0)
            optimizer.step()
            schedule.step()
            totals += losses.detach() / len(batches)
        print(f"epoch {epoch + 1}: readings {totals[0]:.3f}, imitation {totals[1]:.3f}", flush=True)
    deference = [0.0 if c in HARD else DEFERENCE for c in metadata["taught"]]
    student.deference[1:] = torch.tensor(deference)
    return student.eval()


def export(network: Network, lessons: Sequence[Lesson], metadata: dict) -> None:
    example = next(one for one in lessons if len(one.prior) > 1).inputs
    inputs = {name: example[name] for name in ("characters", "tags", "places", "hints")}
    MODEL.write_bytes(export_graph(network, inputs, ["logits"], metadata=metadata))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("texts", type=Path, help="the folder of free text")
    arguments = parser.parse_args()
    free, written = list(free_text(arguments.texts)), examples()
    add_reviewed_labels(free)
    g2pm, metadata = setting([*written, *free], free)
    rows = [one for one in cpp(arguments.data) if one.plain[min(one.labels)] in metadata["taught"]]
    lessons = lessons_of([*written, *rows, *free], g2pm, metadata)
    states = encodings((one.sentence.plain for one in lessons), arguments.texts / "work")
    add_targets(lessons, states, g2pm.choices)
    export(Network(g2pm, train(lessons, metadata)), lessons, metadata)


if __name__ == "__main__":
    main()
