"""A sheet of paper with a title and a legend. Lengths are in points, from the top left corner."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch, Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from paretosched.report.exports.sheets import INK, MUTED
from paretosched.text import printable

MARGIN, TOP, PAD, LEADING = 32.0, 84.0, 3.0, 1.25
HIGHLIGHT, LEAVE = "#8FD0FA", "#DDEFD9"
_LEGEND_SIZE, _LEGEND_LINE = 8.0, 10.5
_BOLD = 1.15  # how much wider bold type is


class Paper(NamedTuple):
    """The size of a page."""

    width: float
    height: float

    @property
    def across(self) -> float:
        """The width between the margins."""
        return self.width - 2 * MARGIN

    def room(self, legend: Sequence[str]) -> float:
        """The height that is left between the title and the whole of `legend`."""
        return self.height - TOP - MARGIN - _LEGEND_LINE * len(legend_lines(legend, self))


# US Letter, whose margins leave room for A4.
LANDSCAPE, PORTRAIT = Paper(792.0, 612.0), Paper(612.0, 792.0)


def em_width(text: str) -> float:
    """The width of `text` in type of one point. Kerning is left out, as laying out each text is slow."""
    return sum(map(_advance, text))


@cache
def _advance(letter: str) -> float:
    def width(text: str) -> float:
        return (
            float(text_to_path.get_text_width_height_descent(text, FontProperties(size=100), False)[0]) / 100
        )

    return width(f"|{letter}|") - width("||")


def wrapped(text: str, room: float, size: float) -> list[str]:
    """The lines of `text`, none wider than `room`."""
    lines = [""]

    def fits(line: str) -> bool:
        return em_width(line) * size <= room

    for word in printable(text).split():
        if fits(joined := f"{lines[-1]} {word}".strip()):
            lines[-1] = joined
            continue
        lines += [""] * bool(lines[-1])
        for part in unbroken_parts(word):
            for piece in [part] if fits(part) else part:
                lines += [""] * (bool(lines[-1]) and not fits(lines[-1] + piece))
                lines[-1] += piece
    return lines


def unbroken_parts(text: str) -> list[str]:
    """The words of `text`, cut after each hyphen. A word that is too long for a line breaks there first."""
    return re.findall(r"[^\s-]+-*|-+", text)


def legend_lines(entries: Iterable[str], paper: Paper) -> list[str]:
    """Entries share a line where they fit on it whole."""
    lines: list[str] = []
    for entry in entries:
        joined = f"{lines[-1]}     {printable(entry)}" if lines else ""
        if joined and em_width(joined) * _LEGEND_SIZE <= paper.across:
            lines[-1] = joined
        else:
            lines += wrapped(entry, paper.across, _LEGEND_SIZE)
    return lines


def in_pages(heights: Sequence[float], room: float) -> list[range]:
    """Rows of these heights on the fewest pages, and as evenly as that allows. Each page has one at least."""

    def filled(most: float) -> list[range]:
        firsts, used = [0], 0.0
        for row, height in enumerate(heights):
            if used and used + height > most:
                firsts.append(row)
                used = 0.0
            used += height
        return [range(*ends) for ends in zip(firsts, [*firsts[1:], len(heights)], strict=True)]

    fewest = len(filled(room))
    return next(pages for part in range(10, 21) if len(pages := filled(room * part / 20)) == fewest)


class Page:
    """One page being drawn."""

    def __init__(self, paper: Paper, title: str, caption: str) -> None:
        self.paper, self.figure = paper, Figure(figsize=(paper.width / 72, paper.height / 72))
        flip = Affine2D().scale(1 / 72, -1 / 72).translate(0, paper.height / 72)
        self._points = flip + self.figure.dpi_scale_trans
        self.text(MARGIN, 54, title, 22, INK, weight="bold")
        room = paper.across - em_width(title) * 22 * _BOLD - 12
        size = next((size for size in (10, 8) if len(wrapped(caption, room, size)) <= 3), 6)
        for line, text in enumerate(reversed(wrapped(caption, room, size))):
            self.text(paper.width - MARGIN, 54 - 1.2 * size * line, text, size, MUTED, ha="right")

    def legend(self, y: float, entries: Iterable[str]) -> None:
        """Under a table that ends at `y`. `Paper.room` has left space for it."""
        for line, text in enumerate(legend_lines(entries, self.paper)):
            self.text(MARGIN, y + 14 + _LEGEND_LINE * line, text, _LEGEND_SIZE, MUTED)

    def text(self, x: float, y: float, text: str, size: float, colour: str, **style: Any) -> None:
        """`y` is its baseline."""
        self.figure.text(x, y, printable(text), size=size, color=colour, transform=self._points, **style)

    def box(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        """A filled rectangle."""
        self.figure.add_artist(Rectangle((x, y), width, height, color=colour, lw=0, transform=self._points))

    def bar(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        """A box over the lines of the table, with an outline that survives a photocopier."""
        look: dict[str, Any] = {"facecolor": colour, "edgecolor": MUTED, "lw": 0.4, "zorder": 2.5}
        shape = "round,pad=0,rounding_size=2.5"
        self.figure.add_artist(FancyBboxPatch((x, y), width, height, shape, transform=self._points, **look))

    def line(self, x: float, y: float, to_x: float, to_y: float, colour: str) -> None:
        """A thin rule."""
        self.figure.add_artist(Line2D((x, to_x), (y, to_y), color=colour, lw=0.5, transform=self._points))
