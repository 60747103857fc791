import io
import json
import re
import shutil
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import soundfile
from PIL import Image
from sample_documents import epub_entries, zipped

from morae import Document, MoraeError, MoraeWarning
from morae.frontend.documents.document import read_document
from morae.jobs.book import speak_book
from morae.jobs.sentence_spans import Word, with_spans

NOTES = (
    "---\ntitle: A <b> tale\n---\n# One\nIt *fell*. “Did it?” Yes.\n\n- a & b\n\n# Two\nIt shone."
)


@pytest.fixture
def book(tmp_path):
    (tmp_path / "in.epub").write_bytes(zipped(epub_entries()))
    return tmp_path / "in.epub"


def probe(path):
    command = "ffprobe -v error -of json -show_format -show_streams -show_chapters"
    return json.loads(subprocess.check_output([*command.split(), path]))


def epubcheck(path):
    """Debian installs the archive itself under the command's name."""
    program = shutil.which("epubcheck")
    assert program, "install epubcheck"
    java = ["java", "-XX:TieredStopAtLevel=1", "-Xss4m", "-jar"] * zipfile.is_zipfile(program)
    done = subprocess.run(
        [*java, program, "--failonwarnings", path], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


def clips(path):
    """For each overlay: the text, begin and end of every clip, and the length of its sound."""
    with zipfile.ZipFile(path) as archive:
        pages = "".join(archive.read(n).decode() for n in archive.namelist() if "html" in n)
        for name in (name for name in archive.namelist() if name.endswith(".smil")):
            pattern = r'#(.*?)"/>\s*.*clipBegin="0:00:(.*?)" clipEnd="0:00:(.*?)"'
            found = []
            for key, begin, end in re.findall(pattern, archive.read(name).decode()):
                after = pages.partition(f'id="{key}">')[2]
                found.append((after, float(begin), float(end)))
            pages = pages.partition(f'id="{key}">')[2]
            yield found, soundfile.info(io.BytesIO(archive.read(name[:-4] + "mp3"))).duration


def test_m4b_has_chapters_credits_and_a_cover(tts, book):
    assert tts("speak", "-f", book, "--voice", "en", "-o", "a.m4b", "--timings", "a.json")[0] == 0
    found = probe("a.m4b")
    tags, chapters = found["format"]["tags"], found["chapters"]
    assert (tags["title"], tags["artist"]) == ("Rain & Sun", "The Author")
    assert [each["tags"]["title"] for each in chapters] == ["Rain", "Sun", "Wind; a/b=c"]
    assert any(stream["disposition"]["attached_pic"] for stream in found["streams"])
    words = json.loads(Path("a.json").read_text())["words"]
    sun = next(index for index, word in enumerate(words) if word["text"] == "Sun")
    assert words[sun - 1]["end"] + 1 == pytest.approx(float(chapters[1]["start_time"]), abs=0.01)
    assert words[sun]["start"] - 1 == pytest.approx(float(chapters[1]["start_time"]), abs=0.01)
    assert float(chapters[2]["end_time"]) == pytest.approx(words[-1]["end"] + 1, abs=0.01)
    assert sorted(path.name for path in Path().iterdir()) == ["a.json", "a.m4b", "in.epub"]


def test_m4b_without_ffmpeg_says_so(english, book, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(MoraeError, match="needs ffmpeg"):
        speak_book(english, book, book.with_suffix(".m4b"))
    assert list(book.parent.iterdir()) == [book]


def test_a_bad_cover_does_not_cost_the_book(english, book):
    book.write_bytes(zipped(epub_entries() | {"book/art.png": b"\x89PNG and no more"}))
    with pytest.warns(MoraeWarning, match="cover"):
        speak_book(english, book, book.with_suffix(".m4b"))
    assert len(probe(book.with_suffix(".m4b"))["chapters"]) == 3


def test_a_folder_gets_tagged_chapters_and_resumes(tts, book):
    arguments = ("speak", "-f", book, "--voice", "en", "-o", "out")
    assert tts(*arguments) == (0, "", "out: 3 spoken, 0 already done\n")
    files = sorted(Path("out").glob("*.mp3"))
    assert [file.name for file in files] == ["01 Rain.mp3", "02 Sun.mp3", "03 Wind; a b=c.mp3"]
    tags = probe(files[1])["format"]["tags"]
    assert tags == {"title": "Sun", "artist": "The Author", "album": "Rain & Sun", "track": "2"}
    whole = files[1].read_bytes()
    files[1].write_bytes(whole[:500])
    assert tts(*arguments)[2].endswith("02 Sun.mp3.bak\nout: 1 spoken, 2 already done\n")
    assert files[1].read_bytes() == whole
    assert tts(*arguments, "--rate", "2")[2] == "out: 3 spoken, 0 already done\n"


def test_a_lexicons_entry_redoes_only_the_chapters_with_its_word(tts, book):
    arguments = ("speak", "-f", book, "--voice", "en", "-o", "out", "--format", "wav")
    assert tts(*arguments, "--chapters", "2-3")[2] == "out: 2 spoken, 0 already done\n"
    Path("words.yaml").write_text("shone: shown off")
    assert tts(*arguments, "--lexicon", "words.yaml")[2] == "out: 2 spoken, 1 already done\n"
    samples, rate = soundfile.read("out/03 Wind; a b=c.wav")
    quiet = round(0.95 * rate)
    assert max(abs(samples[:quiet]).max(), abs(samples[-quiet:]).max()) < 0.01 < samples.max()


def test_a_rerun_follows_markup_and_spans_from_earlier_chapters(english, tmp_path):
    def spoken(rate, words, **keywords):
        text = f'<speak><prosody rate="{rate}"><p>Chapter 1</p><p>{words}</p>'
        text += "<p>Chapter 2</p><p>Stop.</p></prosody></speak>"
        report = speak_book(english, Document(text), tmp_path, format="wav", **keywords)
        return report.spoken, text

    assert [spoken(*each)[0] for each in [("fast", "Go."), ("fast", "Go on.")]] == [2, 1]
    assert spoken("slow", "Go on.")[0] == 2
    spoken("slow", "Go.", timings="json")
    text = spoken("slow", "Go on now.", timings="json")[1]
    word = json.loads((tmp_path / "02 Chapter 2.json").read_text())["words"][-1]
    assert text[slice(*word["span"])] == "Stop"


def test_a_users_own_file_stops_a_book_before_it_starts(english, book):
    (own := book.with_name("03 Wind; a b=c.mp3")).write_text("precious")
    with pytest.raises(MoraeError, match="no record of writing it"):
        speak_book(english, book, book.parent)
    with pytest.raises(MoraeError, match="would replace an input"):
        speak_book(english, read_document(book), book)
    assert sorted(book.parent.iterdir()) == [own, book]


@pytest.mark.parametrize(
    ("output", "file"), [("a.m4b", "a.m4b"), ("a.mp3", "a.mp3"), ("out", "out/02 Sun.mp3")]
)
def test_credits_and_a_bit_rate_can_be_given(tts, book, output, file):
    Image.new("RGBA", (30, 20)).save("art.png")
    flags = ["--title", "雨", "--author", "Nobody", "--cover", "art.png", "--bitrate", "24k"]
    assert tts("speak", "-f", book, "-v", "en", "--chapters", "2", "-o", output, *flags)[0] == 0
    found = probe(file)
    tags, (sound, picture) = found["format"]["tags"], found["streams"][:: len(found["streams"]) - 1]
    assert (tags.get("album", tags["title"]), tags["artist"]) == ("雨", "Nobody")
    assert (picture["width"], picture["disposition"]["attached_pic"]) == (30, 1)
    assert 12_000 < int(sound["bit_rate"]) < 27_000


def test_both_commands_leave_out_the_publishers_pages(tts, book):
    entries = epub_entries()
    page = entries["book/text/été.xhtml"].replace("<body>", '<body epub:type="imprint">')
    book.write_bytes(zipped(entries | {"book/text/été.xhtml": page}))
    rows = tts("analyze", "-f", book, "--list-chapters")[1].splitlines()
    assert [row.split()[::2][:2] for row in rows[:2]] == [["1", "Rain"], ["2", "Sun"]]
    assert ["left out" in row for row in rows] == [True, False, False, False]
    _, shown, errors = tts("analyze", "-f", book, "--json")
    assert tts("speak", "-f", book, "-v", "en", "-o", "a.wav", "--timings", "a.json")[2] == errors
    assert errors.count("\n") == errors.count("left out the publisher's pages (Rain)") == 1
    said = [word["text"] for word in json.loads(Path("a.json").read_text())["words"]]
    assert [word["text"] for word in json.loads(shown)["words"]] == said
    assert said[0] == "Sun"


def test_workers_give_the_same_chapters(english, book, tmp_path):
    speak_book(english, book, tmp_path / "one", format="wav", timings="srt")
    with ThreadPoolExecutor(2) as executor:
        speak_book(english, book, tmp_path / "two", format="wav", timings="srt", executor=executor)
    for name in ("01 Rain.wav", "01 Rain.srt"):
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()
    captions = (tmp_path / "one" / "01 Rain.srt").read_text().splitlines()[2::4]
    assert captions == ["Rain", "“It fell.", "It ran.”", "We hid there."]


@pytest.mark.parametrize("version", [2, 3])
def test_read_along(english, book, version):
    book.write_bytes(zipped(epub_entries(version)))
    speak_book(english, book, output := book.with_name("out.epub"))
    epubcheck(output)
    document = read_document(book)
    words = english.speak(document.text[: document.chapters[1].start], input_format="html").words
    (first, seconds), _ = clips(output)
    starts = ["Rain<", "“It <", "fell.<", "It<", " ran.”<", '<span class="drop">W</span>e hid']
    assert [text[: len(start)] for (text, _, _), start in zip(first, starts, strict=True)] == starts
    assert [begin for _, begin, _ in first] == [0, *(word.start for word in words[1:6])]
    assert [end for _, _, end in first[:-1]] == [begin for _, begin, _ in first[1:]]
    assert first[-1][2] == pytest.approx(seconds, abs=0.15)
    again = read_document(output)
    assert (again.cover, again.title) == (document.cover, document.title)
    assert [c.title for c in again.chapters] == [c.title for c in document.chapters]


def test_narrating_again_replaces_the_narration(english, book):
    speak_book(english, book, once := book.with_name("once.epub"))
    speak_book(english, once, twice := book.with_name("twice.epub"), rate=2)
    with zipfile.ZipFile(twice) as archive:
        assert sum(name.endswith((".mp3", ".smil")) for name in archive.namelist()) == 4
        assert archive.read("book/content.opf").count(b"media:duration") == 3


def test_a_read_along_keeps_sound_that_a_page_plays_and_takes_new_credits(english, book):
    speak_book(english, book, once := book.with_name("once.epub"), chapters=[2])
    with zipfile.ZipFile(once) as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}
    player = b'<audio src="../morae/0002.mp3"></audio></body>'
    page = entries["book/text/b.xhtml"].replace(b"</body>", player).replace(b"</head>", b"</head >")
    once.write_bytes(zipped(entries | {"book/text/b.xhtml": page}))
    Image.new("RGB", (8, 8)).save(cover := book.with_name("art.gif"))
    twice = book.with_name("twice.epub")
    speak_book(english, once, twice, chapters=[2], title="A & B", author="Nobody", cover=cover)
    epubcheck(twice)
    with zipfile.ZipFile(twice) as archive:
        assert archive.read("book/morae/0002.mp3") == entries["book/morae/0002.mp3"]
        assert b'morae1/highlight.css"/></head >' in archive.read("book/text/b.xhtml")
    again = read_document(twice)
    assert (again.title, again.author, again.cover[:2]) == ("A & B", "Nobody", b"\xff\xd8")


def test_any_document_becomes_a_read_along_book(english, tmp_path):
    (tmp_path / "a.md").write_text(NOTES, "utf-8")
    speak_book(english, tmp_path / "a.md", output := tmp_path / "a.epub")
    epubcheck(output)
    (first, _), _ = clips(output)
    texts = [text.partition("</span>")[0] for text, _, _ in first]
    assert texts == ["One", "It fell. ", "“Did it?” ", "Yes.", "a &amp; b"]
    assert read_document(output).title == "A <b> tale"


def test_ruby_and_pictures_are_wrapped_whole():
    page = '<p><ruby>雨<rt>あめ</rt></ruby>だ。<img alt="One. Two."/></p>'
    places = [("雨", "だ"), ("One", "One"), ("Two", "Two")]
    sentences = [
        [Word(page.index(a), page.index(b) + len(b), i)] for i, (a, b) in enumerate(places)
    ]
    assert with_spans(page, sentences, "s") == (
        '<p><span id="s1"><ruby>雨<rt>あめ</rt></ruby>だ。</span>'
        '<span id="s2"><img alt="One. Two."/></span></p>',
        [("s1", 0), ("s2", 1)],
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-o", "in.epub"], "would replace"),
        (["-o", "out", "--fit", "9"], "fit needs"),
        (["-o", "out", "--lines"], "has no lines"),
        (["-o", "a.epub", "--timings", "a.json"], "own times"),
        (["-o", "a.wav", "--input-format", "text"], "is not text"),
    ],
)
def test_bad_requests_get_one_line(tts, book, arguments, message):
    status, _, errors = tts("speak", "-f", book, "--voice", "en", *arguments)
    assert status != 0
    assert message in errors
    assert list(Path().iterdir()) == [Path("in.epub")]


def test_a_book_may_be_piped_in(start, book):
    output, _ = start("--voice", "en", "-o", "-").communicate(book.read_bytes())
    assert len(output) > 100_000
