"""An analysed sentence: words ▸ units (syllable or mora) ▸ phones, the same in every language."""

from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import Literal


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
"""The phonetic features of phones. Through these, a rare phone learns from similar ones."""


@dataclass(frozen=True, slots=True)
class Phone:
    """One speech sound, as it stands in a word."""

    symbol: str
    """As shown to users: `AA1`, `ao3`, `tˤː`."""
    base: str
    """What the models know it by, without stress or tone: `AA`, `ao`, `tˤ`."""
    kind: PhoneClass
    """Its length class."""
    traits: frozenset[str] = frozenset()
    """Its phonetic features: some of `TRAITS`."""

    @property
    def is_vowel(self) -> bool:
        """Whether it is a short or a long vowel."""
        return self.kind in (PhoneClass.SHORT_VOWEL, PhoneClass.LONG_VOWEL)


SILENCE = Phone("sil", "sil", PhoneClass.PAUSE)
"""Before and after a sentence."""
PAUSE = Phone("pau", "pau", PhoneClass.PAUSE)
"""Between two phrases."""


@dataclass(frozen=True, slots=True)
class Unit:
    """A syllable, or a mora in Japanese."""

    phones: tuple[Phone, ...]
    """Its phones, in order."""
    stress: int = 0
    """0 none, 1 primary stress or the accent nucleus, 2 secondary stress."""
    tone: int = 0
    """0 none, or the language's number for the tone: 1 to 5 in Mandarin, after sandhi; 1 low and
    2 high in Japanese."""


class Boundary(IntEnum):
    """The prosodic boundary between a word and the next."""

    JOINED = 0
    """Both are in one group: a prosodic word or an accent phrase."""
    WORD = 1
    """An ordinary word boundary."""
    PHRASE = 2
    """A phrase ends, with no silence."""
    PAUSE = 3
    """A phrase ends, and a silence follows."""


class WordKind(StrEnum):
    """A word's part of speech, as far as timing and pitch depend on it."""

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

    @property
    def has_content(self) -> bool:
        """Whether such a word is usually accented, as function words are not."""
        return self in ("noun", "verb", "modifier", "number", "content")


class SentenceKind(StrEnum):
    """What a sentence does, which decides its final pitch."""

    STATEMENT = "statement"
    YES_NO_QUESTION = "yes-no-question"
    OPEN_QUESTION = "open-question"
    EXCLAMATION = "exclamation"


@dataclass(frozen=True, slots=True)
class Delivery:
    """How markup asks for a word to be said."""

    rate: float = 1.0
    """The speed, as a multiple of the voice's own."""
    pitch: float = 0.0
    """The shift in pitch, in semitones."""
    volume: float = 0.0
    """The change in level, in decibels; minus infinity is silent."""
    slot: tuple[int, float] | None = None
    """(id, seconds): the run of words with this id takes that long, across sentences too."""
    range: float = 1.0
    """The width of the melody about the speaker's median pitch, as a multiple of its own."""
    contour: tuple[int, tuple[tuple[float, float], ...]] | None = None
    """(id, targets): over the run of words with this id, the pitch is shifted along a line through
    the targets, each a share of the run's time and semitones."""
    emphasis: float = 0.0
    """How far the word takes the sentence's main accent, from 0 to 1."""


@dataclass(frozen=True, slots=True)
class Word:
    """One spoken word. `$2` gives two, both with the text and span of `$2`."""

    text: str
    """The word as written."""
    start: int
    """Where the written word starts in the text, in characters."""
    end: int
    """Where it ends: `text` is `source[start:end]`."""
    spoken: str
    """The word as said, with a number or an abbreviation written out."""
    reading: str
    """Its pronunciation in the language's notation, as a lexicon would give it."""
    units: tuple[Unit, ...]
    """Its syllables or moras."""
    kind: WordKind = WordKind.CONTENT
    """Its part of speech."""
    boundary: Boundary = Boundary.WORD
    """What follows the word. The last word of a sentence is followed by silence in any case."""
    punctuated: bool = False
    """Whether the writer marked that boundary, with a comma for instance."""
    accent: int | None = None
    """In a language of pitch accent, which unit is the accent nucleus, from 1; 0 if none is."""
    alternatives: tuple[tuple[Unit, ...], ...] = ()
    """Other ways to say it, for the aligner to choose from."""
    delivery: Delivery = Delivery()
    """The rate, pitch, volume and emphasis that markup asks for."""
    pause_after: float | None = None
    """Seconds of silence that markup asks for after the word."""
    pause_scale: float = 1.0
    """How long the pause after the word is, as a multiple of what the voice would give it: below
    1 for a breath, above 1 for a semicolon. `pause_after` wins over it."""
    guessed: bool = False
    """Whether its reading is a guess, since no dictionary has the word."""

    @property
    def phones(self) -> tuple[Phone, ...]:
        """The phones of all its units, in order."""
        return tuple([phone for unit in self.units for phone in unit.phones])


@dataclass(frozen=True, slots=True)
class Utterance:
    """One sentence, or the part of one that is in a single language, ready to be timed."""

    lang: str
    """The language's code."""
    words: tuple[Word, ...]
    """Each has at least one phone. There are none only where markup gave just a break or mark."""
    kind: SentenceKind = SentenceKind.STATEMENT
    """Whether it is a statement, a question or an exclamation."""
    pause_before: float | None = None
    """Seconds of silence that markup asks for before the first word."""
    marks: tuple[tuple[str, int], ...] = ()
    """SSML marks: (name, how many words come before it)."""
    ends_paragraph: bool = False
    """Whether a paragraph ends with it, so that a longer silence follows."""
    voice: str | None = None
    """The installed voice that SSML's `<voice>` asks for."""
    continues: bool = False
    """Whether its sentence goes on in the next utterance, so that a statement does not close."""

    def segments(self) -> list[tuple[Phone, int]]:
        """Every phone to be timed, with its word's index; silences and pauses have -1."""
        segments = [(SILENCE, -1)]
        for index, word in enumerate(self.words):
            segments += [(phone, index) for unit in word.units for phone in unit.phones]
            if word.boundary is Boundary.PAUSE and index < len(self.words) - 1:
                segments.append((PAUSE, -1))
        return [*segments, (SILENCE, -1)]


@dataclass(frozen=True, slots=True)
class Prosody:
    """Rules that correct what a voice's models predict. Each is off unless a language asks."""

    offglide: bool = False
    """Keep a short vowel that follows another in its syllable under 75 ms, and glide into it
    without a break, as Mandarin's erhua needs."""
    geminate_floor: float = 0.0
    """Make a geminate at least this many times as long as its simple consonant would be."""
    accent_fall: float = 0.0
    """Make the pitch fall by at least this many semitones after the unit in `Word.accent`."""
    question_tune: Literal["rise", "peak", "register"] | None = None
    """How a yes/no question ends. `rise` rises from the last stressed syllable. `peak` is high on
    that syllable and falls after it, as in Russian. `register` lifts the last syllable as a whole,
    so that its lexical tone keeps its shape."""
    neutral_tone: int = 0
    """With `register`, the `Unit.tone` that has no shape to keep, and so rises."""
    final_fall: bool = False
    """End every other sentence below the speaker's median pitch."""

    def __post_init__(self) -> None:
        if self.question_tune not in (None, "rise", "peak", "register"):
            raise ValueError("question_tune must be 'rise', 'peak', 'register' or None")
