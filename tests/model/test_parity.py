"""The parity of total swaps is claimed only where every valid schedule has it."""

from dataclasses import replace
from datetime import date

import pytest

from paretosched.instance import Revision
from paretosched.model.build import ScheduleModel
from paretosched.model.tightening.parity import total_swaps_parity
from paretosched.schedule.metrics import metric_vector
from tests.model.judging import model_values
from tests.schedule.worked import instance
from tests.tiny import valid_schedules

SHIFTS = "shift|hospital|days|who|eoc|needed\n"
QUOTAS = "who|shift|calls|max_calls|days\n"
# Two nights on each of two shifts, which Ada and Cy share at two calls each.
CLOSED = {
    "shifts": SHIFTS + "ward|North|Mon|senior\nER|South|Fri|senior",
    "quotas": QUOTAS + "senior|ward|1\nsenior|ER|1",
    "metrics": "metric|measure|combine|who\nswaps|hospital_swaps|total",
}
OPEN_TO_BO = SHIFTS + "ward|North|Mon\nER|South|Fri"
ONE_EACH = QUOTAS + "Ada|ward|1\nAda|ER|0\nCy|ward|0\nCy|ER|1"


def claimed_and_seen(programme):
    schedules = {metric_vector(programme, each): each for each in valid_schedules(programme)}
    for vector, schedule in schedules.items():
        assert model_values(programme, schedule) == vector
    claimed = total_swaps_parity(programme, ScheduleModel(programme).open, programme.metrics[0])
    return claimed, {total % 2 for (total,) in schedules}


@pytest.mark.parametrize(
    ("tables", "parity"),
    [
        ({}, 0),
        ({"quotas": QUOTAS + "Ada|ward|2\nAda|ER|0\nCy|ward|1\nCy|ER|1"}, 1),
        (
            {"shifts": SHIFTS + "ward|North|Mon\nER|South|Fri|senior", "quotas": ONE_EACH},
            1,
        ),  # one closed shift
        ({"shifts": OPEN_TO_BO, "rules": "rule|who|max\naway|Bo|0"}, 0),  # closed by a rule
        ({"shifts": SHIFTS + "ward|North|Mon|senior\nER|South|2027-02-19|senior||2"}, 0),
        ({"quotas": QUOTAS + "Ada|ward|1||Fri\nAda|ER|0||Fri\nCy|ward|0||Fri\nCy|ER|1||Fri"}, 1),
    ],
)
def test_it_is_derived_where_it_holds(tables, parity):
    assert claimed_and_seen(instance(**CLOSED | tables)) == (parity, {parity})


@pytest.mark.parametrize(
    "tables",
    [
        {"shifts": OPEN_TO_BO, "quotas": ONE_EACH},
        {"shifts": SHIFTS + "ward|North|Mon|senior|yes\nER|South|Fri|senior|yes", "quotas": ONE_EACH},
        {"quotas": QUOTAS + "Ada|ward|1|2\nAda|ER|0|1\nCy|ward|0|2\nCy|ER|0|2"},
        {
            "shifts": "shift|hospital|days|who|needed|max_needed\n"
            "ward|North|Mon|senior|0|1\nER|South|Fri|senior|0|1",
            "quotas": ONE_EACH,
        },
        {"metrics": CLOSED["metrics"] + "|Ada"},
        {
            "shifts": CLOSED["shifts"] + "\nICU|East|Tue|senior",
            "quotas": QUOTAS + "Ada|ward|2\nAda|ER|1\nAda|ICU|0\nCy|ward|1\nCy|ER|0\nCy|ICU|2",
        },
    ],
    ids=[
        "a resident without a pool",
        "moonlighters",
        "a range",
        "optional places",
        "only some holders",
        "three shifts",
    ],
)
def test_it_is_not_assumed_where_both_parities_occur(tables):
    assert claimed_and_seen(instance(**CLOSED | tables)) == (None, {0, 1})


def test_it_is_not_assumed_once_a_pool_may_miss_its_total():
    roomy = instance(**CLOSED | {"quotas": QUOTAS + "senior|ward|1\nsenior|ER|2"})
    assert claimed_and_seen(replace(roomy, revision=Revision((), allow_shortfall=True))) == (None, {0, 1})
    # The past left a night uncovered, which no later call can mend.
    short = instance(**CLOSED | {"quotas": QUOTAS + "Ada|ward|1\nAda|ER|1\nCy|ward|0\nCy|ER|1"})
    assert claimed_and_seen(replace(short, revision=Revision((), date(2027, 2, 19)))) == (None, {1})
