"""`paretosched init`: an example to start from."""

from __future__ import annotations

from pathlib import Path

import click

from paretosched.cli.options import PATH
from paretosched.cli.output import print_message, print_notices
from paretosched.text import as_typed


@click.command("init")
@click.argument("path", metavar="FILE.xlsx|FOLDER", type=PATH)
@click.option(
    "--year", type=int, metavar="YEAR", help="The academic year from 1 July of this year. Default: the next."
)
@click.option(
    "--like", default="two-hospitals", metavar="KIND", help="The kind of programme, from the list above."
)
def command(path: Path, year: int | None, like: str) -> None:
    """Write an example workbook to fill in with your own programme.

    The example has invented residents, common rules, the public holidays of the United States and a help
    sheet, and it runs as it is. A name that does not end in .xlsx gives a folder of CSV files. Nothing is
    ever overwritten.

    \b
    Kinds:
      two-hospitals    a year of quotas at two sites (the default)
      family-medicine  thin cover, dated clinics, services with no call
      fellowship       whole weekends, points, a part-timer, past calls
      contract         caps by block that shrink with leave
      emergency        shifts, hours, rest and runs of nights
      night-float      float, days off after it, and shadowing first
      long-weekends    calls of 48 and 62 hours, and a late joiner
      duty-hours       the day job, 80 hours, one 24 or two 12s

    \b
    Example:
      paretosched init year.xlsx --year 2027 --like fellowship
    """
    from paretosched.jobs.init import init

    init(path, year=year, like=like, on_event=print_notices)
    print_message(f"Put in your own residents and rules, then run: paretosched check {as_typed(path)}")
