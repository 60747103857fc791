"""How far a voice is from the arithmetic limit of this processor, on the sentences of speed.py.

    python benchmarks/limit.py [VOICE]

The limit is the time that all the products in its networks would take at the best pace that any
large product of float32 matrices among them reaches. The time taken is the least of several.
"""

import argparse
import json
import math
import tempfile
import time
import timeit
from pathlib import Path
from typing import Any
from unittest import mock

from speed import sentences_in

import morae
from morae.support.runtime import load_onnxruntime

LARGE = 10**7


def operations_of(node: dict[str, Any]) -> int:
    """The multiplications and additions in one run of a node, as the runtime's profile shows it."""
    inputs, outputs = (
        [next(iter(each.values())) for each in node[side]]
        for side in ("input_type_shape", "output_type_shape")
    )
    if "LSTM" in (kind := node["op_name"]):
        terms = 4 * (inputs[0][-1] + outputs[0][-1])
    elif "Conv" in kind:
        terms = math.prod(inputs[1][1:])
    else:
        terms = inputs[0][-1] if "MatMul" in kind or "Gemm" in kind else 0
    return 2 * terms * math.prod(outputs[0])


def profile(name: str, text: str) -> list[dict[str, Any]]:
    """An event for each run of each node."""
    runtime, sessions = load_onnxruntime(), []
    start = runtime.InferenceSession
    with tempfile.TemporaryDirectory() as folder:

        def profiled(graph: bytes, options: Any, *more: Any, **named: Any) -> Any:
            options.enable_profiling = True
            options.profile_file_prefix = f"{folder}/{len(sessions)}"
            sessions.append(start(graph, options, *more, **named))
            return sessions[-1]

        with mock.patch.object(runtime, "InferenceSession", profiled):
            morae.Voice.load(name).speak(text)
        events = [
            e for each in sessions for e in json.loads(Path(each.end_profiling()).read_text())
        ]
    return [event for event in events if event["name"].endswith("kernel_time")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("voice", nargs="?", default="en-sarah")
    name = parser.parse_args().voice
    text = "\n".join(sentences_in(name.partition("-")[0]))
    runs = [(operations_of(e["args"]), e["dur"], e["args"]["op_name"]) for e in profile(name, text)]
    pace = 1e6 * max(count / us for count, us, kind in runs if kind == "MatMul" and count > LARGE)
    voice = morae.Voice.load(name)
    seconds = voice.speak(text).duration
    needed = sum(count for count, *_ in runs) / seconds
    times = timeit.repeat(lambda: voice.speak(text), timer=time.process_time, number=1, repeat=5)
    taken = min(times) / seconds
    print(f"{needed / 1e6:.0f} MFLOP for a second of speech, and {pace / 1e9:.0f} GFLOP a second")
    limit = needed / pace
    print(f"limit {1000 * limit:.1f} ms, taken {1000 * taken:.1f} ms: {taken / limit:.1f} times")


if __name__ == "__main__":
    main()
