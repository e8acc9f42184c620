"""Each recipe, as the catalogue adds it, against its intent as stated here in plain Python."""

import random
from collections import Counter
from collections.abc import Callable
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

import pytest

from paretosched import check
from paretosched.instance import Call
from paretosched.planning.frontier import find_frontier
from paretosched.planning.runtime.control import SolveControl
from paretosched.reading.load import read_tables
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from paretosched.store.reader import open_run
from paretosched.workspace.catalogue import recipes, with_recipe
from paretosched.workspace.table_rows import laid_out, rows_from
from tests.docs.recipe_page import PAGE, page

SAM, ZOE = "Lee, Sam", "Okafor, Zoë"
JUNIORS, MIDDLES, SENIORS = ["J1", "J2", "J3", "J4"], [SAM, "M2", "M3", "M4"], [ZOE, "S2", "S3", "S4"]
PEOPLE = JUNIORS + MIDDLES + SENIORS


def nights(schedule, person):
    return {call.date for call in schedule.calls_of(person)}


def fridays_of_weekends(schedule, person):
    return {day - timedelta(day.weekday() - 4) for day in nights(schedule, person) if day.weekday() >= 4}


def each_has_a_free_weekend(instance, schedule):
    whole = [day for day in instance.dates if day.weekday() == 4 and (day + timedelta(2)).month == day.month]
    return all(
        {friday.month for friday in whole if friday not in fridays_of_weekends(schedule, person)} == {7, 8}
        for person in PEOPLE
    )


def no_weekend_follows_another(instance, schedule):
    worked = [fridays_of_weekends(schedule, person) for person in PEOPLE]
    return not any(friday + timedelta(7) in fridays for fridays in worked for friday in fridays)


def rested_for_clinic(instance, schedule):
    return not any(day.weekday() == 1 for who in MIDDLES for day in nights(schedule, who))


def a_senior_is_always_there(instance, schedule):
    return {call.date for call in schedule.calls if call.resident in SENIORS} == set(instance.dates)


def july_has_no_junior(instance, schedule):
    return not any(call.resident in JUNIORS and call.date.month == 7 for call in schedule.calls)


def seniors_leave_early(instance, schedule):
    return not any(call.resident in SENIORS and call.date >= date(2028, 6, 14) for call in schedule.calls)


def nobody_has_both_holidays(instance, schedule):
    christmas, new_year = {date(2027, 12, 24), date(2027, 12, 25)}, {date(2027, 12, 31), date(2028, 1, 1)}
    return not any(nights(schedule, who) & christmas and nights(schedule, who) & new_year for who in PEOPLE)


def juniors_at_night(schedule):
    return Counter(call.date for call in schedule.calls if call.resident in JUNIORS)


def no_junior_is_without_a_senior(instance, schedule):
    return juniors_at_night(schedule).keys() <= {
        call.date for call in schedule.calls if call.resident in SENIORS
    }


def no_two_juniors_meet(instance, schedule):
    return max(juniors_at_night(schedule).values(), default=0) <= 1


def classmates_are_level(instance, schedule):
    loads = [len(nights(schedule, who)) for who in MIDDLES]
    return max(loads) - min(loads) <= 1


def loads_are_even(instance, schedule):
    loads = Counter(call.resident for call in schedule.calls)
    return {loads[person] for person in PEOPLE} <= set(range(27, 35))


class Case(NamedTuple):
    intent: Callable
    breach: list
    """Preassignments that go against the intent, and that the programme without the recipe allows."""
    start: str = "2027-07-01"
    end: str = "2027-08-31"
    needed: int = 2


def calls(person, *days):
    return [[person, day] for day in days]


CASES = {
    "A free weekend a month": Case(
        each_has_a_free_weekend, calls(SAM, "2027-08-06", "2027-08-14", "2027-08-22", "2027-08-27")
    ),
    "No two weekends running": Case(no_weekend_follows_another, calls(SAM, "2027-07-02", "2027-07-11")),
    "No call before clinic": Case(rested_for_clinic, calls(SAM, "2027-07-06")),
    "A senior on every night": Case(a_senior_is_always_there, [["J1", "2027-07-20"], [SAM, "2027-07-20"]]),
    "No juniors in July": Case(july_has_no_junior, calls("J1", "2027-07-31")),
    "No call for the leaving class in late June": Case(
        seniors_leave_early, calls(ZOE, "2028-06-14"), "2028-06-10", "2028-06-30"
    ),
    "Christmas or New Year, but not both": Case(
        nobody_has_both_holidays, calls(SAM, "2027-12-24", "2028-01-01"), "2027-12-01", "2028-01-31"
    ),
    "A junior never works without a senior": Case(
        no_junior_is_without_a_senior, [["J1", "2027-07-20"], [SAM, "2027-07-20"]]
    ),
    "Never two of a group on one night": Case(
        no_two_juniors_meet, [["J1", "2027-07-20"], ["J2", "2027-07-20"]]
    ),
    "Classmates within one call of each other": Case(
        classmates_are_level,
        calls(SAM, *(date(2027, 7, 1) + timedelta(day) for day in range(3))),
        end="2027-07-03",
    ),
    "No quotas, but even loads": Case(
        loads_are_even,
        calls(SAM, *(date(2027, 7, 1) + timedelta(weeks=week) for week in range(35))),
        end="2028-06-29",
        needed=1,
    ),
}


def busiest_28_days(worked, amount):
    return max(sum(amount(worked[day]) for day in days_from(first, 28) if day in worked) for first in worked)


def days_from(first, count):
    return [first + timedelta(step) for step in range(count)]


def never_follows(*pairs):
    """Night ends at 07:00 and Long call at 08:00; Day begins at 07:00, Long call at 08:00, Night at 19:00."""
    return lambda worked: {(shift, worked.get(day + DAY)) for day, shift in worked.items()}.isdisjoint(pairs)


def most_in_a_month(dates):
    return max(Counter(day.month for day in dates).values(), default=0)


def weekends_by_month(worked):
    """The first date worked in each weekend, and in each month of one that straddles two."""
    return {(day.month, day.isocalendar().week): day for day in worked if day.weekday() >= 4}.values()


def nights_come_in_threes(worked):
    firsts = (day for day in worked if has_nights(worked, day, 1) > has_nights(worked, day - DAY, 1))
    return all(day == FIRST or has_nights(worked, day, min(3, (LAST - day).days + 1)) for day in firsts)


def has_nights(worked, first, count):
    return all(worked.get(day) == "Night" for day in days_from(first, count))


def is_day_off(worked, day):
    return day.weekday() >= 5 and day not in worked and worked.get(day - DAY, "Day") == "Day"


FIRST, LAST, DAY = date(2027, 7, 5), date(2027, 8, 29), timedelta(1)
HOLIDAYS = {date(2027, 7, 5) + 7 * week * DAY for week in range(8)}
HOURS = {"Day": 12, "Night": 12, "Long call": 24}
ONE_PERSONS = {
    "Eighty hours a week, on average": lambda worked: busiest_28_days(worked, HOURS.get) + 20 * 10 <= 4 * 80,
    "One day in seven free, on average": lambda worked: all(
        sum(is_day_off(worked, day) for day in days_from(first, 28)) >= 4 for first in days_from(FIRST, 29)
    ),
    "Every third night at most, on average": lambda worked: busiest_28_days(worked, "Night".__eq__) <= 28 / 3,
    "Hours of rest between shifts": never_follows(
        *((first, second) for first in ("Night", "Long call") for second in ("Day", "Long call"))
    ),
    "Hours of rest after a long call": never_follows(*(("Long call", shift) for shift in HOURS)),
    "No day shift after an evening or a night": never_follows(("Night", "Day")),
    "No call the day after a call": lambda worked: not any(day + DAY in worked for day in worked),
    "One call in four days at most": lambda worked: all(
        (b - a).days >= 4 for a, b in pairwise(sorted(worked))
    ),
    "Three calls in any 14 days at most": lambda worked: all(
        len(worked.keys() & days_from(day, 14)) <= 3 for day in worked
    ),
    "Nine days on call in four weeks at most": lambda worked: busiest_28_days(worked, bool) <= 9,
    "Two weekends a month at most": lambda worked: most_in_a_month(weekends_by_month(worked)) <= 2,
    "Five calls a month at most": lambda worked: most_in_a_month(worked) <= 5,
    "Whoever works Friday works Sunday": lambda worked: all(
        worked.get(day + 2 * DAY) == "Night"
        for day, shift in worked.items()
        if (day.weekday(), shift) == (4, "Night")
    ),
    "Nights come three or more together": nights_come_in_threes,
    "No call on certain days": lambda worked: all(day.weekday() != 1 for day in worked),
    "No call just before a vacation or a rotation": lambda worked: date(2027, 8, 1) not in worked,
    "No nights for one person between two dates": lambda worked: all(
        worked.get(day) != "Night" for day in days_from(date(2027, 8, 2), 14)
    ),
    "Two holidays each at most": lambda worked: len(HOLIDAYS & worked.keys()) <= 2,
    "Shadow three times before working alone": lambda worked: all(
        sum(earlier < day and each == "Day" for earlier, each in worked.items()) >= 3
        for day, shift in worked.items()
        if shift == "Night"
    ),
    "Six nights running at most": lambda worked: not any(has_nights(worked, day, 7) for day in worked),
    "One call day in three": lambda worked: all((b - a).days >= 3 for a, b in pairwise(sorted(worked))),
    "Nights in two runs at most": lambda worked: all(
        sum(
            has_nights(worked, day, 1) > has_nights(worked, day - DAY, 1)
            for day in worked
            if day.month == month
        )
        <= 2
        for month in (7, 8)
    ),
    "Two days off after three nights or more": lambda worked: (
        not any(
            has_nights(worked, day, 3) > has_nights(worked, day, 4)
            and worked.keys() & days_from(day + 3 * DAY, 2)
            for day in worked
        )
    ),
    "One person takes the weekend": lambda worked: all(
        has_nights(worked, day, 3) for day, shift in worked.items() if (day.weekday(), shift) == (4, "Night")
    ),
    "No call the night before journal club": lambda worked: (
        not {date(2027, 7, 11), date(2027, 8, 8)} & {*worked}
    ),
    "No night before a dated clinic": lambda worked: worked.get(date(2027, 7, 13)) != "Night",
    "Five days off together over a break": lambda worked: any(
        worked.keys().isdisjoint(days_from(first, 5)) for first in days_from(date(2027, 7, 24), 10)
    ),
    # Half a post in eleven and a half is 7.3 of the 168 calls.
    "A lighter load for a part-timer": lambda worked: len(worked) <= 8,
    "Few calls under a week apart": lambda worked: all(
        (later - day).days >= 7 for day, later in pairwise(sorted(worked))
    ),
}
"""Recipes that each person keeps alone, with the intent as a test of Sam's shift on each date worked."""
ANSWERS = {"Five days off together over a break": {"first": "2027-07-24", "last": "2027-08-06"}}
MOONLIGHTERS, LONG_WEEKEND, SPLIT_SATURDAY = (
    "Four moonlighters a month at most",
    "A weekend from Friday evening to Monday morning",
    "Saturday as one 24 or two 12s",
)


def programme(case, heading=None, fixed=(), **more):
    tables = rows_from(
        {
            "settings": [["setting", "value"], ["start", case.start], ["end", case.end]],
            "residents": [
                ["resident", "groups"],
                *([name, f"PGY{1 + at // 4}"] for at, name in enumerate(PEOPLE)),
            ],
            "shifts": [["shift", "hospital", "needed"], ["Call", "General", case.needed]],
            "preassigned": [["resident", "date"], *fixed],
            "metrics": [["metric", "measure", "combine"], ["moonlighters", "eocs", "total"]],
            **more,
        }
    )
    if heading:
        tables |= with_recipe(tables, recipes()[heading], ANSWERS.get(heading, {}))
    return read_tables({name: laid_out(name, rows) for name, rows in tables.items() if rows}).instance


def solved(instance, folder):
    find_frontier(instance, folder, SolveControl("highs", workers=1), limits={}, polish=False)
    run = open_run(folder)
    return [run.schedule(candidate.number) for candidate in run.frontier]


def test_the_page_is_written_from_the_catalogue():
    assert PAGE.read_text(encoding="utf-8") == page(), "Run: python -m tests.docs.recipe_page"


def test_every_recipe_has_a_case():
    assert sorted(recipes()) == sorted([*CASES, *ONE_PERSONS, MOONLIGHTERS, LONG_WEEKEND, SPLIT_SATURDAY])


@pytest.mark.parametrize("heading", CASES)
def test_a_schedule_against_the_intent_is_named_and_cannot_be_made(heading, tmp_path):
    case = CASES[heading]
    (schedule,) = solved(programme(case, fixed=case.breach), tmp_path)
    instance = programme(case, heading)
    assert not case.intent(instance, schedule)
    assert {each.rule for each in find_violations(instance, schedule)} == {instance.rules[0].name}
    assert check(programme(case, heading, case.breach), solver="highs").feasible is False


@pytest.mark.parametrize("heading", CASES)
def test_solved_schedules_keep_the_intent(heading, tmp_path):
    case = CASES[heading]
    instance = programme(case, heading)
    schedules = solved(instance, tmp_path)
    assert schedules
    assert all(case.intent(instance, schedule) for schedule in schedules)


@pytest.mark.parametrize(
    "heading", ["No two weekends running", "No call before clinic", "No juniors in July"]
)
def test_a_recipe_bars_no_more_than_it_says(heading):
    case, rng = CASES[heading], random.Random(1)
    instance, verdicts = programme(case, heading), set()
    for _ in range(150):
        person = rng.choice([SAM, ZOE, "J1"])
        schedule = Schedule(Call(day, "Call", person) for day in rng.sample(instance.dates, 4))
        kept = all(each.rule == "coverage" for each in find_violations(instance, schedule))
        assert kept == case.intent(instance, schedule)
        verdicts.add(kept)
    assert verdicts == {True, False}


@pytest.mark.parametrize("heading", ONE_PERSONS)
def test_a_recipe_allows_a_person_exactly_what_it_says(heading):
    shifts = [
        ["shift", "hospital", "starts", "ends"],
        ["Day", "General", "07:00", "19:00"],
        ["Night", "General", "19:00", "07:00"],
        ["Long call", "General", "08:00", "08:00"],
    ]
    days = [["name", "start"], *(["holidays", day] for day in HOLIDAYS)]
    away = [["resident", "start", "end"], [SAM, "2027-08-02", "2027-08-08"]]
    instance = programme(Case(None, [], FIRST, LAST), heading, shifts=shifts, days=days, requests=away)
    rng, verdicts = random.Random(2), Counter()
    for _ in range(80):
        kinds = rng.choice([["Night"], ["Day", "Night"], list(HOURS)])
        dates = rng.sample(instance.dates, rng.choice([2, 4, 8, 16, 36, 46, 54]))
        worked = {day: rng.choice(kinds) for day in dates}
        schedule = Schedule(Call(day, shift, SAM) for day, shift in worked.items())
        kept = all(each.rule == "coverage" for each in find_violations(instance, schedule))
        kept &= not any(metric_vector(instance, schedule))
        assert kept == ONE_PERSONS[heading](worked), worked
        verdicts[kept] += 1
    assert min(verdicts[True], verdicts[False]) >= 5


def test_the_long_weekend_is_one_call_that_no_one_on_leave_on_the_sunday_takes(tmp_path):
    away = [
        ["resident", "start", "kind"],
        *([who, "2027-07-11", "unavailable"] for who in PEOPLE if who != ZOE),
    ]
    instance = programme(Case(None, [], "2027-07-05", "2027-07-11", 1), LONG_WEEKEND, requests=away)
    (schedule,) = solved(instance, tmp_path)
    friday = Call(date(2027, 7, 9), "Call", ZOE)
    assert len(schedule.calls) == 5 and schedule.calls[-1] == friday
    assert instance.shift_on(*friday[:2]).times_on(friday.date)[1] == datetime(2027, 7, 12, 7)


def test_a_saturday_is_split_only_where_it_must_be(tmp_path):
    apart = [["resident", "date", "shift"], [SAM, "2027-07-10", "Sat day"], [ZOE, "2027-07-10", "Sat night"]]
    instance = programme(Case(None, [], "2027-07-05", "2027-07-25", 1), SPLIT_SATURDAY, preassigned=apart)
    (schedule,) = solved(instance, tmp_path)
    people = Counter(
        day for day, _ in {(call.date, call.resident) for call in schedule.calls} if day.weekday() == 5
    )
    assert [people[day] for day in sorted(people)] == [2, 1, 1]
    assert metric_vector(instance, schedule) == (0, 1)


def test_a_fifth_moonlighter_in_a_month_breaks_the_cap():
    shifts = [["shift", "hospital", "eoc"], ["Call", "General", "yes"]]
    instance = programme(Case(None, []), MOONLIGHTERS, shifts=shifts)

    def broken(first):
        schedule = Schedule(Call(day, "Call", "EOC") for day in days_from(first, 5))
        return {each.rule for each in find_violations(instance, schedule)} - {"coverage"}

    assert (broken(date(2027, 7, 27)), broken(date(2027, 7, 28))) == ({instance.rules[0].name}, set())
