import time
from contextlib import suppress

import pysubs2
import pytest

from morae import MoraeError, MoraeWarning
from morae.frontend.documents.subtitle_signs import is_subtitles
from morae.subtitles import read_cues, spoken_text

pytestmark = pytest.mark.filterwarnings("error")
ASS_HEADING = """[Script Info]
Title: Not spoken

[V4+ Styles]
Format: Name, Fontname
Style: Default,Arial

[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
"""
ROLLING = """WEBVTT
Kind: captions

00:00:00.200 --> 00:00:02.590 align:start position:0%
\x20
sand<00:00:00.500><c> it</c><00:00:00.900><c> flat</c>

00:00:02.590 --> 00:00:02.600 align:start position:0%
sand it flat
\x20

00:00:02.600 --> 00:00:05.390 align:start position:0%
sand it flat
&gt;&gt; again

00:00:05.390 --> 00:00:05.400 align:start position:0%
&gt;&gt; again
\x20

00:00:05.400 --> 00:00:06.990 align:start position:0%
&gt;&gt; again
again

00:00:06.990 --> 00:00:07.000 align:start position:0%
again
\x20

00:00:07.000 --> 00:00:08.000 align:start position:0%
\x20
again
"""


@pytest.fixture
def read(tmp_path):
    """Each cue's start, end and text, once every letter has been found in its place."""

    def run(content):
        (path := tmp_path / "film.srt").write_bytes(content.encode())
        cues = read_cues(path)
        for text in (line.text for cue in cues for line in cue.lines):
            placed = zip(text.starts, text.text, strict=True)
            assert all(content[at] in (each, "&") for at, each in placed if each.isalnum())
        texts = (" ".join(line.text.text for line in cue.lines).strip() for cue in cues)
        return [(c.start, c.end, text) for c, text in zip(cues, texts, strict=True) if text]

    return run


def srt(*timed):
    return "".join(f"00:00:{a:06.3f} --> 00:00:{b:06.3f}\n{text}\n\n" for a, b, text in timed)


@pytest.mark.parametrize(
    "times",
    [
        *(
            f"00:00:04,000{arrow}00:01:06,500"
            for arrow in " -> |-->| ---> | - -> | -- > ".split("|")
        ),
        *(f"00:00:04,000 {arrow} 00:01:06,500" for arrow in "—> –> → => > --&gt; - – to ~".split()),
        "00: 00: 04,000 -> 00: 01: 06,500",
        "00：00：04，000 --> 00：01：06，500",
        "\u200f٠٠:٠٠:٠٤،٠٠٠ -> ٠٠:٠١:٠٦،٥٠٠",
        "0:0:4 --> 0:1:6.5",
        "00:00:04:000 --> 00:01:06;500000",
        "00:04 - 01:06.5",
        "0:00:04.000,0:01:06.500",
        "\t00:00:04, 000\t00:01:06, 500 ",
        "00:00:04,000 --> 00:01:06,500  X1:273 X2:442",
    ],
)
def test_a_loosely_typed_time_line_is_a_time_line(read, times):
    content = f"1\n00:00:01,000 --> 00:00:03,000\nOne.\n\n2\n{times}\nTwo.\n"
    assert read(content) == [(1, 3, "One."), (4, 66.5, "Two.")]


@pytest.mark.parametrize(
    "content",
    [
        "1\n00:00:01,000 --> 00:00:03,000\nOne.\n2\n00:00:04,000 --> 00:00:06,000\n42",
        "1\n\n00:00:01,000 --> 00:00:03,000\n\nOne.\n\n2\n\n00:00:04,000 --> 00:00:06,000\n\n42\n",
        "1 00:00:01,000 --> 00:00:03,000 One.\n2 00:00:04,000 --> 00:00:06,000 42\n",
        "#1\r00:00:01,000 --> 00:00:03,000\rOne.\r\r\ufeff2.\r00:00:04,000 --> 00:00:06,000\r42",
        "[00:01.000 --> 00:03.000]  One.\n[00:04.000 --> 00:06.000]  42\n",
        "0:00:01.000,0:00:03.000\nOne.\n\n0:00:04.000,0:00:06.000\n42\n",
        "[INFORMATION]\n[TITLE]A\n00:00:01.00,00:00:03.00\nOne.[br]\n\n00:00:04.00,00:00:06.00\n42",
        "{1}{1}25\n{25}{75}{y:i}<i>One.</i>\n{100}{150}42\n",
        "[00:01.000 -> 00:03.000]  One.\n[00:04.000 -> 00:06.000]  42\n",
        "WEBVTT\r\n\r\nfirst\r\n00:01.000 --> 00:03.000\r\nOne.\r\n\r\nNOTE 42\r\n\r\n"
        "00:04.000 --> 00:06.000\r\n42\r\n",
        '<tt><body><div><p begin="1s" end="3s">One.</p><p begin="4s" dur="2s" x:y="z">42</p>'
        "</div></body></tt>",
        '<tt:tt xmlns:tt="urn:x"><tt:head/><tt:body><tt:div><tt:div><tt:p begin="00:00:01,000" '
        'end="3s"><![CDATA[One.]]></tt:p></tt:div><tt:p begin="4s" end="6s">42</tt:p></tt:div>'
        "</tt:body></tt:tt>",
        "[Script Info]\nStyle: A,Arial,big\nDialogue: 0,0:00:01:00,0:00:03.00,A,,0,0,0,,One.\n"
        "Dialogue: 0,0:00:04.00,0:00:06.00,A,,,,,,42",
        "[10][30]/One.\n[40][60]42\n",
        '<tt xmlns="http://www.w3.org/2006/10/ttaf1"><head><title>One 42</title></head><body><div>'
        '<p begin="1s" end="3s"><span>One</span>.</p><p begin="4s" end="6s">42</p>'
        "</div></body></tt>",
        "<SAMI><BODY><SYNC Start=1000><P>One.<SYNC Start=3000><P>&nbsp;"
        "<SYNC Start=4000><P>42<SYNC Start=6000><P>&nbsp;</BODY></SAMI>",
        "Dialogue: Marked=0,0:00:01.00,0:00:03.00,*Default,,0,0,0,,One.\n"
        "Dialogue: Marked=0,0:00:04.00,0:00:06.00,*Default,,0,0,0,,42",
        "[Script Info]\r[Events]\rFormat: End, Start, Text\r"
        "Dialogue: 0:00:03.00,0:00:01.00,One.\rDialogue: 0:00:06.00,0:00:04.00,42\r",
    ],
)
def test_every_layout_gives_the_same_cues(read, content):
    assert read(content) == [(1, 3, "One."), (4, 6, "42")]


@pytest.mark.parametrize("format", ["srt", "vtt", "ass", "ssa", "ttml"])
def test_what_pysubs2_writes_is_read_as_it_reads_it(read, format):
    written = pysubs2.SSAFile()
    for start, text in ((1230, r"Yes, {\i1}well{\i0}-known,\Nand so on."), (3_723_450, "你好")):
        written.append(pysubs2.SSAEvent(start, start + 2000, text=text))
    content = written.to_string(format)
    expected = pysubs2.SSAFile.from_string(content, format)
    assert [(round(a * 1000), round(b * 1000), text) for a, b, text in read(content)] == [
        (each.start, each.end, " ".join(each.plaintext.split())) for each in expected
    ]


def ttml(rates, begin, end, text="One."):
    return (
        '<tt xmlns="http://www.w3.org/ns/ttml" xmlns:ttp="http://www.w3.org/ns/ttml#parameter" '
        f'{rates}><body><div><p begin="{begin}" end="{end}">{text}</p></div></body></tt>'
    )


@pytest.mark.parametrize(
    ("rates", "begin", "end", "times"),
    [
        ('ttp:tickRate="10000000"', "15000000t", "42500000t", (1.5, 4.25)),
        ("", "2t", "90f", (2, 3)),
        ('ttp:frameRate="25"', "50t", "01:00:01:05", (2, 3601.2)),
        ('ttp:frameRate="24" ttp:frameRateMultiplier="1000 1001"', "24f", "48f", (1.001, 2.002)),
        ('ttp:frameRate="25" ttp:subFrameRate="2"', "00:00:01:05.1", "100t", (1.22, 2)),
    ],
)
def test_ttml_times_in_frames_and_ticks(read, rates, begin, end, times):
    text = 'Set end="5f" here.'
    assert read(ttml(rates, begin, end, text)) == [(*times, text)]


def test_times_and_dashes_in_a_cue_are_text(read):
    text = "Open\n9:30 - 10:00\n9:30 -> 10:00\n1:02.5, 1:03.1\n-5 degrees\n1:23:45.6 was his time"
    text += "\nnot 1:23:45.7 or 1:23:45.8, {as} x < y\n7"
    assert read(srt((1, 3, text))) == [(1, 3, text.replace("\n", " "))]


def test_ass_styles_remarks_drawings_and_layers_are_not_spoken(read):
    rows = r"""Dialogue: 0,0:00:01.00,0:00:03.00,A,Ann,0,0,0,,- Yes,{\i1} and{check}\N- no\hmore
Dialogue: 1,0:00:01.00,0:00:03.00,Shadow,,0,0,0,,{\blur3}- Yes, and\N- no more
Comment: 0,0:00:03.00,0:00:04.00,Default,,0,0,0,,Cut this
Dialogue: 0,0:00:04.00,0:00:05.00,Sign,,0,0,0,,{\an7\p1}m 0 0 l 9 0{\p0}Exit{\p2}m 1 1
Comment: 0,0:00:06.00,0:00:08.00,Song,,0,0,0,karaoke,{\k50}Mor{\k50}ning
Dialogue: 0,0:00:06.00,0:00:06.50,Song,,0,0,0,fx,{\pos(1,2)}Mor
Dialogue: 0,0:00:09.00,0:00:09.04,Sign,,0,0,0,,{\pos(1,2)}Shop
Dialogue: 0,0:00:09.04,0:00:09.08,Sign,,0,0,0,,{\pos(2,2)}Shop
Dialogue: 0,0:00:09.08,0:00:10.00,Sign,,0,0,0,,{\pos(3,2)}Shop
"""
    expected = [(1, 3, "- Yes, and - no more"), (4, 5, "Exit"), (6, 8, "Morning"), (9, 10, "Shop")]
    assert read(ASS_HEADING + rows) == expected


def test_rolling_captions_say_each_line_once_and_keep_true_repeats(read):
    expected = [
        (0.2, 2.6, "sand it flat"),
        (2.6, 5.4, ">> again"),
        (5.4, 7, "again"),
        (7, 8, "again"),
    ]
    assert read(ROLLING) == expected


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["a", "a\nb", "a\nb\nc", "b\nc\nd"], [(0, 1, "a"), (1, 2, "b"), (2, 3, "c"), (3, 4, "d")]),
        (["We", "We went", "We went\nho", "We went\nhome"], [(0, 2, "We went"), (2, 4, "home")]),
        (["你", "你好", "你好吗", "很好"], [(0, 3, "你好吗"), (3, 4, "很好")]),
        (["<u>Go</u> on now", "Go <u>on</u> now", "Go on <u>now</u>"], [(0, 3, "Go on now")]),
    ],
)
def test_lines_that_roll_grow_or_light_up_are_said_once(read, texts, expected):
    assert read(srt(*((at, at + 1, text) for at, text in enumerate(texts)))) == expected


@pytest.mark.parametrize(
    "texts",
    [
        ["No!", "No!", "No!"],
        ["Where?\nJohn!", "John!\nCome back!", "I can't."],
        ["No", "Nobody came."],
        ["Go", "Go away!"],
        ["不", "不是我"],
        ["No", "Nobody came.", "He", "Helen did."],
    ],
)
def test_a_line_that_is_meant_twice_is_said_twice(read, texts):
    cues = read(srt(*((at, at + 1, text) for at, text in enumerate(texts))))
    assert [text for _, _, text in cues] == [text.replace("\n", " ") for text in texts]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"Open C:\new\home", None),
        (r'Open "d:\Notes" or \\nas\home', None),
        (r"See src\new\lib and %APPDATA%\npm", None),
        (r"One\Ntwo\nthree\hfour", "One two three four"),
        (r"Plan C:\NRun.", "Plan C: Run."),
    ],
)
def test_a_path_is_not_taken_for_line_breaks(read, text, expected):
    assert read(srt((1, 3, text))) == [(1, 3, expected or text)]


def test_text_before_the_first_cue_is_reported(read):
    with pytest.warns(MoraeWarning, match="line 1: what comes before the first cue"):
        assert read("My film\n\n1\n" + srt((1, 3, "One."))) == [(1, 3, "One.")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (srt((1, 3, "One.")) + "2\n00:00:04,000 -> soon\nTwo.", "line 5: cannot read these times"),
        (srt((1, 3, "One.")) + "O0:00:04,000 --> 00:00:05,000", "line 4: cannot read these times"),
        (srt((1, 3, "One.")) + "2\n00:00:04,000\nTwo.", "line 5: cannot read these times"),
        (
            ASS_HEADING + "Dialogue: 0,soon,0:00:03.00,,,0,0,0,,One.",
            "line 10: cannot read this cue",
        ),
        (ASS_HEADING, "has no cues"),
        ("{25}{75}One.", "no frame rate"),
        ('<tt xmlns="http://www.w3.org/ns/ttml"><body>', "convert it to SRT"),
        (ttml('ttp:tickRate="0"', "10t", "20t"), "its tickRate is '0'"),
        (ttml("", "soon", "9s"), "convert it to SRT"),
    ],
)
def test_what_cannot_be_read_is_named(read, content, message):
    with pytest.raises(MoraeError, match=message):
        read(content)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_subtitles_are_known_by_their_suffix_or_their_opening(tmp_path, encoding):
    path = tmp_path / "film.txt"
    for content in (ROLLING, ASS_HEADING, "1\n" + srt((1, 3, "One.")), "0:00:01.0,0:00:02.0\nHi"):
        path.write_text(content, encoding)
        assert is_subtitles(path)
    for content in ("Chapter 1", "10:30 --> 11:00 Coffee", "1\nIn the beginning"):
        path.write_text(content, encoding)
        assert not is_subtitles(path)
    assert is_subtitles(tmp_path / "absent.SBV")


@pytest.mark.parametrize(
    ("layout", "runs"),
    [
        (srt((1, 2, "@")), [" ", "\n", "(", "{\\", "a\\h", "<a "]),
        (ASS_HEADING + "Dialogue: 0,0:00:01.00,0:00:03.00,,,0,0,0,,@", ["{", "{\\p1"]),
        (ttml("", "1s", "2s", "@"), ["<head>", "<!--"]),
        ("<SAMI><SYNC Start=1><P>@", ["<a ", "<style>"]),
    ],
)
def test_work_grows_no_faster_than_the_file(tmp_path, layout, runs):
    """A parser that went back over these runs would take many seconds of the processor for each."""
    for run in runs:
        (path := tmp_path / "film.srt").write_text(
            layout.replace("@", run * (10**5 // len(run)) + "a")
        )
        before = time.process_time()
        with suppress(MoraeError):
            spoken_text(path)
        assert time.process_time() - before < 3, run
