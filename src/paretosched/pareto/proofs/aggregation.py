"""A relaxation that forgets the dates and keeps the counts: how many calls of each kind each person has.

Rows are summed, and columns that are then equal are merged. That is valid however the rows are chosen.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.solvers.program import Indices, Mask, Program

_LONG = 0.4  # of the horizon


def aggregated(problem: Problem) -> Problem:
    """The relaxation. Its extreme columns are the problem's own, in their order."""
    program = problem.program
    labels = _row_labels(problem)
    kept, count = labels[program.rows] >= 0, labels.max(initial=-1) + 1
    width = program.column_count
    places, merged = np.unique((labels[program.rows] * width + program.columns)[kept], return_inverse=True)
    least, most = (
        np.bincount(labels[labels >= 0], side[labels >= 0], count).astype(float)
        for side in (program.row_lower, program.row_upper)
    )
    values = np.bincount(merged, program.values[kept]).astype(float)
    rows, columns = np.divmod(places, width)
    summed = Program(rows, columns, values, least, most, program.lower, program.upper, program.integer)
    kinds = _column_kinds(summed.with_rows(problem.costs, -np.inf, np.inf), problem.extremes != 0)
    first = np.unique(kinds, return_index=True)[1]
    lower, upper = (np.bincount(kinds, side)[kinds].astype(float) for side in (program.lower, program.upper))
    merged_columns = replace(summed, lower=lower, upper=upper, integer=problem.extremes != 0)
    return problem.of_columns(first, merged_columns.restricted(np.isin(np.arange(width), first), 0 * lower))


def _row_labels(problem: Problem) -> Indices:
    """Rows with one label are summed, and those with -1 dropped.

    Rows that count stay as they are: those with an extreme column, and those over much of the horizon. Rows
    that share out one period's work are summed as far as the counts cannot tell their columns apart: all
    weekends of one shift, say.
    """
    program = problem.program
    counts = program.rows_with(problem.extremes != 0) | (problem.spans > _LONG * problem.periods.max())
    shares_work = problem.shares_work & ~counts
    amounts = program.only_rows(counts)
    kinds = _column_kinds(amounts, np.zeros(program.column_count, bool))
    counted = shares_work[program.rows] & np.isin(program.columns, amounts.columns)
    rows, kinds = program.rows[counted], kinds[program.columns[counted]]
    labels = np.arange(program.row_count)
    while True:  # the lowest label spreads among the rows that share a kind of column
        of_kind = np.full(program.column_count, program.row_count)
        np.minimum.at(of_kind, kinds, labels[rows])
        if (of_kind[kinds] == labels[rows]).all():
            break
        np.minimum.at(labels, rows, of_kind[kinds])
    counts[rows] = True
    return np.unique(np.append(np.where(counts, labels, -1), -1), return_inverse=True)[1][:-1] - 1


def _column_kinds(program: Program, apart: Mask) -> Indices:
    """Equal columns get one number, unless they are kept `apart`. Numbers go by first appearance."""
    entries = program.entries_of(np.arange(program.column_count))
    packed = np.column_stack([program.rows[entries], program.values[entries]]).astype(float)
    ends = np.append(0, np.cumsum(program.column_lengths)) * 2 * packed.itemsize
    content, numbers = packed.tobytes(), dict[object, int]()
    keys: list[object] = [content[start:end] for start, end in pairwise(ends.tolist())]
    for column in np.flatnonzero(apart):
        keys[column] = column
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], np.intp)
