"""Trades and other changes under the whole rule language, against full recounts."""

import random
from collections import Counter

from paretosched.instance import EOC, Call, Rule
from paretosched.schedule.metrics import is_denied, metric_vector, values_by_person
from paretosched.schedule.rules import all_checks, soft_checks
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import find_offers
from paretosched.schedule.violations import ChangeChecker, find_violations, is_valid
from tests.tiny import PEOPLE, valid_schedules
from tests.tiny_hours import hours_instance, hours_revision, hours_waived
from tests.tiny_wide import wide_instance, wide_revision

MAKERS = [wide_revision, wide_instance, wide_instance, hours_instance, hours_revision, hours_waived]


def form(row):
    if not isinstance(row, Rule):
        return type(row).__name__
    return row.per.unit if row.trigger else row.scope if row.scope != "each" else row.count


def counted(violations):
    return Counter((id(each.row), *each[2:6], each.trigger) for each in violations if not each.waived)


def test_a_change_revisits_every_violation_that_it_alters():
    altered = Counter()
    for seed in range(180):
        programme, rng = MAKERS[seed % len(MAKERS)](seed), random.Random(seed)
        checks = all_checks(programme) + soft_checks(programme)

        def any_call(programme=programme, rng=rng):
            return Call(
                rng.choice(programme.dates), rng.choice(programme.shifts).name, rng.choice([*PEOPLE, EOC])
            )

        def recount(schedule, checks=checks):
            return [each for check in checks for each in check.evaluate(check.calls_in(schedule), None)]

        schedule = Schedule(any_call() for _ in range(2 * len(programme.dates)))
        checker, before = ChangeChecker(programme, schedule, checks), recount(schedule)
        for _ in range(8):
            removed, added = rng.sample(schedule.calls, rng.randint(0, 2)), [any_call(), any_call()]
            after = recount(Schedule([*schedule.missing_from(Schedule(removed)), *added]))
            patched = counted(before)
            for old, new in checker.revisit(removed, added):
                patched.subtract(counted(old))
                patched.update(counted(new))
                altered.update({form(each.row) for each in new if each not in old})
            assert patched == counted(after), seed
    forms = [
        "same day",
        "next days",
        "previous days",
        "next hours",
        "earlier",
        "spread",
        "together",
        "Request",
    ]
    forms += ["points", "hours", "weekends", "longest off", "free weekends", "in a row", "off in a row"]
    forms += ["days", "runs", "duty hours", "days off", "Shift"]
    assert min(altered[each] for each in forms) >= 3, altered


def test_trades_are_allowed_and_valued_as_a_full_recount_would():
    seen = Counter()
    for seed in range(200):
        programme, rng = MAKERS[seed % len(MAKERS)](seed), random.Random(seed)
        if not (valid := valid_schedules(programme)):
            continue
        schedule = rng.choice(valid)
        offers = find_offers(programme, schedule, schedule.calls)
        for refusal in offers.refused:
            found = find_violations(programme, refusal.trade.applied_to(schedule))
            assert refusal.violations == [each for each in found if not each.waived] != []
            seen["refused"] += 1
        for offer in offers.allowed:
            traded = offer.trade.applied_to(schedule)
            assert is_valid(programme, traded)
            assert offer.values == metric_vector(programme, traded)
            moved = {}
            for metric in programme.metrics:
                old, new = (values_by_person(programme, each, metric) for each in (schedule, traded))
                moved |= {(who, metric.name): (old[who], new[who]) for who in old if old[who] != new[who]}
            effects = offer.effects + offer.others
            assert {
                (each.person, name): pair for each in effects for name, pair in each.values.items()
            } == moved
            turned = [row for each in effects for row in each.granted + each.denied]
            assert Counter(turned) == Counter(
                row
                for row in programme.requests
                if is_denied(programme, schedule, row) != is_denied(programme, traded, row)
            )
            seen.update(allowed=1, others=bool(offer.others), wish=any(row.kind == "work" for row in turned))
    assert min(seen["refused"], seen["allowed"]) >= 300 and min(seen["others"], seen["wish"]) >= 3, seen
