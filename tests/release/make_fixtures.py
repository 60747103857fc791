"""Records what a release offers and what it stores, for the tests beside this file.

Run it once for each release, with a checkout of that release first on the path:

    PYTHONPATH=CHECKOUT python tests/release/make_fixtures.py

It writes the folder tests/release/VERSION, which is never changed afterwards. The imports are those
of 0.2.0. The listeners' answers are scripted: nobody listened.
"""

import dataclasses
import json
import re
import shutil
import tempfile
import urllib.request
from pathlib import Path

import recorded
import surface
import yaml

import morae
from morae import listening
from morae.duration.registry import backend_names, create_backend
from morae.frontend.features.context import context_of
from morae.frontend.registry import analyzer_for
from morae.training.config import TrainingConfig

CHECKOUT = Path(morae.__file__).parents[1]
OUTPUT = Path(__file__).parent / morae.__version__

SENTENCES = {
    "en": ["The old mill stood by the river.", "Well, did you judge it fairly?"],
    "zh": ["他在银行工作，那儿很好吗？"],
    "ja": ["学校で、コーヒーを飲みました。"],
    "ar": ["ذَهَبَ الْمُعَلِّمُ إِلَى السُّوقِ، ثُمَّ عَادَ."],
    "de": ["Der Zug fährt heute, oder?"],
}
NETWORK = {"epochs": 2, "batch": 64, "dense": [4], "learning_rate": 0.02}
TINY_VOICE = {
    "format": 1,
    "name": "tiny",
    "description": "A test fixture, too small to be understood",
    "credit": "Learned from the built-in voice en-sarah.",
    "synthetic": True,
    "start_from": "scratch",
    "backends": list(backend_names()),
    "acoustic": {"width": 8, "hidden": 8, "epochs": 8, "batch_size": 8, "learning_rate": 0.02},
    "vocoder": {"steps": 30, "channels": 16, "layers": 1},
    "durations": {
        "pmt": {**NETWORK, "lstm": [4], "longest": 60, "bumps": 6},
        "elm-dt": {"hidden": 8},
        "class-dnn": {
            "epochs": 2,
            "networks": {"lstm": {"dense": [4], "lstm": [2], "bidirectional": False}},
        },
        "merlin-dnn": NETWORK,
        "binned": NETWORK,
        "mdn-hsmm": {**NETWORK, "epochs": 1, "initial_epochs": 2},
        "average": {"members": [{"backend": "tree"}, {"backend": "elm-dt", "hidden": 4}]},
    },
}
PLS = """<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon"
         alphabet="ipa" xml:lang="en-US">
  <lexeme><grapheme>ETA</grapheme><alias>arrival time</alias></lexeme>
  <lexeme><grapheme>pecan</grapheme><phoneme>ˈpiːkæn</phoneme></lexeme>
</lexicon>
"""
# Only forms that earlier releases did not read: theirs are in their own folders.
LEXICONS = {
    "words.pls": ("utf-8", PLS, {"en": ["ETA", "pecan"]}),
    "brands.dict": ("utf-8", ";;; Brands\nNIKE  N AY1 K\nNIKE(1)  N IY1 K\n", {"en": ["Nike"]}),
    "arrows.txt": (
        "utf-8",
        "// A comment\ntomato -> təˈmɑːtoʊ # and another\nroute => r aw t\n",
        {"en": ["tomato", "route"]},
    ),
    "table.md": (
        "utf-8",
        "| Term | Sounds like |\n|---|---|\n| SQL | squeal |\n| OK | all right |\n",
        {"en": ["SQL", "OK"]},
    ),
    "excel.csv": (
        "cp932",
        "単語,読み,accent\r\n日本橋,ニッポンバシ,3\r\n東海林,ショウジ,1\r\n",
        {"ja": ["日本橋", "東海林"]},
    ),
}


def write_json(name, content, indent=1):
    text = json.dumps(content, ensure_ascii=False, indent=indent, default=sorted)
    (OUTPUT / name).write_text(f"{text}\n", "utf-8")


def record_manual():
    pages = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").rglob("*.md"))]
    block = re.compile(r"^```(sh|python|console)\n(.*?)^```", re.M | re.S)
    manual = {
        page.stem: found for page in pages if (found := block.findall(page.read_text("utf-8")))
    }
    write_json("manual.json", manual)


def record_api():
    """The names that docs/api.md shows, under the paths that it gives."""
    page = (CHECKOUT / "docs/api.md").read_text("utf-8")
    paths = [":".join(path.rsplit(".", 1)) for path in re.findall(r"^### `(.*)`", page, re.M)]
    write_json("api.json", {path: surface.describe(surface.resolve(path)) for path in paths})
    write_json("commands.json", surface.commands())


def record_settings():
    folder = OUTPUT / "settings"
    shutil.copytree(CHECKOUT / "recipes/voices", folder / "train")
    shutil.copytree(CHECKOUT / "recipes/papers", folder / "evaluate")
    durations = TINY_VOICE["durations"]
    every_key = dataclasses.asdict(TrainingConfig()) | {
        "durations": {
            name: dataclasses.asdict(create_backend(name, durations.get(name)).settings)
            for name in backend_names()
        }
    }
    for name, values in (("tiny", TINY_VOICE), ("every_key", every_key)):
        text = yaml.safe_dump(json.loads(json.dumps(values)), sort_keys=False)
        (folder / "train" / f"{name}.yaml").write_text(text)


def record_voice_and_results(scratch):
    """The built-in voice speaks a corpus. A voice learns from its sound, and `tree` from labels."""
    speaker, labelled = morae.Voice.load(), OUTPUT / "labelled"
    lines = (CHECKOUT / "morae/listening/sentences/en.txt").read_text("utf-8").splitlines()[:36]
    rows = [f"s{number:02}|{line}\n" for number, line in enumerate(lines)]
    for number, line in enumerate(lines):
        speech = speaker.speak(f'<speak><break time="250ms"/>{line}</speak>', ssml=True)
        speech.save(scratch / "corpus" / f"s{number:02}.wav")
        if number < 10:
            speech.save_timings(labelled / f"s{number:02}.lab")
    (scratch / "corpus/metadata.csv").write_text("".join(rows), "utf-8")
    (labelled / "metadata.csv").write_text("".join(rows[:10]), "utf-8")
    morae.train(scratch / "corpus", "en", scratch / "voice", OUTPUT / "settings/train/tiny.yaml")
    shutil.copytree(scratch / "voice", OUTPUT / "voice")
    config = {"split": [6, 2, 2], "backends": {"tree": {}, "elm-dt": {"hidden": 8}}}
    morae.evaluate(labelled, "en", scratch / "comparison", config=config)
    shutil.copy(scratch / "comparison/results.json", OUTPUT)


def record_features():
    """Whole utterances are kept, so that the features are checked apart from the analyzers."""
    languages = {}
    for lang, texts in SENTENCES.items():
        analyzer, sentences = analyzer_for(lang), []
        for utterance in map(analyzer.analyze, texts):
            context = context_of(utterance, analyzer.phones)
            columns = zip(context.names, context.values.T.astype(float).round(4), strict=True)
            sentences.append(
                {
                    "utterance": dataclasses.asdict(utterance),
                    "features": {name: column.tolist() for name, column in columns if column.any()},
                }
            )
        languages[lang] = {
            "phones": analyzer.phones,
            "names": context.names,
            "sentences": sentences,
        }
    write_json("features.json", languages, indent=None)


def record_speech():
    utterance = analyzer_for("en").analyze(SENTENCES["en"][0])
    means, sounds = {}, {}
    for backend in backend_names():
        voice = morae.Voice.load(OUTPUT / "voice", duration=backend)
        means[backend] = voice.predict(utterance).means.astype(float).round(3).tolist()
    timing = voice.time(utterance)
    for acoustic in ("lstm", "hsmm"):
        voice = morae.Voice.load(OUTPUT / "voice", acoustic=acoustic)
        frames = voice.frames(timing)
        sounds[acoustic] = {
            "frames": frames.values[::20, :6].astype(float).round(3).tolist(),
            "level": float(voice.vocode(frames).std()),
            "bands": recorded.band_levels(voice.vocode(frames)).round(2).tolist(),
        }
    content = {"means": means, "states": timing.states.tolist(), "sounds": sounds}
    write_json("speech.json", content, indent=None)


def record_timings():
    text = '<speak>Well, that was <mark name="here"/>close.</speak>'
    speech = morae.Voice.load().speak(text, ssml=True)
    for suffix in ("json", "TextGrid", "lab", "srt", "vtt"):
        speech.save_timings(OUTPUT / "timings" / f"close.{suffix}")


def record_lexicons():
    (OUTPUT / "lexicons").mkdir()
    readings = []
    for name, (encoding, content, texts) in LEXICONS.items():
        path = OUTPUT / "lexicons" / name
        path.write_bytes(content.encode(encoding))
        for lang, words in texts.items():
            voice = morae.Voice.load(lang, lexicon=path)
            for text in words:
                (utterance,) = voice.analyze(text)
                phones = [phone.symbol for phone, word in utterance.segments() if word >= 0]
                readings.append([name, lang, text, " ".join(phones)])
    write_json("readings.json", readings)


def record_listening_test():
    folder = OUTPUT / "listening"
    key = listening.make(
        ["en-sarah", "pyworld"],
        folder,
        sentences=["Go.", "Stop.", "Yes."],
        pairs=2,
        checks=1,
        sample_rate=8000,
    )

    def answers(listener):
        trials = [(pair, *pair.clips[::step]) for step in (1, -1) for pair in key.pairs]
        items = [
            {"position": n, "a": a, "b": b, "played": "ab", "seconds": 2 + n}
            | {"choice": "none" if n == listener < 3 else "ba"[a == pair.clips[0]]}
            for n, (pair, a, b) in enumerate(trials, 1)
        ]
        who = {"listener": f"scripted-{listener}", "name": f"Script {listener}"}
        return {"format": 1, "test": key.test, **who, "answers": items}

    with listening.serve(folder, port=0) as server:
        for listener in range(6):
            body, headers = json.dumps(answers(listener)), {"Content-Type": "application/json"}
            request = urllib.request.Request(f"{server.url}answers", body.encode(), headers)
            urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request).close()
    write_json("answers.json", answers(6))
    listening.report(folder, OUTPUT / "answers.json")
    (folder / "report/report.html").unlink()


if __name__ == "__main__":
    OUTPUT.mkdir()
    record_manual()
    record_api()
    record_settings()
    record_features()
    record_timings()
    record_lexicons()
    record_listening_test()
    with tempfile.TemporaryDirectory() as scratch:
        record_voice_and_results(Path(scratch))
    record_speech()
