"""`paretosched run`, left to finish."""

import json
import shutil
import sys

import polars as pl
import pytest
from click.testing import CliRunner

from paretosched.cli.main import paretosched
from paretosched.reading.load import load_instance
from paretosched.store.instance_json import instance_hash
from tests.references import INSTANCES, reference_frontier, stored_frontier
from tests.running import QUARTER, SEARCH_ONLY, YEAR, details, sound_run

WEEK = {
    "settings": "setting,value\nstart,2027-03-01\nend,2027-03-06",
    "residents": "resident\nAda\nBo\nCy",
    "shifts": "shift,hospital,days,needed,eoc\nNight,General,all,1,no",
    "rules": "rule,per,max\nrest,2 days,1",
    "metrics": "metric,measure,combine\nmost_calls,calls,max",
}


def write_week(folder, **changes):
    folder.mkdir(exist_ok=True)
    for table, text in {**WEEK, **changes}.items():
        (folder / f"{table}.csv").write_text(text + "\n", encoding="utf-8")
    return folder


def assert_is_reference(folder, name):
    assert stored_frontier(folder) == reference_frontier(name)
    assert details(folder)["complete"] is True
    metrics = dict.fromkeys(load_instance(INSTANCES / name).metric_names, pl.Int64)
    frontier, calls = (pl.read_parquet(folder / f"{table}.parquet") for table in ("frontier", "schedules"))
    assert frontier.schema == pl.Schema({"candidate": pl.Int64, **metrics, "proven": pl.Boolean})
    assert calls.schema == pl.Schema(
        {"candidate": pl.Int64, "date": pl.Date, "shift": pl.String, "resident": pl.String}
    )
    assert frontier["proven"].all() and set(calls["candidate"]) == set(frontier["candidate"])
    for row in frontier.iter_rows(named=True):
        path = folder.parent / "schedule.csv"
        calls.filter(candidate=row["candidate"]).drop("candidate").write_csv(path)
        checked = CliRunner().invoke(
            paretosched, ["check", str(INSTANCES / name), str(path), "--format=json"]
        )
        assert checked.exit_code == 0, checked.output
        assert json.loads(checked.stdout)["metrics"] == {metric: row[metric] for metric in metrics}


def test_a_quarter_on_each_solver(cli, tmp_path, solver):
    done = cli("run", QUARTER, "--out", "run", "--solver", solver, "--workers", 2, "--no-polish", apart=True)
    assert_is_reference(tmp_path / "run", "quarter")
    assert details(tmp_path / "run")["solver"] == solver
    assert done.stdout == cli("browse", "run").stdout  # so no banner


def test_a_year_falls_back_to_highs_and_holds_the_papers_schedules(cli, tmp_path):
    """The licence that comes with gurobipy is too small for a year."""
    refused = cli("run", YEAR, "--out", "run", "--solver", "gurobi", status=2)
    assert "Cannot use Gurobi" in refused.stderr and "--solver highs" in refused.stderr
    assert not refused.stdout

    done = cli("run", YEAR, "--out", "run", "--no-polish", "--workers", 1, apart=True)
    assert [line[:12] for line in done.stderr.splitlines() if "Gurobi" in line] == ["Using HiGHS:"]
    assert "licen" not in done.stdout.lower()
    assert_is_reference(tmp_path / "run", "busm-2006")
    assert {(0, 7, 7, 2, 3, 4), (1, 7, 7, 2, 3, 3)} <= set(stored_frontier(tmp_path / "run"))
    assert details(tmp_path / "run")["solver"] == "highs"


def test_a_seed_repeats_and_is_recorded(cli, tmp_path):
    for name in ("first", "second"):
        cli("run", QUARTER, "--out", name, "--seed", 7, "--time-limit", "2h", *SEARCH_ONLY)
        assert stored_frontier(tmp_path / name) == reference_frontier("quarter")
    record = details(tmp_path / "first")
    asked = {"solver": "highs", "workers": 1, "seed": 7, "time_limit_seconds": 7200}
    assert asked.items() <= record["options"].items()
    assert record["instance_hash"] == instance_hash(load_instance(QUARTER))
    assert record["versions"]["python"] == sys.version.split()[0]
    assert {"paretosched", "pyomo", "highspy"} <= record["versions"].keys()


def test_limits_from_the_table_and_the_command_line(cli, tmp_path):
    instance = shutil.copytree(QUARTER, tmp_path / "limited")
    metrics = pl.read_csv(instance / "metrics.csv")
    limit = pl.when(pl.col("metric") == "vacations_denied").then(3)
    metrics.with_columns(limit=limit).write_csv(instance / "metrics.csv")
    within = [vector for vector in reference_frontier("quarter") if vector[0] <= 3]

    cli("run", instance, "--out", "run", *SEARCH_ONLY)
    assert stored_frontier(tmp_path / "run") == within and len(within) == 2

    narrower = ("run", instance, "--out", "run", "--limit", "holiday_eocs=1", *SEARCH_ONLY)
    refusal = cli(*narrower, status=2).stderr
    assert "holiday_eocs" in refusal and "--fresh" in refusal
    cli(*narrower, "--fresh")
    assert stored_frontier(tmp_path / "run") == [vector for vector in within if vector[-1] <= 1]
    assert details(tmp_path / "run")["limits"] == {"vacations_denied": 3, "holiday_eocs": 1}
    assert details(tmp_path / "run")["complete"]


def test_one_point_with_a_constant_metric_and_no_requests_or_quotas(cli, tmp_path):
    metrics = WEEK["metrics"] + "\nall_calls,calls,total\ndenied,vacations_denied,total"
    cli("run", write_week(tmp_path / "week", metrics=metrics), "--out", "run")
    run = sound_run(tmp_path / "run")
    assert [(each.values, each.proven, each.polished) for each in run.frontier] == [((2, 6, 0), True, True)]
    assert run.complete


def test_a_changed_instance_is_refused_and_a_fruitless_fresh_run_keeps_the_old(cli, tmp_path):
    command = ("run", write_week(tmp_path / "week"), "--out", "run", "--no-polish")
    cli(*command)
    write_week(tmp_path / "week", residents="resident\nAda\nBo")
    assert "Cy" in cli(*command, status=2).stderr

    said = cli(*command, "--fresh", "--limit", "most_calls=2", status=1).stderr
    assert "within these limits" in said and "still holds the earlier run" in said
    assert stored_frontier(tmp_path / "run") == [(2,)]

    cli(*command, "--fresh")
    assert stored_frontier(tmp_path / "run") == [(3,)]


def test_an_infeasible_instance_names_its_rule(cli, tmp_path):
    week = write_week(tmp_path / "week", rules="rule,per,max\nlong rest,4 days,1")
    done = cli("run", week, "--out", "run", status=1)
    assert "long rest" in done.stderr and not done.stdout


def test_a_time_limit_that_passes_during_set_up_claims_nothing(cli, tmp_path):
    done = cli("run", YEAR, "--out", "run", "--time-limit", "0.001s", status=1)
    assert "in time" in done.stderr and not done.stdout
    run = sound_run(tmp_path / "run")
    assert not run.complete and not run.candidates


@pytest.mark.parametrize("flag", [(), ("--fresh",)])
def test_a_newer_format_is_refused_untouched(cli, tmp_path, flag):
    (tmp_path / "run").mkdir()
    (tmp_path / "run" / "run.json").write_text('{"format_version": 99}', encoding="utf-8")
    assert "newer" in cli("run", write_week(tmp_path / "week"), "--out", "run", *flag, status=2).stderr
    assert [path.name for path in (tmp_path / "run").iterdir()] == ["run.json"]
