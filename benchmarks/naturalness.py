"""Estimate how listeners would rate each folder of audio, from 1 to 5, by two unrelated models.

    naturalness.py NISQA_WEIGHTS FOLDER [FOLDER...]

Each line gives the folder, Distill-MOS's estimate and NISQA-TTS's. They are not listening results,
and each can be pleased alone: Distill-MOS by exaggerated formants, NISQA-TTS by blurred ones. A
change counts when it raises one and does not lower the other. Clips are brought to one level first.

NISQA_WEIGHTS is weights/nisqa_tts.tar of github.com/gabrielmittag/NISQA (CC BY-NC-SA 4.0: measure
with it, and neither ship it nor train against it).

Needs: torch soundfile soxr librosa pandas matplotlib tqdm pyyaml, and
`pip install --no-deps distillmos xls-r-sqa nisqa`
"""

import contextlib
import io
import sys
import tempfile
import warnings
from pathlib import Path
from unittest.mock import MagicMock

import numpy as np
import soundfile
import soxr
import torch

# Distill-MOS imports torchaudio only to read files, which soundfile does here.
sys.modules["torchaudio"] = sys.modules["torchaudio.transforms"] = MagicMock()

import distillmos  # noqa: E402
from nisqa.NISQA_model import nisqaModel  # noqa: E402

CLIPS_PER_FOLDER = 20
LEVEL = 0.06

Clip = tuple[np.ndarray, int]


def clips_in(folder: Path) -> list[Clip]:
    paths = sorted(p for p in folder.iterdir() if p.suffix in {".wav", ".flac", ".opus"})
    return clips_of(paths[:CLIPS_PER_FOLDER])


def clips_of(paths: list[Path]) -> list[Clip]:
    clips = []
    for path in paths:
        channels, rate = soundfile.read(path, dtype="float32", always_2d=True)
        samples = channels.mean(axis=1)
        clips.append((samples * min(LEVEL / samples.std(), 0.99 / np.abs(samples).max()), rate))
    return clips


def distill_mos(clips: list[Clip]) -> float:
    model = distillmos.ConvTransformerSQAModel().eval()
    waves = [torch.from_numpy(soxr.resample(samples, rate, 16_000)) for samples, rate in clips]
    with torch.inference_mode():
        return float(np.mean([float(model(wave[None])) for wave in waves]))


def nisqa_mos(clips: list[Clip], weights: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        for number, (samples, rate) in enumerate(clips):
            soundfile.write(f"{folder}/{number}.wav", samples, rate)
        settings = {"mode": "predict_dir", "data_dir": folder, "output_dir": None}
        settings |= {"tr_bs_val": 1, "tr_num_workers": 0, "ms_channel": None}
        model = nisqaModel(settings | {"pretrained_model": str(weights.absolute())})
        return float(model.predict().mos_pred.mean())


def scores(folder: Path, weights: Path) -> tuple[float, float]:
    """Distill-MOS's and NISQA-TTS's means over the folder's first clips."""
    clips = clips_in(folder)
    with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
        return distill_mos(clips), nisqa_mos(clips, weights)


def main() -> None:
    weights, *folders = map(Path, sys.argv[1:])
    for folder in folders:
        print(folder, *(f"{score:.2f}" for score in scores(folder, weights)), flush=True)


if __name__ == "__main__":
    main()
