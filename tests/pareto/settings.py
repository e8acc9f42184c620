"""Other settings for the searches that a test starts, and a solution to start from."""

from dataclasses import replace

import numpy as np

from paretosched.pareto import params
from paretosched.pareto.proofs.subproblem import solve_zone
from paretosched.solvers.interface import Method

USUAL = params.DEFAULTS


def use_params(monkeypatch, **changes):
    monkeypatch.setattr(params, "DEFAULTS", replace(USUAL, **changes))


def any_solution(context, seed=0):
    nothing = np.zeros(context.problem.objective_count)
    return solve_zone(context, nothing + np.inf, nothing, Method.INTEGER, seed, None, np.inf).solutions[0]
