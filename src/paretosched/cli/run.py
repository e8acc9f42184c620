"""`paretosched run`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from paretosched.cli import options
from paretosched.cli.output import print_message, print_result
from paretosched.cli.progress import showing_progress
from paretosched.text import as_typed

_REASSURANCE = (
    "The candidates so far are stored, and `paretosched browse` shows how far they could still improve. "
    "Ctrl-C loses nothing."
)
_OR_WITHIN = " With --within 5%, a run stops by itself at that guarantee, and polishes what it has."


@click.command("run")
@click.argument("instance_path", metavar="INSTANCE", type=options.PATH)
@options.out_option
@options.limit_option
@options.time_limit_option
@options.within_option
@click.option(
    "--from",
    "start_from",
    type=options.PATH,
    multiple=True,
    metavar="RUN|SCHEDULE",
    help="Start from a schedule of your own, or after an edit from an earlier run. If that is the one named "
    "by --out, it is replaced. May be repeated.",
)
@click.option(
    "--focus",
    multiple=True,
    metavar="METRIC=N",
    help="This time, search only within this limit. The run keeps all that it has. May be repeated.",
)
@options.polish_option
@options.fresh_option
@options.solver_option
@options.workers_option
@options.max_size_option
@click.option(
    "--scheduler",
    metavar="ADDRESS",
    help="Solve on the Dask cluster at this address. Needs the extra paretosched[cluster].",
)
@click.option(
    "--seed", type=click.IntRange(0, 10**6), default=0, metavar="N", help="Vary the search's choices."
)
@click.option("--plain", is_flag=True, help="Use the slow textbook method, for comparison.")
def command(instance_path: Path, out: Path, no_polish: bool, within: int, **choices: Any) -> None:
    """Find every best trade-off, and store them in a run folder.

    INSTANCE is a workbook or a folder of CSV files. Candidates are stored as they are found, so it is safe to
    stop with Ctrl-C: the same command goes on from there.

    \b
    Example:
      paretosched run year.xlsx --out year-run --limit vacations_denied=5
    """
    with showing_progress(_REASSURANCE + _OR_WITHIN * (not within)) as listening:
        from paretosched.jobs.solve import solve
        from paretosched.jobs.starts import is_schedule
        from paretosched.report.terminal.candidates import candidate_table

        run = solve(instance_path, out, within=within, polish=not no_polish, **choices, **listening)
    print_result(candidate_table(run))
    against = "".join(
        [f" --against {as_typed(each)}" for each in choices["start_from"] if is_schedule(each)][:1]
    )
    print_message(
        f"Stored in {out}. To choose a candidate: paretosched browse {as_typed(out)} --web{against}"
    )
