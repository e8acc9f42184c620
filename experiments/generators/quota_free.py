"""Invented programmes without quotas, whose fairness goes by spread or by maximum.

Each style has the rules and goals of one kind of department. The seed draws rotations, clinics and requests.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence
from datetime import date, timedelta

import holidays

Table = list[tuple[object, ...]]
Tables = dict[str, Table]

FRIDAY, SATURDAY = 4, 5
_RULES = ("rule", "who", "days", "per", "max", "count")
_METRICS = ("metric", "measure", "who", "shifts", "days", "per", "combine", "over", "limit")
_FREE_WEEKEND = ("a free weekend a month", "", "Fri, Sat, Sun", "month", 3, "weekends")
_DENIED = ("vacations_denied", "vacations_denied", "", "", "", "", "total")


def family(draw: random.Random, residents: int, dates: Sequence[date]) -> Tables:
    """Family medicine: half of the class is off call in each fortnight, and clinics bar the night before."""
    classes = _classes(residents, PGY1=12, PGY2=8, PGY3=6)
    rotations: Table = []
    requests: Table = []
    for group, people in classes.items():
        served = dict.fromkeys(people, 0)
        for days in _blocks(dates, 14):
            by_turn = sorted(people, key=lambda person: served[person] + draw.uniform(0, 2.5))
            on_call = by_turn[: round(len(people) * (0.6 if group == "PGY3" else 0.5))]
            served.update({person: served[person] + 1 for person in on_call})
            for person in people:
                is_busy = group == "PGY1" and person in on_call and draw.random() < 0.45
                calls = "yes" if person in on_call else "no"
                rotations.append((person, days[0], days[-1], "Elsewhere" if is_busy else "", calls))
                clinics = draw.sample([6, 0, 1, 2, 3], 1 if group == "PGY1" else draw.choice([1, 2, 2]))
                eves = [day for day in days if day.weekday() in clinics and person in on_call]
                requests += [(person, day, day, "unavailable") for day in eves]
        for person in people:
            requests += [(person, *span, "unavailable") for span in _leave(draw, dates, weeks=1, weekends=1)]
    upper = "PGY2, PGY3"
    return {
        "residents": _residents(classes),
        "days": [
            ("name", "start", "end"),
            ("first block", dates[0], dates[27]),
            ("year end", *dates[-17::16]),
        ],
        "shifts": [
            ("shift", "hospital", "who", "days", "eoc"),
            ("Upper call", "Main", upper, "", "yes"),
            ("Intern call", "Main", "PGY1", "weekend, first block", "yes"),
        ],
        "rotations": [("resident", "start", "end", "hospital", "calls"), *rotations],
        "requests": [("resident", "start", "end", "kind"), *requests],
        "rules": [
            _RULES,
            ("one call in 3 days", "", "", "3 days", 1),
            ("three calls in 14 days", "", "all except year end", "14 days", 3),
            ("PGY3s have left", "PGY3", "year end", "", 0),
        ],
        "metrics": [
            _METRICS,
            ("unfilled_nights", "eocs", "", "", "", "", "total", "", 2),
            _gap("upper_weekend_gap", upper, days="weekend"),
            _gap("upper_weekday_gap", upper, days="weekday"),
            *(_gap(f"{group.lower()}_gap", group) for group in classes),
            ("calls_on_busy_services", "location_mismatches", "", "", "", "", "total"),
            _close_calls(7),
        ],
    }


def surgery(draw: random.Random, residents: int, dates: Sequence[date]) -> Tables:
    """A junior and a senior every night, from two small classes."""
    classes = _classes(residents, Junior=7, Senior=6)
    return {
        **_with_vacations(draw, classes, dates, away=1 / 6),
        "shifts": [("shift", "hospital", "who"), *((f"{group} call", "Main", group) for group in classes)],
        "rules": [
            _RULES,
            ("one call in 3 days", "", "", "3 days", 1),
            _FREE_WEEKEND,
            ("eight calls a month", "", "", "month", 8),
        ],
        "metrics": [
            _METRICS,
            _DENIED,
            *(_gap(f"{group.lower()}_gap", group) for group in classes),
            *(_gap(f"{group.lower()}_weekend_gap", group, days="Fri, Sat") for group in classes),
            _close_calls(4),
        ],
    }


def neurology(draw: random.Random, residents: int, dates: Sequence[date]) -> Tables:
    """A night call and its backup from one pool, with holidays to share."""
    federal = holidays.US(years={day.year for day in dates}, observed=False)
    return {
        **_with_vacations(draw, _classes(residents, PGY2=6, PGY3=6), dates, away=1 / 6),
        "days": [("name", "start"), *(("holidays", day) for day in dates if day in federal)],
        "shifts": [("shift", "hospital", "role"), ("Night", "Main", ""), ("Second call", "Main", "backup")],
        "rules": [_RULES, ("one call in 3 days", "", "", "3 days", 1), _FREE_WEEKEND],
        "metrics": [
            _METRICS,
            _DENIED,
            _gap("night_gap", shifts="Night"),
            _gap("backup_gap", shifts="Second call"),
            _gap("saturday_gap", days="Sat"),
            _gap("holiday_gap", days="holidays"),
            _close_calls(4),
        ],
    }


def paediatrics(draw: random.Random, residents: int, dates: Sequence[date]) -> Tables:
    """Four people a night from three large classes. Moonlighters can lighten the heaviest load."""
    upper = "PGY2, PGY3"
    return {
        **_with_vacations(draw, _classes(residents, PGY1=12, PGY2=12, PGY3=12), dates, away=1 / 3),
        "shifts": [
            ("shift", "hospital", "role", "who", "eoc"),
            ("Ward intern", "Main", "", "PGY1"),
            ("Ward senior", "Main", "", upper),
            ("ICU", "Main", "", upper, "yes"),
            ("Jeopardy", "Main", "backup"),
        ],
        "rules": [
            _RULES,
            ("one call in 4 days", "", "", "4 days", 1),
            _FREE_WEEKEND,
            ("seven calls a month", "", "", "month", 7),
        ],
        "metrics": [
            _METRICS,
            _DENIED,
            ("moonlighters", "eocs", "", "", "", "", "total"),
            ("most_calls", "calls", upper, "primary", "", "", "max"),
            ("most_weekend_calls", "calls", "", "", "Fri, Sat, Sun", "", "max"),
            ("heavy_months", "calls", "", "", "", "month", "total", 5),
        ],
    }


STYLES: dict[str, Callable[[random.Random, int, Sequence[date]], Tables]] = {
    each.__name__: each for each in (family, surgery, neurology, paediatrics)
}


def _classes(residents: int, **proportions: int) -> dict[str, list[str]]:
    classes, before = {}, 0
    for place, group in enumerate(proportions, 1):
        so_far = round(residents * sum(list(proportions.values())[:place]) / sum(proportions.values()))
        classes[group], before = [f"{group}-{number + 1:02}" for number in range(so_far - before)], so_far
    return classes


def _residents(classes: dict[str, list[str]]) -> Table:
    return [
        ("resident", "groups"),
        *((person, group) for group, people in classes.items() for person in people),
    ]


def _blocks(dates: Sequence[date], length: int) -> list[Sequence[date]]:
    return [dates[first : first + length] for first in range(0, len(dates), length)]


def _leave(draw: random.Random, dates: Sequence[date], weeks: int, weekends: int) -> list[tuple[date, date]]:
    spans = []
    for weekday, length, a_year in ((SATURDAY, 9, weeks), (FRIDAY, 3, weekends)):
        starts = [day for day in dates[:-length] if day.weekday() == weekday]
        chosen = draw.sample(starts, round(a_year * len(dates) / 365))
        spans += [(first, first + timedelta(length - 1)) for first in chosen]
    return spans


def _with_vacations(
    draw: random.Random, classes: dict[str, list[str]], dates: Sequence[date], away: float
) -> Tables:
    """A share of each class is `away` in each four weeks, by turns, and most ask for a week at Christmas."""
    rotations: Table = []
    requests: Table = []
    for people in classes.values():
        turns, count = draw.sample(people, len(people)), max(1, round(len(people) * away))
        for number, days in enumerate(_blocks(dates, 28)):
            absent = [turns[(number * count + place) % len(turns)] for place in range(count)]
            rotations += [(person, days[0], days[-1], "no") for person in absent]
        for person in people:
            spans = _leave(draw, dates, weeks=3, weekends=3)
            first = date(dates[0].year, 12, draw.choice([20, 23, 27]))
            if first + timedelta(6) <= dates[-1] and draw.random() < 0.85:
                spans.append((first, first + timedelta(6)))
            free_from = dates[0]
            for first, last in sorted(spans):
                if first >= free_from:  # overlapping requests would draw a warning
                    requests.append((person, first, last))
                    free_from = last + timedelta(1)
    return {
        "residents": _residents(classes),
        "rotations": [("resident", "start", "end", "calls"), *rotations],
        "requests": [("resident", "start", "end"), *requests],
    }


def _gap(name: str, who: str = "", shifts: str = "", days: str = "") -> tuple[object, ...]:
    return name, "calls", who, shifts, days, "", "spread"


def _close_calls(days: int) -> tuple[object, ...]:
    return "close_calls", "calls", "", "", "", f"{days} days", "total", 1
