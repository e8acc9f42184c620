"""The months as calendars: a band for each week and a row for each shift, in the largest type that fits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from paretosched.instance import EOC, Call
from paretosched.report.exports.pdf.contents import Contents
from paretosched.report.exports.pdf.page import (
    HIGHLIGHT,
    LANDSCAPE,
    LEADING,
    LEAVE,
    MARGIN,
    PAD,
    PORTRAIT,
    TOP,
    Page,
    Paper,
    em_width,
    in_pages,
    unbroken_parts,
    wrapped,
)
from paretosched.report.exports.sheets import ALERT, BAND, HEAD, HOLIDAY, INK, LINE, LONG_CALL, MUTED
from paretosched.report.months import Week, stretches
from paretosched.report.shifts import say_hours

_SIZES = (12.0, 11.0, 10.0, 9.0, 8.0, 7.5, 7.0)
_SMALLEST_UNPACKED = 7.5
_SIZE_OVER_SEVERAL_PAGES = 8.0
_ON_LEAVE = "On leave"


@dataclass(frozen=True)
class _Piece:
    """Text within a cell: so many points from its left, on this line."""

    text: str
    x: float = 0.0
    line: int = 0
    person: str = ""


@dataclass(frozen=True)
class _Lane:
    """Seven cells side by side, and the long calls that run through them."""

    cells: list[list[_Piece]]
    bars: list[tuple[Call, range]] = field(default_factory=list)

    @property
    def lines(self) -> int:
        return 1 + max((piece.line for cell in self.cells for piece in cell), default=0)


@dataclass(frozen=True)
class _Row:
    """One shift in one week."""

    label: list[str]
    lanes: list[_Lane]
    is_leave: bool = False


def calendar_pages(contents: Contents) -> Iterator[Page]:
    """A page for each month, or several where one would not be legible."""
    layout = _best_layout(contents)
    for title, days in contents.periods.items():
        pages = layout.pages(days)
        for number, weeks in enumerate(pages, start=1):
            yield _draw(layout, title + f" ({number} of {len(pages)})" * (len(pages) > 1), weeks, days)


class _Layout:
    """One choice of paper and type. With `packed`, short names share a line."""

    def __init__(self, contents: Contents, paper: Paper, size: float, packed: bool) -> None:
        self.contents, self.paper, self.size, self.packed = contents, paper, size, packed
        self.months = contents.months
        labels = [
            "Shift",
            *self.months.shifts(self.months.instance.dates),
            *[_ON_LEAVE] * bool(contents.leave),
        ]
        self.gutter = min(paper.width / 8, max(map(em_width, labels)) * size + 2 * PAD + 1)
        self.column = (paper.across - self.gutter) / 7
        self.edges = [MARGIN + self.gutter + self.column * index for index in range(8)]
        self.name_size = min(8.0, size - 0.5)
        """That of a day's name."""
        self._room = self.column - 2 * PAD - 2
        self._rows: dict[tuple[date | None, ...], list[_Row]] = {}

    @cached_property
    def _hours(self) -> list[str]:
        return say_hours(self.months.instance)

    def legend(self, days: Sequence[date]) -> list[str]:
        bars = ["A bar is one call."] * bool(self.months.instance.longest_reach)
        return [*self._hours, *bars, *self.contents.notes(days)]

    def rows(self, week: Week) -> list[_Row]:
        if tuple(week) not in self._rows:
            rows = [
                _Row(self._label(shift), [self._lane(lane) for lane in self.months.shift_lanes(week, shift)])
                for shift in self.months.shifts(week)
            ]
            away = [self.contents.leave.get(day, ()) if day else () for day in week]
            if any(away):
                cells = [self._cell([(name, "") for name in names]) for names in away]
                rows.append(_Row(self._label(_ON_LEAVE), [_Lane(cells)], is_leave=True))
            self._rows[tuple(week)] = rows
        return self._rows[tuple(week)]

    def day_name(self, day: date | None) -> list[str]:
        name = self.months.day_names.get(day) if day else None
        return wrapped(name, self.column - 2 * PAD - 1.7 * self.size, self.name_size) if name else []

    def band(self, week: Week) -> float:
        lines = max(len(self.day_name(day)) for day in week)
        return 1.5 * self.size + max(0, lines - 1) * LEADING * self.name_size

    def lane_height(self, lane: _Lane) -> float:
        return (lane.lines * LEADING + 0.15 * bool(lane.bars)) * self.size

    def row_height(self, row: _Row) -> float:
        return (
            max(sum(map(self.lane_height, row.lanes)), len(row.label) * LEADING * self.size) + 0.3 * self.size
        )

    def height(self, week: Week) -> float:
        return self.band(week) + sum(map(self.row_height, self.rows(week)))

    def fits(self, days: list[date]) -> bool:
        return sum(map(self.height, self.months.weeks(days))) <= self.paper.room(self.legend(days))

    def pages(self, days: list[date]) -> list[list[Week]]:
        weeks = self.months.weeks(days)
        pages = in_pages(list(map(self.height, weeks)), self.paper.room(self.legend(days)))
        return [[weeks[index] for index in page] for page in pages]

    def splits_words(self, words: set[str]) -> bool:
        return any(em_width(word) * self.size > self._room - self.size * 0.6 for word in words)

    def _label(self, text: str) -> list[str]:
        return wrapped(text, self.gutter - 2 * PAD, self.size)

    def _lane(self, lane: list[list[Call]]) -> _Lane:
        cells = [self._cell([(self.months.name(call), call.resident) for call in calls]) for calls in lane]
        return _Lane(cells, [(call, span) for call, span in stretches(lane) if self.months.is_long(call)])

    def _cell(self, names: list[tuple[str, str]]) -> list[_Piece]:
        pieces: list[_Piece] = []
        x, line = self._room, -1
        # Where a name may run on, the indent tells it from the next person.
        indent = self.size * 0.6 if len(names) > 1 else 0.0
        for name, person in names:
            width = em_width(name) * self.size
            if width > self._room:
                for index, text in enumerate(wrapped(name, self._room - indent, self.size)):
                    x, line = self._room, line + 1
                    pieces.append(_Piece(text, indent * bool(index), line, person))
                continue
            if not self.packed or x + width > self._room:
                x, line = 0.0, line + 1
            pieces.append(_Piece(name, x, line, person))
            x += width + self.size
        return pieces


def _best_layout(contents: Contents) -> _Layout:
    months, periods = contents.months, contents.periods.values()
    words = {word for call in months.all_calls for word in unbroken_parts(months.name(call))}
    for size, packed in [(size, False) for size in _SIZES if size >= _SMALLEST_UNPACKED] + [
        (size, True) for size in _SIZES
    ]:
        for paper in (LANDSCAPE, PORTRAIT):
            layout = _Layout(contents, paper, size, packed)
            if not (size > _SMALLEST_UNPACKED and layout.splits_words(words)) and all(
                map(layout.fits, periods)
            ):
                return layout

    def overflow(layout: _Layout) -> float:
        over = (
            layout.height(week) - layout.paper.room(layout.legend(days))
            for days in periods
            for week in months.weeks(days)
        )
        return max(0.0, *over)

    layout = min(
        (_Layout(contents, paper, _SIZE_OVER_SEVERAL_PAGES, packed=True) for paper in (LANDSCAPE, PORTRAIT)),
        key=lambda each: (each.splits_words(words), overflow(each), sum(len(each.pages(d)) for d in periods)),
    )
    # Where no ordinary sheet holds even a week legibly, the page grows.
    layout.paper = Paper(layout.paper.width, layout.paper.height + overflow(layout))
    return layout


def _draw(layout: _Layout, title: str, weeks: list[Week], days: list[date]) -> Page:
    page, left, right = Page(layout.paper, title, layout.contents.caption), MARGIN, layout.edges[-1]
    page.box(left, TOP - 18, right - left, 18, HEAD)
    for edge, weekday in zip(layout.edges, layout.months.weekdays, strict=False):
        page.text(edge + PAD, TOP - 5.5, weekday, 9, "white", weight="bold")
    spare = layout.paper.room(layout.legend(days)) - sum(map(layout.height, weeks))
    slack, y = min(1.5 * layout.size, spare / max(1, sum(len(layout.rows(week)) for week in weeks))), TOP
    for week in weeks:
        _draw_dates(page, layout, week, y, days)
        y += layout.band(week)
        for row in layout.rows(week):
            height = layout.row_height(row) + slack
            if row.is_leave:
                page.box(left, y, right - left, height, LEAVE)
            _draw_row(page, layout, row, week, y + slack / 2 + 0.15 * layout.size)
            y += height
            page.line(left, y, right, y, BAND)
    page.line(left, y, right, y, LINE)
    for edge in (left, *layout.edges):
        page.line(edge, TOP, edge, y, LINE)
    page.legend(y, layout.legend(days))
    return page


def _draw_dates(page: Page, layout: _Layout, week: Week, y: float, days: list[date]) -> None:
    page.box(MARGIN, y, layout.paper.across, layout.band(week), BAND)
    page.line(MARGIN, y, layout.edges[-1], y, LINE)
    baseline = y + 1.1 * layout.size
    for edge, day in zip(layout.edges, week, strict=False):
        if day is None:
            continue
        if day in layout.months.holidays:
            page.box(edge, y, layout.column, layout.band(week), HOLIDAY)
        for line, text in enumerate(name := layout.day_name(day)):
            down = baseline + line * LEADING * layout.name_size
            page.text(edge + layout.column - PAD, down, text, layout.name_size, INK, ha="right")
        names_month = days[0].month != days[-1].month and (day.day == 1 or day == days[0]) and not name
        number = f"{day.day} {day:%b}" if names_month else str(day.day)
        page.text(edge + PAD, baseline, number, layout.size, INK, weight="bold")


def _draw_row(page: Page, layout: _Layout, row: _Row, week: Week, y: float) -> None:
    size, highlighted = layout.size, layout.contents.highlighted
    for line, text in enumerate(row.label):
        page.text(MARGIN + PAD, y + (line * LEADING + 0.97) * size, text, size, MUTED)
    for lane in row.lanes:
        cells = list(lane.cells)
        for call, span in lane.bars:
            colour = HIGHLIGHT if call.resident == highlighted else LONG_CALL
            left, width, last = layout.edges[span[0]] + 1.5, layout.column * len(span) - 3, span[-1]
            page.bar(left, y, width, lane.lines * LEADING * size, colour)
            text, is_handover = _ending(layout, call, week[last])
            small = max(6.0, 0.7 * size)
            has_room = em_width(cells[last][0].text) * size + em_width(text) * small + 4 * PAD < layout.column
            if not has_room and is_handover and len(span) > 1:  # when it ends says more than the name again
                cells[last], has_room, small = [], True, 0.85 * size
            if has_room:
                page.text(left + width - 2, y + 0.92 * size, text, small, MUTED, ha="right")
        in_bars = {column for _, span in lane.bars for column in span}
        for column, cell in enumerate(cells):
            for piece in cell:
                x, baseline = (
                    layout.edges[column] + PAD + 1 + piece.x,
                    y + (piece.line * LEADING + 0.97) * size,
                )
                if piece.person == highlighted and column not in in_bars:
                    width = em_width(piece.text) * size
                    page.box(x - 2, baseline - 0.97 * size, width + 4, LEADING * size, HIGHLIGHT)
                page.text(x, baseline, piece.text, size, {"": MUTED, EOC: ALERT}.get(piece.person, INK))
        y += layout.lane_height(lane)


def _ending(layout: _Layout, call: Call, day: date | None) -> tuple[str, bool]:
    """Such as `to Mon 07:00`, and whether that is still on `day`."""
    shift = layout.months.instance.shift_on(call.date, call.shift)
    assert shift is not None  # it would not be known to be long
    end = shift.times_on(call.date)[1]
    return (f"to {end:%H:%M}", True) if end.date() == day else (f"to {end:%a %H:%M}", False)
