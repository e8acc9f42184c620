"""Deciding whether an instance is feasible: the result is a checked schedule, or a conflict with mends."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from paretosched.instance import Instance, Source
from paretosched.model.requirement import Origin
from paretosched.planning.conflicts.conditions import Condition, Conditions, sources
from paretosched.planning.conflicts.fixed_facts import fixed_facts, shifts_named
from paretosched.planning.conflicts.mends import TriedEdit, find_mends
from paretosched.planning.conflicts.search import locate, shrink
from paretosched.planning.conflicts.shortages import counted_conflicts
from paretosched.planning.conflicts.solving import Decision, TimedSolver
from paretosched.planning.conflicts.subproblem import Subproblem
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.size_limit import refuse_if_too_large
from paretosched.planning.runtime.time_limit import OutOfTimeError, built_in_time
from paretosched.schedule.recount import checked
from paretosched.schedule.schedule import Schedule
from paretosched.text import count_of

# Without a time limit the answer may take as long as it needs, but its explanation may not.
_SHRINKING_SECONDS = 120.0
_MENDING_SECONDS = 12.0
_COUNTING_GRACE = 0.3  # seconds past the time limit, which is mostly enough to give a proof in place of none


@dataclass(frozen=True)
class Diagnosis:
    """Proof that no schedule exists."""

    table: Conditions
    conditions: Sequence[Condition]
    """Those of `table` that cannot hold together."""
    minimal: bool = False
    """Whether it is proven that without any one of their rows the others, taken in full, can hold."""
    mends: Sequence[TriedEdit] = ()
    timed_out: bool = False
    """Whether the conflict was being narrowed down when time ran out."""

    @property
    def rows(self) -> tuple[Source, ...]:
        """The table rows behind the conditions, then the rows of any shifts that the conflict rests on."""
        shifts = shifts_named(fixed_facts(self.table, self.conditions))
        return sources(*(each.origin for each in self.conditions), *shifts)


def conditions_in_time(instance: Instance, control: SolveControl) -> Conditions | None:
    """Build the instance's conditions, or return None if time runs out.

    Every job begins here, so this is also where a problem that is too large is refused.
    """
    refuse_if_too_large(instance, control)
    try:
        return built_in_time(lambda: Conditions(instance), control)
    except OutOfTimeError:
        return None


def by_counting(table: Conditions, control: SolveControl) -> Diagnosis | None:
    """A conflict that counting alone reveals, with no solver. None does not mean that there is none."""
    control = replace(control, deadline=control.deadline + _COUNTING_GRACE)
    try:
        found = built_in_time(lambda: next(counted_conflicts(table), None), control)
    except OutOfTimeError:
        return None
    return Diagnosis(table, found) if found else None


def diagnose(
    table: Conditions,
    control: SolveControl,
    *,
    fixed: Sequence[Origin] = (),
    mending_seconds: float = _MENDING_SECONDS,
) -> Schedule | Diagnosis | None:
    """A valid schedule or a conflict, or None if time ran out first. No mend touches `fixed`."""
    counted = by_counting(table, control)
    try:
        whole = built_in_time(lambda: Subproblem(table, table.all), control)
    except OutOfTimeError:
        return counted and replace(counted, timed_out=True)
    with TimedSolver.open(whole.program, control) as solver:
        decision = Decision(conflict=list(counted.conditions) if counted else None)
        if not decision.conflict:
            decision = Decision(worked=solver.guess(whole))
        if not decision.conflict and decision.worked is None:
            control.progress("Looking for rows that conflict")
            decision = locate(solver, table, table.all)
        if decision.conflict:
            return _explained(solver, table, decision.conflict, fixed, mending_seconds)
    return None if decision.worked is None else checked(table.instance, table.schedule(decision.worked))


def _explained(
    solver: TimedSolver,
    table: Conditions,
    found: Sequence[Condition],
    fixed: Sequence[Origin],
    mending_seconds: float,
) -> Diagnosis:
    solver.control.progress(
        f"Narrowing down a conflict among {count_of(len({each.row for each in found}), 'row')}"
    )
    with solver.at_most(
        min(_SHRINKING_SECONDS, max(0.8 * solver.seconds_left, solver.seconds_left - mending_seconds))
    ):
        conflict, minimal = shrink(solver, table, found)
    solver.control.progress("Trying ways to mend it")
    with solver.at_most(mending_seconds):
        mends = find_mends(solver, table, conflict, fixed)
    return Diagnosis(table, conflict, minimal, mends, timed_out=not minimal)
