"""A model that a worker builds is the same as one built here, and a lost worker costs only time."""

import time

import numpy as np
import pytest

from paretosched.errors import TooLargeError
from paretosched.model.compiled import ScheduleProblem
from paretosched.planning.early_start import early_start
from paretosched.planning.effort import Effort
from paretosched.planning.in_time import OutOfTimeError
from paretosched.planning.planner import Planner
from paretosched.reading.load import load_instance
from tests.references import INSTANCES


@pytest.fixture(scope="module")
def year():
    return load_instance(INSTANCES / "busm-2006")


def test_the_workers_model_is_the_same(year):
    effort, here = Effort(solver="highs", workers=1), ScheduleProblem.of(year)
    with early_start(year, effort) as started:
        model, seconds = started.model(effort)
    assert model.instance is year and model.calls == here.calls and seconds > 0
    assert np.array_equal(model.problem.costs, here.problem.costs)
    for name in ("rows", "columns", "values", "row_lower", "row_upper", "lower", "upper", "integer"):
        assert np.array_equal(getattr(model.problem.program, name), getattr(here.problem.program, name))


def test_the_search_goes_on_if_the_worker_dies(year):
    effort = Effort(solver="highs", workers=1)
    with early_start(year, effort) as started:
        started.workers.close()
        assert started.model(effort) is None
        with Planner.open(year, effort, started) as planner:
            knowledge = planner.knowledge()
            planner.search(knowledge, has_enough=lambda: bool(knowledge.points))
    assert knowledge.points


def test_the_wait_ends_with_the_time_limit(year):
    effort = Effort(workers=1, deadline=time.monotonic())
    with early_start(year, effort) as started, pytest.raises(OutOfTimeError):
        started.model(effort)


def test_nothing_is_started_for_a_problem_that_is_too_large(year):
    with pytest.raises(TooLargeError), early_start(year, Effort(max_size=0)):
        pass
