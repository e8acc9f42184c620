"""Finding mends: small edits to one row that end a conflict. Each is tried on the whole instance."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from itertools import zip_longest
from math import ceil
from typing import NamedTuple

import numpy as np

from paretosched.errors import TooLargeError
from paretosched.instance import (
    EOC,
    STREAK_COUNTS,
    Instance,
    Pool,
    Preassignment,
    Request,
    Rotation,
    Rule,
    Shift,
)
from paretosched.model.calls import CallIndex
from paretosched.model.requirement import Origin
from paretosched.model.rules.absences import calls_barred
from paretosched.planning.conflicts import edits
from paretosched.planning.conflicts.conditions import Condition, Conditions, by_row, sources
from paretosched.planning.conflicts.edits import Edit
from paretosched.planning.conflicts.fixed_facts import fixed_facts, shifts_named
from paretosched.planning.conflicts.shortages import counted_conflicts, shortage
from paretosched.planning.conflicts.solving import TimedSolver
from paretosched.planning.conflicts.subproblem import Subproblem
from paretosched.planning.runtime.size_limit import refuse_if_too_large
from paretosched.planning.runtime.time_limit import OutOfTimeError, built_in_time
from paretosched.schedule.violations import is_valid

_KINDS = (Preassignment, Request, Rule, Pool, Rotation, Shift)  # the likeliest to be at fault first
_ROWS_OF_A_KIND = 3
_SOLVE_SECONDS = 2.0
_FURTHER_STEPS = 15


@dataclass(frozen=True)
class TriedEdit:
    """A change that ends a conflict."""

    edit: Edit
    suffices: bool
    """True if a schedule for the edited instance passed the checker. Otherwise it only ends this conflict."""


class _EditSeries(NamedTuple):
    """Ever larger changes to one row, numbered from 0 to `largest`."""

    edit: Callable[[int], Edit]
    largest: int = 0
    ends_conflict: bool = True
    """Whether edit 0 is known to."""


def find_mends(
    solver: TimedSolver, table: Conditions, conflict: Sequence[Condition], fixed: Sequence[Origin]
) -> list[TriedEdit]:
    """Find a mend for each of a few of the conflict's rows, leaving `fixed` alone.

    Each is the smallest edit that was seen to give a schedule, or else one that only ends this conflict.
    """
    rows = _worth_trying(row for row in by_row(conflict) if not any(row[0].origin is each for each in fixed))
    candidates = [*_shared_out(table, conflict)]
    candidates += [series for row in rows for series in _series_for(solver, table, conflict, row)]
    shifts = shifts_named(fixed_facts(table, conflict))
    shifts += [each.origin for each in conflict if each.is_demand and isinstance(each.origin, Shift)]
    shifts = [each for each in table.instance.shifts if each in shifts]
    closed = [edits.OpenToAll(each) for each in shifts if len(each.who) < len(table.instance.residents)]
    by_service = [edits.OpenToAnyService(each) for each in shifts if each.services]
    candidates += map(_on_trial, closed[:_ROWS_OF_A_KIND])
    candidates += map(_on_trial, by_service[:_ROWS_OF_A_KIND])
    mends = []
    for series in candidates:
        if edit := _smallest_that_suffices(solver, table.instance, series):
            suffices = edits.is_exact(table.instance, edit)
            mends.append(TriedEdit(_with_nights_taken(solver, table.instance, edit), suffices))
        elif series.ends_conflict:
            mends.append(TriedEdit(series.edit(0), False))
    return mends


def _shared_out(table: Conditions, conflict: Sequence[Condition]) -> Iterator[_EditSeries]:
    """The edits that relax several rules equally, where their bounds add up to too much or too little."""
    for counted in (next(counted_conflicts(table), ()), conflict):  # the first may have more of the rules
        found = shortage(table, counted)
        own = [each for each in counted if isinstance(each.origin, Rule) and not each.is_bar]
        rules = [row[0].origin for row in by_row(own) if isinstance(row[0].origin, Rule)]
        is_plain = not any(rule.personal_min or rule.personal_max or rule.own_mins for rule in rules)
        if (
            found
            and len(rules) > 1
            and is_plain
            and len({each.is_demand for each in own}) == 1
            and not set(own).isdisjoint(conflict)
        ):
            sign, unit = -1 if own[0].is_demand else 1, own[0].count.unit
            first = -((found.room - found.needed) // (unit * len(own)))
            is_exact = all(each.bound >= first * unit if each.is_demand else not each.overrun for each in own)
            yield _EditSeries(partial(_eased_together, rules, sign, first), _FURTHER_STEPS, is_exact)
            return


def _eased_together(rules: Sequence[Rule], sign: int, first: int, further: int) -> Edit:
    return edits.EaseRules(rules, sign * (first + further))


def _with_nights_taken(solver: TimedSolver, instance: Instance, edit: Edit) -> Edit:
    """If `edit` opens all of a shift's nights to moonlighters, add how few nights need one."""
    if not isinstance(edit, edits.AllowMoonlighters) or len(edit.nights) < len(edit.origin.days):
        return edit
    with suppress(OutOfTimeError):
        table = built_in_time(lambda: Conditions(edits.edited(instance, edit)), solver.control)
        whole = built_in_time(lambda: Subproblem(table, table.all), solver.control)
        cost = np.zeros(whole.program.column_count)
        for column, (day, name, person) in enumerate(map(table.calls.__getitem__, whole.calls.tolist())):
            cost[column] = (person, name) == (EOC, edit.origin.name) and day in edit.origin.days
        solution, is_fewest = solver.minimise(whole, cost, 2 * _SOLVE_SECONDS)
        if solution is not None:
            return edit._replace(taken=round(float(cost @ solution)), is_fewest=is_fewest)
    return edit


def _smallest_that_suffices(solver: TimedSolver, instance: Instance, series: _EditSeries) -> Edit | None:
    def suffices(size: int) -> bool:
        return solver.seconds_left > 0 and _has_schedule(solver, edits.edited(instance, series.edit(size)))

    if suffices(0):
        return series.edit(0)
    if not series.largest or not suffices(series.largest):
        return None
    fails, works = 0, series.largest
    while works - fails > 1:
        middle = min((fails + works) // 2, 3 * fails + 1)  # it is mostly low
        fails, works = (fails, middle) if suffices(middle) else (middle, works)
    return series.edit(works)


def _has_schedule(solver: TimedSolver, instance: Instance) -> bool:
    """Whether a very short solve finds a valid schedule. False proves nothing."""
    try:
        refuse_if_too_large(instance, solver.control)  # opening a shift to all can multiply its calls
        table = built_in_time(lambda: Conditions(instance), solver.control)
        if built_in_time(lambda: any(counted_conflicts(table)), solver.control):
            return False
        worked = solver.guess(built_in_time(lambda: Subproblem(table, table.all), solver.control), tries=1)
    except (TooLargeError, OutOfTimeError):
        return False
    return worked is not None and is_valid(instance, table.schedule(worked))


def _worth_trying(rows: Iterable[list[Condition]]) -> list[list[Condition]]:
    """Pick a few rows of each kind: first a quota unlike the others, then the rows added last."""
    rows = list(rows)
    alike = Counter(_pool_size(row[0].origin) for row in rows)
    rows.sort(key=lambda row: (alike[_pool_size(row[0].origin)], -sources(row[0].origin)[0].row))
    kinds = [[row for row in rows if isinstance(row[0].origin, kind)][:_ROWS_OF_A_KIND] for kind in _KINDS]
    return [row for turn in zip_longest(*kinds) for row in turn if row]


def _pool_size(origin: Origin) -> object:
    return (origin.role, origin.days, origin.calls, origin.max_calls) if isinstance(origin, Pool) else None


def _series_for(
    solver: TimedSolver, table: Conditions, conflict: Sequence[Condition], row: list[Condition]
) -> Iterator[_EditSeries]:
    instance, origin = table.instance, row[0].origin
    demands, caps = [each for each in row if each.is_demand], [each for each in row if not each.is_demand]
    if isinstance(origin, Preassignment):
        yield _EditSeries(lambda _: edits.RemovePreassignment(origin))
    elif isinstance(origin, Request | Rotation):
        # A resident's joining or leaving date is not offered as a mend.
        is_a_row = not (isinstance(origin, Rotation) and origin.stands_for)
        if is_a_row and (nights := _nights_missed(solver, table, conflict, row)):
            backwards = [day for day in reversed(row[0].days) if day not in nights]  # an earlier return
            yield _EditSeries(
                lambda n: edits.allowing_calls(instance, origin, nights + backwards[:n]), len(backwards)
            )
    elif isinstance(origin, Shift):
        nights = _nights_missed(solver, table, conflict, demands) if demands else []
        if nights and origin.eoc_days.isdisjoint(nights):
            capped = any(isinstance(each.origin, Rule) and EOC in each.origin.who for each in conflict)
            choices = nights, sorted(origin.days)
            yield _EditSeries(lambda n: edits.AllowMoonlighters(origin, choices[n]), 1, not capped)
    elif isinstance(origin, Rule) and origin.count in STREAK_COUNTS:
        # Either bound of a streak can be written as a demand or as a cap, so both are tried.
        if origin.min and origin.min > 1:
            yield _stepping(instance, origin, -1, int(origin.min) - 2, ends_conflict=False)
        if origin.max is not None:
            yield _stepping(instance, origin, 1, _FURTHER_STEPS, ends_conflict=False)
    else:
        if isinstance(origin, Rule) and origin.per.length > 1 and not (origin.min or origin.personal_min):
            # For a rest rule, a shorter window is a far smaller change than another call inside it.
            longest = origin.per.length - 1
            yield _EditSeries(
                lambda n: edits.ShortenWindow(origin, replace(origin.per, length=longest - n)),
                max(0, longest - (2 if origin.per.unit == "days" else 1)),
                ends_conflict=False,
            )
        for side in (demands, caps):
            if side and (amount := _amount_missed(solver, table, conflict, side)):
                yield _eased(instance, origin, side, amount)


def _on_trial(edit: Edit) -> _EditSeries:
    return _EditSeries(lambda _: edit, ends_conflict=False)


def _eased(instance: Instance, origin: Rule | Pool, side: list[Condition], amount: int) -> _EditSeries:
    is_min = side[0].is_demand
    personal = (origin.personal_min if is_min else origin.personal_max) if isinstance(origin, Rule) else None
    # A ratio moves by other steps than its bound, and a share that is held at 0 does not move at first.
    is_exact = side[0].count.in_the_rows_unit and not (personal and (personal.ratio or personal.margin < 0))
    is_exact &= not (is_min and isinstance(origin, Rule) and origin.own_mins)
    amount = amount + max(each.overrun for each in side) if is_exact else 1
    if not is_min:
        return _stepping(instance, origin, amount, _FURTHER_STEPS, ends_conflict=is_exact)
    if personal and not personal.ratio:
        return _stepping(instance, origin, -amount, _FURTHER_STEPS, ends_conflict=False)
    least = origin.calls if isinstance(origin, Pool) else ceil(origin.min or 0)
    least = personal.ratio.amount if personal and personal.ratio else least
    return _stepping(instance, origin, -amount, least - amount, ends_conflict=is_exact)


def _stepping(
    instance: Instance, origin: Rule | Pool, first: int, further: int, *, ends_conflict: bool
) -> _EditSeries:
    """Ease the row by `first`, then by up to `further` more in that direction."""
    sign = 1 if first > 0 else -1
    return _EditSeries(lambda n: edits.easing(instance, origin, first + sign * n), further, ends_conflict)


def _amount_missed(
    solver: TimedSolver, table: Conditions, conflict: Sequence[Condition], side: list[Condition]
) -> int:
    if solver.seconds_left <= 0:
        return 0
    subproblem = Subproblem(table, conflict, dict.fromkeys(side, 0))
    solution = solver.least_slack(subproblem, _SOLVE_SECONDS)
    return 0 if solution is None else int(solution[subproblem.slack[0]])


def _nights_missed(
    solver: TimedSolver, table: Conditions, conflict: Sequence[Condition], row: list[Condition]
) -> list[date]:
    if solver.seconds_left <= 0:
        return []
    subproblem, barred = Subproblem(table, conflict, {each: each for each in row}), table.touched(row)
    # Of equally few nights take the last, so that a long absence is cut short and not broken up.
    earliness = np.array(
        [(row[-1].days[-1] - table.calls[call].date).days for call in subproblem.calls], float
    )
    earliness *= barred[subproblem.calls] * (not row[0].is_demand) / (len(row[0].days) + 1) ** 2
    solution = solver.least_slack(subproblem, _SOLVE_SECONDS, earliness)
    if solution is None:
        return []
    if row[0].is_demand:
        return sorted(each.days[0] for each in row if solution[subproblem.slack[each]])
    worked, absence = (
        CallIndex(table.calls[call] for call in subproblem.worked(solution) if barred[call]),
        row[0].origin,
    )
    assert isinstance(absence, Request | Rotation)
    return [day for day in row[0].days if calls_barred(table.instance, worked, absence, [day])]
