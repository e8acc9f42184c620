"""The months as residents by dates: a row for each person, and a shift's mark under each date."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from datetime import date

from paretosched.instance import EOC, Call
from paretosched.report.exports.pdf.contents import Contents
from paretosched.report.exports.pdf.page import (
    HIGHLIGHT,
    LANDSCAPE,
    LEAVE,
    MARGIN,
    PAD,
    TOP,
    Page,
    Paper,
    em_width,
    in_pages,
    wrapped,
)
from paretosched.report.exports.sheets import ALERT, BAND, HEAD, HOLIDAY, INK, LINE, MUTED
from paretosched.report.months import CHANGED_MARK, stretches
from paretosched.report.shifts import shift_hours, shift_tags
from paretosched.wording.people import person_name

_SIZES = (10.0, 9.0, 8.0, 7.0)
_SIZE_OVER_SEVERAL_PAGES = 8.0
_LINE = 1.4
"""The height of a line, for each point of type."""
_TINTS = ("#CFE0F5", "#FAD9BE", "#E3D5F2", "#C9EBE6", "#F7D0DC", "#E4E4C4", "#DADDE1")
_WEEKEND, _SATURDAY, _TOTAL_WIDTH = "#F1F3F6", 5, 28.0
_LEAVE_MARK = "\N{EN DASH}"

_Marks = list[tuple[str, Call, range, int]]
"""Each with its text, its call, its columns and its line."""


def by_resident_pages(contents: Contents) -> Iterator[Page]:
    """A page for each month, or several where there are too many people for one."""
    tables = {title: _Table(contents, days) for title, days in contents.periods.items()}
    fitting = (size for size in _SIZES if all(len(each.pages(size)) == 1 for each in tables.values()))
    size = next(fitting, _SIZE_OVER_SEVERAL_PAGES)
    for title, table in tables.items():
        pages = table.pages(size)
        for number, people in enumerate(pages, start=1):
            yield table.draw(title + f" ({number} of {len(pages)})" * (len(pages) > 1), people, size)


class _Table:
    def __init__(self, contents: Contents, days: list[date]) -> None:
        self._contents, self._months, self._days = contents, contents.months, days
        self._instance = instance = contents.months.instance
        shifts = self._months.shifts(instance.dates)
        self._tags = dict(zip(shifts, shift_tags(shifts), strict=True))
        self._tints = {shift: _TINTS[at % len(_TINTS)] for at, shift in enumerate(shifts)}
        if len(shifts) > len(_TINTS):  # by the time of day, where there are too many to tell apart
            starts = {shift.name: shift.starts.hour for shift in instance.shift_named.values()}
            self._tints = {
                shift: _TINTS[(starts.get(shift, 0) >= 12) + (starts.get(shift, 0) >= 17)] for shift in shifts
            }
        marks = {person: self._marks_of(person) for person in self._months.people}
        self._marks = {
            person: own for person, own in marks.items() if own or person in instance.resident_names
        }
        names = self._months.day_names
        self._legend = [
            *(
                ", ".join(filter(None, (f"{self._tags[shift]} = {shift}", shift_hours(instance, shift))))
                for shift in self._months.shifts(days)
            ),
            *[f"{_LEAVE_MARK} = on leave"] * any(day in contents.leave for day in days),
            *(f"{day.day} {day:%b}: {names[day]}" for day in days if day in names),
            *contents.notes(days),
        ]

    def pages(self, size: float) -> list[list[str]]:
        people = list(self._marks)
        pages = in_pages([self._height(person, size) for person in people], LANDSCAPE.room(self._legend) - 8)
        return [[people[index] for index in page] for page in pages]

    def draw(self, title: str, people: list[str], size: float) -> Page:
        top, heights = TOP + 8, [self._height(person, size) for person in people]
        spare = LANDSCAPE.room(self._legend) - 8 - sum(heights)
        paper = Paper(LANDSCAPE.width, LANDSCAPE.height - min(0, spare))  # for a legend that fills a page
        page, slack = Page(paper, title, self._contents.caption), min(1.5 * size, max(0, spare) / len(people))
        left, right = MARGIN + self._gutter(size), paper.width - MARGIN
        column, bottom = (
            (right - _TOTAL_WIDTH - left) / len(self._days),
            top + sum(heights) + slack * len(people),
        )
        page.box(MARGIN, top - 26, paper.across, 26, HEAD)
        page.text(right - _TOTAL_WIDTH / 2, top - 5, "Calls", 7.5, "white", ha="center", weight="bold")
        for at, day in enumerate(self._days):
            x, is_holiday = left + at * column, day in self._months.holidays
            if is_holiday or day.weekday() >= _SATURDAY:
                page.box(x, top, column, bottom - top, HOLIDAY if is_holiday else _WEEKEND)
            page.text(x + column / 2, top - 16, f"{day:%a}"[:2], 7, "white", ha="center")
            page.text(x + column / 2, top - 5, str(day.day), 9, "white", ha="center", weight="bold")
            starts_week = at == 0 or day.weekday() == (self._instance.week_starts or 0)
            page.line(x, top, x, bottom, MUTED if starts_week else BAND)
        y = top
        for person, height in zip(people, heights, strict=True):
            self._draw_row(page, person, y, height + slack, left, column, size)
            y += height + slack
            page.line(MARGIN, y, right, y, LINE)
        for x in (MARGIN, right - _TOTAL_WIDTH, right):
            page.line(x, top, x, bottom, LINE)
        page.legend(bottom, self._legend)
        return page

    def _draw_row(
        self, page: Page, person: str, y: float, height: float, left: float, column: float, size: float
    ) -> None:
        line, middle, marks = _LINE * size, y + height / 2, self._marks[person]
        if person == self._contents.highlighted:
            page.box(MARGIN, y, page.paper.across, height, HIGHLIGHT)
        name = self._name(person, size)
        for at, text in enumerate(name):
            baseline = middle + (at - len(name) / 2) * line + 1.05 * size
            page.text(MARGIN + PAD, baseline, text, size, ALERT if person == EOC else INK)
        for at, day in enumerate(self._days):
            if person in self._contents.leave.get(day, ()):
                page.box(left + at * column, y, column, height, LEAVE)
                page.text(
                    left + (at + 0.5) * column, middle + 0.3 * size, _LEAVE_MARK, size, MUTED, ha="center"
                )
        for text, call, span, at in marks:
            lines = 1 + max(
                other[3] for other in marks if other[2][0] <= span[-1] and span[0] <= other[2][-1]
            )
            lines = self._lines(person) if any(len(each[2]) > 1 for each in marks) and lines > 1 else lines
            x, top, width = left + span[0] * column, middle + (at - lines / 2) * line, len(span) * column
            page.bar(x + 1, top + 0.5, width - 2, line - 1, self._tints[call.shift])
            fitted = min(size, (width - 3) / em_width(text))
            page.text(x + width / 2, top + line / 2 + 0.36 * fitted, text, fitted, INK, ha="center")
        calls = sum(call.resident == person and call.date in self._days for call in self._months.all_calls)
        x = page.paper.width - MARGIN - _TOTAL_WIDTH / 2
        page.text(x, middle + 0.35 * size, str(calls), size, MUTED, ha="center")

    def _marks_of(self, person: str) -> _Marks:
        marks: _Marks = []
        first_line = 0
        for lane in self._months.person_lanes(self._days, person):
            lines = 1
            for _, span in stretches(lane):
                together = Counter(lane[span[0]])  # the pool may fill several places of a shift
                lines = max(lines, len(together))
                for at, (each, places) in enumerate(together.items()):
                    text = self._tags[each.shift] + f"\N{MULTIPLICATION SIGN}{places}" * (places > 1)
                    marks.append(
                        (text + CHANGED_MARK * (each in self._months.changed), each, span, first_line + at)
                    )
            first_line += lines
        return marks

    def _lines(self, person: str) -> int:
        return 1 + max((line for *_, line in self._marks[person]), default=0)

    def _gutter(self, size: float) -> float:
        widest = max(em_width(person_name(person, self._instance)) for person in self._marks)
        return min(LANDSCAPE.width / 6, widest * size + 2 * PAD + 1)

    def _name(self, person: str, size: float) -> list[str]:
        return wrapped(person_name(person, self._instance), self._gutter(size) - 2 * PAD, size)

    def _height(self, person: str, size: float) -> float:
        return max(self._lines(person), len(self._name(person, size))) * _LINE * size + 0.5
