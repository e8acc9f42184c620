"""`paretosched revise`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from paretosched.cli import options
from paretosched.cli.output import print_message, print_result
from paretosched.cli.progress import showing_progress
from paretosched.text import as_typed


@click.command("revise")
@click.argument("instance_path", metavar="INSTANCE", type=options.PATH)
@click.argument("schedule_path", metavar="SCHEDULE", type=options.PATH)
@options.out_option
@options.keep_until_option
@options.limit_option
@click.option(
    "--allow-shortfall",
    is_flag=True,
    help="Let residents end below their quotas, and trade that off as the metric quota_shortfall.",
)
@click.option(
    "--extra-calls",
    type=click.IntRange(0, 10**4),
    default=0,
    metavar="N",
    help="Let each resident work up to N calls beyond each quota, to cover for someone who is away.",
)
@click.option(
    "--break-fewest",
    is_flag=True,
    help="If the rules cannot all hold, find the revision that breaks them least, and name what it breaks.",
)
@options.time_limit_option
@options.fresh_option
@options.solver_option
@options.workers_option
@options.max_size_option
def command(instance_path: Path, schedule_path: Path, out: Path, extra_calls: int, **choices: Any) -> None:
    """Mend a published schedule with as few changes as possible.

    First put what is new, such as an absence or a rule, in INSTANCE. The result is a run folder with one more
    metric, changes. The candidate with the fewest comes first; the others show what a few more would buy.
    --limit changes=N says how many to explore. During the year, give --keep-until, or calls already worked
    may move.

    \b
    Example:
      paretosched revise year.xlsx schedule.xlsx --keep-until 2026-12-01 --out december
    """
    with showing_progress() as listening:
        from paretosched.jobs.revise import revise
        from paretosched.report.terminal.revisions import describe_revision

        run = revise(instance_path, schedule_path, out, extra_calls=extra_calls, **choices, **listening)
    print_result(describe_revision(run, extra_calls))
    print_message(f"Stored in {out}. To see it in your browser: paretosched browse {as_typed(out)} --web")
