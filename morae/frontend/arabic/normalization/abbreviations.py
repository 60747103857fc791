"""Abbreviations, titles and the names of letters, and whether their full stop ends a sentence."""

import re

from morae.frontend.arabic.normalization.nouns import word_after
from morae.frontend.arabic.normalization.surroundings import CUES, END, is_one_of, unmarked
from morae.frontend.normalization.rules import Match, Rule, either
from morae.frontend.normalization.surroundings import after, before
from morae.frontend.tables import read_mapping, read_rows

LETTER_NAMES = read_mapping("arabic/data/normalization/letters.tsv")
PROCLITICS = read_mapping("arabic/data/normalization/proclitics.tsv")
_ABBREVIATIONS = read_mapping("arabic/data/normalization/abbreviations.tsv")
_TITLES = {letter: forms for letter, *forms in read_rows("arabic/data/normalization/titles.tsv")}
_ALONE = "(?<![ء-ي])[ء-ي](?![ء-ي])"


def ends_sentence(before: str, after: str) -> bool:
    """Whether a full stop ends a sentence, given the text before it and the text after it.

    A single letter is an abbreviation, but one after a figure can also end the sentence.
    """
    before = unmarked(before)
    if not re.search(f"{_ALONE}$|(?<![ء-ي])و[دأم]$", before):
        return True
    goes_on = after[:1].strip() or re.match(f" (?!و){_ALONE}", after) or before.endswith("ق")
    return not goes_on and bool(re.search(r"\d ?(?:.\. ?)?.$", before))


def is_abbreviation(word: str) -> bool:
    """Whether a word is an abbreviation even without a full stop."""
    return word in _ABBREVIATIONS


def _abbreviation(match: Match) -> str:
    return _ABBREVIATIONS.get(match[1]) or _ABBREVIATIONS[match[1].replace(" ", "")]


def _is_female(name: str, left: str) -> bool:
    if is_one_of("either_name", name):
        return left.endswith("ت ")  # by the verb before the title
    if is_one_of("female_name", name):
        return True
    return name.endswith(("ة", "ى", "اء")) and not is_one_of("male_name", name)


def _title(match: Match) -> str | None:
    name = word_after(after(match))
    if not name or re.search(r"\d ?$|[ء-ي]\.$", before(match)):
        return None
    titles = [
        _TITLES[letter][_is_female(name, before(match))]
        for letter in re.findall("[دأام]", match[2])
    ]
    return match[1] + " ".join(titles)


def _letter(match: Match) -> str | None:
    """A letter that is also a word is named among other letters, as in أ ف ب."""
    letter, left, right = match[0], unmarked(before(match)), unmarked(after(match))
    earlier, later = re.search(f"(?:{_ALONE}[ .]+)*$", left), re.match(f"(?:[ .]+{_ALONE})*", right)
    others = re.findall("[ء-ي]", (earlier[0] if earlier else "") + (later[0] if later else ""))
    is_and = letter == "و" and (len(others) < 2 or bool(earlier and earlier[0]))
    spells = not is_and and any(other not in PROCLITICS for other in others)
    is_label = CUES.ends("before_letter", left) and not (
        letter == "و" and left.rstrip().endswith("ة")
    )
    is_alone = not re.search(r"\w", left + right)
    is_named = spells or is_label or is_alone or right.startswith(")")
    return LETTER_NAMES[letter] if is_named else None


_SHORT = either(_ABBREVIATIONS).replace(r"\.", r"\. ?")
RULES: list[Rule] = [
    (rf"({_SHORT})(?:(?<=\))|{END})(?:(?<=ب)\.(?= ?\d))?", _abbreviation),
    (r"(و?)((?:[دأام] ?[./] ?){1,3}?)(?= ?[ء-ي]{2})", _title),
    (r"ص\.?(?= ?\d)", lambda match: "صفحة"),
    (rf"[وفبلك]{END}", _letter),
]
