"""`paretosched plot`: figures of a run."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from paretosched.cli.options import PATH, against_option, where_option
from paretosched.cli.output import print_notices


@click.command("plot")
@click.argument("folder", metavar="RUN", type=PATH)
@click.option("--out", required=True, type=PATH, help="A .png, .svg or .pdf file.", metavar="FILE")
@where_option
@against_option
@click.option(
    "--pair", metavar="METRIC,METRIC", help="One trade-off: the first metric across, the second up."
)
@click.option("--parallel", is_flag=True, help="Every candidate as a line across all the metrics.")
@click.option("--fairness", type=int, metavar="CANDIDATE", help="One candidate's load for each resident.")
@click.option("--calendar", type=int, metavar="CANDIDATE", help="One candidate's year at a glance.")
def command(folder: Path, out: Path, **choices: Any) -> None:
    """Draw the trade-offs, or one candidate, ready for a slide.

    Unless you ask for another figure, it shows the pairs of metrics that conflict.

    \b
    Examples:
      paretosched plot year-run --out tradeoffs.png
      paretosched plot year-run --fairness 3 --out fairness.pdf
    """
    from paretosched.jobs.plot import plot

    plot(folder, out, on_event=print_notices, **choices)
