import pickle

import numpy as np
import pytest

from morae import MoraeError, Voice
from morae.evaluation.fitting import fit
from morae.output.timeline import timeline_of
from morae.output.timing_files import write_timings
from morae.voices.folder import BUILT_IN

TEXT = "The old man walked slowly home."


@pytest.fixture(scope="module")
def slow(english, tmp_path_factory):
    """A backend that was fitted to timings alone, of a speaker at half speed."""
    folder = tmp_path_factory.mktemp("timings")
    lines = (
        (BUILT_IN.parents[1] / "listening/sentences/en.txt").read_text("utf-8").splitlines()[:20]
    )
    for number, line in enumerate(lines):
        timeline = timeline_of(english.time(line, rate=0.5)[0])
        write_timings(folder / "corpus" / "labels" / f"{number:02}.TextGrid", timeline)
    rows = "".join(f"{number:02}|{line}\n" for number, line in enumerate(lines))
    (folder / "corpus" / "metadata.csv").write_text(rows, "utf-8")
    (path,) = fit(folder / "corpus", "en", folder / "fitted", backends=["tree"])
    return path


def test_every_voice_of_the_language_speaks_with_the_backends_lengths(slow, english):
    voices = [Voice.load(name, duration=str(slow)) for name in ("en", "en-michael")]
    one, other = (voice.time(TEXT)[0] for voice in voices)
    assert one.phone_seconds == pytest.approx(other.phone_seconds, abs=0.0051)
    assert one.seconds > 1.4 * english.time(TEXT)[0].seconds
    assert voices[0].duration == "tree" and voices[0].fingerprint != english.fingerprint
    sent = pickle.loads(pickle.dumps(voices[1]))
    assert np.array_equal(sent.speak(TEXT).samples, voices[1].speak(TEXT).samples)


def test_a_stand_in_of_another_language_keeps_its_own_backend(slow, load):
    (mandarin,) = load("zh").analyze("你好。")
    guest, own = (Voice.load(duration=each).predict(mandarin).means for each in (slow, None))
    assert np.array_equal(guest, own)


def test_a_wrong_file_is_refused(slow, tmp_path):
    (damaged := tmp_path / "damaged.onnx").write_bytes(slow.read_bytes()[:100])
    (newer := tmp_path / "newer.onnx").write_bytes(
        slow.read_bytes().replace(b'{"format": 1, "language"', b'{"format": 2, "language"')
    )
    for keywords, message in (
        ({"voice": "ja", "duration": slow}, "times en"),
        ({"duration": slow, "acoustic": "hsmm"}, "own backend"),
        ({"duration": "absent.onnx"}, "no file"),
        ({"duration": damaged}, "not a duration backend"),
        ({"duration": newer}, "upgrade Morae"),
    ):
        with pytest.raises(MoraeError, match=message):
            Voice.load(**keywords)
