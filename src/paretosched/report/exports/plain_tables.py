"""Tables with nothing but a header and rows, as a CSV file, a workbook, or a folder of CSV files."""

from __future__ import annotations

import io
import os
import shutil
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.reading.guard import check_named_output
from paretosched.report.exports.sheets import Book, Value
from paretosched.report.files import write_output
from paretosched.report.tabular import csv_text
from paretosched.store.atomic import cannot_write

Rows = Sequence[Sequence[Value]]
"""The header first."""


def write_table(name: str, rows: Rows, path: Path) -> None:
    """Write a .csv file, or a .xlsx file with one sheet called `name`."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise UsageError(f"Cannot tell the format of {path}. End its name with .csv or .xlsx.")
    write_output(path, _csv_bytes(rows) if path.suffix.lower() == ".csv" else _workbook_bytes({name: rows}))


def write_tables(tables: Mapping[str, Rows], path: Path) -> None:
    """Write a .xlsx file with a sheet for each table, or else a new folder with a CSV file for each."""
    if path.suffix.lower() == ".xlsx":
        return write_output(path, _workbook_bytes(tables))
    check_named_output(path)
    try:
        if os.path.lexists(path) and (not path.is_dir() or any(path.iterdir())):
            raise UsageError(f"{path} already exists, and nothing in it is overwritten. Choose another name.")
        _write_folder(tables, path)
    except OSError as error:
        raise cannot_write(path, error) from error
    return None


def _write_folder(tables: Mapping[str, Rows], folder: Path) -> None:
    """All of the files or none, since some of an instance's tables would pass for a whole one."""
    folder.mkdir(exist_ok=True)
    # Not by `tempfile`: on Windows, files keep its owner-only permissions when they are moved out.
    (staging := folder / f".{os.urandom(6).hex()}").mkdir()
    try:
        for name, rows in tables.items():
            (staging / f"{name}.csv").write_bytes(_csv_bytes(rows))
        # Without settings, which comes last, a folder is no instance.
        for name in sorted(tables, key=lambda name: name == "settings"):
            os.replace(staging / f"{name}.csv", folder / f"{name}.csv")
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _csv_bytes(rows: Rows) -> bytes:
    header, *body = ([cell.isoformat() if isinstance(cell, date) else cell for cell in row] for row in rows)
    text = csv_text(list(map(str, header)), body, newline="\r\n")
    # Excel takes a file for UTF-8 only if it starts with a byte order mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _workbook_bytes(tables: Mapping[str, Rows]) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        book = Book(workbook)
        for name, (header, *body) in tables.items():
            book.sheet(name).table(list(map(str, header)), body)
    return content.getvalue()
