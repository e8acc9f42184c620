"""Both solvers keep the promises of solvers/interface.py."""

import os
import subprocess
import sys

import numpy as np
import pytest

from paretosched.errors import SolverError
from paretosched.pareto.proofs.cuts import safe_bound
from paretosched.solvers import highs
from paretosched.solvers.choice import choose_solver
from paretosched.solvers.cross_check import SolvedTwice
from paretosched.solvers.interface import Method, Status
from paretosched.solvers.program import Program

INF = np.inf
EXACT = [Method.INTEGER, Method.INTEGER_LEAN, Method.INTEGER_BRISK]
DECISIVE = [Method.SIMPLEX, Method.FIRST_SOLUTION, *EXACT]


def program(rows, least, most, lower=0, upper=1, integer=True):
    rows, none = np.array(rows, float), np.empty(0, np.intp)
    bounds = (np.full(rows.shape[1], bound, float) for bound in (lower, upper))
    bare = Program(none, none, *[np.empty(0)] * 3, *bounds, np.full(rows.shape[1], integer))
    return bare.with_rows(rows, least, most)


def market_split():
    """Equations over 0-1 columns that branch and bound needs hours for (Cornuéjols and Dawande)."""
    rows = np.random.default_rng(0).integers(0, 100, (6, 50))
    return rows, rows.sum(axis=1) // 2


@pytest.fixture
def load(solver):
    chosen = choose_solver(solver, program([[1]], 0, 1))

    def loaded(case, method, cost=None):
        inside = chosen.load(case, method)
        if cost is not None:
            inside.set_cost(np.array(cost, float))
        return inside

    return loaded


@pytest.mark.parametrize("method", EXACT)
def test_an_integer_optimum_and_its_bound(load, method):
    outcome = load(program([[3, 4, 5]], -INF, 8), method, [-4, -5, -6]).solve()
    assert outcome.status is Status.OPTIMAL
    assert outcome.solution == pytest.approx([1, 0, 1])
    assert outcome.bound == pytest.approx(-10)


@pytest.mark.parametrize("start", [[0, 1, 0], [1, 1, 1]], ids=["poor", "no solution"])
def test_a_start_does_not_hide_the_optimum(load, start):
    loaded = load(program([[3, 4, 5]], -INF, 8), Method.INTEGER, [-4, -5, -6])
    loaded.set_start(np.array(start, float))
    assert loaded.solve().solution == pytest.approx([1, 0, 1])


def test_a_start_is_kept_where_no_other_solution_turns_up(load):
    rows, _ = market_split()
    start = np.arange(rows.shape[1]) % 2.0
    loaded = load(program(rows, rows @ start, rows @ start), Method.INTEGER, np.ones(len(start)))
    loaded.set_start(start)
    assert loaded.solve(steps=1).solution == pytest.approx(start)


def test_a_cutoff_lets_better_solutions_through(load):
    loaded = load(program([[3, 4, 5]], -INF, 8), Method.INTEGER, [-4, -5, -6])
    loaded.set_cutoff(-9.5)
    assert loaded.solve().solution == pytest.approx([1, 0, 1])


def test_a_first_solution_is_one(load):
    case = program([[3, 4, 5]], 8, 8)
    assert load(case, Method.FIRST_SOLUTION).solve().solution == pytest.approx([1, 0, 1])


@pytest.mark.parametrize("method", [Method.SIMPLEX, Method.APPROXIMATE])
def test_duals_are_signed_for_every_kind_of_row(load, method):
    """At least, at most, equal, a range at each of its ends, and a free row. Integrality is dropped."""
    rows = np.vstack([2 * np.eye(5), np.ones(5)])
    case = program(rows, [1, -INF, 3, 1, 1, -INF], [INF, 5, 3, 7, 7, INF], upper=9)
    outcome = load(case, method, [2, -4, 6, 8, -2]).solve()
    assert outcome.status is Status.OPTIMAL
    assert outcome.solution == pytest.approx([0.5, 2.5, 1.5, 0.5, 3.5], abs=0.05)
    assert outcome.duals == pytest.approx([1, -2, 3, 4, -1, 0], abs=0.05)


@pytest.mark.parametrize(
    ("least", "most"), [([3, -INF], [INF, 2]), ([3, 0], [3, 1]), ([0, 3], [1, 4]), ([5, 0], [INF, 9])]
)
def test_a_ray_proves_infeasibility(load, least, most):
    case = program([[1, 1], [1, 2]], least, most, upper=2)
    outcome = load(case, Method.SIMPLEX, [1, -1]).solve()
    assert (outcome.status, outcome.solution) == (Status.INFEASIBLE, None)
    assert safe_bound(case, np.zeros(2), outcome.duals) > 0


@pytest.mark.parametrize("method", DECISIVE[1:])
def test_infeasible_only_in_integers(load, method):
    outcome = load(program([[2, 2]], 1, 1), method).solve()
    assert (outcome.status, outcome.solution) == (Status.INFEASIBLE, None)


@pytest.mark.parametrize("method", [Method.SIMPLEX, *EXACT])
def test_unbounded_is_never_called_infeasible_and_a_zero_cost_tells_them_apart(load, method):
    for least, without_cost in [(0, Status.OPTIMAL), (1, Status.INFEASIBLE)]:
        loaded = load(program([[1, -1, 0]] * 2, [least, -INF], [INF, 0], upper=INF), method, [0, 0, -1])
        outcome = loaded.solve()
        assert outcome.status in {Status.UNBOUNDED, without_cost} - {Status.OPTIMAL}
        assert outcome.bound == -INF
        loaded.set_cost(np.zeros(3))
        assert loaded.solve().status is without_cost


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("seconds", [0, -1])
def test_without_time_nothing_is_claimed(load, method, seconds):
    rows, halves = market_split()
    outcome = load(program(rows, halves, halves), method, -np.ones(50)).solve(seconds)
    assert (outcome.status, outcome.solution) == (Status.UNRESOLVED, None)
    assert outcome.bound < -25


@pytest.mark.parametrize("limit", [{"seconds": 0.2}, {"steps": 5}])
def test_a_limit_without_a_solution(load, limit):
    rows, halves = market_split()
    outcome = load(program(rows, halves, halves), Method.INTEGER_LEAN).solve(**limit)
    assert (outcome.status, outcome.solution) == (Status.UNRESOLVED, None)
    assert outcome.bound <= 0


@pytest.mark.parametrize("limit", [{"seconds": 1}, {"steps": 500}])
def test_a_limit_with_a_solution(load, limit):
    rows, halves = market_split()
    case, cost = program(rows, -INF, halves), -rows.sum(axis=0)
    outcome = load(case, Method.INTEGER, cost).solve(**limit)
    assert outcome.status is Status.UNRESOLVED
    assert case.admits(case.rounded(outcome.solution))
    assert outcome.bound < cost @ outcome.solution


def test_each_simplex_solve_has_its_own_pivots(load):
    rows = np.random.default_rng(0).integers(1, 100, (30, 30)) + 2000 * np.eye(30)
    loaded = load(program(rows, 1000, INF, upper=9), Method.SIMPLEX, np.ones(30))
    statuses = [loaded.solve(steps=8).status for _ in range(20)]
    assert (statuses[0], statuses[-1]) == (Status.UNRESOLVED, Status.OPTIMAL)


def test_each_simplex_solve_has_its_own_clock():
    """HiGHS holds an LP's limit against all the time that it has ever run."""
    rows, halves = market_split()
    loaded = highs.Highs().load(program(rows, halves, halves), Method.SIMPLEX)
    loaded.solve()
    loaded.solve(7)
    assert 7 < loaded._highs.getOptions().time_limit <= 7 + loaded._highs.getRunTime()


@pytest.mark.parametrize("method", [Method.SIMPLEX, Method.INTEGER])
def test_changes_hold_from_the_next_solve(load, method):
    loaded = load(program([[1, 1, 1]], -INF, 7, upper=5), method, [-3, -2, -1])
    assert loaded.solve().solution == pytest.approx([5, 2, 0])
    loaded.set_bounds(np.array([2, 0]), np.array([2.0, 0.0]), np.array([5.0, 1.0]))  # not in order
    assert loaded.solve().solution == pytest.approx([1, 4, 2])


@pytest.mark.parametrize("method", DECISIVE)
def test_empty_programs(load, method):
    no_rows = program(np.empty((0, 2)), 0, 0, lower=1)
    assert load(no_rows, method).solve().solution == pytest.approx([1, 1])
    for rows in (np.zeros((1, 2)), np.zeros((1, 0))):
        assert load(program(rows, 1, 2), method).solve().status is Status.INFEASIBLE
        assert len(load(program(rows, 0, 2), method).solve().solution) == rows.shape[1]


@pytest.mark.parametrize("order", [1, -1])
def test_two_solves_that_disagree_claim_the_lesser(order):
    def outcome(*cases):
        first, second = (highs.Highs().load(case, Method.INTEGER) for case in cases[::order])
        both = SolvedTwice(first, second, 1)
        both.set_cost(np.ones(1))
        found = both.solve()
        return found.status, found.bound, None if found.solution is None else found.solution.tolist()

    from_one, from_two, nothing = (program([[1]], least, INF, upper=2) for least in (1, 2, 3))
    assert outcome(from_one, from_two) == (Status.OPTIMAL, 1, [1])
    assert outcome(nothing, from_two) == (Status.OPTIMAL, 2, [2])
    assert outcome(nothing, nothing) == (Status.INFEASIBLE, -INF, None)


def test_an_option_that_highs_does_not_know_is_an_error(monkeypatch):
    monkeypatch.setitem(highs._OPTIONS, Method.SIMPLEX, {"solver": "abacus"})
    with pytest.raises(SolverError, match="refused the option solver = abacus"):
        highs.Highs().load(program([[1]], 0, 1), Method.SIMPLEX)


def test_a_model_beyond_the_licence():
    pytest.importorskip("gurobipy")
    large, notes = program(np.ones((1, 2001)), 0, 1), []
    chosen = choose_solver("auto", large, notes.append)
    if chosen.name == "gurobi":  # a full licence
        assert notes == []
        return
    assert notes == ["Using HiGHS: this model is too large for Gurobi's size-limited licence."]
    with pytest.raises(SolverError, match=r"too large.*solver='highs'"):
        choose_solver("gurobi", large)


_SCRIPT = """
import logging, sys, pyomo.environ as pyo, paretosched
logging.getLogger("paretosched").addHandler(logging.StreamHandler())
logging.getLogger("paretosched").setLevel("INFO")
m = pyo.ConcreteModel()
m.x = pyo.Var(domain=pyo.Integers, bounds=(2, 5))
m.goal = pyo.Objective(expr=m.x)
result = paretosched.pareto_frontier(m, m.goal, solver=SOLVER)
print(result.solver, result.points, result.complete)
"""


def run_after(opening, solver, **environment):
    command = [sys.executable, "-c", opening + _SCRIPT.replace("SOLVER", repr(solver))]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | environment)
    assert done.stdout == "highs [(2,)] True\n", done.stderr
    return done.stderr


def test_a_damaged_licence_file(tmp_path):
    pytest.importorskip("gurobipy")
    (tmp_path / "gurobi.lic").write_text("not a licence\n", encoding="utf-8")
    said = run_after("", "auto", GRB_LICENSE_FILE=str(tmp_path / "gurobi.lic"))
    assert said.startswith("Using HiGHS: Gurobi says") and said.count("\n") == 1


def test_highs_after_the_caller_has_fixed_its_thread_count():
    opening = "import highspy; h = highspy.Highs(); h.silent(); h.setOptionValue('threads', 2); "
    opening += "h.addVariable(); h.run()"
    assert run_after(opening, "highs") == ""
