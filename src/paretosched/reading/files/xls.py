"""Excel's format from before 2007."""

from __future__ import annotations

import io
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import xlrd

from paretosched.reading.files.grid import EPOCH_1904, Formatting, Grid, Span, text_grid


def xls_readers(data: bytes) -> dict[str, Callable[[str], Grid]]:
    """A reader for each sheet of an .xls workbook, by name."""
    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    )
    return {name: partial(_grid, book, name) for name in book.sheet_names()}


def _grid(book: xlrd.Book, name: str, place: str) -> Grid:
    sheet = book.sheet_by_name(name)
    grid = text_grid(place, ([_value(cell, book) for cell in row] for row in sheet.get_rows()))
    merged = tuple(Span(top, left, below - 1, beyond - 1) for top, below, left, beyond in sheet.merged_cells)
    formatting = _formatting(book, sheet)
    book.unload_sheet(name)
    return replace(grid, merged=merged, formatting=formatting, epoch=EPOCH_1904 if book.datemode else None)


def _formatting(book: xlrd.Book, sheet: xlrd.sheet.Sheet) -> Formatting:
    fonts = {at for at, font in enumerate(book.font_list) if font.struck_out}
    styles = {at for at, style in enumerate(book.xf_list) if style.font_index in fonts}
    struck = {at for at, runs in sheet.rich_text_runlist_map.items() if any(run[1] in fonts for run in runs)}
    for row, cells in enumerate(sheet.get_rows() if styles else ()):
        struck |= {(row, column) for column, cell in enumerate(cells) if cell.xf_index in styles}
    return Formatting(
        struck,
        {row for row, info in sheet.rowinfo_map.items() if info.hidden},
        {column for column, info in sheet.colinfo_map.items() if info.hidden},
        bool(sheet.visibility),
    )


def _value(cell: xlrd.sheet.Cell, book: xlrd.Book) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2_000_000:
        moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
        return moment.time() if cell.value < 1 else moment
    return cell.value
