"""Sending one message's sound and index marks to the daemon, which plays them."""

import queue
import threading
import time
from collections.abc import Callable, Iterator

from morae.output.encoding import encode
from morae.server.errors import as_request_error, log
from morae.voices.speech import Speech

_CHUNK_SECONDS = 0.05
# The daemon reads its pipe a byte at a time, and must get through whatever is in it before it can
# stop. This much sound fits in the daemon's own queue, so the pipe stays empty.
_LEAD_SECONDS = 0.3
_ONSET_SECONDS, _USUAL_OPENING_SECONDS = 0.01, 0.15
_DAEMON_MARK = "__spd_"


class Playback:
    """One message. A thread makes its sentences and another sends them, so a stop never waits."""

    def __init__(self, sentences: Iterator[Speech], send: Callable[[bytes], None]) -> None:
        self._send = send
        self._made: queue.SimpleQueue[Speech | None] = queue.SimpleQueue()
        self._wanted = threading.Semaphore(0)
        self._interrupted = threading.Event()
        self._pausing = False
        self._begun = False
        self._sample_rate = 16_000  # until a sentence gives another
        self._runs_dry = 0.0
        # The daemon resumes after the last of its own marks, or from the start if that is below 0.
        self._resume_mark = f"{_DAEMON_MARK}-1"
        self._sender = threading.Thread(target=self._play, daemon=True)
        self._sender.start()
        threading.Thread(target=self._make, args=(sentences,), daemon=True).start()

    def stop(self, pausing: bool = False) -> None:
        """Send the event that ends the message, unless it has been sent."""
        self._pausing = pausing
        self._interrupted.set()
        self._made.put(None)
        self._wanted.release()
        self._sender.join()

    def _make(self, sentences: Iterator[Speech]) -> None:
        try:
            for speech in sentences:
                self._made.put(speech)
                self._wanted.acquire()
                if self._interrupted.is_set():
                    return
        except Exception as error:
            log.error("a message was cut short: %s", as_request_error(error).code)
        finally:
            self._made.put(None)

    def _play(self) -> None:
        for speech in iter(self._made.get, None):
            self._wanted.release()
            self._play_sentence(speech)
        if not self._interrupted.is_set():
            self._event(b"702 END\n")
        elif self._pausing:
            # The daemon pauses only at one of its own marks, and only if that is still to play.
            self._audio(bytes(self._bytes_in(_CHUNK_SECONDS)))
            self._mark(self._resume_mark)
            self._event(b"704 PAUSE\n")
        else:
            self._event(b"703 STOP\n")

    def _play_sentence(self, speech: Speech) -> None:
        self._sample_rate = speech.sample_rate
        pcm, done = b"".join(encode([speech.samples], speech.sample_rate, "pcm")), 0
        if not self._begun and speech.words and speech.words[0].start < _USUAL_OPENING_SECONDS:
            done = self._bytes_in(max(speech.words[0].start - _ONSET_SECONDS, 0))
        marks = [
            (min(self._bytes_in(m.time - speech.start), len(pcm)), m.name) for m in speech.marks
        ]
        for stop, name in [*marks, (len(pcm), None)]:
            while done < stop:
                if self._interrupted.wait(self._runs_dry - _LEAD_SECONDS - time.monotonic()):
                    return
                chunk = pcm[done : min(done + self._bytes_in(_CHUNK_SECONDS), stop)]
                self._audio(chunk)
                done += len(chunk)
            if name is not None:
                self._mark(name)

    def _bytes_in(self, seconds: float) -> int:
        return 2 * round(seconds * self._sample_rate)

    def _audio(self, pcm: bytes) -> None:
        samples, rate = len(pcm) // 2, self._sample_rate
        layout = {"bits": 16, "num_channels": 1, "sample_rate": rate, "num_samples": samples}
        header = "".join(f"705-{name}={value}\n" for name, value in layout.items())
        # As in HDLC, a newline or an escape becomes an escape and itself with bit 5 inverted.
        escaped = pcm.replace(b"\x7d", b"\x7d\x5d").replace(b"\n", b"\x7d\x2a")
        self._event(b"%b705-big_endian=0\n705-AUDIO\0%b\n705 AUDIO\n" % (header.encode(), escaped))
        self._runs_dry = max(self._runs_dry, time.monotonic()) + samples / rate

    def _mark(self, name: str) -> None:
        if name.startswith(_DAEMON_MARK):
            self._resume_mark = name
        line = " ".join(name.splitlines())
        self._event(f"700-{line}\n700 INDEX MARK\n".encode(errors="replace"))

    def _event(self, event: bytes) -> None:
        """`BEGIN` goes with the first event, so that it tells when the sound truly begins."""
        self._send(event if self._begun else b"701 BEGIN\n" + event)
        self._begun = True
