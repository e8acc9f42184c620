"""`paretosched show`: one candidate in the terminal."""

from __future__ import annotations

from pathlib import Path

import click

from paretosched.cli.options import PATH
from paretosched.cli.output import print_notices, print_result
from paretosched.events import Event


@click.command("show")
@click.argument("folder", metavar="RUN", type=PATH)
@click.argument("number", metavar="CANDIDATE", type=int)
def command(folder: Path, number: int) -> None:
    """Print one candidate's calendar, tally and denied requests.

    CANDIDATE is a number from the first column of `browse`.

    \b
    Example:
      paretosched show year-run 3
    """
    from paretosched.jobs.browse import show
    from paretosched.report.terminal.candidate import describe_candidate

    cautions: list[Event] = []  # told last, where a year's calendar cannot scroll them away
    print_result(describe_candidate(*show(folder, number, on_event=cautions.append)))
    for caution in cautions:
        print_notices(caution)
