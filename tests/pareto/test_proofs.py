"""No task may refute a vector that a solution has, whatever the solver suggests."""

from dataclasses import replace
from itertools import product

import numpy as np
import pyomo.environ as pyo
import pytest
from pyomo.core.expr import LinearExpression

from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import lp_search
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.problem import solver_for
from paretosched.pareto.proofs.aggregation import aggregated
from paretosched.pareto.proofs.bottleneck import bottleneck, solve_bottleneck
from paretosched.pareto.proofs.count_relaxation import CountRelaxation
from paretosched.pareto.proofs.cuts import safe_bound, separate
from paretosched.pareto.proofs.enumeration import all_solutions, can_enumerate
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.pareto.proofs.subproblem import solve_zone
from paretosched.pareto.pyomo.compiling import COLUMN_FIELDS, COLUMNS, CompiledModel
from paretosched.pareto.structure import Structure
from paretosched.reading.load import load_instance
from paretosched.schedule.metrics import metric_vector
from paretosched.solvers.highs import Highs
from paretosched.solvers.interface import Method
from tests.references import INSTANCES
from tests.tiny import tiny_instance, valid_schedules

ITEMS = 9


def compiled_with_x_first(model, objectives):
    model.add_component(COLUMNS, columns := pyo.Suffix(datatype=None))
    for place, variable in enumerate(model.x.values()):
        columns[variable] = [{"decisions": 1, "periods": place}.get(name, 0) for name in COLUMN_FIELDS]
    return CompiledModel(model, objectives)


def sharing_problem(seed, *, measured):
    """Pick four of nine items. `measured` makes objectives of flags and a spread, with integer gaps."""
    random, model = np.random.default_rng(seed), pyo.ConcreteModel()
    model.x = pyo.Var(range(ITEMS), domain=pyo.Binary)
    model.rows, model.goals = pyo.ConstraintList(), pyo.ObjectiveList()
    model.rows.add(sum(model.x.values()) == 4)
    sizes, costs = random.integers(1, 9, ITEMS), random.integers(-3, 6, (3, ITEMS))
    model.rows.add(sum(int(size) * model.x[i] for i, size in enumerate(sizes)) <= 20)
    picks = np.array(
        [pick for pick in product((0, 1), repeat=ITEMS) if sum(pick) == 4 and pick @ sizes <= 20]
    )
    for row in costs[: 1 if measured else 3]:
        model.goals.add(sum(int(cost) * model.x[i] for i, cost in enumerate(row)))
    vectors = picks @ costs.T
    if measured:
        teams, sets = (
            np.arange(ITEMS).reshape(3, 3),
            [random.choice(ITEMS, 2, replace=False) for _ in range(6)],
        )
        model.high, model.low = (pyo.Var(domain=pyo.Integers, bounds=(0, 3)) for _ in range(2))
        model.touched = pyo.Var(range(len(sets)), domain=pyo.Binary)
        for team in teams:
            model.rows.add(model.high >= sum(model.x[i] for i in team))
            model.rows.add(model.low <= sum(model.x[i] for i in team))
        for number, members in enumerate(sets):
            for member in members:
                model.rows.add(model.touched[number] >= model.x[member])
        model.goals.add(model.high - model.low)
        model.goals.add(sum(model.touched.values()))
        vectors[:, 1] = np.ptp(picks[:, teams].sum(axis=2), axis=1)
        vectors[:, 2] = picks[:, sets].max(axis=2).sum(axis=1)
    compiled = compiled_with_x_first(model, list(model.goals.values()))
    problem = compiled.problem
    if measured:
        extremes = [{"high": 1, "low": -1}.get(variable.name, 0) for variable in compiled.variables]
        problem = replace(problem, extremes=np.array(extremes), periods=0 * problem.periods)
    return problem, picks, vectors / problem.steps


@pytest.mark.parametrize("seed", range(10))
def test_a_bound_holds_for_any_multipliers(seed):
    problem, picks, _ = sharing_problem(seed, measured=False)
    for multipliers in np.random.default_rng(seed).normal(0, 2, (50, problem.program.row_count)):
        assert safe_bound(problem.program, problem.costs[0], multipliers) <= (picks @ problem.costs[0]).min()


@pytest.mark.parametrize("seed", range(10))
def test_enumeration_is_exact_for_any_multipliers(seed):
    problem, picks, vectors = sharing_problem(seed, measured=False)
    box, random = np.ceil(np.median(vectors, axis=0)), np.random.default_rng(seed)
    program, expected = problem.within(box), sorted(map(tuple, picks[(vectors <= box).all(axis=1)]))
    assert can_enumerate(problem.program)
    for duals in (random.normal(0, 2, program.row_count), np.full(program.row_count, np.nan)):
        assert sorted(map(tuple, all_solutions(program, duals, 10_000, seed))) == expected
    assert all_solutions(problem.program, np.zeros(problem.program.row_count), 3, seed) is None


def test_the_count_relaxation_excludes_what_arithmetic_rules_out_and_nothing_else(solver):
    beyond_relaxation = 0
    for seed in range(8):
        problem, _, vectors = sharing_problem(seed, measured=True)
        context = Context(problem, solver_for(problem, solver))
        for target in product(vectors[:, 0].min() + np.array([0, 3, 30]), range(3), range(1, 6)):
            target = np.array(target, float)
            outline = CountRelaxation(aggregated(problem), [], np.zeros(2), context.solver)
            if outline.extremes_for(target) is None:
                assert any(each.refutes(target) for each in outline.excluded)
                beyond_relaxation += (
                    separate(problem, context.solver, target, Method.APPROXIMATE, 600.0) is None
                )
            else:
                assert target[1] > 0  # four picks do not divide among three teams
            outline.lower_in_order(target + 1, [1, 0, 2], problem.objective_range()[0])
            assert not any(each.refutes(vectors).any() for each in outline.excluded)
    assert beyond_relaxation >= 10


def test_local_search_ends_on_a_solution_that_meets_its_target(solver):
    problem, _, vectors = sharing_problem(1, measured=False)
    target = np.ceil(np.quantile(vectors, 0.6, axis=0))
    request = Request(problem.program.lower, target, 0 * target, 0, effort=10)
    found = lp_search.find(Context(problem, solver_for(problem, solver)), request, np.inf)
    assert problem.within(target).admits(found)


def test_a_bottleneck_holds_every_schedule_at_no_more_than_its_values():
    narrowed = 0
    for seed in range(60):
        model = ScheduleProblem.of(instance := tiny_instance(seed))
        structure, schedules = Structure(model.problem), valid_schedules(instance)[:20]
        solutions = [structure.measured(model.solution(schedule)) for schedule in schedules]
        for schedule, solution in zip(schedules, solutions, strict=True):
            assert model.problem.in_user_terms(model.problem.costs @ solution) == metric_vector(
                instance, schedule
            )
        weights = np.ones(len(instance.metrics))
        if solutions and (chosen := bottleneck(structure, solutions[0], weights, 0)):
            part, columns = chosen
            narrowed += not columns.all()
            for solution in solutions:
                assert part.within(model.problem.costs @ solution).admits(solution[columns])
            vectors = np.array(solutions) @ model.problem.costs.T
            near, goals = solutions[0], range(len(weights))
            context = Context(model.problem, Highs())
            excluded, best = solve_bottleneck(context, vectors.max(axis=0), goals, near, 0, seed, np.inf)
            assert excluded and not any(region.refutes(vectors).any() for region in excluded)
            totals = ~model.problem.of_extremes
            assert best.vector[totals].sum() <= vectors[:, totals].sum(axis=1).min()
    assert narrowed >= 5


def test_a_zone_that_runs_out_of_time_is_not_called_empty(solver):
    problem, _, vectors = sharing_problem(2, measured=True)
    context = Context(problem, solver_for(problem, solver))
    findings = solve_zone(context, vectors.max(axis=0), np.ones(3), Method.INTEGER, 0, None, 0.0)
    assert not any(region.refutes(vectors).any() for region in findings.excluded)


def test_a_sum_counts_a_repeated_variable_twice_and_a_fixed_one_as_a_constant():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(3), domain=pyo.Binary)
    model.x[2].fix(1)
    model.rows, model.goal = pyo.ConstraintList(), pyo.Objective(expr=model.x[0])
    for places in ([0, 1], [0, 1, 0], [1, 2]):
        model.rows.add(LinearExpression([model.x[place] for place in places]) <= 2)
    program = compiled_with_x_first(model, [model.goal]).problem.program
    assert [program.times(unit).tolist() for unit in np.eye(2)] == [[1, 2, 0], [1, 1, 1]]
    assert program.row_upper.tolist() == [2, 2, 1]


def test_a_cut_with_a_bound_beyond_any_solver_still_excludes_the_target():
    problem = ScheduleProblem.of(load_instance(INSTANCES / "quarter")).problem
    weights = np.ones(problem.with_lowest_pinned().objective_count)
    near = np.zeros(np.count_nonzero(problem.extremes))
    counts = CountRelaxation(aggregated(problem), [ExcludedRegion.cut(weights, 2e20)], near, Highs())
    assert counts.extremes_for(problem.objective_range()[1]) is None
