"""Each character is spoken, or is punctuation in a silent place, or is warned about."""

import random
import unicodedata
import warnings

import pytest

from morae.errors import MoraeWarning
from morae.frontend.normalization.unspoken import lost_runs
from morae.frontend.pipeline import read_utterances
from morae.frontend.registry import BUILT_IN

TRIALS = 150
WORDS = {
    "en": ["total ", "from ", "won ", "code ", "on ", "age ", " days", " points", " kg", " left"],
    "zh": ["余额", "气温", "比分", "电话", "截止", "年龄", "元", "个", "万", "kg", "年"],
    "ja": ["利益", "受付は", "試合", "電話", "期限", "円", "人", "です", "kg", "時"],
    "ar": ["الرصيد ", "من ", "فاز ", "رقم ", "يوم ", " ريالا", " أيام", " كم", " فقط"],
}
FIGURES = ["0", "3", "7", "12", "18", "86", "120", "2.5", "2024", "1,500", "9:00", "45%", "58301"]
SIGNS = [*"-−–~〜+=<>*/^×÷±≥≤≠≈%#&@\\▲△√∞∑∈§‰→$€", ">=", "<=", "!="]
PUNCTUATION = [*".,:;!?()[]\"'…—·・_| "]


def read(text, lang):
    """The words, and all the warnings as one string."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        words = [
            word
            for each in read_utterances(text, lang=lang, input_format="text")
            for word in each.words
        ]
    return words, " ".join(str(each.message) for each in caught if each.category is MoraeWarning)


def phones(words):
    return [phone.symbol for word in words for phone in word.phones]


@pytest.mark.parametrize("lang", BUILT_IN)
def test_a_sign_before_a_figure_is_heard_or_warned_about(lang):
    """It is not enough for the sign to lie in a word's span: the speech must differ without it."""
    choose = random.Random(lang).choice
    for _ in range(TRIALS):
        lead = choose(WORDS[lang][:5]) + choose(["", choose(FIGURES)])
        sign, rest = choose(SIGNS), choose(FIGURES) + choose(WORDS[lang][5:])
        words, warned = read(lead + sign + rest, lang)
        if warned:
            assert any(char in warned for char in sign), (lead, sign, rest, warned)
        elif sign not in "*/" or lead[-1].isdigit():  # after a word, these are punctuation
            without, _ = read(f"{lead}; {rest}", lang)
            assert phones(words) != phones(without), (lead, sign, rest)


@pytest.mark.parametrize("lang", BUILT_IN)
def test_no_letter_digit_or_symbol_is_left_out_in_silence(lang):
    rng = random.Random(lang)
    pieces = [*WORDS[lang], *FIGURES, *SIGNS, *PUNCTUATION, *"xπЖ한½①℃"]
    for _ in range(TRIALS):
        text = WORDS[lang][0] + "".join(rng.choices(pieces, k=rng.randint(1, 8)))
        words, warned = read(text, lang)
        spoken = {index for word in words for index in range(word.start, word.end)}
        for index, char in enumerate(text):
            must_be_heard = unicodedata.category(char)[0] in "LNS" or char in "%‰#&@§\\"
            may_be_layout = char in "<>~|" or "[" in text[:index] or is_in_a_divider(text, index)
            is_bullet = char in "▲△" and text[:index].rstrip(" \"')]*_").endswith(tuple(".?!…"))
            if must_be_heard and not (may_be_layout or is_bullet) and index not in spoken:
                assert char in warned, (text, char)


def is_in_a_divider(text, index):
    windows = (text[max(start, 0) : start + 3] for start in range(index - 2, index + 1))
    return any(len(window) == 3 and set(window) <= set("-=_*~#+") for window in windows)


def lost_if_only_words_are_read(text):
    spoken = [(i, i + 1) for i, char in enumerate(text) if char.isalpha() or char.isdecimal()]
    return "".join(text[start:end] for start, end in lost_runs(text, spoken))


@pytest.mark.parametrize(
    ("text", "lost"),
    [
        ("余额-86元", "-"),
        ("it is -5", "-"),
        ("age >=18", ">="),
        ("9:00-17:00", ":-:"),
        ("9 - 4", "-"),
        ("▲120億円", "▲"),
        ("4! = 24", "!="),
        ("2 * 3 and 2/3", "*/"),
        ("3~5 or ~5", "~~"),
        ("2^8 and x²", "^²"),
        ("2・8", "・"),
        ("○○銀行", "○○"),
        ("a < b", "<"),
        ("6' tall", "'"),
        ("138****1234", "****"),
        ("※[#「木+吶」]", "※"),
    ],
)
def test_signs_that_carry_meaning_are_never_silent(text, lost):
    assert lost_if_only_words_are_read(text) == lost


@pytest.mark.parametrize(
    "text",
    [
        'Well - she said: "no!" (twice)… — right?',
        "COVID-19, a well-known one",
        "**bold**, _slanted_ and `code`",
        "the <name> here, and more >>",
        "男/女,好的~",
        "サン=テグジュペリ・著",
        "It failed.² Then ===== it ended",
        "■ item",
        "zo één! schön!",
    ],
)
def test_punctuation_is_silent_in_its_usual_places(text):
    assert lost_if_only_words_are_read(text) == ""


def test_a_warning_shows_where_the_sign_is():
    _, warned = read("Chapter 9 - 4 ways to cook", "en")
    assert "skipped '-' (hyphen-minus) in 'apter 9 - 4 ways'" in warned
