"""Building a solution that meets a target, from a known one nearby. Failing to build one proves nothing."""

from __future__ import annotations

import time
from dataclasses import replace

import numpy as np

from paretosched.pareto.nearest import Nearest, distance_from, fractional
from paretosched.pareto.problem import Problem
from paretosched.pareto.refutations import Refutation
from paretosched.solvers.interface import Method, Outcome, Solver
from paretosched.solvers.program import Floats, Mask, Program

# Budgets grow with the matrix, so that one setting serves a quarter and a year of 140 residents.
_SECONDS_PER_ENTRY = 6e-6
_LEAST_SECONDS = 0.1
FEW_PIVOTS = 2500
_DOUBT = 0.15  # a reduced cost, where moving one column costs 1 to 1.5
_DIVES = 3


def quick_seconds(program: Program) -> float:
    """About as long as a solver's opening heuristics take on `program`."""
    return max(_LEAST_SECONDS, _SECONDS_PER_ENTRY * len(program.values))


class Builder:
    def __init__(self, problem: Problem, solver: Solver, seed: int, effort: float, seconds: float) -> None:
        self._problem, self._solver, self._effort = problem, solver, effort
        self._random = np.random.default_rng(seed)
        self._deadline = time.monotonic() + seconds
        self.pivots = int(np.clip(problem.program.row_count, FEW_PIVOTS, 4 * FEW_PIVOTS) * effort)

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def nearest(self, target: Floats, near: Floats) -> Nearest:
        return Nearest(self._problem, self._solver, target, near, self._random, self._deadline)

    def nearest_relaxed(self, target: Floats, near: Floats) -> Outcome:
        return self.nearest(target, near).solve(self.pivots)

    def quickly(self, target: Floats, near: Floats, relaxed: Outcome) -> Floats | None:
        """Mend the nearest relaxed point if there is one, else jump."""
        if relaxed.solution is None:
            return self.jump(target, near)
        return self.mend(target, near, relaxed.solution)

    def from_afar(self, target: Floats, near: Floats) -> Floats:
        """A solution that meets `target`, or else a better place than `near` to build one from.

        For a move too long for the simplex method. An approximate solve shows which columns are in doubt,
        and the work goes on among those alone.
        """
        problem, program = self._problem, self._problem.within(target)
        cost = distance_from(problem, near, self._random)
        relaxation = self._solver.load(program, Method.ROUGH)
        relaxation.set_cost(cost)
        outcome = relaxation.solve(self.seconds_left / 2)
        if outcome.solution is None or outcome.duals is None:
            return near
        start = np.clip(program.rounded(outcome.solution), program.lower, program.upper)
        in_doubt = np.abs(cost - program.transpose_times(outcome.duals)) < _DOUBT
        in_doubt |= (np.abs(outcome.solution - start) > 0.01) | ~problem.decisions | ~program.integer
        if not in_doubt.any():
            return start
        core = replace(
            problem,
            program=program.restricted(in_doubt, start),
            costs=problem.costs[:, in_doubt],
            decisions=problem.decisions[in_doubt],
            groups=problem.groups[in_doubt],
        )
        anywhere = np.full(len(target), np.inf)  # the core's rows already hold the target
        nearest = Nearest(core, self._solver, anywhere, start[in_doubt], self._random, self._deadline)
        if (relaxed := nearest.solve().solution) is None:
            return start
        start[in_doubt] = relaxed
        if (solution := self.mend(target, program.rounded(start), start)) is not None:
            return solution
        start[in_doubt] = nearest.dive(relaxed)
        return program.rounded(start)

    def thoroughly(self, target: Floats, nearest: Nearest) -> Floats | Refutation | None:
        """Dive, several times if need be."""
        relaxed = nearest.solve()
        for _ in range(int(_DIVES * self._effort)):
            if relaxed.solution is None:
                return nearest.cut(relaxed)
            branched = nearest.branch(relaxed.solution, self.seconds_left / 4)
            if isinstance(branched, Refutation):
                return branched
            # A dive that fails still ends mostly whole, which makes it a better place to start from.
            near = self._problem.program.rounded(nearest.dive(branched))
            if self._problem.within(target).admits(near):
                return near
            if (solution := self.jump(target, near)) is not None:
                return solution
            nearest = self.nearest(target, near)
            relaxed = nearest.solve()
            if (
                relaxed.solution is not None
                and (solution := self.mend(target, near, relaxed.solution)) is not None
            ):
                return solution
        return None

    def mend(self, target: Floats, near: Floats, relaxed: Floats) -> Floats | None:
        """Make `relaxed` whole by solving again the groups in which it left `near`, then more of them."""
        problem, program = self._problem, self._problem.within(target)
        rounded = program.rounded(relaxed)
        if program.admits(rounded):
            return rounded
        groups = problem.groups
        chosen = np.zeros(groups.max() + 1, bool)
        chosen[groups[problem.decisions & (fractional(problem, relaxed) | (rounded != near))]] = True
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
