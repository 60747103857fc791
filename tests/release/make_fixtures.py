"""Records what a release offers and what it stores, for the tests beside this file.

Run it once for each release, with a checkout of that release first on the path:

    PYTHONPATH=CHECKOUT python tests/release/make_fixtures.py

It writes the folder tests/release/VERSION, which is never changed afterwards. The imports are those
of 0.1.0. The listeners' answers are scripted: nobody listened.
"""

import dataclasses
import json
import re
import shutil
import tempfile
import urllib.request
from pathlib import Path

import surface
import yaml

import morae
from morae import listening
from morae.duration.registry import backend_names, create_backend
from morae.frontend.analyzer import analyzer_for
from morae.frontend.features import context_of
from morae.training.config import TrainingConfig

CHECKOUT = Path(morae.__file__).parents[1]
OUTPUT = Path(__file__).parent / morae.__version__

# Named in the manual's prose, or reached through an attribute that has no annotation.
OTHER_NAMES = (
    "morae.errors:MoraeError",
    "morae.frontend.analyzer:Analyzer",
    "morae.frontend.lexicon:Lexicon",
    "morae.duration.fitting:export_states",
    "morae.duration.fitting.table:Table",
    "morae.progress:silent",
    "morae.voices.folder:Manifest",
)
# Type aliases in public signatures, and what the constructor of `Voice` takes.
ONLY_IMPORTABLE = (
    "morae.listening.key:Selection",
    "morae.progress:Progress",
    "morae.voices.models:Models",
    "morae.voices.models:Setup",
    "morae.voices.options:NATURAL",
)
SENTENCES = {
    "en": ["The old mill stood by the river.", "Well, did you judge it fairly?"],
    "zh": ["他在银行工作，那儿很好吗？"],
    "ja": ["学校で、コーヒーを飲みました。"],
    "ar": ["ذَهَبَ الْمُعَلِّمُ إِلَى السُّوقِ، ثُمَّ عَادَ."],
}
NETWORK = {"epochs": 2, "batch": 64, "dense": [4], "learning_rate": 0.02}
TINY_VOICE = {
    "format": 1,
    "name": "tiny",
    "description": "A test fixture, too small to be understood",
    "credit": "Learned from the built-in voice en.",
    "synthetic": True,
    "start_from": "scratch",
    "backends": list(backend_names()),
    "acoustic": {"width": 8, "hidden": 8, "epochs": 8, "batch_size": 8, "learning_rate": 0.02},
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
LEXICONS = {
    "words.yaml": (
        "utf-8",
        "format: 1\nnginx: engine x\nen:\n  Nguyen: W IH1 N\n  approx.: approximately\n"
        "zh:\n  单老师: shan4 lao3 shi1\nja:\n  日本橋: {reading: ニッポンバシ, accent: 3}\n"
        "ar:\n  علم: عَلَم\n",
        {"en": ["nginx", "Nguyen", "approx."], "zh": ["单老师"], "ja": ["日本橋"], "ar": ["علم"]},
    ),
    "mappings.yaml": (
        "utf-8",
        "version: 1\nno: number\ntomato: {reading: T AH0 M AA1 T OW2, lang: en}\n"
        "GIF: {respelling: jiff}\n",
        {"en": ["no", "tomato", "GIF"]},
    ),
    "columns.tsv": (
        "utf-8",
        "# A comment\nSQL\tsqueal\nLas Vegas\tL AA1 S V IY1 G AH0 S\n橋\tハシ\t1\n",
        {"en": ["SQL", "Las Vegas"], "ja": ["橋"]},
    ),
    "headings.csv": (
        "utf-16",
        "note,reading,word,lang\r\na name,SH AH0 V AO1 N,Siobhan,en\r\n",
        {"en": ["Siobhan"]},
    ),
    "equals.txt": ("utf-8", "route = R AW1 T\nOK = all right\n", {"en": ["route", "OK"]}),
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
    return manual


def record_api(manual):
    names = [
        f"{module.__name__}:{name}" for module in (morae, listening) for name in module.__all__
    ]
    code = "\n".join(code for page in manual.values() for kind, code in page if kind == "python")
    for module, imported in re.findall(r"^from (morae\S+) import (.*)", code, re.M):
        names += [f"{module}:{name}" for name in imported.split(", ")]
    shown = {name: surface.resolve(name) for name in (*names, *OTHER_NAMES)}
    defined = surface.reachable(shown.values())
    write_json(
        "api.json",
        {
            "aliases": {name: surface.home_of(item) for name, item in shown.items()},
            "importable": ONLY_IMPORTABLE,
            "definitions": {name: surface.describe(item) for name, item in defined.items()},
        },
    )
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
    speaker, labelled = morae.Voice.load("en"), OUTPUT / "labelled"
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
        }
    content = {"means": means, "states": timing.states.tolist(), "sounds": sounds}
    write_json("speech.json", content, indent=None)


def record_timings():
    text = '<speak>Well, that was <mark name="here"/>close.</speak>'
    speech = morae.Voice.load("en").speak(text, ssml=True)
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
        ["pmt", "tree"], folder, sentences=["Go.", "Stop.", "Yes."], pairs=2, checks=1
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
    record_api(record_manual())
    record_settings()
    record_features()
    record_timings()
    record_lexicons()
    record_listening_test()
    with tempfile.TemporaryDirectory() as scratch:
        record_voice_and_results(Path(scratch))
    record_speech()
