"""Walks through a text once, turning what it meets into tokens.

A wording is lower-case words, capitals for the names of letters and commas for pauses, with spaces
between them all. The rules for figures, addresses and signs are imported when a text first needs
them, since plain sentences should not wait for them.
"""

import re
from collections.abc import Sequence

from morae.frontend.analyzer import Override
from morae.frontend.english.function_words import KINDS
from morae.frontend.english.g2p.pronunciation import listed, with_s
from morae.frontend.english.normalization.abbreviations import ABBREVIATIONS, ends_sentence
from morae.frontend.english.normalization.surroundings import CUES, LETTERS
from morae.frontend.english.tokens import EnglishToken
from morae.frontend.normalization.rules import JOINED_LETTERS, Rule, RuleBook, first_match
from morae.frontend.normalization.surroundings import text_after, text_before
from morae.frontend.normalization.verbalizer import PAUSE
from morae.frontend.tables import read_mapping
from morae.utterance import Boundary, WordKind

# One character for one, so that spans hold.
_SIMPLER = str.maketrans(
    "’‘ʼʻ´‐‑‒\u00a0\u202f\t\n₀₁₂₃₄₅₆₇₈₉٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹",
    "'''''--–    " + "0123456789" * 3,
)
_PAUSES = frozenset(",;:!?()[]{}—–―…|•·。、،؛؟")
_UNSAID = frozenset(" \"'“”„«»")
_PLAIN = re.compile(r"(?=[A-Za-z]*?[AEIOUaeiouy])[A-Za-z][a-z]+(?=[,;:.!?\"”]*+(?: |$))")
# The first part of a compound such as "well-known". A shorter one may be a stammer.
_BEFORE_HYPHEN = re.compile(r"[A-Za-z][a-z]{3,30}(?=(?:-[a-z]{2,30}){1,4}[,;:.!?\"”]*+(?: |$))")
_WORD = f"[{LETTERS}][{LETTERS}0-9\u0300-\u036f]{{0,99}}(?:'(?![sS]\\b)[A-Za-z]{{1,40}}){{0,4}}"
_CLIPPED = ("'em", "'tis", "'twas", "'til", "'cause", "'n'")
_LOOK_ALIKES = frozenset(["ii", "iii", "iv", "ter", "cir", "cres"]).union(
    read_mapping("english/data/normalization/acronyms.tsv")
)


def normalize(text: str, overrides: Sequence[Override] = ()) -> list[EnglishToken]:
    scanner, position = _Scanner(text), 0
    for override in overrides:
        scanner.scan(position, override.start)
        scanner.obey(override)
        position = override.end
    scanner.scan(position, len(text))
    return scanner.tokens


def _spoken_and_reading(word: str) -> tuple[str, str | None]:
    """Parts a word of a wording from its own reading, which is written as in `gif=G_IH1_F`."""
    spoken, _, phones = word.partition("=")
    reading = phones.replace("_", " ")
    if reading.endswith("'s"):
        return f"{spoken}'s", with_s(reading.removesuffix("'s"))
    return spoken, reading or None


def _rules() -> RuleBook:
    from morae.frontend.english.normalization.rules import RULES

    return RULES


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text = text if text.isascii() and text.isprintable() else text.translate(_SIMPLER)
        self.shouted = text.isupper() and " " in text.strip()
        self.tokens: list[EnglishToken] = []

    def obey(self, override: Override) -> None:
        start, end = override.start, override.end
        if override.reading:
            spoken = self.text[start:end].lower()
            reading = " ".join(override.reading.split())
            kind = KINDS.get(spoken, WordKind.CONTENT)
            self.tokens.append(EnglishToken(start, end, spoken, reading, kind))
        elif override.respelling:
            tokens = normalize(override.respelling)
            for token in tokens:
                token.start, token.end = start, end
            if tokens:
                tokens[-1].boundary, tokens[-1].punctuated = Boundary.WORD, False
            self.tokens += tokens
        elif override.say_as:
            from morae.frontend.english.normalization.say_as import rules_for

            self.scan(start, end, rules_for(override.say_as, override.format))
        else:
            self.scan(start, end)

    def scan(self, position: int, limit: int, forced: Sequence[Rule] = ()) -> None:
        text = self.text
        while position < limit:
            if text[position] == " ":
                position += 1
                continue
            found = first_match(forced, text, position, limit) or self._read(position, limit)
            if found:
                position = self._add(found[0], position, found[1], limit)
            else:
                self._punctuate(position)
                position += 1

    def _read(self, start: int, limit: int) -> tuple[str, int] | None:
        """The wording of what begins at `start`, and its end. None if nothing is said."""
        text, first = self.text, self.text[start]
        if plain := _PLAIN.match(text, start, min(limit, start + 60)):
            word = plain[0].lower()
            if word not in ABBREVIATIONS and word not in _LOOK_ALIKES and listed(word):
                return word, plain.end()
        following = text[start + 1 : start + 2]
        if first.isalpha() and (word_found := self._read_word(start, limit)):
            return word_found
        if first == "'" and not text[start - 1 : start].isalpha():
            for clipped in _CLIPPED:
                end = start + len(clipped)
                if text[start:end].lower() == clipped and not text[end : end + 1].isalpha():
                    return (clipped.replace("'n'", "and"), end) if end <= limit else None
        if (first in _UNSAID and not following.isdigit()) or (
            first in ",.?;" and following in ' "”'
        ):
            return None
        return None if self._is_plain_mark(start) else _rules().read(text, start, limit)

    def _is_plain_mark(self, index: int) -> bool:
        """Whether it is a hyphen or an exclamation mark in prose, which needs none of the rules."""
        word = re.search(r"[A-Za-z]*$", text_before(self.text, index))
        if not word or len(word[0]) < 2 or word[0].lower() in CUES["range_end"]:
            return False
        return bool(re.match(r'-[A-Za-z]{2}|![!"”]*(?: |$)|: ', text_after(self.text, index)))

    def _read_word(self, start: int, limit: int) -> tuple[str, int] | None:
        from morae.frontend.english.normalization.words import say_word

        text = self.text
        match = re.compile(_WORD).match(text, start, limit)
        if not match:
            return None
        end = match.end()
        rest = text[end : end + 2]
        is_joined = JOINED_LETTERS.match(text, start) and not _BEFORE_HYPHEN.match(text, start)
        if is_joined and (found := _rules().read(text, start, limit)):
            return found
        if match[0].endswith("in") and rest[:1] == "'" and end < limit and not rest[1:].isalpha():
            word = match[0].lower()
            if not listed(word) and listed(word + "g"):
                return word + "'", end + 1
        if text.startswith("(s)", end, limit) and listed(plural := match[0].lower() + "s"):
            return plural, end + 3
        return say_word(text, start, end, self.shouted), end

    def _add(self, wording: str, start: int, end: int, limit: int) -> int:
        """Add a wording's tokens. Their span takes in a possessive or an abbreviation's stop."""
        text = self.text
        if end < limit and text[end] != " " and wording[-1:].isalnum():
            if text[end] == "." and text[end - 1].isalpha() and self._is_own_stop(end):
                end += 1
            possessive = text[end : end + 2] in ("'s", "'S") and end + 2 <= limit
            if possessive and not text[end + 2 : end + 3].isalpha():
                wording, end = wording + "'s", end + 2
        previous = ""
        for word in wording.split():
            spoken, reading = _spoken_and_reading(word)
            if spoken == PAUSE:
                self._pause()
            else:
                if previous.isupper() and spoken[0].isupper():
                    self.tokens[-1].boundary = Boundary.JOINED
                kind = KINDS.get(spoken, WordKind.CONTENT)
                self.tokens.append(EnglishToken(start, end, spoken, reading, kind))
            previous = spoken
        return end

    def _is_own_stop(self, dot: int) -> bool:
        return self.text[dot + 1 : dot + 2] != "." and not ends_sentence(self.text, dot)

    def _punctuate(self, index: int) -> None:
        text, mark = self.text, self.text[index]
        before, after = text[index - 1 : index], text[index + 1 : index + 2]
        if mark in "-–" and before.isalnum() and after.isalnum():
            if self.tokens and self.tokens[-1].end == index and mark == "-":
                self.tokens[-1].boundary = Boundary.JOINED
        elif mark == "-":
            if (not before.isalnum() and not after.isalnum()) or "-" in (before, after):
                self._pause()
        elif mark in _PAUSES or (
            mark == "." and not (before.isalpha() and self._is_own_stop(index))
        ):
            self._pause()

    def _pause(self) -> None:
        if self.tokens:
            self.tokens[-1].boundary, self.tokens[-1].punctuated = Boundary.PAUSE, True
