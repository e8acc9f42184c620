"""Random instances that combine every column of the rule language, small enough to enumerate.

The nights to fill are close together, and the horizon reaches little beyond them, so that runs, triggers and
the history all come into play. `tests.tiny` enumerates them.
"""

import random
from dataclasses import replace
from datetime import date, time, timedelta
from fractions import Fraction

from paretosched.instance import (
    EOC,
    Availability,
    Block,
    Call,
    Carried,
    Instance,
    Metric,
    OwnDays,
    Period,
    PersonalBound,
    Points,
    Preassignment,
    Ratio,
    Request,
    Resident,
    Revision,
    Rotation,
    Rule,
    Shift,
    Source,
    Trigger,
    date_range,
)
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import is_valid
from tests.tiny import PEOPLE, count_schedules, every_schedule, nights_of, some_of

MOST_SCHEDULES = 400
SOFT = ("bent", "tired")
"""The `breaches` metrics. Breaches that are nobody's all go to the first, which is a total."""
_TIMES = [(17, 8, None), (8, 8, None), (7, 16, None), (20, 7, 450), (8, 10, 26 * 60), (16, 1, 500)]


def wide_instance(seed, widen=lambda rng, row, instance: row):
    """Three people and a few nights. Most hard rows fit one hidden schedule, so most are feasible.

    `widen` may change the bare instance, and then each rule and metric, before it is tried.
    """
    rng = random.Random(seed)
    instance = widen(rng, _bare(rng), None)
    while not 12 <= count_schedules(instance) <= MOST_SCHEDULES:
        instance = widen(rng, _bare(rng), None)
    hidden = Schedule(call for night in nights_of(instance) for call in rng.choice(night))
    while instance.longest_reach and not is_valid(instance, hidden) and rng.random() < 0.98:
        hidden = Schedule(call for night in nights_of(instance) for call in rng.choice(night))
    for call in hidden.calls:
        if call.resident != EOC and rng.random() < 0.2:
            instance = _with(instance, "preassigned", _preassignment(rng, call))
    for number in range(len(instance.shifts)):
        instance = _if_it_fits(rng, instance, _narrow_shift(rng, instance, number), hidden)
    for table, make, times in [("rotations", _rotation, 2), ("requests", _request, 5), ("rules", _rule, 7)]:
        for _ in range(times):
            row = widen(rng, make(rng, instance), instance)
            grown = _with(instance, table, row)
            instance = _if_it_fits(
                rng, instance, _carry(rng, grown, row) if table == "rules" else grown, hidden
            )
    for name in SOFT:
        who = some_of(rng, PEOPLE) if rng.random() < 0.3 else frozenset(PEOPLE)
        if len(who) == len(PEOPLE) and any(
            rule.metric == name and _names_pool(rule) for rule in instance.rules
        ):
            who |= {EOC}  # as reading a blank `who` does
        everything = frozenset(instance.shift_named), frozenset(instance.dates)
        combine = "total" if name == SOFT[0] else rng.choice(["total", "max"])
        instance = _with(instance, "metrics", Metric(name, "breaches", who, *everything, combine))
    for number in range(rng.randint(1, 2)):
        metric = widen(rng, _metric(rng, instance, f"m{number}"), instance)
        instance = _carry(rng, _with(instance, "metrics", metric), metric)
    return instance


def wide_revision(seed, make=wide_instance):
    """`make(seed)` with the first nights of any schedule, valid or not, kept as fact."""
    instance, rng = make(seed), random.Random(f"revision {seed}")
    baseline = rng.choice([each for each in every_schedule(instance) if each.calls])
    return replace(instance, revision=Revision(baseline.calls, rng.choice(baseline.calls).date))


def _names_pool(rule):
    return rule.scope == "each" and EOC in (
        rule.trigger.who if rule.trigger and rule.trigger.who else rule.who
    )


def _with(instance, table, row):
    rows = getattr(instance, table)
    return replace(instance, **{table: (*rows, replace(row, source=Source(table, len(rows) + 2)))})


def _if_it_fits(rng, instance, grown, hidden):
    return grown if is_valid(grown, hidden) or rng.random() < 0.02 else instance


def _known(instance):
    return date_range(instance.first_known, instance.end)


def _bare(rng):
    start = date(2027, 2, 1) - timedelta(rng.choice([0, 0, 2, 3, 5]))
    dates = date_range(start, start + timedelta(rng.choice([4, 6, 6, 8, 13])))
    first = rng.choice([0, 0, rng.randrange(len(dates) - 4)])
    nights = rng.sample(dates[first : first + 7], rng.choice([4, 5]))
    shifts = []
    for name, share in [("C", 0.85), ("B", 0.35)]:
        if days := frozenset(night for night in nights if rng.random() < share):
            starts, ends, minutes = rng.choice(_TIMES)
            needed, most = rng.choice([(1, None)] * 4 + [(0, 1), (0, 1), (1, 2), (2, None)])
            shift = Shift(
                name, "Hill", days, frozenset(PEOPLE), needed=needed, max_needed=most, minutes=minutes
            )
            eoc_days = some_of(rng, days) if rng.random() < 0.25 else frozenset()
            source = Source("shifts", len(shifts) + 2)
            shifts.append(
                replace(shift, eoc_days=eoc_days, starts=time(starts), ends=time(ends), source=source)
            )
    residents = tuple(Resident(each, fte=rng.choice([Fraction(1)] * 3 + [Fraction(3, 5)])) for each in PEOPLE)
    history = [
        Call(start - timedelta(back), shift.name, rng.choice([*PEOPLE, *PEOPLE, EOC, "Gone"]))
        for back in range(1, rng.choice([0, 0, 2, 5, 9]))
        for shift in shifts
        if rng.random() < 0.7
    ]
    instance = Instance(dates[0], dates[-1], residents, tuple(shifts), (), history=tuple(sorted(history)))
    for _ in range(rng.randint(0, 3) if shifts else 0):
        row = Points(
            some_of(rng, instance.shift_named), some_of(rng, _known(instance), 0.4), rng.randint(0, 3)
        )
        instance = _with(instance, "points", row)
    return replace(
        instance, count_weeks_from=rng.choice([0, 0, 1, 5]), protect_night_before=rng.random() < 0.2
    )


def _narrow_shift(rng, instance, number):
    shift = instance.shifts[number]
    if rng.random() < 0.3:
        shift = replace(shift, who=frozenset(rng.sample(PEOPLE, 2)))
    if rng.random() < 0.4:
        on_service = tuple(OwnDays(person, some_of(rng, instance.dates, 0.7)) for person in PEOPLE)
        shift = replace(shift, services=("Wards",), on_service=on_service)
    return replace(instance, shifts=(*instance.shifts[:number], shift, *instance.shifts[number + 1 :]))


def _preassignment(rng, call):
    override = rng.choice(["no", "yes", "all", "all"])
    shift = call.shift if override == "all" else rng.choice([call.shift, None])
    return Preassignment(call.resident, call.date, shift, override=override)


def _span(rng, instance):
    start = rng.choice(_known(instance))
    return start, start + timedelta(rng.randint(0, 2))


def _rotation(rng, instance):
    return Rotation(rng.choice(PEOPLE), *_span(rng, instance), calls=False)


def _request(rng, instance):
    kind = rng.choice(["vacation", "vacation", "work", "unavailable"])
    metric = {"vacation": rng.choice([None, None, *SOFT]), "work": rng.choice(SOFT)}.get(kind)
    shifts = rng.choice([None, None, some_of(rng, instance.shift_named)])
    weight = rng.choice([1, 1, 2])
    return Request(rng.choice(PEOPLE), *_span(rng, instance), kind, weight, shifts=shifts, metric=metric)


def _days(rng, instance, people, *, may_be_personal=True):
    """The fields `days` and `own_days`."""
    if not may_be_personal or EOC in people or rng.random() < 0.8:
        return {"days": some_of(rng, _known(instance))}
    own = tuple(OwnDays(person, some_of(rng, _known(instance), 0.5)) for person in sorted(people))
    return {"days": frozenset().union(*(each.dates for each in own)), "own_days": own}


def _who(rng, *, may_hold_pool=True):
    return some_of(rng, PEOPLE) | ({EOC} if may_hold_pool and rng.random() < 0.12 else set())


def _period(rng, instance):
    cut = rng.choice(instance.dates[1:])
    before, after = (timedelta(rng.choice([0, 0, 3])) for _ in range(2))
    blocks = Block(instance.start - before, cut - timedelta(1)), Block(cut, instance.end + after)
    plain = [Period(unit) for unit in ("year", "month", "week", "day", "to date", "to date")]
    return rng.choice(
        [*plain, Period("days", rng.randint(2, 4)), Period("weeks", 2), Period("block", 0, blocks)]
    )


def _size(rng, count):
    return rng.choice({"hours": [0, 9, 15, 24, 30], "points": [0, 1, 2, 3, 4]}.get(count, [0, 1, 1, 2]))


def _bounds(rng, count):
    least, most = sorted([_size(rng, count), _size(rng, count)])
    return rng.choice([{"max": most}, {"max": least}, {"min": most or 1}, {"min": least, "max": most}])


def _rule(rng, instance):
    make = rng.choice(
        [_plain, _plain, _personal, _personal, _if_then, _if_then, _if_then, _run, _off, _spread]
    )
    count = rng.choice(["calls", "calls", "points", "hours", "weekends"])
    who = _who(rng, may_hold_pool=make in (_plain, _if_then))
    name, shifts = f"rule {len(instance.rules)}", some_of(rng, instance.shift_named)
    rule = make(rng, instance, Rule(name, who, shifts, frozenset(), _period(rng, instance), count=count))
    if rng.random() < 0.5:
        return rule
    metric = rng.choice(SOFT) if rule.scope == "each" else SOFT[0]
    return replace(rule, metric=metric, weight=rng.choice([1, 1, 3]))


def _plain(rng, instance, rule):
    scope = rng.choice(["each", "each", "together"])
    return replace(rule, scope=scope, **_days(rng, instance, rule.who), **_bounds(rng, rule.count))


def _personal(rng, instance, rule):
    def bound():
        if rule.count != "weekends" and rng.random() < 0.6:
            return PersonalBound(margin=rng.choice([0, 0, -1, 1]))
        return PersonalBound(Ratio(_size(rng, rule.count) or 1, rng.randint(2, 6)))

    bounds = rng.choice(
        [
            {"personal_min": bound()},
            {"personal_max": bound()},
            {"personal_min": bound(), "personal_max": bound()},
            {"personal_min": bound(), "max": _size(rng, rule.count)},
            {"available": Availability(*sorted(rng.sample(range(9), 2))), **_bounds(rng, rule.count)},
        ]
    )
    has_share = any(isinstance(each, PersonalBound) and not each.ratio for each in bounds.values())
    return replace(rule, **bounds, **_days(rng, instance, rule.who, may_be_personal=not has_share))


def _if_then(rng, instance, rule):
    if_who = rng.choice([None, None, _who(rng)])
    form = rng.choice([{}, {}, {"last": True}, {"in_a_row": 2}])
    if_days = _days(rng, instance, if_who or rule.who)
    trigger = Trigger(some_of(rng, instance.shift_named), who=if_who, **form, **if_days)
    sides = [Period(unit, rng.randint(1, 3)) for unit in ("next days", "next days", "previous days")]
    per, bounds = rng.choice([*sides, Period("same day"), Period("earlier")]), _bounds(rng, rule.count)
    if if_who is None and rng.random() < 0.3:
        per, bounds = Period("next hours", rng.choice([9, 11, 24, 33, 46])), {"max": _size(rng, rule.count)}
    return replace(rule, trigger=trigger, per=per, **bounds, **_days(rng, instance, rule.who))


def _run(rng, instance, rule):
    count = rng.choice(["in a row", "off in a row"])
    most = rng.randint(1, 3) if count == "in a row" else rng.randint(2, 7)
    bounds = rng.choice([{"max": most}, {"min": rng.randint(2, 3)}, {"min": 2, "max": most + 1}])
    return replace(rule, count=count, per=Period(), days=frozenset(_known(instance)), **bounds)


def _off(rng, instance, rule):
    if rng.random() < 0.5:
        return replace(rule, count="longest off", min=rng.randint(1, 4), **_days(rng, instance, rule.who))
    weekdays, week = rng.choice([(5, 6), (4, 5, 6), (0, 1), (2,)]), timedelta(6)
    around = date_range(instance.first_known - week, instance.end + week)
    days = frozenset(day for day in around if day.weekday() in weekdays)
    return replace(rule, count="free weekends", min=rng.randint(1, 2), days=days)


def _spread(rng, instance, rule):
    return replace(rule, scope="spread", max=_size(rng, rule.count), **_days(rng, instance, rule.who))


def _carry(rng, instance, row):
    if row.per.unit == "to date" and getattr(row, "scope", "") != "together" and rng.random() < 0.6:
        unit = row.count if isinstance(row, Rule) else row.measure
        for person in sorted(some_of(rng, PEOPLE) & row.who):
            instance = _with(instance, "carried", Carried(person, row.name, _size(rng, unit)))
    return instance


def _metric(rng, instance, name):
    measure = rng.choice(["vacations_denied", "calls", "points", "hours", "weekends", "eocs"])
    who, shifts = _who(rng), some_of(rng, instance.shift_named)
    days = _days(rng, instance, who, may_be_personal=measure != "eocs")
    metric = Metric(name, measure, who, shifts, combine=rng.choice(["total", "max"]), **days)
    if measure in ("vacations_denied", "eocs"):
        return metric
    if rng.random() < 0.4:
        return replace(metric, per=_period(rng, instance), over=_size(rng, measure))
    per = rng.choice([Period(), Period("to date")])
    return replace(metric, per=per, combine=rng.choice(["total", "max", "spread"]))
