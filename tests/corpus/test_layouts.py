import json

import numpy as np
import pytest
import soundfile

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


def texts(folder, table, lang="en", name="metadata.csv"):
    """The texts and readings of recordings s1, s2 and s3, and the first words of any problems."""
    audio = [f"s{n}.wav" for n in (1, 2, 3) if f"s{n}" in table]
    recordings, problems = read_corpus(corpus(folder, *audio, files={name: table}), lang=lang)
    return [(each.text, each.reading) for each in recordings], [p.message[:22] for p in problems]


ONE, TWO = "The kettle is on.", "Rain is due at 4."


@pytest.mark.parametrize(
    ("table", "remark"),
    [
        (f"s1|{ONE}|Anna Lee\ns2|{TWO}|Anna Lee", "column 3 ('Anna Lee') "),
        (f"s1|{ONE}|Anna Lee\ns2|{TWO}|Bo Chen", "column 3 ('Anna Lee') "),
        (f"s1|Anna Lee\t|{ONE}\ns2|Bo|{TWO}", "column 2 ('Anna Lee') "),
        (f"s1|{ONE}|too noisy, redo this.\ns2|{TWO}|", "column 3 ('too noisy, "),
        (f"s1|{ONE}|Der Kessel ist an.\ns2|{TWO}|Um vier regnet es.", "column 3 ('Der Kessel "),
        (f"s1,{ONE},redo\ns2,{TWO}", "column 3 ('redo') is n"),
        (f"id|text|reading\ns1|{ONE}|fast\ns2|{TWO}|very slow", "column 3 ('fast') is n"),
        (f"s1|Anna Lee|{ONE}\ns2|Anna Lee|{TWO}", None),
        (f"s1|{ONE}|1.8 s|mel/s1.npy\ns2|{TWO}|2.25 s|mel/s2.npy", None),
    ],
)
def test_a_column_that_is_not_what_was_said_is_not_used(tmp_path, table, remark):
    assert texts(tmp_path, table) == ([(ONE, None), (TWO, None)], [remark] * bool(remark))


@pytest.mark.parametrize(
    ("lang", "text", "reading"),
    [
        ("en", "In 1984", "In nineteen eighty-four"),
        ("zh", "今天下雨了。", "jin1 tian1 xia4 yu3 le5"),
        ("ja", "明日は雨です。", "アスワアメデス。"),
        ("ar", "كتب الولد", "كَتَبَ الْوَلَدُ"),
    ],
)
@pytest.mark.parametrize("mark", "|,")
def test_a_reading_is_known_by_its_phones(tmp_path, lang, text, reading, mark):
    assert texts(tmp_path, mark.join(["s1", text, reading]), lang) == ([(text, reading)], [])


def test_the_text_is_the_column_that_is_in_the_language(tmp_path):
    found = texts(tmp_path, f"s1|{ONE}|水开了。\ns2|{TWO}|四点下雨。", "zh")
    assert found == ([("水开了。", None), ("四点下雨。", None)], ["column 2 ('The kettle "])


def test_a_table_without_sentences_is_refused(tmp_path):
    with pytest.raises(MoraeError, match="no column of sentences"):
        texts(tmp_path, "s1|Anna Lee|1.5\ns2|Anna Lee|2.5")


@pytest.mark.parametrize(
    ("lang", "rows", "form"),
    [
        ("zh", ["今天下雨了,我没出门。", "明天是晴天。"], "{id},{text}"),
        ("zh", ["今天下雨了,我没出门。", "明天晴,不冷。"], "{id},{text}"),
        ("en", ["well,it is,I think", "no"], "{id},{text},,"),
        ("en", ["Well,it is.", "No.", "Yes,Bo,do."], "{id},Anna,{text},1.5"),
        ("en", ["Well,it is.", "No."], "header{id},{text},Anna,,"),
        ("en", ["Wait;it is.", "No."], "{id};{text};calm"),
        ("en", ["Well,it is.", "No, no."], "header{id},{text},Anna"),
    ],
)
def test_unquoted_commas_stay_in_the_sentence(tmp_path, lang, rows, form):
    lines = [form.format(id=f"s{n}", text=text) for n, text in enumerate(rows, 1)]
    table = "\n".join(lines).replace("header", "id,text,speaker\n", 1).replace("header", "")
    assert texts(tmp_path, table, lang)[0] == [(text, None) for text in rows]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("manifest.json", '{"audio_filepath": "/gone/wavs/a1.wav", "text": "One.", "duration": 1}'),
        ("metadata.jsonl", '\ufeff{"file_name": "wavs/a1.wav", "transcription": "One."}\r\n\r\n'),
        ("dump.jsonl", '{"id": 7, "audio": {"path": "a1.wav"}, "sentence": "One.", "offset": 0}'),
        ("list.json", '[\n {"path": "wavs\\\\a1.wav",\n  "normalized_text": "One."}\n]'),
    ],
)
def test_manifests(tmp_path, name, content):
    corpus(tmp_path, "wavs/a1.wav", files={name: content, "metadata.json": '{"name": "mine"}'})
    assert summary(tmp_path) == [("a1", "One.", None, "wavs/a1.wav")]


def test_a_manifests_parts_are_joined_and_its_bad_lines_named(tmp_path):
    first, second = (
        json.dumps({"audio_filepath": str(tmp_path / f"{n}.wav"), "text": "A.", "speaker": n})
        for n in (1, 2)
    )
    files = {"m/train.json": f"{first}\n{{oops\n{second}", "m/val.json": second}
    recordings, problems = read_corpus(corpus(tmp_path, "1.wav", "2.wav", files=files) / "m")
    assert [each.audio for each in recordings] == [tmp_path / "1.wav", tmp_path / "2.wav"]
    assert str(problems[0]).startswith("train.json line 2: it is not a JSON object")
    assert "2 speakers (1, 2)" in problems[1].message


def test_kaldi_whose_commands_are_never_run(tmp_path):
    files = {
        "data/train/text": "u1 One  more.\nu2 Two.\nu3 Three.\n",
        "data/train/wav.scp": f"u1 w/a.wav\nu2 flac -cd 'w/b c.flac' |\nu3 touch {tmp_path}/ran |",
        "data/train/utt2spk": "u1 ann\nu2 bo\n",
    }
    corpus(tmp_path, "w/a.wav", "w/b c.flac", files=files)
    for folder in (tmp_path, tmp_path / "data/train"):
        recordings, problems = read_corpus(folder)
        assert [(each.id, each.text, each.audio) for each in recordings] == [
            ("u1", "One more.", tmp_path / "w/a.wav"),
            ("u2", "Two.", tmp_path / "w/b c.flac"),
        ]
        assert "no audio file for 'u3'" in problems[0].message
        assert "2 speakers (ann, bo)" in problems[1].message
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "files",
    [
        {"text": "a A.\nb B.", "wav.scp": "r long.wav", "segments": "a r 0 0.25\nb r 0.5 -1"},
        {
            "m.json": '{"audio_filepath": "long.wav", "text": "A.", "duration": 0.25}\n'
            '{"audio_filepath": "long.wav", "text": "B.", "offset": 0.5, "duration": 0.6}'
        },
    ],
)
def test_segments_are_cut_out_of_a_long_file(tmp_path, files):
    ramp = np.arange(8000) / 8192
    soundfile.write(tmp_path / "long.wav", ramp, 8000)
    (first, second), problems = read_corpus(corpus(tmp_path, files=files))
    assert not problems and first.id != second.id
    assert np.allclose(soundfile.read(first.audio)[0], ramp[:2000], atol=1e-4)
    assert np.allclose(soundfile.read(second.audio)[0], ramp[4000:], atol=1e-4)


@pytest.mark.parametrize("with_table", [True, False])
def test_libritts(tmp_path, with_table):
    for speaker in (19, 26):
        name, folder = f"{speaker}_198_000000_000001", f"{speaker}/198"
        files = {
            f"{folder}/{name}.original.txt": "Mr. Bo",
            f"{folder}/{name}.normalized.txt": "mister Bo",
            f"{folder}/{speaker}_198.book.tsv": f"{name}\tMr. Bo\tmister Bo\ttrue\t1.0",
        }
        if with_table:
            files[f"{folder}/{speaker}_198.trans.tsv"] = f"{name}\tMr. Bo\tmister Bo\n"
        corpus(tmp_path, f"{folder}/{name}.wav", files=files)
    recordings, [problem] = read_corpus(tmp_path)
    assert [each.reading or each.text for each in recordings] == ["mister Bo"] * 2
    assert "2 speakers (19, 26)" in problem.message
    assert len(summary(tmp_path / "19")) == 1


def test_vctk_whole_or_one_speaker(tmp_path):
    for speaker in ("p225", "p226"):
        audio = [f"wav48_silence_trimmed/{speaker}/{speaker}_001_mic{n}.flac" for n in (2, 1)]
        corpus(tmp_path, *audio, files={f"txt/{speaker}/{speaker}_001.txt": "Please call.\n"})
    recordings, [problem] = read_corpus(tmp_path)
    assert len(recordings) == 2 and "2 speakers (p225, p226)" in problem.message
    assert summary(tmp_path / "wav48_silence_trimmed/p226") == [
        ("p226_001", "Please call.", None, "p226_001_mic1.flac")
    ]


def test_ita_of_which_one_part_was_recorded(tmp_path):
    files = {
        "emotion_transcript_utf8.txt": "EMOTION100_001:猫が1,000匹。,ネコガセンビキ。\r\n",
        "emotion_transcript_ruby_utf8.txt": "EMOTION100_001:猫(ねこ)",
        "recitation_transcript_utf8.txt": "RECITATION324_001:犬。,イヌ。",
    }
    assert summary(corpus(tmp_path, "wav/EMOTION100_001.wav", files=files)) == [
        ("EMOTION100_001", "猫が1,000匹。", "ネコガセンビキ。", "wav/EMOTION100_001.wav")
    ]


def test_file_lists_with_speaker_numbers(tmp_path):
    files = {
        "train.txt": "a.wav|0|A b.\nb.wav|0|C d.\nc.wav|1|E f.\nd.wav|1|G.",
        "val.txt": "e.wav|H.",
    }
    recordings, [problem] = read_corpus(
        corpus(tmp_path, *(f"{n}.wav" for n in "abcde"), files=files)
    )
    assert [each.text for each in recordings] == ["A b.", "C d.", "E f.", "G.", "H."]
    assert "2 speakers (0, 1)" in problem.message
