"""Drawing a figure in the house style, whatever the user's own matplotlib settings, and saving it."""

from __future__ import annotations

import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.text import Text

from paretosched.errors import UsageError
from paretosched.report.files import write_output
from paretosched.report.fonts import USUAL_FONT, font_warnings_silenced, fonts_for
from paretosched.report.plots.slide import GREY, INK, MUTED

# Without a date, the same figure gives the same file.
_METADATA: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}

STYLE: dict[str, Any] = {
    "text.parse_math": False,  # a name such as $x$ is text
    "font.family": [USUAL_FONT, "sans-serif"],
    "font.size": 11,
    "figure.dpi": 150,
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.labelpad": 8,
    "axes.edgecolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "paretosched",
}


def save_figure(draw: Callable[[], Figure], path: Path) -> str:
    """Write what `draw` returns, in the format that `path` names. Returns the letters that no font has."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise UsageError(f"Cannot tell the format of {path}. End its name with .png, .svg or .pdf.")
    content = io.BytesIO()
    with matplotlib.style.context(["default", STYLE]), font_warnings_silenced():
        figure = draw()
        families, missing = fonts_for(text.get_text() for text in figure.findobj(Text))
        if families:
            matplotlib.rcParams["font.family"] = [USUAL_FONT, *families, "sans-serif"]
            figure = draw()
        figure.savefig(content, format=kind, metadata=_METADATA[kind])
    write_output(path, content.getvalue())
    return "" if kind == "svg" else missing  # an SVG is drawn with the fonts of whoever views it
