"""Whether any schedule exists and, if none does, why."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from paretosched.errors import NoScheduleError, SolverError
from paretosched.instance import Instance
from paretosched.planning.conflicts.conditions import Conditions
from paretosched.planning.conflicts.diagnosis import Diagnosis, by_counting, conditions_in_time, diagnose
from paretosched.planning.runtime.control import SolveControl
from paretosched.schedule.schedule import Schedule

if TYPE_CHECKING:
    from paretosched.planning.conflicts.loosening import Loosening


class ImpossibleError(NoScheduleError):
    """It is proven that there is no schedule within `limits`. `cause` is None if time ran out first."""

    def __init__(self, cause: Diagnosis | Loosening | None, limits: Mapping[str, int]) -> None:
        super().__init__("No schedule exists within these limits." if limits else "No schedule exists.")
        self.cause, self.limits = cause, limits


def schedule_or_conflict(instance: Instance, control: SolveControl) -> Schedule | Diagnosis | None:
    """A valid schedule or a conflict, ignoring limits. None if time ran out first."""
    table = conditions_in_time(instance, control)
    return None if table is None else diagnose(table, control)


def refuse_if_impossible(instance: Instance, control: SolveControl) -> None:
    """Raise ImpossibleError, with ways to mend it, if counting alone shows that no schedule exists."""
    refuse_if_counted_out(conditions_in_time(instance, control), control)


def refuse_if_counted_out(table: Conditions | None, control: SolveControl) -> None:
    """As `refuse_if_impossible`, for a caller that has already built the conditions."""
    if table is not None and (counted := by_counting(table, control)):
        found = diagnose(table, control)
        raise ImpossibleError(found if isinstance(found, Diagnosis) else counted, {})


def explain_no_schedule(
    instance: Instance, control: SolveControl, limits: Mapping[str, int]
) -> ImpossibleError:
    """The error for a search that proved there is no schedule within `limits`, with its cause."""
    from paretosched.planning.conflicts.loosening import find_loosening  # a check never needs it

    control = control.without_notices()
    found = schedule_or_conflict(instance, control)
    if not isinstance(found, Schedule):
        return ImpossibleError(found, limits)
    if not limits:
        raise SolverError("The search found no schedule, and yet one exists. Try the other solver.")
    ordered = {name: limits[name] for name in instance.metric_names if name in limits}
    return ImpossibleError(find_loosening(instance, limits, found, control), ordered)
