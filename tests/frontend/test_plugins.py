import re
import sys
import tomllib
from pathlib import Path

import pytest

from morae.errors import MoraeError, MoraeWarning
from morae.frontend import registry, scripts, sentences
from morae.frontend.analyzer import Override
from morae.frontend.documents.main_language import document_language
from morae.frontend.normalization.cleaning import PARAGRAPH
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.pipeline import read_utterances
from morae.frontend.registry import analyzer_for
from morae.utterance import PhoneClass, Prosody

PAGE = (Path(__file__).parents[2] / "docs" / "extending.md").read_text("utf-8")
# All that the first release asked of an analyzer.
PLAIN = """
import re
from morae.frontend.analyzer import Analyzer
from morae.frontend.language import Language
from morae.utterance import *

class Plain(Analyzer):
    lang, phones = "xx", ("a",)

    def analyze(self, text, overrides=()):
        unit = Unit((Phone("a", "a", PhoneClass.SHORT_VOWEL),))
        found = re.finditer(r"\\w+", text)
        return Utterance("xx", tuple(Word(m[0], *m.span(), m[0], "a", (unit,)) for m in found))

    def check_reading(self, reading):
        pass
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Lay out a package as pip does."""

    def install(source, code="xx", target="outside:Plain"):
        info = tmp_path / "outside-1.0.dist-info"
        info.mkdir()
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: outside\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text(f"[morae.analyzers]\n{code} = {target}\n")
        module = target.partition(":")[0]
        (tmp_path / f"{module}.py").write_text(source, "utf-8")
        monkeypatch.syspath_prepend(tmp_path)
        sys.modules.pop(module, None)
        forget_languages()

    yield install
    forget_languages()


def forget_languages():
    caches = analyzer_for, registry.language_for, scripts._foreign_pattern
    for cached in (*caches, sentences._ending_pattern):
        cached.cache_clear()


@pytest.fixture
def finnish(install):
    source, project = (re.findall(rf"```{k}\n(.*?)```", PAGE, re.S)[1] for k in ("python", "toml"))
    ((code, target),) = tomllib.loads(project)["project"]["entry-points"]["morae.analyzers"].items()
    install(source, code, target)


def split(text, lang):
    found = sentences.Splitter(lambda *_: False).feed(Mapped.at(text + PARAGRAPH, 0), True, lang)
    return [sentence.text.text.strip() for sentence in found]


def test_the_documented_plug_in_reads_a_sentence(finnish):
    (utterance,) = read_utterances("Kukka, kaunis!", lang="fi")
    flower, pretty = utterance.words
    assert [[p.symbol for p in unit.phones] for unit in flower.units] == [["k", "u"], ["kk", "a"]]
    assert flower.phones[2].kind is PhoneClass.GEMINATE and flower.punctuated
    assert (pretty.start, pretty.end, [unit.stress for unit in pretty.units]) == (7, 13, [1, 0])
    respelt = analyzer_for("fi").analyze("EU on", [Override(0, 2, respelling="ee uu")])
    assert [word.spoken for word in respelt.words] == ["ee", "uu", "on"]


def test_a_plug_in_is_listed_and_found_by_its_tag(finnish):
    assert registry.languages() == ["en", "zh", "ja", "ar", "fi"]
    assert registry.language_code("fi-FI") == "fi"
    assert document_language('<speak xml:lang="fi-FI">Kukka.</speak>') == "fi"


def test_declared_abbreviations_and_ordinals_end_no_sentence(finnish):
    whole = ["Tule 5. Joulukuuta esim. Turkuun.", "Se on Dr.", "J. Sibelius tuli.", "Hei."]
    assert split(" ".join(whole), "fi") == whole


def test_a_plug_in_without_a_declaration_gets_no_rules_and_all_the_text(install):
    install(PLAIN + "    language = 'Plain'\n")
    assert registry.language_for("xx").prosody == Prosody()
    assert split("On mm. kissa. On St. Se on.", "xx") == ["On mm. kissa.", "On St.", "Se on."]
    assert [each.lang for each in read_utterances("aa 北京 aa", lang="xx")] == ["xx"]


def test_declared_scripts_choose_the_language_and_hand_on_the_rest(install):
    install(PLAIN + "    language = Language(scripts=('Cyrillic',), sentence_ends='.|')\n")
    text = "Это новый iPhone моей сестры"
    assert scripts.guess_language(text) == "xx"
    assert [each.lang for each in read_utterances(text)] == ["xx", "en", "xx"]
    assert split("Да| Нет! Да. Нет", "xx") == ["Да|", "Нет! Да.", "Нет"]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("import absent", "cannot be loaded .*No module named 'absent'"),
        ("def (", "cannot be loaded .*SyntaxError"),
        ("", "cannot be loaded .*no attribute 'Plain'"),
        (PLAIN + "    del check_reading", "cannot be loaded .*abstract"),
        (PLAIN + "    del phones", "cannot be loaded .*'phones'"),
        (PLAIN + "    language = Language(scripts='Latin')", "cannot be loaded .*not one string"),
        (PLAIN + "    analyze = lambda *_: 1 / 0", "failed on 'aa' .*ZeroDivisionError"),
        (PLAIN + "    analyze = lambda *_: None", "failed on 'aa' .*not an Utterance"),
        (PLAIN.replace("*m.span()", "0, 9"), "failed on 'aa' .*outside the sentence"),
        (PLAIN.replace("(unit,)", "()"), "failed on 'aa' .*has no phones"),
    ],
    ids=range(10),
)
def test_a_broken_plug_in_is_one_line(install, tts, source, message):
    install(source)
    status, _, error = tts("analyze", "--lang", "xx", "aa")
    assert status == 1
    assert re.fullmatch(f"tts: the plug-in for the language 'xx' {message}.* outside\n", error)


def test_a_phone_that_a_plug_in_does_not_list_is_named_before_training(install):
    install(PLAIN + "    phones = ('b',)")
    with pytest.raises(MoraeError, match="'a' is not in its list of phones"):
        analyzer_for("xx").analyze_transcript("aa")


def test_a_broken_plug_in_stops_no_other_language(install):
    install("import absent")
    with pytest.warns(MoraeWarning, match="cannot be loaded"):
        assert scripts.guess_language("Это новый iPhone") == "en"
