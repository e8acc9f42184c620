"""A problem and a solution as the flat arrays on which the compiled annealer works."""

from __future__ import annotations

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.problem import Problem
from paretosched.pareto.structure import Structure

ACTIVITY, LOWER, UPPER, PRICE = range(4)
Move = IntEnum("Move", "TRADE TRADE_BACK LONG_TRADE OVERWRITE RESCHEDULE LEVEL", start=0)
_LONGEST_QUEUE = 20_000
_LONGEST_MOVE = 1000  # in columns
FAR = 1e30  # in place of infinity, which fast arithmetic does not allow for


class Tables(NamedTuple):
    """The rows are those of `Structure.program`, and the decisions are the first columns."""

    grid: Any
    """By period, kind and owner: the decision, or -1."""
    places: Any
    """For each decision: its owner, period and kind."""
    sources: Any
    lower: Any
    upper: Any
    levels: Any
    """The columns that hold a highest or a lowest amount."""
    starts: Any
    """For each column, where its entries begin: in rows of decisions alone; in others; in defining rows."""
    rows: Any
    values: Any
    row_starts: Any
    row_columns: Any
    defines: Any
    """For each row, the measuring column that follows from it; or -1."""
    is_firm: Any
    """Whether a solution must keep the row. The others hold an amount to its level, or are objectives."""
    counters: Any
    """For each row: `ACTIVITY`, `LOWER`, `UPPER`, and the `PRICE` of a unit beyond those bounds."""
    # The rest belongs to one search.
    weights: Any = None
    costs: Any = None
    x: Any = None
    held: Any = None
    """By owner and period: how many decisions are taken, and the sum of their kinds, counted from 1."""
    broken: Any = None
    broken_at: Any = None
    """For each row, its place in the list `broken`, or -1."""
    broken_count: Any = None
    """Of all rows, and of the firm ones."""
    best: Any = None
    least: Any = None
    """The standing of `best`."""
    odds: Any = None
    """For each move, added to those before it."""
    tallies: Any = None
    """For each move: the work spent on it, and the times that it changed the cost."""
    seed: Any = None
    trail: Any = None
    """The columns that the present move has changed, each with its step."""
    queue: Any = None
    queued: Any = None


def laid_out(problem: Problem, structure: Structure) -> Tables:
    """What all searches of one problem share. A row's price is 1 for about one decision too many."""
    program, count = structure.program, int(problem.decisions.sum())
    rows, columns, width = program.rows, program.columns, program.column_count
    places = np.column_stack([problem.owners, problem.periods, problem.kinds])[:count]
    owners, periods, kinds = places.max(axis=0) + 1
    grid = np.full((periods, kinds, owners), -1, np.int32)
    grid[places[:, 1], places[:, 2], places[:, 0]] = np.arange(count)
    is_level = (problem.extremes != 0) & (np.bincount(columns, structure.is_amount[rows], width) > 0)
    defines = structure.defined_columns()
    defines[structure.is_amount | is_level[defines]] = -1
    is_plain = ~program.rows_with(~problem.decisions) & ~structure.is_objective
    parts = 3 * columns + np.where(is_plain, 0, np.where(defines < 0, 1, 2))[rows]
    order, largest = np.argsort(parts, kind="stable"), np.ones(program.row_count)
    np.maximum.at(largest, rows, np.abs(program.values) * problem.decisions[columns])
    counters = np.column_stack([0 * largest, program.row_lower, program.row_upper, 1 / largest])
    return Tables(
        grid=grid,
        places=places.astype(np.int32),
        sources=np.maximum(structure.sources, 0).astype(np.int32),
        lower=program.lower.astype(np.int32),
        upper=np.minimum(program.upper, 2**30).astype(np.int32),
        levels=np.flatnonzero(is_level).astype(np.int32),
        # Unsigned, so that numba need not allow for counting from the end.
        starts=np.searchsorted(parts[order], np.arange(3 * width + 3).reshape(-1, 3)).astype(np.uint32),
        rows=rows[order].astype(np.uint32),
        values=program.values[order].astype(np.float32),
        row_starts=program.row_starts.astype(np.int32),
        row_columns=columns.astype(np.int32),
        defines=defines.astype(np.int32),
        is_firm=~structure.is_amount & ~structure.is_objective,
        counters=np.clip(counters, -FAR, FAR).astype(np.float32),
    )


def started(t: Tables, structure: Structure, request: Request) -> Tables:
    """The tables for one search, at its start."""
    x, counters, count = structure.measured(request.start), t.counters.copy(), len(t.places)
    counters[:, ACTIVITY] = activity = structure.program.times_sparse(x)
    counters[structure.is_objective, UPPER] = np.minimum(request.box, FAR)
    held, taken = np.zeros((t.grid.shape[2], len(t.grid), 2), np.int32), x[:count].astype(np.int32)
    np.add.at(held, (t.places[:, 0], t.places[:, 1]), np.column_stack([taken, taken * (t.places[:, 2] + 1)]))
    is_kept = (counters[:, LOWER] <= activity) & (activity <= counters[:, UPPER])
    broken = np.flatnonzero(~is_kept & (t.defines < 0))
    broken_at = np.full(len(counters), -1, np.int32)
    broken_at[broken] = np.arange(len(broken))
    return t._replace(
        counters=counters,
        weights=request.weights.astype(float),
        costs=(request.weights @ structure.problem.costs).astype(np.float32),
        x=x.astype(np.int32),
        held=held,
        broken=np.pad(broken, (0, len(counters) - len(broken))).astype(np.int32),
        broken_at=broken_at,
        broken_count=np.array([len(broken), t.is_firm[broken].sum()], np.int64),
        best=np.zeros(count, np.int32),
        least=np.full(2, FAR),
        odds=np.zeros(len(Move)),
        tallies=np.zeros((len(Move), 2)),
        seed=np.random.default_rng(request.seed).integers(2**62, size=1),
        trail=np.zeros((_LONGEST_QUEUE + _LONGEST_MOVE, 2), np.int32),
        queue=np.zeros(_LONGEST_QUEUE, np.int32),
        queued=np.zeros(len(x), bool),
    )
