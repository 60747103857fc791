import sys

import pytest

from morae.errors import MoraeError
from morae.frontend.analyzer import Override
from morae.frontend.espeak import engine, phones
from morae.frontend.espeak.language import listings
from morae.frontend.registry import analyzer_for, language_code
from morae.utterance import Boundary, PhoneClass, SentenceKind


def read(lang, text, *overrides):
    return analyzer_for(lang).analyze(text, overrides).words


@pytest.mark.parametrize(
    ("lang", "text", "readings"),
    [
        ("fr", "les amis", ["lez", "amˈi"]),
        ("fr", "parce que oui", ["paʁs", "kˌə", "wˈi"]),
        ("ru", "в доме не было", ["v", "dˈomʲi", "nʲˈe", "byɭʌ"]),
        ("nl", "een huis", ["ən", "hˈœys"]),
        ("de", "das Baby", ["das", "bˈeɪbi"]),
        ("de", "Pferd zahlte", ["p͡fˈeːɾt", "t͡sˈɑːltə"]),
        ("hi", "बड़ी", ["bˈʌɽi"]),
        ("yue", "你好", ["nˈei5", "hˈou2"]),
    ],
)
def test_each_word_gets_its_sounds_in_context(lang, text, readings):
    words = read(lang, text)
    assert [word.reading for word in words] == readings
    assert "".join(text[w.start : w.end] for w in words) == text.replace(" ", "")


def test_a_number_is_several_words_with_one_span():
    words = read("nl", "Het was €12,50, in 2021.")
    assert [word.text for word in words] == ["Het", "was", *["€12,50"] * 3, "in", *["2021"] * 3]
    assert [word.reading for word in words[2:5]] == ["tʋˈaːlf", "ˈøːroː", "vˈɛɪftəx"]
    assert [word.boundary is Boundary.PAUSE for word in words[2:5]] == [False, False, True]


def test_an_ordinal_keeps_its_full_stop():
    _, third, _ = read("de", "am 3. Mai")
    assert (third.text, third.reading[:5], third.punctuated) == ("3.", "dɾˈɪt", False)
    assert read("es", "el 1.º de mayo")[1].reading.startswith("pɾim")


def test_an_apostrophe_opens_a_word_or_a_quotation():
    words = read("nl", "'t is 'ja nee' zei 'k")
    assert [word.text for word in words] == ["'t", "is", "ja", "nee", "zei", "'k"]


def test_phones_have_classes_traits_and_stress():
    (word,) = read("fi", "kaappi")
    assert [[p.symbol for p in unit.phones] for unit in word.units] == [["k", "aː"], ["pː", "ɪ"]]
    kinds = [phone.kind.name for phone in word.phones]
    assert kinds == ["CONSONANT", "LONG_VOWEL", "GEMINATE", "SHORT_VOWEL"]
    assert (word.phones[2].base, word.phones[2].traits) == ("p", {"plosive", "labial"})
    assert [unit.stress for unit in word.units] == [1, 0]
    assert read("it", "nonna")[0].phones[2].kind is PhoneClass.GEMINATE


def test_six_tones_stay_apart():
    words = read("vi", "ma mà má mả mã mạ")
    assert [word.units[0].tone for word in words] == [0, 1, 2, 3, 4, 5]
    assert {word.phones[1].base for word in words} == {"aː"}


def test_a_word_without_a_vowel_leans_on_the_next():
    assert [word.boundary for word in read("pl", "w domu")] == [Boundary.JOINED, Boundary.WORD]


def test_another_script_is_left_unspoken():
    assert [word.text for word in read("nl", "naar Москва toe")] == ["naar", "toe"]


def test_nothing_is_lost_from_a_long_word_or_clause():
    assert sum(len(word.units) for word in read("fi", "ta" * 150)) == 150
    assert len(read("es", " ".join(["777777"] * 50))) >= 50 * len(read("es", "777777"))


def test_a_long_clause_gets_a_breath_but_not_in_a_transcript():
    text = " ".join(["de mannen lopen door het bos"] * 6)
    assert Boundary.PAUSE in [word.boundary for word in read("nl", text)]
    words = analyzer_for("nl").analyze_transcript(text).words
    assert Boundary.PAUSE not in [word.boundary for word in words]


@pytest.mark.parametrize(
    ("lang", "text", "kind"),
    [
        ("nl", "Kom je?", SentenceKind.YES_NO_QUESTION),
        ("nl", "Met wie kom je?", SentenceKind.OPEN_QUESTION),
        ("el", "Έρχεσαι;", SentenceKind.YES_NO_QUESTION),
        ("nl", "Kom;", SentenceKind.STATEMENT),
    ],
)
def test_the_kind_of_sentence(lang, text, kind):
    assert analyzer_for(lang).analyze(text).kind is kind


def test_overrides_are_followed():
    overrides = (
        Override(0, 3, reading="ˈs i k w ə l"),
        Override(4, 7, respelling="ons huis"),
        Override(8, 10, say_as="digits"),
    )
    words = read("nl", "SQL abc 12", *overrides)
    assert [word.text for word in words] == ["SQL", "abc", "abc", "12", "12"]
    assert [[p.symbol for p in u.phones] for u in words[0].units] == [["s", "i"], [*"kwəl"]]
    assert [word.reading for word in words[2:]] == ["hˈœys", "ˈeːn", "tʋˈeː"]


def test_a_reading_gives_back_its_phones():
    for word in read("de", "Theater zwanzig Häuser beobachten"):
        assert read("de", "x", Override(0, 1, reading=word.reading))[0].units == word.units
    assert phones.syllables("/kɔmˈpju:tər/") == phones.syllables("kɔmpjˈuːtər")


@pytest.mark.parametrize("reading", ["Haus", "ˈ", "k@t"])
def test_a_reading_must_be_ipa(reading):
    with pytest.raises(MoraeError, match="write the reading in IPA"):
        analyzer_for("de").check_reading(reading)


def test_a_corpus_may_give_ipa():
    words = analyzer_for("nl").analyze_transcript("De kat.", "də kˈɛt").words
    assert [(word.text, word.reading) for word in words] == [("De", "də"), ("kat", "kˈɛt")]


def test_a_voice_has_the_phones_of_its_corpus():
    dutch = analyzer_for("nl")
    assert dutch.inventory([dutch.analyze("huis kat")]) == ("h", "k", "s", "t", "œy", "ɑ")


@pytest.mark.parametrize(
    ("tag", "code"),
    [
        *(("nl-BE", "nl"), ("fr-FR", "fr"), ("fr_BE", "fr-be"), ("pt-BR", "pt-br")),
        *(("es-MX", "es-419"), ("no", "nb"), ("vi-VN", "vi"), ("zh-yue", "yue"), ("en-GB", "en")),
    ],
)
def test_tags(tag, code):
    assert language_code(tag) == code


def test_the_table_has_the_languages_of_espeak():
    voices = {voice.language for voice in engine._wrapper("nl").available_voices()}
    others = {voice for voice in voices if voice.split("-")[0] not in ("en", "cmn", "ja", "ar")}
    assert {each.voice for each in listings().values()} == others - {"fo", "kaa", "kl", "xex"}


def test_without_the_extra_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "phonemizer", None)
    with pytest.raises(MoraeError, match=r"\(Dutch\) .* pip install 'morae\[espeak\]'"):
        language_code("nl")
