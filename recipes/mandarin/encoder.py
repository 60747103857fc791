"""What BERT makes of each character of a sentence, kept on disk because it is slow."""

from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

import torch

MODEL = "google-bert/bert-base-chinese"
LAYERS = 8
"""The middle layers know most of a word's sense and role."""
FULL_WIDTH = str.maketrans(",;:?!()“”‘’", "，；：？！（）「」『』")
TOKENS_A_BATCH, TEXTS_A_FILE = 1024, 5000


def encodings(texts: Iterable[str], folder: Path) -> dict[str, torch.Tensor]:
    """Each text's states, [characters, 768]. Those that `folder` lacks are added to it."""
    folder.mkdir(parents=True, exist_ok=True)
    known: dict[str, torch.Tensor] = {}
    for path in folder.glob("*.pt"):
        stored = torch.load(path, weights_only=True, mmap=True)
        known |= zip(
            stored["texts"], stored["states"].split(list(map(len, stored["texts"]))), strict=True
        )
    missing = sorted(set(texts) - known.keys(), key=lambda text: (len(text), text))
    if not missing:
        return known
    from transformers import AutoModel, AutoTokenizer

    ids = AutoTokenizer.from_pretrained(MODEL).get_vocab()
    bert = AutoModel.from_pretrained(MODEL, num_hidden_layers=LAYERS, dtype=torch.bfloat16).eval()
    for first in range(0, len(missing), TEXTS_A_FILE):
        part, states = missing[first : first + TEXTS_A_FILE], []
        for length, alike in groupby(part, len):
            rows = [["[CLS]", *text.translate(FULL_WIDTH), "[SEP]"] for text in alike]
            numbers = torch.tensor(
                [
                    [ids.get(c.lower() if len(c) == 1 else c, ids["[UNK]"]) for c in row]
                    for row in rows
                ]
            )
            for batch in numbers.split(max(1, TOKENS_A_BATCH // (length + 2))):
                with torch.inference_mode():
                    states += bert(batch).last_hidden_state[:, 1:-1]
        name = f"{len(list(folder.glob('*.pt'))):04}.pt"
        torch.save({"texts": part, "states": torch.cat(states)}, folder / name)
        known |= zip(part, states, strict=True)
        print(f"encoded {first + len(part)} of {len(missing)}", flush=True)
    return known
