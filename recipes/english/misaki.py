"""Reading misaki's word lists, and rewriting their readings in CMUdict's conventions.

The two dictionaries write the same speech differently. Where misaki has a schwa, CMUdict often
has IH0, and it marks fewer secondary stresses. The voices learned from CMUdict's habits, so those
are learned here from the words that both dictionaries have, and applied to the rest.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from morae.frontend.english.g2p.ipa import to_arpabet

_IPA = str.maketrans({"A": "eɪ", "I": "aɪ", "O": "oʊ", "Q": "oʊ", "W": "aʊ", "Y": "ɔɪ", "ᵊ": "ə"})
_WEAK_VOWELS = {"AH0", "IH0", "IH2", "IY0", "EH0", "UH0", "OW0", "UW0"}
_FEWEST_EXAMPLES = 6


def read_list(path: Path) -> tuple[dict[str, str], set[str]]:
    """Each word's default reading in ARPAbet, and the words that have others too."""
    readings, homographs = {}, set()
    for word, value in json.loads(path.read_text("utf-8")).items():
        ipa = value if isinstance(value, str) else value["DEFAULT"]
        if ipa and re.fullmatch("[A-Za-z]+('[a-z]+)?", word):
            readings[word] = _to_arpabet(word, ipa)
        if not isinstance(value, str):
            homographs.add(word.lower())
    return readings, homographs


def _to_arpabet(word: str, ipa: str) -> str:
    if re.search("[bcdfgkptz]l(er|i)", word) and "all" not in word:
        ipa = re.sub("ᵊ(?=l[əɪi])", "", ipa)  # CMUdict has no schwa in "dabbler"
    ipa = re.sub("(?<![aeiouAIOəɪɛæɑɔʌʊ])h(?=w)", "", ipa.replace("ʔn", "tən"))
    ipa = re.sub("(?<=[ʧʤjʃʒ])əw", "u", ipa)
    # In "around" CMUdict joins the R to the schwa before it, but in "rewrite" it does not.
    ipa = re.sub("(?<=ɹ)ə(?=ɹ[ˈˌ])", "ɪ", ipa)
    return to_arpabet("_".join(ipa).translate(_IPA))


class Conventions:
    """How CMUdict tends to write each of misaki's vowels, by its spelling and neighbours."""

    def __init__(self, pairs: Iterable[tuple[str, Sequence[str], str]]) -> None:
        """Each pair is a word, misaki's phones for each of its letters, and CMUdict's reading."""
        self._counts: defaultdict[tuple[object, ...], Counter[str]] = defaultdict(Counter)
        for word, sounds, reading in pairs:
            own, theirs = list(_contexts(word, sounds)), reading.split()
            if len(own) == len(theirs) and all(map(_is_notation, (p for p, _ in own), theirs)):
                for (_, contexts), other in zip(own, theirs, strict=True):
                    for context in contexts:
                        self._counts[context][other] += 1

    def apply(self, word: str, sounds: Sequence[str]) -> str:
        """The reading, with each vowel as CMUdict has it in the narrowest well-known context."""
        phones = []
        for phone, contexts in _contexts(word, _without_optional_sounds(word, sounds)):
            counts = (self._counts.get(context) for context in contexts)
            seen = next((c for c in counts if c and c.total() >= _FEWEST_EXAMPLES), None)
            phones.append(seen.most_common(1)[0][0] if seen else phone)
        return " ".join(phones)


def _without_optional_sounds(word: str, sounds: Sequence[str]) -> list[str]:
    """CMUdict has no Y in "duty" and no W in "mellifluous"."""
    marked = "|".join(f"{letter}:{sound}" for letter, sound in zip(word, sounds, strict=True))
    marked = re.sub(r"(:[TDN](\|.:)+)Y (?=U[WH]1)", r"\1", marked)
    marked = marked.replace("u:AH0 W", "u:UW0")
    return [each[2:] for each in marked.split("|")]


def _is_notation(one: str, other: str) -> bool:
    """Whether two phones may be two ways to write one sound."""
    if one.endswith("1") or other.endswith("1"):
        return one == other or {one, other} == {"AA1", "AO1"}
    return one.rstrip("02") == other.rstrip("02") or {one, other} <= _WEAK_VOWELS


def _contexts(word: str, sounds: Sequence[str]) -> Iterator[tuple[str, list[tuple[object, ...]]]]:
    """Each phone, and for a vowel its contexts from the narrowest to the widest."""
    placed = [(phone, at) for at, sound in enumerate(sounds) for phone in sound.split()]
    phones = ["", *(phone for phone, _ in placed), "", ""]
    stresses = "".join(phone[-1] for phone in phones if phone[-1:].isdigit())
    syllable = 0
    for index, (phone, at) in enumerate(placed, 1):
        if not phone[-1].isdigit():
            yield phone, []
            continue
        rhythm = f"^{stresses}$"[syllable : syllable + 3]
        syllable += 1
        letter, following = word[at], phones[index + 1]
        yield (
            phone,
            [
                (phone, f"^{word}$$"[at : at + 4], following, rhythm),
                (phone, f"{word}$$"[at : at + 3], following, rhythm),
                (phone, letter, following, rhythm),
                (phone, letter, rhythm),
            ],
        )
