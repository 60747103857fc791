import pytest
from sample_documents import docx, epub_entries, pdf, zipped

from morae.errors import MoraeError, MoraeWarning
from morae.frontend.documents import archive
from morae.frontend.documents.document import read_document
from morae.frontend.documents.outline import Outline

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")


@pytest.fixture
def read(tmp_path):
    def run(name, content, *arguments):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_document(tmp_path / name, *arguments)

    return run


def lines(document):
    outline = Outline(document.text, document.input_format)
    return ["#" * each.level + outline.text(each.start, each.end) for each in outline.lines]


def titles(document):
    return [chapter.title for chapter in document.chapters]


@pytest.mark.parametrize("version", [2, 3])
def test_epub(read, version):
    book = read("no-suffix", zipped(epub_entries(version)))
    assert (book.title, book.author, book.cover[:4]) == ("Rain & Sun", "The Author", b"\x89PNG")
    assert lines(book) == [
        *("#Rain", "“It fell. It ran.” We hid there."),
        *("#Sun", "It shone.", "#Wind", "It blew, far"),
    ]
    assert titles(book) == ["Rain", "Sun", "Wind; a/b=c"]
    assert book.text[book.chapters[2].start :].startswith("Wind")


def test_an_epub_without_contents_has_a_chapter_for_each_page(read):
    entries = epub_entries() | {"book/nav.xhtml": "<broken"}
    assert titles(read("a.epub", zipped(entries))) == ["Rain", "Sun"]


def test_a_missing_page_is_reported(read):
    entries = epub_entries()
    del entries["book/text/b.xhtml"]
    with pytest.warns(MoraeWarning, match="lacks 1 of its pages"):
        assert titles(read("a.epub", zipped(entries))) == ["Rain"]


def encrypting(path):
    entry = f'<encryption><CipherReference URI="{path}"/></encryption>'
    return zipped(epub_entries() | {"META-INF/encryption.xml": entry})


def test_a_scrambled_font_does_not_lock_a_book(read):
    assert len(read("a.epub", encrypting("book/font.otf")).chapters) == 3


def test_docx(read):
    def run(text, look=""):
        return f"<r><rPr>{look}</rPr><t>{text}</t></r>"

    body = f"""
    <p><pPr><pStyle val="toc1"/></pPr>{run("Rain 1")}</p>
    <p><pPr><pStyle val="berschrift1"/></pPr>{run("Rain")}</p>
    <p>{run("It f")}{run("ell ")}{run("ha", "<i/>")}{run("rd", "<i/>")}{run("x", "<vanish/>")}
      <del><r><delText>soft</delText></r></del><r><instrText>PAGE</instrText></r>
      <hyperlink>{run(" &lt;here", '<b val="0"/>')}</hyperlink>
      <r><footnoteReference id="1"/></r></p>
    <p><pPr><numPr><numId val="1"/></numPr></pPr>{run("An item")}</p>
    <tbl><tr><tc><p>{run("a")}</p></tc><tc><p>{run("b")}</p></tc></tr></tbl>
    <p><r><ruby><rt>{run("もみじ")}</rt><rubyBase>{run("紅葉")}</rubyBase></ruby></r></p>
    <p><oMath><f><num>{run("1")}</num><den>{run("x")}</den></f></oMath></p>"""
    styles = """<style styleId="berschrift1"><name val="heading 1"/></style>
    <style styleId="toc1"><name val="toc 1"/></style>"""
    notes = f"<footnote><p><r><footnoteRef/></r>{run('A note.')}</p></footnote>"
    word = read("a.docx", docx(body, styles=styles, footnotes=notes, header1=run("Head")))
    assert lines(word) == [
        "#Rain",
        "It fell hard <here",
        "An item",
        "a, b",
        "紅葉",
        "1/x",
        "A note.",
    ]
    assert "<em>hard</em>" in word.text
    assert "<ruby>紅葉<rt>もみじ</rt></ruby>" in word.text


def test_pdf(read):
    def page(number, *rows):
        return [(50, 760, 9, "The Weather Book"), *rows, (290, 40, 9, f"Page {number}")]

    pages = [
        page(
            1,
            (50, 700, 20, "Chapter 1"),
            (50, 660, 10, "The rain fell on the roof all night, exam-"),
            (50, 648, 10, "ple after example, and it never stopped."),
            (290, 652, 6, "12"),
            (50, 636, 10, "Then it did."),
            (50, 624, 10, "A new paragraph starts here and goes on to"),
            (50, 120, 8, "A footnote."),
        ),
        page(2, (50, 700, 10, "the next page."), (50, 670, 10, "- An item")),
        page(3, (50, 700, 20, "Chapter 2"), (50, 660, 10, "The sun shone on the hills all day.")),
    ]
    book = read("a.pdf", pdf(pages))
    assert lines(book) == [
        "#Chapter 1",
        "The rain fell on the roof all night, example after example, and it never stopped. "
        "Then it did.",
        "A new paragraph starts here and goes on to the next page.",
        "A footnote.",
        "An item",
        "#Chapter 2",
        "The sun shone on the hills all day.",
    ]
    assert titles(book) == ["Chapter 1", "Chapter 2"]


def test_arabic_in_a_pdf_is_put_in_reading_order(read):
    letters = dict(zip("abcde", "يفماع", strict=True))
    assert lines(read("a.pdf", pdf([[(50, 400, 10, "2024 cde ab")]], letters))) == ["في عام 2024"]


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.md", "# Book\n## One\nA.\n### In\nB.\n\nTwo\n---\nC.", ["One", "Two"]),
        ("a.md", "Before.\n# One\nA.\n## In\nB.\n## On\nC.\n# *Two*\nD.", ["a", "One", "Two"]),
        ("a.html", "<h2>One<br>Rain</h2>A.<h2>Two &amp; so</h2>B.", ["One Rain", "Two & so"]),
        ("a.txt", "CHAPTER I.\n\nPart of it.\n\nChapter Two\n\nB.", ["CHAPTER I.", "Chapter Two"]),
        ("a.txt", "第一章 雨\n\n下雨了。\n\n第二章 晴\n\n天晴了。", ["第一章 雨", "第二章 晴"]),
        ("a.txt", "Only text.", ["a"]),
    ],
)
def test_chapters_come_from_headings(read, name, text, expected):
    assert titles(read(name, text)) == expected


def test_the_suffix_or_the_flag_chooses_the_format(read):
    assert read("a.MD", "x").input_format == "markdown"
    assert read("a.txt", "x").input_format == "auto"
    assert read("a.md", "x", "text").input_format == "text"


def test_credits_and_encoding_are_those_that_the_file_states(read):
    page = read("a.htm", '<meta charset="shift_jis"><title>雨</title><p>雨'.encode("cp932"))
    assert (page.title, lines(page)) == ("雨", ["雨"])
    notes = read("a.md", '---\ntitle: "Rain"\nauthor: The Author\n---\nText.')
    assert (notes.title, notes.author) == ("Rain", "The Author")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.epub", encrypting("book/text/b.xhtml"), "locked with DRM"),
        ("a.epub", zipped(epub_entries())[:900], "damaged"),
        ("a.epub", b"Just text.", "--input-format text"),
        ("a.zip", zipped({"a.txt": "text"}), "not an EPUB or a DOCX"),
        ("a.docx", b"\xd0\xcf\x11\xe0" + bytes(600), "locked with a password"),
        ("a.docx", docx("<p>" * 500 + "</p>" * 500), "nested over"),
        ("a.docx", docx("<p>"), "not well-formed"),
        ("a.docx", zipped({"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "entities"),
        ("a.pdf", pdf([[], [(290, 40, 9, "2")]]), "no text layer"),
        ("a.pdf", b"%PDF-1.4 and no more", "damaged"),
        ("a.mobi", bytes(60) + b"BOOKMOBI", "Kindle"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_gets_one_line(read, name, content, message):
    with pytest.raises(MoraeError, match=message) as caught:
        read(name, content)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize("limit", ["MAX_ARCHIVE_ENTRIES", "MAX_ARCHIVE_BYTES", "MAX_PART_BYTES"])
def test_archives_have_limits(read, monkeypatch, limit):
    monkeypatch.setattr(archive, limit, 3)
    with pytest.raises(MoraeError, match="split it"):
        read("a.epub", zipped(epub_entries()))
