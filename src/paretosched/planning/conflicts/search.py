"""Finding a conflict, and shrinking it to an irreducible infeasible set of rows by a deletion filter.

An instance may hold many minimal conflicts. The one a chief can act on is local, so one person's conditions
are tried first, then a fortnight's, then two months', then all but the shifts and quotas to be filled, and
only then everything.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import timedelta

from paretosched.instance import Pool, Preassignment, Request, Rotation, Rule, Shift
from paretosched.planning.conflicts.conditions import Condition, Conditions, by_row, grouped
from paretosched.planning.conflicts.shortages import shortage
from paretosched.planning.conflicts.solving import Decision, TimedSolver

_STRETCHES = ((14, 7), (62, 31))  # length and stride in days; the longer holds every calendar month whole
_PART_SECONDS = 2.0
_SUBPROBLEM_SECONDS = 10.0
_DETAIL_SECONDS = 3.0  # for narrowing people and dates, which proves nothing about rows
# Rows tried first are the likeliest to go. What is left should be specific, and so easy to change.
_DROPPING_ORDER = (Pool, Shift, Rule, Rotation, Request, Preassignment)


def locate(solver: TimedSolver, table: Conditions, conditions: Sequence[Condition]) -> Decision:
    """Decide whether `conditions` can hold. Small subsets are tried first, to find a local conflict."""
    for part in _parts(table, conditions):
        if solver.seconds_left <= 0:
            return Decision()
        if len(part) < len(conditions) and (decision := solver.decide(table, part, _PART_SECONDS)).conflict:
            return decision
    return solver.decide(table, conditions)


def shrink(
    solver: TimedSolver, table: Conditions, conditions: Sequence[Condition]
) -> tuple[list[Condition], bool]:
    """The smallest conflict that can be found in time within `conditions`, and whether it is minimal.

    Minimal means proven: without any one of its rows, all the conditions of the other rows can hold.
    """
    while True:
        rows = sorted(by_row(conditions), key=lambda row: _DROPPING_ORDER.index(type(row[0].origin)))
        conditions = _without_needless(solver, table, rows)
        # A count is best given in full: pared down, it is always short by one.
        if not shortage(table, conditions):
            with solver.at_most(_DETAIL_SECONDS):
                conditions = _without_needless(solver, table, [[each] for each in reversed(conditions)])
        # On other dates or for other people, fewer of these rows might conflict.
        minimal = True
        for others in _without_each_row(table, conditions):
            if solver.seconds_left <= 0:
                return _in_order(table, conditions), False
            decision = solver.decide(table, others, _SUBPROBLEM_SECONDS)
            if decision.conflict:
                with solver.at_most(_SUBPROBLEM_SECONDS):
                    conditions = locate(solver, table, others).conflict or decision.conflict
                break
            minimal &= decision.worked is not None
        else:
            return _in_order(table, conditions), minimal


def _in_order(table: Conditions, conditions: Sequence[Condition]) -> list[Condition]:
    kept = set(conditions)
    return [each for each in table.all if each in kept]


def _parts(table: Conditions, conditions: Sequence[Condition]) -> Iterator[list[Condition]]:
    shared = [each for each in conditions if each.person is None and not each.is_demand]
    for own in grouped((each for each in conditions if each.person), lambda each: each.person):
        if any(each.is_demand for each in own):
            yield own + shared
    dated = [each for each in conditions if each.days]
    for length, stride in _STRETCHES:
        for first in table.instance.dates[::stride]:
            last = first + timedelta(length - 1)
            near = [each for each in dated if each.days[0] <= last and each.days[-1] >= first]
            part = [
                each for each in near if not each.is_demand or first <= each.days[0] <= each.days[-1] <= last
            ]
            if any(each.is_demand for each in part):
                yield part
            if last >= table.instance.end:
                break
    yield [each for each in conditions if not (each.is_demand and isinstance(each.origin, Shift | Pool))]


def _without_needless(
    solver: TimedSolver, table: Conditions, groups: list[list[Condition]]
) -> list[Condition]:
    """Drop each group that the conflict can do without; many at a time while that works."""
    kept = [each for group in groups for each in group]
    start, stride = 0, 1
    while start < len(groups) and solver.seconds_left > 0:
        dropped = {each for group in groups[start : start + stride] for each in group}
        rest = [each for each in kept if each not in dropped]
        conflict = solver.decide(table, rest, _SUBPROBLEM_SECONDS).conflict if len(rest) < len(kept) else kept
        if conflict:
            kept, start, stride = conflict, start + stride, stride * 2
        elif stride > 1:
            stride //= 2
        else:
            start += 1
    return kept


def _without_each_row(table: Conditions, conflict: Sequence[Condition]) -> Iterator[list[Condition]]:
    rows = dict.fromkeys(each.row for each in conflict)
    in_full = [(row, each) for each in table.all if (row := each.row) in rows]
    for left_out in rows:
        yield [each for row, each in in_full if row != left_out]
