import subprocess
import sys
import warnings

import pytest

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.documents.main_language import arriving_language, document_language
from morae.frontend.documents.maths import plain_maths
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.pipeline import read_utterances
from morae.frontend.ssml.values import ITALICS
from morae.frontend.written import written_words
from morae.utterance import Delivery

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")

ANSWER = """---
title: Notes
tags:
  - one
---
## 1. Getting *started* ##

Sure! Here is **how it works. It is easy**, see [the
guide](https://example.org/a_(b) "Guide") and ![a red barn](barn.png).[^1]

- **Step one:** run `make test`
  ```sh
  make test | tee log
  ```
- ~~Old~~ new &amp; good<br>next

| Name | Age |
|:-----|----:|
| Ann  | 3   |

<!-- a comment

# over lines -->
> Let $x = 4$ and \\(y\\). It costs $5 or $6.

[^1]: A note.

[guide]: https://example.org/guide
"""
PAGE = """<!DOCTYPE html>
<html><head><title>Site</title><style>p { color: red }</style>
<script>if (a < b) { say("<p>no</p>") }</script></head>
<body><nav><a href="/">Home</a></nav><div>Buy now</div><h1>The title</h1>
<main><p>It&#39;s <em>very</em>
late<sup class="reference"><a href="#n">[4]</a></sup>. <span class="drop">T</span>he end
<p hidden>Secret<ul><li>One<li>Two</ul>
<table><tr><th>Name<th>Age<tr><td><p>Ann</p></td><td>3</table>
<pre><code>x = 1</code></pre><blockquote>Be <img src="a.png" alt="a.png">kind</blockquote></main>
<footer>All rights reserved</footer></body></html>"""


def read(text, **options):
    with warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "skipped (code blocks|text that is struck|the .* of the page)"
        )
        return list(read_utterances(text, **options))


def said(text, **options):
    return " | ".join(" ".join(w.spoken for w in u.words) for u in read(text, **options)).lower()


def sounds(text, **options):
    return [[p.symbol for p, _ in u.segments()] for u in read(text, **options)]


@pytest.mark.parametrize("input_format", ["auto", "markdown"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_markdown_document(input_format, line_end):
    assert said(ANSWER.replace("\n", line_end), input_format=input_format).split(" | ") == [
        "one getting started",
        "sure",
        "here is how it works",
        "it is easy see the guide and a red barn",
        "step one run make test",
        "new and good",
        "next",
        "name age",
        "ann three",
        "let x equals four and y",
        "it costs five dollars or six dollars",
        "a note",
    ]


def test_a_web_page():
    assert said(PAGE) == (
        "the title | it's very late | the end | one | two | name age | ann three | be kind"
    )


@pytest.mark.parametrize("size", [1, 2, 7, 50])
@pytest.mark.parametrize(
    "text",
    [ANSWER, PAGE, '<?xml version="1.0"?>\n<speak>One <break time="1s"/>two &amp; three.</speak>'],
    ids=["markdown", "html", "ssml"],
)
def test_pieces_may_end_anywhere(text, size):
    pieces = (text[start : start + size] for start in range(0, len(text), size))
    assert [u.words for u in read(pieces, lang="en")] == [u.words for u in read(text)]


@pytest.mark.parametrize(
    "start",
    ["**Yes.** ", "See [it](http://a.b/c).", "It costs $5 now.", "If a < b, stop.", "<p>Go</p>"],
)
def test_a_finished_sentence_does_not_wait_for_more(start):
    def arriving():
        yield start
        raise AssertionError("waited")

    assert next(read_utterances(arriving())).words == read(start)[0].words


@pytest.mark.parametrize(
    ("marked", "plain"),
    [
        ("Read [our policy][1] before you start.", "Read our policy before you start."),
        ("Jump to [the limits](#limits) below.", "Jump to the limits below."),
        ("[![Build](a.png)](https://a.b) passes.", "Build passes."),
        ("This is <b>very</b> important.", "This is very important."),
        ("It&#39;s late&nbsp;already.", "It's late already."),
        ("Done. <!-- check this later -->", "Done."),
        ("\\*Prices may change \\(a little\\).", "Prices may change (a little)."),
        ("We get $3 \\times 5$ tiles.", "We get 3 times 5 tiles."),
        ("We get 3 \\times 5 tiles\\cite{lee}.", "We get 3 times 5 tiles."),
        ("So\n$$\nx = \\frac{1}{2}\n$$\nholds.", "So x = 1/2 holds."),
        ("It is 5 m<sup>2</sup>, the 1<sup>st</sup>.<sup>12</sup>", "It is 5 m², the 1st."),
        ("So <math><msup><mi>x</mi><mn>2</mn></msup></math> grows.", "So x^2 grows."),
        ("请看[使用说明](https://example.com/help)。", "请看使用说明。"),
        ("**注意：**这是**“重点”**内容。", "注意：这是“重点”内容。"),
        ("由$a+b=10$可得结果。", "由a + b = 10可得结果。"),
        ("<ruby>汉<rt>hàn</rt>字<rt>zì</rt></ruby>很美。", "汉字很美。"),
        ("<ruby>紅葉<rp>(</rp><rt>もみじ</rt><rp>)</rp></ruby>が散る。", "もみじが散る。"),
        ("詳細は[こちら](https://example.com/info)です。", "詳細はこちらです。"),
        ("راجع [الدليل](docs/guide.md) أولا.", "راجع الدليل أولا."),
    ],
)
def test_markup_in_a_plain_string_is_not_spoken(marked, plain):
    assert sounds(marked) == sounds(plain, input_format="text")


@pytest.mark.filterwarnings("ignore::morae.errors.MoraeWarning")
@pytest.mark.parametrize(
    "text",
    [
        "a < b & c",
        "If a<b and c>d then 2*3*4 is x**2 + y**2.",
        "Use the <b> tag, a <script> tag or List<String> here.",
        "<script> tags load code.",
        "It costs $5 or $6, $5-$10 in all; echo $HOME/$USER.",
        "Open C:\\*.txt or C:\\beta\\pi and my_file_name.",
        "Take a[i][j] and f[0](x) [INFO][main] [1][2].",
        "He left.\n\n    The rain fell\n    all day.\n\n~~~\n\nShe came `home.",
        "---\nNote: this matters.\n---\nSo it does.",
        "[Ann]: hello",
    ],
)
def test_plain_text_stays_plain(text):
    plain = [u.words for u in read(text, input_format="text")]
    assert [u.words for u in read(text)] == plain
    assert [u.words for u in read(iter(text), lang="en")] == plain


@pytest.mark.parametrize(
    "text",
    [
        "See ![a barn](data:image/png;base64,{}) here.",
        'See <img alt="a barn" src="data:image/png;base64,{}"> here.',
        "See ![a barn][1] here.\n\n[1]: <data:image/png;base64,{}>\n",
        '<html><p>See a barn <img src="data:image/png;base64,{}"> here.',
    ],
)
def test_an_embedded_picture_is_not_spoken(text):
    assert said(text.format("iVBO+/w0" * 5000)) == "see a barn here"


def test_a_tag_that_never_ends_is_text():
    assert said("<p>If x <y then stop", input_format="html").endswith("y then stop")


def test_the_text_format_reads_everything():
    assert "example" in said("See [it](https://example.org).", input_format="text")


def test_spans_point_into_the_source():
    text = "# A *big*\n\n[red](http://a.b) caf&eacute; <i>and</i> `code` $x = 4$"
    words = [word for utterance in read(text) for word in written_words(utterance)]
    assert [text[w.start : w.end] for w in words] == [w.text for w in words]
    assert [w.text for w in words] == ["A", "big", "red", "caf&eacute;", "and", "code", "x = 4"]


@pytest.mark.parametrize("text", ["A *b* c", "A ***b*** c", "A __b__ c", "A <b><i>b</i></b> c"])
def test_emphasis_is_heard_once(text):
    (ssml,) = read("A <emphasis>b</emphasis> c", ssml=True)
    assert [w.delivery for w in read(text)[0].words] == [Delivery(), ITALICS, Delivery()]
    assert 0 < ITALICS.emphasis < ssml.words[1].delivery.emphasis


def test_blocks_end_paragraphs_and_cells_are_parted():
    utterances = read("<h1>Title</h1><p>One. Two.</p><table><tr><td>a cat<td>a dog</table>")
    assert [u.ends_paragraph for u in utterances] == [True, False, True, True]
    assert utterances[-1].words[1].punctuated


@pytest.mark.parametrize(
    ("text", "input_format"),
    [
        ("One.\n```\nprint me\n```\n```py\nprint me\n```\nTwo.", "auto"),
        ("One.\n\n    print me\n\n~~~\nprint me\n~~~\nTwo.", "markdown"),
        ("One.<pre>print me</pre><pre><code>print me</code></pre>Two.", "html"),
    ],
)
def test_code_is_skipped_with_one_warning_unless_asked_for(text, input_format):
    with pytest.warns(MoraeWarning, match="--read-code") as caught:
        utterances = list(read_utterances(text, input_format=input_format))
    assert ([u.words[0].text for u in utterances], len(caught)) == (["One", "Two"], 1)
    asked = said(text, input_format=input_format, settings=ReaderSettings(read_code=True))
    assert asked == "one | print me | print me | two"


def test_verse_in_pre_is_spoken():
    verse = "The rain fell on the roof all night,\n  and no one came to see the light."
    assert sounds(f"<pre>{verse}</pre>", input_format="html") == sounds(verse)


def test_ssml_tags_are_followed_in_a_plain_string():
    (utterance,) = read('Wait <break time="2s"/> for <say-as interpret-as="digits">12</say-as>.')
    assert [w.spoken for w in utterance.words] == ["wait", "for", "one", "two"]
    assert utterance.words[0].pause_after == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Hi.\n<script>\nnever closed", "<script> is never closed"),
        ("Hi. <!-- never closed", "comment is never closed"),
        ("Hi. $$\\begin{matrix} a & b \\end{matrix}$$", "formula"),
        ('Hi. <break time="soon"/>', "tag was ignored"),
    ],
)
def test_what_is_left_out_is_reported(text, message):
    with pytest.warns(MoraeWarning, match=message):
        assert said(text) == "hi"


@pytest.mark.parametrize(
    ("tex", "plain"),
    [
        ("x^{2}+1", "x^2 + 1"),
        ("e^{n+1}-a_1", "e^(n + 1) − a_1"),
        (r"\frac{a+b}{2} \leq \sqrt{\pi}", "(a + b)/2 ≤ √π"),
        (r"90^\circ", "90°"),
        (r"5\,\text{kg}", "5 kg"),
        (r"\oint x", None),
        (r"\sum_{i=1}^n i", None),
        (r"\frac{1}", None),
    ],
)
def test_formulas(tex, plain):
    assert plain_maths(tex) == plain


def test_the_language_is_that_of_the_visible_text():
    text = '<p class="a long list of english class names in the tag">你好</p>'
    assert document_language(text) == "zh"
    lang, pieces = arriving_language(iter(text))
    assert (lang, "".join(pieces)) == ("zh", text)


def test_bad_input():
    with pytest.raises(MoraeError, match="nested over"):
        read("<div>" * 500 + "deep", input_format="html")
    with pytest.raises(MoraeError, match="did you mean 'markdown'"):
        read("a", input_format="markdwon")
    with pytest.raises(MoraeError, match="format of files"):
        read("a", input_format="epub")


def test_plain_text_imports_no_reader():
    program = (
        "import sys; from morae.frontend.pipeline import read_utterances;"
        "list(read_utterances('It costs $5, and a < b & c.')); print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    for name in (b"markdown", b"html.parser", b"frontend.ssml", b"documents.elements"):
        assert name not in done.stdout
