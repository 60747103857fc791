"""IPA as pinyin, for SSML."""

import re
import unicodedata

from morae.errors import MoraeError
from morae.frontend.mandarin.phones import is_syllable
from morae.frontend.normalization.rules import either

_INITIALS = {
    **{letter: letter for letter in "mfnls"},
    **{"p": "b", "pʰ": "p", "t": "d", "tʰ": "t", "k": "g", "kʰ": "k", "x": "h", "h": "h"},
    **{"tɕ": "j", "tɕʰ": "q", "ɕ": "x", "ts": "z", "tsʰ": "c", "ʂ": "sh", "ʐ": "r", "ɻ": "r"},
    **{"ʈʂ": "zh", "ʈʂʰ": "ch", "tʂ": "zh", "tʂʰ": "ch", "": ""},
}
_VOWELS = str.maketrans("ɑæɛəɤʌɔʊwjɪyɥɨɯɿʅɹɻʐzɚ", "aaeeeeouuiivviiiiiiiiR")
_SPELLINGS = {"ien": "ian", "ven": "van", "au": "ao", "iau": "iao", "ung": "ong"}
_SPELLINGS |= {"iung": "iong", "vng": "iong", "R": "er", "aR": "er", "eR": "er"}
_TONES = {"˥": "1", "˥˥": "1", "˧˥": "2", "˨˩˦": "3", "˨˩": "3", "˧˩˧": "3", "˥˩": "4", "": "5"}
_TONES |= {"55": "1", "35": "2", "214": "3", "21": "3", "51": "4"} | {
    tone: tone for tone in "12345"
}
_PLAIN = str.maketrans("¹²³⁴⁵.", "12345 ")
_SYLLABLE = re.compile(rf"({either(_INITIALS)})([^\s˥-˩0-9]+)([˥-˩0-9]*)|\S")


def reading_from_ipa(ipa: str) -> str:
    """Syllables are parted by their tone letters or numbers, or by spaces or dots."""
    bare = re.sub("[\u0300-\u036fˈˌː]", "", unicodedata.normalize("NFD", ipa))
    syllables = []
    for match in _SYLLABLE.finditer(bare.translate(_PLAIN)):
        initial, final, tone = match.groups("")
        syllable = _pinyin(_INITIALS[initial], final) + _TONES.get(tone, "")
        if not is_syllable(syllable):
            raise MoraeError(f"'{match[0]}' is not a Mandarin syllable; give the reading in pinyin")
        syllables.append(syllable)
    if not syllables:
        raise MoraeError("the IPA is empty; give each syllable with its tone, as in 'ni˨˩˦'")
    return " ".join(syllables)


def _pinyin(initial: str, rhyme: str) -> str:
    final = re.sub("(?<=[aɑəɤ])[ɻɹ]$", "ɚ", rhyme).translate(_VOWELS).replace("ŋ", "ng")
    final = re.sub(r"(.)\1", r"\1", final)
    final = _SPELLINGS.get(final, final)
    if initial:
        final = {"iou": "iu", "uei": "ui", "uen": "un"}.get(final, final)
        if initial in "bpmf" and final == "uo":
            final = "o"
        return initial + (final.replace("v", "u") if initial in "jqx" else final)
    if final in ("i", "in", "ing", "u"):
        return "wu" if final == "u" else "y" + final
    return re.sub("^[iuv]", lambda glide: {"i": "y", "u": "w", "v": "yu"}[glide[0]], final)
