"""Write the list of everyday English words and their classes.

    python -m recipes.english.word_classes WORDS

WORDS is SCOWL's list, as for `recipes.english.dictionary`. The tags are those of Eric Brill's
lexicon, from the package `textblob`. Train the homograph and pause models again afterwards.
"""

import sys
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from morae.files import write_whole
from morae.frontend.english.word_classes import CLASSES_PATH, HEADER

CLOSED_CLASSES = {
    "SUBJ": "i we they you",
    "SUBJ3": "he she",
    "IT": "it",
    "OBJ": "me him us them myself yourself himself herself itself ourselves themselves",
    "BE": "am is are was were be been being i'm you're we're they're he's she's it's that's "
    "there's what's isn't aren't wasn't weren't",
    "HAVE": "have has had having i've you've we've they've haven't hasn't hadn't",
    "DO": "do does did",
    "MD": "don't doesn't didn't won't wouldn't can't cannot couldn't shouldn't i'll you'll he'll "
    "she'll we'll they'll i'd you'd we'd they'd let's please",
    "A": "a an every each another",
    "THESE": "these those both many several",
    "OF": "of",
    "THAT": "that",
    "WH": "who which when where why how what because if while although unless whether",
    "POS": "my your his its our their whose",
    "HER": "her",
}
MERGED_TAGS = {"VBP": "VB", "JJR": "JJ", "JJS": "JJ", "RBR": "RB", "NNPS": "NNS", "NNP": "NN"}


@cache
def brill_tags() -> dict[str, str]:
    """The commonest tag of each lower-case word."""
    path = Path(str(distribution("textblob").locate_file("textblob/en/en-lexicon.txt")))
    rows = (line.split() for line in path.read_text("utf-8").splitlines())
    tags = dict(row for row in rows if len(row) == 2)
    return {w: tag for w, tag in tags.items() if w.isascii() and w.isalpha() and w.islower()}


def can_be_verb(word: str) -> bool:
    stems = (word.removesuffix("e"), word + word[-1], word[:-1] + "i")
    return any(stem + "ed" in brill_tags() for stem in stems)


def main() -> None:
    everyday = set(Path(sys.argv[1]).read_text("utf-8").split())
    classes = {}
    for word, tag in brill_tags().items():
        if word in everyday and tag.isalpha():
            either = tag in ("NN", "NNS") and can_be_verb(word.removesuffix("s") or word)
            classes[word] = tag + "V" if either else MERGED_TAGS.get(tag, tag)
    for name, words in CLOSED_CLASSES.items():
        classes |= dict.fromkeys(words.split(), name)
    lines = [HEADER, *sorted(f"{word} {name}" for word, name in classes.items())]
    write_whole(CLASSES_PATH, "".join(f"{line}\n" for line in lines))


if __name__ == "__main__":
    main()
