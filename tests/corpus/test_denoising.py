import numpy as np
import soundfile
from scipy import signal

from morae.corpus.denoising import denoised, is_noisy


def test_noise_is_found_and_taken_out_without_moving_the_speech(english, tmp_path):
    text = '<speak><break time="600ms"/>The old mill stood by the river.</speak>'
    clean = english.speak(text, ssml=True).samples.astype(float)
    hiss = np.random.default_rng(0).standard_normal(len(clean)) * clean.std()
    for name, level in (("quiet", 0.002), ("noisy", 0.1)):
        soundfile.write(tmp_path / f"{name}.wav", clean + level * hiss, 16_000)
    assert is_noisy([tmp_path / "noisy.wav"]) and not is_noisy([tmp_path / "quiet.wav"])

    result = denoised(clean + 0.1 * hiss, 16_000)
    assert len(result) == len(clean)
    assert result[:8000].std() < 0.01 * clean.std()
    assert abs(signal.correlate(result, clean).argmax() - (len(clean) - 1)) <= 2
    assert np.corrcoef(result, clean)[0, 1] > 0.85
