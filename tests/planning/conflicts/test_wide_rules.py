"""Conflicts and mends among the wider rules, against enumeration and in a chief's words."""

import random
from collections import Counter
from dataclasses import replace
from datetime import date

from paretosched.instance import (
    Call,
    Carried,
    Instance,
    OwnDays,
    Period,
    PersonalBound,
    Request,
    Resident,
    Rule,
    Shift,
    Source,
    Trigger,
    date_range,
)
from paretosched.planning.conflicts.conditions import Conditions
from paretosched.planning.conflicts.diagnosis import Diagnosis, diagnose
from paretosched.planning.conflicts.edits import edited
from paretosched.planning.runtime.control import SolveControl
from paretosched.schedule.violations import is_valid
from paretosched.wording.conflicts.describing import describe_conflict
from tests.planning.conflicts.test_enumeration import has_schedule
from tests.tiny_hours import hours_instance
from tests.tiny_wide import wide_instance, wide_revision

WITH_TRIGGERS = [35, 37, 54, 76]  # few seeds have a rule with `if` in their conflict


def hardened(seed, make):
    """With some soft rules made hard, which the instance often cannot bear."""
    rng, instance = random.Random(seed), wide_revision(seed, make) if seed % 4 == 0 else make(seed)
    rules = (replace(rule, metric=None) if rng.random() < 0.6 else rule for rule in instance.rules)
    return replace(instance, rules=tuple(rules))


def check_diagnosis(seed, make=wide_instance):
    instance = hardened(seed, make)
    found = diagnose(Conditions(instance), SolveControl("highs"))
    if not isinstance(found, Diagnosis):
        assert is_valid(instance, found), seed
        return Counter(feasible=1)
    named = [rule for rule in instance.rules if any(each.origin is rule for each in found.conditions)]
    assert not has_schedule(replace(instance, rules=tuple(named))), seed
    assert found.minimal, seed
    for mend in found.mends:
        assert not mend.suffices or has_schedule(edited(instance, mend.edit)), seed
    text = str(describe_conflict(found))
    assert all(f'"{rule.name}"' in text for rule in named), seed
    mended = sum(mend.suffices for mend in found.mends)
    return Counter(conflicts=1, mends=mended, triggers=any(rule.trigger for rule in named))


def test_verdict_conflict_and_mends_agree_with_enumeration():
    reached = sum(map(check_diagnosis, [*range(24), *WITH_TRIGGERS]), Counter())
    assert reached >= Counter(feasible=5, conflicts=10, mends=5, triggers=2)


def test_they_agree_for_calls_that_take_time():
    reached = sum((check_diagnosis(seed, hours_instance) for seed in range(24)), Counter())
    assert reached >= Counter(feasible=3, conflicts=10, mends=5)


DATES = date_range(date(2027, 3, 1), date(2027, 3, 4))
PAIR, NIGHT, DAYS = frozenset(["Ada", "Bo"]), frozenset(["Night"]), frozenset(DATES)
SHIFT = Shift("Night", "Hill", DAYS, PAIR, source=Source("shifts", 2))


def explained(**tables):
    bare = Instance(DATES[0], DATES[-1], (Resident("Ada"), Resident("Bo")), (SHIFT,), ())
    return str(describe_conflict(diagnose(Conditions(replace(bare, **tables)), SolveControl("highs"))))


def test_a_trigger_in_the_history_and_a_request_about_one_shift():
    eve = date(2027, 2, 28)
    rest = Rule(
        "rest", PAIR, NIGHT, DAYS, Period("next days", 1), max=0, trigger=Trigger(NIGHT, DAYS | {eve})
    )
    away = Request("Bo", DATES[0], DATES[0], "unavailable", shifts=NIGHT)
    text = explained(rules=(rest,), requests=(away,), history=(Call(eve, "Night", "Ada"),))
    assert "Bo is unavailable for Night on Mon 1 Mar 2027" in text
    assert "The past calls, before Mon 1 Mar 2027, are fact" in text
    assert "Let Bo take Night on Mon 1 Mar 2027" in text


def test_a_shift_that_nobody_is_on_service_for():
    text = explained(
        shifts=(replace(SHIFT, services=("ICU",), on_service=(OwnDays("Ada", DAYS - {DATES[2]}),)),)
    )
    assert "Nobody can take Night on Wed 3 Mar 2027" in text
    assert "Night is open only to residents who are on ICU that day (shifts, row 2)" in text
    assert "Open Night to residents on any service" in text


def test_a_share_is_given_as_a_number_and_mended_by_its_margin():
    fair = Rule("fair", PAIR, NIGHT, DAYS, Period("to date"), personal_max=PersonalBound())
    away = Request("Bo", DATES[0], DATES[-1], "unavailable", shifts=NIGHT)
    carried = Carried("Ada", "fair", 2, Source("carried", 2)), Carried("Bo", "fair", 0, Source("carried", 3))
    text = explained(rules=(fair,), requests=(away,), carried=carried)
    assert "Ada may still work at most 1 call" in text
    assert "2 for Ada (carried, row 2)" in text
    assert 'Raise the max of "fair" from share to share + 3' in text


def test_a_run_is_mended_in_the_right_cell():
    rule = Rule("no long breaks", PAIR, NIGHT, DAYS, max=1, count="off in a row")
    text = explained(rules=(rule,), requests=(Request("Bo", DATES[1], DATES[2], "unavailable"),))
    assert 'Raise the max of "no long breaks" from 1 to 2' in text
