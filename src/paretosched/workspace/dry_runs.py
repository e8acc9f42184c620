"""Trying an edit before it is saved: how its rows read, and whether counting shows it to be impossible."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from paretosched.errors import InputError, InputProblem, TooLargeError
from paretosched.instance import Instance, Rule
from paretosched.jobs.options import SolverOptions, control_for
from paretosched.reading.load import Reading, read_tables
from paretosched.reading.tidy import plain_tables
from paretosched.wording.conflicts.conflict import Conflict
from paretosched.wording.vacuous_rules import vacuous_rule_warnings
from paretosched.workspace import editable
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_rows import Cells, Rows, laid_out, rows_from

SOFT_METRIC = "rules_bent"
"""Where a rule that is made soft counts, until it is given a metric of its own."""


@dataclass(frozen=True)
class DryRun:
    """The tables as an edit would leave them."""

    reading: Reading | None
    """None while rows that the edit leaves alone have mistakes."""
    rules: tuple[Rule, ...] = ()
    """Those of the rows that it adds or changes."""
    warnings: tuple[InputProblem, ...] = ()
    """About those rows."""


def plain_rows(programme: Programme) -> dict[str, Rows]:
    """The tables as they are edited, or as an editable copy would have them."""
    if editable.is_editable(programme):
        return editable.tables_of(programme)
    return rows_from(plain_tables(programme.reading()))


def dry_run(
    programme: Programme,
    tables: Mapping[str, Rows],
    changed: Mapping[str, Rows],
    edited: Sequence[Cells] = (),
) -> DryRun:
    """Read `tables` with some `changed`. Raises InputError for the mistakes that the edit is to blame for.

    The rules that are being `edited` count as its own, even while they are unchanged.
    """
    new = {
        (name, number)
        for name, rows in changed.items()
        for number, row in enumerate(rows, 2)
        if row not in tables.get(name, ()) or row in edited
    }

    if "rules" in changed:  # one that is switched off must read well too, for the day when it is switched on
        rows = enumerate(changed["rules"], 2)
        changed = {
            **changed,
            "rules": [row | {"switched_off": ""} if ("rules", at) in new else row for at, row in rows],
        }

    def is_new(file: str, number: int | None) -> bool:
        return (Path(file).stem, number) in new

    try:
        if editable.is_editable(programme):
            reading = editable.read_with(programme, changed)
        else:
            reading = read_tables(
                {name: laid_out(name, rows) for name, rows in {**tables, **changed}.items() if rows}
            )
    except InputError as error:
        was_sound = programme.tables().reading is not None
        if own := [each for each in error.problems if was_sound or is_new(each.file, each.row)]:
            raise InputError(own) from None
        return DryRun(None)
    instance = reading.instance
    rules = (each for each in instance.rules if is_new(each.source.file, each.source.row))
    warnings = (
        each for each in (*reading.warnings, *vacuous_rule_warnings(instance)) if is_new(each.file, each.row)
    )
    return DryRun(reading, tuple(rules), tuple(warnings))


def with_rule(tables: Mapping[str, Rows], cells: Cells, instead_of: Cells | None) -> dict[str, Rows]:
    """The tables that change when a rule is added, or takes another's place. Tallies follow a new name."""
    rows = list(tables.get("rules", ()))
    if instead_of is None:
        return {"rules": [*rows, cells]}
    if instead_of not in rows:
        raise StaleError("That rule changed meanwhile, perhaps in another tab, so nothing was done.")
    rows[rows.index(instead_of)] = cells
    old, new = instead_of.get("rule"), cells.get("rule")
    if not new or any(row.get("rule") == old for row in rows):
        return {"rules": rows}
    carried = [row | {"name": new} if row.get("name") == old else row for row in tables.get("carried", ())]
    return {"rules": rows, "carried": carried}


def counted_conflict(instance: Instance, **options: Unpack[SolverOptions]) -> Conflict | None:
    """A conflict that counting alone proves within the time limit. None says nothing."""
    from paretosched.planning.conflicts.diagnosis import by_counting, conditions_in_time
    from paretosched.wording.conflicts.describing import describe_conflict

    control = control_for(options)
    with suppress(TooLargeError):
        if (table := conditions_in_time(instance, control)) and (found := by_counting(table, control)):
            return describe_conflict(found)
    return None
