"""From the cells of a range, with their fields as typed, to plain rows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from paretosched import terms
from paretosched.reading.cells import values
from paretosched.reading.cells.date_lists import split_dates
from paretosched.reading.described.dates import with_whens
from paretosched.reading.described.ranges import RangeReader, Sheet
from paretosched.reading.described.source_rows import COLUMNS, REQUIRED, SourceRow
from paretosched.reading.findings import Findings, quoted
from paretosched.reading.layouts import normalising, phrases
from paretosched.reading.layouts.requests import with_kinds
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Row, reporting_to
from paretosched.reading.schema import CONTINUED, KINDS


def plain_rows(plan: SourceRow, sheets: list[Sheet], target: TargetTable, findings: Findings) -> list[Row]:
    """The rows that one row of `sources` gives."""
    walks = [RangeReader(plan, sheet, findings) for sheet in sheets]
    rows = [row for walk in walks for row in walk.rows()]
    if not rows:
        plan.row.warn("cells", "This range gives no rows.", "Check the range and the sheet.", "unread")
    _warn_of_marks(plan, rows)
    rows = [each for row in rows for each in _apart(plan, row, target) if _is_entry(plan, each, target)]
    if plan.table == "residents":
        return [each for row in rows for each in _each_listed(row)]
    rows = [each for row in rows for each in _each_named(row, target)]
    normalising.resolve_people(rows, target, in_part=True)
    for row in rows:  # spelt one way, so that one person's rows can be put together
        for column, names in ((target.person, target.known.people), ("shifts", target.known.shift_names)):
            if len(fitting := names.fitting(row[column])) == 1:
                row.put(column, fitting[0])
    rows = with_whens(rows, target)
    if plan.table == "requests":
        rows = _as_requests(plan, rows, target)
    elif target.holds_calls:
        rows = [each for row in rows for each in _each_shift(row, target)]
    if plan.is_grid or plan.comes_from("start") in ("row", "above") or plan.table == "rotations":
        _give_axis(plan, rows, [row for walk in walks for row in walk.dates()], target)
    for row in rows:
        row.cells = {column: text for column, text in row.cells.items() if column not in ("cell", "from")}
    return rows


def _warn_of_marks(plan: SourceRow, rows: list[Row]) -> None:
    if "cell" not in map(plan.comes_from, plan.origins):
        noes = [row for row in rows if row.read("cell", phrases.is_nothing, False)]
        message = f"Any filled cell counts, even {quoted(row['cell'] for row in noes)}, in {{rows}}."
        normalising.warn_of_rows(
            noes, "cell", message, f"To leave such cells out, {terms.word('list them in words')}.", "guess"
        )


def _apart(plan: SourceRow, row: Row, target: TargetTable) -> Iterator[Row]:
    """Where one cell gives several fields, as `Night: Lee` or `5 Lee` does, each gets its own part."""
    shared = {COLUMNS[plan.table][field] for field in plan.origins if plan.comes_from(field) == "cell"}
    if len(shared - {"end"}) < 2 or not target.is_dated:
        yield row
        return
    text = row.lines.get("cell") or row["cell"]
    row.lines = {column: lines for column, lines in row.lines.items() if column not in shared}
    if target.date in shared:
        day = re.fullmatch(r"(?s)(\d\d?(?:st|nd|rd|th)?)[.:]?(?:\s+(.*))?", text)
        whens, rest = split_dates(text)
        if whens:
            row.when, text = whens[0] if len(whens) == 1 else None, rest
        elif day:
            row.cells, text = row.cells | {target.date: day[1]}, day[2] or ""
    others = shared - {target.date, "end"}
    meaning = target.recognise(text)
    is_paired = others == {target.person, target.label} and meaning.pairs and not meaning.remarks
    parts = [{target.person: pair.person, target.label: pair.label} for pair in meaning.pairs]
    for part in parts if is_paired else [dict.fromkeys(others, text.replace("\n", "; "))] * bool(text):
        yield replace(row, cells=row.cells | part)


def _is_entry(plan: SourceRow, row: Row, target: TargetTable) -> bool:
    """Whether the row has what its table needs, and says more than `none` or `TBD`."""
    for field in REQUIRED[plan.table]:
        column = COLUMNS[plan.table][field]
        text = row[column]
        if not text:
            remedy = f"Fill it in, or leave that cell out of {terms.word('the range in sources')}."
            row.error(column, f"No {field} is given for {row.cell_name}.", remedy, "empty_cell")
            return False
        says_none = phrases.is_nothing(text) or (column == target.person and phrases.is_unfilled(text))
        is_defined = target.known.named(text) or target.known.service_names.fitting(text)
        if says_none and not is_defined and plan.comes_from(field) in ("cell", "column"):
            row.findings.assume(f'In {row.book}, "{text}" for a {field} gives no row.')
            return False
    return True


def _each_listed(row: Row) -> list[Row]:
    """A row for each name in the cell. No residents are known yet, so a comma may be within a name."""
    row.cells = row.cells | {"groups": row.lines.get("groups", row["groups"]).replace("\n", ", ")}
    names = re.split(r"\s*[;\n]\s*", row.lines.get("resident", row["resident"]))
    return [row.with_cell("resident", name) for name in names if name]


def _each_named(row: Row, target: TargetTable) -> list[Row]:
    text = row.lines.get(target.person) or row[target.person]
    cell = target.recognise(text)
    # The later dates of a long call give no pairs.
    if CONTINUED in text and cell.kind in ("nothing", "person") and not cell.remarks:
        return [row.with_cell(target.person, pair.person) for pair in cell.pairs]
    if target.known.people_meant(text) or cell.kind != "person" or cell.remarks or len(cell.pairs) < 2:
        return [row]
    return [row.with_cell(target.person, pair.person) for pair in cell.pairs]


def _each_shift(row: Row, target: TargetTable) -> list[Row]:
    shifts, text = target.known.shift_names, row.lines.get("shift") or row["shift"]
    if not text:  # so that the only shift open to that person is taken
        row.cells, row.places = row.cells | {"shift": ""}, {"shift": row.place_of("cell")} | row.places
        return [row]
    parts = [text] if shifts.fitting(text) else re.split(r"\s*[,;/+&\n]\s*| and ", text)
    return [row.with_cell("shift", part) for part in parts] if all(map(shifts.fitting, parts)) else [row]


def _as_requests(plan: SourceRow, rows: list[Row], target: TargetTable) -> list[Row]:
    for row in rows:
        if phrases.is_mark(row["kind"]):
            row.findings.assume(f'In {row.book}, the mark "{row["kind"]}" is a vacation.')
            row.put("kind", "")
    rows = with_kinds([row for row in rows if not (row["kind"] and phrases.is_nothing(row["kind"]))], target)
    for row in rows:
        row.put("kind", values.find_keyword(row["kind"], KINDS) or row["kind"] or "vacation")
        row.joins, row.series = "end" not in plan.origins and row["kind"] != "work", id(plan)
    return rows


def _give_axis(plan: SourceRow, rows: list[Row], dates: list[Row], target: TargetTable) -> None:
    """Give each row all the dates along the grid's edge.

    Over empty cells, a date that cannot be read is reported only for rotations, since it would end one.
    """
    findings = plan.row.findings
    if plan.table != "rotations":
        reporting_to(dates, Findings())
    axis = with_whens([row for row in dates if not phrases.is_nothing(row[target.date])], target)
    reporting_to(axis, rows[0].findings if rows else findings)
    for row in rows:
        row.axis, row.runs_on, row.is_block = axis, plan.table == "rotations", plan.is_grid
    if plan.comes_from("start") == "above" or (plan.is_grid and plan.comes_from("start") == "row"):
        _warn_of_repeats(axis, target)


def _warn_of_repeats(axis: list[Row], target: TargetTable) -> None:
    """Warn of dates that occur twice, as when a month's calendar shows days of the months beside it."""
    firsts: dict[tuple[str, object], Row] = {}
    for before, row in zip([None, *axis], axis, strict=False):
        if not (row.when and row.when.picked and row.when.picked.days) or (
            before and before.when == row.when
        ):
            continue
        if (first := firsts.setdefault((row.file, row.when), row)) is not row:
            there = first.place_of(target.date)
            message = f"This is taken for the same date as {there.column}{there.row}."
            remedy = f"If it is in another month, {terms.word('give that part a row of its own in sources')}."
            row.warn(target.date, message, remedy, "guess")
