"""The work that the search hands out: pure functions, so that any worker can run or repeat them."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from paretosched.errors import ModelError
from paretosched.pareto.building import FEW_PIVOTS, Builder
from paretosched.pareto.cuts import cut_against, overshoot, separate
from paretosched.pareto.dominance import nondominated
from paretosched.pareto.enumeration import all_solutions
from paretosched.pareto.problem import Problem
from paretosched.pareto.refutations import Refutation, Refutations
from paretosched.pareto.zones import Zones
from paretosched.solvers.choice import choose_solver
from paretosched.solvers.interface import Method, Solver, Status
from paretosched.solvers.program import Floats

_SETBACKS = 3
_NODES = 40_000
_SOLUTIONS = 200
_FAR = 8  # steps between two vectors, summed over the objectives


class Setting(NamedTuple):
    """What every task of one search needs. A worker receives it once."""

    problem: Problem
    solver: Solver


class Point(NamedTuple):
    vector: Floats
    solution: Floats


@dataclass
class Findings:
    solutions: list[Floats] = field(default_factory=list)
    refutations: list[Refutation] = field(default_factory=list)


def solver_for(problem: Problem, name: str, notify: Callable[[str], None] | None = None) -> Solver:
    """The named solver, tried on a program as large as any that the tasks below will load."""
    return choose_solver(
        name, problem.within(np.zeros(problem.objective_count)).with_columns(1, 0, 1), notify
    )


def find_any(setting: Setting, seed: int, seconds: float) -> Findings:
    """Any solution at all, or proof that there is none: a few quick tries, then the integer program."""
    builder = Builder(*setting, seed, 1.0, seconds)
    anywhere = np.full(setting.problem.objective_count, np.inf)
    for _ in range(_SETBACKS):
        if (solution := builder.jump(anywhere, setting.problem.program.lower)) is not None:
            return Findings([solution])
    return solve_zone(setting, anywhere, np.zeros(len(anywhere)), Method.INTEGER, seed, builder.seconds_left)


def bound(setting: Setting, target: Floats, seconds: float) -> Findings:
    """A cut against `target`, if the relaxation gives one."""
    cut = separate(*setting, target, seconds)
    return Findings(refutations=[cut] if cut else [])


def reach(
    setting: Setting, target: Floats, near: Point, seed: int, effort: float, seconds: float
) -> Findings:
    """Refute `target`, or else build a solution that meets it, starting from `near`."""
    builder = Builder(*setting, seed, effort, seconds)
    nearest = builder.nearest(target, near.solution)
    is_far = np.maximum(near.vector - target, 0.0).sum() > _FAR
    relaxed = nearest.solve(FEW_PIVOTS if is_far else builder.pivots)
    cut = nearest.cut(relaxed)
    if cut is None and relaxed.solution is None:
        cut = separate(*setting, target, builder.seconds_left / 2)
    if cut:
        return Findings(refutations=[cut])
    if (solution := builder.quickly(target, near.solution, relaxed)) is not None:
        return Findings([solution])
    if relaxed.solution is None:
        start = builder.from_afar(target, near.solution)
        if setting.problem.within(target).admits(start):
            return Findings([start])
        nearest = builder.nearest(target, start)
    result = builder.thoroughly(target, nearest)
    if isinstance(result, Refutation):
        return Findings(refutations=[result])
    if result is None and is_far:  # so that even a failure brings the known points closer
        result = _approach(Builder(*setting, seed, effort, seconds / 2), setting.problem, target, near)
    return Findings([] if result is None else [result])


def _approach(builder: Builder, problem: Problem, target: Floats, near: Point) -> Floats | None:
    """A solution as far toward `target` as quick steps can come."""
    closer, step, setbacks = None, np.maximum(near.vector - target, 0.0).sum() // 2, 0
    while step and setbacks < _SETBACKS and builder.seconds_left > 0:
        gap = np.maximum(near.vector - target, 0.0)
        if not gap.any():
            break
        # What is left of the gap after this step, shared out over the objectives in whole numbers.
        goal = target + np.diff(np.floor(np.cumsum(gap) * max(0.0, 1 - step / gap.sum())), prepend=0.0)
        solution = builder.quickly(goal, near.solution, builder.nearest_relaxed(goal, near.solution))
        if solution is None:
            step, setbacks = min(step, gap.sum()) // 2, setbacks + 1
        else:
            closer, near, setbacks = solution, Point(problem.costs @ solution, solution), 0
    return closer


def enumerate_zone(setting: Setting, box: Floats, weights: Floats, seed: int, seconds: float) -> Findings:
    """Settle a zone of a small 0-1 program: all of it, or the best corner of a crowded one."""
    problem, solver = setting
    outcome = overshoot(problem, solver, box, Method.SIMPLEX, -np.inf, seconds)
    if outcome.solution is not None and outcome.duals is not None:
        if outcome.solution[-1] > 0 and (cut := cut_against(problem, box, outcome.duals)):
            return Findings(refutations=[cut])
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
            return Findings(list(solutions[best]), _rest_of(box, vectors[best]) if whole else [])
    return solve_zone(setting, box, weights, Method.INTEGER_LEAN, seed, seconds)


def _rest_of(box: Floats, vectors: Floats) -> list[Refutation]:
    """That `box` holds nothing but what these vectors match."""
    rest = Zones(box, range(len(box)), Refutations(len(box)))
    for vector in vectors:
        rest.split(vector)
    return [Refutation.empty(corner) for corner in rest.corners]


def solve_zone(
    setting: Setting, box: Floats, weights: Floats, method: Method, seed: int, seconds: float
) -> Findings:
    """The epsilon-constraint problem: minimise `weights @ f` subject to `f <= box`, for integer weights."""
    problem, solver = setting
    program = problem.within(box)
    loaded = solver.load(program, method, seed=seed)
    loaded.set_cost(weights @ problem.costs)
    outcome = loaded.solve(seconds)
    if outcome.status is Status.UNBOUNDED:  # or infeasible: solvers need not tell the two apart
        loaded.set_cost(np.zeros(program.column_count))
        outcome = loaded.solve(seconds)
        if outcome.solution is not None:
            raise ModelError(
                "An objective can improve without end, so there is no frontier. Bound its variables."
            )
        if outcome.status is not Status.INFEASIBLE:
            return Findings()
    if outcome.status is Status.INFEASIBLE:
        return Findings(refutations=[Refutation.empty(box)])
    findings = Findings()
    if outcome.solution is not None:
        solution = program.rounded(outcome.solution)
        if not program.admits(solution):
            return findings  # the solver leant on its tolerances, so its bound is not trusted either
        findings.solutions.append(solution)
    if math.isfinite(outcome.bound):
        least = math.ceil(outcome.bound - 1e-3 - 1e-9 * abs(outcome.bound))
        findings.refutations.append(Refutation(box, weights, least - 0.5))
    return findings
