"""The count against the verdicts of two other checkers, on instances that use the whole rule language."""

import csv
import json
from datetime import date
from pathlib import Path

import pytest

from paretosched.instance import Call
from paretosched.reading.load import read_instance
from paretosched.schedule.breaches import find_breaches
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations

SHARED = Path(__file__).parents[3] / "shared" / "instances"
NAMES = ["contract-block", "emergency", "fellowship", "float-month", "sampler", "sampler-weeks"]
NAMES += ["sampler-hours", "duty-hours", "long-weekends"]


def schedules_of(name):
    calls = {}
    with open(SHARED / f"{name}.schedules.csv", encoding="utf-8", newline="") as file:
        for number, day, shift, person in list(csv.reader(file))[1:]:
            calls.setdefault(int(number), []).append(Call(date.fromisoformat(day), shift, person))
    return [Schedule(calls[number]) for number in sorted(calls)]


@pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")
@pytest.mark.parametrize("name", NAMES)
def test_each_verdict_is_reached(name):
    instance = read_instance(SHARED / name).instance
    verdicts = json.loads((SHARED / f"{name}.verdicts.json").read_text(encoding="utf-8"))
    assert len(verdicts) >= 24
    for schedule, verdict in zip(schedules_of(name), verdicts, strict=True):
        found = find_violations(instance, schedule)
        values = dict(zip(instance.metric_names, metric_vector(instance, schedule), strict=True))
        assert values == verdict["metrics"]
        assert {each.rule for each in found if each.kind == "rule"} == set(verdict["broken"])
        assert (not found) == verdict["valid"]
        breaches = find_breaches(instance, schedule)
        for metric in instance.metrics:
            if (metric.measure, metric.combine) == ("breaches", "total"):
                assert (
                    sum(each.cost for each in breaches if each.metric == metric.name) == values[metric.name]
                )
