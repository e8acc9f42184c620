"""From one sheet, in whichever layout, to the plain rows of one table."""

from __future__ import annotations

from paretosched.errors import InputProblem
from paretosched.reading.files.grid import Grid
from paretosched.reading.findings import Findings
from paretosched.reading.layouts import normalising
from paretosched.reading.layouts.amion import read_amion
from paretosched.reading.layouts.calls import plain_calls
from paretosched.reading.layouts.events import event_rows
from paretosched.reading.layouts.grids import read_any_grid
from paretosched.reading.layouts.guess_checks import failed_guess, warn_of_work_title
from paretosched.reading.layouts.headers import Header
from paretosched.reading.layouts.other_headers import date_role, is_form_column, is_one_of_several
from paretosched.reading.layouts.plain import read_table
from paretosched.reading.layouts.recognising import Kind
from paretosched.reading.layouts.requests import plain_requests
from paretosched.reading.layouts.rosters import check_services, plain_residents, residents_by_class
from paretosched.reading.layouts.rotation_grid import block_headers, read_grid
from paretosched.reading.layouts.rotations import plain_rotations
from paretosched.reading.layouts.stored_text import as_meant
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unpivot.sections import usual_kind
from paretosched.reading.layouts.unread_cells import DESCRIBE, report_formatting
from paretosched.reading.rows import DROPPED, Row

_ROWS_SAMPLED = 200
_DATED_KINDS = ("date", "person", "weekday")


def read_sheet(grid: Grid, name: str, target: TargetTable, findings: Findings) -> list[Row] | None:
    """The plain rows of the sheet called `name`; None if it holds no such table, which is then reported."""
    rows = _rows(as_meant(grid, target, findings), name, target, findings)
    if rows is None:
        return None
    report_formatting(grid, findings)
    if target.is_dated and not any(row.blocks for row in rows):
        normalising.carry_down(rows, {"shift": "date", "name": "name"}.get(target.label, "resident"))
    rows = [row for row in rows if DROPPED not in row.cells.values()]
    if target.holds_calls:
        return plain_calls(rows, target)
    match target.table.name:
        case "requests":
            return plain_requests(rows, target)
        case "rotations":
            return plain_rotations(rows, target)
        case "residents":
            return plain_residents(rows, name if grid.is_part else "")
        case "days":
            normalising.resolve_people([row for row in rows if "who" in row.places], target, in_part=True)
            rows = normalising.with_lists_split(rows, target)
            normalising.apply_lengths(rows)
    return rows


def _rows(grid: Grid, name: str, target: TargetTable, findings: Findings) -> list[Row] | None:
    table = target.table.name
    if grid.events is not None:
        if target.is_dated:
            return event_rows(grid, name, target, findings)
        findings.error(InputProblem(f"A calendar cannot hold {table}.", "Use a spreadsheet.", grid.file))
        return None
    if table == "services":
        check_services(grid, target, findings)
    rows = residents_by_class(grid, name, target, findings) if table == "residents" else None
    if target.is_dated and not _is_plain(grid, name, target):
        rows = read_amion(grid, target, findings) if table != "days" else None
        rows = read_any_grid(grid, name, target, findings) if rows is None else rows
    if rows is None and table == "rotations":
        rows = read_grid(grid, findings)
    if rows is None and target.is_dated and _defeats_guess(grid, target):
        findings.error(failed_guess(grid, target))
        return None
    rows = read_table(grid, target, findings) if rows is None else rows
    if rows is not None and target.is_dated and not findings.errors:
        _check_header_row(grid, rows, target, findings)
        if rows and target.label == "kind" and "kind" not in rows[0].cells:
            warn_of_work_title(grid, rows[0].header_index or 0, findings)
    return rows


def _defeats_guess(grid: Grid, target: TargetTable) -> bool:
    """Whether the sheet has an unknown layout, rather than a column missing or misspelt."""
    header = target.names.find(grid)
    if header is None:
        return bool(grid.rows)
    missing = target.names.missing(header.positions)
    has_others = any(
        header.below(grid, at) for at, text in header.others().items() if not is_form_column(text)
    )
    return bool(missing) and has_others and not _is_misheaded(header, missing, target)


def _check_header_row(grid: Grid, rows: list[Row], target: TargetTable, findings: Findings) -> None:
    """Report a header that has more rows of data above it than below."""
    headers = [row.blocks.number - 1 if row.blocks else row.header_index for row in rows]
    header = target.names.find(grid)
    top = (
        min(filter(None, headers), default=0)
        if rows
        else header.index
        if header and not target.names.missing(header.positions)
        else 0
    )
    above = [
        at for at, cells in enumerate(grid.rows[:top])
        if any(target.known.people.fitting(text) for text in cells)
        and any(target.recognise(text).kind in ("date", "label") for text in cells)
    ]  # fmt: skip
    if 0 not in headers and len(above) > max(1, len(rows)):
        message = f"Row {top + 1} looks like the header, but most of the data stands above it."
        remedy = f"Move the header to the top. {DESCRIBE}"
        findings.error(InputProblem(message, remedy, grid.file, above[0] + 1, code="layout"))


def _is_plain(grid: Grid, name: str, target: TargetTable) -> bool:
    """Whether the headers alone say how to read the sheet."""
    names = target.names
    if target.table.name == "rotations" and (tops := block_headers(grid, names)):
        last = Header(tops[0], grid.rows[tops[0]], {})
        has_names = any(map(target.known.people.fitting, last.cells))
        above = [cells for cells in grid.rows[: tops[0]] if any(map(target.recognise.is_label, cells))]
        has_names |= sum(any(map(target.known.people.fitting, cells)) for cells in above) > 1
        return not has_names and _kind_under(grid, last, len(last.cells) - 1, target) != "person"
    header = names.find(grid)
    if target.days_name or header is None:
        return False
    if missing := names.missing(header.positions):
        return _is_misheaded(header, missing, target)
    if target.label not in header.positions and _is_labelled_outside(grid, name, header, target):
        return False
    at = header.positions.get("name")
    if (
        at is not None
        and not names.column_of(header.cells[at])
        and _kind_under(grid, header, at, target) in ("mark", "date")
    ):
        return False  # `Holidays` is the name of the dates under it
    return not _repeats(grid, header, target)


def _kind_under(grid: Grid, header: Header, at: int, target: TargetTable) -> Kind:
    return usual_kind(map(target.recognise, header.below(grid, at)[:_ROWS_SAMPLED]))


def _is_misheaded(header: Header, missing: list[str], target: TargetTable) -> bool:
    """Whether this is a plain table with a misspelt header, or with last days but no first days."""
    unknown = [text for text in header.others().values() if target.recognise(text).kind == "other"]
    typos = {target.names.nearly(text) for text in unknown if not is_one_of_several(text)}
    has_start = any(date_role(text) == "start" for text in header.cells)
    return bool(typos & set(missing)) or (
        missing == ["start"] and "end" in header.positions and not has_start
    )


def _is_labelled_outside(grid: Grid, name: str, header: Header, target: TargetTable) -> bool:
    """Whether the sheet's name, or headings between its rows, give the shift or kind."""
    rows = (list(filter(None, cells)) for cells in grid.rows[header.index :])
    headings = [filled[0] for filled in rows if len(filled) == 1]
    return any(map(target.recognise.is_label, [name] * grid.is_part + headings[:_ROWS_SAMPLED]))


def _repeats(grid: Grid, header: Header, target: TargetTable) -> bool:
    """Whether further columns of dates or names are numbered, ranked, or headed just like the first."""
    others = header.others()
    twins = set(map(target.names.column_of, others.values())) & {target.date, target.person, "end"}
    numbered = [at for at, title in others.items() if is_one_of_several(title) and not is_form_column(title)]
    return len(twins) > 1 or any(_kind_under(grid, header, at, target) in _DATED_KINDS for at in numbered)
