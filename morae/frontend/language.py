"""What a language declares about itself: its scripts, its sentence ends and its prosody rules."""

import re
import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from morae.utterance import Prosody

_LONGEST_LABEL = 3


@dataclass(frozen=True)
class Language:
    """An analyzer's declaration. With the defaults, no rule of any other language is applied."""

    name: str = ""
    """Its name in English, for messages."""
    scripts: tuple[str, ...] = ()
    """The scripts that the analyzer reads, by their Unicode names and with its own first, such as
    `("Cyrillic", "Latin")`. Words in other scripts go to a built-in language that reads them. If
    none is declared, the analyzer is given all the text."""
    sentence_ends: str = ".!?…"
    """The punctuation marks that can end a sentence."""
    abbreviations: Collection[str] = ()
    """Words whose full stop ends no sentence, in lower case and without that stop: `"prof"`."""
    dotted_ordinals: bool = False
    """Whether a full stop makes a small number an ordinal, as in the German `am 3. Mai`."""
    full_stop_rule: Callable[[str, str], bool] | None = None
    """Takes the text before and after a full stop, and says whether the stop ends a sentence. It
    replaces the general rule, and with it `abbreviations` and `dotted_ordinals`."""
    prosody: Prosody = field(default_factory=Prosody)
    """The rules that correct what a voice's models predict."""

    def __post_init__(self) -> None:
        if isinstance(self.scripts, str) or isinstance(self.abbreviations, str):
            raise TypeError("scripts and abbreviations must be lists of strings, not one string")

    def ends_sentence(self, before: str, after: str) -> bool:
        """Whether a full stop ends a sentence, given the text `before` it and `after` it.

        By the general rule it does, unless the text goes on in lower case, or the stop belongs to
        an initial, an abbreviation, an ordinal or a short label of a number (`Nr. 5`).
        """
        if self.full_stop_rule:
            return self.full_stop_rule(before, after)
        word = re.split(r"[\s\"“„«»(\[¿¡/]", before)[-1]
        following = after.lstrip()[:1]
        if following.islower() or word.lower() in self.abbreviations:
            return False
        if word.isdecimal():
            numbers_an_item = word == before.strip()
            return len(word) > 2 or not (numbers_an_item or self.dotted_ordinals)
        if word.lower() == word.upper():  # a script without case has no initials to tell
            return True
        if len(word) == 1 and (word.isupper() or re.match(r" \w\.", after)):
            return False
        is_label = following.isdecimal() and len(word) <= _LONGEST_LABEL
        return not is_label and not re.fullmatch(r"(\w\.)+[^\W\d]", word)


def script_name(char: str) -> str:
    """The Unicode name of a letter's script, such as `Latin`, `Cyrillic` or `Han`."""
    name = unicodedata.name(char, "").partition(" ")[0]
    return "Han" if name in ("CJK", "IDEOGRAPHIC") else name.title()
