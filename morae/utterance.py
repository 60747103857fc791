"""An analysed sentence: words ▸ units (syllable or mora) ▸ phones, the same in every language."""

from dataclasses import dataclass
from enum import IntEnum, StrEnum


class PhoneClass(IntEnum):
    """The length classes of Zangar et al."""

    CONSONANT = 0
    GEMINATE = 1
    SHORT_VOWEL = 2
    LONG_VOWEL = 3
    PAUSE = 4


TRAITS = (
    *("voiced", "plosive", "affricate", "fricative", "sibilant", "nasal", "lateral", "rhotic"),
    *("glide", "aspirated", "emphatic", "labial", "dental", "alveolar", "retroflex", "palatal"),
    *("velar", "uvular", "guttural", "high", "mid", "low", "front", "central", "back"),
    *("rounded", "diphthong"),
)
"""What a phone may be like. Through these, a rare phone learns from its relatives."""


@dataclass(frozen=True, slots=True)
class Phone:
    symbol: str
    """As shown to users: `AA1`, `ao3`, `tˤː`."""
    base: str
    """What the models know it by, without stress or tone: `AA`, `ao`, `tˤ`."""
    kind: PhoneClass
    traits: frozenset[str] = frozenset()

    @property
    def is_vowel(self) -> bool:
        return self.kind in (PhoneClass.SHORT_VOWEL, PhoneClass.LONG_VOWEL)


SILENCE = Phone("sil", "sil", PhoneClass.PAUSE)
"""Before and after a sentence."""
PAUSE = Phone("pau", "pau", PhoneClass.PAUSE)
"""Between two phrases."""


@dataclass(frozen=True, slots=True)
class Unit:
    """A syllable, or a mora in Japanese."""

    phones: tuple[Phone, ...]
    stress: int = 0
    """0 none, 1 primary stress or the accent nucleus, 2 secondary stress."""
    tone: int = 0
    """0 none; 1 to 5 in Mandarin, after sandhi; 1 low and 2 high in Japanese."""


class Boundary(IntEnum):
    """How a word is parted from the next."""

    JOINED = 0
    """Both are in one group: a prosodic word or an accent phrase."""
    WORD = 1
    PHRASE = 2
    """A phrase ends, with no silence."""
    PAUSE = 3


class WordKind(StrEnum):
    NOUN = "noun"
    VERB = "verb"
    MODIFIER = "modifier"
    NUMBER = "number"
    CONTENT = "content"
    """A content word whose part of speech is not known."""
    PRONOUN = "pronoun"
    DETERMINER = "determiner"
    ADPOSITION = "adposition"
    CONJUNCTION = "conjunction"
    AUXILIARY = "auxiliary"
    PARTICLE = "particle"
    QUESTION = "question"


class SentenceKind(StrEnum):
    STATEMENT = "statement"
    YES_NO_QUESTION = "yes-no-question"
    OPEN_QUESTION = "open-question"
    EXCLAMATION = "exclamation"


@dataclass(frozen=True, slots=True)
class Delivery:
    """How markup asks for a word to be said."""

    rate: float = 1.0
    pitch: float = 0.0
    """Semitones."""
    volume: float = 0.0
    """Decibels; minus infinity is silent."""
    slot: tuple[int, float] | None = None
    """(id, seconds): the run of words with this id takes that long, across sentences too."""


@dataclass(frozen=True, slots=True)
class Word:
    """One spoken word. `$2` gives two, both with the text and span of `$2`."""

    text: str
    start: int
    end: int
    spoken: str
    reading: str
    units: tuple[Unit, ...]
    kind: WordKind = WordKind.CONTENT
    boundary: Boundary = Boundary.WORD
    """What follows the word. The last word of a sentence is followed by silence in any case."""
    punctuated: bool = False
    """Whether the writer marked that boundary, with a comma for instance."""
    accent: int | None = None
    """Japanese: which of the word's moras is the accent nucleus, from 1; 0 if none."""
    alternatives: tuple[tuple[Unit, ...], ...] = ()
    """Other ways to say it, for the aligner to choose from."""
    delivery: Delivery = Delivery()
    pause_after: float | None = None
    """Seconds of silence that markup asks for after the word."""

    @property
    def phones(self) -> tuple[Phone, ...]:
        return tuple(phone for unit in self.units for phone in unit.phones)


@dataclass(frozen=True, slots=True)
class Utterance:
    lang: str
    words: tuple[Word, ...]
    """Each has at least one phone. There are none only where markup gave just a break or mark."""
    kind: SentenceKind = SentenceKind.STATEMENT
    pause_before: float | None = None
    """Seconds of silence that markup asks for before the first word."""
    marks: tuple[tuple[str, int], ...] = ()
    """SSML marks: (name, how many words come before it)."""
    ends_paragraph: bool = False

    def segments(self) -> list[tuple[Phone, int]]:
        """Every phone to be timed, with its word's index; silences and pauses have -1."""
        segments = [(SILENCE, -1)]
        for index, word in enumerate(self.words):
            segments += [(phone, index) for phone in word.phones]
            if word.boundary is Boundary.PAUSE and index < len(self.words) - 1:
                segments.append((PAUSE, -1))
        return [*segments, (SILENCE, -1)]
