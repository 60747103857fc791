"""What a printer puts around a text's words: note marks, ornaments and chapters' numerals."""

import math
import re

from morae.frontend.english.word_classes import is_everyday
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.normalization.roman import roman_value
from morae.frontend.sentences import SentenceText

_NUMBER = r"[①-⑳⑴-⒇]|〔\d{1,3}〕|\(\d{1,2}\)"
# A number after a word for a numbered thing, or for choosing one, is that thing's.
_NOTE_MARK = re.compile(
    rf"(?<=[\u4e00-\u9fff”》])(?<![是为為选選第和与與或及图圖図表项項骤驟件式见見如案法题題例句段条條款点號号至到])"
    rf"(?:{_NUMBER})(?=[,;、。!?])"
    r"|(?<=[\u0621-\u0652]{3})(?<!مادة)(?<!فقرة)(?<!رقم)(?<!شكل)(?<!جدول)(?<!بند)\(\d{1,2}\)(?!\w)"
)
_ORNAMENT = re.compile(
    r"(?<!\S)(?:[-~*=]++(?:[oOxX][-~*=]++){2,}+|(?:[ox][-~*=]++){2,}+[ox]|[-~*=]*+(?:o[O0]o|O[o0]O|0o0)++[-~*=]*+)"
    r"(?!\S)"
)
_NUMERAL = re.compile(r"([IVXLC]{1,9})(?:\.?$|(?:[.:] | ?[—–] ?| - )(?=[“\"]?([A-Z]\w*)))")


class PrintedMarks:
    """Is shown a text's sentences in order."""

    def __init__(self) -> None:
        self._starts_paragraph = True
        self._numeral = 0
        """The value of the last one."""
        self._letter = ""
        """The last paragraph that was one letter, as an index's headings are."""

    def read(self, sentence: SentenceText) -> Mapped:
        """The sentence without marks and ornaments, and with a heading's numeral in digits."""
        text = sentence.text.sub(_NOTE_MARK, "").sub(_ORNAMENT, "").strip()
        numeral = self._starts_paragraph and _NUMERAL.match(text.text)
        if numeral and (value := self._value(numeral, sentence)):
            self._numeral = value
            text = text.edit([(*numeral.span(1), str(value))])
        elif len(text) == 1:
            self._letter = text.text
        self._starts_paragraph = sentence.ends_paragraph
        return text

    def _value(self, numeral: re.Match[str], sentence: SentenceText) -> int | None:
        letters, title = numeral.groups()
        value = roman_value(letters)
        is_in_index = len(letters) == 1 and self._letter == chr(ord(letters) - 1)
        if value is None or is_in_index:
            return None
        if self._numeral and value == self._numeral + 1:
            return value
        # Out of their order, C, L and most numerals with them are abbreviations.
        if ("C" in letters or "L" in letters or letters == "XXX") and len(letters) < 4:
            return None
        if title:  # one letter may be an initial
            return (
                value
                if len(letters) > 1 or (len(title) > 1 and is_everyday(title.lower()))
                else None
            )
        return value if sentence.following < math.inf or numeral[0].endswith("I.") else None
