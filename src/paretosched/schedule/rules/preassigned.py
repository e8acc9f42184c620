"""Each preassigned call is worked, and one with an `override` stands despite what would bar it."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from functools import partial

from paretosched.instance import Call, Instance, Preassignment
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.rules.check import Calls, Changed, Check, Violation
from paretosched.schedule.windows import Window


def checks(instance: Instance) -> Iterator[Check]:
    """One check for each preassignment. One that names no shift is met by any shift."""
    for row in instance.preassigned:
        shifts = {row.shift} if row.shift else None
        yield Check(partial(_call_worked, instance, row), {row.resident}, shifts, {row.date})


def is_overridden(instance: Instance, call: Call, *, only_by_all: bool = False) -> bool:
    """Whether the call is preassigned with `override` = `all` or, unless `only_by_all`, with `yes`."""
    levels = ("all",) if only_by_all else ("yes", "all")
    return any(
        row.override in levels and row.shift in (None, call.shift)
        for row in _overrides(instance).get((call.resident, call.date), ())
    )


@cached_by_instance
def _overrides(instance: Instance) -> dict[tuple[str, date], list[Preassignment]]:
    rows: dict[tuple[str, date], list[Preassignment]] = {}
    for row in instance.preassigned:
        rows.setdefault((row.resident, row.date), []).append(row)
    return rows


def _call_worked(instance: Instance, row: Preassignment, calls: Calls, _: Changed) -> Iterator[Violation]:
    if not calls:
        waived = instance.is_frozen(row.date)
        yield Violation("preassigned", row, row.resident, Window.of_day(row.date), 0, 1, waived, row.shift)
