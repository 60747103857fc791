import base64
import io
import re
import shutil
import wave
from dataclasses import asdict, fields
from urllib.parse import unquote

import jsonschema
import openapi_spec_validator
import pytest
from server.serving import pcm_of, quickly, serving

from morae import MoraeError, Options
from morae.server import openai_routes, speech_routes
from morae.server.cartesia import routes as cartesia
from morae.server.catalog import Catalog
from morae.voices.folder import best_voice, built_in_voices

TEXT = "Café Жук costs $2. Then go."
pytestmark = pytest.mark.filterwarnings("ignore::morae.errors.MoraeWarning")


def words_of(events):
    return [word for event in events if event["type"] == "sentence" for word in event["words"]]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"rate": 1.5, "pacing": "uniform", "pitch": -2, "volume": 3},
        {"fit": 2.5},
    ],
)
def test_the_sound_is_that_of_the_api(server, english, options):
    sound = server.read("/speech", {"text": TEXT, "format": "pcm"} | options)
    assert sound == pcm_of(english.speak(TEXT, **options))


def test_a_quick_start_is_for_those_who_ask(server, english):
    body = {"text": "The first words of this sentence come early.", "format": "pcm"}
    quick = server.read("/speech", body | {"quick_start": True})
    assert quick == pcm_of(quickly(english, body["text"])) != server.read("/speech", body)
    events = server.lines("/speech/events", body | {"quick_start": True})
    assert b"".join(base64.b64decode(event.get("audio", "")) for event in events) == quick
    assert words_of(events) == words_of(server.lines("/speech/events", body))


def test_ssml_and_another_backend(server, load):
    text = '<speak>One.<break time="1s"/><prosody duration="1s">Two. Three.</prosody></speak>'
    body = {"text": text, "ssml": True, "duration": "mdn-hsmm", "format": "pcm"}
    expected = load("en", duration="mdn-hsmm").speak(text, ssml=True)
    assert server.read("/speech", body) == pcm_of(expected)


def test_a_whole_file_gives_its_length(server):
    with server.open(
        "/speech", {"text": "Hi.", "fit": 1, "sample_rate": 8000, "stream": False}
    ) as r:
        content = r.read()
    assert int(r.headers["Content-Length"]) == len(content)
    with wave.open(io.BytesIO(content)) as file:
        assert (file.getframerate(), file.getnframes()) == (8000, 8000)


def test_events_tie_times_to_the_text(server, english):
    events = server.lines("/speech/events", {"text": TEXT, "mouth_shapes": "oculus"})
    speech = english.speak(TEXT)
    kinds = [event["type"] for event in events]
    assert kinds == ["start", "warning", "sentence", "audio", "sentence", "audio", "done"]
    assert [(TEXT[slice(*w["span"])], w["start"], w["end"]) for w in words_of(events)] == [
        (word.text, word.start, word.end) for word in speech.words
    ]
    assert words_of(events)[2]["phones"] == list(map(asdict, speech.words[2].phones))
    assert b"".join(base64.b64decode(e.get("audio", "")) for e in events) == pcm_of(speech)
    assert events[4]["mouth_shapes"][-1] == asdict(speech.mouth_shapes()[-1])
    assert events[-1]["duration"] == pytest.approx(speech.duration)


def test_skipped_text_is_reported_beside_plain_sound(server):
    with server.open("/speech", {"text": "Say привет now."}) as response:
        assert "skipped 'привет'" in unquote(response.headers["Morae-Warnings"])


def test_a_word_takes_the_length_that_it_is_given(server):
    before = words_of(server.lines("/speech/events", {"text": TEXT}))
    body = {"text": TEXT, "word_lengths": [{"at": TEXT.index("$"), "seconds": 1.5}]}
    after = words_of(server.lines("/speech/events", body))
    expected = [1.5 if word["text"] == "$2" else word["end"] - word["start"] for word in before]
    assert [word["end"] - word["start"] for word in after] == pytest.approx(expected)


def test_one_sentence_is_made_as_it_is_in_the_whole(server, english):
    at = TEXT.index("go")
    body = {"text": TEXT, "sentence_at": at, "word_pitches": [{"at": at, "semitones": 4}]}
    events = server.lines("/speech/events", body)
    *_, last = english.stream(TEXT, word_pitches={at: 4})
    assert b"".join(base64.b64decode(event.get("audio", "")) for event in events) == pcm_of(last)


def test_a_recording_gives_the_delivery(server, english):
    def like(speech):
        return {"like": base64.b64encode(speech.encode("wav", sample_rate=8000)).decode()}

    body = {"text": "We can all go home now."}
    slow = english.speak(body["text"], rate=0.7)
    done = server.lines("/speech/events", body | like(slow))[-1]
    assert done["duration"] == pytest.approx(slow.duration, abs=0.01)
    long = english.speak('<speak>Hi.<break time="61s"/></speak>')
    assert server.refusal("/speech", body | like(long))["code"] == "recording_too_long"


@pytest.mark.parametrize("name", ["json", "srt", "marks", "rhubarb", "visemes"])
def test_timing_files_are_those_of_the_command(server, english, tmp_path, name):
    english.speak(TEXT).save_timings(path := tmp_path / f"a.{name}")
    assert server.read("/speech/timings", {"text": TEXT, "format": name}) == path.read_bytes()


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (b"text=hello", "not JSON"),
        (b"\xff\xfe{", "not JSON"),
        (b"[" * 50_000, "not JSON"),
        ([], "the body must be an object"),
        ({}, "'text' is missing"),
        ({"text": "Hi.", "pich": 2}, "did you mean 'pitch'"),
        ({"text": "Hi.", "rate": "fast"}, "'rate' must be a number"),
        ({"text": "Hi.", "rate": True}, "'rate' must be a number"),
        ({"text": "Hi.", "rate": float("nan")}, "rate cannot be"),
        ({"text": "Hi.", "pitch": 10**400}, "'pitch' must be a number"),
        ({"text": "Hi.", "duration": "../acoustic"}, "no duration backend"),
        ({"text": "Hi.", "lang": "ja"}, "no voice here speaks 'ja'"),
        ({"text": "Hi.", "lang": "zh-CN", "voice": "en"}, "speaks en, not zh-CN"),
        ({"text": "Hi there, you.", "fit": 0.1}, "cannot fit"),
        ({"text": "<speak>One. Two. <b", "ssml": True}, "line 1"),
        ({"text": "🙂"}, "nothing can be spoken"),
        ({"text": "Hi.", "word_lengths": [{"at": 1, "seconds": 1}]}, "no word starts at"),
        ({"text": "Hi.", "word_lengths": [{"at": 0}]}, "'word_lengths.seconds' is missing"),
        ({"text": "Hi.", "like": "/etc/hostname"}, "not a recording"),
        ({"text": "Hi.", "sentence_at": 0}, "unknown field"),
        ({"text": "Hi.", "fit": 2, "word_lengths": [{"at": 0, "seconds": 1}]}, "only one"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_wrong_request_is_told_why(server, body, said):
    refusal = server.refusal("/speech", body)
    assert refusal["status"] == 400 and said in refusal["message"]


def test_half_a_surrogate_pair_is_only_skipped(server):
    events = server.lines("/speech/events", {"text": "One \ud83d two."})
    assert [word["text"] for word in words_of(events)] == ["One", "two"]


def test_a_request_reaches_only_the_voices_given(english, tmp_path):
    given, other = (shutil.copytree(english.folder, tmp_path / name) for name in ("anna", "bob"))
    with serving(voices=(str(given),)) as server:
        assert [voice["name"] for voice in server.json("/voices")["voices"]] == ["anna"]
        hello = server.read("/speech", {"text": "12.", "voice": "anna"})
        for name in ("zh", str(other), str(given), "../bob"):
            refusal = server.refusal("/speech", {"text": "12.", "voice": name})
            assert refusal["param"] == "voice"
            body = {"text": f'<speak><voice name="{name}">12.</voice></speak>', "ssml": True}
            with server.open("/speech", body) as response:
                assert response.read() == hello and "voice" in response.headers["Morae-Warnings"]


def test_ssml_switches_among_the_voices_given(english, tmp_path):
    manifest = shutil.copytree(english.folder, tmp_path / "quiet") / "voice.yaml"
    manifest.write_text(re.sub("gain_db: .*", "gain_db: -40.0", manifest.read_text()))
    with serving(voices=("en", str(manifest.parent))) as server:
        switched = server.read(
            "/speech", {"text": '<speak><voice name="quiet">12.</voice></speak>'}
        )
        assert switched == server.read("/speech", {"text": "12.", "voice": "quiet"})
        assert switched != server.read("/speech", {"text": "12."})


def test_the_servers_lexicon_is_used(tmp_path):
    (lexicon := tmp_path / "words.yaml").write_text("en:\n  Nguyen: W IH1 N\n")
    with serving(lexicon=lexicon) as server:
        (word,) = words_of(server.lines("/speech/events", {"text": "Nguyen"}))
    assert [phone["phone"] for phone in word["phones"]] == ["W", "IH1", "N"]


def test_with_no_voices_given_each_language_has_its_best():
    catalog = Catalog()
    assert sorted(catalog.manifests) == built_in_voices()
    assert catalog.first == catalog.default_for("en-GB") == best_voice("en")
    assert catalog.default_for("ja") == best_voice("ja")
    assert sorted(catalog.expected) == ["ar", "en-sarah", "ja", "zh"]
    assert Catalog(["de-nicola", "de-kerstin"]).expected == ["de-nicola", "de-kerstin"]


def test_two_voices_cannot_share_a_name(english, tmp_path):
    with pytest.raises(MoraeError, match="two voices are called 'en'"):
        Catalog(["en", str(shutil.copytree(english.folder, tmp_path / "en"))])


def test_openapi_is_valid_and_describes_every_route_and_option(server):
    document = server.json("/openapi.json")
    openapi_spec_validator.validate(document)
    tables = (openai_routes.routes, speech_routes.routes, cartesia.routes)
    routes = {(route.method.lower(), route.path) for table in tables for route in table}
    described = {(method, path) for path, item in document["paths"].items() for method in item}
    assert described == routes | {("get", "/health"), ("get", "/openapi.json")}
    properties = document["components"]["schemas"]["SpeechRequest"]["properties"]
    assert {field.name for field in fields(Options)} - properties.keys() == {"first_clause"}


def test_responses_are_as_openapi_says(server):
    components = server.json("/openapi.json")["components"]
    body = {"text": '<speak>Hi 🙂 <mark name="m"/>you.</speak>', "mouth_shapes": "rhubarb"}
    for name, values in {
        "Event": server.lines("/speech/events", body),
        "Captioned": server.lines("/dev/captioned_speech", {"input": "Hi."}),
        "Voices": [server.json("/voices")],
        "Health": [server.json("/health")],
        "Error": [server.refusal("/nowhere"), server.refusal("/speech")],
    }.items():
        schema = {"$ref": f"#/components/schemas/{name}", "components": components}
        for value in values:
            jsonschema.Draft202012Validator(schema).validate(value)
