"""`bounds`, `best`, `revise` and `swaps`, as a user runs them."""

import csv
import io
import json
import shutil
import subprocess
import sys
from datetime import date

import pytest
from click.testing import CliRunner

from paretosched.cli.main import paretosched
from paretosched.errors import UsageError
from paretosched.jobs.arguments import parse_day
from paretosched.reading.load import load_instance
from paretosched.reading.schedules import read_schedule
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.violations import is_valid
from paretosched.store.reader import open_run
from tests.references import INSTANCES, reference_frontier, stored_frontier

QUARTER = INSTANCES / "quarter"
QUICK = ("--solver", "highs", "--workers", "1")


def invoke(*arguments, status=0):
    """In this process, which saves starting Python for each of many short commands."""
    done = CliRunner().invoke(paretosched, list(map(str, arguments)), catch_exceptions=False)
    assert done.exit_code == status, done.output
    return done


def flat(text):
    return " ".join(text.split())


@pytest.fixture(scope="module")
def best_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("best") / "run"
    done = invoke("best", QUARTER, "--order", "Fridays", "--out", folder, *QUICK)
    invoke("export", folder, 1, "--out", folder.parent / "published.csv")
    return folder, done.stdout


@pytest.fixture
def published(best_run):
    return best_run[0].parent / "published.csv"


@pytest.fixture
def tables(tmp_path):
    return shutil.copytree(QUARTER, tmp_path / "tables")


def add_absence(tables, resident, start, end):
    with open(tables / "requests.csv", "a", encoding="utf-8") as file:
        file.write(f"{resident},{start},{end},unavailable,\n")


def a_january_call(published):
    calls = read_schedule(published, load_instance(QUARTER)).calls
    return next(c for c in calls if c.date > date(2027, 1, 6) and c.shift == "C call" and c.resident != "EOC")


def test_bounds_are_the_reference_minima(cli):
    lowest = [min(column) for column in zip(*reference_frontier("quarter"), strict=True)]
    names = load_instance(QUARTER).metric_names
    assert cli("bounds", QUARTER, "--format", "csv").stdout.splitlines() == [
        "metric,best,proven",
        *(f"{name},{best},true" for name, best in zip(names, lowest, strict=True)),
    ]


def test_best_stores_one_polished_candidate_and_says_what_it_cost(best_run):
    folder, said = best_run
    assert stored_frontier(folder) == [(5, 1, 2, 0, 1, 1)]
    run = open_run(folder)
    assert run.candidate(1).proven and run.candidate(1).polished and not run.complete
    assert "Step 1, fridays, cost 3 more vacations denied (vacations_denied 2 to 5)." in flat(said)
    assert "resumes" not in invoke("browse", folder).stdout
    assert invoke("best", QUARTER, "--order", "fridays", "--out", folder).stdout == said


@pytest.mark.parametrize(
    ("order", "complaint"),
    [("fridys", 'Did you mean "fridays"'), ("fridays,Fridays", "twice"), (" , ", "names no metric")],
)
def test_a_bad_order_is_refused_before_anything_is_written(order, complaint, tmp_path):
    assert complaint in invoke("best", QUARTER, "--order", order, "--out", tmp_path / "run", status=2).stderr
    assert not (tmp_path / "run").exists()


def test_revise_mends_an_absence_and_leaves_the_past(published, tables, tmp_path):
    call, folder = a_january_call(published), tmp_path / "run"
    add_absence(tables, call.resident, call.date, call.date)
    command = ("revise", tables, published, "--keep-until", "31 Dec", "--out", folder, *QUICK)
    said = invoke(*command).stdout
    run, instance = open_run(folder), load_instance(tables)
    before, after = read_schedule(published, instance), run.schedule(1)
    moved = after.missing_from(before)
    assert run.complete and run.instance.metric_names == (*instance.metric_names, "changes")
    assert run.candidate(1).values[-1] == len(moved) == min(each.values[-1] for each in run.frontier) >= 2
    assert is_valid(instance, after) and all(each.date.year == 2027 for each in moved)
    assert f"Candidate 1 makes {len(moved)} changes, the fewest possible." in said
    assert call.resident in said.partition("Changes from the published schedule")[2]
    assert invoke(*command).stdout == said


def test_long_leave_is_told_the_options_that_work(published, tables, tmp_path):
    add_absence(tables, "R2-01", "2026-11-16", "2027-01-31")
    command = ["revise", tables, published, "--keep-until", "2026-11-15", "--out", tmp_path / "run", *QUICK]
    advice = invoke(*command, status=1).stderr
    instance = load_instance(tables)
    worked = [c for c in read_schedule(published, instance).calls_of("R2-01") if c.date <= date(2026, 11, 15)]
    short = sum(pool.calls for pool in instance.pools if pool.resident == "R2-01") - len(worked)
    assert f"R2-01 by {short}" in advice
    flags = advice.rpartition("Add ")[2].partition(", and a schedule")[0].split()
    assert "--allow-shortfall" in flags
    said = invoke(*command, *flags, "--limit", f"changes={short + 2}", "--time-limit", "5m").stdout
    run = open_run(tmp_path / "run")
    assert run.instance.metric_names[-2:] == ("changes", "quota_shortfall")
    assert all(each.values[-1] >= short for each in run.frontier)
    assert "Waived breaches" in said and ("Extra calls" in said) == ("--extra-calls" in flags)


def test_each_swap_can_be_applied_and_has_the_values_listed(published, tmp_path):
    instance, call = load_instance(QUARTER), a_january_call(published)
    command = ("swaps", QUARTER, published, call.resident.lower(), f"{call.date:%d %b}")
    rows = list(csv.DictReader(io.StringIO(invoke(*command, "--format", "csv").stdout)))
    assert len(rows) == len(json.loads(invoke(*command, "--format", "json").stdout)) > 1
    assert f"{len(rows)} ways, best first" in invoke(*command).stdout
    for row, name in ((rows[0], "new.csv"), (rows[-1], "new.xlsx")):
        invoke(*command, "--apply", row["option"], "--out", tmp_path / name)
        new = read_schedule(tmp_path / name, instance)
        assert is_valid(instance, new) and call._replace(resident=row["taker"]) in new.calls
        assert metric_vector(instance, new) == tuple(int(row[name]) for name in instance.metric_names)
    too_far = invoke(*command, "--apply", len(rows) + 1, "--out", tmp_path / "no.csv", status=2)
    assert f"the list has {len(rows)}" in too_far.stderr and not (tmp_path / "no.csv").exists()


def test_swaps_mends_a_new_absence_and_offers_nothing_from_the_past(published, tables):
    call = a_january_call(published)
    add_absence(tables, call.resident, call.date, call.date)
    done = invoke(
        "swaps", tables, published, call.resident, call.date, "--keep-until", "2026-11-30", "--format", "json"
    )
    offers = json.loads(done.stdout)
    assert "already has 1 breach" in done.stderr
    assert offers and all(
        each["breaches_left"] == 0 and each["return_date"] > "2026-11-30" for each in offers
    )


def test_swaps_says_what_is_wrong_with_its_arguments(published):
    call = a_january_call(published)
    for arguments, complaint in [
        (("R9-99", call.date), "No resident is called"),
        ((call.resident, date.fromordinal(call.date.toordinal() + 1)), "nearest calls start on"),
        ((call.resident, call.date, "--apply", 1), "go together"),
        ((call.resident, call.date, "--keep-until", "2027-01-31"), "fact"),
        ((call.resident, call.date, "--keep-until", "2028-01-31"), "outside the schedule"),
    ]:
        assert complaint in invoke("swaps", QUARTER, published, *arguments, status=2).stderr


def test_swaps_loads_no_solver(published):
    call = a_january_call(published)
    command = ["-X", "importtime", "-m", "paretosched", "swaps", QUARTER, published, call.resident, call.date]
    done = subprocess.run(
        [sys.executable, *map(str, command)], capture_output=True, encoding="utf-8", check=True
    )
    assert "paretosched.schedule.trades" in done.stderr
    assert not any(name in done.stderr for name in ("pyomo", "highspy", "gurobipy"))


def test_a_date_is_taken_only_if_it_has_one_reading():
    quarter, year = load_instance(QUARTER), load_instance(INSTANCES / "busm-2006")
    for text in ("2026-12-05", "5 Dec", "Sat 5-Dec-26", "12/5/2026", "5/12", "5.12.26"):
        assert parse_day(text, quarter) == date(2026, 12, 5)
    for text, complaint in [
        ("11/12/2006", "could be Sun 12 Nov 2006 or Mon 11 Dec 2006"),
        ("2026-12-05", "outside the schedule"),
        ("31/2/2007", "no such date"),
        ("Fri 2 Dec 2006", "not a Friday"),
        ("soon", "not a date"),
    ]:
        with pytest.raises(UsageError, match=complaint):
            parse_day(text, year)
