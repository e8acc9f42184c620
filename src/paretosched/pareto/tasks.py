"""The work that the search hands out: pure functions, so that any worker can run or repeat them."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from paretosched.errors import ModelError
from paretosched.pareto.building import Builder
from paretosched.pareto.problem import Problem
from paretosched.pareto.proofs.aggregation import aggregated
from paretosched.pareto.proofs.bottleneck import bottleneck
from paretosched.pareto.proofs.cuts import cut_against, overshoot, prices
from paretosched.pareto.proofs.dominance import nondominated
from paretosched.pareto.proofs.enumeration import all_solutions
from paretosched.pareto.proofs.regions import ExcludedRegion, ExcludedRegions
from paretosched.pareto.proofs.zones import Zones
from paretosched.pareto.structure import Structure
from paretosched.solvers.choice import choose_solver
from paretosched.solvers.interface import Method, Solver, Status
from paretosched.solvers.program import Floats

_JUMPS = 3
_NODES = 40_000
_SOLUTIONS = 200


@dataclass(frozen=True)
class TaskContext:
    """What every task of one search needs. A worker receives it once, and works out the rest itself."""

    problem: Problem
    solver: Solver

    @cached_property
    def pinned(self) -> Problem:
        """The problem with its lowest amounts as further objectives."""
        return self.problem.with_lowest_pinned()

    @cached_property
    def structure(self) -> Structure:
        """What local search needs to know of the problem."""
        return Structure(self.problem)

    @cached_property
    def aggregated(self) -> Problem:
        """The problem's counts alone."""
        return aggregated(self.problem)


class Point(NamedTuple):
    """A solution with its objectives' values, in steps."""

    vector: Floats
    solution: Floats


@dataclass
class TaskResult:
    """What a task has to show."""

    solutions: list[Floats] = field(default_factory=list)
    refutations: list[ExcludedRegion] = field(default_factory=list)
    pinned_cuts: list[ExcludedRegion] = field(default_factory=list)
    """Cuts over the objectives of `TaskContext.pinned`, which only the outline can turn into refutations."""
    hint: Point | None = None
    """A place to build from, which is no solution, and the least that it will cost."""
    built_for: Floats | None = None
    """The target of a local search, if it came to one."""
    short_moves: list[bool] = field(default_factory=list)
    """For each that was tried, whether it worked."""
    left_open: float | None = None
    """From a task that leaves some decisions to an integer program: how many would suit the next."""
    is_brisk: bool = False
    """Whether it comes from `solve_in_stages`."""


def solver_for(problem: Problem, name: str, notify: Callable[[str], None] | None = None) -> Solver:
    """The named solver, tried on a program as large as any that the tasks below will load."""
    pinned = problem.with_lowest_pinned()
    return choose_solver(name, pinned.within(np.zeros(pinned.objective_count)).with_columns(1, 0, 1), notify)


def find_any(context: TaskContext, seed: int, seconds: float) -> TaskResult:
    """Any solution at all, or proof that there is none: a few quick tries, then the integer program."""
    builder = Builder(context.problem, context.solver, seed, seconds)
    anywhere = np.full(context.problem.objective_count, np.inf)
    for _ in range(_JUMPS):
        if (solution := builder.from_nothing()) is not None:
            return TaskResult([solution])
    return solve_zone(context, anywhere, np.zeros(len(anywhere)), Method.INTEGER, seed, builder.seconds_left)


def bound(context: TaskContext, target: Floats, objective: int, seconds: float) -> TaskResult:
    """A cut against `target`, if minimising this objective over the relaxation gives one."""
    _, cut, _ = prices(context.problem, context.solver, target, objective, seconds)
    return TaskResult(refutations=[cut] if cut else [])


def solve_bottleneck(
    context: TaskContext,
    box: Floats,
    weights: Floats,
    near: Floats,
    widening: int,
    stages: Sequence[Floats],
    seed: int,
    seconds: float,
) -> TaskResult:
    """The zone's integer program over its costliest periods alone, or the whole one if those are many.

    With `stages`, the whole one goes to `solve_in_stages`.
    """
    local_weights = weights * ~context.problem.of_extremes
    at_stake = (weights > 0) | (box < context.problem.objective_range()[1])
    if (chosen := bottleneck(context.structure, near, at_stake.astype(float), widening)) is None:
        if stages:
            return solve_in_stages(context, box, stages, seed, seconds)
        return solve_zone(context, box, weights, Method.INTEGER, seed, seconds)
    part, columns = chosen
    found = solve_zone(TaskContext(part, context.solver), box, local_weights, Method.INTEGER, seed, seconds)
    result = TaskResult(refutations=found.refutations)
    for solution in found.solutions:
        result.hint = Point(part.costs @ solution * (local_weights > 0), near.copy())
        result.hint.solution[columns] = solution
    return result


def enumerate_zone(
    context: TaskContext, box: Floats, weights: Floats, seed: int, seconds: float
) -> TaskResult:
    """Settle a zone of a small 0-1 program: all of it, or the best corner of a crowded one."""
    problem, solver = context.problem, context.solver
    outcome = overshoot(problem, solver, box, Method.SIMPLEX, -np.inf, seconds)
    if outcome.solution is not None and outcome.duals is not None:
        if outcome.solution[-1] > 0 and (cut := cut_against(problem, box, outcome.duals)):
            return TaskResult(refutations=[cut])
        depth = max(0.0, -outcome.solution[-1])  # how far the box could shrink and still meet the relaxation
        for shrink in dict.fromkeys(np.floor(depth * np.array([0, 0.5, 0.75, 0.9]))):
            program = problem.within(box - shrink)
            solutions = all_solutions(program, outcome.duals, _NODES, seed)
            if solutions is None:
                continue
            vectors = solutions @ problem.costs.T
            order = np.argsort(vectors.sum(axis=1), kind="stable")[
                :_SOLUTIONS
            ]  # whatever dominates comes first
            best = order[nondominated(vectors[order])]
            if not all(map(program.admits, solutions[best])) or (shrink and not len(best)):
                break
            whole = not shrink and len(solutions) <= _SOLUTIONS
            return TaskResult(list(solutions[best]), _rest_of(box, vectors[best]) if whole else [])
    return solve_zone(context, box, weights, Method.INTEGER_LEAN, seed, seconds)


def _rest_of(box: Floats, vectors: Floats) -> list[ExcludedRegion]:
    """That `box` holds nothing but what these vectors match."""
    rest = Zones(box, range(len(box)), ExcludedRegions(len(box)))
    for vector in vectors:
        rest.split(vector)
    return [ExcludedRegion.empty(corner) for corner in rest.corners]


def solve_in_stages(
    context: TaskContext, box: Floats, stages: Sequence[Floats], seed: int, seconds: float
) -> TaskResult:
    """A first try at a zone's integer program. Each stage's objectives are held during the next."""
    deadline, result, start = time.monotonic() + seconds, TaskResult(is_brisk=True), None
    for weights in stages:
        found = solve_zone(
            context, box, weights, Method.INTEGER_BRISK, seed, deadline - time.monotonic(), start
        )
        result.solutions += found.solutions
        result.refutations += found.refutations
        if not found.solutions or time.monotonic() >= deadline:
            break
        start = context.structure.measured(found.solutions[0])
        box = np.where(weights > 0, np.minimum(box, context.problem.costs @ start), box)
    return result


def improve_on(
    context: TaskContext, start: Floats, box: Floats, weights: Floats, seed: int, seconds: float
) -> TaskResult:
    """`solve_zone` from a solution in the box, which gives the solver's heuristics something to work on."""
    start = context.structure.measured(start)
    return solve_zone(context, box, weights, Method.INTEGER, seed, seconds, start)


def solve_zone(
    context: TaskContext,
    box: Floats,
    weights: Floats,
    method: Method,
    seed: int,
    seconds: float,
    start: Floats | None = None,
) -> TaskResult:
    """The epsilon-constraint problem: minimise `weights @ f` subject to `f <= box`, for integer weights."""
    problem, solver = context.problem, context.solver
    program = problem.within(box)
    loaded = solver.load(program, method, seed=seed)
    loaded.set_cost(weights @ problem.costs)
    if start is not None:
        loaded.set_start(start)
    outcome = loaded.solve(seconds)
    if outcome.status is Status.UNBOUNDED:  # or infeasible: solvers need not tell the two apart
        loaded.set_cost(np.zeros(program.column_count))
        outcome = loaded.solve(seconds)
        if outcome.solution is not None:
            relaxation = solver.load(program, Method.SIMPLEX)
            relaxation.set_cost(weights @ problem.costs)
            if relaxation.solve(seconds).status is Status.OPTIMAL:  # so it was neither, and nothing is proven
                solution = program.rounded(outcome.solution)
                return TaskResult([solution] if program.admits(solution) else [])
            raise ModelError(
                "An objective can improve without end, so there is no frontier. Bound its variables."
            )
        if outcome.status is not Status.INFEASIBLE:
            return TaskResult()
    if outcome.status is Status.INFEASIBLE:
        return TaskResult(refutations=[ExcludedRegion.empty(box)])
    result = TaskResult()
    if outcome.solution is not None:
        solution = program.rounded(outcome.solution)
        if not program.admits(solution):
            return result  # the solver leant on its tolerances, so its bound is not trusted either
        result.solutions.append(solution)
    if math.isfinite(outcome.bound):
        least = math.ceil(outcome.bound - 1e-3 - 1e-9 * abs(outcome.bound))
        result.refutations.append(ExcludedRegion(box, weights, least - 0.5))
    return result
