"""The annealer's pass of polish, against the solver-free count."""

import numpy as np

from paretosched.model.fairness import fairness_problem
from paretosched.pareto.context import Context
from paretosched.planning.polish.annealing import annealed
from paretosched.planning.polish.preparing import context_for
from paretosched.reading.load import load_instance
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.violations import is_valid
from paretosched.solvers.highs import Highs
from tests.pareto.settings import any_solution
from tests.references import INSTANCES
from tests.unfairness import unfairness


def test_it_makes_a_schedule_fairer_and_no_worse_and_the_same_on_any_machine():
    model, shares = fairness_problem(instance := load_instance(INSTANCES / "quarter"))
    context = context_for(model, shares, Highs())
    start = context.structure.measured(any_solution(Context(model.problem, Highs())))
    found, again = (annealed(context, model.problem.costs @ start, start, 0, np.inf) for _ in range(2))
    before, after = model.schedule(start), model.schedule(found)
    assert is_valid(instance, after) and (found == again).all()
    assert all(map(int.__le__, metric_vector(instance, after), metric_vector(instance, before)))
    assert unfairness(instance, after) < unfairness(instance, before)
