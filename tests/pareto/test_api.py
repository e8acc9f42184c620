"""`pareto_frontier` as its callers use it."""

import doctest
import io
import re
import signal
import subprocess
import sys
from itertools import product
from pathlib import Path

import numpy as np
import pyomo.environ as pyo
import pytest

import paretosched
from paretosched import ModelError, ParetoschedError, pareto_frontier
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.pyomo import api
from tests.pareto.settings import USUAL, use_params
from tests.tiny import best_vectors

DOCS = Path(__file__).parents[2] / "docs" / "api.md"
LINE = [(0, 0), (1, 1), (2, 2), (3, 3)]


@pytest.fixture
def model():
    """Each unit of x gains one and costs one."""
    model = pyo.ConcreteModel()
    model.x = pyo.Var(domain=pyo.Integers, bounds=(0, 3))
    model.cost = pyo.Objective(expr=model.x)
    model.gain = pyo.Objective(expr=model.x, sense=pyo.maximize)
    return model


def points(model, solver="highs", objectives=None, **options):
    objectives = [model.cost, model.gain] if objectives is None else objectives
    result = pareto_frontier(model, objectives, solver, **options)
    assert result.complete
    assert result.proven == [True] * len(result.points)
    return result.points


def matrix_model(costs, rows, sides, values):
    """Minimise `costs @ x` with `rows @ x <= sides` and each x in the range `values`."""
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(costs.shape[1]), domain=pyo.Integers, bounds=(values[0], values[-1]))

    def total(row):
        return sum(number * model.x[column] for column, number in enumerate(row.tolist()))

    model.rows = pyo.Constraint(range(len(rows)), rule=lambda _, k: total(rows[k]) <= int(sides[k]))
    model.goals = pyo.Objective(range(len(costs)), rule=lambda _, k: total(costs[k]))
    return model


def enumerated(costs, rows, sides, values):
    xs = np.array(list(product(values, repeat=costs.shape[1])))
    return best_vectors(map(tuple, (xs[(xs @ rows.T <= sides).all(axis=1)] @ costs.T).tolist()))


def test_senses_offsets_and_common_divisors(model, solver):
    model.cost.expr, model.gain.expr = 6 * model.x - 7, 4 * model.x + 10**20 + 1
    expected = [(-7, 10**20 + 1), (-1, 10**20 + 5), (5, 10**20 + 9), (11, 10**20 + 13)]
    found = points(model, solver)
    assert found == expected
    assert {type(number) for point in found for number in point} == {int}
    assert points(model, solver, [model.gain, model.cost]) == [point[::-1] for point in expected]


def test_indexed_deactivated_and_single_objectives(model):
    model.both = pyo.Objective([1, -1], rule=lambda _, sign: sign * model.x)
    model.both[-1].deactivate()
    model.cost.deactivate()
    assert points(model, objectives=model.both) == [(0, 0), (1, -1), (2, -2), (3, -3)]
    assert points(model, objectives=iter([model.both[1], model.gain])) == LINE
    assert points(model) == LINE
    assert points(model, objectives=model.gain) == [(3,)]


def test_fixed_variables_and_mutable_parameters_count_as_they_stand(model, solver):
    model.cap, model.price = pyo.Param(mutable=True, initialize=3), pyo.Param(mutable=True, initialize=1)
    model.used = pyo.Var(initialize=2)
    model.used.fix()
    model.room = pyo.Constraint(expr=model.x + model.used <= model.cap)
    model.cost.expr = model.price * model.used * model.x + model.used
    assert points(model, solver) == [(2, 0), (4, 1)]
    model.cap, model.price = 4, 5
    assert points(model, solver) == [(2, 0), (12, 1), (22, 2)]
    model.x.fix(1)
    assert points(model, solver) == [(12, 1)]
    model.x.fix(3)
    assert points(model, solver) == []


def test_only_active_constraints_of_active_blocks_bind(model):
    model.part = pyo.Block([1, 2])
    model.part[1].inner = pyo.Block()
    model.part[1].inner.range = pyo.Constraint(expr=pyo.inequality(2, model.x + 1, 3))
    model.part[2].never = pyo.Constraint(expr=model.x >= 9)
    model.never = pyo.Constraint(expr=model.x >= 9)
    model.part[2].deactivate()
    model.never.deactivate()
    assert points(model) == [(1, 1), (2, 2)]


def test_continuous_and_unbounded_variables(model, solver):
    model.x.bounds = (None, None)
    model.y = pyo.Var()
    model.link = pyo.Constraint(expr=model.x == 2 * model.y)
    model.range = pyo.Constraint(expr=pyo.inequality(-0.7, model.y, 0.7))
    result = pareto_frontier(model, [model.cost, model.gain], solver)
    assert (result.points, result.complete, result.solver) == ([(-1, -1), (0, 0), (1, 1)], True, solver)
    assert [solution[model.x] for solution in result.solutions] == [-1, 0, 1]
    assert [solution[model.y] for solution in result.solutions] == pytest.approx([-0.5, 0, 0.5])


def test_fractional_bounds_on_an_integer_variable(model, solver):
    model.x.bounds = (0.2, 2.8)
    assert points(model, solver) == [(1, 1), (2, 2)]
    model.x.bounds = (0.2, 0.8)
    assert points(model, solver) == []


def test_constant_objectives(model, solver):
    model.cost.expr = 7
    assert points(model, solver) == [(7, 3)]
    model.gain.expr = -2
    assert points(model, solver) == [(7, -2)]
    model.y = pyo.Var()
    model.high = pyo.Constraint(expr=model.y >= 1)
    assert points(model, solver) == [(7, -2)]
    model.low = pyo.Constraint(expr=model.y <= 0)
    assert points(model, solver) == []


@pytest.mark.parametrize("most", [3, None])
def test_an_infeasible_model_has_a_complete_and_empty_frontier(model, solver, most):
    model.x.setub(most)
    model.y = pyo.Var(domain=pyo.Integers)
    model.odd = pyo.Constraint(expr=2 * model.y == 1)
    assert points(model, solver) == []


def test_an_endless_frontier_is_refused_though_the_objectives_sum_to_nothing(model, solver):
    model.x.setub(None)
    with pytest.raises(ModelError, match="without end"):
        points(model, solver)


def test_a_variable_may_be_unbounded_in_the_direction_that_no_objective_wants(model, solver):
    model.y = pyo.Var(domain=pyo.NonNegativeIntegers)
    model.cost.expr = model.y
    model.link = pyo.Constraint(expr=model.y >= 1.5 * model.x)
    assert points(model, solver) == [(0, 0), (2, 1), (3, 2), (5, 3)]


def _row(expression):
    return lambda m: m.add_component("odd", pyo.Constraint(rule=expression))


def _cost(expression):
    return lambda m: m.cost.set_value(expression(m))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (_cost(lambda m: m.x**2), "cost is not linear"),
        (_cost(lambda m: abs(m.x - 1)), "cost is not linear"),
        (_cost(lambda m: m.x / 2), "cost cannot be shown to be integer-valued.*0.5"),
        (_cost(lambda m: m.x + 0.25), "cost cannot be shown to be integer-valued.*0.25"),
        (_cost(lambda m: m.x + 1e-9 * m.bit[0]), "cost cannot be shown to be integer-valued.*1e-09"),
        (_cost(lambda m: 1e-20 * m.x), "cost cannot be shown to be integer-valued.*1e-20"),
        (_cost(lambda m: m.x + m.blank), "cost cannot be evaluated"),
        (_cost(lambda m: m.x / m.zero), "cost cannot be evaluated"),
        (_row(lambda m: m.x + 2 * m.blank <= 1), "odd cannot be evaluated"),
        (_row(lambda m: m.x * m.blank <= 1), "odd cannot be evaluated"),
        (_row(lambda m: m.x / m.zero <= 1), "odd cannot be evaluated"),
        (_row(lambda m: m.x <= 1 / m.zero), "odd cannot be evaluated"),
        (_row(lambda m: m.x <= pyo.exp(1000 + m.zero)), "odd cannot be evaluated"),
        (_row(lambda m: m.x + (m.zero - 1) ** 0.5 <= 1), "odd cannot be evaluated"),
        (_row(lambda m: m.x <= (m.zero - 1) ** 0.5), "odd cannot be evaluated|cannot read"),
        (_row(lambda m: m.x * (m.zero - 1) ** 0.5 <= 1), "odd cannot be evaluated|cannot read"),
        (_row(lambda m: 10**400 * m.x <= 1), "cannot read"),
        (lambda m: m.x.setub(10**400), "cannot read"),
        (lambda m: m.x.setub(1 / m.zero), "x cannot be evaluated"),
        (_cost(lambda m: m.x + m.real), "variable real is continuous"),
        (_cost(lambda m: (10**7 + 1) * m.x + m.bit[0]), "coefficients above 10,000,000"),
        (lambda m: m.cost.clear(), "cost has no expression"),
        (_row(lambda m: m.x * m.real <= 1), "odd is not linear"),
        (_row(lambda m: m.x + m.even <= 1), "even is neither integer nor continuous"),
        (_row(lambda m: m.unset * m.x <= 1), "odd cannot be evaluated"),
        (_row(lambda m: m.x <= m.unset), "odd cannot be evaluated"),
        (_row(lambda m: pyo.inequality(m.real, m.x, 2)), "odd cannot be evaluated"),
        (_row(lambda m: 1e-10 * m.real >= 1), "odd holds a number"),
        (_row(lambda m: 1e16 * m.x >= 1), "odd holds a number"),
        (_row(lambda m: float("nan") * m.x >= 1), "odd holds a number"),
        (lambda m: m.x.setub(m.unset), "x cannot be evaluated"),
        (lambda m: m.add_component("odd", pyo.SOSConstraint(var=m.bit, sos=1)), "odd is a SOSConstraint"),
        (lambda m: m.add_component("odd", pyo.LogicalConstraint(expr=~m.truth)), "LogicalConstraint"),
        (lambda m: m.deactivate(), "deactivated"),
    ],
)
def test_what_cannot_be_searched_exactly_is_refused_by_name(model, change, message):
    model.real, model.bit, model.truth = pyo.Var(), pyo.Var([0, 1], domain=pyo.Binary), pyo.BooleanVar()
    model.even, model.unset = pyo.Var(domain=pyo.RangeSet(0, 4, 2)), pyo.Param(mutable=True)
    model.blank, model.zero = pyo.Var(), pyo.Param(mutable=True, initialize=0)
    model.blank.fix()
    change(model)
    with pytest.raises(ModelError, match=message):
        points(model)


def test_rounding_noise_in_a_coefficient_is_let_through(model):
    model.noise = pyo.Constraint(expr=(0.1 + 0.2 - 0.3) * model.x <= 1)
    assert points(model) == LINE


def test_objectives_of_another_model_would_escape_the_constraints(model):
    clone = model.clone()
    clone.cap = pyo.Constraint(expr=clone.x <= 1)
    with pytest.raises(ModelError, match="another model"):
        points(clone, objectives=[model.cost, model.gain])
    assert points(clone) == LINE[:2]


def test_wrong_arguments(model):
    for wrong in (None, pyo.AbstractModel()):
        with pytest.raises(ModelError, match="ConcreteModel"):
            pareto_frontier(wrong, [model.cost])
    for objectives in ([], [model.x + 1], model.x, 5):
        with pytest.raises(ModelError, match="bjective"):
            pareto_frontier(model, objectives)
    for name, wrong in [("solver", "cplex"), ("workers", 0), *product(["time_limit"], [-1, np.nan, "9"])]:
        with pytest.raises(ParetoschedError, match=name):
            pareto_frontier(model, [model.cost], **{name: wrong})


def test_no_time_proves_nothing(model, solver):
    result = pareto_frontier(model, [model.cost, model.gain], solver, time_limit=0)
    assert (result.points, result.complete, result.reason) == ([], False, "The time limit passed.")


def test_a_time_limit_keeps_what_was_found(model, solver):
    model.x.setub(10**6)  # a million points
    result = pareto_frontier(model, [model.cost, model.gain], solver, time_limit=0.5)
    assert not result.complete
    assert result.points == [(solution[model.x],) * 2 for solution in result.solutions] != []
    assert len(result.proven) == len(result.points)


@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_carries_the_points_found(model, solver, workers, monkeypatch):
    def add_solution(state, solution):
        if len(state.points) == 3:
            signal.raise_signal(signal.SIGINT)
        return original(state, solution)

    original = SearchState.add_solution
    monkeypatch.setattr(SearchState, "add_solution", add_solution)
    model.x.setub(100)
    with pytest.raises(KeyboardInterrupt) as caught:
        pareto_frontier(model, [model.cost, model.gain], solver, workers)
    result = caught.value.frontier
    assert (len(result.points), result.complete, result.reason) == (3, False, "The search was interrupted.")
    assert result.points == [(solution[model.x],) * 2 for solution in result.solutions]


def test_ctrl_c_before_the_search_carries_an_empty_frontier(model):
    def objectives():
        yield model.cost
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        pareto_frontier(model, objectives())
    assert (caught.value.frontier.points, caught.value.frontier.complete) == ([], False)


def test_workers_start_whatever_is_in_sys_path(model, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "path", [*sys.path, tmp_path, b"bytes", None])
    assert points(model, workers=2) == LINE


def test_the_model_is_left_as_it_was_and_nothing_is_printed(model, solver, capfd):
    def described():
        model.pprint(text := io.StringIO())
        return text.getvalue()

    model.cap = pyo.Constraint(expr=model.x <= 2)
    model.x.value = 1
    model.gain.deactivate()
    before = described()
    assert points(model, solver) == LINE[:3]
    assert described() == before
    assert capfd.readouterr() == ("", "")


def test_two_workers_from_a_script_without_a_main_guard(tmp_path, solver):
    script = f"""
import pyomo.environ as pyo, paretosched
print("started")
m = pyo.ConcreteModel()
m.x = pyo.Var(domain=pyo.Integers, bounds=(0, 3))
m.goals = pyo.Objective([0, 1], rule=lambda m, k: m.x, sense=lambda m, k: (pyo.minimize, pyo.maximize)[k])
result = paretosched.pareto_frontier(m, m.goals, solver={solver!r}, workers=2)
print(result.points, result.complete)
"""
    (tmp_path / "script.py").write_text(script, encoding="utf-8")
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert (done.stdout, done.stderr) == (f"started\n{LINE} True\n", "")


@pytest.mark.parametrize("small_program", [USUAL.small_program, 0])
@pytest.mark.parametrize("seed", range(9))
def test_random_integer_programs_against_enumeration(seed, small_program, solver, monkeypatch):
    use_params(monkeypatch, small_program=small_program)
    random = np.random.default_rng(seed)
    costs, rows = random.integers(-4, 5, (2 + seed % 3, 4)), random.integers(-5, 6, (3, 4)) | 1
    sides, values = random.integers(-6, 6, 3), range(-1, 2)
    model = matrix_model(costs, rows, sides, values)
    result = pareto_frontier(model, model.goals, solver)
    assert result.complete
    assert result.points == enumerated(costs, rows, sides, values)
    for point, solution in zip(result.points, result.solutions, strict=True):
        x = [solution[variable] for variable in model.x.values()]
        assert tuple(costs @ x) == point
        assert (rows @ x <= sides).all()


@pytest.mark.parametrize("off", [set(), {"enumeration"}])
@pytest.mark.parametrize(("seed", "size"), [(4, 10**5), (85, 10**6), (1, 10**7), (49, 10**7)])
def test_large_coefficients_that_differ_by_a_few_units(seed, size, off, solver, monkeypatch):
    """In each of these, one solver or the other makes a false claim if it is asked only once."""
    use_params(monkeypatch, off=off)
    random = np.random.default_rng(seed)
    count = random.integers(2, 4)
    costs = (size - random.integers(0, 10, (count, 8))) * np.array([[-1], [1], [-1]])[:count]
    rows = random.integers(1, 30, (2, 8))
    case = costs, rows, rows.sum(axis=1) // 2, range(2)
    model = matrix_model(*case)
    assert points(model, solver, model.goals) == enumerated(*case)


def test_the_examples_in_the_docstring_and_the_manual():
    assert doctest.testmod(api)[:2] == (0, 6)
    text = DOCS.read_text(encoding="utf-8")
    session = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, "api", None, 0))
    assert outcome.attempted and not outcome.failed
    assert [name for name in paretosched.__all__ if not re.search(rf"`{name}[`(]", text)] == []
