"""One picture of speech: spectrogram, pitch, phones and words."""

import math
import threading
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from morae.errors import MoraeError, MoraeWarning
from morae.files import replacing
from morae.output.timeline import TimedPhone, TimedWord
from morae.timing import FRAME_SECONDS
from morae.utterance import PAUSE, SILENCE

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_PLOTTED_SECONDS = 30.0
_ROW_SECONDS = 3.75
_WIDTH_INCHES, _ROW_INCHES = 14.0, 3.6
_WINDOW_SECONDS = 0.008
_HIGHEST_HERTZ = 8000
_DECIBELS_SHOWN = 65
_PITCH_COLOUR = "#d9480f"
# Matplotlib shares its font objects between figures.
_DRAWING = threading.Lock()


class Plottable(Protocol):
    """The parts of a `Speech` that are drawn."""

    @property
    def samples(self) -> np.ndarray: ...
    @property
    def sample_rate(self) -> int: ...
    @property
    def pitch(self) -> np.ndarray: ...
    @property
    def duration(self) -> float: ...
    @property
    def words(self) -> tuple[TimedWord, ...]: ...
    @property
    def phones(self) -> tuple[TimedPhone, ...]: ...


def check_plot_path(path: Path) -> None:
    """Fail unless the suffix names a picture format."""
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise MoraeError(
            f"cannot tell the picture format for '{path}'; end the name with .png, .svg or .pdf"
        )


def write_plot(path: Path, speech: Plottable) -> None:
    """Draw the start of the speech, in the format that the suffix names."""
    check_plot_path(path)
    if speech.duration > MOST_PLOTTED_SECONDS:
        message = f"the plot shows only the first {MOST_PLOTTED_SECONDS:g} s"
        warnings.warn(message, MoraeWarning, stacklevel=3)
    with _DRAWING, replacing(path) as draft:
        _figure(speech).savefig(draft, dpi=110)


def _figure(speech: Plottable) -> "Figure":
    from matplotlib.figure import Figure

    from morae.output.plot_labels import LabelWriter

    seconds = min(max(speech.duration, FRAME_SECONDS), MOST_PLOTTED_SECONDS)
    rows = math.ceil(seconds / _ROW_SECONDS)
    figure = Figure((_WIDTH_INCHES, _ROW_INCHES * rows))
    decibels = _spectrogram(speech, seconds)
    writer = LabelWriter()
    for row, part in enumerate(figure.subfigures(rows, 1, squeeze=False).flat):
        layout = {"left": 0.055, "right": 0.95, "top": 0.97, "bottom": 0.14, "hspace": 0}
        sound, phones, words = part.subplots(
            3, sharex=True, height_ratios=(7, 1.2, 1.2), gridspec_kw=layout
        )
        start, end = seconds * row / rows, seconds * (row + 1) / rows
        _draw_sound(sound, speech, decibels, seconds)
        heard = [each for each in speech.phones if each.start < end and each.end > start]
        sound.vlines([each.start for each in heard], 0, _HIGHEST_HERTZ / 1000, "#1971c2", lw=0.5)
        quiet = (PAUSE.symbol, SILENCE.symbol)
        labels = [(p.start, p.end, p.phone) for p in heard if p.phone not in quiet]
        _draw_tier(phones, "phones", labels, (start, end), 9, writer)
        labels = [(w.start, w.end, w.text) for w in speech.words if w.start < end and w.end > start]
        _draw_tier(words, "words", labels, (start, end), 12, writer)
        words.set(xlim=(start, end), xlabel="seconds")
    return figure


def _spectrogram(speech: Plottable, seconds: float) -> np.ndarray:
    """[bins, columns] in decibels, with a window short enough to show formants."""
    size = round(_WINDOW_SECONDS * speech.sample_rate)
    samples = speech.samples[: round(seconds * speech.sample_rate)]
    emphasised = np.diff(np.pad(samples, (size // 2 + 1, size // 2)))
    windows = sliding_window_view(emphasised, size)[:: size // 6] * np.hanning(size)
    return 20 * np.log10(np.abs(np.fft.rfft(windows, max(size, 512))).T + 1e-6)


def _draw_sound(axes: Any, speech: Plottable, decibels: np.ndarray, seconds: float) -> None:
    top = max(decibels.max(), -20)
    extent = (0, seconds, 0, speech.sample_rate / 2000)
    shading = {"cmap": "Greys", "vmin": top - _DECIBELS_SHOWN, "vmax": top}
    axes.imshow(decibels, origin="lower", aspect="auto", extent=extent, **shading)
    axes.set(ylim=(0, min(_HIGHEST_HERTZ, speech.sample_rate / 2) / 1000), ylabel="kHz")
    hertz = speech.pitch[: round(seconds / FRAME_SECONDS)]
    track = axes.twinx()
    times = np.arange(len(hertz)) * FRAME_SECONDS
    for colour, width in (("white", 4), (_PITCH_COLOUR, 2)):
        track.plot(times, np.where(hertz > 0, hertz, np.nan), color=colour, lw=width)
    track.set_ylim(0, max(1.15 * hertz.max(initial=0), 100))
    track.set_ylabel("pitch (Hz)", color=_PITCH_COLOUR)
    track.tick_params(axis="y", colors=_PITCH_COLOUR)


def _draw_tier(
    axes: Any,
    name: str,
    labels: list[tuple[float, float, str]],
    shown: tuple[float, float],
    size: float,
    writer: Any,
) -> None:
    points_a_second = axes.get_position().width * _WIDTH_INCHES * 72 / (shown[1] - shown[0])
    axes.set(ylim=(0, 1), yticks=[0.5], yticklabels=[name])
    axes.tick_params(axis="y", length=0)
    axes.vlines(
        [time for start, end, _ in labels for time in (start, end)], 0, 1, "#1971c2", lw=0.5
    )
    for start, end, text in labels:
        start, end = max(start, shown[0]), min(end, shown[1])
        writer.write(axes, text, (start + end) / 2, (end - start) * points_a_second, size)
