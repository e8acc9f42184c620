"""The model of the whole rule language, against the solver-free count and the shared verdicts."""

import csv
import json
from collections import Counter, defaultdict
from datetime import date
from pathlib import Path

import pytest

from paretosched.instance import Call
from paretosched.model.compiled import ScheduleProblem
from paretosched.reading.load import load_instance
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import is_valid
from tests.model.judging import values_in
from tests.pareto.settings import use_params
from tests.planning.test_brute_force import frontier
from tests.tiny import brute_force_frontier, every_schedule
from tests.tiny_hours import hours_instance, hours_revision, hours_waived
from tests.tiny_wide import wide_instance, wide_revision

SHARED = Path(__file__).parents[3] / "shared"
WITH_VERDICTS = ["fellowship", "emergency", "contract-block", "float-month", "sampler", "sampler-weeks"]
WITH_VERDICTS += ["sampler-hours", "duty-hours", "long-weekends"]
MAKERS = [wide_instance, wide_revision, hours_instance, hours_revision, hours_waived]


def sample_of(instance, most=8):
    """A few valid schedules, which are rare, and a few of any kind."""
    every = list(every_schedule(instance))
    tried = every[:: 1 + len(every) // (10 * most)]
    valid = [each for each in tried if is_valid(instance, each)]
    return {*tried[:: 1 + len(tried) // most], *valid[:: 1 + len(valid) // most]}


def judged_alike(instance, stride=None):
    """How many schedules the model and the count both found valid, and invalid."""
    model, reached = ScheduleProblem.of(instance), Counter()
    for schedule in list(every_schedule(instance))[::stride] if stride else sample_of(instance):
        expected = metric_vector(instance, schedule) if is_valid(instance, schedule) else None
        assert values_in(model, schedule) == expected, schedule.calls
        reached["invalid" if expected is None else "valid"] += 1
    return reached


@pytest.mark.parametrize("make", MAKERS)
def test_the_model_judges_each_schedule_as_the_count_does(make):
    reached = sum((judged_alike(make(seed)) for seed in range(60)), Counter())
    assert reached >= Counter(valid=40, invalid=60)


@pytest.mark.parametrize("make", MAKERS)
def test_both_solvers_and_methods_find_the_enumerated_frontier(make, monkeypatch):
    pytest.importorskip("gurobipy")
    reached = Counter()
    for seed in range(100, 130):
        instance = make(seed)
        expected = brute_force_frontier(instance)
        for solver in ("highs", "gurobi"):
            with monkeypatch.context() as patch:
                if (solver == "highs") == seed % 2:
                    use_params(patch, small_program=0)  # the method meant for large models
                assert frontier(instance, solver) == expected, seed
        reached["trade_offs" if len(expected) > 1 else "one_best" if expected else "impossible"] += 1
    assert reached >= Counter(trade_offs=2, one_best=5)


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
@pytest.mark.parametrize("name", WITH_VERDICTS)
def test_the_model_agrees_with_the_shared_verdicts(name):
    instance, calls = load_instance(SHARED / "instances" / name), defaultdict(list)
    with open(SHARED / "instances" / f"{name}.schedules.csv", encoding="utf-8", newline="") as file:
        for number, day, shift, person in list(csv.reader(file))[1:]:
            calls[int(number)].append(Call(date.fromisoformat(day), shift, person))
    verdicts = json.loads((SHARED / "instances" / f"{name}.verdicts.json").read_text(encoding="utf-8"))
    model = ScheduleProblem.of(instance)
    assert len(verdicts) >= 24
    for number, verdict in enumerate(verdicts):
        expected = tuple(map(verdict["metrics"].get, instance.metric_names)) if verdict["valid"] else None
        assert values_in(model, Schedule(calls[number])) == expected, number
