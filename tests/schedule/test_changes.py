"""Any small change, judged by itself, against two full recounts."""

import random
from collections import Counter
from dataclasses import replace

from paretosched.instance import EOC, Call, Revision, Source
from paretosched.schedule.recount import full_recount
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import Refusal, Trade, TradeChecker
from paretosched.schedule.violations import ChangeChecker, find_violations
from paretosched.schedule.windows import Window
from tests.schedule.worked import SCHEDULE, call, instance
from tests.tiny import PEOPLE, every_schedule, tiny_instance

REST = "rule|who|per|max\nrest|Cy|2 days|1"


def place(violation):
    return violation.kind, id(violation.row), violation.person, violation.shift, violation.window


def breaches(programme, schedule):
    return [each for each in find_violations(programme, schedule) if not each.waived]


def excesses(violations):
    return Counter(place(each) for each in violations for _ in range(each.excess))


def test_a_change_is_judged_as_two_full_recounts_would():
    kinds = set()
    for seed in range(60):
        programme, rng = tiny_instance(seed), random.Random(seed)
        schedule = next(every_schedule(programme), Schedule([]))
        if len(schedule.calls) < 2:
            continue
        if seed % 2:
            programme = replace(programme, revision=Revision(schedule.calls, rng.choice(schedule.calls).date))
        checker, before = ChangeChecker(programme, schedule), breaches(programme, schedule)
        for _ in range(15):
            removed = rng.sample(schedule.calls, rng.randint(0, 2))
            added = [
                Call(rng.choice(schedule.calls).date, rng.choice("BC"), rng.choice([*PEOPLE, EOC, "Gone"]))
                for _ in range(rng.randint(0, 2))
            ]
            after = breaches(programme, Schedule([*schedule.missing_from(Schedule(removed)), *added]))
            grown = excesses(after) - excesses(before)
            worsened, mended = checker.judge(removed, added)
            assert worsened == [each for each in after if place(each) in grown]
            assert mended == len(before) - len(after)
            kinds.update(each.kind for each in worsened)
    assert len(kinds) >= 9


def test_a_refused_trade_comes_with_what_stops_it():
    programme = instance(rules=REST)
    refusal = TradeChecker(programme, SCHEDULE).judge(Trade(call(22, "ward", "Bo"), "Cy"))
    assert isinstance(refusal, Refusal)
    (found,) = refusal.violations
    calls = [call(22, "ward", "Cy"), call(23, "ward", "Cy")]
    assert (found.row, found.person, found.calls) == (programme.rules[0], "Cy", calls)
    assert found.window == Window(calls[0].date, calls[1].date)
    assert (found.amount, found.bound, found.excess) == (2, 1, 1)


def test_equal_instances_each_name_their_own_rows():
    first, tired = instance(rules=REST), Trade(call(22, "ward", "Bo"), "Cy").applied_to(SCHEDULE)
    second = replace(first, rules=(replace(first.rules[0], source=Source("rules", 9)),))
    assert first == second
    assert [full_recount(each, tired).violation.source.row for each in (first, second)] == [2, 9]
