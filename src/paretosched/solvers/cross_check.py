"""Solving an integer program in two ways where one cannot be trusted, and claiming only what both support."""

from __future__ import annotations

import time

import numpy as np

from paretosched.solvers.equations import coarse_equations
from paretosched.solvers.interface import LoadedProgram, Method, Outcome, Status
from paretosched.solvers.program import Floats, Indices, Program

_LARGEST_TRUSTED = 10**4
_CHECK_NODES = 5_000
_SLACK = 1e-3  # rounding in a cost
_EXACT_METHODS = (Method.INTEGER, Method.INTEGER_LEAN, Method.INTEGER_BRISK)


def needs_second_solve(program: Program, method: Method) -> bool:
    """Whether the program has coefficients so large that it must be solved twice.

    With large coefficients that differ by a few units, both solvers now and then lose the optimum or wrongly
    say infeasible. They do so with presolve and without, but on different programs.
    """
    return method in _EXACT_METHODS and program.largest_entry > _LARGEST_TRUSTED


def needs_check(program: Program, method: Method) -> bool:
    """Whether the program has coarse equations, whose solutions Gurobi's presolve and cuts can lose."""
    is_general = program.integer & (program.upper - program.lower > 1)
    return method in _EXACT_METHODS and any(coarse_equations(program, is_general))


class SolvedTwice:
    """A `LoadedProgram` made of two that hold the same program."""

    def __init__(self, first: LoadedProgram, second: LoadedProgram, column_count: int) -> None:
        """Both programs must still have a cost of zero."""
        self._both = first, second
        self._cost = np.zeros(column_count)

    def set_cost(self, cost: Floats) -> None:
        """Set the cost in both programs."""
        self._cost = cost
        for loaded in self._both:
            loaded.set_cost(cost)

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        """Set the bounds in both programs."""
        for loaded in self._both:
            loaded.set_bounds(columns, lower, upper)

    def set_start(self, solution: Floats) -> None:
        """Set the starting solution in both programs."""
        for loaded in self._both:
            loaded.set_start(solution)

    def set_cutoff(self, cost: float) -> None:
        """Set the cutoff in both programs."""
        for loaded in self._both:
            loaded.set_cutoff(cost)

    def solve(self, seconds: float = np.inf, *, steps: int | None = None) -> Outcome:
        """The better solution and the weaker bound. The first solve gets half of the time."""
        deadline = time.monotonic() + seconds
        first = self._both[0].solve(seconds / 2, steps=steps)
        second = self._both[1].solve(deadline - time.monotonic(), steps=steps)
        return self._common(first, second)

    def _common(self, first: Outcome, second: Outcome) -> Outcome:
        hopeful = [outcome for outcome in (first, second) if outcome.status is not Status.INFEASIBLE]
        if not hopeful:
            return first
        solutions = [outcome.solution for outcome in hopeful if outcome.solution is not None]
        return Outcome(
            hopeful[0].status if hopeful[0].status is hopeful[-1].status else Status.UNRESOLVED,
            min(solutions, key=lambda solution: float(self._cost @ solution), default=None),
            min(outcome.bound for outcome in hopeful),
        )


class Checked(SolvedTwice):
    """A SolvedTwice whose second solve only looks for a solution that the first ruled out.

    It has a node limit, because it uses plain branching, which may never end on unbounded columns.
    """

    def solve(self, seconds: float = np.inf, *, steps: int | None = None) -> Outcome:
        """The first outcome, if the second solve had its full turn and found nothing against it."""
        deadline = time.monotonic() + seconds
        first = self._both[0].solve(seconds / 2, steps=steps)
        second = self._both[1].solve(deadline - time.monotonic(), steps=steps or _CHECK_NODES)
        if first.status is Status.UNBOUNDED and second.solution is not None and second.bound > -np.inf:
            return second  # the first meant "unbounded or infeasible", and it is neither
        least = np.inf if first.status is Status.INFEASIBLE else first.bound
        is_refuted = second.solution is not None and self._cost @ second.solution < least - _SLACK
        return self._common(first, second) if is_refuted or time.monotonic() >= deadline else first
