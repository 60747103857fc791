"""Rebuild the Arabic word list: python recipes/arabic_words.py DATA/text

It learns from ar_vowelled.txt, from the text of ar_phones.tsv and from arabic_words.txt, which
lies beside this file.
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from morae.frontend.arabic.g2p.dictionary import JOINED_WORDS, STEM, WORDS, keys_of
from morae.frontend.arabic.g2p.orthography import allowed, likeliest, spelled
from morae.frontend.arabic.g2p.rawi import LABELS
from morae.frontend.arabic.script import ARTICLE, FATHA, Spelling, bare, parse, written

HEADER = [
    "# Version 1. Built by recipes/arabic_words.py from the CATT benchmark (Abjad AI, Apache-2.0),",
    "# the text of the Arabic Speech Corpus (Nawar Halabi, CC BY 4.0) and a model-labelled list.",
]
# Where the marks leave a choice, no vowel comes first, then fatha.
PREFERENCE = [0.0, -1.0, -2.0, -2.0, -3.0, -3.0, -3.0] * 2


def completed(word: str) -> Spelling | None:
    """The word with its implied marks written out, or None if one is really missing."""
    letters = parse(word)
    options = allowed(letters, True)
    for letter, after, labels in zip(letters, letters[1:], options, strict=False):
        open_choice = len({LABELS[label][0] for label in labels}) > 1
        if open_choice and letter.char not in "ويل" and after.char not in "اى":
            return None
    ranked = likeliest(bare(letters), options, [PREFERENCE] * len(letters), ())
    return spelled(letters, ranked[0][1]) if len(letters) > 1 else None


def without_prefixes(word: Spelling) -> list[Spelling]:
    if article := re.match(f"{ARTICLE}(?=..)", bare(word)):
        lam = word[article.end() - 1]
        if not lam.doubled and lam.vowel != FATHA:
            return [word[article.end() :]]
    joined = word[0].char in "وبل" and word[0].vowel == JOINED_WORDS[word[0].char]
    return [word, word[1:]] if joined and len(word) > 3 and word[1].has_vowel else [word]


def forms_by_key(lines: Iterable[str]) -> dict[str, set[str]]:
    forms = defaultdict(set)
    for word in filter(None, map(completed, {word for line in lines for word in line.split()})):
        for stem in without_prefixes(word):
            for key in keys_of(bare(stem)):
                first, *middle, last = stem[: len(key.rstrip(STEM))]
                letters = (first._replace(doubled=False), *middle, last._replace(vowel=""))
                forms[key].add(written(letters))
    return forms


def rows_from(lines: Iterable[str]) -> list[str]:
    """The listed words replace what running text has for them."""
    listed = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines()
    forms = forms_by_key(lines)
    for key, found in forms_by_key(line for line in listed if not line.startswith("#")).items():
        forms[key] = found | forms[key] if key.endswith(STEM) else found
    return [f"{key}\t{' '.join(sorted(found))}" for key, found in sorted(forms.items())]


def corpus_sentences(table: Path) -> Iterator[str]:
    """Half of the Arabic Speech Corpus is nonsense words, built around the letters sin and sad."""
    for row in table.read_text(encoding="utf-8").splitlines()[1:]:
        words = row.split("\t")[0].split()
        if len(words) > 6 or sum(bool(re.search("[سص]", word)) for word in words) < len(words) - 1:
            yield " ".join(words)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="the folder of ar_vowelled.txt and ar_phones.tsv")
    folder = parser.parse_args().text
    lines = (folder / "ar_vowelled.txt").read_text(encoding="utf-8").splitlines()
    rows = rows_from([*lines, *corpus_sentences(folder / "ar_phones.tsv")])
    WORDS.write_text("\n".join([*HEADER, *rows, ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
