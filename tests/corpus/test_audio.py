import io

import numpy as np
import pytest
import soundfile

from morae.corpus.audio import read_channels
from morae.errors import MoraeError

SAMPLES = np.sin(np.arange(100_000) / 10)[:, None] / 2


def from_a_pipe(path, size=b"\xff\xff\xff\xff"):
    """As an encoder writes it when it cannot go back to fill in the length."""
    file = io.BytesIO()
    soundfile.write(file, SAMPLES, 16_000, format=path.suffix[1:], subtype="PCM_16")
    data = bytearray(file.getvalue())
    if path.suffix == ".flac":
        data[22:42] = bytes(20)  # the count of samples, and their checksum
    else:
        data[4:8] = data[40:44] = size
    path.write_bytes(data)
    return path


@pytest.mark.parametrize(
    ("name", "size"), [("a.flac", b""), ("a.wav", b"\xff\xff\xff\xff"), ("a.wav", b"\0\0\0\0")]
)
def test_a_file_whose_header_gives_no_length_is_decoded(tmp_path, name, size):
    samples, rate = read_channels(from_a_pipe(tmp_path / name, size), longest=40)
    assert rate == 16_000
    np.testing.assert_allclose(samples, SAMPLES, atol=1e-4)


def test_its_true_length_is_still_checked(tmp_path):
    with pytest.raises(MoraeError, match="lasts 6 s"):
        read_channels(from_a_pipe(tmp_path / "a.flac"), longest=5)
