import numpy as np
import onnx
import pytest

import morae
from morae.support import runtime
from morae.support.protobuf import parsed, serialised
from morae.support.quantising import quantised
from morae.voices.device_check import agreement
from morae.voices.folder import BUILT_IN

TEXT = "The ferry leaves at noon, if the fog lifts."


def test_a_message_is_written_as_it_was_read():
    content = (BUILT_IN / "en-sarah/vocoder.onnx").read_bytes()
    assert serialised(parsed(content)) == content
    with pytest.raises((ValueError, IndexError)):
        parsed(content[: len(content) // 2])


def test_the_wide_layers_and_the_lstm_are_rounded_and_their_floats_dropped():
    graph = onnx.load_from_string(
        quantised((BUILT_IN / "en-sarah/acoustic.onnx").read_bytes())
    ).graph
    kinds = [node.op_type for node in graph.node]
    assert (kinds.count("DynamicQuantizeMatMul"), kinds.count("DynamicQuantizeLSTM")) == (7, 1)
    weights = {each.name: onnx.numpy_helper.to_array(each) for each in graph.initializer}
    assert "mix.weight.half" not in weights
    # AVX2 adds two products of 255 and a weight in 16 bits.
    assert (
        2 * 255 * max(int(np.abs(w).max()) for w in weights.values() if w.dtype == np.int8) < 2**15
    )


@pytest.mark.parametrize("name", ["en-sarah", "en", "ar"])
def test_a_voice_is_nearly_what_it_is_in_floats(monkeypatch, name):
    whole = morae.Voice.load(name)
    monkeypatch.setattr(runtime, "quantised", bytes)
    floats = morae.Voice.load(name)
    text = "ذهب الولد إلى المدرسة في الصباح." if name == "ar" else TEXT
    apart = agreement(whole, floats, text)
    assert apart.milliseconds == 0
    assert apart.frame_value > 0
    assert apart.is_close
    frames = floats.frames(*floats.time(text))
    ours, exact = whole.vocode(frames), floats.vocode(frames)
    assert 0 < np.std(ours - exact) < 0.05 * exact.std()
