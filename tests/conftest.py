import gc
import os
import shutil
import signal
import subprocess
import sys
from contextlib import chdir
from pathlib import Path

import pytest
from click.testing import CliRunner

from paretosched.cli.main import paretosched
from paretosched.gc_tuning import collect_rarely
from tests.today import fix_today

ROOT = Path(__file__).parents[1]
collect_ignore = ["windows", "installing"]  # these need Wine or the network, and run only when they are named


def pytest_configure():
    # A background job starts with SIGINT ignored, and would pass that on to every process that a test starts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(signal, "pthread_sigmask"):  # blocked signals are passed on too
        signal.pthread_sigmask(signal.SIG_SETMASK, [])
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does, since idle ones spin
    os.environ["COLUMNS"] = "80"  # not the width of whichever terminal the tests were started in
    fix_today()
    collect_rarely()


def pytest_collection_modifyitems(config, items):
    """Tests for the other kind of system are left out. They are not skipped, since a skip fails CI."""
    other = "posix" if sys.platform == "win32" else "windows"
    config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker(other)])
    items[:] = [item for item in items if not item.get_closest_marker(other)]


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
    """Runs `paretosched` in the test's own folder, and checks how it ends.

    With `apart`, or any of `subprocess.run`'s options, it has a process of its own. That takes longer, and
    shows what a library writes past Python's streams.
    """

    def run(*arguments, status=0, apart=False, **options):
        words = list(map(str, arguments))
        if apart or options:
            command = [sys.executable, "-m", "paretosched", *words]
            done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", **options)
        else:
            with chdir(tmp_path):
                ended = CliRunner().invoke(
                    paretosched, words, prog_name="paretosched", catch_exceptions=False
                )
            done = subprocess.CompletedProcess(words, ended.exit_code, ended.stdout, ended.stderr)
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A folder into which a wheel built from this tree has been installed."""
    folder = tmp_path_factory.mktemp("wheel")

    def python(*arguments):
        subprocess.run([sys.executable, "-m", *arguments], cwd=ROOT, check=True, capture_output=True)

    python("hatchling", "build", "--target", "wheel", "--directory", folder)
    python("pip", "install", "--no-index", "--no-deps", "--target", folder / "site", *folder.glob("*.whl"))
    for compiled in (ROOT / "src").rglob("*.nb[ci]"):  # by numba, which would take seconds to do it again
        shutil.copy(compiled, folder / "site" / compiled.relative_to(ROOT / "src"))
    return folder / "site"


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") == "true" and reporter and reporter.stats.get("skipped"):
        reporter.write_line("No test may be skipped in CI.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
