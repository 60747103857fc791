"""Which language a sentence or a document is in, told by its script."""

import re
import unicodedata
import warnings
from collections import Counter
from functools import cache

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.language import script_name
from morae.frontend.registry import language_for, languages

LATIN, HAN, CHINESE, HIRAGANA, KATAKANA, ARABIC, DIGIT, ARABIC_DIGIT = "LHCKTA09"
"""What `scripts_of` gives. `CHINESE` is a Han character that Japanese does not use."""
WIDE = HAN + CHINESE + HIRAGANA + KATAKANA
FUNCTION_WORDS = frozenset(
    {"a", "an", "and", "are", "as", "at", "be", "but", "by", "for", "from", "had", "has", "have"}
    | {"he", "her", "his", "i", "if", "in", "is", "it", "my", "of", "on", "or", "our", "she"}
    | {"that", "the", "their", "there", "these", "they", "this", "to", "was", "we", "were"}
    | {"what", "when", "which", "with", "you", "your"}
)

_SAMPLE = 20_000
_NAMES = {
    "LATIN": LATIN,
    "CJK": HAN,
    "IDEOGRAPHIC": HAN,
    "HIRAGANA": HIRAGANA,
    "KATAKANA": KATAKANA,
    "ARABIC": ARABIC,
}


class _Scripts(dict[int, str]):
    def __missing__(self, code: int) -> str:
        script = _script(chr(code))
        if len(self) < 30_000:
            self[code] = script
        return script


def _script(char: str) -> str:
    category = unicodedata.category(char)
    name = unicodedata.name(char, "")
    if category == "Nd":
        return ARABIC_DIGIT if "ARABIC" in name else DIGIT
    if category[0] in "LM" or char == "〇":
        script = _NAMES.get(name.partition(" ")[0], "+" if char == "ー" else "?")
        return CHINESE if script == HAN and _is_only_chinese(char) else script
    return " " if char.isspace() else "." if category[0] == "P" else "+"


def _is_only_chinese(char: str) -> bool:
    if char in "个从气听儿几厂广无网并价于呀吧哪很咱啦嗎說妳這們麼沒":
        return True
    return not char.encode("cp932", "ignore") and bool(char.encode("gb2312", "ignore"))


_SCRIPTS = _Scripts()


def scripts_of(text: str) -> str:
    """A letter for each character: its script, `.` punctuation, `+` a sign, `?` unknown."""
    return text.translate(_SCRIPTS)


def guess_language(text: str) -> str | None:
    """The main language of a text without markup, or None if no language claims its script."""
    weights: Counter[str] = Counter()
    han_alone = 0
    text = sample_of(text)
    if lang := _plugin_by_script(text):
        return lang
    for sentence in re.split(r"(?<=[。\n])|(?<=[.!?؟])", text):
        scripts = scripts_of(sentence)
        lang = sentence_language(sentence)
        weight = sum(map(scripts.count, WIDE)) * 3 + scripts.count(LATIN) + scripts.count(ARABIC)
        if lang == "zh" and CHINESE not in scripts:
            han_alone += weight
        elif lang:
            weights[lang] += weight
    if han_alone:
        # Traditional Chinese shares most characters with Japanese, so a little kana is not enough.
        japanese = weights["ja"] > weights["zh"] + han_alone / 10
        weights["ja" if japanese else "zh"] += han_alone
    return max(weights, key=weights.__getitem__, default=None)


def guess_next_language(text: str, before: str | None) -> str | None:
    """The language of a line that follows text in the language `before`."""
    # Han characters alone do not show that Japanese has ended.
    return before if before == "ja" else guess_language(text) or before


def _plugin_by_script(text: str) -> str | None:
    """The plug-in whose own script most letters are in, if no built-in language reads it."""
    scripts = scripts_of(text)
    if scripts.count("?") <= sum(map(scripts.count, LATIN + WIDE + ARABIC)):
        return None
    names = (script_name(c) for c, script in zip(text, scripts, strict=True) if script == "?")
    ((commonest, _),) = Counter(names).most_common(1)
    for code in languages():
        try:
            if commonest in language_for(code).scripts[:1]:
                return code
        except MoraeError as error:
            warnings.warn(str(error), MoraeWarning, stacklevel=2)
    return None


def sample_of(text: str) -> str:
    """A long text is judged by twenty passages spread over it."""
    if len(text) > _SAMPLE:
        starts = range(0, len(text), len(text) // 20)
        text = "\n".join(text[start : start + _SAMPLE // 20] for start in starts)
    return unicodedata.normalize("NFKC", text)


def sentence_language(text: str, around: str | None = None) -> str | None:
    """The language of a sentence in a text that is in `around`; None if it has no letters."""
    scripts = scripts_of(text)
    letters = re.sub("[^LHCKTA]+", "", scripts)
    if not letters:
        return "ar" if ARABIC_DIGIT in scripts and around is None else None
    latin = [text[slice(*word.span())] for word in re.finditer("L+", scripts)]
    if not letters.strip(LATIN):
        return "en" if around in (None, "en") or _is_english_sentence(text, latin) else around
    wide = sum(map(scripts.count, (HAN, CHINESE, KATAKANA))) + 1.5 * scripts.count(HIRAGANA)
    arabic = 2 * len(re.findall("A+", scripts))
    other = "ar" if arabic * (1 + (around == "ar")) > wide else _han_language(scripts, around)
    opens = letters[0] != LATIN
    if not latin or "。" in text or (opens and (letters[-1] != LATIN or around == other)):
        return other
    english = len(latin) + 3 * sum(word.lower() in FUNCTION_WORDS for word in latin) + (not opens)
    rest = max(wide, arabic) + 2 * opens
    return "en" if english * (1 + (around == "en")) > rest * (1 + (around == other)) else other


def _is_english_sentence(text: str, words: list[str]) -> bool:
    """Whether Latin letters alone are more than a name or a loan word."""
    ending = text.rstrip("\"'”’) ")[-1:]
    if ending in ".!?":
        return len(words) > 1 or not words[0].isupper()
    return len(words) > 2 and ending not in "。」"


def _han_language(scripts: str, around: str | None) -> str:
    kana = scripts.count(HIRAGANA) + scripts.count(KATAKANA)
    chinese = scripts.count(CHINESE)
    if not kana:
        return "ja" if around == "ja" and not chinese else "zh"
    mostly_han = chinese + scripts.count(HAN) >= kana
    return "zh" if mostly_han and chinese >= (1 if around == "zh" else 2) else "ja"


def foreign_runs(text: str, lang: str, around: str | None) -> list[tuple[int, int, str]]:
    """The stretches that the analyzer of `lang` cannot read, with the language of each."""
    runs = []
    for match in _foreign_pattern(lang).finditer(scripts_of(text)):
        run = match[0].rstrip("0 .+")
        end = match.start() + len(run)
        while text[end : end + 1] == "ー":
            end += 1
        other = {LATIN: "en", ARABIC: "ar", ARABIC_DIGIT: "ar"}.get(run[0])
        runs.append((match.start(), end, other or _han_language(run, around)))
    return runs


@cache
def _foreign_pattern(lang: str) -> re.Pattern[str]:
    """Finds, in what `scripts_of` gives, the built-in languages' scripts that `lang` lacks."""
    declared = language_for(lang).scripts
    patterns = {
        "Han": "[HCKT][HCKT0 .+]*",
        "Katakana": "[KT][KT+]*",
        "Arabic": "[A9][A09 .+]*",
        "Latin": "L[L0 .+]*",
    }
    lacking = [run for script, run in patterns.items() if declared and script not in declared]
    return re.compile("|".join(lacking) or "(?!)")
