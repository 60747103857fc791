"""The unit in which Japanese text is analysed."""

from dataclasses import dataclass


@dataclass(slots=True)
class Morpheme:
    """A word or an ending: `spoken`, which stands at `text[start:end]`, said as `moras`.

    `part` and `subpart` are its part of speech, as the dictionary names it.
    """

    start: int
    end: int
    spoken: str
    moras: list[str]
    accent: int = 0
    """Which of its own moras is the nucleus of its accent phrase, from 1; 0 if none is."""
    chained: bool = False
    """Whether it continues the accent phrase before it."""
    part: str = "名詞"
    subpart: str = "一般"
    spelling: str = ""
    """Its kana as they are written, where the moras are as they are said: ハ for ワ."""
    pause: bool = False
    """Whether punctuation follows."""
    guessed: bool = False
    """Whether it is a name in kanji, which may be read in several ways."""
    lemma: str = ""
    """Its dictionary form. A word whose reading was fixed beforehand has none."""
