"""`paretosched run`, stopped in every way and started again."""

import json
import os
import random
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

from paretosched.store.reader import open_run
from tests.references import keeps_guarantee, reference_frontier, stored_frontier
from tests.running import (
    QUARTER,
    SEARCH_ONLY,
    YEAR,
    assert_continues,
    details,
    is_gone,
    posix_only,
    running,
    sound_run,
    stored,
    until,
)


def assert_finishes(cli, instance, folder, *options):
    earlier = sound_run(folder)
    done = cli("run", instance, "--out", folder, *(options or SEARCH_ONLY))
    later = sound_run(folder)
    assert_continues(earlier, later)
    assert later.complete and stored_frontier(folder) == reference_frontier(instance.name)
    return done


@pytest.fixture(scope="module")
def finished_quarter(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished") / "run"
    with running(QUARTER, folder, *SEARCH_ONLY) as process:
        process.ends_with(0)
    return folder


@pytest.fixture
def all_but_finished(finished_quarter, tmp_path):
    """As if killed between its last checkpoint and the run.json that would have called it complete."""
    folder = shutil.copytree(finished_quarter, tmp_path / "run")
    unclaimed = {**details(folder), "complete": False, "within_percent": None}
    (folder / "run.json").write_text(json.dumps(unclaimed), encoding="utf-8")
    return folder


@posix_only
def test_a_year_stopped_in_each_phase_ends_with_its_frontier(cli, tmp_path):
    folder = tmp_path / "run"
    with running(YEAR, folder, *SEARCH_ONLY) as process:  # while the model is built
        process.when(lambda: details(folder))
        process.terminate()
        process.ends_with(130)

    with running(YEAR, folder, *SEARCH_ONLY) as process:
        process.when(lambda: stored(folder) >= 3)
        worker = process.hold()
        assert json.loads(cli("browse", folder, "--format", "json").stdout)
        assert "already writing" in cli("run", YEAR, "--out", folder, "--fresh", status=2).stderr
        process.send_signal(signal.SIGINT)
        assert "The same command goes on" in process.ends_with(130)
        assert is_gone(worker)
    searching = sound_run(folder)
    assert not searching.complete

    with running(YEAR, folder, "--solver", "highs", "--workers", 2) as process:
        process.when(lambda: details(folder).get("complete"))
        process.when(lambda: any(each.polished for each in open_run(folder).frontier))
        workers = process.workers()
        process.terminate()
        assert "Resuming" in process.ends_with(130)
        assert workers and all(map(is_gone, workers))
    polishing = sound_run(folder)
    assert_continues(searching, polishing)
    assert {each.polished for each in polishing.frontier} == {True, False}
    assert stored_frontier(folder) == reference_frontier("busm-2006")


@posix_only
@pytest.mark.parametrize("module", ["paretosched.cli.progress", "numpy", "highspy"])
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_while_starting_up(tmp_path, name, module):
    with running(YEAR, tmp_path / "run", env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}) as process:
        assert any(f" {module}" in line for line in process.stderr)
        process.send_signal(getattr(signal, name))
        said = process.stderr.read()
        assert process.wait() == 130 and "Traceback" not in said, said


def test_an_interrupt_in_generated_code_gives_the_usual_status(tmp_path):
    (tmp_path / "interrupted.py").write_text(
        "from paretosched.cli import main\n"
        "main.paretosched.callback = lambda: exec('raise KeyboardInterrupt')\n"
        "main.main()\n",
        encoding="utf-8",
    )
    ended = subprocess.run([sys.executable, "-m", "interrupted", "check"], cwd=tmp_path, capture_output=True)
    assert (ended.returncode, ended.stderr.strip()) == (130, b"Interrupted.")


@posix_only
@pytest.mark.parametrize("reaction", ["pass", "raise ImportError"])
def test_a_library_cannot_swallow_or_disguise_a_signal(reaction):
    program = f"""
import signal
from paretosched.cli.progress import showing_progress
from paretosched.planning.runtime.control import SolveControl
try:
    with showing_progress() as listening:
        try:
            signal.raise_signal(signal.SIGTERM)
        except BaseException:
            {reaction}
        SolveControl(**listening).progress("going on")
        print("went on")
except KeyboardInterrupt:
    print("stopped")
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "stopped\n"


@posix_only
def test_kill_9_at_random_moments(cli, tmp_path):
    folder, rng, runs = tmp_path / "run", random.Random(4), []
    for _ in range(4):
        goal = stored(folder) + 1
        with running(YEAR, folder, *SEARCH_ONLY) as process:
            process.when(lambda goal=goal: stored(folder) >= goal or details(folder).get("complete"))
            time.sleep(rng.random() / 5)  # any moment will do
            workers, seen = process.workers(), stored(folder)
            process.kill()
            until(lambda workers=workers: all(map(is_gone, workers)))
        runs.append(sound_run(folder))
        assert len(runs[-1].candidates) >= seen
        assert keeps_guarantee(runs[-1], reference_frontier("busm-2006"))
    assert not runs[0].complete
    assert_finishes(cli, YEAR, folder)
    for run in runs:
        assert_continues(run, open_run(folder))


@posix_only
def test_killed_workers_are_replaced_and_their_zones_retried(tmp_path):
    folder = tmp_path / "run"
    with running(QUARTER, folder, *SEARCH_ONLY) as process:
        for candidates in (0, 1, 1):
            process.when(lambda candidates=candidates: stored(folder) >= candidates)
            worker = process.hold()
            worker.kill()
            until(lambda worker=worker: is_gone(worker))
        process.ends_with(0)
    assert sound_run(folder).complete and stored_frontier(folder) == reference_frontier("quarter")


@posix_only
def test_workers_that_always_die_prove_nothing(tmp_path):
    with running(QUARTER, tmp_path / "run", *SEARCH_ONLY) as process:

        def ended():
            for worker in process.workers():
                with suppress(Exception):
                    worker.kill()
            return process.poll() is not None

        until(ended)
        assert "workers keep stopping" in process.ends_with(2)
    assert not sound_run(tmp_path / "run").complete


def test_a_time_limit_with_candidates_stored_is_success(all_but_finished, cli):
    (all_but_finished / "checkpoint.json").unlink()
    done = cli("run", QUARTER, "--out", all_but_finished, "--time-limit", "0.001s")
    assert "vacations" in done.stdout and not sound_run(all_but_finished).complete


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can cap the files of a running process")
def test_a_disk_that_fills_up(cli, tmp_path):
    import resource

    folder = tmp_path / "run"
    with running(QUARTER, folder, *SEARCH_ONLY) as process:
        process.when(lambda: stored(folder))
        worker = process.hold()
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (500, 500))
        worker.resume()
        assert "the disk is full" in process.ends_with(2)
    assert sound_run(folder).candidates and not details(folder)["complete"]
    assert_finishes(cli, QUARTER, folder)


def test_resuming_repeats_no_proof(cli, all_but_finished):
    checkpoint = (all_but_finished / "checkpoint.json").read_bytes()
    assert "Searching" not in assert_finishes(cli, QUARTER, all_but_finished).stderr
    assert (all_but_finished / "checkpoint.json").read_bytes() == checkpoint


def test_a_checkpoint_with_a_false_proof_is_set_aside(cli, tmp_path):
    folder = tmp_path / "run"
    cli("run", QUARTER, "--out", folder, "--time-limit", "0.001s", status=1)
    checkpoint = json.loads((folder / "checkpoint.json").read_text(encoding="utf-8"))
    nothing_exists = [[None] * 6, [0.0] * 6, 1.0]
    checkpoint["search"] = {"scales": {"steps": [1] * 6, "offsets": [0] * 6}, "refutations": [nothing_exists]}
    (folder / "checkpoint.json").write_text(json.dumps(checkpoint), encoding="utf-8")
    assert "checkpoint.json is damaged" in assert_finishes(cli, QUARTER, folder).stderr


@posix_only
def test_the_display_on_a_terminal_gives_the_cursor_back(tmp_path):
    import pty

    screen, terminal = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "COLUMNS": "100"}
    with running(YEAR, tmp_path / "run", stderr=terminal, env=environment) as process:
        os.close(terminal)
        shown = b""
        while b"Searching: " not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        with suppress(OSError):  # how Linux says that the other end has closed
            while more := os.read(screen, 4096):
                shown += more
        os.close(screen)
        assert process.wait() == 130 and not process.stdout.read()
    assert shown.rindex(b"\x1b[?25h") > shown.rindex(b"\x1b[?25l")
    assert b"Interrupted" in shown and b"Traceback" not in shown
