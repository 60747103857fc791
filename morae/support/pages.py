"""The parts of self-contained HTML reports. Plain strings are always escaped."""

import base64
import html
import io
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from matplotlib.figure import Figure

STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff;
       max-width: 68rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.7rem; line-height: 1.2; overflow-wrap: anywhere }
h2 { font-size: 1.25rem; margin-top: 2.5rem; border-bottom: 1px solid #d5dae1 }
h3 { font-size: 1.05rem; margin-top: 1.8rem }
p, li { max-width: 48rem }
.table { overflow-x: auto; margin: 1rem 0 }
table { border-collapse: collapse; font-size: .92rem; font-variant-numeric: tabular-nums }
th, td { padding: .3rem .7rem; border-bottom: 1px solid #e3e7ec; text-align: start;
         unicode-bidi: plaintext }
th { vertical-align: bottom; border-bottom: 2px solid #aab3bf }
.number { text-align: right; white-space: nowrap }
tbody tr:hover { background: #f3f6f9 }
.note { color: #55606e; font-size: .92rem }
img { max-width: 100%; height: auto }
audio { width: 14rem; height: 2rem; vertical-align: middle }
mark { background: #ffe2a8 }
"""
_VOID = {"br", "hr", "img", "input", "link", "meta"}


class Html(str):
    """Markup, as against text that must be escaped."""

    __slots__ = ()


def tag(name: str, /, *children: object, **attributes: object) -> Html:
    """An element. `class_` gives `class`, `aria_label` gives `aria-label`; None omits one."""
    opening = name
    for key, value in attributes.items():
        if value is not None and value is not False:
            opening += " " + key.rstrip("_").replace("_", "-")
            opening += "" if value is True else f'="{html.escape(str(value))}"'
    inner = "".join(c if isinstance(c, Html) else html.escape(str(c)) for c in children)
    return Html(f"<{opening}>" if name in _VOID else f"<{opening}>{inner}</{name}>")


def page(title: str, *parts: object) -> str:
    """A whole document, headed by its title."""
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("link", rel="icon", href="data:,"),
        tag("title", title),
        tag("style", Html(STYLE)),
    )
    body = tag("body", tag("h1", title), *parts)
    return f"<!doctype html>\n{tag('html', head, body, lang='en')}\n"


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> Html:
    """Columns that hold only figures are set flush right."""
    rows = list(rows)
    styles = [
        "number" if all(_is_figure(row[column]) for row in rows) else None
        for column in range(len(header))
    ]

    def line(kind: str, cells: Sequence[object]) -> Html:
        return tag("tr", *(tag(kind, c, class_=s) for c, s in zip(cells, styles, strict=True)))

    body = tag("tbody", *(line("td", row) for row in rows))
    return tag("div", tag("table", tag("thead", line("th", header)), body), class_="table")


def _is_figure(cell: object) -> bool:
    text = str(cell).removeprefix("<strong>")
    return len(text) < 50 and text[:1] in "0123456789+-−–"


def new_figure(rows: int = 1, columns: int = 1, height: float = 3) -> tuple["Figure", Any]:
    """A figure as wide as the page and `height` inches tall, and its [rows, columns] of axes."""
    from matplotlib.figure import Figure

    drawing = Figure((10.5, height), layout="constrained")
    grid = drawing.subplots(rows, columns, squeeze=False)
    for axes in grid.flat:
        axes.spines[["top", "right"]].set_visible(False)
    return drawing, grid


def figure(drawing: "Figure", alt: str) -> Html:
    buffer = io.BytesIO()
    drawing.savefig(buffer, format="png", dpi=130)
    return tag("img", src=_data_url("image/png", buffer), alt=alt)


def audio(samples: np.ndarray, sample_rate: int) -> Html:
    """A player that holds its sound."""
    import soundfile

    buffer = io.BytesIO()
    soundfile.write(buffer, np.clip(samples, -1, 1), sample_rate, "PCM_16", format="WAV")
    return tag("audio", controls=True, preload="none", src=_data_url("audio/wav", buffer))


def _data_url(kind: str, buffer: io.BytesIO) -> str:
    return f"data:{kind};base64,{base64.b64encode(buffer.getvalue()).decode()}"
