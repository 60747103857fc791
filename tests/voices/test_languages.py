"""The built-in voices of eSpeak NG's languages, with the extra and without it."""

import pytest

import morae
from morae.frontend.espeak import language as espeak
from morae.frontend.registry import analyzer_for, language_for
from morae.server.catalog import Catalog
from morae.server.errors import RequestError
from morae.voices.choice import choose_voice
from morae.voices.folder import best_voice

GREETINGS = {
    "de": "Guten Morgen, wie geht es Ihnen heute?",
    "es": "Buenos días, ¿cómo está usted hoy?",
    "fr": "Bonjour, comment allez-vous aujourd'hui ?",
    "hi": "नमस्ते, आज आप कैसे हैं?",
    "it": "Buongiorno, come sta oggi la sua famiglia?",
    "pt-br": "Bom dia, como você está hoje?",
    "ru": "Доброе утро, как у вас сегодня дела?",
}
ADVICE = r"pip install 'morae\[espeak\]'"


@pytest.fixture
def without_the_extra(monkeypatch):
    monkeypatch.setattr(espeak, "find_spec", lambda _: None)
    for remembered in (analyzer_for, language_for):
        remembered.cache_clear()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("lang", "text"), GREETINGS.items())
def test_a_text_is_spoken_by_its_languages_voice_at_the_length_asked(load, lang, text):
    assert choose_voice(text)[0] == best_voice(lang) and load(lang=lang).lang == lang
    speech = morae.speak(text, fit=3.0)
    assert speech.duration == pytest.approx(3.0, abs=0.005)
    assert speech.phones == load(lang=lang).speak(text, fit=3.0).phones
    assert load(lang=lang, duration="tree").speak(text, fit=3.0).phones != speech.phones


@pytest.mark.parametrize(
    ("tag", "lang"), [("pt", "pt-br"), ("pt-PT", "pt-br"), ("es-MX", "es"), ("fr-CA", "fr")]
)
def test_another_regions_voice_speaks_where_none_is_nearer(tag, lang):
    assert morae.Voice.load(lang=tag).lang == lang
    assert {each.lang for each in morae.list_voices(tag)} == {lang}


@pytest.mark.filterwarnings("error")
def test_ssml_chooses_these_languages(load):
    assert choose_voice('<speak xml:lang="de-AT">Hotel</speak>')[0] == best_voice("de")
    text = '<speak>She said <lang xml:lang="pt-BR">bom dia</lang></speak>'
    assert [each.lang for each in load("en-sarah").analyze(text)] == ["en", "pt-br"]
    assert load("en-sarah").speak(text).words[-1].text == "dia"


def test_without_the_extra_they_are_listed_and_say_what_to_install(tts, without_the_extra):
    assert "de-kerstin" in [each.name for each in morae.list_voices("de")]
    listed = tts("voices")[1]
    assert "de-kerstin" in listed and "morae[espeak]" in listed
    for choice in ((), ("--lang", "de"), ("--voice", "de-kerstin")):
        status, _, errors = tts("speak", GREETINGS["de"], *choice, "-o", "out.wav")
        assert status and errors.count("\n") == 1 and "morae[espeak]" in errors


def test_without_the_extra_a_server_offers_only_what_can_speak(without_the_extra):
    catalog = Catalog()
    assert {each.language for each in catalog.manifests.values()} == {"ar", "en", "ja", "zh"}
    for name, lang in (("de-kerstin", None), (None, "pt-BR")):
        with pytest.raises(RequestError, match=ADVICE):
            catalog.choose(name, lang)
