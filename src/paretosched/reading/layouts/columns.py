"""Accounting for every header of a table, so that no column is dropped in silence."""

from __future__ import annotations

from dataclasses import replace

from paretosched.errors import InputProblem
from paretosched.reading.cells.date_text import parse_date
from paretosched.reading.files.grid import Grid, column_letter
from paretosched.reading.findings import Findings
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.headers import FIRST, LAST, Header, HeaderNames
from paretosched.reading.layouts.other_headers import is_form_column, is_schedule
from paretosched.reading.layouts.recognising import Recogniser
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unread_cells import DESCRIBE, amount_in
from paretosched.spelling import key, plain, words
from paretosched.text import count_of, listed


def prefer_filled(grid: Grid, header: Header, names: HeaderNames) -> Header:
    """Of two headers for one column, the one with data: an anonymous form exports an empty `Name`."""
    positions = dict(header.positions)
    for at, text in enumerate(header.cells):
        column = names.column_of(text)
        if (
            column in positions
            and _is_empty(grid, header, positions[column])
            and not _is_empty(grid, header, at)
        ):
            positions[column] = at
    return replace(header, positions=positions)


def claim_by_values(grid: Grid, header: Header, target: TargetTable) -> Header:
    """Adds a column of services, shifts or kinds, or of statuses, whatever it is headed."""
    positions = dict(header.positions)

    def is_named(text: str) -> bool:
        # A column of hospitals says too little to be taken for one of shifts.
        return (
            bool(target.known.shift_names.fitting(text))
            if target.holds_calls
            else target.recognise.is_label(text)
        )

    for at in header.others() if target.is_dated and not target.names.missing(positions) else ():
        texts = set(header.below(grid, at))
        is_label = target.label != "name" and 2 * sum(map(is_named, texts)) > len(texts)
        if any(phrases.WITHDRAWN.fullmatch(plain(text)) for text in texts) and target.label in (
            "kind",
            "shift",
        ):
            positions.setdefault("status", at)
        elif is_label and not target.names.nearly(header.cells[at]):
            positions.setdefault(target.label, at)
    return replace(header, positions=positions)


def _is_empty(grid: Grid, header: Header, at: int) -> bool:
    return not any(row[at] for row in grid.rows[header.index + 1 :] if at < len(row))


def check_header(
    grid: Grid, header: Header, names: HeaderNames, recognise: Recogniser, findings: Findings
) -> bool:
    """Account for every header, and say whether the rows can be read."""
    missing = names.missing(header.positions)
    usable = not missing
    taken = {at: column for column, at in header.positions.items()}
    ignored = []
    for at, text in enumerate(header.cells):
        here = InputProblem("", "", grid.file, header.index + 1, column_letter(at), text, "unread")
        if at in taken or not text:
            continue
        if is_form_column(text) and names.table.name == "requests":
            ignored.append(text)
        elif (twin := names.column_of(text)) and twin in header.positions:
            other = header.cells[header.positions[twin]]
            if twin == "note" or _is_empty(grid, header, at):
                ignored.append(text)
            elif key(other) == key(twin) != key(text) or twin in names.added:
                findings.warn(
                    replace(here, message="This column is ignored.", remedy=f'"{other}" is read instead.')
                )
            else:
                message = f'This and "{other}" both stand for the column {twin}.'
                findings.error(replace(here, message=message, remedy="Rename or delete one of them."))
        elif meant := _meant(text, header, names, missing):
            remedy = f'Did you mean "{meant}"? Rename it so, or "note" to have it ignored.'
            if {"no", "not"} & set(words(text)):
                remedy += " Its yes and no may then need to be swapped."
            findings.error(
                replace(
                    here,
                    message=f"{names.table.name} has no such column.",
                    remedy=remedy,
                    code="unknown_header",
                    meant=(meant,),
                )
            )
            missing = [column for column in missing if column != meant]
        elif names.table.name in ("requests", "days") and _holds_dates(grid, header, at):
            unread = replace(here, message="This column of dates is not read.")
            if "end" in header.positions:
                findings.warn(replace(unread, remedy="Give each stretch of dates a row of its own."))
            else:
                findings.error(
                    replace(
                        unread, remedy='Head it "end" if it is the last day, or else "note".', code="layout"
                    )
                )
        elif (near := names.nearly(text)) in names.added and near not in header.positions:
            findings.warn(replace(here, message="This column is ignored.", remedy=f'Did you mean "{near}"?'))
        elif names.table.name == "requests" and _holds_flags(header.below(grid, at)):
            message = "This column of yes and no is not read, so every row is a request, for every shift."
            remedy = f"If a request is about some shifts only, name them in a column shifts. {DESCRIBE}"
            findings.warn(replace(here, message=message, remedy=remedy))
        elif (
            names.table.name == "requests"
            and "kind" not in header.positions
            and any(map(_wishes_to_work, header.below(grid, at)))
        ):
            message = "This column speaks of working, but is not read, so each row is taken for time off."
            remedy = 'For a wish to work, write work in a column kind. Otherwise head this one "note".'
            findings.warn(replace(here, message=message, remedy=remedy))
        elif amount := _data_in(grid, header, at, names, recognise):
            remedy = f"The columns of {names.table.name} are {listed(c.name for c in names.table.columns)}."
            findings.warn(
                replace(here, message=f"This column is ignored, though it holds {amount}.", remedy=remedy)
            )
        elif is_schedule(names.table) or (names.table.name == "requests" and not names.nearly(text)):
            ignored.append(text)
        else:
            remedy = f"The columns of {names.table.name} are {listed(c.name for c in names.table.columns)}."
            findings.warn(replace(here, message="This column is ignored.", remedy=remedy))
    for column in missing:
        remedy = f"Add it. {names.table.column(column).hint}"
        findings.error(
            InputProblem(
                f'The column "{column}" is missing.', remedy, grid.file, header.index + 1, code="missing"
            )
        )
    _echo(grid, header, names, ignored, findings)
    return usable


def _holds_dates(grid: Grid, header: Header, at: int) -> bool:
    dates = [parse_date(text) for text in header.below(grid, at)]
    return 2 * sum(1 for written in dates if written and not written.timed) > len(dates)


def _wishes_to_work(text: str) -> bool:
    return phrases.asks_for_work(text) or (len(words(text)) < 3 and phrases.speaks_of_work(text))


def _holds_flags(texts: list[str]) -> bool:
    are_flags = all(phrases.is_mark(text) or phrases.is_nothing(text) for text in texts)
    return are_flags and any(map(phrases.is_mark, texts)) and any(map(phrases.is_nothing, texts))


def _data_in(grid: Grid, header: Header, at: int, names: HeaderNames, recognise: Recogniser) -> str:
    """How much of an unread column looks like data, in words; blank if none does."""
    texts = header.below(grid, at)
    lacks_end = names.table.name == "requests" and not {"end", "length"} & set(header.positions)
    if lacks_end and texts and all(text.isdecimal() for text in texts):
        return f'{count_of(len(texts), "number")} (head it "number of days" if they give the length)'
    return amount_in(texts, recognise)


def _meant(text: str, header: Header, names: HeaderNames, missing: list[str]) -> str | None:
    """The absent column that an unknown header was probably meant to be."""
    candidates = [each for each in (names.nearly(text), *names.mentioned(text)) if each not in names.added]
    if is_schedule(names.table):
        return next((column for column in candidates if column in missing), None)
    absent = [column for column in candidates if column and column not in header.positions]
    return next(
        (column for column in absent if column in missing or column not in ("note", FIRST, LAST)), None
    )


def _echo(grid: Grid, header: Header, names: HeaderNames, ignored: list[str], findings: Findings) -> None:
    renamed = [
        f'"{header.cells[at]}" is read as {column}'
        for column, at in sorted(header.positions.items(), key=lambda item: item[1])
        if key(header.cells[at]) != key(column) and column != "stamp"
    ]
    if "stamp" in header.positions:
        ignored = [header.cells[header.positions["stamp"]], *ignored]
    if said := [*renamed, *(f'"{text}" is ignored' for text in ignored)]:
        findings.assume(f"In {grid.place}, column {listed(said)}.")
