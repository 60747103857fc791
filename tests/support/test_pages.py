import base64
import io
import re

import numpy as np
import pytest
import soundfile

from morae.support.pages import audio, page, table, tag


def test_text_stays_text_wherever_it_is_put():
    text = '"><script>&'
    document = page(text, text, table([text], [[text]]), tag("p", tag("b", text), title=text))
    assert "<script>" not in document
    assert document.count("&#34;&gt;&lt;script&gt;&amp;") == 7
    assert "<b>" in document


def test_a_player_holds_its_sound():
    samples = np.linspace(-0.5, 0.5, 100)
    content = base64.b64decode(re.search('base64,([^"]+)', audio(samples, 16000))[1])
    heard, rate = soundfile.read(io.BytesIO(content))
    assert rate == 16000 and heard == pytest.approx(samples, abs=1e-4)
