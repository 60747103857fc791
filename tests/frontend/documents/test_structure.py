"""Text that a format hides, sets aside or only implies."""

import warnings

import pytest
from sample_documents import XHTML, docx, epub_entries, pdf, zipped

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.documents.document import document_from
from morae.frontend.documents.pdf_columns import Character, vertical_lines
from morae.frontend.documents.readers import flows, reader_for
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.pipeline import read_utterances

STORY = (
    "The ferry left the north bank a little after six, with two carts and a dozen sheep on board. "
    "The river ran high and brown after a week of rain, and the old rope groaned against the "
    "posts as the boat swung out into the current where the water was deepest."
)
SITE = f"""<!DOCTYPE html><html><head><title>News</title></head><body>
<div class="cookie-notice">We use cookies on this site. <a href="/c">Accept</a></div>
<nav><a href="/">Home</a> <a href="/s">Sport</a></nav>
<div><h1>Ferry runs</h1><p>{STORY}</p><p>{STORY.replace("six", "ten")[::-1]}</p></div>
<div id="footer"><a href="/p">Privacy policy</a></div></body></html>"""


def shown(text, input_format):
    reader = reader_for(input_format, ReaderSettings().for_trial(), text)
    return " ".join("".join(flow.text for flow in flows(reader, text)).split())


def shown_in(data):
    return shown(document_from(data, "auto", None, None, "file").text, "html")


def epub(body, css="", **changes):
    page = XHTML.format(doctype="", epub="", body=body)
    link = '<link rel="stylesheet" href="../s.css"/></head>'
    entries = {"book/text/été.xhtml": page.replace("</head>", link), "book/s.css": css}
    return zipped(epub_entries() | {"book/text/b.xhtml": "<body></body>"} | entries | changes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("---\rtitle: Notes\r---\rBoil it.", "Boil it."),
        ("---\n# a note\ntags:\n- a\n---\nBoil it.", "Boil it."),
        ("---\n# Dose\n- Take two\n---\nGet well.", "Dose Take two Get well."),
        ("---\nRecipe: soup\n- salt\n---\nStir.", "Recipe: soup salt Stir."),
        ("It is on ~~Monday~~ Tuesday.", "It is on Tuesday."),
        ("[Bob]: 3.50\n\n[Ann]: ...\n\n[a]: docs/a.md", "[Bob]: 3.50 [Ann]: ..."),
        (
            "1. Go\n   1. Up\n   1. On\n1. Stop\n\nSo.\n\n1. Go",
            "1, Go 1, Up 2, On 2, Stop So. 1, Go",
        ),
        ("See [[A/B|the plan]] and [[A/Beds]]. ![[b.png]]", "See the plan and Beds."),
        ("It is ==very **urgent**== now. %%ask%%\n\n%%\na\n\nb\n%%", "It is very urgent now."),
        ('[TOC]\n\n::: note\nDry {{< a b="c d" >}}it{% x %}.\n:::', "Dry it."),
        ("[![Build](b.svg)](u) [![Docs][a]][b]\n\nA timer.", "A timer."),
        ("A timer.\n\nhttps://example.org/assets/3f9c2e71-5b8a", "A timer."),
        ("She sold vege¬\ntables.", "She sold vegetables."),
        (
            "川\n\n-------\n【テキスト中に現れる記号について】\n\n《》：ルビ\n-------\n\n岸。",
            "川 岸。",
        ),
    ],
)
def test_markdown(text, expected):
    assert shown(text, "markdown") == expected


def test_an_unclosed_fence_says_what_it_took():
    with warnings.catch_warnings(record=True, action="always") as caught:
        list(read_utterances("Hi.\n\n```\none\ntwo\nthree"))
    assert "on line 3 is never closed, so lines 4 to 6" in str(caught[-1].message)


@pytest.mark.parametrize(
    ("body", "css", "expected"),
    [
        ('<p>Go<b class="a">not</b>.</p>', ".a{display:none}", "Go."),
        ('<p>Go <b class="a">on</b></p>', ".a{display:none} p > b.a{display:inline}", "Go on"),
        ('<p>Go <b class="a">on</b></p>', "div .a{display:none}", "Go on"),
        ('<p class="a">Go</p>', ".a{display:none} @media (min-width:1px){.a{display:block}}", "Go"),
        ('<p class="a">Go</p>', "@media print{.a{display:none}}", "Go"),
        (
            '<p>On <i class="a">Monday</i> <s>or</s> Friday</p>',
            ".a{text-decoration:line-through}",
            "On Friday",
        ),
        ('<div class="a">W</div>\n<p>inter came.</p>', ".a{float:left}", "Winter came."),
        ('<div class="a"><p>I</p></div><p> went.</p>', ".a{float:left}", "I went."),
        ('<div>the weir<span class="a">10</span></div>', ".a{float:right}", "the weir"),
        ('<div class="a">A</div><p>Ann <img alt="&#160;"/></p>', ".a{float:left}", "A Ann"),
        ('<div>Soup <span class="a">7</span></div>', ".a{float:right}", "Soup 7"),
        (
            '<p>In 1850<span class="a">7</span> it fell.</p>',
            ".a{vertical-align:super}",
            "In 1850 it fell.",
        ),
        ('<p>In 1850<a href="n.xhtml#n">7</a>, see <a href="#c">3</a>.</p>', "", "In 1850, see 3."),
        (
            "<p>It holds 3 feet<sup>3</sup> of sand<sup>2</sup>.</p>",
            "",
            "It holds 3 feet³ of sand.",
        ),
        ('<p>他在洛阳<img alt="今属河南省。" src="i.png"/>住。</p>', "", "他在洛阳住。"),
        ('<p>縄を<ruby><img src="i.png" alt=""/><rt>つか</rt></ruby>む</p>', "", "縄をつかむ"),
        ('<object data="w.xml"><p>Ice.</p></object><aside>So.</aside>', "", "Ice. So."),
        ("<svg><title>Page</title><text>He</text><text>ran.</text></svg>", "", "He ran."),
        ('<p class="noprint references"><![CDATA[Salt & <pepper>]]></p>', "", "Salt & <pepper>"),
    ],
)
def test_epub(body, css, expected):
    assert shown_in(epub(body, css)) == expected


def test_a_pages_style_holds_for_it_alone_whatever_its_type():
    package = epub_entries()["book/content.opf"].replace("application/xhtml+xml", "application/xml")
    changes = {
        "book/text/b.xhtml": '<body><p class="a">Two</p></body>',
        "book/content.opf": package,
    }
    assert shown_in(epub('<p class="a">One</p>', ".a{display:none}", **changes)) == "Two"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<h2>I</h2>Rain.<h2>V</h2>Snow.<h2>XL</h2>Ice.", "one rain five snow X L ice"),
        ("XXXIX.\n\nRain.\n\nXL.\n\nIce.", "thirty nine rain forty ice"),
        ("<h2>H</h2>Hail.<h2>I</h2>Ice.", "H hail i ice"),
        ("V", "V"),
    ],
)
def test_a_headings_roman_numeral_is_a_number(text, expected):
    assert " ".join(w.spoken for each in read_utterances(text) for w in each.words) == expected


def test_of_a_web_page_the_article_is_spoken():
    with pytest.warns(MoraeWarning, match="around its article; add --input-format page"):
        words = [word for each in read_utterances(SITE, lang="en") for word in each.words]
    assert SITE[words[0].start :].startswith("Ferry runs</h1>")
    assert SITE[words[-1].end :].startswith("</p></div>")
    assert shown(SITE, "page").startswith("We use cookies on this site. Accept Home Sport Ferry")


def test_a_book_in_html_is_spoken_whole():
    book = f'<html><p><a href="/">By me</a></p>{f"<div><h2>Part</h2><p>{STORY}</div>" * 30}The end'
    assert shown(book, "html") == shown(book, "page")


def run(text, look=""):
    return f"<r><rPr>{look}</rPr><t>{text}</t></r>"


def item(text, level=0, number=1):
    return (
        f'<p><pPr><numPr><ilvl val="{level}"/><numId val="{number}"/></numPr></pPr>{run(text)}</p>'
    )


WORD_STYLES = (
    '<style styleId="H"><rPr><vanish/></rPr></style><style styleId="K"><basedOn val="H"/></style>'
)
NUMBERING = """<abstractNum abstractNumId="0">
<lvl ilvl="0"><start val="4"/><numFmt val="upperRoman"/><lvlText val="Clause %1."/></lvl>
<lvl ilvl="1"><numFmt val="lowerLetter"/><lvlText val="(%2)"/></lvl>
<lvl ilvl="2"><numFmt val="bullet"/><lvlText val="o"/></lvl></abstractNum>
<num numId="1"><abstractNumId val="0"/></num><num numId="2"><abstractNumId val="0"/>
<lvlOverride ilvl="0"><startOverride val="1"/></lvlOverride></num>"""


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<p><r><t>50 </t><sym font="Symbol" char="F06D"/><t>g</t></r></p>', "50 μg"),
        (f"""<p>{run("-20", '<rFonts ascii="Symbol"/>')}</p>""", "−20"),
        (f"""<p>{run("Ask")}{run("Key", '<rStyle val="K"/>')}{run("x", "<strike/>")}</p>""", "Ask"),
        (
            f"""<p><pPr><pStyle val="H"/></pPr>{run("Key")}{run("Ask", '<vanish val="0"/>')}</p>""",
            "Ask",
        ),
        (f'<p><pPr><framePr dropCap="drop"/></pPr>{run("W")}</p><p>{run("inter")}</p>', "Winter"),
        ('<p><r><drawing><docPr descr="A pond."/></drawing></r></p>', "A pond."),
        (
            item("a") + item("b", 1) + item("c", 2) + item("d") + item("e", 1) + item("f", 0, 2),
            "Clause 4. a (A) b c Clause 5. d (A) e Clause 1. f",
        ),
    ],
)
def test_docx(body, expected):
    assert shown_in(docx(body, styles=WORD_STYLES, numbering=NUMBERING)) == expected


def test_a_file_set_into_a_docx_is_reported():
    with pytest.warns(MoraeWarning, match="other files set into it"):
        shown_in(docx(f'<p>{run("Hi")}</p><altChunk id="a"/>'))


BODY = (50, 500, 10, "It rained.")


@pytest.mark.parametrize(
    ("pages", "expected"),
    [
        (
            [[(50, 760, 10, "1 cup"), BODY], [(50, 760, 10, "2 eggs"), BODY]],
            "1 cup It rained. 2 eggs It rained.",
        ),
        (
            [[(50, 760, 10, "12 WHO PAID?"), BODY], [BODY], [(50, 760, 10, "14 WHO PAID?")]],
            "It rained. It rained.",
        ),
        ([[BODY, (50, 150, 10, "1250")]], "It rained. 1250"),
        ([[BODY, (50, 150, 10, "17")], [BODY, (50, 150, 10, "18")]], "It rained. It rained."),
        ([[(50, 500, 10, "The act  was signed by"), (92, 504, 6, "1")]], "The act was signed by"),
        (
            [[(50, 500, 10, "Contents"), (50, 480, 10, "Rain   17"), (50, 460, 10, "Sun   29")]],
            "Contents Rain Sun",
        ),
    ],
)
def test_pdf(pages, expected):
    assert shown_in(pdf(pages)) == expected


def test_vertical_type_is_read_by_tiers_from_the_right_without_its_ruby():
    def column(text, x, top, size=10):
        return [Character(char, x, top - size * row, size) for row, char in enumerate(text)]

    characters = [
        *column("夜は休む", 80, 500), *column("朝になる", 100, 500), *column("あさ", 108, 502, 5),
        *column("次の段だ", 100, 400), Character("1", 50, 20, 10), Character("2", 55, 20, 10),
    ]  # fmt: skip
    lines = vertical_lines(characters, 0, (0, 0, 400, 600))
    assert [line.html for line in lines] == ["朝になる", "夜は休む", "次の段だ", "12"]


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("7KH IHUU\\\\ OHIW WKH QRUWK EDQN OLWWOH DIWHU VL[ ZLWK WZR FDUWV DQG VKHHS", None),
        ("abcd dbca cdab bbad " * 4, dict(zip("abcd", "ظضغث", strict=True))),
    ],
)
def test_a_garbled_pdf_is_refused(text, letters):
    with pytest.raises(MoraeError, match=r"garbled.*ocrmypdf"):
        shown_in(pdf([[(20, 500, 8, text)]], letters))
