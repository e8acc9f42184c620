"""Trades against enumeration and the full checker."""

import random
from collections import Counter
from dataclasses import replace
from itertools import islice, product

from paretosched.instance import EOC, Revision
from paretosched.schedule.metrics import calls_against, metric_vector, values_by_person
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import find_offers
from paretosched.schedule.violations import find_violations, is_valid
from tests.tiny import PEOPLE, every_schedule, tiny_instance


def is_one_trade_away(schedule, other, call):
    """By the definition: `call` goes to someone else, who may give one call back to its holder."""
    lost, gained = schedule.missing_from(other), other.missing_from(schedule)
    if call not in lost or len(lost) > 2:
        return False
    lost.remove(call)
    if not lost:
        return True
    return Counter(gained) == Counter(
        [call._replace(resident=lost[0].resident), lost[0]._replace(resident=call.resident)]
    )


def one_trade_away(schedule, call):
    """Picked from every way to fill `call`'s place and one other."""
    rest = schedule.missing_from(Schedule([call]))
    refilled = (
        Schedule([*rest[:at], *rest[at + 1 :], other._replace(resident=one), call._replace(resident=two)])
        for at, other in enumerate(rest)
        for one, two in product([*PEOPLE, EOC], repeat=2)
    )
    return {other for other in refilled if is_one_trade_away(schedule, other, call)}


def a_valid_schedule(instance, rng):
    """In a list, which is empty if a fair sample has none."""
    everything = list(every_schedule(instance))
    sample = rng.sample(everything, min(100, len(everything)))
    return list(islice((each for each in sample if is_valid(instance, each) and len(each.calls) > 1), 1))


def breaches(instance, schedule):
    return [each for each in find_violations(instance, schedule) if not each.waived]


def with_a_frozen_past(instance, schedule, rng):
    keep_until = rng.choice([None, None, *(call.date for call in schedule.calls[:3])])
    return replace(instance, revision=Revision(schedule.calls, keep_until))


def test_offers_are_exactly_the_valid_schedules_one_trade_away():
    kinds = Counter()
    for seed in range(45):
        instance, rng = tiny_instance(seed), random.Random(seed)
        for schedule in a_valid_schedule(instance, rng):
            for call in schedule.calls:
                offers = find_offers(instance, schedule, [call]).allowed
                traded = [offer.trade.applied_to(schedule) for offer in offers]
                assert Counter(traded) == Counter(
                    other for other in one_trade_away(schedule, call) if is_valid(instance, other)
                )
                values = [offer.values for offer in offers]
                assert values == [metric_vector(instance, each) for each in traded] == sorted(values)
                for trade in (offer.trade for offer in offers):
                    same_night = trade.returned and trade.returned.date == call.date
                    kinds[trade.taker == EOC, "same night" if same_night else bool(trade.returned)] += 1
    assert len(kinds) >= 5


def test_each_persons_effect_matches_a_full_recount():
    changed = Counter()
    for seed in range(14):
        instance = tiny_instance(seed)
        for schedule in islice(every_schedule(instance), 7, 8):
            for offer in find_offers(instance, schedule, schedule.calls).allowed:
                traded = offer.trade.applied_to(schedule)
                for person, values, granted, denied in offer.effects:
                    both = {
                        metric.name: tuple(
                            values_by_person(instance, each, metric).get(person)
                            for each in (schedule, traded)
                        )
                        for metric in instance.metrics
                    }
                    assert values == {name: pair for name, pair in both.items() if pair[0] != pair[1]}
                    was, now = (
                        {
                            r
                            for r in instance.requests
                            if r.resident == person and calls_against(instance, each, r)
                        }
                        for each in (schedule, traded)
                    )
                    assert (set(granted), set(denied)) == (was - now, now - was)
                    changed.update(values=len(values), granted=len(granted), denied=len(denied))
    assert all(changed[kind] for kind in ("values", "granted", "denied"))


def test_a_schedule_that_breaks_rules_is_never_made_worse_and_every_cure_is_offered():
    cures = 0
    for seed in range(100, 135):
        tables, rng = tiny_instance(seed), random.Random(seed)
        everything = [each for each in every_schedule(tables) if len(each.calls) > 1]
        for schedule in rng.sample(everything, min(1, len(everything))):
            instance = with_a_frozen_past(tables, schedule, rng)
            before = breaches(instance, schedule)
            for call in schedule.calls:
                offers = find_offers(instance, schedule, [call]).allowed
                assert [each.cleared for each in offers] == sorted((o.cleared for o in offers), reverse=True)
                for offer in offers:
                    after = breaches(instance, offer.trade.applied_to(schedule))
                    assert len(after) == len(before) - offer.cleared
                    assert not Counter(each.rule for each in after) - Counter(each.rule for each in before)
                curing = {each.trade.applied_to(schedule) for each in offers if each.cleared == len(before)}
                near = one_trade_away(schedule, call)
                assert curing == {other for other in near if is_valid(instance, other)}
                cures += len(curing) * bool(before)
    assert cures > 5


def test_breaches_are_counted_as_the_checker_does_even_with_someone_listed_twice():
    compared = 0
    for seed in range(20):
        instance, rng = tiny_instance(seed), random.Random(seed)
        places = next(every_schedule(instance), Schedule([])).calls
        schedule = Schedule(call._replace(resident=rng.choice([*PEOPLE[:2], "Gone"])) for call in places)
        before = len(breaches(instance, schedule))
        for offer in find_offers(instance, schedule, schedule.calls).allowed:
            assert len(breaches(instance, offer.trade.applied_to(schedule))) == before - offer.cleared
            compared += 1
    assert compared >= 200
