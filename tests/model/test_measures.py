"""Each measure, in the checker and in the model, against values counted from the grid in worked.py."""

import pytest

from paretosched.schedule.metrics import metric_vector
from tests.model.judging import model_values
from tests.schedule.worked import NIGHT_BEFORE, SCHEDULE, instance

REQUESTS = """resident|start|end|weight|note
Ada|2027-02-20|2027-02-21|3|two calls, one denial
Ada|2027-02-20|2027-02-21|3|asked again
Ada|2027-02-26|||ER
Bo|2027-02-23|2027-02-24|7|the night before is a call
Cy|2027-02-27|2027-03-09|2|Tuesday, and the night before"""
ROTATIONS = """resident|start|end|hospital
Ada|2027-02-18|2027-02-21|South
Ada|2027-02-22|2027-02-28|North
Bo|2027-02-18|2027-03-03|North
Cy|2027-02-18|2027-02-23|
Cy|2027-02-24|2027-03-03|South"""


def assert_value(row, expected, **tables):
    tables = {"requests": REQUESTS, "rotations": ROTATIONS, **tables}
    programme = instance(metrics=f"metric|measure|combine|who|shifts|days|per|over\nm|{row}", **tables)
    assert metric_vector(programme, SCHEDULE) == (expected,)
    assert model_values(programme, SCHEDULE) == (expected,)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("calls|total", 6 + 5 + 4),
        ("calls|max", 6),
        ("calls|spread", 6 - 4),
        ("calls|spread|Bo", 0),
        ("calls|spread|||weekend", 2 - 0),
        ("calls|spread||ER", 1 - 0),  # Bo cannot work it, and still counts
        ("calls|total|junior, EOC", 5 + 1),
        ("calls|total|senior|North|weekday except Thu", 2 + 3),
        ("calls|total||||month|3", 2 + 2 + 0),
        ("calls|max||||week|1", 3),  # Ada has 3, 2 and 1; Bo 1, 4 and 0
        ("calls|total|Ada|||3 days|1", 4),  # the runs from the 18th, 19th, 20th and 24th
        ("calls|total||||year|5", 1),
        ("vacations_denied|total", 3 + 1 + 2),
        ("vacations_denied|max", 3 + 1),
        ("vacations_denied|total||ER", 1),
        ("vacations_denied|total|||Sun", 3),
        ("vacations_denied|total|junior", 0),
        ("location_mismatches|total", 4 + 0 + 2),
        ("location_mismatches|max", 4),
        ("location_mismatches|spread|senior", 4 - 2),
        ("location_mismatches|total||ward|weekday", 1 + 2),
        ("eocs|total", 1),
        ("eocs|max||ward|Wed", 1),
        ("eocs|total|||2027-02-24", 0),
    ],
)
def test_measures(row, expected):
    assert_value(row, expected)


def test_the_night_before_a_vacation():
    assert_value("vacations_denied|total", 3 + 1 + 7 + 2, settings=NIGHT_BEFORE)
    assert_value("vacations_denied|total|||Fri", 1 + 2, settings=NIGHT_BEFORE)


@pytest.mark.parametrize(
    ("quotas", "total", "most"),
    [  # Ada works 5 on the ward and 1 in the ER; Cy 3 and 1
        ("Ada|ward||5\nAda|ER||1", 0, 0),
        ("Ada|ward||4\nAda|ER||2", 1, 1),
        ("Ada|ward||2\nAda|ER||4\nCy|ward||4\nCy|ER||0", 3 + 1, 3),
        ("Ada|ward||1|3\nAda|ER||0|4", 2, 2),  # excess alone
        ("Ada|ward||0|9\nAda|ER||4", 3, 3),  # shortfall alone
        ("Ada|ward||1|4\nAda|ER||3|5", 2, 2),  # the larger of the two
        ("senior|ward||2\nsenior|ER||2\nAda|ward||4", 1 + 1, 1),  # her own row overrides the group's
        ("Ada|ward|Fri|1\nAda|ER|Fri|0\nAda|ward|weekend|1\nAda|ER|weekend|1", 1 + 1, 2),  # two pools
    ],
)
def test_hospital_swaps(quotas, total, most):
    for combine, expected in (("total", total), ("max", most)):
        assert_value(
            f"hospital_swaps|{combine}", expected, quotas=f"who|shift|days|calls|max_calls\n{quotas}"
        )
