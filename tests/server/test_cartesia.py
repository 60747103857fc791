import asyncio
import base64
import io
import json
import wave
from contextlib import asynccontextmanager

import aiohttp
import numpy as np
import pytest
from server.serving import TIMEOUT, pcm_of, quickly, serving

from morae.server.cartesia import routes
from morae.server.scheduling import Stream
from morae.server.settings import Limits

SOUND = {"container": "raw", "encoding": "pcm_s16le", "sample_rate": 16_000}
USUAL = {"context_id": "a", "voice": {"id": "en"}, "output_format": SOUND, "add_timestamps": True}


class Agent:
    def __init__(self, socket):
        self.socket, self.replies = socket, []

    async def say(self, transcript, more=False, **fields):
        await self.socket.send_json(USUAL | {"transcript": transcript, "continue": more} | fields)

    async def until(self, kind, name="a"):
        """The context's replies, up to the next of that kind."""
        start = len(self.replies)
        while True:
            self.replies.append(reply := await self.socket.receive_json())
            if (reply["type"], reply["context_id"]) == (kind, name):
                return [each for each in self.replies[start:] if each["context_id"] == name]
            assert reply["type"] != "error", reply


@asynccontextmanager
async def connected(server, query="", **options):
    async with (
        asyncio.timeout(TIMEOUT),
        aiohttp.ClientSession() as session,
        session.ws_connect(f"{server.url}/tts/websocket{query}", **options) as socket,
    ):
        yield Agent(socket)


def on_socket(talk):
    """Makes a test of a coroutine that is given an agent."""

    def test(server, english):
        async def run():
            async with connected(server) as agent:
                await talk(agent, english)

        asyncio.run(run())

    return test


def sound_of(replies):
    return b"".join(base64.b64decode(each["data"]) for each in replies if each["type"] == "chunk")


def timed(replies, key="words", kind="word_timestamps"):
    return [item for each in replies if kind in each for item in each[kind][key]]


@on_socket
async def test_a_whole_text_gives_the_sound_and_times_of_the_api(agent, english):
    text = 'She said, "It costs **$2**." Really?'
    await agent.say(text, add_phoneme_timestamps=True)
    replies, speech = await agent.until("done"), quickly(english, text, input_format="markdown")
    assert sound_of(replies) == pcm_of(speech)
    assert timed(replies) == text.split() and replies[0]["type"] == "timestamps"
    assert timed(replies, "start") == [word.start for word in speech.words]
    assert timed(replies, "end") == [word.end for word in speech.words]
    phones = [phone.phone for word in speech.words for phone in word.phones]
    assert timed(replies, "phonemes", "phoneme_timestamps") == phones
    assert [each["done"] for each in replies] == [False] * (len(replies) - 1) + [True]


@on_socket
async def test_speech_begins_at_the_first_clause(agent, _):
    for token in ("If", " you", " ask", " me", ","):
        await agent.say(token, True, max_buffer_delay_ms=5000)
    begun = await agent.until("chunk")
    await agent.say(" it will rain.")
    replies = begun + await agent.until("done")
    assert timed(replies) == "If you ask me, it will rain.".split()
    assert timed(replies, "end")[-1] == pytest.approx(len(sound_of(replies)) / 32_000, abs=0.2)


@on_socket
async def test_what_a_model_thinks_is_never_spoken(agent, _):
    for token in ("<th", "ink>They want", " a yes. So,", " say it.</thi", "nk>Yes", "."):
        await agent.say(token, True, max_buffer_delay_ms=0 if token == "<th" else 5000)
    await agent.say("")
    assert timed(await agent.until("done")) == ["Yes."]


@on_socket
async def test_a_flush_is_answered_once_its_text_has_been_spoken(agent, _):
    for number, text in enumerate(("Let me see", " what else"), 1):
        await agent.say(text, True, flush=True, voice="alloy")
        replies = await agent.until("flush_done")
        assert timed(replies) == text.split() and sound_of(replies)
        assert {each["flush_id"] for each in replies} == {number}
    await agent.say("")
    await agent.until("done")


@on_socket
async def test_text_is_not_held_back_for_ever(agent, _):
    await agent.say("One moment", True, max_buffer_delay_ms=20)
    assert timed(await agent.until("chunk")) == ["One", "moment"]


@on_socket
async def test_contexts_share_a_socket(agent, _):
    await agent.say("First", True, max_buffer_delay_ms=5000)
    await agent.say("你好，世界。", context_id="b", voice="zh", language="en")
    assert "".join(timed(await agent.until("done", "b"))) == "你好，世界。"
    await agent.say(" one.")
    await agent.until("done")
    assert timed([each for each in agent.replies if each["context_id"] == "a"]) == ["First", "one."]


def test_a_cancel_stops_the_work_and_nothing_follows_it(server, monkeypatch):
    made, usual = [], Stream.made
    monkeypatch.setattr(Stream, "made", lambda self, s: (made.append(s), usual(self, s)))

    async def run():
        async with connected(server) as agent:
            await agent.say("Hello there. " * 300, True)
            await agent.until("chunk")
            await agent.socket.send_json({"context_id": "a", "cancel": True})
            await agent.say("A token that was on its way.")
            await agent.socket.send_json({})  # its error marks when the cancel had been read
            await agent.until("error", None)
            cancelled = len(agent.replies)
            await agent.say("Next.", context_id="b")
            await agent.until("done", "b")
            await asyncio.to_thread(server.wait_for_requests, 0)
            assert {each["context_id"] for each in agent.replies[cancelled:]} == {"b"}

    asyncio.run(run())
    assert len(made) < 300


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"voice": "nobody"}, "voice_not_found"),
        ({"voice": "alloy", "language": "ko"}, "invalid_value"),
        ({"output_format": {"container": "mp3"}}, "invalid_value"),
        ({"generation_config": {"speed": 9}}, "invalid_value"),
        ({"transcript": "a" * 20_001}, "text_too_long"),
        ({"transcript": "Αυτό δεν μπορεί να διαβαστεί. "}, "invalid_value"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_error_ends_its_context_once_and_leaves_the_socket_open(server, fields, code):
    async def run():
        async with connected(server) as agent:
            for more in (True, True, False):
                await agent.say(**{"transcript": "Hi "} | fields, more=more)
            (error,) = await agent.until("error")
            assert (error["error_code"], error["done"]) == (code, False)
            await agent.say("Hi.", context_id="b")
            assert sound_of(await agent.until("done", "b"))

    asyncio.run(run())


def test_keys_origins_and_limits_apply():
    async def run(server):
        for options, status in (
            ({}, 401),
            ({"query": "?api_key=wrong"}, 401),
            ({"query": "?api_key=k", "origin": "https://other.example"}, 403),
        ):
            with pytest.raises(aiohttp.WSServerHandshakeError) as caught:
                async with connected(server, **options):
                    pass
            assert caught.value.status == status
        async with connected(server, headers={"X-API-Key": "k"}) as agent:
            await agent.say("", True)
            await agent.say("Hi.", context_id="b")
            assert (await agent.until("error", "b"))[0]["status_code"] == 503

    with serving(api_key="k", limits=Limits(requests=1)) as server:
        asyncio.run(run(server))
        server.wait_for_requests(0)
        assert server.refusal("/tts/websocket?api_key=k")["code"] == "not_a_websocket"


def test_an_idle_socket_is_closed(server, monkeypatch):
    monkeypatch.setattr(routes, "STALL_SECONDS", 0.05)

    async def run():
        async with connected(server) as agent:
            assert (await agent.socket.receive()).type is aiohttp.WSMsgType.CLOSE

    asyncio.run(run())


def test_a_server_that_stops_says_so_and_does_not_wait_for_tokens():
    async def run():
        context = serving()
        async with connected(context.__enter__()) as agent:
            await agent.say("Hello there. And", True, max_buffer_delay_ms=5000)
            await agent.until("chunk")
            stopped = asyncio.create_task(asyncio.to_thread(context.__exit__, None, None, None))
            assert (await agent.until("error"))[-1]["error_code"] == "server_stopping"
            assert (await agent.socket.receive()).data == aiohttp.WSCloseCode.GOING_AWAY
        await stopped

    asyncio.run(run())


def test_the_bytes_route_gives_each_kind_of_sound(server, english):
    def ask(**sound):
        body = USUAL | {"transcript": "Hi.", "output_format": SOUND | sound}
        return server.read("/tts/bytes", json.dumps(body).encode())

    speech = english.speak("Hi.")
    floats = np.frombuffer(ask(encoding="pcm_f32le"), "<f4")
    np.testing.assert_allclose(floats, speech.samples, atol=1e-4)
    for law in ("mulaw", "alaw"):
        assert ask(encoding=f"pcm_{law}", sample_rate=8000) == speech.encode(law)
    with wave.open(io.BytesIO(ask(container="wav"))) as file:
        assert file.getnframes() == len(speech.samples)
