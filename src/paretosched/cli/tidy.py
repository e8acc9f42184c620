"""`paretosched tidy`: the tables, or a schedule, as they were understood."""

from __future__ import annotations

from pathlib import Path

import click

from paretosched.cli.options import PATH
from paretosched.cli.output import print_notices


@click.command("tidy")
@click.argument("path", metavar="INSTANCE", type=PATH)
@click.argument("schedule", metavar="[SCHEDULE]", type=PATH, required=False)
@click.option(
    "--out",
    required=True,
    type=PATH,
    metavar="FILE|FOLDER",
    help="A .xlsx file or a new folder; for a schedule, a .csv or .xlsx file.",
)
def command(path: Path, schedule: Path | None, out: Path) -> None:
    """Write your tables, or a schedule, as plain rows, just as they were understood.

    Forms, grids and calendars become one row for each request, rotation or call, with names spelt one way and
    dates in full. Look through the result to see that nothing was misread. Your own files are not changed.

    \b
    Examples:
      paretosched tidy year --out plain.xlsx
      paretosched tidy year.xlsx calendar.xlsx --out calls.csv
    """
    from paretosched.jobs.tidy import tidy

    tidy(path, out, schedule=schedule, on_event=print_notices)
