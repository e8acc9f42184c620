"""Revisions for which no schedule keeps every rule."""

import random
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta

import pytest

import paretosched
from paretosched.instance import Call, Request
from paretosched.planning.conflicts.conditions import Conditions
from paretosched.planning.conflicts.solving import Decision, TimedSolver
from paretosched.planning.revise.waivers import FEWEST, FORCED, UNSETTLED, with_needed_waivers
from paretosched.planning.runtime.control import SolveControl
from paretosched.reading.load import read_tables
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations, is_valid
from tests.tiny import valid_schedules
from tests.tiny_hours import hours_instance
from tests.tiny_wide import wide_revision

FRIDAY = date(2027, 3, 5)
PEOPLE = ["Ada", "Bo", "Cy"]


def programme(rules, away, *, people=PEOPLE):
    """Nine nights from a Friday. Each of `away` is unavailable from one offset to another."""
    requests = [[who, FRIDAY + timedelta(a), FRIDAY + timedelta(b), "unavailable"] for who, a, b in away]
    tables = {
        "settings": [["setting", "value"], ["start", FRIDAY], ["end", FRIDAY + timedelta(8)]],
        "residents": [["resident"], *([name] for name in people)],
        "shifts": [["shift", "hospital"], ["Call", "Hill"]],
        "requests": [["resident", "start", "end", "kind"], *requests],
        "rules": [["rule", "if", "if_days", "per", "min", "max", "count"], *rules],
        "metrics": [["metric", "measure", "combine"], ["busiest", "calls", "max"]],
    }
    return read_tables(tables).instance


def in_threes():
    return Schedule(Call(FRIDAY + timedelta(day), "Call", PEOPLE[day // 3]) for day in range(9))


def revised(instance, tmp_path, last_worked, **options):
    said = []
    run = paretosched.revise(
        instance,
        in_threes(),
        tmp_path / "run",
        keep_until=FRIDAY + timedelta(last_worked),
        solver="highs",
        on_event=lambda event: said.append(getattr(event, "text", "")),
        **options,
    )
    first = min(run.frontier, key=lambda each: each.values[-1])
    return run, [call.resident for call in run.schedule(first.number).calls], "\n".join(said)


def test_a_fellow_who_worked_friday_falls_sick_on_saturday(tmp_path):
    rules = [
        ["whole weekend", "Call", "Fri", "next 2 days", 2, "", ""],
        ["Saturday follows Friday", "Call", "Sat", "previous day", 1, "", ""],
    ]
    instance = programme(rules, [("Ada", 1, 2)])
    run, workers, said = revised(instance, tmp_path, 0)
    assert workers[0] == "Ada" and "Ada" not in workers[1:3] and workers[3:] == ["Bo"] * 3 + ["Cy"] * 3
    assert [(each.name, each.reason) for each in run.instance.waivers] == [
        (rule[0], FORCED) for rule in rules
    ]
    assert "Waived: whole weekend: Ada works Call on Fri 5 Mar 2027, and has 0 calls" in said
    again, *_ = revised(instance, tmp_path, 0)
    assert again.frontier == run.frontier


def test_a_resident_falls_sick_two_nights_into_a_run(tmp_path):
    instance = programme([["three together", "", "", "", 3, 4, "in a row"]], [("Bo", 5, 8)])
    run, workers, said = revised(instance, tmp_path, 4)
    assert workers == ["Ada"] * 3 + ["Bo"] * 2 + ["Cy"] * 4
    assert [(each.person, each.amount) for each in run.instance.waivers] == [("Bo", 2)]
    assert "Bo works 2 days in a row" in said


def cut_short(monkeypatch, undecided):
    """As on a large year: so many deciding solves settle nothing, and the fewest breaches are not reached."""
    decide, minimise, left = TimedSolver.decide, TimedSolver.minimise, [undecided]

    def slow_decide(*arguments):
        left[0] -= 1
        return decide(*arguments) if left[0] < 0 else Decision()

    def poor_minimise(solver, subproblem, cost, seconds):
        cost[: len(subproblem.calls)] *= -cost.max()  # many changes, whatever they break
        return minimise(solver, subproblem, cost.clip(max=0), seconds)[0], False

    monkeypatch.setattr(TimedSolver, "decide", slow_decide)
    monkeypatch.setattr(TimedSolver, "minimise", poor_minimise)


@pytest.mark.parametrize("undecided", [1, 2])
@pytest.mark.parametrize("break_fewest", [False, True])
def test_nothing_is_waived_without_proof(tmp_path, monkeypatch, undecided, break_fewest):
    instance = programme([["whole weekend", "Call", "Fri", "next 2 days", 1, "", ""]], [("Ada", 1, 1)])
    cut_short(monkeypatch, undecided)
    run, workers, said = revised(instance, tmp_path, 0, break_fewest=break_fewest)
    assert "Looking for a revision that keeps every rule" in said
    assert run.instance.waivers == () and workers[2] == "Ada" and "Waived" not in said


def test_a_waiver_that_may_be_needless_does_not_say_impossible(tmp_path, monkeypatch):
    instance = programme([["whole weekend", "Call", "Fri", "next 2 days", 2, "", ""]], [("Ada", 1, 1)])
    cut_short(monkeypatch, 1)
    run, _, said = revised(instance, tmp_path, 0)
    assert {each.reason for each in run.instance.waivers} == {UNSETTLED} and "impossible" not in said
    assert revised(instance, tmp_path, 0)[0].frontier == run.frontier


def test_other_rules_are_broken_only_when_asked_and_then_least(tmp_path):
    instance = programme([["rest", "", "", "", "", 3, "in a row"]], [("Ada", 3, 8), ("Bo", 5, 8)])
    with pytest.raises(paretosched.NoScheduleError):
        revised(instance, tmp_path, 4)
    run, workers, _ = revised(instance, tmp_path, 4, break_fewest=True)
    assert workers == ["Ada"] * 3 + ["Bo"] * 2 + ["Cy"] * 4
    assert [(each.name, each.person, each.reason) for each in run.instance.waivers] == [
        ("rest", "Cy", FEWEST)
    ]
    with pytest.raises(paretosched.UsageError, match="other exceptions"):
        revised(instance, tmp_path, 4)


def test_a_night_stays_empty_rather_than_go_to_someone_who_is_away(tmp_path):
    instance = programme([["rest", "", "", "", "", 3, "in a row"]], [(name, 7, 7) for name in PEOPLE])
    run, workers, said = revised(instance, tmp_path, 4, break_fewest=True)
    assert len(workers) == 8 and [each.kind for each in run.instance.waivers] == ["coverage"]
    assert "Call on Fri 12 Mar 2027 has 0 people" in said


def test_waivers_are_added_only_where_needed_and_always_suffice():
    reached = Counter()
    for seed in range(40):
        rng, instance = random.Random(seed), wide_revision(seed, hours_instance)
        rules = tuple(replace(rule, metric=None) if rng.random() < 0.5 else rule for rule in instance.rules)
        sick = Request(rng.choice(instance.resident_names), instance.start, instance.end, "unavailable")
        instance = replace(instance, rules=rules, requests=(*instance.requests, sick))
        waived = with_needed_waivers(Conditions(instance), SolveControl("highs"), break_fewest=True)
        assert bool(waived.violations) != bool(valid_schedules(instance)), seed
        if waived.violations:
            assert is_valid(waived.instance, waived.schedule), seed
            broken = {each.kind for each in find_violations(instance, waived.schedule) if not each.waived}
            assert broken <= {"rule", "coverage", "preassigned"}, seed
        reached[bool(waived.violations)] += 1
    assert min(reached[True], reached[False]) >= 5
