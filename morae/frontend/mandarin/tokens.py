"""A word on its way from the text to the utterance."""

from dataclasses import dataclass

from morae.frontend.mandarin.g2p.dictionary import is_word

FOREIGN, NUMBER = "eng", "m"
_PREFIXES = frozenset("小老好很总副女冷纸假有我你也两每请买打找想")


@dataclass(slots=True)
class MandarinToken:
    start: int
    end: int
    spoken: str
    plain: str
    """In simplified characters. The rules read it only where there is one for each syllable."""
    tag: str
    """Jieba's part of speech."""
    syllables: list[str]
    """Numbered pinyin before sandhi."""
    pause: bool = False
    """Whether punctuation follows."""

    @property
    def characters(self) -> str:
        """One for each syllable; `?` where that is not known."""
        return self.plain if len(self.plain) == len(self.syllables) else "?" * len(self.syllables)

    @property
    def is_guessed(self) -> bool:
        """Whether it is a name that the dictionary lacks, or a foreign word."""
        is_name = self.tag.startswith(("nr", "ns")) and not is_word(self.plain)
        return is_name or (self.tag == FOREIGN and not self.spoken.isupper())


def feet(word: str) -> list[int]:
    """The lengths of a word's parts: 2 and 1 for 展览馆, but 1 and 2 for 纸老虎."""
    if len(word) == 3:
        prefixed = is_word(word[1:]) and (word[0] in _PREFIXES or not is_word(word[:2]))
        return [1, 2] if prefixed else [2, 1]
    lengths, place = [], 0
    while (left := len(word) - place) > 0:
        three = is_word(word[place : place + 3]) and not is_word(word[place + 2 : place + 4])
        lengths.append(left if left <= 3 else 3 if three and left > 4 else 2)
        place += lengths[-1]
    return lengths
