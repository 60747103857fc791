"""The teacher: for each character, a logistic regression on BERT's state at that place."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import torch
from network import IMPOSSIBLE, squashed
from sentences import Sentence
from torch import Tensor

from morae.frontend.mandarin.g2p.polyphone_network import SLOTS

PENALTY = 1.0
WORDS_A_READING, WORD_WEIGHT = 40, 0.15
"""How many different words of the word list serve as further examples, and what each counts for."""
G2PM_WEIGHTS = {"everyday": 1.0, "written": 4.0, "cpp": 4.0, "examples": 1.0}
"""g2pM knows the names and the old usages of an encyclopaedia, and little of everyday speech."""
HINT_WEIGHTS = torch.tensor([0.0, 1.0, 3.0, 2.5])


class Question(NamedTuple):
    """A place that the network must decide."""

    sentence: Sentence
    place: int
    hint: Tensor
    prior: Tensor
    """g2pM's logits."""


def answers(
    questions: Sequence[Question],
    sentences: Sequence[Sentence],
    states: Mapping[str, Tensor],
    choices: Mapping[str, Sequence[str]],
) -> Tensor:
    """The probability of each slot, for each question, learned from the labels of `sentences`."""
    asked = defaultdict(list)
    for number, one in enumerate(questions):
        asked[one.sentence.plain[one.place]].append(number)
    examples = defaultdict(list)
    words: dict[tuple[str, str], set[str]] = defaultdict(set)
    for one in sentences:
        for place, reading in one.labels.items():
            examples[one.plain[place]].append((one.plain, place, reading, 1.0))
        for place, hint in one.hints.items():
            if one.plain[place] in asked and one.is_sure(place) and place not in one.labels:
                seen = words[one.plain[place], hint.syllable]
                if hint.word not in seen and len(seen) < WORDS_A_READING:
                    seen.add(hint.word)
                    examples[one.plain[place]].append(
                        (one.plain, place, hint.syllable, WORD_WEIGHT)
                    )
    logits = torch.zeros(len(questions), SLOTS)
    for character, numbers in asked.items():
        options = choices[character]
        known = [row for row in examples[character] if row[2] in options]
        inputs = torch.stack([states[text][place] for text, place, _, _ in known]).float()
        slots = torch.tensor([options.index(row[2]) for row in known])
        mean = inputs.mean(0)
        weights, bias = _regression(inputs - mean, slots, torch.tensor([row[3] for row in known]))
        mine = [questions[number] for number in numbers]
        inputs = torch.stack([states[one.sentence.plain][one.place] for one in mine]).float()
        logits[numbers] = (inputs - mean) @ weights + bias
    priors = torch.stack([one.prior for one in questions])
    trust = torch.tensor([G2PM_WEIGHTS[one.sentence.source] for one in questions])
    logits += trust[:, None] * squashed(priors)
    logits += HINT_WEIGHTS[torch.stack([one.hint for one in questions])]
    return logits.masked_fill(priors < IMPOSSIBLE / 2, IMPOSSIBLE).softmax(1)


def _regression(inputs: Tensor, slots: Tensor, importance: Tensor) -> tuple[Tensor, Tensor]:
    weights = torch.zeros(inputs.shape[1], SLOTS, requires_grad=True)
    bias = torch.zeros(SLOTS, requires_grad=True)
    optimizer = torch.optim.LBFGS([weights, bias], max_iter=30, line_search_fn="strong_wolfe")

    def loss() -> Tensor:
        optimizer.zero_grad()
        errors = torch.nn.functional.cross_entropy(inputs @ weights + bias, slots, reduction="none")
        total = importance @ errors + PENALTY * weights.square().sum() + 0.05 * bias.square().sum()
        total.backward()
        return total

    optimizer.step(loss)
    return weights.detach(), bias.detach()
