"""Finding and running the system's ffmpeg."""

import queue
import re
import shutil
import subprocess
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from morae.errors import MoraeError

_READ_BYTES = 1 << 16
# After a block of input, ffmpeg's answer is awaited for a time in proportion to the block's size,
# and is taken to be complete once nothing more has come for a moment.
_LONGEST_WAIT_SECONDS, _WAIT_SECONDS_PER_BYTE = 0.5, 1e-5
_QUIET_SECONDS = 0.015
# Other errors, such as for one damaged frame of a film that is only read, spoil no output.
_FAILED_WRITE = re.compile(r"(?i)error (?:writing|closing|muxing)|write_frame|not write|no space")


def has_ffmpeg() -> bool:
    """Whether ffmpeg is on the path."""
    return shutil.which("ffmpeg") is not None


def require_ffmpeg(purpose: str) -> None:
    """Fail if there is no ffmpeg. `purpose` is what needs it, such as "writing M4A"."""
    if not has_ffmpeg():
        raise MoraeError(
            f"{purpose} needs ffmpeg, which is not on the path; install it, or choose mp3 or opus"
        )


def file_argument(path: Path) -> str:
    """A path in the form that ffmpeg cannot take for an option or an address."""
    return f"file:{path.absolute()}"


def run_ffmpeg(arguments: Sequence[str], purpose: str, blocks: Iterable[bytes] = ()) -> None:
    """Run ffmpeg to its end, with `blocks` on its standard input. It may overwrite its output."""
    with _running(arguments, purpose, subprocess.DEVNULL) as (stdin, _):
        for block in blocks:
            stdin.write(block)


def through_ffmpeg(
    arguments: Sequence[str], purpose: str, blocks: Iterable[bytes]
) -> Iterator[bytes]:
    """Feed `blocks` to ffmpeg and yield its standard output. Closing the iterator stops ffmpeg."""
    output: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    with _running(arguments, purpose, subprocess.PIPE) as (stdin, stdout):
        reader = _reading(stdout, output)
        for block in blocks:
            stdin.write(block)
            stdin.flush()
            yield from _drain(
                output, min(len(block) * _WAIT_SECONDS_PER_BYTE, _LONGEST_WAIT_SECONDS)
            )
        stdin.close()
        reader.join()
        yield from _drain(output, 0)


def _reading(pipe: Any, output: "queue.SimpleQueue[bytes]") -> threading.Thread:
    """Read by a thread, or ffmpeg and we could each wait for the other to empty a pipe."""

    def pump() -> None:
        with pipe:
            while data := pipe.read1(_READ_BYTES):
                output.put(data)

    (thread := threading.Thread(target=pump, daemon=True)).start()
    return thread


def _drain(output: "queue.SimpleQueue[bytes]", wait: float) -> Iterator[bytes]:
    parts = []
    with suppress(queue.Empty):
        while True:
            parts.append(output.get(timeout=wait))
            wait = min(wait, _QUIET_SECONDS)
    if parts:
        yield b"".join(parts)


@contextmanager
def _running(
    arguments: Sequence[str], purpose: str, stdout: int
) -> Iterator[tuple[IO[bytes], IO[bytes] | None]]:
    require_ffmpeg(purpose)
    command = ["ffmpeg", "-nostdin", "-loglevel", "error", "-y", *arguments]
    pipe = subprocess.PIPE
    process = subprocess.Popen(command, stdin=pipe, stdout=stdout, stderr=pipe)
    assert process.stdin is not None
    # On a full disk ffmpeg may log an error and still exit 0, and a log in a file would be empty.
    log: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    logger = _reading(process.stderr, log)
    try:
        yield process.stdin, process.stdout
        process.stdin.close()
        failed = process.wait() != 0
    except BrokenPipeError:
        failed = True
    finally:
        process.kill()
        process.wait()
        with suppress(OSError):
            process.stdin.close()
    logger.join()
    said = b"".join(_drain(log, 0)).decode(errors="replace").strip().splitlines()
    if failed or any(_FAILED_WRITE.search(line) for line in said):
        reason = said[0].strip() if said else f"status {process.returncode}"
        raise MoraeError(f"ffmpeg failed in {purpose}: {reason}; try another format or place")
