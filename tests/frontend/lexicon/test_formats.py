import pytest

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.lexicon import Entry, Lexicon

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")

SQL = Entry("SQL", (), respelling="sequel")


@pytest.fixture
def load(tmp_path):
    def load(content, name="words.txt", encoding="utf-8", lang=None):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return Lexicon.load(tmp_path / name, lang)

    return load


def found(lexicon, text, lang="en"):
    return {text[o.start : o.end]: o.reading or o.respelling for o in lexicon.overrides(text, lang)}


def pls(*lexemes, attributes='alphabet="ipa" xml:lang="en-US"'):
    body = "\n".join(
        each if each.startswith("<l") else f"<lexeme>{each}</lexeme>" for each in lexemes
    )
    return (
        '<?xml version="1.0" encoding="UTF-16"?>\n'
        f'<lexicon xmlns="http://www.w3.org/2005/01/pronunciation-lexicon" {attributes}>\n'
        f"{body}\n</lexicon>"
    )


@pytest.mark.parametrize(
    "content",
    [
        *(f"SQL{mark}sequel" for mark in (" -> ", "->", " => ", " → ", "=", " - ", "：", "\t->\t")),
        '"SQL" --> "sequel"',
        "SQL\tsequel  # the database",
        "// mine\n; and more\nSQL sequel // ours",
        "Word,Replacement\nSQL,sequel",
        "My words;\n\nOriginal text;How to say it\nSQL;sequel",
        "Pronunciation (IPA)\tTerm\tNotes\nsequel\tSQL\tours",
        "単語,読み\nSQL,sequel",
        "from -> to\nSQL -> sequel",
        "| Word | Sounds like |\n|---|:--|\n| SQL | sequel |",
    ],
)
def test_lines_as_people_write_them(load, content):
    assert load(content).entries == (SQL,)


def test_what_only_looks_like_a_mark_or_a_heading_is_kept(load):
    lexicon = load("name\tnaym\n#\thash\nC#\tC sharp\n->\tarrow\nf(2)\tF of two\nx = a, b")
    assert [entry.word for entry in lexicon.entries] == ["name", "#", "C#", "->", "f(2)", "x"]


@pytest.mark.parametrize("first", ["Word,Whatever", "My own words"])
def test_a_first_line_that_may_be_a_heading_is_named(load, first):
    with pytest.warns(MoraeWarning, match="line 1 is taken as an entry"):
        load(f"{first}\nSQL,sequel")


def test_the_separator_of_every_line_wins(load):
    lexicon = load("SQL,sequel\nTL;DR,in short\nE = mc2,energy")
    assert [entry.word for entry in lexicon.entries] == ["SQL", "TL;DR", "E = mc2"]


def test_cmudict_in_capitals(load):
    lexicon = load(
        ';;; # CMUdict\n"QUOTE  K W OW1 T\nNIKE  N AY1 K\nNIKE(1)  N AY1 K IY0\nUS  Y UW2 EH1 S\n'
    )
    assert found(lexicon, "Nike told us in the US") == {"Nike": "N AY1 K", "US": "Y UW2 EH1 S"}


def test_cmudict_in_lower_case(load):
    lexicon = load("aalen AE1 L AH0 N # place, german\naalen(2) AA1 L AH0 N\n", "cmudict.dict")
    assert found(lexicon, "Aalen") == {"Aalen": "AE1 L AH0 N"}


@pytest.mark.parametrize("mark", [",", ", ", "|", "=", "->", " "])
def test_a_table_of_readings_is_not_taken_for_cmudict(load, mark):
    assert load(f"cat{mark}K AA1 T").entries == (Entry("cat", ("en",), reading="K AA1 T"),)


def test_an_aligners_dictionary_has_probabilities_and_repeats(load):
    lexicon = load("cat\t0.99\t0.1\t1.2\t1.0\tK AE1 T\ncat\t0.01\tK AA1 T\n", "mfa.dict")
    assert found(lexicon, "cat") == {"cat": "K AE1 T"}


def test_capitals_mark_acronyms_only_where_the_file_has_other_words_too(load):
    assert found(load("NIKE,nye key\nPORSCHE,por sha"), "Nike") == {"Nike": "nye key"}
    assert found(load("CAT,tomography\nSQL,sequel"), "cat") == {}
    assert found(load("POST  P OW1 S T\nnginx  EH1 N JH"), "post") == {}


@pytest.mark.parametrize(
    ("word", "value", "reading"),
    [
        ("zorba", "z ao r b ah", "Z AO1 R B AH0"),
        ("zorba", "z ao2 r b ah1", "Z AO2 R B AH1"),
        ("zorba", "Z AO R B AH", "Z AO1 R B AH0"),
        ("tomato", "təˈmɑːtoʊ", "T AH0 M AA1 T OW0"),
        ("bee", "/bi/", "B IY1"),
        ("tab", "t ay b", None),
        ("DVD", "D V D", None),
        ("nuh", "uh uh", None),
    ],
)
def test_phones_are_told_from_respellings(load, word, value, reading):
    assert load(f"{word}\t{value}").entries[0].reading == reading


def test_entries_in_an_added_language(load):
    lexicon = load("SQL\tэскуэль\nзамок\tˈzamək\nnginx\tengine x", lang="ru")
    assert found(lexicon, "SQL замок nginx", "ru") == {
        "SQL": "эскуэль",
        "замок": "ˈzamək",
        "nginx": "engine x",
    }
    assert load("pt-BR:\n  SQL: sequel", "a.yaml", lang="pt").entries[0].langs == ("pt",)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", ""])
def test_pls(load, encoding, line_end):
    content = pls(
        "<grapheme>R&amp;D</grapheme><grapheme> RnD </grapheme><alias>research</alias>",
        '<grapheme>route</grapheme><phoneme>ɹut</phoneme><phoneme prefer="true">ɹaʊt</phoneme>',
        "<grapheme>route</grapheme><alias>way</alias><example>A route.</example>",
        '<grapheme>pecan</grapheme><phoneme alphabet="x-sampa">pI"kA:n</phoneme>',
        '<grapheme>cat</grapheme><phoneme alphabet="cmu-arpabet">K AA1 T</phoneme>',
    )
    lexicon = load(content.replace("\n", line_end), "words.txt", encoding)
    assert found(lexicon, "R&D RnD route pecan cat") == {
        "R&D": "research",
        "RnD": "research",
        "route": "R AW1 T",
        "pecan": "P IH0 K AA1 N",
        "cat": "K AA1 T",
    }


def test_pls_in_pollys_pinyin(load):
    lexeme = "<grapheme>单</grapheme><phoneme>shan4</phoneme>"
    lexicon = load(pls(lexeme, attributes='alphabet="x-amazon-pinyin" xml:lang="cmn-CN"'), "a.pls")
    assert lexicon.entries == (Entry("单", ("zh",), reading="shan4"),)


def test_what_cannot_be_used_in_pls_is_skipped_and_named(load):
    content = pls(
        "<grapheme>SQL</grapheme><alias>sequel</alias>",
        '<lexeme role="amazon:VBD"><grapheme>read</grapheme><phoneme>ɹɛd</phoneme></lexeme>',
        "<grapheme>click</grapheme><phoneme>ǃa</phoneme>",
    )
    with pytest.warns(MoraeWarning, match="line 4 and 1 more.*'read'.*role"):
        assert [entry.word for entry in load(content, "a.pls").entries] == ["SQL"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (pls("<grapheme>a</alias>"), "line 3: not valid XML"),
        (pls("<grapheme>a</grapheme>"), "line 3: a lexeme needs"),
        (pls('<grapheme>a</grapheme><phoneme alphabet="z">a</phoneme>'), "alphabet 'z'"),
        ("\n<speak>Hi</speak>", "line 2: <speak> is not a PLS"),
        ('<!DOCTYPE lexicon [<!ENTITY a "b">]><lexicon/>', "entities cannot be declared"),
    ],
)
def test_wrong_pls(load, content, message):
    with pytest.raises(MoraeError, match=message):
        load(content, "a.pls")
