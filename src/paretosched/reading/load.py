"""Reading an instance: files, then grids of text, then tables, then an Instance."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from paretosched.errors import FileName, InputError, InputProblem
from paretosched.instance import Description, Instance
from paretosched.reading.described.files import DescribedSheets, is_for_schedule
from paretosched.reading.described.tables import take_description
from paretosched.reading.described.words import WordRewriter, bare
from paretosched.reading.files.grid import Grid, InputSheet, text_grid
from paretosched.reading.files.opening import (
    CALENDAR_SUFFIXES,
    TEXT_SUFFIXES,
    WORKBOOK_SUFFIXES,
    bare_name,
    open_instance,
)
from paretosched.reading.findings import Findings, some
from paretosched.reading.rows import Tables
from paretosched.reading.schema import TABLES
from paretosched.reading.sheets import COPY_IN, read_sheets
from paretosched.reading.tables.likely_mistakes import report_likely_mistakes
from paretosched.reading.tables.own_columns import read_past_own_columns
from paretosched.spelling import key
from paretosched.store.sharing import list_folder

Amend = Callable[[Tables, Findings], Tables]
"""Changes the rows before they are read. Those that it adds report to the given findings."""


@dataclass(frozen=True)
class Reading:
    """An instance, and what reading it found."""

    instance: Instance
    warnings: tuple[InputProblem, ...]
    """What is allowed but looks like a mistake."""
    assumptions: tuple[str, ...]
    """What was decided for the user, a sentence each."""
    tables: Tables = field(default_factory=dict, compare=False, repr=False)
    """The plain rows that it was read from."""
    description: Description = field(default=Description(), compare=False, repr=False)
    """All of `sources` and `words`."""
    described: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The names of the files that `sources` describes."""

    @property
    def books(self) -> set[str]:
        """The names of the files without which it would read differently."""
        said = [each.source for each in self.description.ranges] + [w.source for w in self.description.words]
        names = {row.book for rows in self.tables.values() for row in rows}
        return names | {source.book for source in said} | set(self.described)


def load_instance(path: Path | str) -> Instance:
    """The instance in a workbook or a folder of CSV files. Raises InputError with every mistake in it."""
    return read_instance(path).instance


def read_instance(path: Path | str, amend: Amend | None = None, *, strict: bool = False) -> Reading:
    """As `load_instance`, with the warnings and assumptions. `amend` changes no file.

    With `strict`, a column that cannot be read is a mistake, and is never taken for one of the user's own.
    """
    findings = Findings()
    return _read(open_instance(Path(path), findings), str(path), findings, amend, strict)


def files_beside(workbook: Path) -> list[Path]:
    """The files beside an instance's workbook from which its table `sources` takes rows."""
    with suppress(InputError, OSError):
        sheets = [] if workbook.is_dir() else open_instance(workbook, Findings())
        ranges = take_description(sheets, Findings())[0].ranges
        names = {bare(each.file) for each in ranges if not is_for_schedule(each)} - {bare(workbook.name)}
        return [path for path in list_folder(workbook.parent) if bare(path.name) in names] if names else []
    return []


def with_unread_neighbours(reading: Reading, workbook: Path) -> Reading:
    """`reading`, with a warning of the files beside an instance's workbook that are named after a table."""
    with suppress(OSError):
        beside = [] if workbook.is_dir() else list_folder(workbook.parent)
        read = {bare(name) for name in (workbook.name, *reading.described)}
        if unread := sorted(
            path.name
            for path in beside
            if key(bare_name(path)) in map(key, TABLES)
            and path.suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, *CALENDAR_SUFFIXES)
            and bare(path.name) not in read
        ):
            message = f"Only this workbook is read, and not {some(unread)} beside it."
            warning = InputProblem(message, COPY_IN, workbook.name, code="unread")
            return replace(reading, warnings=(warning, *reading.warnings))
    return reading


def read_tables(tables: Mapping[str, Iterable[Iterable[object]]], *, strict: bool = False) -> Reading:
    """As `read_instance`, from each table's rows, the header first. Cells may be text, numbers or dates."""

    def grid(name: str) -> Grid:
        return text_grid(name, tables[name])

    return _read(
        [InputSheet(name, name, partial(grid, name)) for name in tables], "", Findings(), None, strict
    )


def _read(
    sheets: list[InputSheet], place: str, findings: Findings, amend: Amend | None = None, strict: bool = False
) -> Reading:
    description, sheets = take_description(sheets, findings)
    described, words = described_instance(description, sheets, Path(place) if place else None, findings)
    findings.raise_errors()

    def tables_in(given: list[InputSheet], trial: Findings) -> Tables:
        own = read_sheets(given, described, place, trial)
        return amend(own, trial) if amend else own

    instance, tables, found = read_past_own_columns(described.others, tables_in, strict=strict)
    schedules = tuple(filter(is_for_schedule, description.ranges))
    instance = replace(instance, description=Description(schedules, description.words))
    described.count_unread()
    waiting = {bare(each.file) for each in schedules}
    words.warn_of_unmet(word for word in description.words if bare(word.file) not in waiting)
    findings.warnings |= found.warnings
    findings.assumptions |= found.assumptions
    findings.raise_errors()
    report_likely_mistakes(instance, findings)
    warnings, assumptions = tuple(findings.warnings), tuple(findings.assumptions)
    books = tuple(dict.fromkeys(FileName(file).book for file in described.sheets))
    return Reading(instance, warnings, assumptions, tables, description, books)


def described_instance(
    description: Description, sheets: list[InputSheet], path: Path | None, findings: Findings
) -> tuple[DescribedSheets, WordRewriter]:
    """The sheets of the instance at `path`, sorted by its description, less any described schedule."""
    words = WordRewriter(description.words, findings)
    ranges = [each for each in description.ranges if not is_for_schedule(each)]
    described = DescribedSheets(ranges, words, sheets, findings, path if path and not path.is_dir() else None)
    schedules = {bare(each.file) for each in description.ranges if is_for_schedule(each)}
    described.others = [
        sheet
        for sheet in described.others
        if bare(sheet.file) not in schedules or key(sheet.name) in map(key, TABLES)
    ]
    return described, words
