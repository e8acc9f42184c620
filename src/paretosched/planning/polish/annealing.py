"""A first pass of polish by simulated annealing, since linear programs gain little under streak rules."""

from __future__ import annotations

import time
from dataclasses import replace
from itertools import count

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import annealing
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.problem import COLUMN_FIELDS, Problem
from paretosched.planning.polish.context import PolishContext
from paretosched.solvers.program import Floats

# By priority. One temperature must suit them all, so they lie close. The caller judges the result exactly.
_WEIGHTS = np.array([16.0, 8.0, 4.0, 1.0, 0.25, 0.0])
_REACH = 4  # how many steps up and down an amount is priced exactly
_ROUNDS = 80
_EFFORT = 0.3


def annealed(
    context: PolishContext, box: Floats, solution: Floats, seed: int, seconds: float
) -> Floats | None:
    """A solution within `box` that may be fairer, or None. It runs fixed rounds, unless time is short."""
    problem, began, rounds = _with_burdens_as_objective(context, box, solution), time.monotonic(), count()
    search = Context(
        problem,
        context.solver,
        clock=lambda: max(next(rounds) / _ROUNDS, (time.monotonic() - began) / seconds),
    )
    if not annealing.suits(search, has_solution=True):
        return None
    start = np.pad(solution, (0, problem.program.column_count - len(solution)))
    found = annealing.find(search, Request(start, np.full(1, np.inf), np.ones(1), seed, _EFFORT), 1.0)
    found = None if found is None else context.structure.measured(found[: len(solution)])
    return found if found is not None and context.problem.within(box).admits(found) else None


def _with_burdens_as_objective(context: PolishContext, box: Floats, solution: Floats) -> Problem:
    """The problem of minimising unfairness, with each square made piecewise linear.

    A new column holds an amount's excess over each of several levels, and costs the rise in slope there.
    Unlike the segments of `lp_step`, such a column follows from the calls, as the annealer needs.
    """
    problem, amounts, steps = context.problem, context.amounts, context.steps
    levels = context.levels(solution, _REACH)
    costs = np.diff(context.next_unit(levels) / steps, axis=0, prepend=0.0) * _WEIGHTS[context.priorities]
    program, added = problem.within(box), np.arange(levels.size)
    is_held = problem.extremes != 0  # a spread's band stays where it is
    program = replace(
        program,
        row_lower=np.append(program.row_lower, -levels),
        row_upper=np.append(program.row_upper, np.full(levels.size, np.inf)),
        lower=np.where(is_held, solution, program.lower),
        upper=np.where(is_held, solution, program.upper),
    ).with_columns(levels.size, 0.0, program.upper[amounts].max(initial=0.0))
    program = program.with_entries(
        np.tile(program.row_count - levels.size + added, 2),
        np.append(np.tile(amounts, 2 * _REACH), len(solution) + added),
        np.repeat([-1.0, 1.0], levels.size),
    )
    fields = {name: np.pad(getattr(problem, name), (0, levels.size)) for name in COLUMN_FIELDS}
    fields["extremes"] *= 0
    return Problem(program, np.append(0 * solution, costs)[None], (1,), (0,), **fields)
