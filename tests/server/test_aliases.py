from dataclasses import replace

import pytest

from morae.server.aliases import alias_named
from morae.server.catalog import Catalog

WOMEN = "coral marin nova sage shimmer".split()
MEN = "ash ballad cedar echo fable onyx verse".split()
CAST = {
    "female": {"sarah": 190, "kore": 148, "heart": 210},
    "male": {"michael": 110, "puck": 156, "fenrir": 95},
}


@pytest.fixture(scope="module")
def catalog():
    return Catalog()


def chosen(catalog, name, lang=""):
    voice, alias = catalog.choose_or_alias(name, lang)
    return alias.among(catalog.cast_of(voice or catalog.first))


def test_names_are_spread_over_a_cast(english):
    cast = {
        f"en-{name}": replace(english.manifest, gender=gender, pitch_hz=hertz)
        for gender, pitches in CAST.items()
        for name, hertz in pitches.items()
    }

    def speakers(*names):
        return {alias_named(name).among(cast).removeprefix("en-") for name in names}

    assert speakers(*WOMEN) == {"sarah", "kore", "heart"}
    assert speakers(*MEN) == {"michael", "puck", "fenrir"}
    assert speakers("onyx") == {"fenrir"}
    assert speakers("alloy", "f786b574-daa5-4673-aa0c-cbe3e8534c02") == {"sarah"}
    assert speakers("am_puck", "am_puck(2)+af_sky") == {"puck"}
    assert speakers("bm_george", "am_adam") <= speakers(*MEN)


def test_each_name_gets_its_gender_and_never_the_weak_voice(catalog):
    kokoro = {"female": ["af_heart", "af_bella", "bf_emma"], "male": ["am_adam", "bm_george"]}
    for gender, names in (("female", WOMEN), ("male", MEN)):
        voices = {chosen(catalog, name) for name in names + kokoro[gender]}
        assert {catalog.manifests[name].is_male for name in voices} == {gender == "male"}
        assert "en" not in voices
    assert chosen(catalog, "am_michael") == "en-michael"


@pytest.mark.parametrize(
    ("name", "lang", "expected"),
    [
        ("jf_alpha", "", "ja"),
        ("zm_yunxi", "", "zh"),
        ("jf_alpha", "zh", "zh"),
        ("onyx", "ar", "ar"),
    ],
)
def test_kokoros_letter_gives_the_language_unless_that_is_stated(catalog, name, lang, expected):
    assert catalog.manifests[chosen(catalog, name, lang)].language == expected
