"""The Python API, as an analyst uses it."""

import doctest
import inspect
import json
import logging
import re
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import paretosched
from paretosched import Cancelled, NoScheduleError, Notice, Progress, Run, Schedule, UsageError
from tests.planning.conflicts.planted import Plant, planted
from tests.references import INSTANCES

HIGHS = {"solver": "highs", "workers": 1}
JOBS = [name for name in paretosched.__all__ if name.islower() and name != "pareto_frontier"]
WITH_EXAMPLES = [*(getattr(paretosched, name) for name in JOBS), Run.to_polars, Schedule.to_polars]


@pytest.fixture(scope="module")
def quarter():
    return paretosched.read_instance(INSTANCES / "quarter")


@pytest.fixture(scope="module")
def run(quarter, tmp_path_factory):
    return paretosched.solve(quarter, tmp_path_factory.mktemp("api") / "run", polish=False, **HIGHS)


@pytest.mark.parametrize("job", WITH_EXAMPLES, ids=lambda job: job.__qualname__)
def test_the_example_in_each_docstring_runs(job, quarter, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(run.folder, "quarter-run")
    shutil.copytree(INSTANCES / "quarter", "instances/quarter")
    names = {"paretosched": paretosched, "instance": quarter, "run": paretosched.open_run("quarter-run")}
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(job), names, job.__name__, None, None)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried and not failed


@pytest.mark.parametrize("name", JOBS)
def test_options_are_keyword_only(name):
    parameters = inspect.signature(getattr(paretosched, name)).parameters.values()
    optional = [each for each in parameters if each.default is not each.empty]
    assert {each.name for each in optional if each.kind is not each.KEYWORD_ONLY} <= {
        "schedule",
        "out",
        "solution",
    }


def test_importing_the_package_loads_nothing_heavy():
    heavy = "{'pyomo', 'polars', 'numpy', 'matplotlib', 'highspy'}"
    program = f"import sys, paretosched; paretosched.solve; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


def test_the_frames_are_the_stored_tables(run):
    import polars as pl

    assert run.to_polars().equals(pl.read_parquet(run.folder / "frontier.parquet").sort("candidate"))
    stored = pl.read_parquet(run.folder / "schedules.parquet").filter(candidate=1).drop("candidate")
    assert run.schedule(1).to_polars().equals(stored.sort(stored.columns))


def test_a_cancelled_search_keeps_its_candidates_and_goes_on_later(tmp_path):
    cancel, heard = threading.Event(), []

    def on_event(event):
        heard.append(event)
        if isinstance(event, Progress) and event.candidates:
            cancel.set()

    with pytest.raises(Cancelled):
        paretosched.solve(INSTANCES / "quarter", tmp_path, cancel=cancel, on_event=on_event, **HIGHS)
    stopped = paretosched.open_run(tmp_path)
    assert stopped.frontier and isinstance(heard[-1], Notice) and "The same call goes on" in heard[-1].text
    resumed = paretosched.solve(INSTANCES / "quarter", tmp_path, polish=False, **HIGHS)
    assert resumed.complete and resumed.details["run_id"] == stopped.details["run_id"]


@pytest.mark.parametrize("job", [paretosched.bounds, paretosched.check])
def test_every_solving_job_heeds_cancel(job):
    cancel = threading.Event()
    cancel.set()
    with pytest.raises(Cancelled):
        job(INSTANCES / "busm-2006", cancel=cancel, **HIGHS)


def test_a_conflict_comes_as_data(cli, tmp_path):
    plant = Plant("rules.csv", "senior cover,PGY3,,Wed,day,1,,together,")
    row = planted(tmp_path / "year", "quarter", plant)
    with pytest.raises(NoScheduleError) as raised:
        paretosched.solve(tmp_path / "year", tmp_path / "run", **HIGHS)
    conflict = raised.value.conflict
    assert (plant.file, row) in {(place.file, place.row) for each in conflict.rows for place in each.sources}
    assert conflict.mends and str(conflict) == str(raised.value)
    said = json.loads(cli("check", "year", "--format", "json", status=1).stdout)
    assert {"file": plant.file, "row": row} in [
        place for each in said["conflict"]["rows"] for place in each["sources"]
    ]
    assert all(
        mend["sentence"].removesuffix(".") in said["explanation"] for mend in said["conflict"]["mends"][:1]
    )


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"workers": 0}, "`workers` is a whole number from 1 up"),
        ({"time_limit": "5m"}, "`time_limit` is a number of seconds"),
        ({"solver": "cplex"}, "`solver` is auto, gurobi or highs"),
        ({"within": 2.5}, "`within` is a whole number"),
        ({"limits": {"fridays": -1}}, "`limits` is a whole number"),
        ({"limits": {"friday": 3, "nights": 2}}, "fridays"),
    ],
)
def test_a_bad_option_is_named_as_in_python(quarter, tmp_path, options, said):
    with pytest.raises(UsageError, match=re.escape(said)):
        paretosched.solve(quarter, tmp_path / "run", **options)
    assert not (tmp_path / "run").exists()


def test_a_misspelt_option_is_refused(quarter, tmp_path):
    with pytest.raises(TypeError, match="time_limt"):
        paretosched.solve(quarter, tmp_path / "run", time_limt=3)


def test_advice_is_in_the_terms_of_python(run):
    with pytest.raises(UsageError, match="Add `fresh=True` to start again"):
        paretosched.solve(INSTANCES / "house-rules", run.folder)


def test_nothing_is_printed_and_notices_are_logged(run, tmp_path, capfd, caplog):
    with caplog.at_level(logging.INFO, "paretosched"):
        paretosched.export(run, 1, tmp_path / "calls.csv")
    assert capfd.readouterr() == ("", "") and "Wrote" in caplog.text


def test_nothing_below_the_jobs_names_a_flag_or_a_command():
    from paretosched.cli.main import COMMANDS

    naming = re.compile(rf"""[ "'`]--[a-z]{{2}}|paretosched ({"|".join(COMMANDS)})\b""")
    package = Path(paretosched.__file__).parent
    found = [
        f"{path.relative_to(package)}: {line.strip()}"
        for path in [*package.rglob("*.py"), *package.rglob("*.html")]
        if path.relative_to(package).parts[0] not in ("cli", "app", "jobs")
        for line in path.read_text(encoding="utf-8").splitlines()
        if naming.search(line)
    ]
    allowed = ["extras.py: command", f"{Path('store/run.py')}: _BY_ORDER"]  # uv's flags, and stored data
    assert sorted(line.split(" = ")[0] for line in found) == allowed
