"""A month of the workbook: a band of dates for each week, and under it a row for each shift."""

from __future__ import annotations

from datetime import date

from rich.cells import cell_len

from paretosched.instance import EOC
from paretosched.report.exports import sheets
from paretosched.report.exports.sheets import Book, Sheet, lines_needed
from paretosched.report.months import Lane, Months, Week, on_date, stretches

_FIRST_WEEK_ROW = 3
_LINES_PER_LETTER = 0.26
"""The shape of a landscape page: lines of height for each letter of width."""
_LINES_AROUND_THE_WEEKS = 6
_MOST_LINES_A_PAGE = 95
_WIDEST_DAY = 20
"""In letters. A longer name wraps, or it would shrink the print of the whole month."""
_CELL = {"left": 1, "right": 1, "border_color": sheets.LINE, "text_wrap": True, "valign": "vcenter"}


def add_month_sheet(book: Book, months: Months, month: date, caption: str, hours: str) -> None:
    """Add a sheet that prints `month` as a calendar."""
    days = months.days[month]
    shifts = months.shifts(days)
    names = [name for day in days for shift in shifts for name in months.names(day, shift)]
    width = min(_WIDEST_DAY, max([13, *map(cell_len, names)]) + 2)
    gutter = min(24, max([8, *map(cell_len, shifts)]) + 2)
    across = gutter + 7 * width

    sheet = book.sheet(f"{month:%b %Y}")
    sheet.worksheet.hide_gridlines(2)
    sheet.worksheet.fit_to_pages(1, 1)
    sheet.worksheet.center_horizontally()
    sheet.worksheet.set_column(0, 0, gutter)
    sheet.worksheet.set_column(1, 7, width)
    sheet.worksheet.freeze_panes(_FIRST_WEEK_ROW, 0)
    sheet.put_across(0, 8, across, f"{month:%B %Y}", bold=True, font_size=20)
    sheet.put_across(1, 8, across, caption, font_color=sheets.MUTED)
    for column, heading in enumerate(("", *months.weekdays)):
        sheet.put(2, column, heading, **sheets.HEADING)

    heights: list[int] = []
    week_rows: list[int] = []
    for week in months.weeks(days):
        week_rows.append(len(heights))
        heights.append(_dates(sheet, _FIRST_WEEK_ROW + len(heights), months, week, width))
        for shift in months.shifts(week):
            for index, lane in enumerate(lanes := months.shift_lanes(week, shift)):
                row, edge = _FIRST_WEEK_ROW + len(heights), {"bottom": 4} if lane is lanes[-1] else {}
                # Every row names its shift, so that the sheet reads back.
                colour = sheets.LINE if index else sheets.MUTED
                sheet.put(row, 0, shift, font_color=colour, **_CELL, **edge)
                lines = _lane(sheet, row, months, week, lane, width, edge)
                heights.append(max(lines, lines_needed(shift, gutter - 1)))
    footnote = f"{hours} {months.key(days)}".strip()
    last = _FIRST_WEEK_ROW + len(heights)
    sheet.put_across(last, 8, across, footnote, font_color=sheets.MUTED, top=1, top_color=sheets.LINE)

    page = _LINES_PER_LETTER * across
    needed = sum(heights) + _LINES_AROUND_THE_WEEKS + lines_needed(footnote, across) - 1
    if needed <= 1.3 * page:  # beyond that, portrait prints larger
        sheet.worksheet.set_landscape()
    elif needed > _MOST_LINES_A_PAGE:  # whole weeks on several pages, rather than type too small to read
        sheet.worksheet.fit_to_pages(1, 0)
        sheet.worksheet.repeat_rows(0, _FIRST_WEEK_ROW - 1)
        sheet.worksheet.set_h_pagebreaks(_page_breaks(heights, week_rows))
    slack = min(0.8, max(0.1, (page - needed) / len(heights)))
    for row, lines in enumerate(heights, start=_FIRST_WEEK_ROW):
        sheet.set_lines(row, lines + slack)


def _page_breaks(heights: list[int], week_rows: list[int]) -> list[int]:
    firsts = [0]
    for first, end in zip(week_rows, [*week_rows[1:], len(heights)], strict=True):
        if first and sum(heights[firsts[-1] : end]) > 0.7 * _MOST_LINES_A_PAGE:
            firsts.append(first)
    return [_FIRST_WEEK_ROW + first for first in firsts[1:]]


def _dates(sheet: Sheet, row: int, months: Months, week: Week, width: int) -> int:
    """Returns the lines that the row needs."""
    lines = 1
    for column, day in enumerate((None, *week)):
        style = {**_CELL, "top": 1, "bold": True, "align": "left"}
        if day and day in months.day_names:
            text = f"{day.day}  {months.day_names[day]}"
            colour = sheets.HOLIDAY if day in months.holidays else sheets.BAND
            sheet.put(row, column, text, bg_color=colour, **style)
            lines = max(lines, lines_needed(text, width - 1))
        else:
            sheet.put(row, column, day.day if day else None, bg_color=sheets.BAND, **style)
    return lines


def _lane(
    sheet: Sheet, row: int, months: Months, week: Week, lane: Lane, width: int, edge: dict[str, int]
) -> int:
    """A long call is a shaded bar across its dates. Returns the lines that the names need."""
    bars = {column: span for call, span in stretches(lane) if months.is_long(call) for column in span}
    lines = 1
    for column, (day, calls) in enumerate(zip(week, lane, strict=True)):
        text = _stacked([on_date(months.name(call), call, day) for call in calls], width)
        hired = {call.resident for call in calls} == {EOC}
        style = {**_CELL, **edge, "font_color": sheets.ALERT if hired else sheets.INK}
        if span := bars.get(column):
            ends = {"left": int(column == span[0]), "right": int(column == span[-1])}
            style |= {"bg_color": sheets.LONG_CALL, "top": 1, "bottom": 1, **ends}
        sheet.put(row, column + 1, text, **style)
        lines = max(lines, lines_needed(text, width - 1))
    return lines


def _stacked(names: list[str], width: int) -> str:
    """A name to a line, unless there are so many that a month would not print legibly."""
    if len(names) <= 3:
        return "\n".join(names)
    lines = [names[0]]
    for name in names[1:]:
        joined = f"{lines[-1]} · {name}"
        lines[-1:] = [joined] if cell_len(joined) < width else [lines[-1], name]
    return "\n".join(lines)
