"""The heuristics find valid schedules, keep to their boxes, and spoil no proof."""

import logging
from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from paretosched import pareto_frontier
from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.bound_and_build import EXACT, BoundAndBuild
from paretosched.pareto.context import Context
from paretosched.pareto.heuristic_jobs import HEURISTIC, HEURISTICS, run_heuristic
from paretosched.pareto.heuristics import annealing, fix_and_optimise
from paretosched.pareto.heuristics.annealing import kernel, tables
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.problem import Point, solver_for
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.proofs.subproblem import solve_zone
from paretosched.pareto.selector import Selector
from paretosched.pareto.target_subproblem import OPTIONAL
from paretosched.pareto.zone_queue import ZoneQueue
from paretosched.planning.runtime.restoring import Restorer
from paretosched.reading.load import load_instance
from paretosched.schedule.recount import full_recount
from paretosched.solvers.highs import Highs
from paretosched.solvers.interface import Method
from tests.pareto.settings import USUAL, any_solution, use_params
from tests.pareto.test_api import enumerated, matrix_model
from tests.planning.test_brute_force import WITH_TRADE_OFFS, frontier
from tests.references import INSTANCES, reference_frontier
from tests.tiny import brute_force_frontier, tiny_instance
from tests.tiny_hours import hours_instance
from tests.tiny_wide import wide_instance

QUARTER = load_instance(INSTANCES / "quarter")
EVEN, ANYWHERE = np.ones(6), np.full(6, np.inf)
LEAST_SUM = min(map(sum, reference_frontier("quarter")))


def ticking(problem, **changes):
    """A context whose clock goes on by one whenever it is read, so that work does not hang on the machine."""
    return Context(problem, Highs(), replace(USUAL, **changes), count().__next__)


@pytest.fixture(scope="module")
def model():
    return ScheduleProblem.of(QUARTER)


@pytest.fixture
def context(model, solver):
    return Context(model.problem, solver_for(model.problem, solver))


@pytest.fixture(scope="module")
def rough(model):
    context = Context(model.problem, Highs())
    return context.structure.measured(any_solution(context))


def recounted(model, solution):
    breach, values = full_recount(model.instance, model.schedule(solution))
    assert breach is None
    return values


def from_nothing(problem, seed):
    weights = np.ones(problem.objective_count)
    return Request(problem.program.lower, np.inf * weights, weights, seed)


@pytest.mark.parametrize("instance_for", [tiny_instance, wide_instance, hours_instance])
def test_the_annealers_counters_stay_true_through_any_moves(instance_for):
    moved = 0
    for seed in range(40):
        context = ticking(problem := ScheduleProblem.of(instance_for(seed)).problem)
        if not annealing.suits(context, False):
            continue
        structure, request = context.structure, from_nothing(problem, seed)
        t = tables.started(tables.laid_out(problem, structure), structure, request)
        annealing._set_odds(t, 1.0)
        kernel.anneal(t, 3000, 2.0, 1.0, 0.3)
        activity, lower, upper, _ = t.counters.T
        assert (activity == structure.program.times(t.x.astype(float))).all()
        broken = np.flatnonzero((activity < lower) | (activity > upper))
        assert sorted(t.broken[: t.broken_count[0]]) == list(broken)
        assert t.broken_count[1] == t.is_firm[broken].sum()
        moved += t.x[problem.decisions].any()
    assert moved >= 25


@pytest.mark.parametrize("instance_for", [tiny_instance, wide_instance, hours_instance])
def test_annealing_from_nothing_reaches_the_least_sum_of_a_tiny_instance(instance_for):
    reached = []
    for seed in range(30):
        model = ScheduleProblem.of(instance := instance_for(seed))
        context = ticking(model.problem)
        if annealing.suits(context, False) and (points := brute_force_frontier(instance)):
            request = from_nothing(model.problem, seed)._replace(weights=np.abs(model.problem.steps))
            found = run_heuristic(context, annealing.NAME, request, 150).solutions
            reached.append([sum(recounted(model, each)) for each in found] == [min(map(sum, points))])
    assert len(reached) >= 10 and np.mean(reached) >= 0.9


def test_annealing_comes_into_its_box_though_the_weights_are_against_it(model, rough):
    box = np.array([3, 3, np.inf, np.inf, np.inf, np.inf])
    assert (model.problem.costs @ rough > box).any()
    found = annealing.find(ticking(model.problem), Request(rough, box, 1.0 * np.isinf(box), 0), 200)
    assert (model.problem.in_steps(recounted(model, found)) <= box).all()


def test_without_numba_the_search_goes_on(model, monkeypatch):
    monkeypatch.setattr(annealing, "_HAS_NUMBA", False)
    use_params(monkeypatch, small_program=0, heuristic_seconds=(0.01, 0.01))
    assert not annealing.suits(ticking(model.problem), True)
    assert frontier(instance := tiny_instance(WITH_TRADE_OFFS[0]), "highs") == brute_force_frontier(instance)


def test_fix_and_optimise_leaves_more_open_until_it_reaches_the_least_sum(model, context, rough):
    found = fix_and_optimise.find(context, Request(rough, ANYWHERE, EVEN, 0), np.inf)
    assert sum(recounted(model, found)) == LEAST_SUM


def test_a_start_changes_no_proof(model, context, rough):
    result = solve_zone(context, ANYWHERE, np.eye(6)[0], Method.INTEGER, 0, rough, np.inf)
    least = min(reference_frontier("quarter"))[0]
    assert recounted(model, result.solutions[0])[0] == least == result.excluded[0].bound + 0.5


def test_a_schedule_is_mended_to_grant_a_new_request(model, context, rough):
    call = next(each for each in model.schedule(rough).calls[40:] if each.resident != "EOC")
    request = next(each for each in QUARTER.requests if each.kind == "vacation")
    request = replace(request, resident=call.resident, start=call.date, end=call.date)
    edited = ScheduleProblem.of(replace(QUARTER, requests=(*QUARTER.requests, request)))
    former = Point(model.problem.costs @ rough, edited.solution(model.schedule(rough)))
    assert recounted(edited, former.solution) > recounted(model, rough)
    restorer = Restorer(Context(edited.problem, context.solver), np.inf)
    found = restorer.restored(former)
    assert all(map(int.__le__, recounted(edited, found), recounted(model, rough)))
    assert (restorer.restored(former) == found).all()  # by the same change, with no new search


def test_the_selector_keeps_to_what_gains_and_shares_the_time_once_nothing_does():
    selector, turns = Selector(replace(USUAL, off=frozenset({"off"}))), []
    for turn in range(200):
        turns.append(name := selector.ranked(["off", "fails", "gains"], {})[0])
        selector.note(name, name == "gains" and turn < 100, 1.0)
    assert "off" not in turns and turns[:100].count("fails") <= 2 and 49 <= turns[100:].count("fails") <= 51
    assert [selector.counters[name].successes for name in ("fails", "gains")] == [
        0,
        turns[:100].count("gains"),
    ]


def test_an_optional_step_that_keeps_failing_sits_out_longer_each_time():
    selector, taken = Selector(USUAL), []
    for turn in range(20):
        if selector.is_due("step"):
            taken.append(turn)
            selector.note("step", False)
    assert taken == [0, 2, 6, 14]


def strategy_for(model, rough, clock):
    state = SearchState(model.problem, objectives=[0])
    state.add_solution(rough)
    context = Context(model.problem, Highs(), USUAL, clock)
    return BoundAndBuild(state, context, ZoneQueue(state, context, None), 0)


def test_the_heuristics_get_a_turn_once_the_exact_search_has_long_gained_nothing(model, rough):
    now = [0.0]
    strategy = strategy_for(model, rough, lambda: now[0])
    first = strategy.next_job([])
    now[0] = 60.0
    strategy.note(first, Findings())
    assert (first.operators[0], strategy.next_job([]).operators[0]) == (EXACT, HEURISTIC)


def test_a_zone_whose_jobs_keep_losing_their_worker_is_given_up_in_the_end(model, rough):
    strategy, jobs = strategy_for(model, rough, lambda: 0.0), []
    while len(jobs) < 100 and (job := strategy.next_job([])):
        strategy.note(job, Findings())
        jobs.append(job)
    assert len(jobs) == USUAL.last_round


@pytest.mark.parametrize("step", OPTIONAL)
def test_an_optional_step_is_never_taken_once_switched_off_and_the_frontier_stays(step, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG, "paretosched.pareto")
    use_params(monkeypatch, small_program=0, medium_program=0, off={step})
    assert frontier(QUARTER, "highs") == sorted(reference_frontier("quarter"))
    assert "target" in caplog.text and step not in caplog.text


@pytest.fixture
def heuristics_first(monkeypatch, caplog):
    """Whatever the exact search gains, a heuristic has every other turn."""
    caplog.set_level(logging.DEBUG, "paretosched.pareto")
    use_params(monkeypatch, small_program=0, heuristic_seconds=(0.01, 0.01))
    ranked, turns = Selector.ranked, count()

    def by_turns(self, rivals, under_way):
        names = ranked(self, rivals, under_way)
        return names[::-1] if EXACT in names and next(turns) % 2 else names

    monkeypatch.setattr(Selector, "ranked", by_turns)
    return caplog


def test_the_heuristics_change_no_frontier_of_a_schedule(heuristics_first, solver):
    for instance in [*map(tiny_instance, WITH_TRADE_OFFS[:4]), *map(wide_instance, range(100, 106))]:
        assert frontier(instance, solver) == brute_force_frontier(instance)
    assert all(name in heuristics_first.text for name in HEURISTICS)


def test_the_heuristics_change_no_frontier_of_a_general_program(heuristics_first, solver):
    for seed in range(4):
        random = np.random.default_rng(seed)
        costs, rows = random.integers(-4, 5, (2, 4)), random.integers(-5, 6, (3, 4)) | 1
        problem = costs, rows, random.integers(-6, 6, 3), range(-1, 2)
        model = matrix_model(*problem)
        result = pareto_frontier(model, model.goals, solver)
        assert result.complete and result.points == enumerated(*problem)
    assert HEURISTIC in heuristics_first.text
