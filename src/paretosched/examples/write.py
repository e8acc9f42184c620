"""Putting the example on disk, as a workbook or a folder of CSV files, without touching what is there."""

from __future__ import annotations

import csv
import io
import textwrap
from collections.abc import Iterable
from datetime import date, time
from pathlib import Path

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.examples.catalogue import EXAMPLES, USUAL, YEARS, example_tables
from paretosched.examples.help import Line, help_lines
from paretosched.examples.programmes.building import Rows
from paretosched.examples.workbook import workbook_bytes
from paretosched.reading.guard import check_named_output
from paretosched.reading.schema import HELP_SHEET
from paretosched.spelling import did_you_mean, key, nearest
from paretosched.store.atomic import cannot_write
from paretosched.store.guards import check_path
from paretosched.text import listed

_OTHER_FORMATS = (".xls", ".xlsm", ".xlsb", ".ods", ".numbers", ".csv", ".tsv", ".txt")


def write_example(
    path: Path, year: int, next_steps: Iterable[str] = (), like: str = USUAL
) -> tuple[date, date]:
    """A workbook if `path` ends in .xlsx, else a folder, in the year from 1 July of `year`.

    Returns the example's first and last date.
    """
    kind = next((name for name in EXAMPLES if key(name) == key(like)), None)
    if kind is None:
        remedy = f"{did_you_mean(nearest(like, EXAMPLES), '')} The choices are {listed(EXAMPLES)}."
        raise UsageError(f"{terms.option('like', like)} names no example. {remedy.strip()}")
    if year not in YEARS:
        raise UsageError(
            f"{terms.option('year', year)} is out of range. Give a year from {YEARS[0]} to {YEARS[-1]}."
        )
    if path.suffix.lower() in _OTHER_FORMATS:
        raise UsageError(
            f"{path}: the example comes as an Excel workbook or as a folder of CSV files. "
            f"Ask for {path.with_suffix('.xlsx')} or {path.with_suffix('')}."
        )
    check_path(path)
    is_workbook = path.suffix.lower() == ".xlsx"
    if path.exists() and (is_workbook or not path.is_dir() or any(path.iterdir())):
        raise UsageError(
            f"{path} already exists, and an example never overwrites anything. Choose another name."
        )
    if is_workbook:
        check_named_output(path)
    tables = example_tables(year, kind)
    lines = help_lines(tables, next_steps)
    if is_workbook:
        _create({path: workbook_bytes(tables, lines)})
    else:
        files = {path / f"{name}.csv": _csv_bytes(rows) for name, rows in tables.items()}
        _create(files | {path / f"{HELP_SHEET}.txt": _help_bytes(lines)})
    start, end = (value for _, value, _ in tables["settings"] if isinstance(value, date))
    return start, end


def _create(files: dict[Path, bytes]) -> None:
    """All of the files or none, and only as new files."""
    created = []
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                created.append(path)
                file.write(content)
    except BaseException as error:
        for each in created:
            each.unlink()
        if isinstance(error, OSError):
            raise cannot_write(path, error) from error
        raise


def _csv_bytes(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(
        [f"{cell:%H:%M}" if isinstance(cell, time) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def _help_bytes(lines: Iterable[Line]) -> bytes:
    said = []
    for line in lines:
        if line.style == "entry":
            first, *rest = (short for part in line.text.splitlines() for short in textwrap.wrap(part, 88))
            said += [f"  {line.term:20}{first}", *(" " * 22 + short for short in rest)]
        elif line.style == "table":
            said += ["", f"{line.term}.csv: {line.text}"]
        else:
            said += ["", line.term, "-" * len(line.term)]
    return "\r\n".join([*said[1:], ""]).encode("utf-8-sig")
