"""Calls that take time, against the references in `../shared`."""

import csv
from pathlib import Path

import pytest

import paretosched
from tests.planning.test_brute_force import frontier

SHARED = Path(__file__).parents[3] / "shared"
pytestmark = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


@pytest.mark.parametrize(
    ("schedule", "said"),
    [("overlapping.csv", "is still on"), ("through-leave.csv", "which that call covers")],
)
def test_a_long_call_may_not_run_into_another_or_into_leave(schedule, said):
    folder = SHARED / "faults" / "long-calls"
    checked = paretosched.check(folder / "instance", folder / schedule)
    assert not checked.valid and any(said in each.message for each in checked.violations)


def test_long_weekends_gives_its_reference_frontier():
    with open(SHARED / "instances" / "long-weekends.frontier.csv", encoding="utf-8", newline="") as file:
        expected = sorted(tuple(map(int, row)) for row in list(csv.reader(file))[1:])
    assert frontier(paretosched.read_instance(SHARED / "instances" / "long-weekends"), "highs") == expected
