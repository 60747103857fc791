"""Labels in any of our scripts, in fonts that come with the packages and not the system."""

import unicodedata
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.textpath import text_to_path
from noto_cjk_sans_jp_regular import FONT_PATH

# DejaVu has Latin, IPA and Arabic, which Matplotlib shapes and sets right to left.
_FONTS = (Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"), Path(str(FONT_PATH)))
_SMALLEST_UPRIGHT = 7.0


class LabelWriter:
    def __init__(self) -> None:
        self._coverage = {font: frozenset(get_font(font).get_charmap()) for font in _FONTS}

    def write(self, axes: Any, text: str, middle: float, room: float, size: float) -> None:
        """Centre `text` in `room` points: smaller if need be, and then on its side."""
        visible = "".join(c for c in text if unicodedata.category(c) != "Cf")
        text = " ".join(unicodedata.normalize("NFC", visible).split())
        font = max(_FONTS, key=lambda each: sum(ord(c) in self._coverage[each] for c in text))
        text = "".join(c if ord(c) in self._coverage[font] else "?" for c in text)
        face = FontProperties(fname=font, size=size)
        width = text_to_path.get_text_width_height_descent(text, face, ismath=False)[0]
        fitting = min(size, 0.92 * size * room / max(width, 1))
        sideways = fitting < _SMALLEST_UPRIGHT and len(text) <= 4
        face.set_size(_SMALLEST_UPRIGHT if sideways else max(fitting, 4))
        axes.text(
            middle,
            0.5,
            text,
            fontproperties=face,
            rotation=90 if sideways else 0,
            ha="center",
            va="center",
            parse_math=False,
            usetex=False,
            clip_on=True,
        )
