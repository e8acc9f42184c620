"""Verdicts, conflicts and mends on tiny instances, against every way to work their calls."""

import random
from collections import Counter
from dataclasses import replace
from datetime import timedelta
from itertools import product

from paretosched.instance import Preassignment, Request, Revision, Source
from paretosched.planning.conflicts.conditions import Conditions
from paretosched.planning.conflicts.diagnosis import Diagnosis, diagnose
from paretosched.planning.conflicts.edits import edited
from paretosched.planning.conflicts.shortages import counted_conflicts
from paretosched.planning.runtime.control import SolveControl
from paretosched.schedule.violations import is_valid
from paretosched.wording.conflicts.describing import describe_conflict
from tests.tiny import PEOPLE, every_schedule, tiny_instance


def strained(seed):
    """A tiny instance with more rows than it may bear; one in three is a revision with a frozen past."""
    rng, instance = random.Random(seed), tiny_instance(seed)
    nights = sorted({day for shift in instance.shifts for day in shift.days})
    away = [
        Request(
            rng.choice(PEOPLE),
            day,
            day + timedelta(rng.randint(0, 2)),
            "unavailable",
            source=Source("requests", 50 + n),
        )
        for n, day in enumerate(rng.sample(nights, min(len(nights), rng.randint(0, 2))))
    ]
    fixed = [
        Preassignment(rng.choice(PEOPLE), rng.choice(nights), None, Source("preassigned", 50))
    ] * rng.randint(0, 1)
    borrowed = [
        replace(
            rule,
            name="borrowed",
            shifts=frozenset(instance.shift_named),
            days=frozenset(instance.dates),
            source=Source("rules", 50),
        )
        for rule in tiny_instance(seed + 1).rules[: rng.randint(0, 1)]
    ]
    if seed % 3 == 0 and (published := list(every_schedule(instance))):
        revision = Revision(
            rng.choice(published).calls, rng.choice(nights[: len(nights) // 2 + 1]), rng.random() < 0.2
        )
        instance = replace(instance, revision=revision)
    return replace(
        instance,
        requests=(*instance.requests, *away),
        preassigned=(*instance.preassigned, *fixed),
        rules=(*instance.rules, *borrowed),
    )


def can_hold(table, conditions):
    """By depth-first enumeration of each person's nights, with no solver."""
    demands = [each for each in conditions if each.is_demand]
    choices = {}
    for call in sorted({call for each in demands for call in each.calls.tolist()}):
        options = [(call,) * times for times in range(1, int(table.places[call]) + 1)]
        choices.setdefault(table.group[call], []).extend(options)
    nights = list(choices.values())
    counted = {each: set(each.calls.tolist()) for each in conditions}

    def count(condition, worked):
        inside = [call for call in worked if call in counted[condition]]
        weeks = {table.calls[call].date.isocalendar()[:2] for call in inside}
        return len(weeks if getattr(condition.origin, "count", "") == "weekends" else inside)

    def extend(worked, done):
        if any(count(each, worked) > each.bound for each in conditions if not each.is_demand):
            return False
        at_best = [*worked, *(call for night in nights[done:] for option in night for call in option)]
        if any(count(each, at_best) < each.bound for each in demands):
            return False
        return done == len(nights) or any(
            extend([*worked, *option], done + 1) for option in [*nights[done], ()]
        )

    return extend([], 0)


def has_schedule(instance):
    return any(is_valid(instance, schedule) for schedule in every_schedule(instance))


SEEDS = range(61)


def test_verdict_conflict_and_mends_agree_with_enumeration():
    reached = Counter()
    for seed in SEEDS:
        instance = strained(seed)
        table = Conditions(instance)
        found = diagnose(table, SolveControl("highs"))
        for counted in counted_conflicts(table):
            assert not can_hold(table, counted), seed
            reached["counted"] += 1
        if not isinstance(found, Diagnosis):
            assert is_valid(instance, found), seed
            assert not any(counted_conflicts(table)), seed
            reached["feasible"] += 1
            continue
        assert not has_schedule(instance), seed
        conflict = found.conditions
        assert not can_hold(table, conflict), seed
        assert found.minimal, seed
        rows = {each.row for each in conflict}
        for left_out in rows:
            assert can_hold(table, [each for each in table.all if each.row in rows - {left_out}]), seed
        for mend in found.mends[:2]:
            assert mend.suffices == has_schedule(edited(instance, mend.edit)), mend.edit
        text = str(describe_conflict(found))
        assert all(source.file in text and str(source.row) in text for source in found.rows), seed
        reached.update(conflicts=1, rows=len(rows), mends=len(found.mends[:2]))
    assert reached >= Counter(feasible=10, conflicts=20, counted=100, rows=40, mends=10)


def test_the_seeds_reach_every_kind_of_case():
    kinds = set()
    for instance in map(strained, SEEDS):
        table = Conditions(instance)
        counted = any(counted_conflicts(table))
        kinds.add((bool(instance.revision), "counted" if counted else can_hold(table, table.all)))
    assert kinds == set(product([False, True], ["counted", False, True]))
