"""Why someone is on call, and what it would cost to free them."""

from __future__ import annotations

import time
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Literal, Unpack

from paretosched.instance import Call, Instance, Request
from paretosched.jobs.arguments import parse_day, parse_resident
from paretosched.jobs.browse import show
from paretosched.jobs.options import SolverOptions, solving
from paretosched.jobs.read import Place
from paretosched.planning.runtime.control import SolveControl
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Run
from paretosched.wording.conflicts.conflict import Conflict

if TYPE_CHECKING:
    from paretosched.planning.runtime.alternatives import Alternative

DEFAULT_SECONDS = 8.0


@dataclass(frozen=True)
class Why:
    """Whether a resident could be free on some nights, or have a wish to work granted; and at what price.

    A way's price is how much worse than the candidate it is on each metric. A price is cheapest if no way
    costs less on one metric without costing more on another.

    Attributes:
        verdict: `possible`, `impossible`, `free already`, or `frozen` if the night has been worked.
        alternatives: The cheapest ways found, lowest in total first. Each has a `schedule` and its metrics'
            `values`.
        complete: Whether it is proven that no cheapest way is missing.
        conflict: The rows that make it impossible, unless time ran out before they were found.
    """

    instance: Instance
    schedule: Schedule
    resident: str
    nights: tuple[date, ...]
    """The night asked about, or all those of the denied `request` that holds it."""
    request: Request | None
    calls: tuple[Call, ...]
    """The resident's calls on those nights, and on the request's shifts if it names some."""
    verdict: Literal["free already", "frozen", "impossible", "possible"]
    alternatives: tuple[Alternative, ...]
    complete: bool
    conflict: Conflict | None
    is_free: bool
    """Whether there is a way that makes no metric worse."""


def why(
    run: Run | Place, number: int, resident: str, day: date | str, **options: Unpack[SolverOptions]
) -> Why:
    """Prove that no valid schedule frees a resident on a night, or find the cheapest ways that do.

    A date in a denied request stands for the whole request. For a denied wish to work, the question is
    whether it can be granted. Without a `time_limit` it settles for what it has after about 8 seconds, or
    longer for a large programme. The run is not changed.

    Args:
        run: A Run, or the path of its folder.
        number: The candidate against which the ways are priced.
        resident: A name, spelled in any way that the tables allow.
        day: A date, or text such as "5 Dec" that has only one reading.
        **options: The solver, time limit and so on, which `help(paretosched)` lists.

    Returns:
        The `verdict`, with the `alternatives` if it is possible, or the `conflict` if it is not.

    Raises:
        UsageError: There is no such run, candidate, resident or date, or the problem is too large.
        NoScheduleError: Time ran out before there was a verdict.
        SolverError: The solver is missing, has no licence for this size, or failed.

    >>> call = run.schedule(1).calls_of("R2-01")[0]
    >>> paretosched.why(run, 1, call.resident, call.date).verdict
    'possible'
    """
    began = time.monotonic()
    with solving(options) as control:
        run, _, schedule = show(run, number, on_event=control.on_event)
        return why_in(run.instance, schedule, resident, day, control, began)


def why_in(
    instance: Instance,
    schedule: Schedule,
    resident: str,
    day: date | str,
    control: SolveControl,
    began: float,
) -> Why:
    """As `why`, for any schedule. `began` is the `time.monotonic()` at which the job started."""
    from paretosched.planning.why import answer, question_for
    from paretosched.wording.conflicts.describing import describe_conflict

    asked = question_for(instance, schedule, parse_resident(resident, instance), parse_day(day, instance))
    found = answer(instance, schedule, asked, control, began + (control.time_limit or DEFAULT_SECONDS))
    conflict = describe_conflict(found.diagnosis, found.wish) if found.diagnosis else None
    return Why(
        *(instance, schedule, asked.resident, asked.nights, asked.request, asked.calls),
        *(found.verdict, tuple(found.alternatives), found.complete, conflict, found.is_free),
    )
