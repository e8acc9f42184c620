"""The cheapest step of polish: two people swap calls, wherever that is fairer and breaks no row."""

from __future__ import annotations

import copy

import numpy as np

from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.planning.polish.context import PolishContext
from paretosched.schedule.fairness import Priority
from paretosched.solvers.program import ROW_TOLERANCE, Floats, Indices, Mask, Program

_CALLS = 260  # of which every two are considered
_SWAPS = 1500  # that are judged exactly
_SIGNS = np.array([-1.0, -1.0, 1.0, 1.0])  # a swap is the two columns given up, then the two taken
_STEEP = 1e3 ** np.arange(len(Priority))[::-1]


def swapped(
    context: PolishContext, current: IncrementalSolution, random: np.random.Generator
) -> Floats | None:
    """`current`'s solution after the swaps among some of its calls that make it fairer; None if none does."""
    swaps = _possible(context, current, _some_calls(context, current.x, random), random)
    trial, has_gained = copy.copy(current), False
    trial.x, trial.activity = current.x.copy(), current.activity.copy()
    while len(swaps):
        gains = _gains(context, trial, swaps)
        swaps = swaps[np.argsort(-gains)[: (gains > 0).sum()]]
        if len(swaps):
            _make_first(context, trial, swaps)
            swaps, has_gained = swaps[_are_open(trial, swaps)], True
    return trial.x if has_gained else None


def _some_calls(context: PolishContext, solution: Floats, random: np.random.Generator) -> Indices:
    """A sample of the worked calls: everyone's for a stretch of time, or a few people's throughout."""
    calls = np.flatnonzero(solution[: context.call_count])
    if random.random() < 0.5:
        turns = (context.nights[calls] + random.integers(context.past.shape[1])) % context.past.shape[1]
    else:
        turns = random.permutation(len(context.past))[context.people[calls]]
    return calls[np.argsort(turns, kind="stable")[:_CALLS]]


def _possible(
    context: PolishContext, current: IncrementalSolution, calls: Indices, random: np.random.Generator
) -> Indices:
    """Swaps among `calls`, without most of those that would overfill a row.

    Each full row gets one of 64 bits at random. A call can be taken only if those given up hold all its bits.
    """
    program = current.program
    bits = np.uint64(1) << random.integers(64, size=program.row_count, dtype=np.uint64)
    bits[current.activity < program.row_upper] = 0
    fills = np.flatnonzero((bits > 0)[program.rows] & (program.values > 0))
    marks = np.zeros(program.column_count + 1, np.uint64)
    np.bitwise_or.at(marks, program.columns[fills], bits[program.rows[fills]])
    # For the holder of one call to work another in its place.
    taken = context.column_at[:, context.places[calls]][context.people[calls]]
    is_open = np.append(current.x < program.upper, False)[taken]
    is_open &= marks[taken] & ~(marks[calls, None] | marks[calls]) == 0
    first, second = np.nonzero(is_open & is_open.T)
    chosen = np.flatnonzero(
        (first < second) & (context.people[calls[first]] != context.people[calls[second]])
    )
    chosen = random.permutation(chosen)[:_SWAPS]
    first, second = first[chosen], second[chosen]
    return np.column_stack([calls[first], calls[second], taken[first, second], taken[second, first]])


def _shifts(program: Program, swaps: Indices) -> tuple[Indices, Indices, Floats]:
    """What the swaps would do to the rows: a swap, a row, and that row's change."""
    columns = swaps.ravel()
    entries = program.entries_of(columns)
    swap, place = np.divmod(np.repeat(np.arange(len(columns)), program.column_lengths[columns]), len(_SIGNS))
    keys, merged = np.unique(swap * program.row_count + program.rows[entries], return_inverse=True)
    changes = np.bincount(merged, program.values[entries] * _SIGNS[place]).astype(float)
    return keys // program.row_count, keys % program.row_count, changes


def _gains(context: PolishContext, current: IncrementalSolution, swaps: Indices) -> Floats:
    """How much each swap lowers the unfairness, if only the amounts change with it; 0 if it breaks a row."""
    swap, rows, shifts = _shifts(current.program, swaps)
    amount = context.amount_of_row[rows]
    counts = amount >= 0
    is_broken = (current.excess(rows, shifts) > ROW_TOLERANCE) & ~counts
    amount, before = amount[counts], current.x[context.amounts[amount[counts]]]
    after = np.maximum(before + current.excess(rows[counts], shifts[counts]), 0.0)
    saved = context.costs(before, amount) - context.costs(after, amount)
    gains = np.bincount(swap[counts], saved * _STEEP[context.priorities[amount]], len(swaps))
    people, nights = context.people[swaps], context.nights[swaps]
    apart = np.abs(nights[:, 0] - nights[:, 1])
    # The call that someone gives up no longer crowds the one that they take.
    relief = np.maximum(context.good_gap - apart, 0) ** 2 * (apart > 0)
    spacing = relief * (people[:, :2] < context.resident_count).sum(axis=1)
    spacing = spacing - context.crowding(context.worked(current.x))[people, nights] @ _SIGNS
    return np.where(np.bincount(swap, is_broken, len(swaps)) > 0, 0.0, gains + spacing)


def _make_first(context: PolishContext, current: IncrementalSolution, swaps: Indices) -> None:
    """Make the first swap, and each later one whose people are not in an earlier."""
    busy: set[int] = set()
    for swap, people in zip(swaps, context.people[swaps[:, :2]].tolist(), strict=True):
        if not busy.isdisjoint(people):
            continue
        _, rows, shifts = _shifts(current.program, swap[None])
        excess, amount = current.excess(rows, shifts), context.amount_of_row[rows]
        if (excess[amount < 0] <= ROW_TOLERANCE).all():  # an earlier swap may have filled a total's row
            columns = np.append(swap, context.amounts[amount[amount >= 0]])
            current.change(
                columns, np.maximum(current.x[columns] + np.append(_SIGNS, excess[amount >= 0]), 0.0)
            )
            busy.update(people)


def _are_open(current: IncrementalSolution, swaps: Indices) -> Mask:
    after = current.x[swaps] + _SIGNS
    return np.asarray(((after >= 0) & (after <= current.program.upper[swaps])).all(axis=1))
