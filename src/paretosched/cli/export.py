"""`paretosched export`: one candidate as a file to send out."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from paretosched.cli.options import PATH
from paretosched.cli.output import print_notices


@click.command("export")
@click.argument("folder", metavar="RUN", type=PATH)
@click.argument("number", metavar="CANDIDATE", type=int)
@click.option(
    "--out",
    required=True,
    type=PATH,
    metavar="FILE",
    help="A .xlsx, .csv, .pdf or .ics file; or a folder, for one .ics file for each resident.",
)
@click.option(
    "--resident",
    metavar="NAME",
    help="Only this resident's calls (.ics, .csv), or theirs highlighted (.pdf).",
)
@click.option(
    "--public", is_flag=True, help="A copy for everyone: no requests, and no list of the soft rules broken."
)
@click.option(
    "--layout",
    type=click.Choice(["list", "by-shift", "by-resident"], case_sensitive=False),
    help="One bare table to paste elsewhere (.csv, .xlsx): a row for each call, a column for each shift, or "
    "residents by dates. A .pdf also offers by-resident.",
)
@click.option("--show-leave", is_flag=True, help="Show who is on granted leave (.pdf).")
def command(folder: Path, number: int, out: Path, **choices: Any) -> None:
    """Write one candidate as a workbook, a CSV file, a PDF or calendars.

    CANDIDATE is a number from the first column of `browse`.

    \b
    Examples:
      paretosched export year-run 3 --out schedule.xlsx --public
      paretosched export year-run 3 --out sam.ics --resident "Lee, Sam"
      paretosched export year-run 3 --out calendars
      paretosched export year-run 3 --out grid.csv --layout by-shift
      paretosched export year-run 3 --out wall.pdf --public --layout by-resident --show-leave
    """
    from paretosched.jobs.export import export

    export(folder, number, out, **choices, on_event=print_notices)
