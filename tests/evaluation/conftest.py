import numpy as np
import pytest

# Part of speech, then syllables of (stress, phones).
WORDS = {
    "the": ("det", [(0, "dh ax")]),
    "cat": ("content", [(1, "k ae t")]),
    "saw": ("content", [(1, "s ao")]),
    "seven": ("content", [(1, "s eh"), (0, "v ax n")]),
    "insist": ("content", [(0, "ih n"), (1, "s ih s t")]),
    "insight": ("content", [(1, "ih n"), (0, "s ay t")]),
}


def _label(phone, stress="x", syllable="x", tag="x", word="x", phrase="x"):
    return (
        f"x^x-{phone}+x=x@1_1/A:0_0_0/B:{stress}-{stress}-1@{syllable}-1&1-1#1-1$1-1!0-0;0-0|ax"
        f"/C:0+0+0/D:0_0/E:{tag}+1@{word}+1&1+1#0+0/F:0_0/G:0_0/H:1=1@{phrase}=1|L-L%/I:0=0/J:1+1-1"
    )


def _english_labels(text, noise=None):
    """By state. A phone takes 50 ms, 100 ms if stressed; a comma is a pause, a slash is none."""
    rows = [(_label("sil"), 4)]
    phrase = 1
    for place, word in enumerate(text.split(), 1):
        if word in ",/":
            phrase += 1
            rows += [(_label("pau"), 6)] * (word == ",")
            continue
        tag, syllables = WORDS[word]
        for number, (stress, phones) in enumerate(syllables, 1):
            labels = [_label(p, stress, number, tag, place, phrase) for p in phones.split()]
            rows += [(label, 2 + 2 * stress) for label in labels]
    lines, time = [], 0
    for label, frames in [*rows, (_label("sil"), 4)]:
        for state in range(2, 7):
            end = time + 50_000 * (frames + (noise.integers(-1, 2) if noise and state == 4 else 0))
            lines.append(f"{time} {end} {label}[{state}]\n")
            time = end
    return "".join(lines)


@pytest.fixture(scope="session")
def english_labels():
    return _english_labels


@pytest.fixture
def labelled_corpus(tmp_path):
    """Forty utterances of labels alone, whose lengths follow stress, with 4.1 ms of noise."""
    random, folder = np.random.default_rng(0), tmp_path / "corpus"
    (folder / "labels").mkdir(parents=True)
    for number in range(40):
        words = random.choice(list(WORDS), 5).tolist()
        text = " ".join([*words[:2], ",", *words[2:]])
        (folder / "labels" / f"u{number}.lab").write_text(_english_labels(text, random))
    return folder
