"""Writing an instance or a schedule as plain tables, to show how it was understood."""

from __future__ import annotations

import os
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.events import Notice
from paretosched.jobs.options import Listener, listener
from paretosched.jobs.read import Place, as_schedule, read_in_full, read_instance
from paretosched.schedule.schedule import Schedule
from paretosched.text import count_of, listed


def tidy(
    instance: Place, out: Place, *, schedule: Schedule | Place | None = None, on_event: Listener | None = None
) -> None:
    """Write the tables, or a schedule, as plain rows, just as they were understood.

    Args:
        instance: The path of the tables, not an Instance.
        out: A .xlsx file or a new folder; for a schedule, a .csv or .xlsx file.
        schedule: A Schedule, or its file, to write instead of the tables.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Raises:
        InputError: The tables or the schedule file have mistakes.
        UsageError: `out` is being read, is of the wrong kind, or cannot be written.

    >>> paretosched.tidy("instances/quarter", "plain.xlsx")
    """
    from paretosched.report.exports.layouts import schedule_table
    from paretosched.report.exports.plain_tables import write_table

    out, tell = Path(out), listener(on_event)
    for given in (instance, schedule):
        if (
            isinstance(given, str | os.PathLike)
            and out.exists()
            and Path(given).exists()
            and out.samefile(given)
        ):
            raise UsageError(f"{out} is what is being read, and would be lost. Choose another name.")
    if schedule is None:
        return _tidy_instance(instance, out, tell)
    programme = read_instance(instance, on_event=on_event)
    calls = as_schedule(schedule, programme, on_event, allow_unknown=False)
    write_table("schedule", schedule_table(programme, calls, "list"), out)
    return tell(Notice(f"Wrote {out}: {count_of(len(calls.calls), 'call')}."))


def _tidy_instance(instance: Place, out: Path, tell: Listener) -> None:
    from paretosched.reading.tidy import plain_tables
    from paretosched.report.exports.plain_tables import write_tables

    if out.suffix.lower() in (".csv", ".tsv", ".txt", ".xls", ".xlsm", ".ods"):
        raise UsageError(
            f"An instance is several tables. Ask for the workbook {out.with_suffix('.xlsx')}, or for the "
            f"folder {out.with_suffix('')}."
        )
    reading = read_in_full(instance)
    # As notes, since showing how the tables were understood is the whole point here.
    for assumption in reading.assumptions:
        tell(Notice(assumption, "assumption"))
    for warning in reading.warnings:
        tell(Notice(str(warning), "warning"))
    tables = plain_tables(reading)
    write_tables(tables, out)
    sizes = (f"{name} ({count_of(len(rows) - 1, 'row')})" for name, rows in tables.items())
    tell(Notice(f"Wrote {out}: {listed(sizes)}."))
