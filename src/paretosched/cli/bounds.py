"""`paretosched bounds`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from paretosched.cli import options
from paretosched.cli.output import print_message, print_result
from paretosched.cli.progress import showing_progress
from paretosched.text import listed
from paretosched.wording.bounds import BestValue


@click.command("bounds")
@click.argument("instance_path", metavar="INSTANCE", type=options.PATH)
@options.format_option
@options.time_limit_option
@options.solver_option
@options.workers_option
@options.max_size_option
def command(instance_path: Path, form: str, **choices: Any) -> None:
    """Prove the best value that each metric can have on its own.

    The answers are sentences to quote when someone complains, such as "In every valid schedule someone works
    at least 7 Fridays." The limits in the metrics table play no part.

    \b
    Example:
      paretosched bounds year.xlsx
    """
    try:
        with showing_progress() as listening:
            from paretosched.jobs.bounds import bounds

            found = bounds(instance_path, **choices, **listening)
    except KeyboardInterrupt as interrupt:
        _report(getattr(interrupt, "bounds", ()), form)
        raise
    _report(found, form)


def _report(found: Sequence[BestValue], form: str) -> None:
    from paretosched.report.terminal.bounds import format_bounds

    if found:
        print_result(format_bounds(found, form))
    if unproven := [each for each in found if not each.proven]:
        ranges = listed(f"{each.metric} (from {each.lower_bound} to {each.best})" for each in unproven)
        print_message(f"Stopped before proving the best value of {ranges}. Allow more time to settle it.")
