"""Watching a `paretosched run` from outside, by what can be observed and never by the clock."""

import json
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import polars as pl
import psutil
import pytest

from paretosched.store.reader import open_run, recounted_schedule
from tests.references import INSTANCES

posix_only = pytest.mark.posix
PATIENCE = 300  # seconds; only a failing test waits this long
QUARTER, YEAR = INSTANCES / "quarter", INSTANCES / "busm-2006"
SEARCH_ONLY = ("--no-polish", "--solver", "highs", "--workers", "1")


def until(condition):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "the awaited state never came"
        time.sleep(0.02)
    return value


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def solving(sign):
    """The process that has left its id in the folder `sign`, once it is deep in its solve."""
    worker = psutil.Process(int(until(lambda: list(sign.iterdir()))[0].name))
    before = worker.cpu_times().user
    until(lambda: worker.cpu_times().user > before + 0.1)
    return worker


def details(folder):
    with suppress(FileNotFoundError, PermissionError):
        return json.loads((folder / "run.json").read_text(encoding="utf-8"))
    return {}


def stored(folder):
    return details(folder).get("candidates_stored", 0)


def sound_run(folder):
    """The run, once every candidate has passed a recount and the public files agree with it."""
    run = open_run(folder)
    for candidate in run.candidates:
        recounted_schedule(run, candidate)
    rows = pl.read_parquet(folder / "frontier.parquet").drop("proven").rows()
    assert sorted(rows) == sorted((each.number, *each.values) for each in run.frontier)
    return run


def assert_continues(earlier, later):
    """No candidate was lost or renumbered, and no proof withdrawn."""
    assert later.details["run_id"] == earlier.details["run_id"]
    for each in earlier.candidates:
        assert later.candidate(each.number).values == each.values
        assert later.candidate(each.number).proven >= each.proven


class Running(psutil.Popen):
    def when(self, condition):
        def came():
            ended = self.poll() is not None
            value = condition()
            assert value or not ended, f"the run ended too soon: {self.communicate()}"
            return value

        return until(came)

    def workers(self):
        """Those that have become workers: one still being forked holds up its parent."""
        with suppress(psutil.Error):
            return [child for child in self.children() if "paretosched.workers.child" in child.cmdline()]
        return []

    def hold(self):
        """Suspends the run's one worker, so that the run stays where it is."""

        def suspended():
            with suppress(psutil.NoSuchProcess):
                for worker in self.workers():
                    worker.suspend()
                    return worker

        return self.when(suspended)

    def ends_with(self, status):
        """What it wrote to standard error."""
        _, said = self.communicate(timeout=PATIENCE)  # workers share the pipe, so this waits for them too
        assert "Traceback" not in said and "Exception" not in said, said
        assert self.returncode == status, said
        return said


@contextmanager
def running(instance, folder, *options, **how):
    command = [sys.executable, "-m", "paretosched", "run", *map(str, (instance, "--out", folder, *options))]
    how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", **how}
    with Running(command, **how) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                for each in (*process.workers(), process):
                    with suppress(psutil.NoSuchProcess):
                        each.kill()
