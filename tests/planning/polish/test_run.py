"""Polishing real run folders."""

import shutil
import time
from collections import Counter
from concurrent.futures import Future
from dataclasses import replace
from pathlib import Path

import pytest

from paretosched.errors import SolverError
from paretosched.model.fairness import fairness_problem
from paretosched.planning.frontier import find_frontier
from paretosched.planning.polish import polish_run
from paretosched.planning.polish.preparing import solver_for_polish
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.planner import Planner
from paretosched.reading.load import load_instance
from paretosched.store.ledger import no_worse
from paretosched.store.reader import open_run
from paretosched.store.writer import RunWriter
from paretosched.workers.interface import Inline, WorkerLostError
from tests.listening import hearing
from tests.unfairness import unfairness

INSTANCES = Path(__file__).parents[3] / "instances"
HIGHS = SolveControl(solver="highs", workers=1)


@pytest.fixture(scope="module")
def searched(tmp_path_factory):
    folder = tmp_path_factory.mktemp("searched") / "run"
    find_frontier(load_instance(INSTANCES / "quarter"), folder, HIGHS, limits={}, polish=False)
    return open_run(folder)


@pytest.fixture
def folder(searched, tmp_path):
    return shutil.copytree(searched.folder, tmp_path / "run")


def polish(folder, control=HIGHS, workers=None):
    instance = open_run(folder).instance
    with RunWriter.open(folder, instance) as writer:
        if workers is None:
            polish_run(writer, control)
        else:
            with Planner.open(instance, control) as planner:
                planner.workers = workers
                polish_run(writer, control, planner)
    return open_run(folder)


def schedules(run):
    return {each.number: run.schedule(each.number) for each in run.frontier}


class Troubled(Inline):
    """Real work, but for the tasks at which `troubles` names an error."""

    def __init__(self, troubles):
        self.troubles, self.tasks = troubles, 0

    def submit(self, task, shared, *arguments):
        self.tasks += 1
        if self.tasks not in self.troubles:
            return super().submit(task, shared, *arguments)
        future = Future()
        future.set_exception(self.troubles[self.tasks])
        return future


def test_candidates_get_fairer_and_keep_their_numbers_values_and_proofs(searched, folder, solver):
    notices, progress = [], []
    run = polish(folder, SolveControl(solver, 2, on_event=hearing(progress.append, notices.append)))
    assert run.complete
    assert run.frontier == tuple(replace(each, polished=True) for each in searched.frontier)
    for number, schedule in schedules(run).items():
        assert unfairness(run.instance, schedule) < unfairness(run.instance, searched.schedule(number))
    assert (progress[0], progress[-1]) == ("Polishing: 0 of 3 candidates", "Polishing: 3 of 3 candidates")
    assert not notices  # so Gurobi's size-limited licence was enough


def test_an_interrupted_polish_resumes_and_leaves_the_polished_alone(folder):
    with pytest.raises(KeyboardInterrupt):
        polish(folder, workers=Troubled({2: KeyboardInterrupt()}))
    halfway = open_run(folder)
    (done,) = (each.number for each in halfway.frontier if each.polished)
    final = halfway.schedule(done)
    workers = Troubled({1: WorkerLostError()})
    run = polish(folder, replace(HIGHS, seed=1), workers)
    assert all(each.polished for each in run.frontier)
    assert run.schedule(done) == final
    assert workers.tasks == 3  # two candidates, one of them twice


def test_workers_that_always_die_end_in_an_error(folder):
    with pytest.raises(SolverError, match="keep stopping"):
        polish(folder, workers=Troubled(dict.fromkeys(range(100), WorkerLostError())))


def test_nothing_is_polished_after_the_deadline(searched, folder):
    assert polish(folder, replace(HIGHS, deadline=time.monotonic())).candidates == searched.candidates


def test_a_candidate_without_a_fair_turn_waits_for_the_next_run(searched, folder):
    class Hurried(Inline):
        def submit(self, task, shared, turn, seconds):
            return super().submit(task, shared, turn, 0.0)

    run = polish(folder, workers=Hurried())
    assert run.candidates == searched.candidates
    assert schedules(run) == schedules(searched)


def test_an_unproven_candidate_may_improve_and_is_then_replaced(tmp_path):
    instance = load_instance(INSTANCES / "quarter")
    with Planner.open(instance, HIGHS) as planner, RunWriter.open(tmp_path / "run", instance) as writer:
        anything = planner.state(metrics=[])
        planner.search(anything)
        raw = writer.add(planner.schedule(anything.points[0]))
        polish_run(writer, HIGHS, planner)
    run = open_run(tmp_path / "run")
    (better,) = run.frontier
    assert better.polished and not better.proven
    assert better.values != raw.values and no_worse(better.values, raw.values)
    assert run.successor(run.candidate(raw.number)) == better


def test_a_model_beyond_the_licence_is_polished_by_highs():
    pytest.importorskip("gurobipy")
    model, _ = fairness_problem(load_instance(INSTANCES / "busm-2006"))
    notices = []
    solver = solver_for_polish(model, "gurobi", SolveControl(on_event=hearing(notices=notices.append)))
    assert len(notices) == (solver.name == "highs")  # a full licence has no need to fall back


def test_the_papers_candidate_is_as_even_as_the_papers_schedule(tmp_path):
    instance, vector = load_instance(INSTANCES / "busm-2006"), (0, 7, 7, 2, 3, 4)
    limits = dict(zip(instance.metric_names, vector, strict=True))
    find_frontier(instance, tmp_path / "run", HIGHS, limits=limits, polish=True)
    run = open_run(tmp_path / "run")
    (candidate,) = run.frontier
    assert candidate.values == vector
    for resident in instance.resident_names:
        days = [call.date for call in run.schedule(candidate.number).calls_of(resident)]
        weekdays, months = Counter(day.weekday() for day in days), Counter(day.month for day in days)
        away = {day.month for person, day in instance.no_call_rotation if person == resident}
        assert {weekdays[4], weekdays[5]} <= {6, 7}
        assert {months[month] for month in range(1, 13) if month not in away} <= {3, 4, 5}
