"""Has numba compile the annealer and keep the result, which `make test` does first.

Otherwise searches would compile it within their time limits, and might be stopped before it was kept.
"""

import numpy as np

from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import annealing
from paretosched.pareto.heuristics.interface import Request
from paretosched.reading.load import load_instance
from paretosched.solvers.highs import Highs
from tests.references import INSTANCES

if __name__ == "__main__":
    problem = ScheduleProblem.of(load_instance(INSTANCES / "quarter")).problem
    weights = np.ones(problem.objective_count)
    annealing.find(
        Context(problem, Highs()), Request(problem.program.lower, np.inf * weights, weights, 0), 0.0
    )
