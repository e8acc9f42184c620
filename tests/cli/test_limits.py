"""Problems too large for the limit or for the memory, and failures that nobody foresaw."""

import json
import re
import subprocess
import sys
from itertools import cycle, product

import pytest

from experiments.benchmarks.memory import Grid
from experiments.generators.with_quotas import START
from paretosched.instance import Call
from paretosched.reading.load import load_instance
from paretosched.schedule.schedule import Schedule
from paretosched.store.writer import RunWriter
from tests.piping import into_closed_pipe
from tests.running import posix_only

OVERSIZED = Grid(1000, 1100, 200)
GB = 2**30
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory that is enforced")


def capped(limit):
    """Options for a subprocess that has what `ulimit -v` would give it."""
    import resource

    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit))}


@pytest.fixture
def oversized(tmp_path):
    OVERSIZED.write(tmp_path / "huge")


@linux_only
@pytest.mark.parametrize("line", ["check huge", "run huge --out out"])
def test_an_oversized_problem_is_refused_before_anything_is_built(cli, oversized, tmp_path, line):
    said = cli(*line.split(), status=2, **capped(2 * GB)).stderr
    assert "too large" in said and "the limit is 50 million" in said
    assert "220,000,000 possible calls, for 1,000 residents, 1,100 days and 200 shifts" in said
    assert "Shorten the horizon" in said and re.search(r"add --max-size \d+\.", said)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "line", ["best large --order load --out out", "bounds large", "revise large calls.csv --out out"]
)
def test_every_other_solving_command_has_the_limit(cli, tmp_path, line):
    Grid(200, 100, 6, "30 days,1").write(tmp_path / "large")
    (tmp_path / "calls.csv").write_text(f"date,shift,resident\n{START},Shift 0,Resident 0")
    said = cli(*line.split(), "--max-size", 1, status=2).stderr
    assert "too large" in said and re.search(r"add --max-size \d+\.", said)
    assert not (tmp_path / "out").exists()


@linux_only
def test_an_oversized_problem_is_still_read(cli, oversized):
    read = json.loads(cli("check", "huge", "--format", "json", status=2, **capped(2 * GB)).stdout)
    assert read["feasible"] is None and "too large" in read["explanation"] and read["summary"]


def test_only_commands_that_solve_have_the_limit(cli, tmp_path):
    instance = load_instance(Grid(200, 100, 6, "30 days,1").write(tmp_path / "month"))
    places = product(instance.dates, instance.shift_named)
    calls = [Call(*place, person) for place, person in zip(places, cycle(instance.resident_names))]
    with RunWriter.open(tmp_path / "run", instance) as writer:
        writer.add(Schedule(calls))
        writer.save()
    cli("export", "run", 1, "--out", "calls.csv")
    assert "The schedule is valid" in cli("check", "month", "calls.csv", "--max-size", 1).stdout
    assert "Resident 0 works" in cli("swaps", "month", "calls.csv", "Resident 0", START).stdout
    assert "too large" in cli("why", "run", 1, "Resident 0", START, "--max-size", 1, status=2).stderr


def test_the_option_that_the_refusal_names_admits_the_problem(cli, tmp_path):
    Grid(30, 365, 1, "180 days,180").write(tmp_path / "year")
    said = cli("check", "year", "--max-size", 1, status=2).stderr
    assert said.splitlines()[1].startswith('  - The rule "rest" in rules.csv, row 2')
    assert "schedule exists" in cli("check", "year", *re.search(r"(--max-size) (\d+)", said).groups()).stdout


@linux_only
def test_running_out_of_memory_has_its_own_message(cli, oversized):
    said = cli("check", "huge", "--max-size", 10**6, status=2, **capped(GB // 4)).stderr
    assert "Ran out of memory" in said


@linux_only
@pytest.mark.parametrize("mib", [80, 110, 140, 170])
def test_so_has_too_little_to_load_the_libraries_in(cli, tmp_path, mib):
    """Left to itself, OpenBLAS ends with status 1 under some of these caps."""
    Grid(3, 7, 1).write(tmp_path / "week")
    assert "Ran out of memory" in cli("check", "week", status=2, **capped(mib * 2**20)).stderr


def test_the_time_limit_ends_the_building_of_a_model(cli, tmp_path):
    """To build this one would take minutes, and more memory than there is."""
    OVERSIZED.write(tmp_path / "huge")
    done = cli("check", "huge", "--max-size", 10**6, "--time-limit", "1s", status=1, timeout=120)
    assert "No schedule was found in time" in done.stdout


FAILING = """
import sys
from paretosched.cli import check, main
def fail(*arguments):
    raise {}
check.read_in_full = fail
sys.argv[1:] = ["check", "year"]
main.main()
"""


@pytest.mark.parametrize(
    ("error", "words"),
    [
        ("ZeroDivisionError()", "a fault in paretosched"),
        ("EOFError()", "a fault in paretosched"),  # click would take it for the user's giving up
        ("BaseException()", "a fault in paretosched"),
        ('RuntimeError("can\'t start new thread")', "Ran out of memory"),
        ("OSError(12, 'Cannot allocate memory')", "Ran out of memory"),
        ("check.UsageError('This is damaged.') from MemoryError()", "Ran out of memory"),
    ],
)
def test_no_failure_has_the_status_of_no_schedule(error, words):
    done = subprocess.run([sys.executable, "-c", FAILING.format(error)], capture_output=True, text=True)
    assert done.returncode == 2 and words in done.stderr


@posix_only
def test_a_closed_pipe_does_not_have_it_either(tmp_path):
    assert into_closed_pipe("stdout", "check", Grid(3, 7, 1).write(tmp_path / "week")) == (141, b"")
    assert into_closed_pipe("stderr", "no-such-command") == (2, b"")
