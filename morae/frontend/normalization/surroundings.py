"""What stands beside a place in the text. Only a window is read, which keeps time linear."""

import re
from collections.abc import Mapping

from morae.frontend.normalization.rules import Match, either
from morae.frontend.tables import read_word_sets

_WINDOW = 40
_CLAUSE_END = re.compile(r"[;!?。、،؛؟]|,(?!\d{3})|\. ")


def text_before(text: str, index: int) -> str:
    return text[max(index - _WINDOW, 0) : index]


def text_after(text: str, index: int) -> str:
    return text[index : index + _WINDOW]


def before(match: Match) -> str:
    return text_before(match.string, match.start())


def after(match: Match) -> str:
    return text_after(match.string, match.end())


def clause_before(match: Match) -> str:
    """The text before a match, back to the nearest comma or stop."""
    return _CLAUSE_END.split(before(match))[-1]


def clause_after(match: Match) -> str:
    """The text after a match, up to the nearest comma or stop."""
    return _CLAUSE_END.split(after(match))[0]


class Cues:
    """A language's named sets of words that tell how a neighbouring figure or sign is read.

    `path` is its `cues.tsv`, in which `_` stands for a space inside a cue. `word_start` and
    `word_end` are patterns for the edges of a word, in a language that has them. `folding` is a
    `str.translate` table for spellings that count as the same. Case is ignored.
    """

    def __init__(
        self,
        path: str,
        word_start: str = "",
        word_end: str = "",
        folding: Mapping[int, int | str | None] | None = None,
    ) -> None:
        self._sets = read_word_sets(path)
        self._edges = word_start, word_end
        self._folding = folding or {}
        self._patterns: dict[tuple[str, str], re.Pattern[str]] = {}

    def __getitem__(self, name: str) -> frozenset[str]:
        return self._sets[name]

    def within(self, name: str, text: str) -> bool:
        """Whether a cue stands anywhere in `text`."""
        return self._found("{cue}", name, text)

    def starts(self, name: str, text: str) -> bool:
        """Whether `text` starts with a cue."""
        return self._found("^ ?{cue}", name, text)

    def ends(self, name: str, text: str) -> bool:
        """Whether `text` ends with a cue."""
        return self._found(r"{cue}\.? ?$", name, text)

    def introduces(self, name: str, text: str) -> bool:
        """Whether `text` ends with a cue and perhaps `filler` words, as "your PIN is: " does."""
        return self._found('{cue}(?:[ .:#(=“「"]|{filler}){{0,8}}$', name, text)

    def describes(self, name: str, text: str) -> bool:
        """Whether `text` starts with a cue, perhaps after `filler` words, as "的比例" does."""
        return self._found("^(?: |{filler}){{0,4}}{cue}", name, text)

    def _found(self, template: str, name: str, text: str) -> bool:
        if (template, name) not in self._patterns:
            pattern = template.format(cue=self._any_of(name), filler=self._any_of("filler"))
            self._patterns[template, name] = re.compile(pattern)
        return bool(self._patterns[template, name].search(self._folded(text)))

    def _any_of(self, name: str) -> str:
        words = [self._folded(word).replace("_", " ") for word in self[name]]
        return f"(?:{either(words)})".join(self._edges) if words else "(?!)"

    def _folded(self, text: str) -> str:
        return text.lower().translate(self._folding)
