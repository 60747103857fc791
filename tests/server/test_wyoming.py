import asyncio
import json
import socket
from urllib.parse import urlsplit

import pytest
from server.serving import TIMEOUT, pcm_of, quickly, serving
from wyoming.audio import AudioChunk, AudioStart
from wyoming.client import AsyncClient
from wyoming.error import Error
from wyoming.info import Describe, Info
from wyoming.ping import Ping
from wyoming.tts import (
    Synthesize,
    SynthesizeChunk,
    SynthesizeStart,
    SynthesizeStop,
    SynthesizeVoice,
)

from morae.server.catalog import Catalog
from morae.server.running import _wyoming_host
from morae.server.settings import Limits, Settings
from morae.server.wyoming import _info


def talk(server, *steps):
    """Send each step that is an event, and for one that is a type read up to such an event."""

    async def run():
        received = []
        async with asyncio.timeout(TIMEOUT), AsyncClient.from_uri(server.wyoming) as client:
            for step in steps:
                if not isinstance(step, str):
                    await client.write_event(step.event())
                    continue
                received.append(await client.read_event())
                while received[-1].type != step:
                    received.append(await client.read_event())
        return received

    return asyncio.run(run())


def sound_of(events):
    return b"".join(AudioChunk.from_event(e).audio for e in events if AudioChunk.is_type(e.type))


def test_describe(server):
    (program,) = Info.from_event(talk(server, Describe(), "info")[0]).tts
    assert program.installed and program.supports_synthesize_streaming
    languages = {voice.name: set(voice.languages) for voice in program.voices}
    assert list(languages) == ["en", "zh", "ar"]
    assert {"en", "en-US", "en-GB"} <= languages["en"] and {"zh", "zh-CN"} <= languages["zh"]


def test_the_first_voice_by_description_is_the_default_of_its_language():
    catalog = Catalog()
    voices = sorted(_info(catalog)["tts"][0]["voices"], key=lambda voice: voice["description"])
    for tag in ("en", "en-US", "zh-CN", "ja"):
        first = next(voice for voice in voices if tag in voice["languages"])
        assert first["name"] == catalog.default_for(tag)


def test_synthesize_twice_on_one_connection(server, english):
    said = Synthesize("The back door has been open all day. Close it.")
    events = talk(server, said, "audio-stop", said, "audio-stop", Ping("x"), "pong")
    start = AudioStart.from_event(events[0])
    assert (start.rate, start.width, start.channels) == (english.sample_rate, 2, 1)
    assert sound_of(events) == 2 * pcm_of(quickly(english, said.text))


@pytest.mark.parametrize(
    "said",
    [
        Synthesize("十二", None),
        Synthesize("12", SynthesizeVoice(name="zh")),
        Synthesize("12", SynthesizeVoice(language="zh-CN")),
        Synthesize("<say-as interpret-as='cardinal'>12</say-as>", SynthesizeVoice("zh"), "ssml"),
    ],
)
def test_the_voice_comes_from_a_name_a_language_or_the_text(server, load, said):
    assert len(sound_of(talk(server, said, "audio-stop"))) == pytest.approx(
        len(pcm_of(load("zh").speak("12"))), rel=0.1
    )


def test_streamed_text_is_spoken_early_and_once(server, english):
    pieces = ["The li", "", "ghts are on. Any", "thing else?"]
    events = talk(
        server,
        SynthesizeStart(),
        *map(SynthesizeChunk, pieces[:3]),
        "audio-chunk",
        SynthesizeChunk(pieces[3]),
        Synthesize("".join(pieces)),
        SynthesizeStop(),
        "synthesize-stopped",
    )
    others = [event.type for event in events if event.type != "audio-chunk"]
    assert others == ["audio-start", "audio-stop", "synthesize-stopped"]
    assert sound_of(events) == pcm_of(quickly(english, filter(None, pieces), first_clause=True))


def test_an_empty_stream_is_a_brief_silence(server):
    sound = sound_of(talk(server, SynthesizeStart(), SynthesizeStop(), "synthesize-stopped"))
    assert sound and not any(sound)


def test_a_client_that_leaves_mid_stream_frees_its_place(server):
    talk(server, SynthesizeStart(), SynthesizeChunk("One. And"), "audio-chunk")
    server.wait_for_requests(0)


def test_errors_are_events():
    with serving(limits=Limits(characters=10)) as server:
        for steps, code in (
            ([Synthesize("Hi.", SynthesizeVoice("zh"))], "voice_not_found"),
            ([SynthesizeStart(SynthesizeVoice("zh"))], "voice_not_found"),
            ([Synthesize("Καλημέρα.")], "invalid_value"),
            ([SynthesizeStart(), SynthesizeChunk("Καλημέρα."), SynthesizeStop()], "invalid_value"),
            ([SynthesizeStart(), *[SynthesizeChunk("la la ")] * 2], "text_too_long"),
        ):
            assert Error.from_event(talk(server, *steps, "error")[-1]).code == code
        server.wait_for_requests(0)


@pytest.mark.parametrize(
    ("sent", "code"),
    [
        (b"POST / HTTP/1.1\r\n", "bad_event"),
        (b"[1]\n", "bad_event"),
        (b'{"type": "synthesize", "data": {"text": 5}}\n', "bad_event"),
        (b'{"type": "synthesize", "data_length": -1}\n', "bad_event"),
        (b'{"type": "synthesize", "data_length": 999999999}\n', "request_too_large"),
    ],
)
def test_what_is_not_an_event_ends_the_connection(server, sent, code):
    address = ("127.0.0.1", urlsplit(server.wyoming).port)
    with socket.create_connection(address, TIMEOUT) as connection, connection.makefile() as replies:
        connection.sendall(sent)
        assert json.loads(replies.read())["data"]["code"] == code


def test_a_key_keeps_wyoming_on_localhost_unless_its_host_is_given():
    open_to_all = {"host": "0.0.0.0", "wyoming_port": 1}
    assert _wyoming_host(Settings(**open_to_all)) == "0.0.0.0"
    assert _wyoming_host(Settings(**open_to_all, api_key="k")) == "127.0.0.1"
    assert _wyoming_host(Settings(**open_to_all, api_key="k", wyoming_host="::")) == "::"
