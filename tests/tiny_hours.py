"""The instances of `tests.tiny_wide`, with long calls, shared dates, duties, joiners and waivers."""

import random
from dataclasses import replace
from datetime import time
from fractions import Fraction

from paretosched.instance import (
    EOC,
    Call,
    Duty,
    Instance,
    Metric,
    OwnDays,
    OwnMin,
    Quota,
    Rule,
    Source,
    date_range,
)
from paretosched.schedule.rules.waivers import waiver_for
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from tests.tiny import PEOPLE, count_schedules, some_of
from tests.tiny_wide import wide_instance, wide_revision

# Start, end, whole days beyond those, and the minutes counted.
_TIMES = [
    (17, 17, 1, None),
    (17, 7, 2, None),
    (17, 7, 2, 750),
    (7, 17, 1, 34 * 60),
    (7, 11, 1, None),
    (7, 0, 1, None),
    (16, 0, 0, None),
    (7, 19, 0, None),
    (19, 7, 0, 690),
]
_HOURS = [0, 9, Fraction(45, 2), 30, 48, Fraction(121, 2), 75]


def hours_instance(seed):
    """As `wide_instance`, with every column of calls that take time."""
    return wide_instance(f"hours {seed}", _widened)


def hours_revision(seed):
    return wide_revision(seed, hours_instance)


def hours_waived(seed):
    """With its soft rules hard, and most of what some careless schedule breaks accepted."""
    rng = random.Random(f"waived {seed}")
    instance = (hours_revision if seed % 4 == 0 else hours_instance)(seed)
    rules = tuple(replace(rule, metric=None) if rng.random() < 0.6 else rule for rule in instance.rules)
    days = frozenset(instance.dates)
    quotas = tuple(
        Quota(rng.choice(PEOPLE), name, days, 1, rng.randint(1, 2)) for name in instance.shift_named
    )
    instance = replace(instance, rules=rules, quotas=quotas[: rng.randrange(3)])
    while True:
        careless = Schedule(
            {
                Call(day, shift.name, rng.choice([*PEOPLE, *PEOPLE, EOC]))
                for shift in instance.shifts
                for day in sorted(shift.days)
                for _ in range(rng.choice([shift.needed] * 10 + [0, 2]))
            }
        )
        found = (each for each in find_violations(instance, careless) if each.kind != "frozen past")
        waived = replace(instance, waivers=tuple(waiver_for(each) for each in found if rng.random() < 0.95))
        if count_schedules(waived) <= 2500:
            return waived


def _widened(rng, row, instance):
    if isinstance(row, Instance):
        return _bare(rng, row)
    if isinstance(row, Rule):
        return _rule(rng, row, instance)
    return _metric(rng, row) if isinstance(row, Metric) else row


def _bare(rng, instance):
    known, names = date_range(instance.first_known, instance.end), list(instance.shift_named)
    if names and rng.random() < 0.25:  # a third shift, so that `with` can allow two pairs of three
        first = instance.shifts[0]
        third = replace(first, name="A", days=frozenset(sorted(first.days)[:2]), needed=0, max_needed=1)
        instance = replace(instance, shifts=(*instance.shifts, replace(third, eoc_days=frozenset())))
        names.append("A")
    rows = []
    for shift in instance.shifts:
        shift = replace(shift, alongside=some_of(rng, names) if rng.random() < 0.3 else frozenset())
        later = frozenset(day for day in sorted(shift.days) if rng.random() < 0.4)
        past = frozenset(day for day in known if day < instance.start and rng.random() < 0.5)
        rows.append(_timed(rng, replace(shift, days=shift.days - later, eoc_days=shift.eoc_days - later)))
        if later:
            source = Source("shifts", 9 + len(rows))
            other = replace(shift, days=later, eoc_days=shift.eoc_days & later, past_days=past, source=source)
            rows.append(
                _timed(rng, replace(other, needed=1, max_needed=None) if rng.random() < 0.3 else other)
            )
    residents = list(instance.residents)
    if rng.random() < 0.3:
        dates = rng.choice([{"joins": rng.choice(known[1:])}, {"leaves": rng.choice(known[:-1])}])
        residents[0] = replace(residents[0], **dates)
    duties = tuple(
        Duty(
            "work",
            rng.choice([0, 480, 570]),
            tuple(OwnDays(each, some_of(rng, known, 0.4)) for each in PEOPLE),
        )
        for _ in range(rng.choice([0, 1, 1, 2]))
    )
    instance = replace(instance, shifts=tuple(rows), residents=tuple(residents), duties=duties)
    return replace(instance, protect_night_before=rng.random() < 0.4)


def _timed(rng, shift):
    starts, ends, extra_days, minutes = rng.choice(_TIMES)
    shift = replace(shift, starts=time(starts), ends=time(ends), extra_days=extra_days, minutes=minutes)
    same, following = (rng.random() < 0.4 for _ in range(2))
    later = shift.later_dates_by_the_clock
    return replace(shift, later_dates=later, relieves_same_day=same, relieves_next_day=following)


def _rule(rng, rule, instance):
    if rule.trigger:
        is_last = rule.trigger.last or (rule.trigger.in_a_row > 1 and rng.random() < 0.5)
        return replace(rule, trigger=replace(rule.trigger, last=is_last))
    if rule.count in ("in a row", "off in a row", "free weekends") or rule.personal_min or rule.personal_max:
        return rule
    if rule.count == "longest off":
        return replace(rule, count=rng.choice(["longest off", "days off", "days off"]))
    counts = ["days", "runs", "duty hours", "duty hours"] if rule.scope == "each" else ["days"]
    count = rng.choice([*counts, rule.count])
    sizes = _HOURS if "hours" in count else [0, 1, 2, 3, 4] if count == "days" else [0, 1, 1, 2]
    least, most = sorted(rng.choices(sizes, k=2))
    rule = replace(rule, count=count, min=rule.min and least, max=None if rule.max is None else most)
    if rule.min and rule.scope == "each" and rng.random() < 0.3:
        return replace(rule, own_mins=(OwnMin(PEOPLE[0], rule.min // 2),))
    return rule


def _metric(rng, metric):
    if metric.measure in ("vacations_denied", "eocs") or rng.random() < 0.35:
        return metric
    measure = rng.choice(["days", "duty hours"])
    over = None if metric.over is None else rng.choice([0, 1, 2] if measure == "days" else [0, 20, 40])
    return replace(metric, measure=measure, over=over)
