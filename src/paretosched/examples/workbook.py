"""The example as an Excel workbook, with hints, drop-downs and real dates."""

from __future__ import annotations

import io
import math
from collections.abc import Iterable
from datetime import date, time
from typing import Any

import xlsxwriter

from paretosched.examples.help import BLOCK_HINT, GRID_HINT, Line
from paretosched.examples.programmes.building import Cell, Rows
from paretosched.instance import EOC
from paretosched.reading.schema import HELP_SHEET, SETTINGS, TABLES, ColumnSpec

_LAST_ROW = 2000
"""How far down the hints and drop-downs reach."""

_DARK, _MID, _PALE = "#1F4E79", "#DCE6F1", "#E7E7E7"
_HELP_WIDTH = 100
_LONGEST_LIST = 255  # characters, which is all that Excel takes
# Text cells are marked as text, or Excel would turn what looks like a date into one.
_NUMBER_FORMATS = {
    "date": "ddd d mmm yyyy",
    "time": "hh:mm",
    "number": "0",
    "decimal": "General",
    "bound": "General",
}
_NAMED_IN = {"resident": "residents", "shift": "shifts", "service": "services"}
_WEEK = ("all", "weekday", "weekend", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def workbook_bytes(tables: dict[str, Rows], help_lines: Iterable[Line]) -> bytes:
    """The .xlsx file: the help, then a sheet for each table."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        _write_help(book, help_lines)
        for name, rows in tables.items():
            _write_table(book, name, rows, _suggestions(tables))
        for table in _NAMED_IN.values():
            # The drop-downs grow with the table that they list.
            book.define_name(f"{table}_list", f"=OFFSET({table}!$A$2,0,0,MAX(1,COUNTA({table}!$A:$A)-1),1)")
    return buffer.getvalue()


def _write_help(book: Any, lines: Iterable[Line]) -> None:
    sheet = _add_sheet(book, HELP_SHEET)
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 22)
    sheet.set_column(1, 1, _HELP_WIDTH)
    styles: dict[str, dict[str, Any]] = {
        "title": {"bold": True, "font_size": 18, "font_color": _DARK},
        "heading": {"bold": True, "font_size": 13, "font_color": _DARK, "bottom": 1, "border_color": _DARK},
        "table": {"bold": True, "bg_color": _MID},
        "entry": {"text_wrap": True, "valign": "top"},
    }
    for row, line in enumerate(lines):
        style = book.add_format(styles[line.style])
        if line.style == "table":
            sheet.write_url(row, 0, f"internal:'{line.term}'!A1", style, line.term)
        else:
            sheet.write_string(row, 0, line.term, style)
        sheet.write(row, 1, line.text, style)
        wrapped = sum(math.ceil(len(part) / _HELP_WIDTH) for part in line.text.splitlines())
        sheet.set_row(row, 32 if line.style in ("title", "heading") else 2 + 15 * wrapped)


def _write_table(book: Any, name: str, rows: Rows, suggestions: dict[str, list[str]]) -> None:
    sheet = _add_sheet(book, name)
    sheet.freeze_panes(1, 1)
    sheet.set_row(0, 22)
    is_grid = name == "rotations" and "start" not in rows[0]
    for place, (heading, *cells) in enumerate(zip(*rows, strict=True)):
        is_block = is_grid and place > 0
        column = (
            ColumnSpec(str(heading), GRID_HINT, "service") if is_block else TABLES[name].column(str(heading))
        )
        needed = column.required or is_block
        look = {"bg_color": _DARK, "font_color": "white"} if needed else {"bg_color": _MID}
        sheet.set_column(place, place, _width(column, cells), _style(book, column.kind))
        sheet.write_string(0, place, heading, _style(book, "text", bold=True, valign="vcenter", **look))
        sheet.data_validation(0, place, 0, place, _hint(column.name, BLOCK_HINT if is_block else column.hint))
        for row, cell in enumerate(cells, 1):
            _write_cell(book, sheet, row, place, cell)
        if (name, heading) == ("settings", "value"):
            for row, setting in enumerate(SETTINGS, 1):
                sheet.data_validation(row, place, row, place, _validation(setting, suggestions))
        else:
            sheet.data_validation(1, place, _LAST_ROW, place, _validation(column, suggestions))
    if is_grid:
        without_calls = '=SUMPRODUCT(ISNUMBER(SEARCH(services_list,B2))*(OFFSET(services_list,0,2)="no"))>0'
        shade = {"type": "formula", "criteria": without_calls, "format": book.add_format({"bg_color": _PALE})}
        sheet.conditional_format(1, 1, _LAST_ROW, len(rows[0]) - 1, shade)


def _add_sheet(book: Any, name: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def _style(book: Any, kind: str, **look: Any) -> Any:
    return book.add_format({"num_format": _NUMBER_FORMATS.get(kind, "@"), "align": "left", **look})


def _write_cell(book: Any, sheet: Any, row: int, place: int, cell: Cell) -> None:
    if isinstance(cell, date | time):
        sheet.write_datetime(row, place, cell, _style(book, "date" if isinstance(cell, date) else "time"))
    elif isinstance(cell, str):
        sheet.write_string(row, place, cell)  # never as a formula or a link
    elif cell is not None:
        sheet.write(row, place, cell)


def _width(column: ColumnSpec, cells: list[Cell]) -> int:
    least = {"date": 15, "who": 14, "days": 12, "shifts": 12, "period": 12, "bound": 9, "metric": 14}.get(
        column.kind, 30 if column.name == "note" else 6
    )
    return 3 + min(_HELP_WIDTH, max(least, len(column.name), *(len(str(cell or "")) for cell in cells)))


def _suggestions(tables: dict[str, Rows]) -> dict[str, list[str]]:
    """Likely values for each kind of selector."""

    def distinct(table: str, column: str) -> list[str]:
        header, *rows = tables[table]
        return list(
            dict.fromkeys(str(row[header.index(column)]) for row in rows if row[header.index(column)])
        )

    return {
        "who": ["all", *distinct("residents", "groups"), EOC],
        "shifts": ["all", *distinct("shifts", "shift"), *distinct("shifts", "groups"), "primary", "backup"],
        "days": [*_WEEK, *distinct("days", "name")],
        "period": ["2 days", "3 days", "4 days", "7 days", "2 weeks", "4 weeks"],
        "bound": ["0", "1", "2", "1 in 3", "1 in 4", "share", "share - 1", "share + 1"],
        "services": distinct("services", "service"),
        "metric": [str(row[0]) for row in tables["metrics"] if row[1] == "breaches"],
    }


def _hint(title: str, hint: str) -> dict[str, Any]:
    return {"validate": "any", "input_title": title, "input_message": hint}


def _validation(column: ColumnSpec, suggestions: dict[str, list[str]]) -> dict[str, Any]:
    """Nothing is refused outright, since the readers accept more than a drop-down can list."""
    hint = _hint(column.name, column.hint) | {"error_type": "warning", "error_message": column.hint}
    if column.kind == "date":
        return hint | {"validate": "date", "criteria": ">=", "value": date(1990, 1, 1)}
    if column.kind == "number":
        return hint | {"validate": "integer", "criteria": ">=", "value": 0}
    if column.kind == "decimal":
        return hint | {"validate": "decimal", "criteria": ">=", "value": 0}
    if column.kind in _NAMED_IN:
        source = f"={_NAMED_IN[column.kind]}_list"
        return hint | {"validate": "list", "source": source, "show_error": column.kind != "service"}
    offered = (each for each in suggestions.get(column.kind, ()) if not {",", '"'} & set(each))
    choices = [*column.keywords, *offered]
    while len(",".join(choices)) > _LONGEST_LIST:
        choices.pop()
    if choices:
        return hint | {"validate": "list", "source": choices, "show_error": column.kind == "keyword"}
    return hint
