"""A multi-objective problem in the engine's own terms."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import gcd
from typing import NamedTuple

import numpy as np

from paretosched.errors import ModelError
from paretosched.solvers.choice import choose_solver
from paretosched.solvers.interface import Solver
from paretosched.solvers.program import Floats, Indices, Mask, Program

_ROWS_AT_ONCE = 1024  # a table of all rows by all owners could be far larger than the program
_LARGEST_COST = 10**7  # beyond this, a solver's tolerances could hide a whole step of an objective
COLUMN_FIELDS = ("decisions", "periods", "owners", "kinds", "extremes")
"""The fields of a `Problem` that describe each column."""


def step_of(coefficients: Collection[int], name: str) -> int:
    """An objective's common divisor. Raises ModelError if its values could not be told apart."""
    step = gcd(*coefficients) or 1
    if any(abs(coefficient) > _LARGEST_COST * step for coefficient in coefficients):
        raise ModelError(
            f"Objective {name} has coefficients above {_LARGEST_COST:,}, where solvers can "
            "miss a difference of one. Use a coarser unit."
        )
    return step


@dataclass(frozen=True)
class Problem:
    """Minimise every entry of `costs @ x` over the solutions of `program`.

    The engine works in steps: the user's objective is `offsets + steps * (costs @ x)`. A step is the common
    divisor of an objective's coefficients, and is negative for one that is maximised. Vectors are float
    arrays that hold integers, so that they can also hold infinity.
    """

    program: Program
    costs: Floats
    steps: tuple[int, ...]
    offsets: tuple[int, ...]
    decisions: Mask
    """The columns that describe a solution. The others only measure it."""
    periods: Indices
    """For each decision, its place in time. Those that are close are best reconsidered together."""
    owners: Indices
    """For each decision, whom it concerns. Those of a few owners are best reconsidered together."""
    kinds: Indices
    """For each decision, the kind of work. Owners can trade decisions of one period and kind."""
    extremes: Indices
    """For each column: 1 if it is the highest of some amounts, or a gap up to that; -1 if it is the lowest of
    some; else 0."""

    @property
    def objective_count(self) -> int:
        """The length of a vector."""
        return len(self.costs)

    @property
    def of_extremes(self) -> Mask:
        """Which objectives are maxima or spreads."""
        return np.asarray(self.costs[:, self.extremes != 0].any(axis=1))

    @property
    def has_spreads(self) -> bool:
        """Whether any column is a lowest amount."""
        return bool((self.extremes < 0).any())

    @cached_property
    def spans(self) -> Indices:
        """For each row, the periods from its first decision to its last; below 0 if it has none."""
        program, of_decisions = self.program, self.decisions[self.program.columns]
        rows, periods = program.rows[of_decisions], self.periods[program.columns[of_decisions]]
        first, last = np.full(program.row_count, self.periods.max() + 1), np.zeros(program.row_count, np.intp)
        np.minimum.at(first, rows, periods)
        np.maximum.at(last, rows, periods)
        return np.asarray(last - first)

    @cached_property
    def shares_work(self) -> Mask:
        """The rows that share out one period's work, as the cover of a shift does."""
        return np.asarray((self.program.row_lower > 0) & (self.spans == 0))

    @cached_property
    def affinity(self) -> Floats:
        """For each two owners, how much of the same work they could do."""
        program = self.program
        entries = self.shares_work[program.rows] & self.decisions[program.columns]
        rows = (np.cumsum(self.shares_work) - 1)[program.rows[entries]]
        owners, count = self.owners[program.columns[entries]], self.owners.max() + 1
        shared = np.zeros((count, count))
        for first in range(0, rows.max(initial=-1) + 1, _ROWS_AT_ONCE):
            block = slice(*np.searchsorted(rows, [first, first + _ROWS_AT_ONCE]))
            able = np.zeros((_ROWS_AT_ONCE, count))
            able[rows[block] - first, owners[block]] = 1
            shared += able.T @ able
        return shared

    def in_user_terms(self, vector: Floats) -> tuple[int, ...]:
        """The objectives' own values, for a finite `vector` of steps."""
        scales = zip(self.offsets, self.steps, vector, strict=True)
        return tuple(offset + step * int(count) for offset, step, count in scales)

    def in_steps(self, values: Sequence[float]) -> Floats:
        """The worst vector that is at least as good as `values`."""
        vector: Floats = np.floor((np.array(values, float) - self.offsets) / self.steps)
        return vector

    def objective_range(self) -> tuple[Floats, Floats]:
        """The least and the most that the columns' own bounds allow; infinite where they say nothing."""
        lower, upper, costs = self.program.lower, self.program.upper, self.costs
        least = costs * np.select([costs > 0, costs < 0], [lower, upper])
        most = costs * np.select([costs > 0, costs < 0], [upper, lower])
        return least.sum(axis=1), most.sum(axis=1)

    def of_columns(self, columns: Indices, program: Program) -> Problem:
        """The problem over `program`, whose columns stand for these."""
        fields = {name: getattr(self, name)[columns] for name in COLUMN_FIELDS}
        return replace(self, program=program, costs=self.costs[:, columns], **fields)

    def with_lowest_pinned(self) -> Problem:
        """With more objectives: each lowest amount, then each negated. A target can then fix their values."""
        lowest = np.flatnonzero(self.extremes < 0)
        pins = np.zeros((len(lowest), self.program.column_count))
        pins[np.arange(len(lowest)), lowest] = 1.0
        return replace(self, costs=np.vstack([self.costs, pins, -pins]))

    def within(self, box: Floats) -> Program:
        """The program with one more row for each objective: `costs @ x <= box`."""
        return self.program.with_rows(self.costs, -np.inf, box)


class Point(NamedTuple):
    """A solution with its objectives' values, in steps."""

    vector: Floats
    solution: Floats


def solver_for(problem: Problem, name: str, notify: Callable[[str], None] | None = None) -> Solver:
    """The named solver, tried on a program as large as any that a search will load."""
    pinned = problem.with_lowest_pinned()
    return choose_solver(name, pinned.within(np.zeros(pinned.objective_count)).with_columns(1, 0, 1), notify)
