"""The benchmarks must notice a wrong frontier, and claim no ratio they have not measured."""

import json
import subprocess
import sys

import pytest

from experiments.harness.comparing import columns, typical
from experiments.harness.measure import ROOT
from experiments.harness.plots import hypervolume_shares
from experiments.harness.product import contradiction
from experiments.harness.references import difference
from experiments.peers.augmecon import widest_first

FRONT = [(0, 2), (1, 1), (2, 0)]


def timing(seconds, stopped=None, error=None):
    return {"seconds": seconds, "stopped": stopped, "error": error, "peak_mib": 5000.0}


def python(*arguments):
    command = [sys.executable, "-m", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize(
    ("found", "fault"),
    [
        ([[2.0, 0.0], [1.0, 1.0], [0.0, 2.0]], None),
        (FRONT[:2], "1 missing, 0 extra"),
        ([*FRONT, (1, 1)], "0 missing, 1 extra"),
        ([(0, 2), (1, 2), (2, 0)], "1 missing, 1 extra"),
    ],
)
def test_fronts_are_compared_exactly(found, fault):
    assert difference(found, FRONT) == fault


@pytest.mark.parametrize(
    ("claims", "fault"),
    [
        ({}, None),
        ({"complete": True}, "3 missing, 1 extra"),
        ({"proven": [True]}, "(1, 2) is marked proven"),
        ({"points": [(0, 1)]}, "(0, 1) lies beyond it"),
        ({"lower_bounds": {"a": 0, "b": 1}}, "the lower bound on b is above 0"),
    ],
)
def test_an_unfinished_run_is_held_to_what_it_claims(claims, fault):
    run = {
        "complete": False,
        "points": [(1, 2)],
        "proven": [False],
        "metrics": ["a", "b"],
        "lower_bounds": {},
    }
    assert contradiction(run | claims, FRONT) == fault


@pytest.mark.parametrize(
    ("other", "ratio"),
    [
        (timing(19.99), "9.9x"),
        (timing(20.0), "10x"),
        (timing(24.0, "time"), "more than 12x"),
        (timing(10.0, "time"), "more than 5x"),
        (timing(30.0, "memory"), "stopped at 5000 MiB"),
        (timing(30.0, error="crashed"), "crashed"),
    ],
)
def test_a_ratio_is_never_flattered(other, ratio):
    assert columns("plain", timing(2.0), other)["plain / ours"] == ratio


def test_the_median_counts_unless_a_run_fails():
    assert typical(iter([timing(3), timing(1), timing(2)]).__next__, 3)["seconds"] == 2
    assert typical(iter([timing(3), timing(1), timing(9, error="wrong")]).__next__, 3)["error"] == "wrong"


def test_hypervolume_is_a_share_of_the_frontier():
    assert hypervolume_shares([[(1, 1)], FRONT, [(9, 9)]], FRONT) == pytest.approx([4 / 6, 1, 0])


def test_the_rival_keeps_the_widest_objective_off_its_grid():
    assert widest_first([(0, 0, 9), (1, 5, 0)]) == [2, 0, 1]


@pytest.mark.parametrize(("front", "status"), [([[1, 3], [2, 1]], 0), ([[1, 3]], 1)])
def test_a_front_that_differs_from_the_published_one_fails_the_command(front, status, tmp_path):
    one_of_three = {"coefficients": [1, 1, 1], "sense": "==", "rhs": 1}
    problem = {"sense": "min", "objectives": [[1, 2, 3], [3, 1, 2]], "constraints": [one_of_three]}
    (tmp_path / "toy.json").write_text(
        json.dumps({**problem, "variables": "binary", "front": front}), "utf-8"
    )
    done = python("experiments.benchmarks.fronts", "--benchmarks", tmp_path)
    assert done.returncode == status, done.stderr
    assert ("0 missing, 1 extra" if status else "identical") in done.stdout


def test_a_case_is_measured_saved_and_reported_again(tmp_path):
    command = ["experiments", "speed", "--results", tmp_path, "--images", tmp_path / "images"]
    done = python(*command, "--case", "quarter", "--repeats", 1, "--least-cap", "inf", "--against", "plain")
    assert done.returncode == 0, done.stderr
    assert "| quarter | 3 | yes |" in done.stdout
    path = tmp_path / "speed" / "quarter.json"
    saved = json.loads(path.read_bytes())
    assert saved["plain"]["complete"]
    assert sorted(saved["plain"]["points"]) == sorted(saved["ours"]["points"])
    path.write_text(json.dumps({**saved, "faults": ["ours: wrong"]}), "utf-8")
    again = python(*command, "--report")
    assert (again.returncode, again.stdout) == (1, done.stdout)
    assert "quarter: ours: wrong" in again.stderr
