"""Coming at a target from the feasible side, by large neighbourhood search. Failing proves nothing.

The search holds a solution and makes a few hundred of its decisions again at a time. The target's rows are
soft, and each one's penalty grows for as long as it stays broken (Morris, AAAI 1993). The highest and lowest
amounts are fixed in advance, so that every person brought between them counts as progress.
"""

from __future__ import annotations

import time
from typing import NamedTuple

import numpy as np

from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.pareto.heuristics.lp_neighbourhood import LpNeighbourhood
from paretosched.pareto.heuristics.neighbourhoods import DecisionSampler
from paretosched.pareto.structure import Structure
from paretosched.solvers.interface import Solver
from paretosched.solvers.program import Floats

_SIZE = 270  # decisions in a step; up to twice as many while it gets no closer
_FIRST_PENALTY = 0.1
_STALL = 2  # steps without a gain, after which penalties grow
_GROWTH = 1.3
_DEAR = 0.1  # a reduced cost
_THRIFT = 0.6  # the share of steps that leave dear decisions alone
_FOCUS = 0.9  # the share of steps that are taken around a broken row


class Aim(NamedTuple):
    """What a local search is after."""

    target: Floats
    main: int | None
    """The objective to bring as low as it will go, while the others keep to the target."""
    enough: float
    """A value of the main objective that will do."""
    extremes: Floats
    """A value for each extreme column."""
    duals: Floats | None = None
    """The relaxation's multipliers when it minimises the main objective. They price each move."""


class LocalSearch:
    """One search, from `start`. That need not be a solution: the rows that it breaks are soft too."""

    def __init__(self, structure: Structure, solver: Solver, aim: Aim, start: Floats, seed: int) -> None:
        """Set the objectives' rows to the target of `aim`, and the highest and lowest amounts to its own."""
        self._structure, self._aim = structure, aim
        self._random = np.random.default_rng(seed)
        self._sampler = DecisionSampler(structure, self._random)
        problem = structure.problem
        x = structure.measured(start)
        x[problem.extremes != 0] = aim.extremes
        self._piece = IncrementalSolution(structure, np.append(problem.program.row_upper, aim.target), x)
        self._x = x
        program = self._piece.program
        self._best, self._least = x, (np.inf, np.inf)
        soft = structure.is_objective | structure.is_amount | (self._piece.violations() > 0)
        self._redealer = LpNeighbourhood(structure, solver, self._piece, soft, self._random)
        self._penalties = np.full(program.row_count, _FIRST_PENALTY)
        self._is_main = np.zeros(program.row_count, bool)
        self._cost = 0.01 * problem.costs.sum(axis=0)
        self._reduced = np.zeros(program.column_count)
        if aim.main is not None:
            self._is_main[problem.program.row_count + aim.main] = True
            self._cost += problem.costs[aim.main]
        if aim.duals is not None:
            self._reduced = self._cost - program.transpose_times(aim.duals)
            self._cost -= program.transpose_times(aim.duals * soft)

    def run(self, patience: float, deadline: float) -> Floats:
        """The best so far, once `patience` steps have brought it no closer. It can be run again."""
        aim, least, closest, idle, stalled = self._aim, self._least, np.inf, 0, 0
        while True:
            violations = self._piece.violations()
            standing = violations[~self._is_main].sum(), violations[self._is_main].sum()
            if standing < least:
                self._best, idle = self._x.copy(), 0
                self._least = least = standing
            if sum(standing) < closest:
                closest, idle = sum(standing), 0
            will_do = not least[0] and (aim.main is None or aim.target[aim.main] + least[1] <= aim.enough)
            if not any(least) or idle > patience / (2 if will_do else 1) or time.monotonic() >= deadline:
                return self._structure.measured(self._best)
            if stalled >= _STALL:
                broken, stalled = violations > 0, 0
                self._penalties[broken] = np.minimum(self._penalties[broken] * _GROWTH + _FIRST_PENALTY, 1e6)
            gained = self._step(violations, _SIZE * min(2.0, 1 + idle / 80))
            idle, stalled = idle + 1, 0 if gained else stalled + 1

    def _step(self, violations: Floats, size: float) -> bool:
        random, around = self._random, []
        if random.random() <= _FOCUS:
            around = self._redealer.culprits(random.permutation(np.flatnonzero(violations))[:2])
        chosen = self._sampler.draw(size, around)
        if random.random() < _THRIFT:
            chosen &= (self._reduced < _DEAR) | (self._x > self._piece.program.lower)
        return self._redealer.step(chosen, self._cost, self._penalties)
