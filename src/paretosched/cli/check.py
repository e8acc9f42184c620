"""`paretosched check`: an instance read back and tested, or a schedule judged against it."""

from __future__ import annotations

import json
import time
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any

import click

from paretosched.cli import options
from paretosched.cli.output import print_message, print_notices, print_result
from paretosched.errors import NoScheduleError, TooLargeError, UsageError
from paretosched.jobs.check import check
from paretosched.jobs.read import read_in_full
from paretosched.report.terminal.verdict import describe_verdict
from paretosched.wording.conflicts.conflict import Conflict
from paretosched.wording.summary import section, summarise, summary_lines
from paretosched.wording.violations import Description

_MOMENT = 1e-6  # seconds


@click.command("check")
@click.argument("path", metavar="INSTANCE", type=options.PATH)
@click.argument("schedule", type=options.PATH, required=False)
@options.keep_until_option
@click.option(
    "--format",
    "form",
    type=click.Choice(["table", "json"], case_sensitive=False),
    default="table",
    help="table, the default, is for reading.",
)
@options.solver_option
@options.time_limit_option
@options.max_size_option
def command(
    path: Path,
    schedule: Path | None,
    keep_until: str | None,
    form: str,
    **choices: Any,
) -> None:
    """Find mistakes in your tables, or the rules that a schedule breaks.

    With INSTANCE alone, it lists every mistake, says in sentences what it understood, and tests whether any
    schedule exists. With SCHEDULE, a CSV file or workbook with the columns date, shift and resident, it names
    each broken rule and recounts the metrics. Exit status 1 means that no schedule was found, or that a rule
    is broken.

    \b
    Examples:
      paretosched check year.xlsx
      paretosched check year.xlsx schedule.xlsx
    """
    if schedule is None:
        if keep_until is not None:
            raise UsageError(
                "--keep-until says how much of a schedule is fact. Name that SCHEDULE after the INSTANCE."
            )
        passed = _check_instance(path, form == "json", choices)
    else:
        found = check(path, schedule, keep_until=keep_until, on_event=print_notices)
        passed = found.valid
        if form == "json":
            _answer_json(
                valid=passed,
                violations=[_as_object(each) for each in found.violations],
                waived=[_as_object(each) for each in found.waived],
                metrics=found.metrics,
                breaches=[_as_object(each) for each in found.breaches],
                **({"warnings": list(map(_as_object, found.warnings))} if found.warnings else {}),
            )
        else:
            print_result(describe_verdict(found.instance, found.schedule, str(schedule)))
            if not passed:
                print_message("`paretosched revise` mends a schedule with the fewest changes.")
    if not passed:
        raise click.exceptions.Exit(NoScheduleError.exit_status)


def _check_instance(path: Path, as_json: bool, choices: dict[str, Any]) -> bool:
    began = time.monotonic()
    reading = read_in_full(path)
    summary = summarise(reading.instance, reading.assumptions)
    warnings = (*reading.warnings, *summary.warnings)
    if not as_json:  # at once, so that there is something to read while the solver works
        print_result("\n".join([*summary_lines(summary), *section("Warnings", map(str, warnings)), ""]))

    def report(feasible: bool | None, explanation: str, conflict: Conflict | None = None) -> None:
        _answer_json(
            feasible=feasible,
            explanation=explanation,
            conflict=conflict and asdict(conflict, dict_factory=_as_documented),
            warnings=[asdict(warning) for warning in warnings],
            summary=asdict(summary),
        )

    if choices["time_limit"]:
        choices["time_limit"] = max(choices["time_limit"] - (time.monotonic() - began), _MOMENT)
    try:
        found = check(reading.instance, on_event=print_notices, **choices)
    except TooLargeError as error:
        if as_json:  # the limit is on solving, so what was read is still given
            report(None, str(error))
        raise
    if as_json:
        report(found.feasible, found.explanation, found.conflict)
    else:
        print_result(found.explanation)
    return bool(found.feasible)


def _as_object(violation: Description) -> dict[str, Any]:
    source = violation.source
    return {
        "rule": violation.rule,
        "message": violation.message,
        "file": source.file,
        "row": source.row or None,
    }


def _answer_json(**fields: Any) -> None:
    print_result(json.dumps(fields, indent=2, default=date.isoformat))


def _as_documented(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Without a mend's changes, which are the app's. A source has a `column` only where it is in a grid."""
    return {key: value for key, value in pairs if key != "changes" and (key, value) != ("column", "")}
