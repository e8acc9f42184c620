"""`within_percent` against its definition, by enumeration, at every stage of a search."""

from itertools import product

import numpy as np
import pyomo.environ as pyo
import pytest

from paretosched import ParetoschedError, pareto_frontier
from paretosched.pareto.epsilon_constraint import search
from paretosched.pareto.problem import Point, solver_for
from paretosched.pareto.proofs.guarantee import best_within
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.pyomo.compiling import CompiledModel
from paretosched.workers.interface import Inline
from tests.pareto.settings import USUAL, use_params

VALUES = range(4)


class Case:
    """Five small integers under two rows. Objectives have either sense, a step, and values of either sign."""

    def __init__(self, seed):
        random, count = np.random.default_rng(seed), 2 + seed % 2
        self.signs = random.choice([1, -1], count)
        costs = random.integers(-9, 10, (count, 5)) * random.choice([1, 1, 3], (count, 1))
        offsets = random.choice([0, 150, -150, 40], count)
        rows = random.integers(1, 6, (2, 5))
        self.model = model = pyo.ConcreteModel()
        model.x = pyo.Var(range(5), domain=pyo.Integers, bounds=(0, 3))

        def total(row):
            return sum(number * model.x[column] for column, number in enumerate(row.tolist()))

        model.rows = pyo.Constraint([0, 1], rule=lambda _, k: total(rows[k]) <= 25)
        model.goals = pyo.Objective(
            range(count),
            rule=lambda _, k: total(costs[k]) + int(offsets[k]),
            sense=lambda _, k: pyo.minimize if self.signs[k] > 0 else pyo.maximize,
        )
        xs = np.array(list(product(VALUES, repeat=5)))
        self.vectors = xs[(xs @ rows.T <= 25).all(axis=1)] @ costs.T + offsets
        self.problem = CompiledModel(model, list(model.goals.values())).problem

    def holds(self, points, percent):
        worse_by = (np.array(points)[:, None] - self.vectors) * self.signs
        return bool((worse_by <= np.abs(self.vectors) * percent // 100).all(axis=2).any(axis=0).all())


@pytest.mark.parametrize("small_program", [USUAL.small_program, 0])
def test_the_guarantee_is_true_and_never_loosens_at_any_stage(small_program, solver, monkeypatch):
    use_params(monkeypatch, small_program=small_program)
    partial_claims = 0
    seeds = range(12 if small_program else 4)  # the method for large programs is slow on these
    for seed in seeds:
        case, claims = Case(seed), []
        state = SearchState(case.problem)

        def check(case=case, state=state, claims=claims):
            if (percent := state.within_percent()) is not None:
                points = [case.problem.in_user_terms(point.vector) for point in state.points]
                assert case.holds(points, percent)
                claims.append(percent)

        search(state, solver_for(case.problem, solver), Inline(), within=0, on_progress=check)
        assert claims == sorted(claims, reverse=True) and claims[-1] == 0
        partial_claims += len(set(claims) - {0})
    assert partial_claims >= 2.5 * len(seeds)


def test_with_everything_refuted_that_can_be_the_guarantee_is_the_least_true_one():
    checked = 0
    for seed in range(30):
        case, random = Case(seed), np.random.default_rng(seed)
        front = pareto_frontier(case.model, case.model.goals, "highs").points
        whole, partial = SearchState(case.problem), SearchState(case.problem)
        kept = [point for point in front if random.random() < 0.5] or front[:1]
        for state, points in ((whole, front), (partial, kept)):
            for point in points:
                state.add_point(Point(case.problem.in_steps(point), np.zeros(5)))
        for corner in whole.zones.corners:
            partial.exclude(ExcludedRegion.empty(corner))
        if (percent := partial.within_percent()) is not None and 0 < percent < 100:
            assert case.holds(kept, percent) and not case.holds(kept, percent - 1)
            checked += 1
    assert checked >= 15


def test_within_stops_early_with_fewer_points(solver):
    fewer = 0
    for seed in range(12):
        case = Case(seed)
        result = pareto_frontier(case.model, case.model.goals, solver, within=10)
        whole = pareto_frontier(case.model, case.model.goals, solver)
        assert result.within_percent <= 10 and case.holds(result.points, result.within_percent)
        assert result.complete == (result.within_percent == 0) and whole.within_percent == 0
        fewer += len(result.points) < len(whole.points)
    assert fewer >= 6


def test_percentages_round_down():
    problem = Case(0).problem
    plain = type(problem)(**{**vars(problem), "steps": (1, -1), "offsets": (0, 0)})
    assert best_within(plain, np.array([[19, -19], [178, -162]]), 5).tolist() == [[19, -20], [170, -170]]


def test_nothing_is_guaranteed_without_a_point_and_wrong_percentages_are_refused():
    model = Case(0).model
    assert pareto_frontier(model, model.goals, time_limit=0).within_percent is None
    for wrong in (-1, 0.05, "5%", True):
        with pytest.raises(ParetoschedError, match="whole percentage"):
            pareto_frontier(model, model.goals, within=wrong)
