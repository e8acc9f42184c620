"""Conflicts planted in the sample instances are traced back to the planted row."""

import re

import pytest

from paretosched import check
from paretosched.planning.conflicts.conditions import Conditions
from paretosched.planning.conflicts.diagnosis import diagnose
from paretosched.planning.runtime.control import SolveControl
from paretosched.reading.load import load_instance
from paretosched.wording.conflicts.describing import describe_conflict
from tests.planning.conflicts.planted import YEAR, Plant, odd_triangle, planted

SLOW = {"rest too long", "too few weekends", "few Fridays and Saturdays", "three pairs with an odd total"}


def names_row(text, file, row):
    return any(
        str(row) in re.findall(r"\d+", rows) for rows in re.findall(rf"\({file}, rows? ([^)]*)\)", text)
    )


@pytest.mark.parametrize("name", [name for name in YEAR if name not in SLOW])
def test_a_conflict_planted_in_a_year_names_its_row(name, tmp_path):
    row = planted(tmp_path / "year", "busm-2006", YEAR[name])
    found = diagnose(Conditions(load_instance(tmp_path / "year")), SolveControl("highs"), mending_seconds=0)
    assert names_row(str(describe_conflict(found)), YEAR[name].file, row)
    assert found.minimal
    assert len(str(describe_conflict(found)).splitlines()) <= 12


@pytest.mark.parametrize(
    ("plant", "said"),
    [
        (
            Plant("rules.csv", "senior cover,PGY3,,Wed,day,1,,together,"),
            ["Wed 4 Nov 2026", 'Lower the min of "senior cover" from 1 to 0'],
        ),
        (
            Plant("rules.csv", "scarce,EOC,,,month,,1,,"),
            ['"PGY2 teaching day"', 'Raise the max of "scarce" from 1 to'],
        ),
        (
            Plant("rules.csv", "slow,,,,9 days,,1,,"),
            ["at most 1 call in any 9 days in a row", 'Shorten the window of "slow" from 9 days to'],
        ),
        (Plant("rules.csv", odd_triangle("Fri", 3)), ['"pair 0"', '"pair 1"', '"pair 2"', "from 3 to"]),
    ],
)
def test_either_solver_explains_and_mends(plant, said, solver, tmp_path):
    row = planted(tmp_path / "quarter", "quarter", plant)
    found = check(load_instance(tmp_path / "quarter"), solver=solver)
    assert (found.feasible, found.conflict.minimal) == (False, True)
    assert names_row(found.explanation, plant.file, row)
    for words in said:
        assert words in found.explanation
