"""Conflicts that are a sum of hours or points, and mends that let moonlighters in."""

from datetime import date, timedelta

import pytest

import paretosched
from paretosched.reading.load import read_tables

START, PEOPLE = date(2027, 3, 1), [f"R{number}" for number in range(8)]
HEADER = ["rule", "who", "per", "min", "max", "count"]


def conflict(rules, shift=("19:00", "07:00", ""), **more):
    """Twenty-four nights for eight residents."""
    tables = {
        "settings": [["setting", "value"], ["start", START], ["end", START + timedelta(23)]],
        "residents": [["resident"], *([name] for name in PEOPLE)],
        "shifts": [["shift", "hospital", "starts", "ends", "days"], ["Night", "Hill", *shift]],
        "points": [["days", "points"], ["weekend", 3]],
        "rules": [HEADER, *rules],
        **more,
    }
    return paretosched.check(read_tables(tables).instance, solver="highs").conflict


@pytest.mark.parametrize(
    ("count", "least", "headline", "mend"),
    [
        ("hours", 48, "add up to 336 hours, and the shifts have only 288 hours to give", "by 12 hours"),
        ("points", 5, "add up to 40 points, and the shifts have only 36 points to give", "by 1 point"),
    ],
)
def test_personal_minimums_that_add_up_to_too_much(count, least, headline, mend):
    found = conflict([[f"target {name}", name, "", least, "", count] for name in PEOPLE])
    assert headline in found.headline
    assert len(found.rows) == 2 and len(found.rows[0].sources) >= 7
    first = found.mends[0]
    assert first.suffices and f"Lower the min of each of these 8 rules {mend}" in first.sentence


def test_one_rule_whose_minimums_or_maximums_add_up_wrongly():
    found = conflict([["enough", "", "", 40, "", "hours"]])
    assert "The minimums add up to 320 hours, and the shifts have only 288 hours" in found.headline
    assert any(each.suffices and '"enough" from 40 to 36' in each.sentence for each in found.mends)
    found = conflict([["not too much", "", "", "", 30.5, "hours"]])
    assert "The shifts have 288 hours to fill, and the maximums add up to only 244 hours" in found.headline


def test_a_mend_that_lets_moonlighters_in_says_how_many_nights_it_takes():
    away = [[name, START + timedelta(day), "unavailable"] for name in PEOPLE for day in (3, 10, 20)]
    found = conflict([["rest", "", "2 days", "", 1, ""]], requests=[["resident", "start", "kind"], *away])
    assert any("on any night" in each.sentence and "takes 3 nights" in each.sentence for each in found.mends)


def test_a_conflict_names_the_long_call_and_the_duties_that_it_rests_on():
    away = [[name, date(2027, 3, 7), "unavailable"] for name in PEOPLE]
    found = conflict([], ("17:00", "07:00 +3", "Fri"), requests=[["resident", "start", "kind"], *away])
    assert "Nobody can take Night on Fri 5 Mar 2027" in found.headline
    assert "Calls of Night cover later dates too" in str(found)
    assert any(each.suffices and "take call on Sun 7 Mar 2027" in each.sentence for each in found.mends)
    duties = [["duty", "days", "hours"], ["wards", "Mon-Sat", 14]]
    found = conflict([["80 hours", "", "week", "", 80, "duty hours"]], duties=duties)
    assert "The duties count toward these rows: wards (duties, row 2)" in str(found)
