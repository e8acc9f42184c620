"""Building a solution that meets a target, from a known one nearby. Failing to build one proves nothing."""

from __future__ import annotations

import time

import numpy as np

from paretosched.pareto.heuristics.diving import dive
from paretosched.pareto.problem import Problem
from paretosched.pareto.proofs.cuts import cut_against
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.solvers.interface import Method, Outcome, Solver, Status
from paretosched.solvers.program import Floats, Mask, Program

# Budgets grow with the matrix, so that one setting serves a quarter and a year of 140 residents.
_SECONDS_PER_ENTRY = 6e-6
_LEAST_SECONDS = 0.1
_FEW_PIVOTS = 2500
_MOST_FRACTIONAL = 150
_MOST_TO_DIVE = 300
_FEW_PERIODS = 14
_WHOLE = 1e-6


def quick_seconds(program: Program) -> float:
    """About as long as a solver's opening heuristics take on `program`."""
    return max(_LEAST_SECONDS, _SECONDS_PER_ENTRY * len(program.values))


def _fractional(program: Program, x: Floats) -> Mask:
    return np.abs(x - program.rounded(x)) > _WHOLE


class Builder:
    """Short moves from one solution to another, within `seconds` in all."""

    def __init__(self, problem: Problem, solver: Solver, seed: int, seconds: float) -> None:
        """Start the clock."""
        self._problem, self._solver = problem, solver
        self._random = np.random.default_rng(seed)
        self._deadline = time.monotonic() + seconds

    @property
    def seconds_left(self) -> float:
        """Of those it was given."""
        return self._deadline - time.monotonic()

    def move(
        self, target: Floats, near: Floats, charges: Floats | float = 0.0, *, mends: bool = True
    ) -> Floats | ExcludedRegion | None:
        """A point that meets `target` and is close to `near`, or a cut against `target`; if either is easy.

        The point is whole, but breaks a few rows unless rounding works, or an integer program `mends` them.
        With distance as its cost, dual simplex starts at `near` itself, so a short move takes few pivots.
        A changed decision costs about 1, and `charges` add to the cost of each unit of a column.
        """
        problem, program = self._problem, self._problem.within(target)
        away = np.select([near <= program.lower, near >= program.upper], [1.0, -1.0])
        cost = np.where(problem.decisions, away, 1e-3) * self._random.uniform(1.0, 1.5, len(near))
        cost += charges
        # Most moves need no column that would crowd out another, and are much quicker without those.
        is_easy = ~self._crowded_out(near)
        relaxed = near.copy()
        outcome = self._nearest(program.restricted(is_easy, near), cost[is_easy])
        if outcome.solution is not None:
            relaxed[is_easy] = outcome.solution
        elif is_easy.all() and outcome.status is not Status.INFEASIBLE:
            return None
        elif (outcome := self._nearest(program, np.where(is_easy, cost, 4 * cost))).solution is not None:
            relaxed = outcome.solution
        else:
            return (
                cut_against(problem, target, outcome.duals) if outcome.status is Status.INFEASIBLE else None
            )
        rounded, is_fractional = program.rounded(relaxed), _fractional(program, relaxed)
        if not mends or is_fractional.sum() > _MOST_FRACTIONAL or program.admits(rounded):
            return rounded
        return self._mended(program, rounded, is_fractional | (rounded != near))

    def _crowded_out(self, near: Floats) -> Mask:
        """The decisions that a full row over a few periods holds down, as a rest rule does around a call."""
        problem, program = self._problem, self._problem.program
        is_full = (program.times(near) >= program.row_upper) & (problem.spans <= _FEW_PERIODS)
        is_full &= ~problem.shares_work & ~program.rows_with(~problem.decisions)
        held = np.bincount(program.columns, is_full[program.rows] & (program.values > 0), len(near)) > 0
        return np.asarray(held & (near <= program.lower))

    def _nearest(self, program: Program, cost: Floats) -> Outcome:
        """The relaxation's best point; or a whole one close to that, if rounding quickly leads to one."""
        relaxation = self._solver.load(program, Method.SIMPLEX)
        relaxation.set_cost(cost)
        pivots = int(np.clip(program.row_count, _FEW_PIVOTS, 4 * _FEW_PIVOTS))
        outcome = relaxation.solve(self.seconds_left, steps=pivots)
        if outcome.solution is None or not 0 < _fractional(program, outcome.solution).sum() <= _MOST_TO_DIVE:
            return outcome
        deadline = min(self._deadline, time.monotonic() + quick_seconds(self._problem.program))
        whole = dive(relaxation, program, cost, np.inf, deadline)
        return outcome if whole is None else Outcome(outcome.status, whole)

    def _mended(self, program: Program, start: Floats, moved: Mask) -> Floats:
        """Solve again the periods in which a column has `moved`; then their neighbours too."""
        problem = self._problem
        chosen = np.zeros(problem.periods.max() + 1, bool)
        chosen[problem.periods[problem.decisions & moved]] = True
        for _ in range(2):
            free = chosen[problem.periods] | ~problem.decisions | ~program.integer
            if (found := self._first_solution(program.restricted(free, start))) is not None:
                start[free] = found
                break
            chosen |= np.roll(chosen, 1) | np.roll(chosen, -1)
        return start

    def from_nothing(self) -> Floats | None:
        """Any solution, by the solver's own local search."""
        return self._first_solution(self._problem.program)

    def _first_solution(self, program: Program) -> Floats | None:
        loaded = self._solver.load(program, Method.FIRST_SOLUTION, seed=int(self._random.integers(2**30)))
        found = loaded.solve(min(self.seconds_left, quick_seconds(program))).solution
        return (
            program.rounded(found) if found is not None and program.admits(program.rounded(found)) else None
        )
