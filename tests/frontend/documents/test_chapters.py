import pytest

from morae import Document, MoraeError, MoraeWarning
from morae.frontend.documents.chapters import choose_chapters

BODY = "\n\nIt rained.\n\n"
HEADER = (
    "Title: The Ferry\n\n*** START OF THE PROJECT GUTENBERG EBOOK THE\nFERRY ***\n\n"
    "Produced by some volunteers\n\n"
)
LICENCE = (
    "End of Project Gutenberg's The Ferry\n\n*** END OF THE PROJECT GUTENBERG EBOOK THE FERRY ***"
    "\n\nPart One\n\nYou may copy it."
)


def titles(text, input_format="auto"):
    chapters = Document(text, input_format, name="a").chapters
    assert "".join(text[each.start : each.end] for each in chapters) == text
    return ["-" * each.left_out + each.title for each in chapters]


@pytest.mark.parametrize(
    "headings",
    [
        ["ADVENTURE I. THE FERRY", "ADVENTURE II. THE INN", "III. THE ROAD"],
        ["I", "II", "III", "IV"],
        ["1.", "2."],
        ["STAVE ONE: The Ghost", "STAVE TWO: The Past"],
        ["Letter 1", "Letter 2"],
        ["一", "二", "三"],
    ],
)
def test_a_numbered_series_is_of_headings(headings):
    assert titles(BODY.join([*headings, ""])) == headings


@pytest.mark.parametrize(
    "text",
    [
        f"Figure 1. A boat{BODY}Figure 2. An inn{BODY}",
        f"I. Milk\n\nII. Eggs{BODY}",
        f"II{BODY}IV{BODY}",
        f"I. The tenant shall pay.{BODY}II. The owner shall mend.{BODY}",
        f"Go.{BODY}Book Two, he said, was lost.{BODY}",
        "船开了．\n\n第一回中已将渡船之事说明，此回不再多写．\n\n他们睡了．",
    ],
)
def test_captions_lists_and_sentences_are_not_headings(text):
    assert titles(text) == ["a"]


def test_aozoras_notes_mark_headings():
    notes = [f"［＃５字下げ］{name}［＃「{name}」は中見出し］\n\n舟が出た。\n\n" for name in "春夏"]
    assert titles("川の話\n\n" + "".join(notes)) == ["春", "夏"]


def test_gutenbergs_header_contents_and_licence_are_left_out():
    contents = "THE FERRY\n\nContents\n\nChapter 1. The boat\n\nChapter 2. The inn\n\n"
    text = f"{HEADER}{contents}Chapter 1{BODY}Chapter 2{BODY}{LICENCE}"
    assert titles(text) == [
        *("-Project Gutenberg's header", "a", "-Contents", "Chapter 1", "Chapter 2"),
        "-Project Gutenberg's licence",
    ]
    chapters = Document(text).chapters
    assert text[chapters[1].start :].startswith("THE FERRY\n")
    assert text[chapters[-1].start :] == LICENCE


def test_marked_elements_are_left_out():
    page = (
        '<section epub:type="frontmatter imprint"><section>By us.</section>For you.</section>'
        '<h1>One</h1><p>Go.</p><h1>Two</h1><p>Stop.</p><div role="doc-colophon">Set in type.</div>'
    )
    assert titles(page, "html") == ["-Imprint", "One", "Two", "-Colophon"]


def test_weak_evidence_leaves_nothing_out():
    assert titles("Contents\n\nTwo eggs\n\nSome milk\n\nStir them.") == ["a"]
    assert titles('<p>Go.</p><div role="doc-toc"><p>It is never closed.</p>', "html") == ["a"]
    assert titles('<p epub:type="colophon">All that there is.</p>', "html") == ["a"]


def test_choosing():
    chapters = Document(f"{HEADER}I{BODY}II{BODY}III{BODY}{LICENCE}").chapters
    with pytest.warns(MoraeWarning, match="header, Project Gutenberg's licence.*--chapters all"):
        assert choose_chapters(chapters, None) == {1, 2, 3}
    assert choose_chapters(chapters, "ALL") == {0, 1, 2, 3, 4}
    assert choose_chapters(chapters, "1 – 2, 4-") == {0, 1, 3, 4}
    assert choose_chapters(chapters, range(2, 4)) == {1, 2}
    for wrong in ("0", "6", "3-2", "two", "", []):
        with pytest.raises(MoraeError, match="chapters"):
            choose_chapters(chapters, wrong)
