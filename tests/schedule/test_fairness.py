from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction

from paretosched.instance import (
    EOC,
    Call,
    Instance,
    Metric,
    Period,
    Request,
    Resident,
    Rotation,
    Rule,
    Shift,
    date_range,
)
from paretosched.schedule.fairness import Priority, burdens, good_gap
from paretosched.schedule.schedule import Schedule
from tests.unfairness import unfairness

START, END = date(2027, 1, 1), date(2027, 4, 30)  # from a Friday
DAYS = frozenset(date_range(START, END))
PEOPLE = ("Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus")
EVERYONE, SHIFTS = frozenset(PEOPLE), frozenset({"night"})
PLAIN = Instance(
    START, END, tuple(map(Resident, PEOPLE)), (Shift("night", "General", DAYS, EVERYONE, eoc_days=DAYS),), ()
)


def cost(priority, instance=PLAIN, **nights):
    calls = [Call(START + timedelta(day), "night", person) for person, days in nights.items() for day in days]
    return unfairness(instance, Schedule(calls))[priority]


def in_months(*counts):
    return [
        first + 4 * call for first, count in zip((0, 31, 59), counts, strict=False) for call in range(count)
    ]


def test_denials_cost_less_when_shared_and_more_when_weighty():
    asked = [Request(person, day, day) for person in ("Ada", "Bo") for day in (START, START + timedelta(10))]
    instance = replace(PLAIN, requests=(*asked, Request("Cy", START, START, weight=3)))
    assert cost(Priority.DENIALS, instance, Ada=[0], Bo=[10]) == 3 * (1 + 1)
    assert cost(Priority.DENIALS, instance, Ada=[0, 10]) == 3 * 4
    assert cost(Priority.DENIALS, instance, Cy=[0]) == 3 * 9


def test_a_part_timer_is_given_fewer_fridays():
    instance = replace(PLAIN, residents=(Resident("Ada", fte=Fraction(1, 2)), *PLAIN.residents[1:]))
    fewer = cost(Priority.COUNTED_CALLS, instance, Ada=[0, 7], Bo=[14, 21, 28, 35])
    assert fewer < cost(Priority.COUNTED_CALLS, instance, Ada=[0, 7, 14], Bo=[21, 28, 35])


def test_fridays_and_saturdays_are_evened_apart_with_no_metric_for_them():
    one_of_each = cost(Priority.COUNTED_CALLS, Ada=[0, 8], Bo=[1, 7])
    assert one_of_each < cost(Priority.COUNTED_CALLS, Ada=[0, 7], Bo=[1, 8])


def test_a_metric_that_repeats_fridays_counts_once_and_another_counts_too():
    fridays, sundays = (frozenset(day for day in DAYS if day.weekday() == weekday) for weekday in (4, 6))
    metrics = tuple(Metric("m", "calls", EVERYONE, SHIFTS, days, "max") for days in (fridays, sundays))
    instance = replace(PLAIN, metrics=metrics)
    assert (
        cost(Priority.COUNTED_CALLS, instance, Ada=[0, 7]) == cost(Priority.COUNTED_CALLS, Ada=[0, 7]) == 12
    )
    assert cost(Priority.COUNTED_CALLS, instance, Ada=[2]) == 3


def test_a_resident_away_for_half_the_time_is_due_half_the_fridays():
    instance = replace(PLAIN, rotations=(Rotation("Bo", date(2027, 3, 1), END, calls=False),))
    fridays = [7 * week for week in range(6)]
    costs = [cost(Priority.COUNTED_CALLS, instance, Bo=fridays[:k], Ada=fridays[k:]) for k in range(7)]
    assert costs.index(min(costs)) == 2


def test_a_short_absence_earns_no_smaller_share():
    away = Request("Bo", date(2027, 3, 1), date(2027, 3, 14), "unavailable")
    fridays = next(
        each for each in burdens(replace(PLAIN, requests=(away,))) if each.priority == Priority.COUNTED_CALLS
    )
    assert fridays.cost_curves["Bo"] == fridays.cost_curves["Ada"]


def test_a_month_at_the_cap_costs_extra_but_less_than_a_lull():
    capped = replace(PLAIN, rules=(Rule("cap", EVERYONE, SHIFTS, DAYS, Period("month"), max=5),))
    at_cap = {"Ada": in_months(5, 3, 4), "Bo": in_months(3, 3, 3)}
    lull = {"Ada": in_months(4, 4, 4), "Bo": in_months(4, 2, 3)}
    assert cost(Priority.MONTHS, **at_cap) < cost(Priority.MONTHS, capped, **at_cap)
    assert cost(Priority.MONTHS, capped, **at_cap) < cost(Priority.MONTHS, capped, **lull)


def test_spacing_costs_the_square_of_each_missing_day():
    assert good_gap(PLAIN) == 7
    assert cost(Priority.SPACING, Ada=[0, 7, 14]) == 0
    assert cost(Priority.SPACING, Ada=[0, 2, 6]) == 5**2 + 3**2 + 1**2


def test_moonlighters_bear_nothing():
    assert [cost(priority, **{EOC: range(20)}) for priority in Priority] == [0] * len(Priority)
