"""Polish on tiny random instances, where every schedule can be tried."""

import random
from datetime import date
from fractions import Fraction

import numpy as np
import pytest

from paretosched.instance import EOC, Call, Instance, Metric, Resident, Shift, date_range
from paretosched.model.fairness import fairness_problem
from paretosched.planning.polish import polish_run
from paretosched.planning.polish.preparing import context_for
from paretosched.planning.revise.instance import revised_instance
from paretosched.planning.runtime.control import SolveControl
from paretosched.reading.load import read_tables
from paretosched.schedule.fairness import Priority
from paretosched.schedule.loads import load_of
from paretosched.schedule.metrics import metric_value, metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import is_valid
from paretosched.solvers.highs import Highs
from paretosched.store.ledger import no_worse
from paretosched.store.writer import RunWriter
from tests.tiny import PEOPLE, every_schedule, tiny_instance, valid_schedules
from tests.tiny_hours import hours_instance
from tests.tiny_wide import wide_instance
from tests.unfairness import unfairness


def cases(seeds, make=tiny_instance):
    """Instances with some of their valid schedules. Every third is a revision with a frozen past."""
    for seed in seeds:
        rng, instance = random.Random(seed), make(seed)
        if seed % 3 == 0 and (baselines := list(every_schedule(instance))):
            instance = revised_instance(instance, rng.choice(baselines), rng.choice(instance.dates[:10]))
        if schedules := valid_schedules(instance):
            yield rng, instance, schedules


def objectives(instance, schedule):
    shifts = [call.shift for call in schedule.calls]
    empty = [each.places * len(each.days) - shifts.count(each.name) for each in instance.shifts]
    return (*metric_vector(instance, schedule), len(schedule.calls_of(EOC)), *empty)


def is_no_worse(instance, schedule, other):
    """On the metrics, and on the vacations and optional places that no metric may count."""
    everything = (
        frozenset(instance.resident_names),
        frozenset(instance.shift_named),
        frozenset(instance.dates),
    )
    denied = (
        metric_value(instance, each, Metric("", "vacations_denied", *everything))
        for each in (schedule, other)
    )
    return no_worse(objectives(instance, schedule), objectives(instance, other)) and next(denied) <= next(
        denied
    )


@pytest.mark.parametrize("make", [tiny_instance, wide_instance, hours_instance])
def test_the_model_prices_a_schedule_as_plain_counting_does(make):
    compared = 0
    for rng, instance, schedules in cases(range(100, 130), make):
        model, shares = fairness_problem(instance)
        context = context_for(model, shares, Highs())
        for schedule in rng.choices(schedules, k=3):
            solution = context.structure.measured(model.solution(schedule))
            assert context.unfairness(solution) == unfairness(instance, schedule)
            assert model.problem.program.admits(solution)
            compared += 1
    assert compared > 50


@pytest.mark.parametrize("make", [tiny_instance, wide_instance])
def test_polish_worsens_nothing_and_nearly_always_finds_the_fairest(tmp_path, solver, make):
    reached, count = [], 30 if make is tiny_instance else 16
    for number, (rng, instance, schedules) in enumerate(
        cases(range(count) if solver == "highs" else range(30, 25 + count), make)
    ):
        raw = max(rng.choices(schedules, k=5), key=lambda each: unfairness(instance, each))
        with RunWriter.open(tmp_path / str(number), instance) as writer:
            writer.add(raw)
            polish_run(writer, SolveControl(solver=solver, seed=number))
            (candidate,) = writer.frontier
            polished = writer.schedule(candidate.number)
        assert candidate.polished and is_valid(instance, polished)
        box = objectives(instance, raw)
        assert no_worse(objectives(instance, polished), box)
        before, after = unfairness(instance, raw), unfairness(instance, polished)
        hired = len(polished.calls_of(EOC))
        assert hired <= min(len(each.calls_of(EOC)) for each in schedules if is_no_worse(instance, each, raw))
        if hired < len(raw.calls_of(EOC)):
            continue  # which is worth any loss of evenness
        assert after <= before
        fairest = min(
            unfairness(instance, each) for each in schedules if no_worse(objectives(instance, each), box)
        )
        if fairest[: Priority.MONTHS] < before[: Priority.MONTHS]:
            reached.append(after[: Priority.MONTHS] == fairest[: Priority.MONTHS])
    assert len(reached) >= count // 5
    assert np.mean(reached) >= (0.9 if make is tiny_instance else 0.5)  # wider rules bind more


def test_a_half_time_resident_is_given_half_the_calls(tmp_path):
    dates = date_range(date(2027, 3, 1), date(2027, 3, 30))
    people, days = frozenset(PEOPLE), frozenset(dates)
    residents = tuple(Resident(name, fte=Fraction(1, 1 + (name == PEOPLE[0]))) for name in PEOPLE)
    total = Metric("calls", "calls", people, frozenset(["C"]), days)
    instance = Instance(dates[0], dates[-1], residents, (Shift("C", "Hill", days, people),), (total,))
    with RunWriter.open(tmp_path, instance) as writer:
        writer.add(Schedule(Call(day, "C", PEOPLE[day.day % 3]) for day in dates))
        polish_run(writer, SolveControl(solver="highs"))
        polished = writer.schedule(writer.frontier[0].number)
    assert [len(polished.calls_of(name)) for name in PEOPLE] == [6, 12, 12]


def test_classmates_get_even_hours_and_holidays_and_moonlighters_only_what_is_left(tmp_path):
    start, people = date(2027, 3, 1), ["Ada", "Bo", "Cy", "Di"]
    away = [[name, date(2027, 3, 10), "unavailable"] for name in people]
    instance = read_tables(
        {
            "settings": [["setting", "value"], ["start", start], ["end", date(2027, 3, 28)]],
            "residents": [["resident"], *([name] for name in people)],
            "days": [["name", "start"], *(["holidays", date(2027, 3, day)] for day in (2, 9, 16, 23))],
            "shifts": [
                ["shift", "hospital", "days", "starts", "ends", "eoc"],
                ["Call", "Hill", "Mon-Thu", "19:00", "07:00", "yes"],
                ["Call", "", "Fri", "19:00", "07:00 +3", "yes"],
            ],
            "requests": [["resident", "start", "kind"], *away],
            "metrics": [["metric", "measure", "combine"], ["denied", "vacations_denied", "total"]],
        }
    ).instance
    places = [(day, "Call") for row in instance.shifts for day in row.days]
    with RunWriter.open(tmp_path, instance) as writer:
        writer.add(Schedule(Call(*place, "Ada" if place[0].weekday() in (1, 4) else EOC) for place in places))
        polish_run(writer, SolveControl(solver="highs"))
        polished = writer.schedule(writer.frontier[0].number)
    assert [call.date.day for call in polished.calls_of(EOC)] == [10]
    assert sorted(load_of(instance, polished, name, "hours") for name in people) == [96, 108, 108, 108]
    assert {call.resident for call in polished.calls if call.date.weekday() == 1} == set(people)
