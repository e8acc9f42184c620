"""Solving subproblems within the time limit, and so that Ctrl-C is heard."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import wait
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from paretosched.errors import SolverError
from paretosched.pareto.params import quick_seconds
from paretosched.planning.conflicts.conditions import Condition, Conditions
from paretosched.planning.conflicts.subproblem import Subproblem
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.time_limit import OutOfTimeError, built_in_time
from paretosched.solvers.choice import choose_solver
from paretosched.solvers.highs import Highs
from paretosched.solvers.interface import Method, Outcome, Solver, Status
from paretosched.solvers.program import Floats, Indices, Program
from paretosched.workers.interface import WorkerLostError
from paretosched.workers.processes import Processes

_SMALL = 2000  # columns; such a program gets a moment in this process before a worker is started for it
_MOMENT = 0.5
_TICK = 0.1
_GRACE = 1.0  # for a worker to start, and to report
_GUESSES = 2
_GUESS_EFFORT = 2  # the time for one guess, in multiples of `quick_seconds`

Task = Callable[[Solver, Program, Floats, float], Outcome]


@dataclass(frozen=True)
class Decision:
    """Whether some conditions can hold together. If both fields are None, it is not known."""

    worked: Indices | None = None
    """Calls that meet the conditions."""
    conflict: list[Condition] | None = None
    """Some or all of the conditions, proven unable to hold together."""


class TimedSolver:
    """A solver that keeps to a deadline. Long solves run in a worker process, which can be stopped."""

    def __init__(self, solver: Solver, worker: Processes, control: SolveControl) -> None:
        """Use `open` in place of this, so that the worker is closed."""
        self._solver, self._worker, self.control = solver, worker, control
        self.deadline = control.deadline

    @classmethod
    @contextmanager
    def open(cls, whole: Program, control: SolveControl) -> Iterator[TimedSolver]:
        """Choose a solver that can take the program `whole`. Its worker is closed when the block ends."""
        worker = Processes(1)
        try:
            yield cls(choose_solver(control.solver, whole, control.notify), worker, control)
        finally:
            worker.close()

    @property
    def seconds_left(self) -> float:
        """The time until the current deadline."""
        return self.deadline - time.monotonic()

    @contextmanager
    def at_most(self, seconds: float) -> Iterator[None]:
        """Bring the deadline forward to `seconds` from now, within this block."""
        outer = self.deadline
        self.deadline = min(outer, time.monotonic() + seconds)
        try:
            yield
        finally:
            self.deadline = outer

    def decide(self, table: Conditions, conditions: Sequence[Condition], seconds: float = np.inf) -> Decision:
        """Whether `conditions` can hold together. A conflict is cut down to those that its proof needs."""
        if self.seconds_left <= 0:
            return Decision()
        try:
            subproblem = built_in_time(lambda: Subproblem(table, conditions), self.control)
        except OutOfTimeError:
            return Decision()
        outcome = self._run(_decide, subproblem.program, seconds)
        if outcome.solution is not None:
            return Decision(worked=subproblem.worked(outcome.solution))
        if outcome.status is not Status.INFEASIBLE:
            return Decision()
        fewer = conditions if outcome.duals is None else subproblem.blamed(outcome.duals)
        if len(fewer) < len(conditions) and (decision := self.decide(table, fewer, seconds)).conflict:
            return decision
        return Decision(conflict=list(conditions))

    def guess(self, subproblem: Subproblem, tries: int = _GUESSES) -> Indices | None:
        """Calls that meet the subproblem's conditions, if the solver's heuristics find some quickly."""
        seconds = max(_MOMENT, tries * _GUESS_EFFORT * quick_seconds(subproblem.program))
        solution = self._run(partial(_guess, tries=tries), subproblem.program, seconds).solution
        return None if solution is None else subproblem.worked(solution)

    def minimise(self, subproblem: Subproblem, cost: Floats, seconds: float) -> tuple[Floats | None, bool]:
        """The cheapest solution found, and whether it is proven the cheapest."""
        outcome = self._run(_minimise, subproblem.program, seconds, cost)
        return outcome.solution, outcome.status is Status.OPTIMAL

    def least_slack(
        self, subproblem: Subproblem, seconds: float, tie_break: ArrayLike = 0.0
    ) -> Floats | None:
        """A solution that misses the subproblem's elastic conditions by as little as could be found."""
        cost = np.zeros(subproblem.program.column_count)
        cost[: len(subproblem.calls)] = tie_break
        cost[list(subproblem.slack.values())] = 1
        return self.minimise(subproblem, cost, seconds)[0]

    def _run(self, task: Task, program: Program, seconds: float, cost: Floats | None = None) -> Outcome:
        if cost is None:  # distinct costs keep the simplex method from stalling
            cost = np.random.default_rng(self.control.seed).uniform(1.0, 1.5, program.column_count)
        try:
            return self._run_on(self._solver, task, program, cost, seconds)
        except SolverError:
            if isinstance(self._solver, Highs):
                raise
            # With an absence set aside, a subproblem can outgrow a licence that the whole instance fits.
            return self._run_on(Highs(), task, program, cost, seconds)

    def _run_on(self, solver: Solver, task: Task, program: Program, cost: Floats, seconds: float) -> Outcome:
        if program.column_count <= _SMALL and self.seconds_left > 0:
            outcome = task(solver, program, cost, min(seconds, self.seconds_left, _MOMENT))
            if outcome.status is not Status.UNRESOLVED or seconds <= _MOMENT:
                return outcome
        seconds = min(seconds, self.seconds_left)
        if seconds <= 0:
            return Outcome(Status.UNRESOLVED)
        end = min(time.monotonic() + seconds + _GRACE, self.control.deadline)
        future = self._worker.submit(task, solver, program, cost, seconds)
        while not wait([future], _TICK).done:
            self.control.stop_if_cancelled()
            if time.monotonic() >= end:
                self._worker.cancel(future)
                return Outcome(Status.UNRESOLVED)
        try:
            return future.result()
        except WorkerLostError as error:
            raise SolverError(f"The solver stopped ({error}). Is memory short?") from error


def _guess(solver: Solver, program: Program, cost: Floats, seconds: float, tries: int = 1) -> Outcome:
    """Look for any solution, with `tries` seeds. Loading is not timed, as it could use up a short try."""
    for seed in range(tries):
        outcome = _checked(
            program, solver.load(program, Method.FIRST_SOLUTION, seed=seed).solve(seconds / tries)
        )
        if outcome.status is not Status.UNRESOLVED:
            break
    return outcome


def _decide(solver: Solver, program: Program, cost: Floats, seconds: float) -> Outcome:
    """Decide feasibility. The relaxation comes first, because its Farkas ray names the rows to blame."""
    end, brief = time.monotonic() + seconds, _GUESS_EFFORT * quick_seconds(program)
    guessed = (
        _guess(solver, program, cost, min(brief, seconds)) if program.column_count > _SMALL / 4 else None
    )
    if guessed and guessed.solution is not None:
        return guessed
    relaxation = solver.load(program, Method.SIMPLEX)
    relaxation.set_cost(cost)
    outcome = _checked(program, relaxation.solve(end - time.monotonic()))
    if outcome.status is Status.UNRESOLVED:
        outcome = guessed or _guess(solver, program, cost, min(brief, end - time.monotonic()))
    if outcome.status is Status.UNRESOLVED:
        outcome = _checked(program, solver.load(program, Method.INTEGER).solve(end - time.monotonic()))
    return outcome


def _minimise(solver: Solver, program: Program, cost: Floats, seconds: float) -> Outcome:
    loaded = solver.load(program, Method.INTEGER)
    loaded.set_cost(cost)
    outcome = loaded.solve(seconds)
    checked = _checked(program, outcome)
    return checked if checked.solution is None else Outcome(outcome.status, checked.solution)


def _checked(program: Program, outcome: Outcome) -> Outcome:
    """Reduce an outcome to a verified integer solution, to infeasible, or to unresolved."""
    if outcome.status in (Status.INFEASIBLE, Status.UNBOUNDED):  # every column is bounded
        return Outcome(Status.INFEASIBLE, duals=outcome.duals)
    if outcome.solution is not None and program.admits(solution := program.rounded(outcome.solution)):
        return Outcome(Status.OPTIMAL, solution)
    return Outcome(Status.UNRESOLVED)
