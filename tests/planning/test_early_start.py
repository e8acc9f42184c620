"""A model that a worker builds is the same as one built here, and a lost worker costs only time."""

import time
from contextlib import closing, contextmanager
from pathlib import Path

import numpy as np
import pytest

from paretosched.errors import TooLargeError
from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import annealing
from paretosched.pareto.heuristics.annealing import kernel
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.starting import SMALL_PROGRAM
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.early_start import EarlyStart, load_annealer, possible_calls
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.time_limit import OutOfTimeError
from paretosched.reading.load import load_instance
from paretosched.solvers.highs import Highs
from paretosched.workers.processes import Processes
from tests.references import INSTANCES

FLOAT_MONTH = Path(__file__).parents[3] / "shared" / "instances" / "float-month"


@contextmanager
def early_start(instance, control):
    with closing(EarlyStart(control)) as started:
        assert started.begin(instance)
        yield started


@pytest.fixture(scope="module")
def year():
    return load_instance(INSTANCES / "busm-2006")


def test_the_workers_model_is_the_same(year):
    control, here = SolveControl(solver="highs", workers=1), ScheduleProblem.of(year)
    with early_start(year, control) as started:
        model, seconds = started.model()
    assert model.instance is year and model.calls == here.calls and seconds > 0
    assert np.array_equal(model.problem.costs, here.problem.costs)
    for name in ("rows", "columns", "values", "row_lower", "row_upper", "lower", "upper", "integer"):
        assert np.array_equal(getattr(model.problem.program, name), getattr(here.problem.program, name))


def test_the_search_goes_on_if_the_worker_dies(year):
    control = SolveControl(solver="highs", workers=1)
    with early_start(year, control) as started:
        started.workers.close()
        assert started.model() is None
        with Planner.open(year, control, started) as planner:
            state = planner.state()
            planner.search(state, has_enough=lambda: bool(state.points))
    assert state.points


def test_after_a_long_build_only_the_builder_is_replaced(year, monkeypatch):
    monkeypatch.setattr("paretosched.planning.runtime.early_start._SPARE_TIME", 0.0)
    monkeypatch.setattr("paretosched.planning.runtime.early_start._LONG_BUILD", 0.0)
    with early_start(year, SolveControl(solver="highs", workers=2)) as started:
        workers = [child.process for child in started.workers._children]
        assert started.model()[0].instance is year
        assert [each.poll() is None for each in workers] == [False, True]


def test_the_annealer_is_loaded_for_the_types_that_a_search_uses(year):
    load_annealer()
    problem = ScheduleProblem.of(year).problem
    even = np.ones(problem.objective_count)
    annealing.find(Context(problem, Highs()), Request(problem.program.lower, np.inf * even, even, 0), 0.0)
    assert len(kernel.anneal.signatures) == 1


def test_the_wait_ends_with_the_time_limit(year):
    control = SolveControl(workers=1, deadline=time.monotonic())
    with early_start(year, control) as started, pytest.raises(OutOfTimeError):
        started.model()


def test_nothing_is_built_for_a_problem_that_is_too_large(year):
    with pytest.raises(TooLargeError), early_start(year, SolveControl(max_size=0)):
        pass


@pytest.mark.skipif(not FLOAT_MONTH.exists(), reason="needs the shared instances")
def test_few_calls_get_workers_too_if_their_rules_make_the_program_large():
    instance = load_instance(FLOAT_MONTH)
    with Planner.open(instance, SolveControl(solver="highs")) as planner:
        assert possible_calls(instance) <= SMALL_PROGRAM < planner.problem.program.column_count
        assert isinstance(planner.workers, Processes)
