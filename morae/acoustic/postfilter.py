"""Giving back the depth of the spectrum that a model averages away."""


from morae.frames import Frames

_BANDS = 64


def sharpen(frames: Frames, factor: float, sample_rate: int) -> Frames:
    return frames
