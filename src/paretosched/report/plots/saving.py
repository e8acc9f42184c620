"""Drawing a figure in the house style, whatever the user's own matplotlib settings, and saving it."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from paretosched.errors import UsageError
from paretosched.report.files import write_output
from paretosched.report.plots.slide import GREY, INK, MUTED

_FONT = "DejaVu Sans"
# Without a date, the same figure gives the same file.
_METADATA: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}

STYLE: dict[str, Any] = {
    "text.parse_math": False,  # a name such as $x$ is text
    "font.family": [_FONT, "sans-serif"],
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
    with matplotlib.style.context(["default", STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = draw()
        families, missing = fonts_for(text.get_text() for text in figure.findobj(Text))
        if families:
            matplotlib.rcParams["font.family"] = [_FONT, *families, "sans-serif"]
            figure = draw()
        figure.savefig(content, format=kind, metadata=_METADATA[kind])
    write_output(path, content.getvalue())
    return "" if kind == "svg" else missing  # an SVG is drawn with the fonts of whoever views it


def fonts_for(texts: Iterable[str]) -> tuple[list[str], str]:
    """Installed fonts for the letters that the usual font lacks, and the letters that all of them lack."""

    def lacking(letters: set[str], file: str) -> set[str]:
        known = font_manager.get_font(file).get_charmap()
        return {letter for letter in letters if ord(letter) not in known}

    missing = lacking(
        {letter for text in texts for letter in text if letter.isprintable()}, font_manager.findfont(_FONT)
    )
    families = []
    for font in sorted(font_manager.fontManager.ttflist, key=lambda font: font.name):
        # A last-resort font claims every letter and draws each as a box.
        if missing and font.style == "normal" and "lastresort" not in font.name.lower().replace(" ", ""):
            with suppress(OSError, RuntimeError):  # the font may be damaged, or gone since it was listed
                if (left := lacking(missing, font.fname)) != missing:
                    families.append(font.name)
                    missing = left
    return families, "".join(sorted(missing))
