"""Swaps between two people, against the solver-free count."""

import numpy as np
import pytest

from paretosched.model.fairness import fairness_problem
from paretosched.pareto.context import Context
from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.planning.polish.preparing import context_for
from paretosched.planning.polish.swapping import swapped
from paretosched.reading.load import load_instance
from paretosched.schedule.fairness import Priority, burdens, fairer
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.violations import is_valid
from paretosched.solvers.highs import Highs
from tests.pareto.settings import any_solution
from tests.references import INSTANCES
from tests.tiny import tiny_instance, valid_schedules
from tests.tiny_wide import wide_instance
from tests.unfairness import unfairness


def checked_round(instance, model, context, solution, random):
    """Make a round of swaps, check it by counting, and give the solution and the priority that gained."""
    box = model.problem.costs @ solution
    current = IncrementalSolution(context.structure, model.problem.within(box).row_upper, solution.copy())
    found = swapped(context, current, random)
    assert (current.x == solution).all()
    if found is None:
        return solution, None
    before, after = model.schedule(solution), model.schedule(found)
    assert current.program.admits(found) and is_valid(instance, after)
    assert all(map(int.__le__, metric_vector(instance, after), metric_vector(instance, before)))
    old, new = unfairness(instance, before), unfairness(instance, after)
    assert new < old
    assert fairer(instance, before, after, burdens(instance)) is after
    assert fairer(instance, after, before, burdens(instance)) is after
    return context.structure.measured(found), next(each for each in Priority if new[each] < old[each])


def test_rounds_even_out_the_counts_and_then_space_the_calls():
    instance = load_instance(INSTANCES / "house-rules")
    model, shares = fairness_problem(instance)
    context = context_for(model, shares, Highs())
    random, gained = np.random.default_rng(0), set()
    wanted, task = {Priority.COUNTED_CALLS, Priority.SPACING}, Context(model.problem, Highs())
    for seed in range(12):  # from some first schedules, the swaps run out before they reach the spacing
        solution = context.structure.measured(any_solution(task, seed))
        for _ in range(12):
            solution, priority = checked_round(instance, model, context, solution, random)
            gained.add(priority)
        if gained >= wanted:
            break
    assert gained >= wanted


@pytest.mark.parametrize("make", [tiny_instance, wide_instance])
def test_swaps_are_valid_and_fairer_under_any_rules(make):
    gains = 0
    for seed in range(40):
        instance, random = make(seed), np.random.default_rng(seed)
        if schedules := valid_schedules(instance):
            model, shares = fairness_problem(instance)
            context = context_for(model, shares, Highs())
            for place in random.integers(len(schedules), size=3):
                solution = context.structure.measured(model.solution(schedules[place]))
                gains += checked_round(instance, model, context, solution, random)[1] is not None
    assert gains >= 10
