"""`pareto_frontier` among large values: a true proof, or a reason why there is none."""

import json
import sys
from pathlib import Path

import numpy as np
import pyomo.environ as pyo
import pytest

from experiments.benchmarks.planted import ALWAYS_COMPLETE, KINDS, POWERS, Planted, planted
from paretosched import pareto_frontier
from paretosched.pareto.proofs.regions import ExcludedRegion, ExcludedRegions, lowest
from paretosched.pareto.pyomo.compiling import CompiledModel
from paretosched.pareto.pyomo.exact import ExactModel
from paretosched.solvers import highs
from paretosched.solvers.interface import Outcome, Status

KNOWN_FAULTS = Path(__file__).parents[3] / "shared" / "faults" / "false-proofs.json"


def assert_solved(case, solver):
    result, faults = case.solve(solver)
    assert (result.complete, result.reason, faults) == (True, None, [])


def assert_nothing_claimed(result, reason):
    assert (result.complete, any(result.proven), result.within_percent) == (False, False, None)
    assert reason in result.reason


@pytest.mark.parametrize("kind", KINDS[:-1])
def test_planted_frontiers_are_found_and_proven(kind, solver):
    for power in POWERS:
        assert_solved(planted(power, power, kind), solver)


def test_solutions_far_apart_are_found_but_not_proven(solver):
    assert_solved(planted(0, ALWAYS_COMPLETE, "two ends"), solver)
    result, faults = planted(1, 7, "two ends").solve(solver)
    assert result.points and not faults
    assert_nothing_claimed(result, "too large")


@pytest.mark.parametrize("case", [(3, 5, "boxed"), (3, 7, "loose bounds"), (11, 9, "wide"), (24, 9, "wide")])
def test_small_equations_on_which_presolve_cuts_or_far_bounds_mislead_a_solver(case, solver):
    assert_solved(planted(*case), solver)


@pytest.mark.skipif(not KNOWN_FAULTS.is_file(), reason="../shared/faults is absent")
@pytest.mark.parametrize("number", range(5))
def test_models_that_were_falsely_proven(number, solver):
    stated = json.loads(KNOWN_FAULTS.read_text(encoding="utf-8"))[number]
    parts = stated["bounds"], stated["rows"], stated["minimise"], (0, 0)
    front = stated.get("front") or [Planted(*parts, []).vector(stated["feasible"])]  # the only solution
    assert_solved(Planted(*parts, [*map(tuple, front)]), solver)


@pytest.mark.parametrize("most", [10**9, sys.maxsize, 1e30, None])
def test_large_bounds_are_harmless_where_rows_or_objectives_keep_values_small(most, solver):
    model = pyo.ConcreteModel()
    model.make, model.late = (pyo.Var(domain=pyo.Integers, bounds=(0, most)) for _ in range(2))
    model.idle, model.stock, model.open = pyo.Var(bounds=(0, most)), pyo.Var(), pyo.Var(domain=pyo.Binary)
    model.rows = pyo.ConstraintList()
    model.rows.add(model.make <= 10**6 * model.open)
    model.rows.add(model.make + model.late - model.stock == 2)
    model.rows.add(model.stock >= 0)
    model.rows.add(model.idle >= model.make)
    model.cost, model.delay = (
        pyo.Objective(expr=7 * model.make + 50 * model.open),
        pyo.Objective(expr=model.late),
    )
    result = pareto_frontier(model, [model.cost, model.delay], solver)
    assert (result.points, result.complete) == ([(0, 2), (57, 1), (64, 0)], True)


@pytest.mark.parametrize("top", [2**53 + 1, sys.maxsize, -sys.maxsize, 10**19 + 1])
def test_values_beyond_exact_floats(top, solver):
    near_the_top = [(top - k, k - top) for k in range(3)]
    assert_solved(Planted([(top - 2, top)], [], [[1], [-1]], (0, 0), near_the_top), solver)
    assert_solved(Planted([(-2 * abs(top), top)], [], [[-1]], [0], [(-top,)]), solver)
    rows = [([1, 1], "==", top), ([1, -1], "<=", 3 - top % 2), ([-1, 1], "<=", 0)]
    front = [(x, top - x) for x in range(top // 2, top // 2 + 3) if 0 <= 2 * x - top <= 3 - top % 2]
    assert_solved(Planted([(None, None)] * 2, rows, [[1, 0], [0, 1]], (0, 0), front), solver)


def test_a_frontier_as_long_as_sys_maxsize_gives_true_points_and_no_claim(solver):
    case = Planted([(0, sys.maxsize)], [], [[1], [-1]], (0, 0), [])
    result, faults = case.solve(solver, time_limit=0.3)
    assert not faults
    assert_nothing_claimed(result, "x[0]")


def test_lowest_ends_beyond_exact_floats():
    excluded = ExcludedRegions(1)
    excluded.add(ExcludedRegion.cut(np.ones(1), 2.0**60))
    assert lowest(excluded.allow, np.array([2.0**62]), 0, 0.0) == 2.0**60


def test_a_solution_that_only_floats_would_admit_is_rejected():
    model = Planted([(0, 2**60), (0, 2**53 + 1)], [([1, -1], "<=", 0)], [[0, 1]], [0], []).model()
    exact = ExactModel(CompiledModel(model, [model.goals[1]]))  # the objective's variable is the first column
    assert exact.values([2**53] * 2, np.array([1.0, 1.0])) == [2**53 + 1] * 2
    assert exact.values([2**53] * 2, np.array([0.0, 1.0])) is None
    assert exact.values([2**53] * 2, np.array([2.0, 0.0])) is None


def test_infeasible_among_large_values_or_by_parity_alone(solver):
    rows = [([1, 1], "<=", 10**9), ([-1, -1], "<=", -2 * 10**9)]
    assert_solved(Planted([(0, 10**10)] * 2, rows, [[1, 2]], [0], []), solver)
    assert_solved(Planted([(0, None)] * 2, [([2, -2], "==", 1)], [[1, 2]], [0], []), solver)


def test_equations_with_solutions_far_apart_are_not_called_infeasible(solver):
    """The relaxation's optimum is near zero, but the first whole solution is not."""
    rows = [([997, -991, 0, 0], "==", 1), ([0, 983, -977, 0], "==", 1), ([0, 0, 971, -967], "==", 1)]
    model = Planted([(0, None)] * 4, rows, [[1, 1, 1, 1]], [0], []).model()
    assert_nothing_claimed(pareto_frontier(model, model.goals, solver, time_limit=0.3), "too large")


def test_a_coefficient_that_is_nearly_whole_is_not_proven_with():
    model = Planted([(0, 1)] * 2, [([-1, -1], "<=", -1)], [[1 + 1e-10, 1]], [0], []).model()
    assert_nothing_claimed(pareto_frontier(model, model.goals, "highs"), "taken as 1")
    model.goals[1].expr = 0.1 * 3 * 10 * model.x[0] + 4 * model.x[1]
    assert pareto_frontier(model, model.goals, "highs").complete


@pytest.mark.parametrize(("links", "factor"), [(3, 10**6), (9, 100)])
def test_a_point_that_only_huge_values_reach_is_not_proven_away(links, factor, solver):
    """Of three choices, the one that is no optimum of the relaxation forces a variable up to 1e18."""
    rows = [([1, 1, 1] + [0] * links, "==", 1)]
    rows += [([0] * (2 + k) + [factor, -1] + [0] * (links - 1 - k), "<=", 0) for k in range(links)]
    costs = [[0, 10, 6] + [0] * links, [10, 0, 6] + [0] * links]
    case = Planted([(0, 1)] * 3 + [(0, sys.maxsize)] * links, rows, costs, (0, 0), [(0, 10), (6, 6), (10, 0)])
    result, faults = case.solve(solver)
    assert (result.points, faults) == (case.front, [])
    assert_nothing_claimed(result, "too large")


@pytest.mark.parametrize("case", [(1000526, 5), (1000737, 6), (1004580, 6)])
def test_a_bounded_model_that_presolve_calls_infeasible_or_unbounded(case, solver):
    assert_solved(planted(*case, "from zero"), solver)


def test_an_integer_solve_alone_does_not_refuse_a_model_as_unbounded(monkeypatch):
    def solve(loaded, *arguments, **options):
        return wrong.pop() if wrong else original(loaded, *arguments, **options)

    wrong, original = [Outcome(Status.UNBOUNDED)], highs._Loaded.solve
    monkeypatch.setattr(highs._Loaded, "solve", solve)
    assert_solved(Planted([(2, 9)], [], [[1]], [0], [(2,)]), "highs")
    assert not wrong
