import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morae.frontend.analyzer import SAY_AS, Override
from morae.frontend.espeak.language import listings
from morae.frontend.espeak.normalization import Normalizer
from morae.frontend.pipeline import read_utterances
from morae.frontend.registry import analyzer_for
from morae.frontend.tables import read_rows
from morae.frontend.written import written_words
from morae.utterance import Boundary

READINGS = read_rows(Path(__file__).parent / "readings.tsv")
LANGUAGES = sorted({lang for lang, _, _ in READINGS})


def words_of(lang, text, input_format="text"):
    (utterance,) = read_utterances(text, lang=lang, input_format=input_format)
    return utterance.words


def letters(text):
    return re.sub("[- ]", "", text.lower())


def worded(lang, text):
    return [words for _, _, words in Normalizer(lang).wordings(text, 0, len(text))]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("lang", "written", "said"), READINGS)
def test_everyday_lines(lang, written, said):
    assert letters("".join(word.spoken for word in words_of(lang, written))) == letters(said)


@pytest.mark.parametrize(
    ("lang", "attributes", "written", "said"),
    [
        ("de", 'date" format="mdy', "5/3/1999", "dritter Mai neunzehnhundertneunundneunzig"),
        ("de", "ordinal", "3", "dritte"),
        ("de", "cardinal", "1999", "eintausendneunhundertneunundneunzig"),
        ("de", "time", "14.30", "vierzehn Uhr dreißig"),
        ("es", 'date" format="ym', "2024-05", "mayo de dos mil veinticuatro"),
        ("es", "ordinal", "IV", "cuarto"),
        ("es", "digits", "2041", "dos cero cuatro uno"),
        ("fr", 'date" format="dm', "1/5", "premier mai"),
        ("fr", "telephone", "06 12 34", "zéro six douze trente-quatre"),
        ("fr", 'duration" format="hm', "1:30", "une heure trente"),
        ("it", "currency", "€1,50", "un euro e cinquanta"),
        ("pt-br", "ordinal", "21", "vigésimo primeiro"),
        ("pt-br", "unit", "2 h", "duas horas"),
        ("hi", "ordinal", "3", "तीसरा"),
        ("hi", "date", "20240503", "तीन मई दो हज़ार चौबीस"),
        ("ru", 'date" format="y', "1999", "тысяча девятьсот девяносто девятый год"),
        ("ru", "time", "0905", "девять ноль пять"),
        ("ru", "ordinal", "4", "четвёртый"),
        ("nl", "ordinal", "8", "achtste"),
    ],
)
def test_say_as(lang, attributes, written, said):
    ssml = f'<speak><say-as interpret-as="{attributes}">{written}</say-as></speak>'
    words = words_of(lang, ssml, "ssml")
    assert " ".join(word.spoken for word in words) == said
    assert {word.text for word in words} == {written}


def test_spans_are_those_of_the_written_text():
    text = "Dr. Roth zahlte am 3. Mai 12,50 €."
    entries = written_words(analyzer_for("de").analyze(text))
    assert [(text[each.start : each.end], each.spoken) for each in entries] == [
        *(("Dr.", "Doktor"), ("Roth", "Roth"), ("zahlte", "zahlte"), ("am", "am")),
        *(("3.", "dritten"), ("Mai", "Mai"), ("12,50 €", "zwölf Euro fünfzig")),
    ]


def test_a_telephone_number_pauses_between_its_groups():
    words = words_of("de", "Tel. 030 123456")
    assert [n for n, word in enumerate(words[:-1]) if word.boundary is Boundary.PAUSE] == [3]


@pytest.mark.parametrize(
    ("lang", "text", "readings"),
    [
        ("ru", "42 часа", "sˈorʌk dvˈɑ t͡ʃʲasˈɑ"),
        ("fr", "84", "katʁəvˈɛ̃kˈatʁ"),
        ("fr", "80 ans", "katʁəvˈɛ̃z ˈɑ̃"),
        ("fr", "9 h", "nˈœv ˈœʁ"),
        ("de", "2000", "t͡svˈaɪtˈaʊzənt"),
    ],
)
def test_the_sounds_of_number_words(lang, text, readings):
    assert " ".join(word.reading for word in words_of(lang, text)) == readings


@pytest.mark.parametrize(
    ("lang", "text", "wordings"),
    [
        ("pl", "2 km, 5 km, 03.05.2024", ["2 kilometry", "5 kilometrów", "3 maja 2024"]),
        ("tr", "5% ve 5 km'de", ["yüzde 5"]),
        ("nl", "120 km/u om 14.30 uur", ["120 kilometer per uur", "14 uur 30"]),
        ("fr-be", "70", ["septante"]),
        ("pt", "16", ["dezasseis"]),
        ("bg", "през 2024 г.", []),
        ("cs", "5 s mlékem", []),
        ("qya", "5 km 03.05.2024", []),
        ("de", "COVID-19 A4 3.11.2 10.0.0.1 31.02.2024 a1@b2.de", []),
        ("ru", "от 1500 до 2000", ["одной тысячи пятисот", "двух тысяч"]),
    ],
)
def test_only_what_is_known_is_reworded(lang, text, wordings):
    assert worded(lang, text) == wordings


def test_every_language_gives_words_or_leaves_the_figures():
    for lang in listings():
        for words in worded(lang, "03.05.2024; 5 km; 2 kg; 7 °C; 3%; 9 USD"):
            assert re.search(r"\d|^\D+$", words) and not re.search("[#{}°%]|km|kg|USD", words), lang


def test_ipa_in_a_corpus_has_a_word_for_each_written_word():
    words = analyzer_for("es").analyze_transcript("Son 31.", "sˈon tɾˈeɪnta").words
    assert [(word.text, word.reading) for word in words] == [("Son", "sˈon"), ("31", "tɾˈeɪnta")]


PIECES = (
    "0 1 2 12 31 000 1999 . , : / - – + % € $ ° º km h г. XIV I e Mio. mai бы ½ ' ( ) №".split()
)


@settings(deadline=None)
@given(
    st.sampled_from([*LANGUAGES, "nl", "pl"]),
    st.lists(st.sampled_from([*PIECES, *" " * 8]), min_size=1, max_size=10).map("".join),
    st.sampled_from([None, *SAY_AS]),
)
def test_any_figures_are_read_in_order(lang, text, say_as):
    overrides = [Override(0, len(text), say_as=say_as)] if say_as else []
    entries = written_words(analyzer_for(lang).analyze(text, overrides))
    edges = [edge for each in entries for edge in (each.start, each.end)]
    assert edges == sorted(edges)
    covered = {at for each in entries for at in range(each.start, each.end)}
    is_foreign = lang != "ru" and re.search("[а-я]", text)
    assert is_foreign or {digit.start() for digit in re.finditer("[0-9]", text)} <= covered


def test_a_russian_soft_sign_is_heard():
    readings = [word.reading for word in words_of("ru", "стол вдоль только лилль кров кровь")]
    assert [each.count("ʲ") for each in readings] == [0, 1, 1, 2, 0, 1]


@pytest.mark.parametrize(
    "text",
    [
        "Её ребёнок всё ещё идёт",
        "ПРИШЁЛ зелёный Ёжик",
        "В чём дело и что о нём известно",
        "Все люди старше, чем небо",
        "Всё, что было, всё равно прошло",
    ],
)
def test_russian_printed_without_yo_is_read_as_with_it(text):
    printed = text.replace("ё", "е").replace("Ё", "Е")
    said = [word.spoken for word in words_of("ru", printed)]
    assert said == re.findall(r"\w+", text)
    assert [w.reading for w in words_of("ru", printed)] == [w.reading for w in words_of("ru", text)]
