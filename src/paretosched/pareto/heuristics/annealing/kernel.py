"""The annealer's inner loop, compiled by numba.

Every row of the program is a counter with bounds. A move changes a few decisions, and touches only their
counters and those of the measuring columns that hang on them. It is one file because numba's cache notices
changes to this file alone.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

from paretosched.pareto.heuristics.annealing.tables import ACTIVITY, LOWER, PRICE, UPPER, Move, Tables

Function = TypeVar("Function", bound=Callable[..., Any])

_WEEK, _REACH = 7, 28  # in periods
_TOLERANCE = 1e-3
# Nothing here allocates, and counting references to the tables would take most of the time.
# Without the interpreter's lock, a worker still notices its parent's end.
_OPTIONS = {"_nrt": False, "nogil": True, "error_model": "numpy", "fastmath": True, "no_cfunc_wrapper": True}


def _compiled(function: Function) -> Function:
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder can be written to
        return cast(Function, numba.njit(**_OPTIONS)(function))


def _inlined(function: Function) -> Function:
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


@_inlined
def _below(seed: Any, count: int) -> int:
    """A random number from 0 up to `count`, from the high bits of a linear congruential generator."""
    seed[0] = seed[0] * 6364136223846793005 + 1442695040888963407
    return int((((seed[0] >> 33) & 0x7FFFFFFF) * count) >> 31)


@_inlined
def _chance(seed: Any) -> float:
    return (_below(seed, 1 << 30) + 0.5) / (1 << 30)


@_inlined
def _place(t: Tables, column: int) -> tuple[Any, Any, Any]:
    """Its owner, period and kind. Each mix of integer types in a call would be compiled separately."""
    return np.int64(t.places[column, 0]), np.int64(t.places[column, 1]), np.int64(t.places[column, 2])


@_inlined
def _held(t: Tables, owner: int, period: int) -> int:
    """One of the kinds of work that the owner has in this period, or -1."""
    count = t.held[owner, period, 0]
    if count <= 1:
        return int(t.held[owner, period, 1] - 1)
    kinds = t.grid.shape[1]
    first = _below(t.seed, kinds)
    for step in range(kinds):
        column = t.grid[period, (first + step) % kinds, owner]
        if column >= 0 and t.x[column] > 0:
            return int((first + step) % kinds)
    return -1


@_inlined
def _shift(t: Tables, column: int, step: int) -> None:
    t.x[column] += step
    if column < len(t.places):
        owner, period, kind = _place(t, column)
        t.held[owner, period, 0] += step
        t.held[owner, period, 1] += step * (kind + 1)


@_inlined
def _push(t: Tables, size: int, column: int, step: int) -> int:
    """Change a column, but not yet its counters. Gives the trail's new size."""
    t.trail[size, 0], t.trail[size, 1] = column, step
    _shift(t, column, step)
    return size + 1


@_inlined
def _replace(t: Tables, size: int, owner: int, period: int, old: int, new: int) -> int:
    """Give the owner the kind `new` in place of `old`, where -1 is none. Below 0 if that is barred."""
    if old == new or size < 0:
        return size
    if new >= 0:
        column = t.grid[period, new, owner]
        if column < 0 or t.x[column] >= t.upper[column]:
            return -1 - size
        size = _push(t, size, column, 1)
    if old >= 0:
        column = t.grid[period, old, owner]
        if t.x[column] <= t.lower[column]:
            return -1 - size
        size = _push(t, size, column, -1)
    return size


@_inlined
def _trade(t: Tables, size: int, one: int, other: int, first: int, length: int) -> int:
    """Two owners swap their work over a stretch of periods."""
    for period in range(max(0, first), min(first + length, t.grid.shape[0])):
        mine, theirs = _held(t, one, period), _held(t, other, period)
        size = _replace(t, _replace(t, size, one, period, mine, theirs), other, period, theirs, mine)
        if size < 0:
            break
    return size


@_inlined
def _partner(t: Tables, owner: int, period: int, kind: int, holds: bool) -> int:
    """Another owner who holds this work, or who could; failing that, any."""
    owners = t.grid.shape[2]
    other = _below(t.seed, owners)
    for _ in range(owners if holds else 8):
        column = t.grid[period, kind, other]
        if other != owner and column >= 0 and (t.x[column] > 0) == holds:
            break
        other = (other + 1 if other + 1 < owners else 0) if holds else _below(t.seed, owners)
    return other


@_inlined
def _busy_period(t: Tables, owner: int, period: int) -> int:
    """Another period within reach in which the owner works, if one is soon found."""
    found, first, last = period, max(0, period - _REACH), min(period + _REACH, t.grid.shape[0] - 1)
    for _ in range(12):
        found = first + _below(t.seed, last - first + 1)
        if found != period and t.held[owner, found, 0]:
            break
    return found


@_inlined
def _propose(t: Tables, move: int, column: int) -> int:
    """Make a move around `column`, and give the size of its trail; or -1 less that, if it is barred."""
    seed, periods = t.seed, t.grid.shape[0]
    if move == Move.LEVEL:
        step, size = 2 * _below(seed, 2) - 1, 0
        first = _below(seed, len(t.levels))
        for level in t.levels[first : first + 1 + _below(seed, 2)]:
            if t.lower[level] <= t.x[level] + step <= t.upper[level]:
                size = _push(t, size, level, step)
        return size
    owner, period, kind = _place(t, column)
    length = 1 + _below(seed, 1 + _below(seed, _WEEK))
    if move == Move.LONG_TRADE:
        length = _WEEK + _below(seed, 1 + _below(seed, 4 * _WEEK))
    offset = _below(seed, length)
    first, is_held, size = period - offset, t.x[column] > 0, 0
    # An owner may hold several kinds in a period, so these two leave the others as they are.
    is_single = length == 1 and _below(seed, 4) == 0
    if move == Move.OVERWRITE and is_single:
        return _replace(t, size, owner, period, kind if is_held else -1, -1 if is_held else kind)
    if move == Move.OVERWRITE:
        for each in range(max(0, first), min(first + length, periods)):
            size = _replace(t, size, owner, each, _held(t, owner, each), -1 if is_held else kind)
        return size
    if move == Move.RESCHEDULE:
        apart = _below(seed, 2 * _REACH + 1) - _REACH if is_held else _busy_period(t, owner, period) - period
        for each in range(max(0, first, -apart), min(first + length, periods, periods - apart)):
            here, there = _held(t, owner, each), _held(t, owner, each + apart)
            size = _replace(t, size, owner, each, here, there)
            size = _replace(t, size, owner, each + apart, there, here)
            if size < 0 or not apart:
                break
        return size
    other = _partner(t, owner, period, kind, not is_held)
    taker, giver = (other, owner) if is_held else (owner, other)
    if move == Move.TRADE and is_single and t.grid[period, kind, giver] >= 0:
        return _replace(t, _replace(t, size, taker, period, -1, kind), giver, period, kind, -1)
    again = _busy_period(t, taker, period) if move == Move.TRADE_BACK else period
    for turn in range(1 + (move == Move.TRADE_BACK)):  # one call, since each is compiled in place
        size = _trade(t, size, taker, giver, (again if turn else period) - offset, length)
    return size


@_inlined
def _excess(t: Tables, row: int, activity: Any) -> Any:
    return max(activity - t.counters[row, UPPER], t.counters[row, LOWER] - activity, np.float32(0))


@_inlined
def _count(t: Tables, row: int, change: Any) -> Any:
    """Move one counter, and give the rise in what it costs."""
    before = t.counters[row, ACTIVITY]
    t.counters[row, ACTIVITY] = after = before + change
    return t.counters[row, PRICE] * (_excess(t, row, after) - _excess(t, row, before))


@_inlined
def _count_plain(t: Tables, size: int) -> Any:
    """Move the counters that hold decisions alone, and give the rise in their cost."""
    rise = np.float32(0)
    for place in range(size):
        column, step = t.trail[place, 0], np.float32(t.trail[place, 1])
        for entry in range(t.starts[column, 0], t.starts[column, 1]):
            rise += _count(t, t.rows[entry], step * t.values[entry])
    return rise


@_inlined
def _count_rest(t: Tables, size: int) -> tuple[int, float]:
    """Move the other counters, and let each measuring column follow. Gives the trail's size, and the rise."""
    rise, done, head, tail = 0.0, 0, 0, 0
    while done < size or head < tail:
        if done < size:
            column, step = t.trail[done, 0], np.float32(t.trail[done, 1])
            done += 1
            rise += step * t.costs[column]
            for entry in range(t.starts[column, 1], t.starts[column, 2]):
                rise += _count(t, t.rows[entry], step * t.values[entry])
            for entry in range(t.starts[column, 2], t.starts[column + 1, 0]):
                row = t.rows[entry]
                t.counters[row, ACTIVITY] += step * t.values[entry]
                follower = t.defines[row]
                if follower != column and not t.queued[follower] and tail < len(t.queue):
                    t.queued[follower], t.queue[tail] = True, follower
                    tail += 1
            continue
        column = t.queue[head]
        head += 1
        t.queued[column] = False
        lacking = np.float32(t.lower[column] - t.x[column])
        for entry in range(t.starts[column, 2], t.starts[column + 1, 0]):
            row, value = t.rows[entry], t.values[entry]
            if t.defines[row] == column:
                side = t.counters[row, LOWER if value > 0 else UPPER]
                lacking = max(lacking, (side - t.counters[row, ACTIVITY]) / value)
        change = math.ceil(lacking - _TOLERANCE)
        if change:
            size = _push(t, size, column, change)
    return size, rise


@_inlined
def _undo(t: Tables, size: int, part: int) -> None:
    """Take back the trail, of whose counters none, the plain ones or all were moved: `part` 0, 1 or 3."""
    for place in range(size):
        column, step = t.trail[place, 0], t.trail[place, 1]
        _shift(t, column, -step)
        last = t.starts[column + 1, 0] if part == 3 else t.starts[column, part]
        for entry in range(t.starts[column, 0], last):
            t.counters[t.rows[entry], ACTIVITY] -= np.float32(step) * t.values[entry]


@_inlined
def _list_broken(t: Tables, size: int) -> None:
    """Bring the list of broken rows up to date with the trail."""
    for place in range(size):
        column = t.trail[place, 0]
        for entry in range(t.starts[column, 0], t.starts[column, 2]):
            row = t.rows[entry]
            is_broken, at = _excess(t, row, t.counters[row, ACTIVITY]) > _TOLERANCE, t.broken_at[row]
            if is_broken and at < 0:
                t.broken[t.broken_count[0]], t.broken_at[row] = row, t.broken_count[0]
            elif at >= 0 and not is_broken:
                t.broken[at] = moved = t.broken[t.broken_count[0] - 1]
                t.broken_at[moved], t.broken_at[row] = at, -1
            else:
                continue
            t.broken_count[0] += 1 if is_broken else -1
            t.broken_count[1] += (1 if is_broken else -1) * t.is_firm[row]


@_inlined
def _focus(t: Tables, share: float) -> Any:
    """A decision to move: one in a broken row, or else any."""
    seed = t.seed
    if not t.broken_count[0] or _chance(seed) > share:
        return _below(seed, len(t.places))
    row = t.broken[_below(seed, t.broken_count[0])]
    first, count = t.row_starts[row], t.row_starts[row + 1] - t.row_starts[row]
    column, is_over = 0, t.counters[row, ACTIVITY] > t.counters[row, UPPER]
    for _ in range(8):
        column = t.row_columns[first + _below(seed, count)]
        if (t.x[column] > 0) == is_over:
            break
    return t.sources[column]


@_inlined
def _keep_if_best(t: Tables) -> None:
    """Remember this solution if it is nearest to the box, and then cheapest, with its levels made true."""
    objectives, size = len(t.counters) - len(t.weights), 0
    for level in t.levels:
        step, direction = -float(t.upper[level]), 0
        for entry in range(t.starts[level, 1], t.starts[level, 2]):
            row, value = t.rows[entry], t.values[entry]
            if row < objectives:
                activity = t.counters[row, ACTIVITY]
                over, under = activity - t.counters[row, UPPER], t.counters[row, LOWER] - activity
                step, direction = max(step, over, under), 1 if (under > over) == (value > 0) else -1
        size = _push(t, size, level, direction * math.ceil(step - _TOLERANCE))
    size = _count_rest(t, size)[0]
    outside = cost = 0.0
    for k in range(len(t.weights)):
        outside += _excess(t, objectives + k, t.counters[objectives + k, ACTIVITY])
        cost += t.weights[k] * t.counters[objectives + k, ACTIVITY]
    _undo(t, size, 3)
    if outside < t.least[0] or (outside == t.least[0] and cost < t.least[1]):
        t.least[0], t.least[1] = outside, cost
        for column in range(len(t.places)):
            t.best[column] = t.x[column]


@_compiled
def anneal(t: Tables, moves: int, temperature: float, margin: float, focus: float) -> None:
    """Try this many moves by the Metropolis rule, each kind with its odds, and tally how each kind does.

    A move is given up early if the plain counters alone cost `margin` more than can be accepted.
    """
    for _ in range(moves):
        draw, move = _chance(t.seed), 0
        while move < Move.LEVEL and draw > t.odds[move]:
            move += 1
        size = _propose(t, move, _focus(t, focus))
        t.tallies[move, 0] += 1
        if size <= 0:
            _undo(t, -1 - size, 0)
            continue
        allowed = -temperature * math.log(_chance(t.seed))
        rise = _count_plain(t, size)
        t.tallies[move, 0] += size
        if rise > allowed + margin:
            _undo(t, size, 1)
            continue
        size, more = _count_rest(t, size)
        t.tallies[move, 0] += 2 * size
        if rise + more > allowed:
            _undo(t, size, 3)
            continue
        t.tallies[move, 1] += abs(rise + more) > _TOLERANCE
        was_broken = t.broken_count[1] > 0
        _list_broken(t, size)
        if not t.broken_count[1] and (was_broken or rise + more < 0) and move != Move.LEVEL:
            _keep_if_best(t)
