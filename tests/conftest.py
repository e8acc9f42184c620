import gc
import os
import signal
import subprocess
import sys

import pytest

from paretosched.garbage import collect_rarely
from tests.today import fix_today


def pytest_configure():
    # A background job starts with SIGINT ignored, and would pass that on to every process that a test starts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    fix_today()
    collect_rarely()


def pytest_collection_finish():
    gc.freeze()  # else each full collection looks through every test and library, and holds up a solver


@pytest.fixture(params=["highs", "gurobi"])
def solver(request):
    """The name of each real solver in turn."""
    if request.param == "gurobi":
        pytest.importorskip("gurobipy")
    return request.param


@pytest.fixture
def cli(tmp_path):
    """Runs `paretosched` as a user would, in the test's own folder, and checks how it ends."""

    def run(*arguments, status=0, **options):
        command = [sys.executable, "-m", "paretosched", *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", **options)
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") == "true" and reporter and reporter.stats.get("skipped"):
        reporter.write_line("No test may be skipped in CI.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
