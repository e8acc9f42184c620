"""Each recipe, read from the page itself, against its intent as stated here in plain Python."""

import random
import re
from collections import Counter
from collections.abc import Callable
from datetime import date, datetime, timedelta
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import pytest

from paretosched import check
from paretosched.instance import Call
from paretosched.planning.effort import Effort
from paretosched.planning.frontier import find_frontier
from paretosched.reading.load import read_tables
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from paretosched.store.reader import open_run

PAGE = Path(__file__).parents[2] / "docs" / "recipes.md"
SAM, ZOE = "Lee, Sam", "Okafor, Zoë"
JUNIORS, MIDDLES, SENIORS = ["J1", "J2", "J3", "J4"], [SAM, "M2", "M3", "M4"], [ZOE, "S2", "S3", "S4"]
PEOPLE = JUNIORS + MIDDLES + SENIORS


def recipes():
    """{heading: {table: rows}}"""
    found = {}
    for part in PAGE.read_text(encoding="utf-8").split("\n## ")[1:]:
        found[part.split("\n")[0]] = {
            table: [
                [cell.strip() for cell in line.strip("|").split("|")]
                for line in lines.splitlines()
                if "---" not in line
            ]
            for table, lines in re.findall(r"In `(\w+)`:\n\n((?:\|.*\n)+)", part)
        }
    return found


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
    clinics = {SAM: "Wednesday", ZOE: "Monday"}
    return all(f"{day + timedelta(1):%A}" != clinics[who] for who in clinics for day in nights(schedule, who))


def a_senior_is_always_there(instance, schedule):
    return {call.date for call in schedule.calls if call.resident in SENIORS} == set(instance.dates)


def july_has_no_junior(instance, schedule):
    return not any(call.resident in JUNIORS and call.date.month == 7 for call in schedule.calls)


def nobody_has_both_holidays(instance, schedule):
    christmas, new_year = {date(2027, 12, 24), date(2027, 12, 25)}, {date(2027, 12, 31), date(2028, 1, 1)}
    return not any(nights(schedule, who) & christmas and nights(schedule, who) & new_year for who in PEOPLE)


def loads_are_even(instance, schedule):
    loads = Counter(call.resident for call in schedule.calls)
    return {loads[person] for person in PEOPLE} <= {30, 31}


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
    "No consecutive weekends": Case(no_weekend_follows_another, calls(SAM, "2027-07-02", "2027-07-11")),
    "No call before clinic": Case(rested_for_clinic, calls(SAM, "2027-07-06") + calls(ZOE, "2027-07-11")),
    "A senior on every night": Case(a_senior_is_always_there, [["J1", "2027-07-20"], [SAM, "2027-07-20"]]),
    "No juniors in July": Case(july_has_no_junior, calls("J1", "2027-07-31")),
    "Christmas or New Year, but not both": Case(
        nobody_has_both_holidays, calls(SAM, "2027-12-24", "2028-01-01"), "2027-12-01", "2028-01-31"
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


def is_rested(worked):
    """Night ends at 07:00 and Long call at 08:00; Day begins at 07:00, Long call at 08:00, Night at 19:00."""
    pairs = {(shift, worked.get(day + timedelta(1))) for day, shift in worked.items()}
    too_soon = {("Night", "Day"), ("Night", "Long call"), *(("Long call", shift) for shift in HOURS)}
    return not pairs & too_soon


def has_nights(worked, first, count):
    return all(worked.get(day) == "Night" for day in days_from(first, count))


def is_day_off(worked, day):
    return day.weekday() >= 5 and day not in worked and worked.get(day - DAY, "Day") == "Day"


FIRST, DAY = date(2027, 7, 5), timedelta(1)
HOURS = {"Day": 12, "Night": 12, "Long call": 24}
ONE_PERSONS = {
    "Eighty hours a week, on average": lambda worked: busiest_28_days(worked, HOURS.get) + 20 * 10 <= 4 * 80,
    "One day in seven free, on average": lambda worked: all(
        sum(is_day_off(worked, day) for day in days_from(first, 28)) >= 4 for first in days_from(FIRST, 29)
    ),
    "Every third night at most, on average": lambda worked: busiest_28_days(worked, "Night".__eq__) <= 28 / 3,
    "Hours of rest": is_rested,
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
    # Half a post in eleven and a half is 2.4 of the 56 nights.
    "A lighter load for a part-timer": lambda worked: list(worked.values()).count("Night") <= 3,
    "Few calls under a week apart": lambda worked: all(
        (later - day).days >= 7 for day, later in pairwise(sorted(worked))
    ),
}
"""Recipes that each person keeps alone, with the intent as a test of Sam's shift on each date worked."""
LONG_WEEKEND, SPLIT_SATURDAY = (
    "A weekend from Friday evening to Monday morning",
    "Saturday as one 24 or two 12s",
)


def programme(case, recipe=None, preassigned=()):
    groups = {name: f"PGY{1 + place // 4}" for place, name in enumerate(PEOPLE)}
    tables = {
        "settings": [["setting", "value"], ["start", case.start], ["end", case.end]],
        "shifts": [["shift", "hospital", "needed"], ["night", "General", case.needed]],
        "preassigned": [["resident", "date"], *preassigned],
        "metrics": [["metric", "measure", "combine"], ["denied", "vacations_denied", "total"]],
        **(recipe or {}),
    }
    rows = {name: [name, group] for name, group in groups.items()}
    header, *given = tables.get("residents", [["resident", "groups"]])
    rows |= {row[0]: row for row in given}
    return read_tables(tables | {"residents": [header, *rows.values()]}).instance


def solved(instance, folder):
    find_frontier(instance, folder, Effort("highs", workers=1), limits={}, polish=False)
    run = open_run(folder)
    return [run.schedule(candidate.number) for candidate in run.frontier]


def test_every_recipe_on_the_page_has_a_case():
    assert list(recipes()) == [*CASES, *ONE_PERSONS, LONG_WEEKEND, SPLIT_SATURDAY]


@pytest.mark.parametrize("heading", CASES)
def test_a_schedule_against_the_intent_is_named_and_cannot_be_made(heading, tmp_path):
    case, recipe = CASES[heading], recipes()[heading]
    (schedule,) = solved(programme(case, preassigned=case.breach), tmp_path)
    instance = programme(case, recipe)
    assert not case.intent(instance, schedule)
    assert {each.rule for each in find_violations(instance, schedule)} == {
        row[0] for row in recipe["rules"][1:]
    }
    assert check(programme(case, recipe, case.breach), solver="highs").feasible is False


@pytest.mark.parametrize("heading", CASES)
def test_solved_schedules_keep_the_intent(heading, tmp_path):
    case = CASES[heading]
    instance = programme(case, recipes()[heading])
    schedules = solved(instance, tmp_path)
    assert schedules
    assert all(case.intent(instance, schedule) for schedule in schedules)


@pytest.mark.parametrize(
    "heading", ["No consecutive weekends", "No call before clinic", "No juniors in July"]
)
def test_a_recipe_bars_no_more_than_it_says(heading):
    case, rng = CASES[heading], random.Random(1)
    instance, verdicts = programme(case, recipes()[heading]), set()
    for _ in range(150):
        person = rng.choice([SAM, ZOE, "J1"])
        schedule = Schedule(Call(day, "night", person) for day in rng.sample(instance.dates, 4))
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
    instance = programme(Case(None, [], "2027-07-05", "2027-08-29"), recipes()[heading] | {"shifts": shifts})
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
    instance = programme(
        Case(None, [], "2027-07-05", "2027-07-11"), recipes()[LONG_WEEKEND] | {"requests": away}
    )
    (schedule,) = solved(instance, tmp_path)
    friday = Call(date(2027, 7, 9), "Call", ZOE)
    assert len(schedule.calls) == 5 and schedule.calls[-1] == friday
    assert instance.shift_on(*friday[:2]).times_on(friday.date)[1] == datetime(2027, 7, 12, 7)


def test_a_saturday_is_split_only_where_it_must_be(tmp_path):
    apart = [["resident", "date", "shift"], [SAM, "2027-07-10", "Sat day"], [ZOE, "2027-07-10", "Sat night"]]
    instance = programme(
        Case(None, [], "2027-07-05", "2027-07-25"), recipes()[SPLIT_SATURDAY] | {"preassigned": apart}
    )
    (schedule,) = solved(instance, tmp_path)
    people = Counter(day for day, _ in {(call.date, call.resident) for call in schedule.calls})
    assert [people[day] for day in sorted(people)] == [2, 1, 1]
    assert metric_vector(instance, schedule) == (0, 1)
