import pytest

from morae import MoraeWarning
from morae.subtitles import read_cues, spoken_text
from morae.subtitles.speakers import turns_of

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def film(tmp_path):
    def write(*texts):
        times = (f"00:00:{2 * at:02}.0 --> 00:00:{2 * at + 1:02}.9" for at in range(len(texts)))
        content = "".join(f"{time}\n{text}\n\n" for time, text in zip(times, texts, strict=True))
        (path := tmp_path / "film.srt").write_text(content, "utf-8")
        return path

    return write


def said(path, **keywords):
    return [f"{turn.speaker}| {turn.text.text}" for turn in turns_of(read_cues(path), **keywords)]


@pytest.mark.parametrize(
    ("first", "second", "names"),
    [
        ("<v Zed>", "<v.loud Qi Lan>", ("Zed", "Qi Lan")),
        ("ZED: ", "DR. QI:\n", ("ZED", "DR. QI")),
        ("Zed: ", "Qi (whispering): ", ("Zed", "Qi")),
        ("[SPEAKER_00] ", "[SPEAKER_01]: ", ("SPEAKER_00", "SPEAKER_01")),
        ("Speaker 1: ", ">> Speaker 2: ", ("Speaker 1", "Speaker 2")),
        ("[Zed] ", "- (man) ", ("Zed", "man")),
        ("小明：", "（田中）", ("小明", "田中")),
        ("", "- ", ("1", "2")),
        ("\u202b- ", "&rlm;- ", ("1", "2")),
        ("&gt;&gt; ", "&gt;&gt; ", ("1", "2")),
    ],
)
def test_names_and_marks_tell_speakers_apart_and_are_not_spoken(film, first, second, names):
    assert said(film(f"{first}Come in.", f"{second}Thank you.", "It is cold.")) == [
        f"{names[0]}| Come in.",
        f"{names[1]}| Thank you.",
        f"{names[1]}| It is cold.",
    ]


@pytest.mark.parametrize(
    ("label", "name"),
    [("राहुल: ", "राहुल"), ("Мама: ", "Мама"), ("ÉLODIE : ", "ÉLODIE"), ("Mujer: ", "Mujer")],
)
def test_labels_in_other_languages(film, label, name):
    assert said(film(f"{label}Hm.")) == [f"{name}| Hm."]


def test_ass_names_its_speakers_in_any_case(tmp_path):
    rows = (("Zed", "One."), ("Qi", "Two."), ("", "Three."), ("ZED", "Four."))
    (path := tmp_path / "film.ass").write_text(
        "".join(
            f"Dialogue: 0,0:00:0{at}.00,0:00:0{at}.90,A,{name},0,0,0,,{text}\n"
            for at, (name, text) in enumerate(rows)
        )
    )
    assert said(path) == ["Zed| One.", "Qi| Two.", "Qi| Three.", "Zed| Four."]


def test_each_dash_passes_the_word_unless_a_sentence_goes_on(film):
    path = film("- Who?\n- Me.", "-Why? -Because I", "- like it.\n- Well - fine.", "No.\n- Yes.")
    assert said(path) == [
        *("1| Who?", "2| Me.", "1| Why?", "2| Because I", "2| like it.", "1| Well - fine."),
        *("1| No.", "2| Yes."),
    ]


@pytest.mark.parametrize(
    "texts",
    [
        ["WARNING: Do not touch.", "Note: It is hot."],
        ["Step 1: Open it.", "Step 2: Close it."],
        ["ACHTUNG: Nicht anfassen.", "Schritt 2: Öffnen."],
        ["ВНИМАНИЕ: Не трогать.", "Он сказал: Иди."],
        ["Apples: 3 dollars.", "Pears: two more."],
        ["He said: Go home.", "Mark my words: He will.", "At 10:30 we leave."],
        ["他说：走吧。", "注意：很烫。"],
        ["He (my brother) came.", "(I never said that.)", "(a) Use list[i] and *this* one [1]."],
        ["Come on.", "STOP THE CARS", "-5 degrees."],
        ["DOGS BARKING", "ALL IN CAPITALS"],
    ],
)
def test_what_only_looks_like_a_label_or_a_description_is_spoken(film, texts):
    assert said(film(*texts)) == [f"1| {text}" for text in texts]


def test_the_cast_makes_a_name_of_a_doubtful_label(film):
    path = film("Zed: Come in.")
    assert (said(path), said(path, cast=["ZED"])) == (["1| Zed: Come in."], ["Zed| Come in."])


@pytest.mark.parametrize(
    "text",
    [
        *("[door slams]\nGo home.", "Go [coughs] home.", "(Sad music\nplaying) Go home."),
        *("Go home. (laughs)", "Go (COUGHS) home.", "*sighs* Go home.", "DOOR SLAMS\nGo home."),
        *("♪ Sad music playing ♪\nGo home.", "Go home.\n♪ La la", "（ドアの音）Go home."),
        "[Sighs] Go home.",
    ],
)
def test_descriptions_are_left_out_with_one_warning_unless_asked_for(film, text):
    with pytest.warns(MoraeWarning, match="left out 2 descriptions") as listed:
        assert said(film(text, "[Music]")) == ["1| Go home."]
    assert len(listed) == 1
    assert said(film(text), descriptions=True) == [f"1| {' '.join(text.split())}"]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["I think that we", "should talk.", "Now."], ["I think that we should talk.", "Now."]),
        (["Go and ask", "Anna about it."], ["Go and ask Anna about it."]),
        (["I think that...", "...we should."], ["I think that we should."]),
        (["I was...", "Never mind."], None),
        (["LONDON, 1940", "Come in."], None),
        (["ANNA: I think", "TOM: you do."], ["I think", "you do."]),
        (["我觉得我们", "应该谈谈。"], ["我觉得我们应该谈谈。"]),
        (["收到了吗", "现在才收到", "小心！"], None),
        (["舵(かじ)が利かない"], ["舵が利かない"]),
    ],
)
def test_a_sentence_is_joined_across_cues(film, texts, expected):
    assert spoken_text(film(*texts)).split("\n\n") == (expected or texts)
