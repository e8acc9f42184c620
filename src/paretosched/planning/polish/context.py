"""The data that polish needs, as plain arrays that can be sent to a worker."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.pareto.structure import Structure
from paretosched.schedule.fairness import AT_THE_CAP, BEYOND_QUIET, Priority
from paretosched.solvers.interface import Solver
from paretosched.solvers.program import Floats, Indices, Mask

_ALL = slice(None)


@dataclass(frozen=True)
class PolishContext:
    """The model, its solver, and how each resident's burdens are priced."""

    problem: Problem
    """Its objectives must not rise. Its first columns are the calls, and its periods their nights."""
    solver: Solver
    people: Indices
    """For each call, its resident's number. The moonlighters come last."""
    places: Indices
    """For each call, a number for its shift and date."""
    amounts: Indices
    """The columns that each hold one resident's amount of one burden. The next four arrays describe them."""
    owners: Indices
    burdens: Indices
    priorities: Indices
    cost_curves: Floats
    past: Floats
    """By person and night, the calls that are frozen."""
    good_gap: int

    @cached_property
    def structure(self) -> Structure:
        """The problem's structure, which derives the other columns from the calls."""
        return Structure(self.problem)

    @cached_property
    def column_at(self) -> Indices:
        """By person and place, the call's column; -1 where there is none."""
        columns = np.full((len(self.past), self.places.max(initial=0) + 1), -1)
        columns[self.people, self.places] = np.arange(self.call_count)
        return columns

    @cached_property
    def amount_of_row(self) -> Indices:
        """For each row, the number of the amount that it defines; -1 if it defines none."""
        program = self.structure.program
        numbers = np.full(program.row_count, -1)
        numbers[program.rows[program.entries_of(self.amounts)]] = np.arange(len(self.amounts))
        return numbers

    @cached_property
    def is_shared_out(self) -> Mask:
        """For each amount, whether one resident can lose a unit only if another takes it on."""
        return np.isin(self.priorities, [Priority.COUNTED_CALLS, Priority.MONTHS])

    @cached_property
    def first_harmed(self) -> Indices:
        """For each call, the first priority that it harms whoever else works what, such as by a mismatch."""
        program, first = self.structure.program, np.full(self.call_count, len(Priority))
        amount = self.amount_of_row[program.rows]
        adds = (amount >= 0) & (program.columns < self.call_count) & (program.values < 0)
        adds[adds] = ~self.is_shared_out[amount[adds]]
        np.minimum.at(first, program.columns[adds], self.priorities[amount[adds]])
        return first

    @property
    def call_count(self) -> int:
        """How many of the problem's first columns are calls."""
        return len(self.people)

    @property
    def resident_count(self) -> int:
        """The number of residents, without the moonlighters."""
        return len(self.past) - 1

    @property
    def nights(self) -> Indices:
        """For each call, its night, counted from the first."""
        return self.problem.periods[: self.call_count]

    def costs(self, amounts: Floats, which: Indices | slice = _ALL) -> Floats:
        """`CostCurve.cost` for many amounts at once, along the last axis."""
        weights, quiet, caps, steps = self.cost_curves[which].T
        beyond, at_cap = np.maximum(0.0, amounts - quiet), np.maximum(0.0, amounts + 1 - caps)
        costs: Floats = weights * (amounts / steps) ** 2 + BEYOND_QUIET * beyond + AT_THE_CAP * at_cap
        return costs

    @property
    def steps(self) -> Floats:
        """For each amount, about what one call adds to it."""
        return self.cost_curves[:, -1]

    def levels(self, solution: Floats, reach: int) -> Floats:
        """The breakpoints that make each amount's cost piecewise linear, by level and amount.

        There are `2 * reach` of them, a step apart, from `reach` steps below its value in `solution`.
        """
        floors = np.maximum(solution[self.amounts] - reach * self.steps, 0.0)
        return floors + np.arange(2 * reach)[:, None] * self.steps

    def next_unit(self, amounts: Floats) -> Floats:
        """What one more step of each amount would add to its cost."""
        return self.costs(amounts + self.steps) - self.costs(amounts)

    def worked(self, solution: Floats) -> Floats:
        """By person and night, 1 for a resident's call."""
        worked, held = self.past.copy(), np.flatnonzero(solution[: self.call_count])
        worked[self.people[held], self.nights[held]] = 1.0
        worked[-1] = 0.0
        return worked

    def crowding(self, worked: Floats) -> Floats:
        """By person and night, what a call would cost in spacing beside those in `worked`."""
        costs = np.zeros_like(worked)
        for gap in range(1, self.good_gap):
            costs[:, gap:] += (self.good_gap - gap) ** 2 * worked[:, :-gap]
            costs[:, :-gap] += (self.good_gap - gap) ** 2 * worked[:, gap:]
        return costs

    def unfairness(self, solution: Floats) -> tuple[float, ...]:
        """Each priority's `priority_cost`, for a solution whose amounts are as low as they go."""
        costs = np.bincount(self.priorities, self.costs(solution[self.amounts]), len(Priority)).astype(float)
        worked = self.worked(solution)
        costs[Priority.SPACING] = (worked * self.crowding(worked)).sum() / 2
        return tuple(costs.tolist())
