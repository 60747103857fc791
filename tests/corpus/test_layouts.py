import pytest

from morae.corpus.layouts import read_corpus
from morae.errors import MoraeError

TIMED = "0 100000 sil\n100000 200000 a\n"


def corpus(folder, *audio, files):
    for name, content in (dict.fromkeys(audio, b"") | files).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def summary(folder, **options):
    recordings, problems = read_corpus(folder, **options)
    assert not problems
    return [
        (each.id, each.text, each.reading, each.audio and each.audio.relative_to(folder).as_posix())
        for each in recordings
    ]


@pytest.mark.parametrize(
    "table",
    [
        'a1|Well, it is 1,250.\na2|Say "no"; café\n',
        'a1,"Well, it is 1,250."\r\na2,"Say ""no""; café"\r\n,\r\n',
        'a1,Well, it is 1,250.\na2,Say "no"; café',
        'file,text\na1,Well, it is 1,250.\na2,Say "no"; café',
        'My recordings;\n\nDatei;Satz\na1.wav;Well, it is 1,250.\na2.WAV;"Say ""no""; café"',
        'sep=;\na1;Well, it is 1,250.\na2;"Say ""no""; café"'.encode("cp1252"),
        'wavs\\a1.wav\tWell, it is 1,250.\nwavs/more/a2\tSay "no"; café'.encode("utf-16"),
        'client\tsentence\tpath\nx\tWell, it is 1,250.\ta1.mp3\ny\tSay "no"; café\ta2.mp3',
        '1,a1,"Well, it is\n1,250.",3.5\n2,a2,"Say ""no""; café",2.1'.encode("utf-8-sig"),
        'a2|ann|Say "no"; café\n\nA1|ann|Well, it is 1,250.',
        '"a1|Well, it is 1,250."\n"a2|Say ""no""; café"',
    ],
)
def test_metadata_as_people_save_it(tmp_path, table):
    corpus(tmp_path, "wavs/a1.wav", "wavs/more/a2.FLAC", files={"Metadata.CSV": table})
    assert summary(tmp_path, lang="en") == [
        ("a1", "Well, it is 1,250.", None, "wavs/a1.wav"),
        ("a2", 'Say "no"; café', None, "wavs/more/a2.FLAC"),
    ]


def test_lj_speech_quotes_are_text_and_never_swallow_lines(tmp_path):
    table = 'a1|"Go 2|"Go two\na2|away," he said|away," he said\na3|"A" or "B"|\n'
    rows = summary(corpus(tmp_path, "a1.wav", "a2.wav", "a3.wav", files={"metadata.csv": table}))
    assert [row[1:3] for row in rows] == [
        ('"Go 2', '"Go two'),
        ('away," he said', 'away," he said'),
        ('"A" or "B"', None),
    ]


def test_a_table_of_any_name_whose_ids_lost_their_zeros(tmp_path):
    corpus(
        tmp_path, "002.wav", "10.ogg", files={"script.tsv": "10\tten\n2\ttwo", "notes.txt": "Hi"}
    )
    assert summary(tmp_path) == [("002", "two", None, "002.wav"), ("10", "ten", None, "10.ogg")]


def test_bad_lines_and_unlisted_audio_are_reported(tmp_path):
    table = "id|text\na0|Lost.\na1|One.\nthe rest of a line\na2|Two.\n"
    corpus(tmp_path, "a1.wav", "a9.wav", "x/a2.wav", "y/a2.wav", files={"metadata.csv": table})
    recordings, problems = read_corpus(tmp_path)
    assert [(each.origin, bool(each.audio)) for each in recordings] == [
        ("metadata.csv line 2", False),
        ("metadata.csv line 3", True),
    ]
    assert [(str(each).split(";")[0], each.skipped) for each in problems] == [
        ("metadata.csv line 4: expected an id and a text", True),
        ("metadata.csv line 5: 'a2' could be x/a2.wav or y/a2.wav", True),
        ("metadata.csv: no line for a9.wav", False),
    ]


def test_audio_beside_its_text(tmp_path):
    texts = {
        "x/1.txt": "One\nmore.\n",
        "y/1.lab": "12 34 apples",
        "y/1.TextGrid": "",
        "2.lab": TIMED,
    }
    corpus(tmp_path, "x/1.wav", "x/1.mp3", "x/._1.wav", "y/1.MP3", "2.wav", files=texts)
    recordings, problems = read_corpus(tmp_path)
    assert [(each.id, each.text, each.audio.name, bool(each.labels)) for each in recordings] == [
        ("x_1", "One more.", "1.wav", False),
        ("y_1", "12 34 apples", "1.MP3", True),
    ]
    assert [str(each) for each in problems] == [
        "2.wav: it has no text; write what it says in 2.txt"
    ]


def test_festvox_takes_the_recording_not_the_prompt(tmp_path):
    files = {
        "etc/txt.done.data": '( u_01 "Say \\"when\\"." )\n',
        "lab/u_01.lab": "#\n0.1 125 pau\n0.2 125 s\n",
        "prompt-lab/u_01.lab": TIMED * 9,
    }
    corpus(tmp_path, "wav/u_01.wav", "orig/u_01.wav", "prompt-wav/u_01.wav", files=files)
    assert summary(tmp_path) == [("u_01", 'Say "when".', None, "wav/u_01.wav")]
    assert read_corpus(tmp_path)[0][0].labels == tmp_path / "lab/u_01.lab"


def test_jsut_with_its_subsets(tmp_path):
    files = {"b/transcript_utf8.txt": "B_1:朝は7:30だ。\n", "c/transcript_utf8.txt": "C_1:猫。"}
    assert summary(corpus(tmp_path, "b/wav/B_1.wav", "c/wav/C_1.wav", files=files)) == [
        ("B_1", "朝は7:30だ。", None, "b/wav/B_1.wav"),
        ("C_1", "猫。", None, "c/wav/C_1.wav"),
    ]


def test_aishell3_whole_or_one_speaker(tmp_path):
    content = "SSB90010001.wav\t你 ni2 好 hao3\nSSB90020001.wav\t去 qu4 哪儿 nar3\n"
    audio = [f"train/wav/SSB900{n}/SSB900{n}0001.wav" for n in (1, 2)]
    recordings, [problem] = read_corpus(
        corpus(tmp_path, *audio, files={"train/content.txt": content})
    )
    assert len(recordings) == 2 and "2 speakers" in problem.message and not problem.skipped
    assert summary(tmp_path / "train/wav/SSB9002") == [
        ("SSB90020001", "去哪儿", "qu4 nar3", "SSB90020001.wav")
    ]


def test_baker(tmp_path):
    files = {
        "ProsodyLabeling/000001-010000.txt": "000001\t你#1好#4。\r\n\tni2 hao3\r\n",
        "PhoneLabeling/000001.interval": "",
    }
    corpus(tmp_path, "Wave/000001.wav", files=files)
    assert summary(tmp_path) == [("000001", "你好。", "ni2 hao3", "Wave/000001.wav")]
    assert read_corpus(tmp_path)[0][0].labels.suffix == ".interval"


def test_arabic_speech_corpus_whose_test_set_repeats_names(tmp_path):
    name = "ARA NORM  0002"
    files = {}
    for part, text in (("", "kataba"), ("test set/", "*ahaba")):
        files[f"{part}orthographic-transcript.txt"] = f'"{name}.wav" "{text}"\n'
        files |= {f"{part}wav/{name}.wav": "", f"{part}lab/{name}.lab": text}
        files[f"{part}textgrid/{name}.TextGrid"] = ""
    recordings, _ = read_corpus(corpus(tmp_path, files=files))
    assert [(each.text, each.audio.parents[1], each.labels.parent) for each in recordings] == [
        ("*ahaba", tmp_path / "test set", tmp_path / "test set/textgrid"),
        ("kataba", tmp_path, tmp_path / "textgrid"),
    ]
    assert recordings[0].id != recordings[1].id


def test_labels_alone_and_the_fuller_of_two(tmp_path):
    files = {"labels/mono/a.lab": TIMED, "labels/full/a.lab": TIMED.replace(" a", " x-a+x")}
    [recording], _ = read_corpus(corpus(tmp_path, files=files))
    assert recording.labels == tmp_path / "labels/full/a.lab"


def test_an_id_never_reaches_outside_the_corpus(tmp_path):
    corpus(
        tmp_path, "private.wav", "c/a1.wav", files={"c/metadata.csv": "a1|A.\n../private.wav|B."}
    )
    assert summary(tmp_path / "c")[1] == ("private", "B.", None, None)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.wav": ""}, "found no transcripts"),
        ({"a.wav": "", "list.xlsx": ""}, "save it as 'CSV UTF-8'"),
        ({"a.wav": "", "metadata.csv": "id,text\n"}, "lists no recordings"),
        ({"a.wav": "", "one.csv": "a,Yes", "two.csv": "a,No"}, "rename the one to use"),
    ],
)
def test_a_folder_that_is_no_corpus(tmp_path, files, message):
    with pytest.raises(MoraeError, match=message):
        read_corpus(corpus(tmp_path, files=files))
