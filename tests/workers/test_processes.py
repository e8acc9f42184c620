import gc
import subprocess
import sys
import time
from concurrent.futures import wait
from contextlib import closing
from pathlib import Path

import pytest

from paretosched.errors import SolverError
from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.problem import solver_for
from paretosched.pareto.starting import TASK_MODULE
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.planner import Planner
from paretosched.reading.load import load_instance
from paretosched.workers.interface import WorkerLostError
from paretosched.workers.processes import Processes
from tests.references import reference_frontier
from tests.running import PATIENCE, QUARTER, is_gone, solving, until
from tests.workers.tasks import (
    Seated,
    Stuck,
    TooLargeToReceive,
    TooLargeToSend,
    answer_too_much,
    die,
    echo,
    hoard,
    solve_for_ever,
    take_seat,
)

PARENT = """
import pathlib, sys
from paretosched.workers.processes import Processes
from tests.workers.tasks import solve_for_ever
Processes(1).submit(solve_for_ever, pathlib.Path(sys.argv[1])).result()
"""


@pytest.fixture(scope="module")
def quarter():
    return ScheduleProblem.of(load_instance(QUARTER))


def test_a_worker_is_kept_until_it_dies_and_then_replaced():
    with closing(Processes(1)) as workers:
        answers = [workers.submit(echo, shared, 1).result(PATIENCE) for shared in ("a", "a", "b")]
        assert [shared for shared, _, _ in answers] == ["a", "a", "b"]
        assert len({pid for _, _, pid in answers}) == 1
        with pytest.raises(WorkerLostError, match="exit status"):
            workers.submit(die, "b").result(PATIENCE)
        assert workers.submit(echo, "b", 2).result(PATIENCE)[:2] == ("b", 2)


def test_cancelling_ends_a_solve_and_frees_its_place(tmp_path):
    with closing(Processes(1)) as workers:
        endless, queued = workers.submit(solve_for_ever, tmp_path), workers.submit(echo, "a", 1)
        worker = solving(tmp_path)
        workers.cancel(endless)
        assert is_gone(worker) and queued.result(PATIENCE)[:2] == ("a", 1)


def test_a_worker_dies_with_its_parent_in_the_middle_of_a_solve(tmp_path):
    with subprocess.Popen([sys.executable, "-c", PARENT, tmp_path], cwd=Path(__file__).parents[2]) as parent:
        try:
            worker = solving(tmp_path)
        finally:
            parent.kill()
    try:
        until(lambda: is_gone(worker))
    finally:
        if not is_gone(worker):
            worker.kill()


def test_tasks_refused_a_seat_wait_for_one_and_do_not_count_as_crashes(tmp_path):
    said = []
    with closing(Processes(4, said.append)) as workers:
        futures = [workers.submit(take_seat, Seated(tmp_path, 1)) for _ in range(4)]
        assert len({future.result(PATIENCE) for future in futures}) == 1
        assert workers.capacity == 1
    assert said == ["Going on with fewer workers: no seat is free."]


def test_no_seat_at_all_is_an_error(tmp_path):
    with closing(Processes(2)) as workers, pytest.raises(SolverError, match="no seat"):
        workers.submit(take_seat, Seated(tmp_path, 0)).result(PATIENCE)


def test_a_search_with_fewer_seats_than_workers(quarter, tmp_path):
    with closing(Processes(3).warmed_up(TASK_MODULE)) as workers:
        # Where processes start slowly, the first would finish the search before another asked for a seat.
        wait([workers.submit(echo, "a", 1) for _ in range(3)], PATIENCE)
        planner = Planner(quarter, Seated(tmp_path, 1), workers, SolveControl())
        planner.search(state := planner.state())
        assert workers.capacity < 3
    assert state.complete
    assert sorted(map(planner.values, state.points)) == reference_frontier("quarter")


def test_the_deadline_ends_a_search_whose_solver_is_stuck(quarter):
    with closing(Processes(1)) as workers:
        planner = Planner(quarter, Stuck(), workers, SolveControl(deadline=time.monotonic() + 1))
        planner.search(state := planner.state())
        assert not state.complete and not state.points
        assert workers.submit(echo, "a", 1).result(PATIENCE)[:2] == ("a", 1)


def test_trying_gurobis_licence_keeps_no_seat(quarter):
    """An environment keeps its seat for as long as it, or any model made in it, lives."""
    gurobipy = pytest.importorskip("gurobipy")

    def holders():
        return {id(each) for each in gc.get_objects() if type(each) in (gurobipy.Env, gurobipy.Model)}

    gc.disable()
    try:
        before = holders()
        assert solver_for(quarter.problem, "gurobi").name == "gurobi"
        assert holders() <= before
        with gurobipy.Env(params={"OutputFlag": 0}) as environment, gurobipy.Model(env=environment):
            assert holders() - before  # so one that was kept would have been seen
    finally:
        gc.enable()


@pytest.mark.parametrize(
    ("task", "shared"),
    [(hoard, "a"), (die, TooLargeToSend()), (die, TooLargeToReceive()), (answer_too_much, "a")],
    ids=["working", "sending", "receiving", "answering"],
)
def test_lack_of_memory_on_either_side_reaches_whoever_waits(task, shared):
    with closing(Processes(1)) as workers:
        futures = [workers.submit(echo, "a", 1), workers.submit(task, shared), workers.submit(echo, "b", 2)]
        assert isinstance(futures[1].exception(PATIENCE), MemoryError)
        assert futures[2].result(PATIENCE)[:2] == ("b", 2)
