"""How a problem's measuring columns hang on its decisions, worked out once from the matrix."""

from __future__ import annotations

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.solvers.program import ROW_TOLERANCE, Floats, Indices, Mask, Program

_DEPTH = 8  # the longest chain of rows from a decision to a measuring column


class Structure:
    """A row *defines* a measuring column if it can force that column up, as a call does a denial flag.

    Of several, it defines the one furthest from the decisions: a shortfall, and not the flags that it counts.
    """

    def __init__(self, problem: Problem) -> None:
        """Work out which rows define which columns."""
        self.problem = problem
        self.program = program = problem.within(np.zeros(problem.objective_count))
        """With a row for each objective, whose bound is for the caller to set."""
        rows, columns, values = program.rows, program.columns, program.values
        self.is_objective = np.arange(program.row_count) >= problem.program.row_count
        measures = ~problem.decisions & (program.lower < program.upper)
        forces = np.where(
            values > 0, np.isfinite(program.row_lower[rows]), np.isfinite(program.row_upper[rows])
        )
        defining = measures[columns] & forces & ~self.is_objective[rows]
        ordinary = defining & (problem.extremes[columns] >= 0)
        # Being above the lowest says nothing of how deep an amount lies, and the highest is deepest of all.
        of_column = _depths(program, ordinary & ~program.rows_with(problem.extremes < 0)[rows])
        of_column[problem.extremes > 0] = _DEPTH + 1
        depths, deepest = of_column[columns[ordinary]], np.zeros(program.row_count, np.intp)
        np.maximum.at(deepest, rows[ordinary], depths)
        ordinary[np.flatnonzero(ordinary)] = depths == deepest[rows[ordinary]]
        links = ordinary & (problem.extremes[columns] == 0)
        self._links = rows[links], columns[links]
        sole = ordinary & (np.bincount(rows, ordinary, program.row_count) == 1)[rows]
        capping = (problem.extremes[columns] < 0) & ~forces
        self._sole, self._capping = ((rows[each], columns[each], values[each]) for each in (sole, capping))
        self._column_depths = np.where(problem.extremes < 0, 0, of_column)
        self.is_amount = program.rows_with(problem.extremes != 0) & program.rows_with(
            (problem.extremes == 0) & (program.lower < program.upper)
        )
        """The rows that hold one amount below the highest, or above the lowest."""
        self.sources = self._sources()
        """For each measuring column a decision that it measures, and for a decision itself."""
        self.periods, self.owners = problem.periods[self.sources], problem.owners[self.sources]
        """As the problem's, and for a measuring column those of a decision that it measures."""
        self.is_packing = np.bincount(rows, values < 0, program.row_count) == 0
        """The rows in which nothing can make room for another column."""

    def defined_columns(self) -> Indices:
        """For each row, the measuring column that follows from its others and can always keep it; or -1."""
        program, depths = self.program, self._column_depths
        deepest, defined = np.zeros(program.row_count, np.intp), np.full(program.row_count, -1)
        np.maximum.at(deepest, program.rows, depths[program.columns])
        rows, columns, values = self._sole
        lower, upper, most = program.row_lower[rows], program.row_upper[rows], values * program.upper[columns]
        can_keep = (np.isinf(lower) | np.isinf(upper)) & (lower <= most) & (most <= upper)
        follows = can_keep & (depths[columns] == deepest[rows])
        defined[rows[follows]] = columns[follows]
        return defined

    def with_measures(self, decisions: Indices) -> Indices:
        """These columns, then those that measure them. The extremes are left out."""
        program, (rows, columns) = self.program, self._links
        touched, free = np.zeros(program.row_count, bool), np.zeros(program.column_count, bool)
        newest = decisions
        while len(newest):
            free[newest] = True
            touched[program.rows[program.entries_of(newest)]] = True
            newest = columns[touched[rows] & ~free[columns]]
        return np.flatnonzero(free)

    def measured(self, solution: Floats) -> Floats:
        """`solution`'s decisions, with each measuring column at the value that they call for."""
        problem, program = self.problem, self.program
        start = np.where(problem.decisions, solution, program.lower)
        raised = self._raised(start.copy())
        rows, columns, values = self._capping
        if len(rows):
            sides = np.where(values > 0, program.row_upper[rows], program.row_lower[rows])
            room = np.floor((sides - program.times_sparse(raised)[rows]) / values + ROW_TOLERANCE)
            start[columns] = program.upper[columns]
            np.minimum.at(start, columns, raised[columns] + room)
            raised = self._raised(start)
        is_worse = not problem.program.admits(raised) and problem.program.admits(solution)
        return solution.copy() if is_worse else raised

    def _raised(self, x: Floats) -> Floats:
        program, (rows, columns, values) = self.program, self._sole
        sides = np.where(values > 0, program.row_lower[rows], program.row_upper[rows])
        least = x
        for _ in range(_DEPTH):  # afresh each time, since a shortfall falls as its flags rise
            lacking = np.ceil((sides - program.times_sparse(x)[rows]) / values - ROW_TOLERANCE)
            before, x = x, least.copy()
            np.maximum.at(x, columns, np.minimum(before[columns] + lacking, program.upper[columns]))
            if (x == before).all():
                break
        return x

    def _sources(self) -> Indices:
        problem, program, (rows, columns) = self.problem, self.program, self._links
        source: Indices = np.where(problem.decisions, np.arange(program.column_count), -1)
        for _ in range(_DEPTH):
            known: Mask = source[program.columns] >= 0
            of_row = np.full(program.row_count, -1)
            of_row[program.rows[known]] = source[program.columns[known]]
            new = (source[columns] < 0) & (of_row[rows] >= 0)
            if not new.any():
                break
            source[columns[new]] = of_row[rows[new]]
        return source


def _depths(program: Program, forcing: Mask) -> Indices:
    """For each column, in how many rounds the `forcing` entries settle it, once their rows' others are."""
    rows, columns = program.rows, program.columns
    depths = np.zeros(program.column_count, np.intp)
    depths[columns[forcing]] = _DEPTH
    for depth in range(1, _DEPTH):
        is_open = (depths == _DEPTH)[columns]
        settled = columns[is_open & forcing & (np.bincount(rows, is_open, program.row_count) == 1)[rows]]
        if not len(settled):
            break
        depths[settled] = depth
    return depths
