from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from morae.errors import MoraeError
from morae.frontend.analyzer import SAY_AS, Override
from morae.utterance import Boundary, SentenceKind

LONG = (
    "زار الوزير مصنعا جديدا للسيارات الكهربائية في شمال البلاد وتحدث طويلا مع العمال والمهندسين "
    "الذين شاركوا في بناء خطوط الإنتاج خلال السنوات الثلاث الماضية"
)
PIECES = [*"اأإآٱءؤئىةلوفبكهمنتيعدًٌٍَُِّْٰـ ،؟.:-/,%$+°()01259٣ﻻ", "ال", "الله", "عبد", "10:30", "km", "a"]


def spelled(units):
    return "".join(phone.symbol for unit in units for phone in unit.phones)


@pytest.mark.parametrize("mark", "،؛,:")
def test_punctuation_pauses(arabic, mark):
    first, second, _ = arabic.analyze(f"نعم{mark} هذا صحيح").words
    assert (first.boundary, first.punctuated) == (Boundary.PAUSE, True)
    assert (second.boundary, second.punctuated) == (Boundary.WORD, False)


def test_a_long_clause_gets_breaths(arabic):
    words = arabic.analyze(LONG).words
    breaths = [at for at, word in enumerate(words[:-1]) if word.boundary is Boundary.PAUSE]
    assert [words[at + 1].text for at in breaths][:1] == ["وتحدث"]
    assert not any(word.punctuated for word in words)
    assert spelled(words[breaths[0]].units) == "lbilaːd"


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("هل تعرف أين البيت؟", SentenceKind.YES_NO_QUESTION),
        ("أنت هنا؟", SentenceKind.YES_NO_QUESTION),
        ("ما زال نائما؟", SentenceKind.YES_NO_QUESTION),
        ("من أنت؟", SentenceKind.OPEN_QUESTION),
        ("من أين جئت؟", SentenceKind.OPEN_QUESTION),
        ("في أي يوم نسافر?", SentenceKind.OPEN_QUESTION),
        ("من فضلك، كم الساعة؟»", SentenceKind.OPEN_QUESTION),
        ("ما أجمل البحر!", SentenceKind.EXCLAMATION),
        ("أعرف أين البيت.", SentenceKind.STATEMENT),
    ],
)
def test_sentence_kinds(arabic, text, kind):
    assert arabic.analyze(text).kind is kind


def test_who_is_told_from_from(sounds):
    assert sounds("من كتب الدرس؟").startswith("man ")
    assert sounds("من أين جئت؟").startswith("min ")


def test_a_reading_is_said_as_given(arabic):
    word = arabic.analyze("قال Morae.", [Override(4, 9, reading="مُورَايُ")]).words[1]
    assert (word.text, spelled(word.units)) == ("Morae", "muːraːju")


@pytest.mark.parametrize(
    ("text", "how", "expected"),
    [
        ("WHO", {"respelling": "منظمة الصحة"}, "منظمة الصحة"),
        ("قلم7", {"say_as": "characters"}, "قاف لام ميم سبعة"),
        ("120", {"say_as": "digits"}, "واحد اثنان صفر"),
        ("0120", {"say_as": "cardinal"}, "مائة وعشرون"),
        ("12", {"say_as": "ordinal"}, "الثاني عشر"),
        ("3/4", {"say_as": "date", "format": "md"}, "الرابع من مارس"),
        ("9.15", {"say_as": "time"}, "التاسعة والربع"),
        ("+1 23", {"say_as": "telephone"}, "زائد واحد اثنان ثلاثة"),
        ("غدا", {"say_as": "date"}, "غدا"),
    ],
)
def test_overrides(wording, text, how, expected):
    assert wording(text, [Override(0, len(text), **how)]) == expected


@pytest.mark.parametrize(
    ("reading", "fault"),
    [("kitab", "'k'"), ("كتاب", "no vowel marks"), ("", "no vowel marks"), ("كَُتب", "two vowel")],
)
def test_a_wrong_reading_is_explained(arabic, reading, fault):
    arabic.check_reading("عَبْدُ الرَّحْمَٰن")
    with pytest.raises(MoraeError, match=fault):
        arabic.check_reading(reading)


@pytest.mark.parametrize(
    "ipa", ["mudarːis", "ʔaːdam", "waːʃintˤun", "suʔaːl", "dʒamiːl", "faːtˤma"]
)
def test_ipa_is_said_as_written(arabic, sounds, ipa):
    reading = arabic.reading_from_ipa("ˈ" + ipa)
    arabic.check_reading(reading)
    assert sounds("x", [Override(0, 1, reading=reading)]) == ipa


def test_ipa_that_arabic_lacks_is_named(arabic):
    with pytest.raises(MoraeError, match="'ø'"):
        arabic.reading_from_ipa("bøn")


def test_a_transcript_offers_the_forms_that_readers_use(arabic):
    word = arabic.analyze_transcript("في المدينة الكبيرة").words[1]
    ways = [spelled(units) for units in (word.units, *word.alternatives)]
    assert ways[0] == "lmadiːnati"
    assert {"lmadiːna", "lmadiːnat", "lmadiːnatu", "ʔalmadiːna", "ʔalmadiːnati"} < set(ways)
    assert len(set(ways)) == len(ways) <= 10


def test_a_transcript_leaves_breaths_to_the_aligner(arabic):
    assert all(word.boundary is Boundary.WORD for word in arabic.analyze_transcript(LONG).words)


@pytest.mark.parametrize("pause", ["-", "sil"])
def test_a_transcript_in_buckwalter(arabic, pause):
    reading = f"^alaA^apu kutubK {pause} fiy Alobayoti"
    expected = arabic.analyze_transcript("ثَلَاثَةُ كُتُبٍ، فِي الْبَيْتِ").words
    for given_as in (("", reading), (reading,)):
        words = arabic.analyze_transcript(*given_as).words
        assert [(w.units, w.boundary) for w in words] == [(w.units, w.boundary) for w in expected]
    with pytest.raises(MoraeError, match="'e' is not a Buckwalter letter"):
        arabic.analyze_transcript("كتاب", "hello")


def test_what_cannot_be_said_lies_outside_the_spans(arabic):
    assert [word.text for word in arabic.analyze("كتاب Ωμέγα ☃ جديد").words] == ["كتاب", "جديد"]


def test_threads_agree(arabic):
    texts = [LONG[start:] for start in range(0, 60, 5)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(arabic.analyze, texts)) == [arabic.analyze(text) for text in texts]


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@example("ىِف", None)
@given(
    st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=25).map("".join),
    st.sampled_from([None, None, None, *SAY_AS]),
)
def test_any_text_gives_sound_words_in_order(arabic, text, say_as):
    overrides = [Override(0, len(text), say_as=say_as)] if say_as and text else []
    previous = (0, 0)
    for word in arabic.analyze(text, overrides).words:
        assert (word.start, word.end) == previous or previous[1] <= word.start < word.end
        assert word.text == text[word.start : word.end]
        assert word.units and all(unit.phones for unit in word.units)
        assert {phone.base for phone in word.phones} <= set(arabic.phones)
        previous = word.start, word.end
