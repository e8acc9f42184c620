"""Columns, sheets and settings of the user's own that happen to bear a name added by a later release.

One that reads in the new sense takes it. One that does not is left unread, with a warning, if the
instance was valid before the name had a meaning, or if nothing in it resembles that meaning. Otherwise,
or if most of its cells do read, its cells are mistakes like any others.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from paretosched.errors import InputError, InputProblem
from paretosched.instance import Instance, Metric, Quota, Rule, Shift
from paretosched.instance.formats import oldest_format
from paretosched.reading.cells.day_terms import DURING, bare_terms, nth_weekday, shifted_term
from paretosched.reading.cells.values import find_keyword
from paretosched.reading.files.grid import InputSheet
from paretosched.reading.findings import Findings
from paretosched.reading.rows import Row, Tables
from paretosched.reading.schema import SETTINGS, TABLES
from paretosched.reading.tables.build import build_instance
from paretosched.spelling import key

ReadSheets = Callable[[list[InputSheet], Findings], Tables]

_ADDED_TABLES = {key(name): name for name, table in TABLES.items() if table.added}
_ADDED_SETTINGS = {setting.name: setting.synonyms for setting in SETTINGS if setting.added}


class Part(NamedTuple):
    """A table, or one of its columns or settings."""

    table: str
    name: str = ""

    @property
    def since(self) -> int:
        """The run format with which its name came."""
        table = TABLES[self.table]
        columns = SETTINGS if self.table == "settings" else table.columns
        return next((column.added for column in columns if column.name == self.name), table.added)

    def __str__(self) -> str:
        return "table" if not self.name else "setting" if self.table == "settings" else "column"


@dataclass
class _Attempt:
    """One reading of the sheets, with some parts left unread."""

    findings: Findings = field(default_factory=Findings)
    instance: Instance | None = None
    """None if there were mistakes."""
    tables: Tables = field(default_factory=dict)
    errors: tuple[InputProblem, ...] = ()
    parts: dict[tuple[str, int | None, str], Part] = field(default_factory=dict)
    """The added part to which each filled cell belongs, by its place in messages."""
    sheets: dict[str, Part] = field(default_factory=dict)

    def failures(self) -> dict[Part, list[InputProblem]]:
        """What could not be read in each added part."""
        found: dict[Part, list[InputProblem]] = {}
        for problem in self.errors:
            sheet = self.sheets.get(problem.file) or self.sheets.get(problem.book)
            part = sheet or self.parts.get((problem.file, problem.row, problem.column))
            if part and problem.code != "meaningless":
                found.setdefault(part, []).append(problem)
        return found

    def is_mostly_read(self, part: Part, problems: list[InputProblem]) -> bool:
        """Whether the problems are typos in a column that is otherwise filled in the new sense."""
        cells, failed = sum(1 for each in self.parts.values() if each == part), {p.row for p in problems}
        is_tie = 2 * len(failed) == cells and not _is_prose(problems)
        return bool(part.name) and (2 * len(failed) < cells or is_tie)

    def is_foreign(self, part: Part, problems: list[InputProblem]) -> bool:
        """Whether nothing in the part reads in the new sense, or comes near to it."""
        if any(problem.meant for problem in problems):
            return False
        if not part.name:
            return part.table in self.findings.unreadable
        cells = sum(1 for each in self.parts.values() if each == part)
        return _is_prose(problems) and len({problem.row for problem in problems}) == cells


def _is_prose(problems: list[InputProblem]) -> bool:
    return all(re.search(r"[^\W\d]{2,} [^\W\d]{2,}", problem.value or "") for problem in problems)


def read_past_own_columns(
    sheets: list[InputSheet], read_sheets: ReadSheets, *, strict: bool = False
) -> tuple[Instance, Tables, Findings]:
    """The instance, its rows, and what reading found. Raises InputError with every mistake."""
    first = latest = _attempt(sheets, read_sheets, set())
    unread: dict[Part, InputProblem] = {}

    @cache
    def was_valid_before(since: int, own: frozenset[Part]) -> bool:
        newer = (part for part in (*first.parts.values(), *first.sheets.values()) if part.since >= since)
        before = _attempt(sheets, read_sheets, {*own, *newer})
        return before.instance is not None and _format_needed(before.instance, before.tables) < since

    def was_valid(part: Part) -> bool:
        return any(was_valid_before(since, frozenset(unread)) for since in range(2, part.since + 1))

    while latest.instance is None:
        own = {
            part: problems[0]
            for part, problems in latest.failures().items()
            if latest.is_foreign(part, problems)
            or (not latest.is_mostly_read(part, problems) and was_valid(part))
        }
        if strict or not own:
            # Mistakes that arise only once a part is left out show that it was meant in the new sense.
            raise InputError(latest.errors if set(latest.errors) <= set(first.errors) else first.errors)
        unread |= own
        latest = _attempt(sheets, read_sheets, set(unread))
    if any(_would_use(latest.instance, part) and not was_valid(part) for part in unread):
        raise InputError(first.errors)
    warnings = [_warning(part, problem) for part, problem in unread.items()]
    latest.findings.warnings = dict.fromkeys(warnings) | latest.findings.warnings
    return latest.instance, latest.tables, latest.findings


def _would_use(instance: Instance, part: Part) -> bool:
    """Whether the part is a table that the rules or metrics call for, and so is not the user's own."""
    units = {*(rule.count for rule in instance.rules), *(metric.measure for metric in instance.metrics)}
    periods = {*(rule.per.unit for rule in instance.rules), *(metric.per.unit for metric in instance.metrics)}
    uses = {"points": "points" in units, "carried": "to date" in periods, "past_calls": True}
    uses["duties"] = not units.isdisjoint(("duty hours", "days off"))
    return uses.get(part.table, False)


def _format_needed(instance: Instance, tables: Tables) -> int:
    """The oldest format whose release could read these tables.

    Words such as `eve of` leave no trace in the dates, so the cells' wording is looked at too.
    """
    names = {named.name for named in instance.named_days}
    rows: list[Shift | Quota | Rule | Metric] = [
        *instance.shifts,
        *instance.quotas,
        *instance.rules,
        *instance.metrics,
    ]
    terms = {term for row in rows for term in re.split("[,;] | except ", row.wording.days)} - names
    has_later_end = any("+" in row["ends"] for row in tables.get("shifts", ()))
    if has_later_end or any(nth_weekday(bare) for term in terms for bare in bare_terms(term)):
        return 3
    one_date_each = replace(instance, shifts=tuple(replace(each, later_dates=0) for each in instance.shifts))
    has_shifted_terms = any(shifted_term(term) or DURING.search(term) for term in terms)
    return max(oldest_format(one_date_each), 2 if has_shifted_terms else 1)


def _warning(part: Part, problem: InputProblem) -> InputProblem:
    return replace(
        problem,
        message=f"{problem.message} So the whole {part} is taken for one of your own, and is not read.",
        remedy=f"If it is, rename it. If it is meant as {part.name or part.table}: {problem.remedy}",
        code="unread",
    )


def _attempt(sheets: list[InputSheet], read_sheets: ReadSheets, unread: set[Part]) -> _Attempt:
    attempt = _Attempt()
    added = {s.file: Part(_ADDED_TABLES[key(s.name)]) for s in sheets if key(s.name) in _ADDED_TABLES}
    attempt.sheets = {file: part for file, part in added.items() if part not in unread}
    try:
        tables = read_sheets(
            [sheet for sheet in sheets if added.get(sheet.file) not in unread], attempt.findings
        )
        for name, rows in tables.items():
            tables[name] = [row for row in rows if _note_parts(row, name, unread, attempt)]
        instance = build_instance(tables, attempt.findings)
        attempt.findings.raise_errors()
        attempt.instance, attempt.tables = instance, tables
    except InputError as refused:
        attempt.errors = refused.problems
    return attempt


def _note_parts(row: Row, table: str, unread: set[Part], attempt: _Attempt) -> bool:
    """Note the row's added cells, clear the unread ones, and say whether anything is left to read."""
    # A cell that was drawn from another layout, or stands under another header, bears no added name.
    names = {
        column.name: column.name
        for column in TABLES[table].columns
        if column.added
        and row[column.name]
        and key(row.place_of(column.name).column).startswith(key(column.name))
    }
    if table == "settings" and (setting := find_keyword(row["setting"].removesuffix(":"), _ADDED_SETTINGS)):
        names = {"value": setting}
    cleared = False
    for column, name in names.items():
        if row[column] and Part(table, name) in unread:
            row.cells, cleared = row.cells | {column: ""}, True
        elif row[column]:
            place = row.problem(column, "", "")
            attempt.parts[place.file, place.row, place.column] = Part(table, name)
    return not cleared or any(text for column, text in row.cells.items() if column != "note")
