"""Scoring a schedule of the user's own beside a run's candidates."""

from __future__ import annotations

from pathlib import Path

from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.jobs.options import Listener
from paretosched.jobs.read import Place, as_run, as_schedule
from paretosched.report.against import Comparison
from paretosched.report.filters import Conditions, select
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Run
from paretosched.text import say_dates

_MOST_NIGHTS_MISSED = 2


def compare(
    run: Run | Place, schedule: Schedule | Place, *, where: Conditions = (), on_event: Listener | None = None
) -> Comparison:
    """Score a schedule by a run's rules and metrics, beside its candidates.

    Args:
        run: A Run, or the path of its folder.
        schedule: A Schedule, or its file. It need not be valid.
        where: Conditions that a candidate must meet, as in `["fridays<=7"]`.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Returns:
        The schedule's `values` and `violations`, and the `better` candidates, which beat it on some metric
        and are worse on none.

    Raises:
        InputError: The schedule file has mistakes.
        UsageError: The run cannot be opened, a condition is not understood, or the schedule does not cover
            the run's dates.

    >>> compared = paretosched.compare(run, run.schedule(1))
    >>> compared.values == run.candidate(1).values, compared.violations, compared.better
    (True, (), ())
    """
    run = as_run(run)
    name = "Your schedule" if isinstance(schedule, Schedule) else Path(schedule).name
    schedule = as_schedule(schedule, run.instance, on_event, allow_unknown=bool(run.instance.revision))
    require_whole(run.instance, schedule, name, "be scored beside")
    return Comparison(run, select(run, where).candidates, schedule, name)


def require_whole(instance: Instance, schedule: Schedule, name: str, purpose: str) -> None:
    """Refuse a schedule that covers only part of the horizon, since it would seem to beat every candidate."""
    days = {day for shift in instance.shifts for day in shift.days}
    needed = {day for shift in instance.shifts if shift.needed for day in shift.days}
    dates = [call.date for call in schedule.calls if call.date in days]
    missed = {day for day in needed if not (dates and dates[0] <= day <= dates[-1])}
    if len(missed) > max(_MOST_NIGHTS_MISSED, len(needed) // 10):
        has = (
            f"has calls only for {say_dates(dates[0], dates[-1])}" if dates else "has no calls on these dates"
        )
        raise UsageError(
            f"{name} {has}, so it cannot {purpose} schedules for "
            f"{say_dates(instance.start, instance.end)}. Give one for the same dates."
        )
