"""Any solution at all, by the solver's own opening heuristics."""

from __future__ import annotations

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics.interface import Request
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats, Program

NAME = "feasibility jump"
_TRIES = 3


def suits(context: Context, has_solution: bool) -> bool:
    """It improves nothing."""
    return not has_solution


def find(context: Context, request: Request, seconds: float) -> Floats | None:
    """The first solution in a few quick tries."""
    deadline, seeds = context.deadline(seconds), range(_TRIES * request.seed, _TRIES * (request.seed + 1))
    tries = (first_solution(context, context.problem.program, seed, deadline.left) for seed in seeds)
    return next((found for found in tries if found is not None), None)


def first_solution(context: Context, program: Program, seed: int, seconds: float) -> Floats | None:
    """One quick try at `program`, which may be a part of the context's own."""
    loaded = context.solver.load(program, Method.FIRST_SOLUTION, seed=seed)
    found = loaded.solve(min(seconds, context.params.quick_seconds(program))).solution
    return program.rounded(found) if found is not None and program.admits(program.rounded(found)) else None
