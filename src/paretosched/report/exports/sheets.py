"""A workbook's sheets, with the house style. Text is always written as text, never as a formula or a link."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Any

from rich.cells import cell_len

from paretosched.text import printable

Value = str | int | date | None

INK, MUTED, LINE = "#1F2933", "#52606D", "#A9B2BC"
HEAD, BAND, HOLIDAY, ALERT = "#1F3A5F", "#E9EDF2", "#FCE9B8", "#A34400"
LONG_CALL = "#DCE8F6"
HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": HEAD, "text_wrap": True}
LINE_HEIGHT = 15
"""Of ordinary text, in points."""

_DATE_FORMAT = "ddd d mmm yyyy"
_DATE_WIDTH = len("Wed 30 Sep 2026")
_WIDEST = 48
_TALLEST = 409


class Book:
    """A workbook being written, which makes each cell format once."""

    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._formats: dict[str, Any] = {}

    def sheet(self, name: str, *, landscape: bool = False) -> Sheet:
        """A new sheet, set up for printing."""
        worksheet = self._workbook.add_worksheet(name)
        if landscape:
            worksheet.set_landscape()
        worksheet.fit_to_pages(1, 0)
        worksheet.set_margins(0.5, 0.5, 0.5, 0.65)
        worksheet.set_footer("&L&A&RPage &P of &N")
        return Sheet(self, worksheet)

    def format(self, style: dict[str, Any]) -> Any:
        """The workbook's format for these XlsxWriter properties."""
        if repr(style) not in self._formats:
            self._formats[repr(style)] = self._workbook.add_format({"valign": "top", **style})
        return self._formats[repr(style)]


class Sheet:
    """A worksheet being written. Text is always written as text, never as a formula."""

    def __init__(self, book: Book, worksheet: Any) -> None:
        self._book, self.worksheet = book, worksheet

    def put(self, row: int, column: int, value: Value, **style: Any) -> None:
        """Write one cell, by the type of its value."""
        if isinstance(value, date):
            look = self._book.format({"num_format": _DATE_FORMAT, "align": "left", **style})
            self.worksheet.write_datetime(row, column, value, look)
        elif isinstance(value, int):
            self.worksheet.write_number(row, column, value, self._book.format({"align": "center", **style}))
        elif not value:
            self.worksheet.write_blank(row, column, None, self._book.format(style))
        elif value.startswith("<r>") and value.endswith("</r>"):  # XlsxWriter would take it for its own XML
            text = printable(value)
            self.worksheet.write_rich_string(
                row, column, text[0], text[1], text[2:], self._book.format(style)
            )
        else:
            self.worksheet.write_string(row, column, printable(value), self._book.format(style))

    def put_across(self, row: int, columns: int, width: int, text: str, **style: Any) -> None:
        """Wrapped text over the first `columns`, which together are `width` letters wide."""
        self.worksheet.merge_range(row, 0, row, columns - 1, "", self._book.format(style))
        self.put(row, 0, text, text_wrap=True, **style)
        scale = style.get("font_size", 11) / 11
        self.set_lines(row, lines_needed(text, int(width / scale)) * scale)

    def set_lines(self, row: int, lines: float) -> None:
        """Make a row tall enough for so many lines."""
        self.worksheet.set_row(row, min(_TALLEST, LINE_HEIGHT * lines + 2))

    def table(
        self, headings: Sequence[str], rows: Sequence[Sequence[Value]], *, alert: Sequence[int] = ()
    ) -> None:
        """Fill the sheet with one table, ready to filter and to print. The rows in `alert` stand out."""
        heading_lines = 1
        for column, heading in enumerate(headings):
            values = [row[column] for row in rows]
            numeric = any(isinstance(value, int) for value in values)
            word = max(map(cell_len, heading.split()), default=0)
            width = min(_WIDEST, max([word + 2, *map(_width, values)]) + 2)
            self.worksheet.set_column(column, column, width)
            self.put(0, column, heading, align="center" if numeric else "left", **HEADING)
            heading_lines = max(heading_lines, lines_needed(heading, width - 2))
        self.set_lines(0, heading_lines)
        plain = {"bottom": 1, "bottom_color": BAND, "text_wrap": True}
        marked = {**plain, "bold": True, "font_color": ALERT}
        for index, row in enumerate(rows):
            for column, value in enumerate(row):
                self.put(index + 1, column, value, **(marked if index in alert else plain))
        self.worksheet.autofilter(0, 0, len(rows), len(headings) - 1)
        self.worksheet.freeze_panes(1, 1)
        self.worksheet.repeat_rows(0)


def lines_needed(text: str, width: int) -> int:
    """About how many lines `text` takes in a cell `width` letters wide."""
    count = 0
    for line in text.split("\n"):
        used, count = 0, count + 1
        for size in map(cell_len, line.split()):
            if used and used + size > width:
                used, count = 0, count + 1
            extra = (size - 1) // width
            used, count = used + size + 1 - extra * width, count + extra
    return count


def _width(value: Value) -> int:
    if isinstance(value, date):
        return _DATE_WIDTH
    return max(map(cell_len, str(value or "").split("\n")))
