"""Random instances small enough to enumerate, and the enumeration."""

import random
from dataclasses import replace
from datetime import date, time, timedelta
from itertools import combinations, combinations_with_replacement, product

from paretosched.instance import (
    EOC,
    Call,
    Instance,
    Metric,
    Period,
    Preassignment,
    Quota,
    Request,
    Resident,
    Rotation,
    Rule,
    Shift,
    Source,
    date_range,
)
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import is_valid

PEOPLE = ("Ada", "Bo", "Cy")
PERIODS = [Period(), Period("month"), Period("week"), Period("day"), Period("days", 2), Period("days", 9)]
MOST_SCHEDULES = 1500


def tiny_instance(seed):
    """A few call nights in two to six weeks. Most rows fit one hidden schedule, so most are feasible."""
    rng = random.Random(seed)
    instance = _bare(rng)
    while count_schedules(instance) > MOST_SCHEDULES:
        instance = _bare(rng)
    hidden = Schedule(call for night in nights_of(instance) for call in rng.choice(night or [()]))
    additions = [
        *(("rotations", _rotation(rng, instance, person)) for person in PEOPLE),
        *(("requests", _request(rng, instance)) for _ in range(rng.randint(2, 6))),
        *(("preassigned", _preassignment(rng, call)) for call in hidden.calls if call.resident != EOC),
        *(("quotas", pool) for pool in _pools(rng, instance, hidden)),
        *(("rules", _rule(rng, instance, f"rule {number}")) for number in range(8)),
    ]
    for table, rows in additions:
        rows = [
            replace(row, source=Source(table, len(getattr(instance, table)) + 2 + k))
            for k, row in enumerate(rows)
        ]
        grown = replace(instance, **{table: (*getattr(instance, table), *rows)})
        if is_valid(grown, hidden) or rng.random() < 0.04:
            instance = grown
    metrics = tuple(_metric(rng, instance, f"m{number}") for number in range(rng.randint(2, 5)))
    return replace(instance, metrics=metrics)


def every_schedule(instance):
    """Each way to fill every open place with no two calls of one person on a date that may not go together,
    whatever else it breaks."""
    past = (
        [call for call in instance.revision.baseline if instance.is_frozen(call.date)]
        if instance.revision
        else []
    )
    for nights in product(*nights_of(instance)):
        yield Schedule([*past, *(call for night in nights for call in night)])


def valid_schedules(instance):
    return [schedule for schedule in every_schedule(instance) if is_valid(instance, schedule)]


def vectors_of(instance):
    """The metrics of each valid schedule."""
    return [metric_vector(instance, schedule) for schedule in valid_schedules(instance)]


def best_vectors(vectors):
    """The nondominated ones, sorted, by the definition itself."""
    vectors = set(vectors)
    return sorted(v for v in vectors if not any(u != v and all(map(int.__le__, u, v)) for u in vectors))


def brute_force_frontier(instance):
    return best_vectors(vectors_of(instance))


def nights_of(instance):
    for day in instance.dates:
        shifts = [shift for shift in instance.shifts if day in shift.days and not instance.is_frozen(day)]
        teams = [_teams(instance, shift, day) for shift in shifts]
        nights = [
            [
                Call(day, shift.name, person)
                for shift, team in zip(shifts, choice, strict=True)
                for person in team
            ]
            for choice in product(*teams)
        ]
        yield [night for night in nights if _no_one_twice(instance, night)]


def _teams(instance, shift, day):
    excepted = {row.resident for row in instance.preassigned if row.override == "all" and row.date == day}
    waivers = [each for each in instance.waivers if (each.first, each.shift) == (day, shift.name)]
    excepted |= {each.person for each in waivers if each.person}
    people = [*sorted(shift.who | excepted - {EOC}), *[EOC] * (day in shift.eoc_days or EOC in excepted)]
    ends = [shift.needed, shift.places, *(each.amount for each in waivers if each.kind == "coverage")]
    sizes = range(min(ends), max(ends) + 1)
    return [team for size in sizes for team in combinations_with_replacement(people, size)]


def _no_one_twice(instance, night):
    def may_go_together(first, second):
        is_waived = any(each.together and each.first == first.date for each in instance.waivers)
        return first != second and (is_waived or instance.may_overlap(first.shift, second.shift))

    pairs = combinations((call for call in night if call.resident != EOC), 2)
    return all(may_go_together(*pair) for pair in pairs if pair[0].resident == pair[1].resident)


def count_schedules(instance):
    total = 1
    for night in nights_of(instance):
        total *= len(night)
    return total


def some_of(rng, items, share=0.6):
    """All of them half the time; never none."""
    items = sorted(items)
    if rng.random() < 0.5:
        return frozenset(items)
    return frozenset([item for item in items if rng.random() < share] or [rng.choice(items)])


def _bare(rng):
    start = date(2027, 2, 1) - timedelta(rng.choice([0, 0, 3, 8]))
    dates = date_range(start, start + timedelta(rng.choice([13, 20, 27, 40])))
    first = rng.randrange(len(dates) - 11)
    nights = sorted(rng.sample(dates[first : first + 12], rng.randint(4, 6)))
    shifts = []
    for name, hospital, share in [("C", "Hill", 0.8), ("B", "Bay", 0.45), ("Backup", "Bay", 0.15)]:
        if days := frozenset(night for night in nights if rng.random() < share):
            shift = Shift(
                name, hospital, days, some_of(rng, PEOPLE, 0.9), "backup" if name == "Backup" else "primary"
            )
            eoc_days = some_of(rng, days) if rng.random() < (0.7 if name == "C" else 0.1) else frozenset()
            needed, source = rng.choice([1, 1, 1, 2]), Source("shifts", len(shifts) + 2)
            shifts.append(replace(shift, needed=needed, eoc_days=eoc_days, starts=time(18), source=source))
    if not shifts:
        return _bare(rng)
    residents = tuple(Resident(person) for person in PEOPLE)
    return Instance(
        dates[0], dates[-1], residents, tuple(shifts), (), protect_night_before=rng.random() < 0.3
    )


def _span(rng, instance, longest):
    start = rng.choice(sorted(rng.choice(instance.shifts).days)) + timedelta(rng.randint(-1, 1))
    return start, start + timedelta(rng.randint(0, longest))


def _rotation(rng, instance, person):
    return [Rotation(person, *_span(rng, instance, 9), rng.choice(["Hill", "Bay", None]), rng.random() < 0.7)]


def _request(rng, instance):
    kind = rng.choice(["vacation"] * 4 + ["unavailable"])
    request = Request(rng.choice(PEOPLE), *_span(rng, instance, 4), kind, rng.choice([1, 1, 2, 3]))
    return [request]


def _preassignment(rng, call):
    return [Preassignment(call.resident, call.date, rng.choice([call.shift, None]))] * (rng.random() < 0.1)


def _pools(rng, instance, hidden):
    """Quotas near the hidden schedule's counts, with a call now and then moved between a pool's shifts."""
    days, exact = some_of(rng, instance.dates, 0.8), rng.random() < 0.5
    shifts = [shift.name for shift in instance.shifts if shift.role == "primary"]
    for person in sorted(some_of(rng, PEOPLE)) if shifts and rng.random() < 0.8 else ():
        worked = [
            call.shift for call in hidden.calls_of(person) if call.date in days and call.shift in shifts
        ]
        owed = [rng.choice(shifts) if rng.random() < 0.4 else shift for shift in worked]
        slack = [(0, 0) if exact else (rng.randint(0, 1), rng.randint(0, 1)) for _ in shifts]
        yield [
            Quota(person, shift, days, max(0, owed.count(shift) - below), owed.count(shift) + above)
            for shift, (below, above) in zip(shifts, slack, strict=True)
        ]


def _selection(rng, instance):
    who = some_of(rng, PEOPLE) | ({EOC} if rng.random() < 0.15 else set())
    return frozenset(who), some_of(rng, instance.shift_named), some_of(rng, instance.dates)


def _rule(rng, instance, name):
    least, most = rng.choice(
        [(None, 0), (None, 1), (None, 1), (None, 2), (1, None), (2, None), (1, 1), (1, 2)]
    )
    scope, count = rng.choice(["each", "each", "together"]), rng.choice(["calls", "calls", "weekends"])
    return [Rule(name, *_selection(rng, instance), rng.choice(PERIODS), least, most, scope, count)]


def _metric(rng, instance, name):
    measure = rng.choice(
        ["vacations_denied", "calls", "calls", "hospital_swaps", "location_mismatches", "eocs"]
    )
    metric = Metric(name, measure, *_selection(rng, instance), rng.choice(["total", "max"]))
    if measure == "calls" and rng.random() < 0.4:
        return replace(metric, per=rng.choice(PERIODS), over=rng.randint(0, 2))
    if measure in ("calls", "location_mismatches") and rng.random() < 0.4:
        return replace(metric, combine="spread")
    return metric
