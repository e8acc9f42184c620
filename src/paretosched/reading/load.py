"""Reading an instance: files, then grids of text, then tables, then an Instance."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from paretosched.errors import InputProblem
from paretosched.instance import Instance
from paretosched.reading.files.grid import Grid, InputSheet, text_grid
from paretosched.reading.files.opening import open_instance
from paretosched.reading.findings import Findings
from paretosched.reading.layouts.sheets import read_sheets
from paretosched.reading.rows import Tables
from paretosched.reading.tables.likely_mistakes import report_likely_mistakes
from paretosched.reading.tables.own_columns import read_past_own_columns

Amend = Callable[[Tables, Findings], Tables]
"""Changes the rows before they are read. Those that it adds report to the given findings."""


@dataclass(frozen=True)
class Reading:
    """An instance, and what reading it brought to light."""

    instance: Instance
    warnings: tuple[InputProblem, ...]
    """What is allowed but looks like a mistake."""
    assumptions: tuple[str, ...]
    """What was decided for the user, a sentence each."""
    tables: Tables = field(default_factory=dict, compare=False, repr=False)
    """The plain rows that it was read from."""


def load_instance(path: Path | str) -> Instance:
    """The instance in a workbook or a folder of CSV files. Raises InputError with every mistake in it."""
    return read_instance(path).instance


def read_instance(path: Path | str, amend: Amend | None = None) -> Reading:
    """As `load_instance`, with the warnings and assumptions. `amend` changes no file."""
    findings = Findings()
    return _read(open_instance(Path(path), findings), str(path), findings, amend)


def read_tables(tables: Mapping[str, Iterable[Iterable[object]]]) -> Reading:
    """As `read_instance`, from each table's rows, the header first. Cells may be text, numbers or dates."""

    def grid(name: str) -> Grid:
        return text_grid(name, tables[name])

    return _read([InputSheet(name, name, partial(grid, name)) for name in tables], "", Findings())


def _read(sheets: list[InputSheet], place: str, findings: Findings, amend: Amend | None = None) -> Reading:
    def tables_in(some: list[InputSheet], trial: Findings) -> Tables:
        own = read_sheets(some, place, trial)
        return amend(own, trial) if amend else own

    instance, tables, found = read_past_own_columns(sheets, tables_in)
    findings.warnings |= found.warnings
    findings.assumptions |= found.assumptions
    findings.raise_errors()
    report_likely_mistakes(instance, findings)
    return Reading(instance, tuple(findings.warnings), tuple(findings.assumptions), tables)
