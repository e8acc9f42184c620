"""`paretosched why`, as a user runs it."""

import shutil
import subprocess
import sys

import pytest

from paretosched.instance import EOC
from paretosched.store.reader import open_run
from tests.planning.conflicts.planted import INSTANCES


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("why")
    shutil.copytree(INSTANCES / "quarter", folder / "quarter")
    (folder / "quarter" / "preassigned.csv").write_text("resident,date\nR2-01,2026-12-17\n", encoding="utf-8")
    arguments = ["run", "quarter", "--out", "run", "--no-polish", "--solver", "highs"]
    subprocess.run(
        [sys.executable, "-m", "paretosched", *arguments], cwd=folder, check=True, capture_output=True
    )
    return open_run(folder / "run")


def ask(cli, run, *arguments, status=0):
    done = cli("why", run.folder, run.frontier[0].number, *arguments, "--time-limit", "5m", status=status)
    return " ".join((done.stderr if status else done.stdout).split())


def test_a_preassignment_is_given_as_the_reason(cli, run, solver):
    said = ask(cli, run, "r2-01", "17 Dec", "--solver", solver)
    assert "It is proven that no valid schedule frees them" in said
    assert "R2-01 is preassigned to a call on Thu 17 Dec 2026 (preassigned.csv, row 2)" in said


def test_a_way_lists_the_calls_that_move_and_leaves_the_run_alone(cli, run):
    before = {path: path.read_bytes() for path in run.folder.rglob("*") if path.is_file()}
    calls = run.schedule(run.frontier[0].number).calls
    call = next(call for call in reversed(calls) if call.resident != EOC)
    said = ask(cli, run, call.resident, call.date, "--solver", "highs")
    assert "Yes" in said and "proven the fewest at this price" in said
    assert said.count(f"{call.date.day} Jan 2027, {call.shift}") >= 2  # one loses it, another gains it
    assert before == {path: path.read_bytes() for path in run.folder.rglob("*") if path.is_file()}


def test_a_night_off_needs_no_reason(cli, run):
    assert "R2-01 is not on call on Fri 18 Dec 2026" in ask(cli, run, "R2-01", "2026-12-18")


def test_a_date_outside_the_schedule_is_refused(cli, run):
    assert "outside the schedule" in ask(cli, run, "R2-01", "2025-12-10", status=2)


def test_a_denied_wish_to_work_and_a_request_about_one_shift(cli, tmp_path):
    tables = {
        "settings": "setting,value\nstart,2027-03-01\nend,2027-03-02",
        "residents": "resident\nAda\nBo",
        "shifts": "shift,hospital\nDay,Hill\nNight,Hill",
        "preassigned": "resident,date,shift\nAda,2027-03-01,Night",
        "requests": "resident,start,kind,shifts\nBo,2027-03-01,work,Night\nAda,2027-03-01,vacation,Night",
        "metrics": "metric,measure,combine\ndenied,vacations_denied,total\nwishes_denied,breaches,total",
    }
    (tmp_path / "pair").mkdir()
    for name, text in tables.items():
        (tmp_path / "pair" / f"{name}.csv").write_text(text, encoding="utf-8")
    cli("run", tmp_path / "pair", "--out", tmp_path / "run", "--no-polish", "--solver", "highs")
    wish, request = (ask(cli, open_run(tmp_path / "run"), name, "2027-03-01") for name in ("Bo", "Ada"))
    assert "denies the wish of Bo to work Night on Mon 1 Mar 2027. Could it be granted?" in wish
    assert "no valid schedule grants it" in wish and "Remove the preassignment of Ada" in wish
    assert "Could all of it be free of Night?" in request
