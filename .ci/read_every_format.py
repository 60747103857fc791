"""Reads a file of each format that Morae takes, with whichever libraries are installed."""

import sys
from pathlib import Path

import pysubs2

import morae

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from sample_documents import docx, epub_entries, pdf, zipped

BOOKMARK = b"/Catalog /Outlines << /First << /Title (Weather) /Dest [5 0 R /Fit] >> >>"
PROSE = "It shone all day, and nobody stayed at home. " * 8
DOCUMENTS = {
    "windows.txt": f"{PROSE} The café’s owner didn’t either.".encode("cp1252"),
    "notes.md": b"# Sun\n\nIt **shone**.\n\n| a | b |\n|---|---|\n| 1 | 2 |\n",
    "page.html": f"<html><body><nav>Home</nav><article><p>{PROSE}</p></article></body>".encode(),
    "prompt.ssml": b'<speak>It <break time="1s"/>shone.</speak>',
    "two.epub": zipped(epub_entries(2)),
    "three.epub": zipped(epub_entries(3)),
    "letter.docx": docx("<p><r><t>It shone.</t></r></p>"),
    "paper.pdf": pdf([[(50, 700, 12, "It shone.")]]).replace(b"/Catalog", BOOKMARK),
}
SAMI = "<SAMI><BODY>\n<SYNC Start=1000><P>It shone.\n<SYNC Start=2000><P>&nbsp;\n</BODY></SAMI>"
TTML = (
    '<tt xmlns="http://www.w3.org/ns/ttml"><body><div>'
    '<p begin="00:00:01.000" end="00:00:02.000">It shone.</p></div></body></tt>'
)

voice = morae.Voice.load()
for name, content in DOCUMENTS.items():
    Path(name).write_bytes(content)
    document = morae.read_document(name)
    sentences = voice.analyze(document.text, input_format=document.input_format)
    assert "shone" in [word.text for each in sentences for word in each.words], name
assert [entry.title for entry in morae.read_document("paper.pdf").contents] == ["Weather"]

cues = pysubs2.SSAFile.from_string("1\n00:00:01,000 --> 00:00:02,000\nIt shone.\n")
subtitles = {f"film.{kind}": cues.to_string(kind) for kind in ("srt", "vtt", "ass", "ssa")} | {
    "film.smi": SAMI,
    "film.ttml": TTML,
    "film.sbv": "0:00:01.000,0:00:02.000\nIt shone.\n",
    "microdvd.sub": "{1}{1}25\n{25}{50}It shone.\n",
    "mpl2.sub": "[10][20]It shone.\n",
}
for name, text in subtitles.items():
    Path(name).write_text(text, "utf-8")
    assert [word.text for word in morae.Speech.join(voice.dub(name)).words] == ["It", "shone"], name

for lexicon in Path(__file__).parents[1].glob("tests/release/*/lexicons/*"):
    morae.Voice.load(lexicon=lexicon)
