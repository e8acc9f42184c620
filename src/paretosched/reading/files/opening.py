"""From a path to its sheets: the CSV files in a folder, or the sheets of a workbook."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from paretosched.errors import InputError, InputProblem
from paretosched.reading import limits
from paretosched.reading.files import decoding
from paretosched.reading.files.csv_files import csv_grid
from paretosched.reading.files.grid import Grid, InputSheet, refusal
from paretosched.reading.files.ics import is_calendar, read_events
from paretosched.reading.findings import Findings, some
from paretosched.reading.schema import TABLES
from paretosched.spelling import did_you_mean, is_typo, nearest, tidy
from paretosched.store.sharing import list_folder, read_shared

TEXT_SUFFIXES = (".csv", ".tsv", ".tab", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
CALENDAR_SUFFIXES = (".ics", ".ical")
_OTHER_SPREADSHEETS = (".numbers", ".xlsb", ".gsheet", ".fods")
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PICTURES = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff")
# Lock files of Excel and LibreOffice, and the resource forks and other hidden files of macOS.
_PASSED_OVER = ("~$", ".")
BROUGHT_IN = "brought-in.json"
"""Among tables that the app edits, its list of the files from which it took rows."""
_KEPT_BY_PROGRAMS = ("desktop.ini", "thumbs.db", BROUGHT_IN)
_FILES_COMPARED = 30


def open_instance(path: Path, findings: Findings) -> list[InputSheet]:
    """The sheets of a workbook, or the files of a folder, none of them read yet."""
    if os.path.isdir(path):
        return _folder(path, findings)
    data = _contents(path)
    if not _is_workbook(path, data) and path.suffix.lower() in TEXT_SUFFIXES:
        raise refusal(path.name, "This is one table, not a whole instance.", "Give the folder that holds it.")
    return _workbook(path.name, data)


def open_file(path: Path, findings: Findings, known: Iterable[str]) -> list[InputSheet]:
    """The sheets of one workbook or CSV file. `known` names help to tell its code page."""
    data = _contents(path)
    if _is_workbook(path, data):
        return _workbook(path.name, data)
    return [InputSheet(path.stem, path.name, partial(_TextFiles([], findings, known).grid, path.name, data))]


def open_calendars(folder: Path, findings: Findings) -> list[InputSheet]:
    """The files of a folder that holds calendars and no other table; else none."""
    sheets = _folder(folder, findings)
    return sheets if all(sheet.file.lower().endswith(CALENDAR_SUFFIXES) for sheet in sheets) else []


def _contents(path: Path) -> bytes:
    if os.path.isdir(path):
        raise refusal(str(path), "This is a folder.", "Give a CSV file or a workbook.")
    if path.name.startswith("~$"):
        raise refusal(path.name, "This is Excel's lock file.", f"Give the workbook itself, {path.name[2:]}.")
    try:
        data = read_shared(path, limits.FILE_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError):
        remedy = "Check the path."
        with suppress(OSError):
            remedy = did_you_mean(nearest(path.name, sorted(os.listdir(path.parent))[:1000]), remedy)
        raise refusal(str(path), "There is no such file or folder.", remedy) from None
    except OSError as error:
        remedy = "Close it in any other program, and check that you may open it."
        raise refusal(str(path), f"This cannot be read ({error.strerror}).", remedy) from None
    if len(data) > limits.FILE_BYTES:
        message = f"This is larger than the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB."
        raise refusal(path.name, message, "Copy only the tables into a new file.", code="limit")
    return data


def _is_workbook(path: Path, data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE)) or path.suffix.lower() in WORKBOOK_SUFFIXES


def _workbook(file: str, data: bytes) -> list[InputSheet]:
    from paretosched.reading.files.workbooks import open_workbook

    return open_workbook(file, data)


def _folder(folder: Path, findings: Findings) -> list[InputSheet]:
    try:
        everything = [path for path in list_folder(folder) if not path.name.startswith(_PASSED_OVER)]
        paths = [path for path in everything if _may_hold_table(path)]
    except OSError as error:
        raise refusal(
            str(folder), f"This cannot be read ({error.strerror}).", "Check that you may open it."
        ) from None
    texts = _TextFiles([path for path in paths if path.suffix.lower() in TEXT_SUFFIXES], findings, ())
    _report_others(sorted(set(everything).difference(paths)), paths, findings)
    inner = [cache(partial(_table_file, path, texts)) for path in paths]
    return [
        InputSheet(bare_name(path), path.name, partial(_first_grid, path.name, sheets), sheets)
        for path, sheets in zip(paths, inner, strict=True)
    ]


def _may_hold_table(path: Path) -> bool:
    suffixes = (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, *CALENDAR_SUFFIXES, *_OTHER_SPREADSHEETS, "")
    is_file = path.is_file() or path.is_symlink() or path.suffix == ".numbers"
    return is_file and path.suffix.lower() in suffixes


def _report_others(others: list[Path], tables: list[Path], findings: Findings) -> None:
    unrelated = []
    for path in others:
        meant = [table for table in TABLES if is_typo(bare_name(path), table)]
        if meant and not any(is_typo(bare_name(other), meant[0]) for other in tables):
            message = f"This is not read, though it is named like the table {meant[0]}."
            findings.warn(InputProblem(message, "Save it as one CSV file or workbook.", path.name))
        elif path.name.lower() not in _KEPT_BY_PROGRAMS:
            unrelated.append(f'"{tidy(path.name)}"')
    if unrelated:
        findings.assume(f"Not read, being no spreadsheet or calendar: {some(unrelated)}.")


def bare_name(path: Path) -> str:
    """The name of the table in a file. Where Windows hides extensions, people end up with `rules.csv.csv`."""
    stem = Path(path.stem)
    return tidy(stem.stem if stem.suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES) else path.stem)


def _table_file(path: Path, texts: _TextFiles) -> list[InputSheet]:
    """The sheets of one file in a folder. It may be a workbook, as a form's export often is."""
    if path.suffix.lower() in _OTHER_SPREADSHEETS:
        raise refusal(path.name, "This kind of file cannot be read.", "Export it as CSV or .xlsx.")
    data = _contents(path)
    if _is_workbook(path, data):
        return _workbook(path.name, data)
    return [InputSheet(bare_name(path), path.name, partial(texts.grid, path.name, data))]


def _first_grid(file: str, sheets: Callable[[], list[InputSheet]]) -> Grid:
    return next((grid for sheet in sheets() if (grid := sheet.read()).rows or grid.events), Grid(file, []))


class _TextFiles:
    """Text files that were saved together, and so share any code page."""

    def __init__(self, paths: list[Path], findings: Findings, known: Iterable[str]) -> None:
        self._paths = paths
        self._findings = findings
        self._code_page = ""
        self._known = list(known)

    def _settle_code_page(self, first: bytes) -> str:
        legacy, known = [first], list(self._known)
        for path in self._paths[:_FILES_COMPARED]:
            with suppress(InputError):
                data = _contents(path)
                if (text := decoding.as_unicode(data)) is not None:
                    known.append(text[: decoding.SAMPLE])
                elif b"\x00" not in data:
                    legacy.append(data[: 2 * decoding.SAMPLE])
        return decoding.detect_code_page(legacy, known)

    def grid(self, file: str, data: bytes) -> Grid:
        if data.startswith(_PICTURES):
            remedy = "Ask for the spreadsheet that it was made from, or type its rows in."
            raise refusal(file, "This is a PDF or a picture, not a text file or a workbook.", remedy)
        text = decoding.as_unicode(data)
        if text is None:
            self._code_page = self._code_page or self._settle_code_page(data)
            text = decoding.in_code_page(data, self._code_page)
            self._findings.assume(
                f"Files that are not Unicode are read as {decoding.CODE_PAGES[self._code_page]}. "
                "If accents look wrong, save them as CSV UTF-8."
            )
        if is_calendar(text):
            return Grid(file, [], events=read_events(file, text))
        if file.lower().endswith(CALENDAR_SUFFIXES):
            raise refusal(file, "This is not an iCalendar file.", "Export the calendar again.")
        return csv_grid(file, text)
