"""`run --scheduler`, against a real Dask cluster on loopback."""

import signal
import socket
import subprocess
import sys
from contextlib import closing, contextmanager

import psutil
import pytest

from paretosched.errors import SolverError, UsageError
from paretosched.workers import cluster as cluster_module
from paretosched.workers.cluster import Cluster
from tests.references import reference_frontier, stored_frontier
from tests.running import (
    PATIENCE,
    QUARTER,
    details,
    is_gone,
    posix_only,
    running,
    solving,
    sound_run,
    stored,
    until,
)
from tests.workers.tasks import solve_for_ever

distributed = pytest.importorskip("distributed")

ON_LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
}
LONE_SCHEDULER = f"""
import sys, distributed
with distributed.LocalCluster(n_workers=0, **{ON_LOOPBACK}) as cluster:
    print(cluster.scheduler_address, flush=True)
    sys.stdin.read()
"""


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    scratch = str(tmp_path_factory.mktemp("dask"))
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, local_directory=scratch, **ON_LOOPBACK
        ) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        yield client


@contextmanager
def lone_scheduler():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", LONE_SCHEDULER], **pipes) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            process.kill()


def test_search_and_polish_with_a_worker_killed_mid_run(client, tmp_path):
    folder, address = tmp_path / "run", client.scheduler.address
    pids = {worker: psutil.Process(pid) for worker, pid in client.run(lambda: psutil.Process().pid).items()}
    with (
        distributed.get_task_stream(client) as stream,
        running(QUARTER, folder, "--solver", "highs", "--scheduler", address) as process,
    ):
        process.when(lambda: stored(folder))
        busy = process.when(lambda: [worker for worker, tasks in client.processing().items() if tasks])
        pids[busy[0]].kill()
        assert not process.workers()
        process.ends_with(0)
    run = sound_run(folder)
    assert run.complete and stored_frontier(folder) == reference_frontier("quarter")
    assert all(each.polished for each in run.frontier)
    assert any(task["key"].startswith("polish") for task in stream.data)


@pytest.mark.parametrize("ending", ["cancel", "close"])
def test_a_solve_that_is_no_longer_wanted_ends(client, tmp_path, ending):
    with closing(Cluster(client.scheduler.address)) as workers:
        future = workers.submit(solve_for_ever, tmp_path)
        solver = solving(tmp_path)
        workers.cancel(future) if ending == "cancel" else workers.close()
        until(lambda: is_gone(solver))


def test_a_task_that_fails_is_an_error_and_no_crash(client):
    with closing(Cluster(client.scheduler.address, most=1)) as workers:
        assert workers.capacity == 1
        with pytest.raises(SolverError, match=r"ModuleNotFoundError.*same release"):
            workers.submit(__import__, "not_installed_there").result(PATIENCE)


@pytest.mark.parametrize("ending", ["killed", "shut down"])
def test_the_scheduler_going_away(tmp_path, ending):
    with (
        lone_scheduler() as (scheduler, address),
        running(QUARTER, tmp_path / "run", "--solver", "highs", "--scheduler", address) as process,
    ):
        assert any("Searching" in line for line in process.stderr)
        scheduler.kill() if ending == "killed" else scheduler.stdin.close()
        assert "scheduler has gone away" in process.ends_with(2)
    assert not details(tmp_path / "run")["complete"]


@posix_only
def test_ctrl_c_while_the_scheduler_is_silent(tmp_path):
    with (
        lone_scheduler() as (scheduler, address),
        running(QUARTER, tmp_path / "run", "--solver", "highs", "--scheduler", address) as process,
    ):
        assert any("Searching" in line for line in process.stderr)
        scheduler.send_signal(signal.SIGSTOP)
        process.send_signal(signal.SIGINT)
        process.ends_with(130)


def test_no_scheduler_at_the_address(monkeypatch):
    monkeypatch.setattr(cluster_module, "_CONNECT_SECONDS", 0.5)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
        for address in (f"tcp://127.0.0.1:{port}", f"nonsense://127.0.0.1:{port}", "127.0.0.1:port"):
            with pytest.raises(UsageError, match="No Dask scheduler answers"):
                Cluster(address)
