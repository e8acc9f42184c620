"""The sheets and files that bear no table's name: misnamed tables, other data, and things unrelated."""

from __future__ import annotations

from contextlib import suppress

from paretosched.errors import FileName, InputError, InputProblem
from paretosched.reading.files.grid import Grid, InputSheet
from paretosched.reading.findings import Findings, quoted
from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.layouts.known import KnownNames
from paretosched.reading.layouts.parts import is_export
from paretosched.reading.layouts.recognising import Recogniser
from paretosched.reading.layouts.rotation_grid import block_headers
from paretosched.reading.layouts.unread_cells import DESCRIBE, amount_on
from paretosched.reading.schema import SCHEDULE, SOURCES, TABLES, WORDS
from paretosched.spelling import is_typo, key, words

_SHEETS_OPENED = 20
_OTHER_NAMES = {
    "preassigned": ("preassignment", "preassignments"),
    "requests": ("vacations", "vacation requests", "time off"),
    "past_calls": ("history", "call history", "previous calls"),
    "rotations": ("blocks", "block schedule"),
}


def is_misnamed(text: str, table: str) -> bool:
    """Whether `text` is the name `table`, a typo for it, or another word for it."""
    return is_typo(text, table) or key(text) in map(key, _OTHER_NAMES.get(table, ()))


def mentions_table(text: str, table: str) -> bool:
    """Whether the table's name is among the words of `text`."""
    return any(set(words(form)) <= set(words(text)) for form in (table, table.removesuffix("s")))


def report_other_sheets(
    others: list[InputSheet], present: set[str], known: KnownNames, findings: Findings
) -> None:
    """Report each sheet, by how much it looks like one of the tables that are not `present`, or like data."""
    absent, recognise = [name for name in TABLES if name not in present], Recogniser(known, "shift")
    unrelated = []
    for number, sheet in enumerate(others):
        if (
            number < _SHEETS_OPENED
            and is_export(parts_if_readable(sheet))
            and not _is_named_like_a_table(sheet)
        ):
            unrelated.append(sheet.file)
            continue
        typos = [name for name in TABLES if is_misnamed(sheet.name, name)]
        mentioned = [name for name in TABLES if mentions_table(sheet.name, name)]
        grid = _whole(sheet) if number < _SHEETS_OPENED else Grid(sheet.file, [])
        fitting = _tables_that_fit(grid, absent, known) if key(sheet.name) != SCHEDULE.name else []
        amount = amount_on(grid, recognise)
        meant = [name for name in absent if name in typos or (name in mentioned and name in fitting)]
        if meant := [name for name in meant if not TABLES[name].added]:
            remedy = f'Did you mean "{meant[0]}"? Rename it so, or "unused" to have it ignored.'
            findings.error(
                InputProblem(
                    "No table has this name.", remedy, sheet.file, code="unknown_header", meant=(meant[0],)
                )
            )
            findings.unreadable.add(meant[0])
        elif like := [
            *typos,
            *(t.name for t in (SOURCES, WORDS) if is_typo(sheet.name, t.name)),
            *mentioned,
            *fitting,
        ]:
            message = (
                f"This is not read, though it looks like the table {like[0]}{amount and f' ({amount})'}."
            )
            findings.warn(
                InputProblem(
                    message,
                    f'Its rows count only if they are in "{like[0]}". {DESCRIBE}',
                    sheet.file,
                    code="unread",
                )
            )
        elif amount or number >= _SHEETS_OPENED:
            message = (
                f"This is not read, being no table of an instance{amount and f', though it holds {amount}'}."
            )
            remedy = "To have it read, name it after its table, such as requests or preassigned."
            findings.warn(InputProblem(message, f"{remedy} {DESCRIBE}", sheet.file, code="unread"))
        else:
            unrelated.append(FileName(sheet.file).sheet or sheet.file)
    if unrelated:
        findings.assume(f"Not read, being no table of an instance: {quoted(unrelated)}.")


def parts_if_readable(sheet: InputSheet) -> list[InputSheet]:
    """The sheets of a file in a folder; none if it cannot be opened."""
    with suppress(InputError):
        return sheet.parts()
    return []


def _is_named_like_a_table(sheet: InputSheet) -> bool:
    return any(is_misnamed(sheet.name, name) or mentions_table(sheet.name, name) for name in TABLES)


def _whole(sheet: InputSheet) -> Grid:
    """The rows of all its sheets, one after another."""
    rows: list[list[str]] = []
    events = None
    with suppress(InputError):
        for part in sheet.parts()[:_SHEETS_OPENED]:
            grid = part.read()
            rows, events = [*rows, *grid.rows], grid.events
    return Grid(sheet.file, rows, events=events)


def _tables_that_fit(grid: Grid, candidates: list[str], known: KnownNames) -> list[str]:
    """Those of `candidates` whose required columns the sheet has, the best fit first."""
    fits = {}
    for name in candidates:
        names = HeaderNames(TABLES[name])
        header = names.find(grid)
        # Under `Name`, residents are no names of days, shifts or services.
        at = None if header is None or names.person else header.positions.get(TABLES[name].columns[0].name)
        if header and at is not None and any(map(known.people_meant, header.below(grid, at)[:100])):
            continue
        if header and len(header.positions) > 1 and not names.missing(header.positions):
            fits[name] = len(header.positions)
        elif name == "rotations" and block_headers(grid, names):
            fits[name] = 1
    return sorted(fits, key=lambda name: (-fits[name], name != "requests"))
