import unicodedata

import pytest

from morae.errors import MoraeError
from morae.frontend.arabic.analyzer import ArabicAnalyzer
from morae.frontend.arabic.g2p.lexicon import Kind, analyses
from morae.frontend.arabic.g2p.orthography import Hint, allowed, likeliest, spelled
from morae.frontend.arabic.g2p.rawi import LABELS
from morae.frontend.arabic.script import SUKUN, parse, written


def readings(analyzer, text):
    return " ".join(word.reading for word in analyzer.analyze(text).words)


def test_unvowelled_text_gets_all_its_marks(arabic):
    expected = unicodedata.normalize("NFC", "ذَهَبَ الطَّالِبُ إِلَى الْمَدْرَسَةِ")
    assert readings(arabic, "ذهب الطالب إلى المدرسة") == expected


@pytest.mark.parametrize(
    ("word", "expected"),
    [("كَتب", "katab"), ("كُتِب", "kutib"), ("كتُب", "kutub"), ("كَتّب", "katːab"), ("كِتْب", "kitb")],
)
def test_the_writers_marks_win(sounds, word, expected):
    assert sounds(f"{word} الدرس في المدرسة").startswith(expected)


def test_a_vowelled_word_gains_no_shadda(sounds):
    assert sounds("جاء مُحَمَدٌ من المدرسة").split()[1] == "muħamadun"


def test_an_ending_alone_leaves_room_for_a_shadda(sounds):
    assert sounds("هذا جميل جدًا اليوم").split()[2].startswith("dʒidːan")
    assert sounds("ظهر الحقُ اليوم").split()[1] == "lħaqːu"


def test_a_reading_reads_as_itself(arabic, sounds):
    text = "وصلت الطائرة إلى المطار بعد 25 دقيقة، واستقبلها الناس بالورود."
    again = readings(arabic, text)
    assert readings(arabic, again) == again
    assert sounds(again).split()[:4] == sounds(text).split()[:4]


def test_careless_spelling(sounds):
    assert sounds("ذهبت الى السوق فى الصباح") == sounds("ذهبت إلى السوق في الصباح")
    assert sounds("عبدالله") == sounds("عبد الله")
    assert sounds("کتاب جدید") == sounds("كتاب جديد")


def test_a_mark_keeps_a_word_from_being_an_abbreviation(wording):
    assert wording("الخَيْر") == "الخير"


def best(word, favoured, hints=()):
    scores = [[0.0 if label == favoured else -0.1 for label in LABELS]] * len(word)
    (_, labels), *_ = likeliest(word, allowed(parse(word), False), scores, hints)
    return spelled(parse(word), labels)


def test_spelling_overrules_the_networks():
    _, lam, sun, _, ayn, _ = best("الساعة", (SUKUN, False))
    assert (lam.vowel, sun.doubled, sun.vowel, ayn.vowel) == ("", True, "\u064e", "\u064e")


def test_a_listed_stem_is_found_inside_its_affixes():
    (found,) = analyses("وبالمهندسين")
    assert (found.kind, found.article, found.inflection) == (Kind.PERSON, True, "ين")
    hints = [Hint(5.0, 0, found.letters)]
    assert written(best("وبالمهندسين", ("\u064f", False), hints)).startswith("وَبِالْمُهَنْدِس")


def test_a_stem_takes_only_the_affixes_of_its_kind():
    assert analyses("سيكتبونها") and analyses("مدرستهم") and analyses("للغة")
    assert not analyses("اليكتب") and not analyses("سمدرسة") and not analyses("المدرستهم")


def test_an_unknown_diacritiser_is_named(monkeypatch):
    monkeypatch.setenv("MORAE_DIACRITISER", "camle")
    with pytest.raises(MoraeError, match="did you mean 'camel'"):
        ArabicAnalyzer()
