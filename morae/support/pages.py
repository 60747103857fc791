"""Self-contained HTML pages and their parts, from Jinja2 templates. Text is always escaped."""

import base64
import io
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import jinja2
import numpy as np
from markupsafe import Markup

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TEMPLATES = Path(__file__).parent / "templates"

Html = Markup
"""Markup, which a template inserts as it is. Any other string is text, and is escaped."""


def render(template: Path, **values: object) -> str:
    """Fill a template, which may include the files beside it and extend `document.html`."""
    return _environment(template.parent).get_template(template.name).render(values)


@cache
def _environment(folder: Path) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([folder, _TEMPLATES]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False}
    return environment


@cache
def _macros() -> Any:
    return _environment(_TEMPLATES).get_template("parts.html").module


def page(title: str, *parts: object) -> str:
    """A whole document that holds the `parts` in order, under its title."""
    return render(_TEMPLATES / "document.html", title=title, parts=parts)


def tag(name: str, /, *children: object, **attributes: object) -> Html:
    """An element with an end tag. `class_` gives `class`, and `aria_label` gives `aria-label`."""
    named = {key.rstrip("_").replace("_", "-"): value for key, value in attributes.items()}
    return _macros().element(name, children, named)


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> Html:
    """A table whose columns of figures are set flush right."""
    rows = list(rows)
    numeric = [all(map(_is_figure, cells)) for _, *cells in zip(header, *rows, strict=True)]
    return _macros().table(header, rows, numeric)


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
    """An image that holds the drawing. `alt` says in words what it shows."""
    buffer = io.BytesIO()
    drawing.savefig(buffer, format="png", dpi=130)
    return _macros().image(_base64(buffer), alt)


def audio(samples: np.ndarray, sample_rate: int) -> Html:
    """A player that holds its sound."""
    import soundfile

    buffer = io.BytesIO()
    soundfile.write(buffer, np.clip(samples, -1, 1), sample_rate, "PCM_16", format="WAV")
    return _macros().player(_base64(buffer))


def _base64(buffer: io.BytesIO) -> str:
    return base64.b64encode(buffer.getvalue()).decode()
