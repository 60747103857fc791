"""The polyphone network in PyTorch: g2pM as it was published, and a student that corrects it."""

from collections.abc import Collection, Mapping, Sequence

import torch
from g2pM import G2pM
from torch import Tensor, nn

from morae.frontend.mandarin.g2p.dictionary import character_readings
from morae.frontend.mandarin.g2p.polyphone_network import SLOTS

MARKERS = ("시", "끝", "<UNK>")
"""What g2pM calls the start of a text, its end, and a character that it does not know."""
HINT_LOGITS = (0.0, 9.0, 15.0, 15.0)
"""By how much g2pM must prefer another reading to overrule the word list, for each `Trust`."""
EMBEDDING, HIDDEN = 64, 96
IMPOSSIBLE = -1e4


class Encyclopaedic(nn.Module):
    """g2pM (Park and Lee 2020), with the readings that either network knows of each character."""

    def __init__(self, taught: Mapping[str, Collection[str]]) -> None:
        super().__init__()
        source = G2pM()
        self.characters = [c for c in source.char2idx if len(c) == 1 and c not in MARKERS]
        classes = {name.replace("u:", "v"): number for number, name in source.idx2class.items()}
        self.choices: dict[str, list[str]] = {}
        columns = torch.zeros(len(MARKERS) + len(self.characters), SLOTS, dtype=torch.long)
        offsets = torch.full(columns.shape, IMPOSSIBLE)
        for row, character in enumerate(self.characters, len(MARKERS)):
            listed = [one.replace("u:", "v") for one in source.cedict.get(character, ())]
            known = [one for one in listed if one in classes]
            options = [*sorted(taught.get(character, ())), *known]
            if character in taught:
                options += character_readings(character)[:1]
            options = list(dict.fromkeys(options))[:SLOTS]
            if len(options) > 1:
                self.choices[character] = options
                for slot, option in enumerate(options):
                    columns[row, slot] = classes.get(option, 0)
                    offsets[row, slot] = 0 if option in known else -100
        self.register_buffer("columns", columns.int())
        self.offsets = nn.Parameter(offsets)
        rows = [source.char2idx[c] for c in (*MARKERS, *self.characters)]
        self.embedding = nn.Embedding.from_pretrained(torch.tensor(source.embeddings[rows]).float())
        self.lstm = nn.LSTM(64, 32, batch_first=True, bidirectional=True)
        for name, weights in self.lstm.named_parameters():
            weights.data = torch.tensor(getattr(source, name.replace("_l0", ""))).float()
        self.head = nn.Sequential(nn.Linear(64, 32), nn.ReLU(), nn.Linear(32, len(classes)))
        for number, layer in enumerate(self.head[::2]):
            layer.weight.data = torch.tensor(getattr(source, f"hidden_weight_l{number}")).float()
            layer.bias.data = torch.tensor(getattr(source, f"hidden_bias_l{number}")).float()
        self.requires_grad_(False)

    def forward(self, characters: Tensor, places: Tensor) -> Tensor:
        """Logits of the slots at `places`, which count through the whole batch. The best is 0."""
        states = self.lstm(self.embedding(characters))[0].flatten(0, 1)[places]
        asked = characters.flatten()[places]
        logits = self.head(states).gather(1, self.columns[asked].long()) + self.offsets[asked]
        return logits - logits.amax(1, keepdim=True)


def squashed(logits: Tensor) -> Tensor:
    """g2pM is far too sure of itself. This keeps its order, between -1 and 0."""
    return torch.tanh(logits / 20)


class Student(nn.Module):
    """A bidirectional LSTM over characters, Jieba's words and tags, and the word list's hints."""

    def __init__(self, characters: int, tags: int, taught: Sequence[int]) -> None:
        super().__init__()
        heads = torch.zeros(characters, dtype=torch.int32)
        heads[taught] = torch.arange(1, len(taught) + 1, dtype=torch.int32)
        self.register_buffer("heads", heads)
        self.embedding = nn.Embedding(characters, EMBEDDING)
        self.tags = nn.Embedding(tags, EMBEDDING)
        self.mixing = nn.Conv1d(EMBEDDING, HIDDEN, 3, padding=1)
        self.lstm = nn.LSTM(HIDDEN, HIDDEN, batch_first=True, bidirectional=True)
        self.dropout = nn.Dropout(0.15)
        self.hidden = nn.Linear(3 * HIDDEN, HIDDEN)
        self.outputs = nn.Embedding(len(taught) + 1, SLOTS * (HIDDEN + 1))
        self.gates = nn.Linear(HIDDEN, 1 + len(HINT_LOGITS))
        self.style = nn.Linear(3 * HIDDEN, 1)
        self.register_buffer("deference", torch.zeros(len(taught) + 1))
        nn.init.zeros_(self.outputs.weight)
        nn.init.normal_(self.tags.weight, std=0.3)

    def states(self, characters: Tensor, tags: Tensor) -> Tensor:
        embedded = self.dropout(self.embedding(characters) + self.tags(tags))
        local = self.mixing(embedded.transpose(1, 2)).transpose(1, 2).relu()
        return torch.cat([self.lstm(local)[0], local], 2)

    def writtenness(self, states: Tensor) -> Tensor:
        """For each sentence, the log-odds that it is from an encyclopaedia."""
        return self.style(states.mean(1))[:, 0]

    def logits(self, states: Tensor, asked: Tensor, hints: Tensor, prior: Tensor) -> Tensor:
        """`hints` has the trust of the word list in the slot that it gives, and 0 elsewhere."""
        hidden = self.hidden(self.dropout(states)).tanh()
        heads = self.heads[asked]
        weights = self.outputs(heads).view(-1, SLOTS, HIDDEN + 1)
        own = (weights[..., 1:] * hidden[:, None]).sum(2) + weights[..., 0]
        gates = 3 * nn.functional.softplus(self.gates(hidden))
        own = own + gates[:, :1] * squashed(prior) + gates[:, 1:].gather(1, hints) * (hints > 0)
        own = own.masked_fill(prior < IMPOSSIBLE / 2, IMPOSSIBLE)
        return torch.where(heads[:, None] > 0, own, prior + torch.tensor(HINT_LOGITS)[hints])


class Network(nn.Module):
    def __init__(self, encyclopaedic: Encyclopaedic, student: Student) -> None:
        super().__init__()
        self.encyclopaedic, self.student = encyclopaedic, student

    def forward(self, characters: Tensor, tags: Tensor, places: Tensor, hints: Tensor) -> Tensor:
        student, asked = self.student, characters[places]
        states = student.states(characters[None], tags[None])
        prior = self.encyclopaedic(characters[None], places)
        # g2pM has met far more rare readings in names and old texts than the student has.
        deference = student.deference[student.heads[asked]] * student.writtenness(states).sigmoid()
        logits = student.logits(states[0][places], asked, hints, prior)
        return logits + deference[:, None] * squashed(prior)
