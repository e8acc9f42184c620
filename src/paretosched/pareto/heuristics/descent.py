"""Lowering a weighted sum of the objectives by large neighbourhood search. It proves nothing.

Unlike `local_search` it has no target to meet, and every place that it passes is a solution. A maximum
gives no sign of progress until everyone at the top has come down. So each amount pays for what it has above
the mean, and the price shifts to whoever stays at the top. The lowest amount behind a spread is treated
alike.
"""

from __future__ import annotations

import time
from typing import NamedTuple

import numpy as np

from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.pareto.heuristics.lp_neighbourhood import LpNeighbourhood
from paretosched.pareto.heuristics.neighbourhoods import DecisionSampler
from paretosched.pareto.proofs.dominance import at_most
from paretosched.pareto.tasks import Point, TaskContext, TaskResult
from paretosched.solvers.program import Floats

_SIZES = 70, 140, 280  # decisions in a step
_TIME_SHARES = np.array([2.0, 2.0, 1.0])  # by size
_AROUND_A_COST, _AROUND_AN_AMOUNT = 0.45, 0.3  # shares of the steps
_SHIFT = 1.05  # of the price of an amount at the top, at each step
_TOTAL_PRICE = 1.5  # of all of a maximum's amounts, in units of its weight
_LEAST_PRICE = 0.02  # of an even share
_PRESSURE = 1.03  # of the weight of a maximum or spread that is outside the box, at each step
_MOST_PRESSURE = 1e3
_BEYOND_THE_BOX = 2.0  # the price of a step of a total, against a step of all objectives
_SOLUTIONS = 10
_PATIENCE = 0.3  # of the time, without a gain


class Slope(NamedTuple):
    """Where a descent starts, and which way is down."""

    start: Floats
    """A solution."""
    weights: Floats
    box: Floats
    """Solutions outside it count for less than any inside."""
    limits: Floats
    """Solutions outside these are of use only while none is known within, and only if they are progress."""
    known: Floats
    """Vectors that are not worth matching."""
    seed: int


def descend(context: TaskContext, slope: Slope, seconds: float) -> TaskResult:
    """The best few new solutions that turn up before time or patience runs out."""
    descent, spent = _Descent(context, slope), np.zeros(len(_SIZES))
    now = last_gain = time.monotonic()
    deadline, least = now + seconds, standing(descent.now.vector, slope.weights, slope.box)
    while now < min(deadline, last_gain + _PATIENCE * seconds):
        descent.step(_SIZES[turn := (spent / _TIME_SHARES).argmin()])
        spent[turn] += time.monotonic() - now
        now = time.monotonic()
        if (reached := standing(descent.now.vector, slope.weights, slope.box)) < least:
            least, last_gain = reached, now
    return TaskResult([point.solution for point in descent.best[::-1]])


def standing(vector: Floats, weights: Floats, box: Floats) -> tuple[float, float]:
    """What a descent lowers: first the steps by which `vector` is outside `box`, then its weighted sum."""
    return float(np.maximum(vector - box, 0.0).sum()), float(weights @ vector)


class _Descent:
    def __init__(self, context: TaskContext, slope: Slope) -> None:
        self._structure = structure = context.structure
        self._problem, self._slope = context.problem, slope
        self._random = np.random.default_rng(slope.seed)
        self._sampler = DecisionSampler(structure, self._random)
        self.now = self._measured(slope.start)
        self._at_first = standing(self.now.vector, slope.weights, slope.box)
        self.best: list[Point] = []
        """Best first."""
        program = structure.program
        totals_box = np.where(self._problem.of_extremes, np.inf, slope.box)
        row_upper, soft = np.append(self._problem.program.row_upper, totals_box), structure.is_objective
        self._piece = IncrementalSolution(structure, row_upper, self.now.solution.copy())
        self._redealer = LpNeighbourhood(
            structure, context.solver, self._piece, soft | structure.is_amount, self._random
        )
        rows_of = {
            column: program.rows[program.entries_of(np.array([column]))]
            for column in np.flatnonzero(self._problem.extremes).tolist()
        }
        self._amounts = {
            column: rows[structure.is_amount[rows]]
            for column, rows in rows_of.items()
            if structure.is_amount[rows].any()
        }
        # The objectives that hang on each: its own, or those of a gap with which it shares a row.
        gaps = {column: program.columns[np.isin(program.rows, rows)] for column, rows in rows_of.items()}
        self._objectives = {
            column: self._problem.costs[:, list(rows_of.keys() & gaps[column].tolist())].any(axis=1)
            for column in self._amounts
        }
        self._shares = np.ones(program.row_count)
        self._pressure = np.ones(self._problem.objective_count)

    def step(self, size: float) -> None:
        problem, piece, random = self._problem, self._piece, self._random
        is_outside = (self.now.vector > self._slope.box) & problem.of_extremes
        self._pressure = np.minimum(self._pressure * _PRESSURE**is_outside, _MOST_PRESSURE)
        weights = self._slope.weights + self._pressure - 1
        costs, penalties = weights @ problem.costs, self._priced_amounts(weights)
        penalties[self._structure.is_objective] = _BEYOND_THE_BOX * max(1.0, weights.sum())
        paid = np.maximum(costs, 0.0) * (piece.x - piece.program.lower) * (problem.extremes == 0)
        owed, draw, around = penalties * piece.violations(), random.random(), []
        if draw < _AROUND_A_COST and paid.any():
            around = [int(random.choice(len(paid), p=paid / paid.sum()))]
        elif draw > 1 - _AROUND_AN_AMOUNT and owed.any():
            around = self._redealer.culprits(random.choice(len(owed), 2, p=owed / owed.sum()))
        if self._redealer.step(self._sampler.draw(size, around), costs, penalties):
            self.now = self._measured(piece.x)
            self._keep(self.now)

    def _priced_amounts(self, weights: Floats) -> Floats:
        """Set each level at the mean of its amounts, and give each row's price."""
        piece, shares, penalties = self._piece, self._shares, np.zeros(len(self._shares))
        for column, rows in self._amounts.items():
            excess = piece.excess(rows)
            move = excess.max() - max(1.0, np.floor(excess.max() - excess.mean()))
            level = piece.x[column] + self._problem.extremes[column] * move
            piece.change(np.array([column]), np.array([level]))
            shares[rows] *= np.where(excess == excess.max(), _SHIFT, 1.0)
            shares[rows] = np.maximum(shares[rows] / shares[rows].sum(), _LEAST_PRICE / len(rows))
            penalties[rows] = _TOTAL_PRICE * weights[self._objectives[column]].sum() * shares[rows]
        return penalties

    def _measured(self, solution: Floats) -> Point:
        measured = self._structure.measured(solution)
        return Point(self._problem.costs @ measured, measured)

    def _keep(self, point: Point) -> None:
        slope, vector = self._slope, point.vector
        is_progress = not len(slope.known) and standing(vector, slope.weights, slope.box) < self._at_first
        if (vector > slope.limits).any() and not is_progress:
            return
        known = np.vstack([slope.known, *(each.vector for each in self.best)])
        if at_most(known, vector[None]).any() or not self._problem.program.admits(point.solution):
            return
        kept = [point, *(each for each in self.best if (each.vector < vector).any())]
        self.best = sorted(kept, key=lambda each: standing(each.vector, slope.weights, slope.box))[
            :_SOLUTIONS
        ]
