"""`paretosched best`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from paretosched.cli import options
from paretosched.cli.output import print_message, print_result
from paretosched.cli.progress import showing_progress
from paretosched.text import as_typed


@click.command("best")
@click.argument("instance_path", metavar="INSTANCE", type=options.PATH)
@click.option(
    "--order",
    required=True,
    metavar="METRIC,...",
    help="Most important first. Metrics left out follow in the order of the metrics table.",
)
@options.out_option
@options.limit_option
@options.time_limit_option
@options.polish_option
@options.fresh_option
@options.solver_option
@options.workers_option
@options.max_size_option
def command(instance_path: Path, out: Path, no_polish: bool, **choices: Any) -> None:
    """Find the one best schedule for your order of priorities.

    The first metric is made as low as it can be, then the second as low as that allows, and so on. It shows
    what each step cost the later ones, and stores the schedule in a run folder, for show and export.

    \b
    Example:
      paretosched best year.xlsx --order vacations_denied,fridays --out year-best
    """
    with showing_progress() as listening:
        from paretosched.jobs.solve import best
        from paretosched.report.terminal.priorities import describe_priorities

        run = best(instance_path, out, polish=not no_polish, **choices, **listening)
    print_result(describe_priorities(run))
    print_message(f"Stored in {out}. To read it: paretosched show {as_typed(out)} {run.frontier[-1].number}")
