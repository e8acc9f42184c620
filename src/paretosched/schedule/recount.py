"""The recount that each schedule must pass before it is kept."""

from __future__ import annotations

from typing import NamedTuple

from paretosched.errors import SolverError
from paretosched.instance import Instance
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import first_violation


class Recount(NamedTuple):
    """A schedule's first violation that is not waived, if any, and its metrics."""

    violation: Violation | None
    values: tuple[int, ...]


@cached_by_instance  # the search asks about each schedule, and the store asks again soon after
def full_recount(instance: Instance, schedule: Schedule) -> Recount:
    """Judge the schedule by every rule and metric, with no help from the model."""
    return Recount(first_violation(instance, schedule), metric_vector(instance, schedule))


def checked(instance: Instance, schedule: Schedule) -> Schedule:
    """Return a schedule that came from a solver. Raises SolverError if it breaks a hard rule."""
    if violation := first_violation(instance, schedule):
        raise SolverError(f"The solver's schedule failed the recount: {violation}.")
    return schedule
