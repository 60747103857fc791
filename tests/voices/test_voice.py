import pytest

from morae import MoraeError, Voice
from morae.voices.folder import best_voice


def test_a_language_loads_its_best_voice(english):
    assert Voice.load().folder.name == best_voice("en")
    assert Voice.load(lang="ja").folder.name == best_voice("ja")
    assert english.folder.name == "en"


def test_a_voice_must_speak_the_language_asked_for():
    with pytest.raises(MoraeError, match="speaks en, not zh"):
        Voice.load("en", lang="zh")
    with pytest.raises(MoraeError, match="language 'qqq'"):
        Voice.load(lang="qqq")
