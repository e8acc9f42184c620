"""The point of the linear relaxation that meets a target and is closest to a known solution."""

from __future__ import annotations

import time
from dataclasses import replace

import numpy as np

from paretosched.pareto.cuts import cut_against
from paretosched.pareto.problem import Problem
from paretosched.pareto.refutations import Refutation
from paretosched.solvers.interface import Method, Outcome, Solver, Status
from paretosched.solvers.program import Floats, Indices, Mask, Program

_WHOLE = 1e-6
_HUB_ROWS = 3
_BATCH_SHARE = 15  # a dive rounds one in this many of the fractional columns at once


def fractional(problem: Problem, x: Floats) -> Mask:
    return np.asarray(problem.program.integer & (np.abs(x - np.rint(x)) > _WHOLE))


def distance_from(problem: Problem, near: Floats, random: np.random.Generator) -> Floats:
    """Costs that charge for moving a column off the bound where `near` has it, unevenly so as to break ties."""
    away = np.select([near <= problem.program.lower, near >= problem.program.upper], [1.0, -1.0])
    return np.where(problem.decisions, away, 1e-3) * random.uniform(1.0, 1.5, len(near))


class Nearest:
    """With distance as its cost, the dual simplex method starts at `near` itself, so a short move takes few pivots."""

    def __init__(
        self,
        problem: Problem,
        solver: Solver,
        target: Floats,
        near: Floats,
        random: np.random.Generator,
        deadline: float,
    ) -> None:
        self._problem, self._target, self._deadline = problem, target, deadline
        program = problem.program
        self._lower, self._upper = program.lower.copy(), program.upper.copy()
        self._relaxation = solver.load(problem.within(target), Method.SIMPLEX)
        self._relaxation.set_cost(distance_from(problem, near, random))

    def solve(self, pivots: int | None = None) -> Outcome:
        """Goes on from where the last solve stopped."""
        return self._relaxation.solve(self._deadline - time.monotonic(), steps=pivots)

    def cut(self, outcome: Outcome) -> Refutation | None:
        """The cut against the target that an infeasible outcome shows."""
        return self._cut_under(self._problem.program, outcome)

    def branch(self, x: Floats, nodes: int) -> Floats | Refutation:
        """Branch on the columns that objectives are made of, until they are whole or every branch is cut off.

        Most integer gaps lie there: half a denied request, or 100 calls shared evenly among 8 people. Returns
        the point reached, with its branches kept for a dive; or `x` itself, once `nodes` solves are spent.
        """
        problem = self._problem
        shared = np.bincount(problem.program.columns, minlength=len(x)) >= _HUB_ROWS
        hubs = shared & (self._upper - self._lower > 1) & ~problem.decisions  # maxima and minima
        keys = hubs | (problem.costs.any(axis=0) & ~problem.decisions)
        leaves: list[Refutation | None] = []
        budget = iter(range(nodes))

        def descend(point: Floats) -> Floats | None:
            columns = np.flatnonzero(keys & fractional(problem, point))
            if not columns.size:
                return point
            column = columns[[np.argmax(hubs[columns] + point[columns] % 1)]]
            lower, upper = self._lower[column], self._upper[column]
            for side in ((np.ceil(point[column]), upper), (lower, np.floor(point[column]))):
                if next(budget, None) is None:
                    leaves.append(None)
                    break
                self._bound(column, *side)
                outcome = self.solve()
                if outcome.solution is None:
                    branched = replace(problem.program, lower=self._lower, upper=self._upper)
                    leaves.append(self._cut_under(branched, outcome))
                elif (whole := descend(outcome.solution)) is not None:
                    return whole
            self._bound(column, lower, upper)
            return None

        if (whole := descend(x)) is not None:
            return whole
        cuts = [leaf for leaf in leaves if leaf]
        if len(cuts) < len(leaves):
            return x
        # An objective that no leaf's cut weighs may be as bad as it likes.
        return Refutation.empty(np.where(np.any([cut.weights for cut in cuts], axis=0), self._target, np.inf))

    def dive(self, x: Floats) -> Floats:
        """Round columns up and solve again until all are whole, or one can go neither way. Returns the last point."""
        while (columns := np.flatnonzero(fractional(self._problem, x))).size:
            measuring = columns[~self._problem.decisions[columns]]
            columns = measuring if measuring.size else columns
            columns = columns[np.argsort(np.floor(x[columns]) - x[columns], kind="stable")]
            batch = columns[: len(columns) // _BATCH_SHARE]
            batch, first = np.sort(batch[x[batch] % 1 > 0.55]), columns[:1]
            moves = [(batch, np.ceil(x[batch]), self._upper[batch])] if len(batch) > 1 else []
            moves += [
                (first, np.ceil(x[first]), self._upper[first]),
                (first, self._lower[first], np.floor(x[first])),
            ]
            moved = next((point for move in moves if (point := self._try(*move)) is not None), None)
            if moved is None:
                break
            x = moved
        return x

    def _cut_under(self, program: Program, outcome: Outcome) -> Refutation | None:
        if outcome.status is not Status.INFEASIBLE:
            return None
        return cut_against(replace(self._problem, program=program), self._target, outcome.duals)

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
