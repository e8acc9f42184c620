"""The tasks that only look for good solutions: they find some, keep to their boxes, and spoil no proof."""

from dataclasses import replace

import numpy as np
import pytest

from paretosched import pareto_frontier
from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto import bound_and_build, exploring, strategy
from paretosched.pareto.heuristics import descent
from paretosched.pareto.heuristics.descent import Slope, descend
from paretosched.pareto.heuristics.fix_and_optimise import Reopening, reopen
from paretosched.pareto.heuristics.relax_and_fix import Settlement, settle
from paretosched.pareto.heuristics.restoring import Restorer
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.scoreboard import Scoreboard
from paretosched.pareto.target_subproblem import reach
from paretosched.pareto.tasks import Point, TaskContext, bound, find_any, improve_on, solver_for
from paretosched.reading.load import load_instance
from paretosched.schedule.recount import full_recount
from tests.pareto.test_api import enumerated, matrix_model
from tests.planning.test_brute_force import WITH_TRADE_OFFS, frontier
from tests.references import INSTANCES, reference_frontier
from tests.tiny import brute_force_frontier, tiny_instance
from tests.tiny_wide import wide_instance

QUARTER = load_instance(INSTANCES / "quarter")
EVEN, ANYWHERE = np.ones(6), np.full(6, np.inf)
LEAST_SUM = min(map(sum, reference_frontier("quarter")))


@pytest.fixture(scope="module")
def model():
    return ScheduleProblem.of(QUARTER)


@pytest.fixture
def context(model, solver):
    return TaskContext(model.problem, solver_for(model.problem, solver))


@pytest.fixture
def rough(context):
    return context.structure.measured(find_any(context, 0, np.inf).solutions[0])


def recounted(model, solution):
    breach, values = full_recount(model.instance, model.schedule(solution))
    assert breach is None
    return values


def test_a_descent_gives_valid_schedules_that_match_nothing_known(model, context, rough):
    known = model.problem.costs @ rough
    found = descend(context, Slope(rough, EVEN, ANYWHERE, ANYWHERE, known[None], 0), 1.0).solutions
    assert found
    for solution in found:
        assert recounted(model, solution) == model.problem.in_user_terms(model.problem.costs @ solution)
        assert (model.problem.costs @ solution < known).any()


def test_a_descent_comes_into_its_box_though_the_weights_are_against_it(model, context, rough):
    box = np.array([3, 3, np.inf, np.inf, np.inf, np.inf])
    search = descent._Descent(
        context, Slope(rough, np.array([0.0, 0, 1, 1, 1, 1]), box, box, np.empty((0, 6)), 0)
    )
    assert (search.now.vector > box).any()
    for _ in range(300):
        search.step(280)
        if (search.now.vector <= box).all():
            break
    assert (model.problem.costs @ search.best[0].solution <= box).all()


def test_nothing_beyond_the_limits_piles_up_once_a_point_is_known(model, context, rough):
    limits, known = np.zeros(6), np.full((1, 6), 999.0)
    assert not descend(context, Slope(rough, EVEN, limits, limits, known, 0), 0.3).solutions
    assert descend(context, Slope(rough, EVEN, limits, limits, known[:0], 0), 1.0).solutions


def test_reopening_grows_until_it_reaches_the_least_sum(model, context, rough):
    result = reopen(context, Reopening(rough, ANYWHERE, EVEN, 90, 0), np.inf)
    assert sum(recounted(model, result.solutions[0])) == LEAST_SUM
    assert result.left_open > 90 and not result.refutations


def test_settling_keeps_to_its_box_and_claims_nothing(model, context):
    box = np.array([2, 3, 3, 9, 9, 9.0])
    result = settle(context, Settlement(box, EVEN, np.inf, None, 60, 0), np.inf)
    assert all(map(int.__le__, recounted(model, result.solutions[0]), model.problem.in_user_terms(box)))
    impossible = settle(context, Settlement(0 * box, EVEN, np.inf, None, 60, 0), np.inf)
    assert not (result.refutations or impossible.solutions or impossible.refutations)


def test_a_start_changes_no_proof(model, context, rough):
    result = improve_on(context, rough, ANYWHERE, np.eye(6)[0], 0, np.inf)
    least = min(reference_frontier("quarter"))[0]
    assert recounted(model, result.solutions[0])[0] == least == result.refutations[0].bound + 0.5


def test_a_schedule_is_mended_to_grant_a_new_request(model, context, rough):
    call = next(each for each in model.schedule(rough).calls[40:] if each.resident != "EOC")
    request = next(each for each in QUARTER.requests if each.kind == "vacation")
    request = replace(request, resident=call.resident, start=call.date, end=call.date)
    edited = ScheduleProblem.of(replace(QUARTER, requests=(*QUARTER.requests, request)))
    former = Point(model.problem.costs @ rough, edited.solution(model.schedule(rough)))
    assert recounted(edited, former.solution) > recounted(model, rough)
    restorer = Restorer(TaskContext(edited.problem, context.solver), np.inf)
    found = restorer.restored(former)
    assert all(map(int.__le__, recounted(edited, found), recounted(model, rough)))
    assert (restorer.restored(former) == found).all()  # by the same change, with no new search


@pytest.mark.parametrize("slow_from, beside_it", [(0.0, descend), (np.inf, reach)])
def test_a_slow_bound_on_the_only_objective_is_not_repeated(model, rough, monkeypatch, slow_from, beside_it):
    monkeypatch.setattr(bound_and_build, "_SLOW_RELAXATION", slow_from)
    knowledge = SearchState(model.problem, objectives=[int(model.problem.of_extremes.argmin())])
    chooser = bound_and_build.BoundAndBuild(knowledge, 0, None, workers=2)
    bounding = chooser.next_job([chooser.next_job([])])
    knowledge.add_solution(rough)
    assert bounding.task is bound and chooser.next_job([bounding]).task is beside_it


@pytest.mark.parametrize("workers", [1, 2])
def test_an_integer_program_goes_beside_building_only_on_an_idle_worker(model, rough, workers):
    knowledge = SearchState(model.problem, objectives=[0])
    knowledge.add_solution(rough)
    chooser = bound_and_build.BoundAndBuild(knowledge, 0, None, workers)
    building = chooser.next_job([])
    assert building.task is reach and (chooser.next_job([building]) is None) == (workers == 1)


@pytest.fixture
def always_exploring(monkeypatch):
    monkeypatch.setattr(strategy, "SMALL_PROGRAM", 0)
    monkeypatch.setattr(Scoreboard, "is_stuck", True)
    for budget in ("_DESCENT", "_SETTLING", "_REOPENING"):
        monkeypatch.setattr(exploring, budget, (0, 0.03, 0.03))
    noted, note = set(), exploring.Explorer.note
    turns = iter(range(10**9))
    monkeypatch.setattr(exploring.Explorer, "is_due", lambda _: next(turns) % 8 > 0)
    monkeypatch.setattr(
        exploring.Explorer, "note", lambda self, job, result: (noted.add(job.task), note(self, job, result))
    )
    yield
    assert noted >= {descend, settle, reopen}


def test_exploring_changes_no_frontier_of_a_schedule(always_exploring, solver):
    for instance in [*map(tiny_instance, WITH_TRADE_OFFS[:4]), *map(wide_instance, range(100, 106))]:
        assert frontier(instance, solver) == brute_force_frontier(instance)


def test_exploring_changes_no_frontier_of_a_general_program(always_exploring, solver):
    for seed in range(4):
        random = np.random.default_rng(seed)
        costs, rows = random.integers(-4, 5, (2, 4)), random.integers(-5, 6, (3, 4)) | 1
        problem = costs, rows, random.integers(-6, 6, 3), range(-1, 2)
        model = matrix_model(*problem)
        result = pareto_frontier(model, model.goals, solver)
        assert result.complete and result.points == enumerated(*problem)
