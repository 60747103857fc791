"""The forms of an Arabic verb, from its root and its form.

Words are built as sounds: Arabic consonants, a i u for short vowels and A I U for long ones. Y is
a final long a that is written ى, and - is the alif of hamzat al-wasl. `spell` then writes them.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from morae.frontend.arabic.script import DAMMA, FATHA, KASRA, SUKUN, Letter, written

# The past, its passive, the present, its passive, and the verbal noun. Digits are the radicals.
TEMPLATES = {
    "I": ("1a2P3", "1u2i3", "12Q3", "12a3", ""),
    "II": ("1a22a3", "1u22i3", "1a22i3", "1a22a3", "تa12I3"),
    "III": ("1A2a3", "1U2i3", "1A2i3", "1A2a3", "مu1A2a3aة"),
    "IV": ("ءa12a3", "ءu12i3", "12i3", "12a3", "ءi12A3"),
    "V": ("تa1a22a3", "تu1u22i3", "تa1a22a3", "تa1a22a3", "تa1a22u3"),
    "VI": ("تa1A2a3", "تu1U2i3", "تa1A2a3", "تa1A2a3", "تa1A2u3"),
    "VII": ("-ن1a2a3", "-ن1u2i3", "ن1a2i3", "ن1a2a3", "-ن1i2A3"),
    "VIII": ("-1Ta2a3", "-1Tu2i3", "1Ta2i3", "1Ta2a3", "-1Ti2A3"),
    "X": ("-ستa12a3", "-ستu12i3", "ستa12i3", "ستa12a3", "-ستi12A3"),
    "Q": ("1a23a4", "1u23i4", "1a23i4", "1a23a4", "1a23a4aة"),
    "Qt": ("تa1a23a4", "تu1u23i4", "تa1a23a4", "تa1a23a4", "تa1a23u4"),
}
OPEN = "?"
"""Stands for an ending that depends on the sentence."""
THIRD_PERSON = ("a", "aت", "Uا", "A", "aتA")
OTHER_PERSONS = (f"ت{OPEN}", "نA", "تuم")
# What a stem's last vowel and weak radical become, together with each ending.
DEFECTIVE = {
    "a": {"a": "Y", "aت": "aت", "aتA": "aتA", "Uا": "aوا", OPEN: "Y", "": "a", "Uنa": "aونa"}
    | {"Iنa": "aينa", "I": "aي"},
    "i": {"Uا": "Uا", OPEN: "I", "": "i", "Uنa": "Uنa", "Iنa": "Iنa", "I": "I"},
    "u": {"Uا": "Uا", OPEN: "U", "": "u", "Uنa": "Uنa", "Iنa": "Iنa", "I": "I"},
}
MARKS = {"a": FATHA, "i": KASRA, "u": DAMMA, OPEN: "", "": SUKUN}


@dataclass(frozen=True)
class Verb:
    form: str
    root: str
    past_vowel: str = ""
    present_vowel: str = ""
    keeps_middle: bool = False

    @property
    def hollow(self) -> bool:
        contracts = self.form in ("I", "IV", "VII", "VIII", "X") and not self.keeps_middle
        return contracts and self.root[1] in "وي" and not self.defective

    @property
    def defective(self) -> bool:
        return self.root[-1] in "وي"

    @property
    def doubled(self) -> bool:
        contracts = self.form not in ("II", "V") and not self.defective
        return contracts and self.root[1] == self.root[2]

    def words(self, passive: bool) -> Iterator[tuple[str, str]]:
        """Each form with its kind. `passive` says whether the verb has one."""
        past, past_passive, present, present_passive, noun = (
            template.replace("P", self.past_vowel).replace("Q", self.present_vowel)
            for template in TEMPLATES[self.form]
        )
        if (
            self.form == "I"
            and self.root[0] == "و"
            and self.past_vowel + self.present_vowel != "ia"
        ):
            present = present.removeprefix("1")
        vowel = "u" if self.form in ("II", "III", "IV", "Q") else "a"
        yield from (("past", self._join(past, ending, True)) for ending in THIRD_PERSON)
        yield from (("personal", self._join(past, ending, True)) for ending in OTHER_PERSONS)
        for person in "يتنء":
            endings = {"ي": ("Uنa", "Uا", "Aنi", "A"), "ت": ("Uنa", "Uا", "Aنi", "Iنa", "I")}
            for ending in (OPEN, *endings.get(person, ())):
                yield "present", self._join(person + vowel + present, ending)
            if self.hollow or self.defective:
                yield "jussive", self._join(person + vowel + present, "")
        for ending in ("", "I", "Uا"):
            command = self._join("ءa" * (self.form == "IV") + present, ending)
            yield "command", "-" * (command[1:2] not in "aiuAIU") + command
        if passive:
            for ending in THIRD_PERSON[:3]:
                yield "past-passive", self._join(past_passive, ending, True)
            for person, ending in (("ي", OPEN), ("ت", OPEN), ("ي", "Uنa")):
                yield "present-passive", self._join(f"{person}u{present_passive}", ending)
        yield from (("participle", word) for word in self._participles(present, passive))
        if noun:
            yield "noun", self._verbal_noun(noun)

    def _participles(self, present: str, passive: bool) -> Iterator[str]:
        if self.form != "I":
            for vowel in "ia" if passive else "i":
                yield self._join(f"مu{present[:-2]}{vowel}{present[-1]}", OPEN)
            return
        yield self._fill(f"1Aءi3{OPEN}") if self.hollow else self._join("1A2i3", OPEN)
        if passive and not self.hollow:
            weak = {"و": "مa12uوو", "ي": "مa12iيي"}
            yield self._fill(weak.get(self.root[2], "مa12U3") + OPEN)

    def _verbal_noun(self, template: str) -> str:
        if self.defective:
            for old, new in (("I3", "iيaة"), ("a3aة", "Aة"), ("A3", "Aء"), ("u3", "I")):
                template = template.replace(old, new)
        elif self.hollow:
            template = template.replace("12A3", "1A3aة").replace("i2A", "iيA")
        elif self.root[2] == "ء":
            template = template.replace("I3", "i3aة")
        return self._fill(template + OPEN)

    def _join(self, stem: str, ending: str, past: bool = False) -> str:
        closed = ending == "" or ending in OTHER_PERSONS
        if self.defective:
            vowel = stem[-2]
            glide = "و" if self.form == "I" and self.root[2] == "و" and vowel != "i" else "ي"
            tail = DEFECTIVE[vowel].get(ending, vowel + glide + ending)
            if tail == "Y" and ((past and glide == "و") or self.root[1] == "ي"):
                tail = "A"
            return self._fill(stem[:-2] + tail)
        if self.hollow:
            stem = self._contracted(stem, closed, past)
        elif self.doubled and ending not in OTHER_PERSONS:
            stem = re.sub("(?<=[aiuA])2[aiu]3", "23", stem)
            stem = re.sub("2([aiu])3", r"\g<1>23", stem)
            ending = ending or "a"
        return self._fill(stem + ending)

    def _contracted(self, stem: str, closed: bool, past: bool) -> str:
        """A weak middle radical melts into a long vowel, which is short in a closed syllable."""
        head, before, vowel = re.fullmatch("(.*?)([aiu]?)2([aiu])3", stem).groups()
        vowel = "a" if before == "a" else vowel
        if past and self.form == "I" and before == "a" and closed:
            vowel = "u" if self.present_vowel == "u" else "i"
        return head + (vowel if closed else vowel.upper()) + "3"

    def _fill(self, template: str) -> str:
        first = self.root[0]
        infixed = {"و": "تت", "ز": "زد", "د": "دد", "ص": "صط", "ض": "ضط", "ط": "طط"}
        word = template.replace("1T", infixed.get(first, first + "ت"))
        word = re.sub("[1-4]", lambda digit: self.root[int(digit[0]) - 1], word)
        word = re.sub("^ء([aiu])ء(?![aiuAIUء])", lambda found: "ء" + found[1].upper(), word)
        return re.sub("(?:u[وي]|i[وي])(?![aiuAIUYوي?])", lambda found: found[0][0].upper(), word)


def spell(sounds: str) -> str:
    """A word in Arabic letters, with its marks."""
    letters = [Letter("ا")] if sounds[0] == "-" else []
    before = ""
    syllables = re.findall(r"([ء-ي])(\1?)([aiuAIUY?]?)", sounds)
    for index, (char, twice, vowel) in enumerate(syllables):
        if char == "ا":
            letters.append(Letter(char))
            continue
        short = vowel.replace("Y", "a").lower()
        if char == "ء":
            char = _seat(
                before, short, not letters, index == len(syllables) - 1 and vowel in "aiu?"
            )
        if char == "أ" and vowel == "A" and not twice:
            letters.append(Letter("آ"))
        else:
            letters.append(Letter(char, MARKS[short], bool(twice)))
            if vowel.isupper():
                letters.append(Letter({"A": "ا", "I": "ي", "U": "و", "Y": "ى"}[vowel]))
        before = vowel
    return written(tuple(letters))


def _seat(before: str, after: str, first: bool, last: bool) -> str:
    """The letter that carries a hamza between these vowels."""
    if first:
        return "إ" if after == "i" else "أ"
    if last:
        return {"a": "أ", "i": "ئ", "u": "ؤ"}.get(before, "ء")
    around = (before + after).lower()
    if "i" in around:
        return "ئ"
    if before in ("A", "U") and after == "a":
        return "ء"
    return "ؤ" if "u" in around else "أ"
