"""The PDF: a month to a page, in the largest type at which the busiest month fits."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from paretosched.instance import EOC, Instance
from paretosched.report.breaches import TITLE, Breach, breaches_in
from paretosched.report.exports.sheets import ALERT, BAND, HEAD, HOLIDAY, INK, LINE, MUTED
from paretosched.report.files import write_output
from paretosched.report.fonts import USUAL_FONT, fonts_for
from paretosched.report.months import Months, Week, say_hours
from paretosched.schedule.schedule import Schedule
from paretosched.text import printable

# Lengths are in points. The paper is US Letter, whose margins leave room for A4.
_LANDSCAPE, _PORTRAIT = (792.0, 612.0), (612.0, 792.0)
_MARGIN, _TOP, _BOTTOM, _PAD = 32.0, 84.0, 52.0, 3.0
_SIZES = (11.0, 10.0, 9.0, 8.0, 7.5, 7.0, 6.5, 6.0)
_SMALLEST_UNPACKED = 7.5
_LEADING = 1.25
_LIST_SIZE, _LIST_LINE, _INDENT = 9.0, 13.0, 12.0
_HIGHLIGHT = "#BFE0F5"
_STYLE = {"text.parse_math": False, "pdf.fonttype": 42}


@dataclass(frozen=True)
class _Piece:
    """Text within a cell: so many points from its left, on this line."""

    text: str
    x: float = 0.0
    line: int = 0
    person: str = ""


def write_pdf(
    instance: Instance, schedule: Schedule, path: Path, *, edition: str = "", resident: str | None = None
) -> str:
    """Write the months, with `resident`'s calls highlighted, and then the soft rules broken.

    Returns the letters that no font has.
    """
    months, content = Months(instance, schedule), io.BytesIO()
    caption = " · ".join(filter(None, (instance.name, edition, resident and f"{resident} highlighted")))
    breaches = breaches_in(instance, schedule, public=True)  # it is made for the wall
    names = {instance.eoc_name, *map(str, breaches), *(text for call in schedule.calls for text in call[1:])}
    families, missing = fonts_for([caption, *say_hours(instance), *names, *months.holidays.values()])
    style = {**_STYLE, "font.family": [USUAL_FONT, *families]}
    with matplotlib.style.context(["default", style]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        layout = _best_layout(months, months.shifts(instance.dates))
        with PdfPages(content, metadata={"Title": caption or "Call schedule", "CreationDate": None}) as pages:
            for month in months.days:
                page = _Page(layout, resident)
                page.draw(month, caption, " ".join([*say_hours(instance), months.key(month)]).strip())
                pages.savefig(page.figure)
            for lines in _pages_of_breaches(breaches, layout):
                page = _Page(layout, resident)
                page.draw_list(TITLE, caption, lines)
                pages.savefig(page.figure)
    write_output(path, content.getvalue())
    return missing


@cache
def _em_width(text: str) -> float:
    return float(text_to_path.get_text_width_height_descent(text, FontProperties(size=100), False)[0]) / 100


def _wrapped(text: str, room: float, size: float) -> list[str]:
    lines = [""]
    for word in printable(text).split():
        joined = f"{lines[-1]} {word}".strip()
        if _em_width(joined) * size <= room:
            lines[-1] = joined
            continue
        lines += [""] * bool(lines[-1])
        for letter in word:
            lines += [""] * (bool(lines[-1]) and _em_width(lines[-1] + letter) * size > room)
            lines[-1] += letter
    return lines


class _Layout:
    """One choice of paper and type. With `packed`, short names share a line."""

    def __init__(
        self, months: Months, shifts: list[str], paper: tuple[float, float], size: float, packed: bool
    ) -> None:
        self.months, self.size, self.packed = months, size, packed
        self.width, self.height = paper
        self.gutter = min(self.width / 8, max(map(_em_width, ["Shift", *shifts])) * size + 2 * _PAD + 1)
        self.column = (self.width - 2 * _MARGIN - self.gutter) / 7
        self._room = self.column - 2 * _PAD

    def shift_label(self, shift: str) -> list[_Piece]:
        lines = _wrapped(shift, self.gutter - 2 * _PAD, self.size)
        return [_Piece(text, line=line) for line, text in enumerate(lines)]

    def cell(self, day: date | None, shift: str) -> list[_Piece]:
        pieces: list[_Piece] = []
        calls, x, line = self.months.calls(day, shift), self._room, -1
        # Where a name may run on, the indent tells it from the next person.
        indent = self.size * 0.6 if len(calls) > 1 else 0.0
        for call in calls:
            name = self.months.name(call)
            width = _em_width(name) * self.size
            if width > self._room:
                for index, text in enumerate(_wrapped(name, self._room - indent, self.size)):
                    x, line = self._room, line + 1
                    pieces.append(_Piece(text, indent * bool(index), line, call.resident))
                continue
            if not self.packed or x + width > self._room:
                x, line = 0.0, line + 1
            pieces.append(_Piece(name, x, line, call.resident))
            x += width + self.size
        return pieces

    def rows(self, week: Week) -> Iterator[tuple[list[list[_Piece]], float]]:
        """For each shift of the week: its label, its seven cells, and the row's least height."""
        for shift in self.months.shifts(week):
            cells = [self.shift_label(shift), *(self.cell(day, shift) for day in week)]
            lines = 1 + max(piece.line for cell in cells for piece in cell)
            yield cells, (lines * _LEADING + 0.3) * self.size

    @property
    def band(self) -> float:
        return 1.5 * self.size

    def needs(self, month: date) -> float:
        weeks = self.months.weeks(month)
        return len(weeks) * self.band + sum(height for week in weeks for _, height in self.rows(week))

    @property
    def room(self) -> float:
        return self.height - _TOP - _BOTTOM

    def splits_words(self, words: set[str]) -> bool:
        return any(_em_width(word) * self.size > self._room - self.size * 0.6 for word in words)


def _best_layout(months: Months, shifts: list[str]) -> _Layout:
    days = [day for month in months.days.values() for day in month]
    words = {
        word for day in days for shift in shifts for name in months.names(day, shift) for word in name.split()
    }
    choices = [(size, False) for size in _SIZES if size >= _SMALLEST_UNPACKED] + [
        (size, True) for size in _SIZES
    ]
    for size, packed in choices:
        for paper in (_LANDSCAPE, _PORTRAIT):
            layout = _Layout(months, shifts, paper, size, packed)
            if size > _SMALLEST_UNPACKED and layout.splits_words(words):
                continue
            if all(layout.needs(month) <= layout.room for month in months.days):
                return layout
    # No ordinary sheet holds so many names legibly, so the page grows.
    layout = _Layout(months, shifts, _LANDSCAPE, _SMALLEST_UNPACKED, packed=True)
    layout.height = max(map(layout.needs, months.days)) + _TOP + _BOTTOM
    return layout


def _pages_of_breaches(breaches: list[Breach], layout: _Layout) -> Iterator[list[_Piece]]:
    """Under each bearer's name, their breaches."""
    pieces: list[_Piece] = []
    for bearer, own in groupby(breaches, key=lambda each: each.bearer):
        pieces.append(_Piece(bearer, person=bearer))
        for breach in own:
            lines = _wrapped(str(breach), layout.width - 2 * _MARGIN - 2 * _INDENT, _LIST_SIZE)
            pieces += [_Piece(text, _INDENT * (2 if line else 1)) for line, text in enumerate(lines)]
    room = int(layout.room / _LIST_LINE)
    for first in range(0, len(pieces), room):
        yield pieces[first : first + room]


class _Page:
    """Drawing in points from the top left corner."""

    def __init__(self, layout: _Layout, resident: str | None) -> None:
        self._layout, self._resident = layout, resident
        self.figure = Figure(figsize=(layout.width / 72, layout.height / 72))
        flip = Affine2D().scale(1 / 72, -1 / 72).translate(0, layout.height / 72)
        self._points = flip + self.figure.dpi_scale_trans
        self._edges = [_MARGIN, *(_MARGIN + layout.gutter + layout.column * index for index in range(8))]

    def draw(self, month: date, caption: str, footnote: str) -> None:
        layout, left, right = self._layout, self._edges[0], self._edges[-1]
        self._head(f"{month:%B %Y}", caption)
        self._box(left, _TOP - 18, right - left, 18, HEAD)
        for edge, weekday in zip(self._edges[1:], layout.months.weekdays, strict=False):
            self._text(edge + _PAD, _TOP - 5.5, weekday, 9, "white", weight="bold")
        weeks, y = layout.months.weeks(month), _TOP
        rows = [list(layout.rows(week)) for week in weeks]
        slack = min(layout.size, (layout.room - layout.needs(month)) / max(1, sum(map(len, rows))))
        for week, shifts in zip(weeks, rows, strict=True):
            self._dates(week, y)
            y += layout.band
            for cells, height in shifts:
                self._row(cells, y + slack / 2)
                y += height + slack
                self._line(left, y, right, y, BAND)
        self._line(left, y, right, y, LINE)
        for edge in self._edges:
            self._line(edge, _TOP, edge, y, LINE)
        for line, text in enumerate(_wrapped(footnote, right - left, 8)[:3]):
            self._text(left, y + 14 + 10 * line, text, 8, MUTED)

    def draw_list(self, title: str, caption: str, lines: list[_Piece]) -> None:
        self._head(title, caption)
        for line, piece in enumerate(lines):
            weight = "bold" if piece.person else "normal"
            text = printable(piece.text)
            self._text(_MARGIN + piece.x, _TOP + line * _LIST_LINE, text, _LIST_SIZE, INK, weight=weight)

    def _head(self, title: str, caption: str) -> None:
        left, right = self._edges[0], self._edges[-1]
        self._text(left, 54, title, 22, INK, weight="bold")
        for line, text in enumerate(reversed(_wrapped(caption, right - left - 220, 10)[:3])):
            self._text(right, 54 - 12 * line, text, 10, MUTED, ha="right")

    def _dates(self, week: Week, y: float) -> None:
        layout, left, right = self._layout, self._edges[0], self._edges[-1]
        self._box(left, y, right - left, layout.band, BAND)
        self._line(left, y, right, y, LINE)
        baseline = y + 1.1 * layout.size
        for edge, day in zip(self._edges[1:], week, strict=False):
            if day is None:
                continue
            if holiday := layout.months.holidays.get(day):
                self._box(edge, y, layout.column, layout.band, HOLIDAY)
                room = layout.column - 2 * _PAD - 1.7 * layout.size
                small = max(5.0, min(8.0, layout.size, 0.99 * room / _em_width(holiday)))
                first, *more = _wrapped(holiday, room, small)
                self._text(
                    edge + layout.column - _PAD, baseline, first + "…" * bool(more), small, INK, ha="right"
                )
            self._text(edge + _PAD, baseline, str(day.day), layout.size, INK, weight="bold")

    def _row(self, cells: list[list[_Piece]], y: float) -> None:
        size = self._layout.size
        for edge, cell in zip(self._edges, cells, strict=False):
            for piece in cell:
                x, baseline = edge + _PAD + piece.x, y + (piece.line * _LEADING + 1.12) * size
                if piece.person == self._resident:
                    width = _em_width(piece.text) * size
                    self._box(x - 2, baseline - 0.97 * size, width + 4, _LEADING * size, _HIGHLIGHT)
                self._text(x, baseline, piece.text, size, {"": MUTED, EOC: ALERT}.get(piece.person, INK))

    def _text(self, x: float, y: float, text: str, size: float, colour: str, **style: Any) -> None:
        self.figure.text(x, y, text, size=size, color=colour, transform=self._points, **style)

    def _box(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        self.figure.add_artist(Rectangle((x, y), width, height, color=colour, lw=0, transform=self._points))

    def _line(self, x: float, y: float, to_x: float, to_y: float, colour: str) -> None:
        self.figure.add_artist(Line2D((x, to_x), (y, to_y), color=colour, lw=0.5, transform=self._points))
