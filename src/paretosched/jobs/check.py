"""Checking an instance for a conflict, or a schedule against an instance."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Unpack, overload

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.jobs.arguments import schedule_so_far
from paretosched.jobs.options import SolverOptions, control_for
from paretosched.jobs.read import Place, as_instance
from paretosched.report.clock_changes import shortened_rests
from paretosched.schedule.breaches import find_breaches
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from paretosched.wording.conflicts.conflict import Conflict
from paretosched.wording.violations import Description, describe


@dataclass(frozen=True)
class InstanceCheck:
    """Whether any schedule exists. Limits are no rules, so they play no part.

    Attributes:
        feasible: Whether one does, or None if time ran out first.
        conflict: Why no schedule exists, if none does.
    """

    feasible: bool | None
    conflict: Conflict | None = None

    @property
    def explanation(self) -> str:
        """The verdict in words."""
        if self.feasible:
            return "A valid schedule exists: one was found and checked against every rule."
        unknown = "No schedule was found in time, and no conflict either. Allow more time to settle it."
        return str(self.conflict or unknown)


@dataclass(frozen=True)
class ScheduleCheck:
    """A schedule, recounted without a solver.

    Attributes:
        violations: The hard rules broken, each with its `rule`, `message` and `source`.
        waived: Violations that are not held against it, as when only worked nights are to blame.
        metrics: The value of each, by name.
        breaches: The soft rules broken and the wishes denied. They add to metrics, and leave it valid.
        warnings: The rests that keep a rule by the clock, but are shorter on the night when the clocks go
            forward.
    """

    instance: Instance
    schedule: Schedule
    violations: tuple[Description, ...]
    waived: tuple[Description, ...]
    metrics: Mapping[str, int]
    breaches: tuple[Description, ...]
    warnings: tuple[Description, ...] = ()

    @property
    def valid(self) -> bool:
        """Whether it keeps every rule, apart from what is waived."""
        return not self.violations


@overload
def check(instance: Instance | Place, **options: Unpack[SolverOptions]) -> InstanceCheck: ...


@overload
def check(
    instance: Instance | Place,
    schedule: Schedule | Place,
    *,
    keep_until: date | str | None = None,
    **options: Unpack[SolverOptions],
) -> ScheduleCheck: ...


def check(
    instance: Instance | Place,
    schedule: Schedule | Place | None = None,
    *,
    keep_until: date | str | None = None,
    **options: Unpack[SolverOptions],
) -> InstanceCheck | ScheduleCheck:
    """Test whether any schedule exists; or, given one, name the rules it breaks and recount its metrics.

    Args:
        instance: An Instance, or the path of its tables.
        schedule: A Schedule, or its file. Checking it needs no solver.
        keep_until: The last night already worked. The calls up to it stay as they are, and a rule that they
            alone break is waived.
        **options: The solver, time limit and so on, which `help(paretosched)` lists.

    Returns:
        An InstanceCheck or, given a schedule, a ScheduleCheck. Neither a conflict nor a broken rule is raised
        as an error.

    Raises:
        InputError: The tables or the schedule file have mistakes.
        UsageError: An argument is wrong, or the problem is too large.
        SolverError: The solver is missing, has no licence for this size, or failed.

    >>> paretosched.check(instance).feasible
    True
    >>> paretosched.check(instance, run.schedule(1)).valid
    True
    """
    control = control_for(options)
    if schedule is not None:
        instance, schedule = schedule_so_far(instance, schedule, keep_until, control.on_event)
        found = find_violations(instance, schedule)
        return ScheduleCheck(
            instance,
            schedule,
            violations=tuple(describe(each, instance) for each in found if not each.waived),
            waived=tuple(describe(each, instance) for each in found if each.waived),
            metrics=dict(zip(instance.metric_names, metric_vector(instance, schedule), strict=True)),
            breaches=tuple(describe(each, instance) for each in find_breaches(instance, schedule)),
            warnings=tuple(shortened_rests(instance, schedule)),
        )
    if keep_until is not None:
        raise UsageError(
            f"{terms.option('keep_until')} says how much of a schedule is fact. Give that schedule too."
        )
    from paretosched.planning.feasibility import schedule_or_conflict
    from paretosched.wording.conflicts.describing import describe_conflict

    outcome = schedule_or_conflict(as_instance(instance, control.on_event), control)
    if outcome is None or isinstance(outcome, Schedule):
        return InstanceCheck(None if outcome is None else True)
    return InstanceCheck(False, describe_conflict(outcome))
