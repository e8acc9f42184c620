"""The rows of a sheet that is no plain table, and an account of every cell that is left."""

from __future__ import annotations

from collections.abc import Sequence

from paretosched.errors import InputProblem
from paretosched.reading.files.grid import Grid, Spot, cell_name
from paretosched.reading.findings import Findings, quoted, some
from paretosched.reading.layouts.guess_checks import guess_errors, warn_of_ambiguities
from paretosched.reading.layouts.qgenda import paired_calendar
from paretosched.reading.layouts.recognising import BLANK
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unpivot.classified import ClassifiedSheet, classify_sheet
from paretosched.reading.layouts.unpivot.entries import Entry, PlacedText, Unpivoted
from paretosched.reading.layouts.unpivot.orientation import unpivot
from paretosched.reading.layouts.unread_cells import DESCRIBE, problem_at, report_unread
from paretosched.reading.rows import Place, Row
from paretosched.text import count_of


def read_any_grid(grid: Grid, name: str, target: TargetTable, findings: Findings) -> list[Row] | None:
    """A row for each entry of the sheet called `name`; None, with nothing reported, if it holds no table."""
    classified = classify_sheet(grid, name, target.recognise, target.names)
    found = paired_calendar(classified) if target.holds_calls else None
    found = found or unpivot(classified, target)
    if not found.is_table:
        return _without_month(classified, findings)
    if grid.is_part and target.label != "name" and found.entries and not _has_dates_and_names(found, target):
        return None  # such as a tally, among sheets of calls
    if problems := guess_errors(classified, found, target):
        for problem in problems:
            findings.error(problem)
        return []
    warn_of_ambiguities(classified, found, target, findings)
    _explain(classified, found, target, findings)
    filled = (
        (r, c) for r, row in enumerate(classified.cells) for c, cell in enumerate(row) if cell is not BLANK
    )
    left = {*filled, *filter(None, classified.titles)} - found.used - classified.corners.keys() - grid.emptied
    if target.label == "kind" and all(
        e.when and e.when.is_one_day and not (e.on_axis or e.end or e.length) for e in found.entries
    ):
        left -= _warn_of_numbers(classified, left, findings)
    report_unread(grid, left, target.recognise, findings)
    axis = [_axis_row(classified, spot, target, findings) for spot in dict.fromkeys(found.axis)]
    return [_row(classified, entry, axis, target, findings) for entry in found.entries]


def _has_dates_and_names(found: Unpivoted, target: TargetTable) -> bool:
    dated = [entry for entry in found.entries if entry.when and 0 < entry.when.first.month <= 31]
    return 2 * len(dated) > len(found.entries) and any(target.known.people_meant(e.person[0]) for e in dated)


def _warn_of_numbers(classified: ClassifiedSheet, left: set[Spot], findings: Findings) -> set[Spot]:
    """Beside single dates, unread numbers may well say how long each request is."""
    numbers = {spot for spot in left if classified.grid.cell(*spot).isdecimal()}
    if numbers:
        message = (
            f"Each request is taken for one day, and {count_of(len(numbers), 'number')} beside them not read."
        )
        remedy = 'If they give the length, head their column "number of days".'
        findings.warn(problem_at(classified.grid, min(numbers), message, remedy, "unread"))
    return numbers


def _without_month(classified: ClassifiedSheet, findings: Findings) -> list[Row] | None:
    if not classified.monthless or not any(cell.mentions for row in classified.cells for cell in row):
        return None
    remedy = "Write the month above them, like November 2026, or name the sheet so."
    message = "No month is named for these days."
    findings.error(
        problem_at(classified.grid, classified.monthless[0], message, f"{remedy} {DESCRIBE}", "layout")
    )
    return []


def _explain(classified: ClassifiedSheet, found: Unpivoted, target: TargetTable, findings: Findings) -> None:
    grid = classified.grid
    what = {"shift": "a call", "kind": "time off", "service": "a rotation", "name": "a named day"}[
        target.label
    ]
    if any(entry.on_axis for entry in found.entries):
        how = f"with its dates running {'across' if found.across else 'down'}: each name or mark is {what}"
        findings.assume(f"{grid.place} is read as a grid, {how}.")
    elif found.entries:
        findings.assume(f"In {grid.place}, each date or range that goes with a name is {what}.")
    elif grid.is_part:
        findings.assume(f"{grid.file} has no entries.")
    else:
        remedy = "Colours are not read: type a name or an X in each cell that counts."
        findings.warn(
            InputProblem("This has dates and names, but no entries.", remedy, grid.file, code="unread")
        )
    if found.carried:
        findings.assume(f"In {grid.place}, a blank date or name is the one before it.")
    if classified.side:
        headers = {column: grid.cell(classified.side_header, at) for column, at in classified.side.items()}
        ignored = [text for column, text in headers.items() if column.startswith(("form ", "stamp"))]
        if ignored:
            noun, verb = ("columns", "are") if ignored[1:] else ("column", "is")
            findings.assume(f"In {grid.place}, {noun} {quoted(ignored)} {verb} ignored.")
    _report_remarks(classified, found, target, findings)


def _report_remarks(
    classified: ClassifiedSheet, found: Unpivoted, target: TargetTable, findings: Findings
) -> None:
    """Words beside a date on a grid's edge only describe it. Beside an entry they may change it."""
    edge = set(found.axis)
    nearly_names = {text for text in set(found.remarks.values()) if target.known.is_nearly_named(text)}
    doubtful = sorted(
        spot
        for spot, text in found.remarks.items()
        if text in nearly_names or (spot not in edge and target.label != "name")
    )
    if doubtful:
        message = (
            f"Remarks are not read: {quoted((found.remarks[spot] for spot in doubtful), 6)}, in "
            f"{some((cell_name(*spot) for spot in doubtful), 6)}."
        )
        findings.warn(
            problem_at(
                classified.grid, doubtful[0], message, "The dates and names beside them count.", "unread"
            )
        )
    if others := [found.remarks[spot] for spot in sorted(found.remarks.keys() - doubtful)]:
        findings.assume(f"In {classified.grid.place}, words beside a date are not read: {quoted(others, 6)}.")


def _axis_row(classified: ClassifiedSheet, spot: Spot, target: TargetTable, findings: Findings) -> Row:
    place, when = Place.of(classified.grid, spot), classified.cells[spot[0]][spot[1]].whens[0]
    cells = {target.date: place.text}
    row = Row(classified.grid.file, place.row, cells, {}, findings, places={target.date: place})
    row.when = when if when.first.day else None
    return row


def _row(
    classified: ClassifiedSheet, entry: Entry, axis: Sequence[Row], target: TargetTable, findings: Findings
) -> Row:
    grid, line = classified.grid, entry.cell[0]
    label = _label(entry.labels, target)
    said: dict[str, PlacedText] = {target.person: entry.person, target.label: label}
    spots = {target.date: entry.date, "end": entry.end, "length": entry.length}
    spots |= {column: (line, at) for column, at in classified.side.items() if line > classified.side_header}
    places = {column: Place.of(grid, spot) for column, spot in spots.items() if spot}
    cells = {column: place.text for column, place in places.items()}
    for column, (text, spot) in said.items():
        if not cells.get(column):
            cells[column], places[column] = text, Place.of(grid, spot or entry.cell)._replace(text=text)
    headers = {column: grid.cell(classified.side_header, at) for column, at in classified.side.items()}
    if entry.length:
        headers["length"] = entry.length_header
    return Row(
        grid.file,
        line + 1,
        cells,
        headers,
        findings,
        places=places,
        at=entry.cell[1],
        lines={target.date: grid.lines[entry.date]} if entry.date in grid.lines else {},
        when=entry.when,
        joins=bool(
            entry.when and entry.when.is_one_day and not entry.alone and not entry.end and not entry.length
        ),
        axis=axis if entry.on_axis else (),
    )


def _label(labels: Sequence[PlacedText], target: TargetTable) -> PlacedText:
    """The nearest label. One that fits several shifts, such as `Backup`, is narrowed by the others."""
    if target.days_name or not labels:
        return target.days_name, None
    fitting = target.known.shifts_meant(labels[0][0]) if target.label == "shift" else frozenset()
    if len(fitting) < 2:
        return labels[0]
    for text, _ in labels[1:]:
        fitting = fitting & target.known.shifts_meant(text) or fitting
    return (min(fitting), labels[0][1]) if len(fitting) == 1 else labels[0]
