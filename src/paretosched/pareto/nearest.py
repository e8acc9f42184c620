"""The point of the linear relaxation that meets a target and is closest to a known solution."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from paretosched.pareto.cuts import cut_against
from paretosched.pareto.problem import Problem
from paretosched.pareto.refutations import Refutation
from paretosched.solvers.interface import Method, Outcome, Solver, Status
from paretosched.solvers.program import Floats, Indices, Mask, Program

_WHOLE = 1e-6
_HUB_ROWS = 3
_DEEPEST = 200
_BATCH_SHARE = 15  # a dive rounds one in this many of the fractional columns at once


def fractional(problem: Problem, x: Floats) -> Mask:
    return np.asarray(problem.program.integer & (np.abs(x - np.rint(x)) > _WHOLE))


def distance_from(problem: Problem, near: Floats, random: np.random.Generator) -> Floats:
    """Costs for moving each column off the bound where `near` has it; uneven, to break ties."""
    away = np.select([near <= problem.program.lower, near >= problem.program.upper], [1.0, -1.0])
    return np.where(problem.decisions, away, 1e-3) * random.uniform(1.0, 1.5, len(near))


class Nearest:
    """With distance as its cost, dual simplex starts at `near` itself, so a short move takes few pivots."""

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

    def branch(self, x: Floats, seconds: float) -> Floats | Refutation:
        """Branch on the columns that objectives are made of, until they are whole or every branch is cut off.

        Most integer gaps lie there: half a denied request, or 100 calls shared evenly among 8 people. Returns
        the point reached, with its branches kept for a dive; or `x` itself, if `seconds` are not enough.
        """
        problem = self._problem
        shared = np.bincount(problem.program.columns, minlength=len(x)) >= _HUB_ROWS
        hubs = shared & (self._upper - self._lower > 1) & ~problem.decisions  # maxima and minima
        keys = hubs | (problem.costs.any(axis=0) & ~problem.decisions)
        deadline = min(self._deadline, time.monotonic() + seconds)
        leaves: list[Refutation | None] = []
        suspects: set[int] = set()

        def descend(point: Floats, depth: int) -> Floats | Refutation | None:
            columns = np.flatnonzero(keys & fractional(problem, point))
            if not columns.size:
                return point
            if depth > _DEEPEST or time.monotonic() > deadline:
                leaves.append(None)
                return None
            column = columns[[np.argmax(hubs[columns] + point[columns] % 1)]]
            for outcome in self._both_ways(column, point):
                if outcome.solution is None:
                    leaves.append(self._cut_here(outcome))
                elif (end := descend(outcome.solution, depth + 1)) is not None:
                    return end
            if not (depth and hubs[column]) or column[0] in suspects:
                return None
            suspects.add(
                column[0]
            )  # it may be to blame alone, and would then fail under every other branch too
            return self._probe(column, point)

        end = descend(x, 0)
        if end is None:
            end = self._refuted_by(leaves)
        return x if end is None else end

    def dive(self, x: Floats) -> Floats:
        """Round and solve again until all is whole, or a column can go neither way. Gives the last point."""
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

    def _both_ways(self, column: Indices, point: Floats) -> Iterator[Outcome]:
        """Round `column` up, then down. A caller that stops early keeps that branch."""
        lower, upper = self._lower[column], self._upper[column]
        for side in ((np.ceil(point[column]), upper), (lower, np.floor(point[column]))):
            self._bound(column, *side)
            yield self.solve()
        self._bound(column, lower, upper)

    def _probe(self, column: Indices, point: Floats) -> Refutation | None:
        """Try `column` both ways as if no other branch had been taken."""
        program = self._problem.program
        branched = np.flatnonzero((self._lower != program.lower) | (self._upper != program.upper))
        lower, upper = self._lower[branched], self._upper[branched]
        self._bound(branched, program.lower[branched], program.upper[branched])
        leaves = [self._cut_here(outcome) for outcome in self._both_ways(column, point)]
        self._bound(branched, lower, upper)
        return self._refuted_by(leaves)

    def _refuted_by(self, leaves: list[Refutation | None]) -> Refutation | None:
        """The box that a whole tree's leaves cut off. An objective that none of them weighs is left open."""
        weights = [leaf.weights for leaf in leaves if leaf]
        if len(weights) < len(leaves):
            return None
        return Refutation.empty(np.where(np.any(weights, axis=0), self._target, np.inf))

    def _cut_here(self, outcome: Outcome) -> Refutation | None:
        """Valid only under the present branches."""
        return self._cut_under(replace(self._problem.program, lower=self._lower, upper=self._upper), outcome)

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
