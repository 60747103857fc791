import pytest

from morae.errors import MoraeError
from morae.frontend.registry import analyzer_for, built_in_names, closest_language, language_code


@pytest.mark.parametrize(
    ("tag", "code"),
    [
        ("en-US", "en"),
        ("EN", "en"),
        ("en_GB.UTF-8", "en"),
        ("zh-Hant-TW", "zh"),
        ("cmn-CN", "zh"),
        (" ja-JP ", "ja"),
        ("arb", "ar"),
    ],
)
def test_a_tag_names_its_language(tag, code):
    assert language_code(tag) == code


def test_a_tag_shares_the_analyzer_of_its_code():
    assert analyzer_for("en-US") is analyzer_for("en")


@pytest.mark.parametrize(("tag", "message"), [("xx", "choose from en"), ("", "''"), (5, "not int")])
def test_an_unknown_language_is_refused(tag, message):
    with pytest.raises(MoraeError, match=message):
        language_code(tag)


@pytest.mark.parametrize(
    ("tag", "code"),
    [("pt-BR", "pt-br"), ("pt-AO", "pt"), ("pt", "pt"), ("es", "es-419"), ("zh-yue", None)],
)
def test_the_closest_language_is_of_the_same_region_or_of_none(tag, code):
    assert closest_language(tag, ["zh", "pt-br", "pt", "es-419"]) == code


def test_the_built_in_languages_are_named_by_their_declarations():
    assert built_in_names() == "English, Mandarin, Japanese or Arabic"
