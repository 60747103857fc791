import base64
import io
import json
import shutil
import subprocess

import numpy as np
import openai
import pytest
import soundfile
from server.serving import quickly

TEXT = "Hello there, my very good friend. It costs $2."


@pytest.fixture(scope="module")
def client(server):
    with openai.OpenAI(base_url=f"{server.url}/v1", api_key="unused", max_retries=0) as client:
        yield client


def say(client, text=TEXT, voice="alloy", response_format="pcm", **fields):
    return client.audio.speech.create(
        model="tts-1", input=text, voice=voice, response_format=response_format, **fields
    )


def seconds(response):
    return len(response.content) / 2 / 24_000


def test_pcm_is_the_voices_speech_at_24_khz(client, english):
    sound = np.frombuffer(say(client).content, "<i2") / 32767
    expected = quickly(english, TEXT).resample(24_000).samples
    np.testing.assert_allclose(sound, expected, atol=1e-3)


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
@pytest.mark.parametrize(
    ("name", "codec"),
    [
        pytest.param(openai.omit, "mp3", id="default"),
        ("opus", "opus"),
        ("aac", "aac"),
        ("flac", "flac"),
        ("wav", "pcm_s16le"),
    ],
    ids=str,
)
def test_every_format_decodes_to_the_same_length(client, name, codec):
    command = ["ffmpeg", "-i", "pipe:0", "-f", "s16le", "-ar", "24000", "pipe:1"]
    content = say(client, response_format=name).content
    decoded = subprocess.run(command, input=content, capture_output=True, check=True)
    assert f"Audio: {codec}".encode() in decoded.stderr
    assert len(decoded.stdout) / 48_000 == pytest.approx(seconds(say(client)), abs=0.15)


def test_flac_gives_its_length(client):
    info = soundfile.info(io.BytesIO(say(client, response_format="flac").content))
    assert info.duration == pytest.approx(seconds(say(client)))


@pytest.mark.parametrize("name", ["pcm", "mp3"])
def test_sse_carries_the_same_bytes(client, name):
    with client.audio.speech.with_streaming_response.create(
        model="gpt-4o-mini-tts",
        input=TEXT,
        voice="ash",
        response_format=name,
        stream_format="sse",
        instructions="Be cheerful.",
    ) as response:
        assert response.headers["content-type"] == "text/event-stream"
        *deltas, done = (json.loads(line[6:]) for line in response.iter_lines() if line)
    assert {delta["type"] for delta in deltas} == {"speech.audio.delta"}
    assert (done["type"], done["usage"]["total_tokens"]) == ("speech.audio.done", 0)
    sound = b"".join(base64.b64decode(delta["audio"]) for delta in deltas)
    assert sound == say(client, response_format=name).content


@pytest.mark.parametrize("speed", [0.25, 2, 4])
def test_speed_divides_the_length(client, speed):
    assert seconds(say(client, speed=speed)) == pytest.approx(seconds(say(client)) / speed, 0.1)


@pytest.mark.parametrize(
    ("text", "voice", "expected"),
    [
        ("Hi.", "cedar", "en"),
        ("**你好**，[朋友](https://example.org/a/long/address/in/latin/letters)。", "nova", "zh"),
        ("Hi.", "af_bella+af_sky", "en"),
        ("12", {"id": "zh"}, "zh"),
    ],
)
def test_an_alias_is_the_voice_of_the_texts_language(client, text, voice, expected):
    assert say(client, text, voice).response.headers["morae-voice"] == expected


def test_kokoros_lang_code_decides_the_language(client):
    response = say(client, "12", "af_heart", extra_body={"lang_code": "z"})
    assert response.response.headers["morae-voice"] == "zh"
    with pytest.raises(openai.BadRequestError, match="no voice here speaks 'ja'"):
        say(client, "東京都庁", "jf_alpha")


@pytest.mark.parametrize("text", ["Καλημέρα, τι κάνεις;", "שלום", "안녕하세요"])
def test_letters_that_nothing_can_speak_are_an_error(client, text):
    with pytest.raises(openai.BadRequestError):
        say(client, text)


def test_markdown_is_read_as_markdown(client):
    assert (
        say(client, "See [this](https://example.org).").content == say(client, "See this.").content
    )


@pytest.mark.parametrize("text", ["", " ", "---", "🙂", "```\nx = 1\n```", "..."])
def test_nothing_to_speak_is_a_brief_silence(client, text):
    response = say(client, text)
    assert 0 < seconds(response) < 0.5 and not any(response.content)


@pytest.mark.parametrize(
    ("fields", "param"),
    [
        ({"speed": 4.5}, "speed"),
        ({"response_format": "wma"}, "response_format"),
        ({"voice": "nobody"}, "voice"),
        ({"voice": {"name": "en"}}, "voice.id"),
        ({"text": 5}, "input"),
    ],
)
def test_the_client_understands_errors(client, fields, param):
    with pytest.raises(openai.BadRequestError) as caught:
        say(client, **fields)
    assert (caught.value.param, caught.value.type) == (param, "invalid_request_error")


def test_the_lists_that_clients_ask_for(client, server):
    assert [model.id for model in client.models.list()] == ["morae"]
    assert [model["id"] for model in server.json("/v1/audio/models")["models"]] == ["morae"]
    voices = {voice["id"]: voice["name"] for voice in server.json("/v1/audio/voices")["voices"]}
    assert list(voices) == ["alloy", "en", "zh", "ar"]


def test_captioned_speech_whole_and_streamed(client, server, english):
    body = {"model": "kokoro", "input": TEXT, "voice": "af_heart", "response_format": "pcm"}
    whole = server.json("/dev/captioned_speech", body | {"stream": False})
    lines = server.lines("/dev/captioned_speech", body)
    assert whole["timestamps"] == [
        {"word": word.text, "start_time": word.start, "end_time": word.end}
        for word in english.speak(TEXT).words
    ]
    assert [each for line in lines for each in line["timestamps"]] == whole["timestamps"]
    sound = b"".join(base64.b64decode(line["audio"]) for line in lines)
    assert sound == base64.b64decode(whole["audio"]) == say(client).content
    assert len(lines) > 1 and whole["audio_format"] == "audio/pcm"
