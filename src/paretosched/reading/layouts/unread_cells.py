"""Reporting what is not read, and what is read though it is hidden or struck through."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from paretosched.errors import Code, InputProblem
from paretosched.reading.cells.date_lists import looks_dated
from paretosched.reading.files.grid import Grid, Spot, cell_name, column_letter
from paretosched.reading.findings import Findings, quoted, some
from paretosched.reading.layouts.recognising import Meaning, Recogniser
from paretosched.reading.rows import is_formula_error
from paretosched.text import count_of, listed

DESCRIBE = "Or describe the sheet in the table sources."
_CELLS_JUDGED = 20_000
_LONGEST_ENTRY_WORDS = 12
_NAME = "resident's name"


def problem_at(grid: Grid, spot: Spot, message: str, remedy: str, code: Code) -> InputProblem:
    """A problem placed at a cell."""
    text = grid.cell(*spot).replace("\n", " ") or None
    return InputProblem(message, remedy, grid.file, spot[0] + 1, column_letter(spot[1]), text, code)


def _data_in(cell: Meaning, recognise: Recogniser) -> str:
    # A shift beside an unknown word may be a call with a misspelt name, but not in a whole paragraph.
    if cell.mentions or (cell.kind in ("person", "both") and len(cell.text.split()) <= _LONGEST_ENTRY_WORDS):
        return _NAME
    if cell.kind == "date" and not cell.remarks:
        return "date"
    return "shift" if recognise.known.shift_names.fitting(cell.text) else ""


def amount_in(texts: Iterable[str], recognise: Recogniser) -> str:
    """Such as `12 dates and 3 residents' names`; blank if none of `texts` looks like data."""
    judged = list(islice(filter(None, texts), _CELLS_JUDGED + 1))
    counts = Counter(_data_in(recognise(text), recognise) for text in judged)
    del counts[""]
    said = listed(count_of(n, kind, "residents' names" * (kind == _NAME)) for kind, n in counts.most_common())
    if len(judged) > _CELLS_JUDGED or (judged and recognise.is_exhausted):
        return f"at least {said}" if said else "more text than can be looked through"
    return said


def amount_on(grid: Grid, recognise: Recogniser) -> str:
    """As `amount_in`, for a whole sheet or calendar."""
    if grid.events:
        return count_of(len(grid.events), "event")
    amount = amount_in((text for row in grid.rows for text in row), recognise)
    return amount and f"{amount}, in {count_of(sum(map(bool, grid.rows)), 'row')}"


def report_unread(
    grid: Grid, spots: Iterable[tuple[int, int]], recognise: Recogniser, findings: Findings
) -> None:
    """Warn of the cells that look like data, and list the others as an assumption."""
    data, others = [], []
    for spot in sorted(spots):
        cell = recognise(grid.cell(*spot))
        is_misspelt = cell.kind == "other" and (
            recognise.known.is_nearly_named(cell.text) or (looks_dated(cell.text) and not cell.month)
        )
        if is_misspelt or is_formula_error(cell.text) or _data_in(cell, recognise):
            data.append(spot)
        elif cell.kind not in ("blank", "nothing", "weekday", "month"):
            others.append(spot)
    if data:
        amount = amount_in((grid.cell(*spot) for spot in data), recognise)
        message = (
            f"{count_of(len(data), 'cell')} could not be placed in the table, and so "
            f"{'is' if len(data) == 1 else 'are'} not read ({some((cell_name(*spot) for spot in data), 6)})"
            f"{f', with {amount}' if amount else ''}."
        )
        remedy = "If this is data, put it in line with a date and under a header like the rest."
        findings.warn(problem_at(grid, data[0], message, f"{remedy} {DESCRIBE}", "unread"))
    if others:
        texts = quoted((grid.rows[row][column] for row, column in others), 6)
        findings.assume(
            f"In {grid.place}, these are taken for titles, totals or notes, and not read: {texts}."
        )


def report_formatting(grid: Grid, findings: Findings) -> None:
    """Warn of filled cells that are hidden or struck through, since they are read like any other."""
    formatting, rows = grid.formatting, grid.rows
    struck = sorted({r + 1 for r, c in formatting.struck if r < len(rows) and grid.cell(r, c)})
    hidden = sorted(r + 1 for r in formatting.hidden_rows if r < len(rows) and rows[r])
    columns = [c for c in sorted(formatting.hidden_columns) if any(c < len(row) and row[c] for row in rows)]
    remedy = "Delete whatever has been withdrawn."
    for numbers, state in (
        (struck, "struck through, wholly or in part"),
        (hidden, "hidden, perhaps by a filter"),
    ):
        if numbers:
            which = "This row is" if len(numbers) == 1 else f"{len(numbers):,} rows ({some(numbers)}) are"
            findings.warn(
                InputProblem(f"{which} {state}, but read all the same.", remedy, grid.file, numbers[0])
            )
    if columns:
        message = f"Hidden columns are read all the same: {some(map(column_letter, columns))}."
        findings.warn(InputProblem(message, remedy, grid.file))
    if formatting.hidden and rows:
        findings.warn(InputProblem("This sheet is hidden, but read all the same.", remedy, grid.file))
