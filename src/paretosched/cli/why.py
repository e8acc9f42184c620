"""`paretosched why`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from paretosched.cli import options
from paretosched.cli.output import print_result
from paretosched.cli.progress import showing_progress
from paretosched.report.tabular import paragraph
from paretosched.report.terminal.alternatives import describe_alternative

if TYPE_CHECKING:
    from paretosched.jobs.why import Why


@click.command("why")
@click.argument("folder", metavar="RUN", type=options.PATH)
@click.argument("number", metavar="CANDIDATE", type=int)
@click.argument("resident")
@click.argument("day", metavar="DATE")
@options.time_limit_option
@options.solver_option
@options.workers_option
@options.max_size_option
def command(folder: Path, number: int, resident: str, day: str, **choices: Any) -> None:
    """Say why someone is on call, or why their request was denied.

    It either proves that no valid schedule frees RESIDENT on DATE, naming the rows that stand in the way, or
    shows the cheapest ways to do it and who pays. A date in a denied request stands for the whole request.
    For a denied wish to work, it asks whether they could have that call.
    Limits are ignored, and the run folder is not changed. Without --time-limit it settles for what it has
    after about 8 seconds (longer for a large programme), and says what is proven.

    \b
    Example:
      paretosched why year-run 3 "Sam Lee" 2026-12-24
    """
    with showing_progress() as listening:
        from paretosched.jobs.why import why

        found = why(folder, number, resident, day, **choices, **listening)
    print_result("\n\n".join(filter(None, _paragraphs(found, number))))


def _paragraphs(found: Why, number: int) -> Iterator[str]:
    from paretosched.jobs.why_words import MOST_WAYS_SHOWN, why_words

    words = why_words(found, f"candidate {number}", "--time-limit")
    yield paragraph(words.question)
    yield paragraph(f"{words.answer} {words.claim}".strip())
    yield str(found.conflict or "")
    for place, way in enumerate(found.alternatives[:MOST_WAYS_SHOWN], 1):
        title = "The way" if len(found.alternatives) == 1 else f"Way {place}"
        title += "" if way.cheapest else " (a cheaper one may exist)"
        yield describe_alternative(found.instance, found.schedule, way.schedule, title, nearest=way.nearest)
