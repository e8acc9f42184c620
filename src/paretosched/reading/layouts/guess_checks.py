"""Checks on a guessed layout, for what it would otherwise get wrong without a word."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched import terms
from paretosched.errors import InputProblem
from paretosched.reading.files.grid import Grid, Spot, cell_name
from paretosched.reading.findings import Findings, quoted, some
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.other_headers import date_role
from paretosched.reading.layouts.recognising import BLANK
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unpivot.classified import ClassifiedSheet
from paretosched.reading.layouts.unpivot.entries import Unpivoted
from paretosched.reading.layouts.unread_cells import DESCRIBE, problem_at
from paretosched.reading.rows import formula_fault, is_formula_error
from paretosched.spelling import key

_TITLE_ROWS = 4


def guess_errors(classified: ClassifiedSheet, found: Unpivoted, target: TargetTable) -> list[InputProblem]:
    """What makes the guess unfit to use."""
    ambiguities = [
        *found.ambiguities.items(),
        *(_questions_about_work(classified, found) if target.label == "kind" else ()),
    ]
    return [
        *broken_formulas(classified.grid, within=[*found.axis, *(entry.cell for entry in found.entries)]),
        *(
            problem_at(classified.grid, spot, message, f"{remedy} {DESCRIBE}", "layout")
            for spot, (message, remedy) in ambiguities
        ),
    ]


def broken_formulas(grid: Grid, within: list[Spot] | None = None) -> list[InputProblem]:
    """One problem for the formulas without a result: all, or those among the cells `within`."""
    spots = [
        (r, c) for r, row in enumerate(grid.rows) for c, text in enumerate(row) if is_formula_error(text)
    ]
    if spots and within is not None:
        rows, columns = ([spot[axis] for spot in within] or [-1] for axis in (0, 1))
        top, bottom, left, right = min(rows), max(rows), min(columns), max(columns)
        spots = [(row, column) for row, column in spots if top <= row <= bottom and left <= column <= right]
    if not spots:
        return []
    fault = formula_fault(grid.cell(*spots[0]))
    more = f" So it is with {some((cell_name(*spot) for spot in spots[1:]), 6)}." if spots[1:] else ""
    return [problem_at(grid, spots[0], fault.message + more, fault.remedy, "bad_value")]


def _questions_about_work(
    classified: ClassifiedSheet, found: Unpivoted
) -> Iterator[tuple[Spot, tuple[str, str]]]:
    """Find the headers that ask when people can work.

    Such a form looks just like one that asks for time off.
    """
    grid, headers = classified.grid, _headers_of_dates(classified, found)
    beside_leave = any(phrases.speaks_of_leave(grid.cell(*spot)) for spot in headers)
    top = grid.rows[: classified.side_header + _TITLE_ROWS]
    titles = [
        (r, c) for r, row in enumerate(top) for c in range(len(row)) if c not in classified.side.values()
    ]
    for spot in dict.fromkeys([*titles, *headers]):
        text = grid.cell(*spot)
        if phrases.asks_for_work(text) or (spot in headers and beside_leave and phrases.speaks_of_work(text)):
            message = "These seem to be dates on which people can work, not days off."
            yield spot, (message, 'If they are days off, say "off" here. A wish to work has the kind work.')
            return
    starts = {entry.date for entry in found.entries}
    for spot, dates in headers.items():
        if date_role(grid.cell(*spot)) == "end" and starts & dates and spot not in found.used:
            yield spot, ("These seem to be last days, but stand apart from any first.", "Head both clearly.")


def _headers_of_dates(classified: ClassifiedSheet, found: Unpivoted) -> dict[Spot, set[Spot]]:
    """The words that head the dates of entries, above them or else to their left, with those dates."""
    cells = classified.cells
    dates = {entry.date for entry in found.entries if not entry.on_axis}
    headers: dict[Spot, set[Spot]] = {}
    for lines in (
        [[(r, c) for r in range(len(cells))] for c in {c for _, c in dates}],
        [[(r, c) for c in range(len(cells[r]))] for r in {r for r, _ in dates}],
    ):
        for line in lines:
            header = None
            for spot in line:
                cell = cells[spot[0]][spot[1]]
                if spot in dates and header and cells[header[0]][header[1]].kind == "other":
                    headers.setdefault(header, set()).add(spot)
                elif spot not in dates and cell is not BLANK and cell.kind not in ("nothing", "date"):
                    header = spot
                    if cell.kind == "label":
                        headers.setdefault(spot, set())
        if headers:
            break
    return headers


def warn_of_ambiguities(
    classified: ClassifiedSheet, found: Unpivoted, target: TargetTable, findings: Findings
) -> None:
    """Warn where the guess has passed over words that may change what its entries mean."""
    grid = classified.grid
    if target.label == "kind":
        for spot, dates in sorted(_headers_of_dates(classified, found).items()):
            if dates and not phrases.suits_time_off(grid.cell(*spot)):
                message = "This header is not understood, and its dates are taken for time off."
                remedy = f'If they are, add "off" to it. If not, head the column "note". {DESCRIBE}'
                findings.warn(problem_at(grid, spot, message, remedy, "guess"))
        _warn_of_yes_and_no(classified, found, findings)
    if target.label == "name" and not target.days_name:
        dropped = {
            spot: text
            for entry in found.entries
            for text, spot in entry.labels[1:]
            if spot and text != entry.labels[0][0] and entry.labels[0][1] == entry.cell != spot
        }
        if dropped:
            message = (
                f"The names {quoted(dropped.values(), 6)} are dropped, as the days are named by the cells "
                f"beside them: {quoted((entry.labels[0][0] for entry in found.entries if entry.labels), 6)}."
            )
            remedy = f"Keep only the names and their dates on this sheet. {DESCRIBE}"
            findings.warn(problem_at(grid, min(dropped), message, remedy, "guess"))


def _warn_of_yes_and_no(classified: ClassifiedSheet, found: Unpivoted, findings: Findings) -> None:
    """Warn of a grid of yes and no that does not say what was asked. Yes may mean free to work."""
    grid, texts = classified.grid, {cell.text for row in classified.cells for cell in row}
    yeses = [entry.cell for entry in found.entries if key(grid.cell(*entry.cell)) in ("yes", "y")]
    said = [*texts, *(cell.text for cell in classified.titles.values() if key(cell.text) != "requests")]
    has_noes = any(key(text) in ("no", "n") for text in texts)
    if yeses and has_noes and not any(map(phrases.speaks_of_leave, said)):
        message = "This is taken for time off, though nothing says what was asked."
        remedy = f'If that is right, put a title such as "Days off" above the table. {DESCRIBE}'
        findings.warn(problem_at(grid, yeses[0], message, remedy, "guess"))


def warn_of_work_title(grid: Grid, header_index: int, findings: Findings) -> None:
    """Warn of a title that says that a plain list of requests holds wishes to work."""
    spots = [(r, c) for r, row in enumerate(grid.rows[:header_index]) for c in range(len(row))]
    if spot := next((spot for spot in spots if phrases.asks_for_work(grid.cell(*spot))), None):
        message = "This speaks of working, but the dates below are taken for time off."
        findings.warn(
            problem_at(grid, spot, message, "For wishes to work, write work in a column kind.", "guess")
        )


def failed_guess(grid: Grid, target: TargetTable) -> InputProblem:
    """That no layout fits, with what the sheet seems to lack."""
    if broken := broken_formulas(grid):
        return broken[0]
    cells = [target.recognise(text) for row in grid.rows[:200] for text in row]
    kinds = {cell.kind for cell in cells if not any(when.first.timed for when in cell.whens)}
    lack, remedy = "", f"Lay it out as a list, headed {_required(target)}. {DESCRIBE}"
    if "date" not in kinds and "weekday" in kinds and "person" in kinds:
        lack = " It has days of the week, but its weeks have no dates."
        remedy = (
            "Put each week's first day in its header, as in Week of 6 Jul 2026. "
            f"Or, {terms.word('in the table words')}, say that the header means that date."
        )
    elif "date" not in kinds and "person" in kinds and any(cell.days for cell in cells):
        lack = " It has no dates, only numbers that may be days of a month."
        remedy = (
            "Write each with its month, like Jul 15. "
            f"Or {terms.word('describe the sheet in the table sources, with the month under from')}."
        )
    elif "date" not in kinds:
        lack = " No cell of it is a date."
    elif target.label != "name" and not any(cell.mentions or cell.kind == "person" for cell in cells):
        lack = " No cell of it names a resident."
    message = f"The layout of this sheet could not be worked out.{lack}"
    return InputProblem(message, remedy, grid.file, code="layout")


def _required(target: TargetTable) -> str:
    return some(column.name for column in target.table.columns if column.required)
