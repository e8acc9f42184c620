"""The point of the linear relaxation that meets a target and is closest to a known solution."""

from __future__ import annotations

import time
from dataclasses import replace

import numpy as np

from paretosched.pareto.cuts import cut_against
from paretosched.pareto.problem import Problem
from paretosched.pareto.refutations import Refutation
from paretosched.solvers.interface import Method, Outcome, Solver, Status
from paretosched.solvers.program import Floats, Indices, Mask

_WHOLE = 1e-6
_HUB_ROWS = 3
_BATCH_SHARE = 15  # a dive rounds one in this many of the fractional columns at once


def fractional(problem: Problem, x: Floats) -> Mask:
    return np.asarray(problem.program.integer & (np.abs(x - np.rint(x)) > _WHOLE))


class Nearest:
    """With distance as its cost, the dual simplex method starts at `near` itself, so a short move takes few pivots."""

    def __init__(
        self, problem: Problem, solver: Solver, target: Floats, near: Floats, random: np.random.Generator, deadline: float
    ) -> None:
        self._problem, self._target, self._deadline = problem, target, deadline
        program = problem.program
        self._lower, self._upper = program.lower.copy(), program.upper.copy()
        self._relaxation = solver.load(problem.within(target), Method.SIMPLEX)
        away = np.select([near <= program.lower, near >= program.upper], [1.0, -1.0])
        self._relaxation.set_cost(np.where(problem.decisions, away, 1e-3) * random.uniform(1.0, 1.5, len(near)))

    def solve(self, pivots: int | None = None) -> Outcome:
        """Goes on from where the last solve stopped."""
        return self._relaxation.solve(self._deadline - time.monotonic(), steps=pivots)

    def cut(self, outcome: Outcome) -> Refutation | None:
        """The cut against the target that an infeasible outcome shows, valid under the present column bounds."""
        if outcome.status is not Status.INFEASIBLE:
            return None
        program = replace(self._problem.program, lower=self._lower, upper=self._upper)
        return cut_against(replace(self._problem, program=program), self._target, outcome.duals)

    def probe(self, x: Floats) -> Refutation | None:
        """Refute the target if some fractional column that many rows share can be rounded neither way.

        Such columns hold maxima and minima. That 100 calls cannot be shared evenly among 8 people shows this way.
        """
        problem = self._problem
        hubs = np.bincount(problem.program.columns, minlength=len(x)) >= _HUB_ROWS
        hubs &= ~problem.decisions & (self._upper - self._lower > 1)
        for column in np.flatnonzero(hubs & fractional(problem, x))[:, None]:
            lower, upper, cuts = self._lower[column], self._upper[column], []
            for side in ((np.ceil(x[column]), upper), (lower, np.floor(x[column]))):
                self._bound(column, *side)
                cuts.append(self.cut(self.solve()))
                self._bound(column, lower, upper)
                if cuts[-1] is None:
                    break
            if cuts[0] and cuts[1]:  # whatever neither cut weighs is free to be as bad as it likes
                return Refutation.empty(np.where(cuts[0].weights + cuts[1].weights > 0, self._target, np.inf))
        return None

    def dive(self, x: Floats) -> Floats:
        """Round columns up and solve again until all are whole, or one can go neither way. Returns the last point."""
        while (columns := np.flatnonzero(fractional(self._problem, x))).size:
            measuring = columns[~self._problem.decisions[columns]]
            columns = measuring if measuring.size else columns
            columns = columns[np.argsort(np.floor(x[columns]) - x[columns], kind="stable")]
            batch = columns[: len(columns) // _BATCH_SHARE]
            batch, first = np.sort(batch[x[batch] % 1 > 0.55]), columns[:1]
            moves = [(batch, np.ceil(x[batch]), self._upper[batch])] if len(batch) > 1 else []
            moves += [(first, np.ceil(x[first]), self._upper[first]), (first, self._lower[first], np.floor(x[first]))]
            moved = next((point for move in moves if (point := self._try(*move)) is not None), None)
            if moved is None:
                break
            x = moved
        return x

    def _try(self, columns: Indices, lower: Floats, upper: Floats) -> Floats | None:
        if time.monotonic() >= self._deadline:
            return None
        before = self._lower[columns], self._upper[columns]
        self._bound(columns, lower, upper)
        if (solution := self.solve().solution) is None:
            self._bound(columns, *before)
        return solution

    def _bound(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        self._lower[columns], self._upper[columns] = lower, upper
        self._relaxation.set_bounds(columns, lower, upper)
