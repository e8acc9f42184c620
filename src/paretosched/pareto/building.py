"""Building a solution that meets a target, from a known one nearby. Failing here proves nothing."""

from __future__ import annotations

import time

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.solvers.interface import Method, Outcome, Solver
from paretosched.solvers.program import Floats, Mask, Program

# Budgets grow with the matrix, so that one setting serves a quarter and a year of 140 residents.
_SECONDS_PER_ENTRY = 6e-6
_LEAST_SECONDS = 0.1
_PIVOTS = 2500
_WHOLE = 1e-6


def quick_seconds(program: Program) -> float:
    """About as long as a solver's opening heuristics take on `program`."""
    return max(_LEAST_SECONDS, _SECONDS_PER_ENTRY * len(program.values))


class Builder:
    def __init__(self, problem: Problem, solver: Solver, seed: int, effort: float, seconds: float) -> None:
        self._problem, self._solver, self._effort = problem, solver, effort
        self._random = np.random.default_rng(seed)
        self._deadline = time.monotonic() + seconds

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def nearest_relaxed(self, target: Floats, near: Floats) -> Outcome:
        """The point of the relaxation that meets `target` and is closest to `near`.

        With these costs the dual simplex method starts at `near` itself, so a short move takes few pivots.
        """
        program = self._problem.program
        away = np.select([near <= program.lower, near >= program.upper], [1.0, -1.0])
        cost = np.where(self._problem.decisions, away, 1e-3) * self._random.uniform(1.0, 1.5, len(near))
        relaxation = self._solver.load(self._problem.within(target), Method.SIMPLEX)
        relaxation.set_cost(cost)
        return relaxation.solve(self.seconds_left, steps=int(_PIVOTS * self._effort))

    def mend(self, target: Floats, near: Floats, relaxed: Floats) -> Floats | None:
        """Make `relaxed` whole by solving again only the groups in which it left `near`, then more of them."""
        problem, program = self._problem, self._problem.within(target)
        rounded = program.rounded(relaxed)
        if program.admits(rounded):
            return rounded
        groups = problem.groups
        chosen = np.zeros(groups.max() + 1, bool)
        chosen[groups[problem.decisions & ((np.abs(relaxed - rounded) > _WHOLE) | (rounded != near))]] = True
        while self.seconds_left > 0:
            free = chosen[groups] | ~problem.decisions | ~program.integer
            if (solution := self._solve_part(program, free, rounded)) is not None:
                return solution
            if chosen.mean() > 0.3:
                break
            chosen |= np.roll(chosen, 1) | np.roll(chosen, -1) | (self._random.random(len(chosen)) < 0.05)
        return None

    def jump(self, target: Floats, near: Floats) -> Floats | None:
        """Let the solver's local search loose on the whole program, starting from `near`."""
        return self._solve_part(self._problem.within(target), np.ones(len(near), bool), near)

    def _solve_part(self, program: Program, free: Mask, start: Floats) -> Floats | None:
        part = program.restricted(free, start)
        if not part.column_count:
            return None
        at_upper = start[free] >= part.upper  # mirrored, these begin where `start` has them
        seed = int(self._random.integers(2**30))
        loaded = self._solver.load(part.mirrored(at_upper), Method.FIRST_SOLUTION, seed=seed)
        found = loaded.solve(min(self.seconds_left, quick_seconds(part) * self._effort)).solution
        if found is None:
            return None
        solution = start.copy()
        solution[free] = np.where(at_upper, -found, found)
        solution = program.rounded(solution)
        return solution if program.admits(solution) else None
