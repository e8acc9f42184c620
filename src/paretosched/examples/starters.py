"""What a new programme of each example's kind begins with: shifts to change, and rules and metrics for them.

Nothing here names a person or a date. The rules fit whatever shifts and people the user gives.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from datetime import time
from typing import NamedTuple

from paretosched.instance import Instance
from paretosched.reading.cells.selectors import joined_wording

Row = dict[str, str]

_BENT = "rules_bent"
_WEEKEND = "Fri-Sun"


class Starter(NamedTuple):
    """A row of `rules`. It is hard only with at least `people` for each place that is filled on one day."""

    row: Row
    people: float = 0


class Shifts(NamedTuple):
    """The user's shifts, as cells that select them. A blank one means that there are none."""

    nights: str
    others: str
    daily_nights: list[str]
    """The nights that are worked on every date, by the same people."""


class Kind(NamedTuple):
    """`shifts` are offered to the user, and `rules` are then made for those that they settle on."""

    title: str
    about: str
    shifts: list[Row]
    rules: Callable[[Shifts], list[Starter]]
    measure: str = "calls"
    """What is shared out evenly."""


def _shift(name: str, starts: str, ends: str, days: str = "", **others: str) -> Row:
    return {"shift": name, "days": days, "starts": starts, "ends": ends, **others}


def _rule(name: str, people: float, **cells: str | int) -> Starter:
    return Starter(
        {"rule": name, **{column.rstrip("_"): str(text) for column, text in cells.items()}}, people
    )


_ONE_IN_THREE = _rule("one call in three days", 4, per="3 days", max=1)
_NO_TWO_WEEKENDS = _rule("no two weekends running", 7, days=_WEEKEND, per="2 weeks", count="weekends", max=1)
_FREE_WEEKEND = _rule("a free weekend a month", 4, days="weekend", per="month", count="free weekends", min=1)


def _two_hospitals(_: Shifts) -> list[Starter]:
    return [_rule("one call in four days", 5, per="4 days", max=1), _FREE_WEEKEND]


def _family_medicine(_: Shifts) -> list[Starter]:
    return [_ONE_IN_THREE, _FREE_WEEKEND]


def _fellowship(shifts: Shifts) -> list[Starter]:
    whole = [
        _rule(
            f"Friday's {name} takes the weekend",
            0,
            if_=name,
            if_days="Fri",
            shifts=name,
            per="next 2 days",
            min=2,
        )
        for name in shifts.daily_nights
    ]
    rest = _rule("a night off after a call", 2, if_="all", if_days="Sun-Thu", per="next day", max=0)
    return [*whole, rest, _NO_TWO_WEEKENDS._replace(people=3)]


def _contract(_: Shifts) -> list[Starter]:
    cap = _rule("every third night at most, over a month", 4, per="month", max="1 in 3")
    return [_rule("no calls back to back", 3, per="2 days", max=1), cap, _FREE_WEEKEND]


def _emergency(shifts: Shifts) -> list[Starter]:
    nights = [
        _rule("four nights running at most", 2, shifts=shifts.nights, count="in a row", max=4),
        _rule("a day off after nights", 2, if_=f"last {shifts.nights}", per="next day", max=0),
    ]
    return [
        _rule("ten hours between shifts", 1.5, if_="all", per="next 10 hours", max=0),
        _rule("six days running at most", 1.5, count="in a row", max=6),
        *nights * bool(shifts.nights),
    ]


def _night_float(shifts: Shifts) -> list[Starter]:
    runs = [
        _rule(f"four to six nights of {name} running", 0, shifts=name, count="in a row", min=4, max=6)
        for name in shifts.daily_nights
    ]
    after = _rule("two days off after nights", 3, if_=f"last {shifts.nights}", per="next 2 days", max=0)
    between = _rule("a day off between other calls", 3, shifts=shifts.others, per="2 days", max=1)
    return [*runs, *[after] * bool(shifts.nights), *[between] * bool(shifts.others)]


def _long_weekends(_: Shifts) -> list[Starter]:
    return [
        _rule("a day between calls", 3, if_="all", per="next 24 hours", max=0),
        _rule("no two weekends running", 3, days="Sat", per="2 weeks", count="weekends", max=1),
    ]


def _duty_hours(_: Shifts) -> list[Starter]:
    return [
        _rule("80 hours a week, over four weeks", 3, per="4 weeks", count="duty hours", max=320),
        _rule("one day in seven free, over four weeks", 3, per="4 weeks", count="days off", min=4),
        _rule("one call day in three", 3.5, per="3 days", count="days", max=1),
    ]


KINDS = {
    "family-medicine": Kind(
        "Overnight call",
        "One person each night, as in family medicine.",
        [_shift("Night call", "17:00", "08:00")],
        _family_medicine,
    ),
    "two-hospitals": Kind(
        "Two hospitals",
        "Overnight call at two sites, where moonlighters can fill in.",
        [
            _shift("Main call", "17:00", "08:00", hospital="Main"),
            _shift("Second call", "17:00", "08:00", hospital="Second", eoc="yes"),
        ],
        _two_hospitals,
    ),
    "fellowship": Kind(
        "Fellowship",
        "Home call, with each weekend in one piece.",
        [_shift("Home call", "17:00", "08:00")],
        _fellowship,
    ),
    "contract": Kind(
        "Under a contract",
        "In-house and home call, with caps that shrink with time away.",
        [_shift("In-house", "08:00", "08:00"), _shift("Home call", "17:00", "08:00", role="backup")],
        _contract,
    ),
    "emergency": Kind(
        "Shift work",
        "Days, evenings and nights, with rest between them.",
        [
            _shift("Day", "07:00", "16:00"),
            _shift("Evening", "15:00", "00:00"),
            _shift("Night", "23:00", "08:00"),
        ],
        _emergency,
    ),
    "night-float": Kind(
        "Night float",
        "Runs of nights with days off after them, and a short call.",
        [_shift("Float", "20:00", "08:00"), _shift("Short call", "16:00", "21:00")],
        _night_float,
    ),
    "long-weekends": Kind(
        "Long weekends",
        "Weeknights, and one call from Friday to Monday.",
        [_shift("Call", "17:00", "07:00", "Mon-Thu"), _shift("Call", "17:00", "07:00 +3", "Fri")],
        _long_weekends,
        "days",
    ),
    "duty-hours": Kind(
        "Duty hours",
        "Limits that count the day job, and a weekend day as two halves.",
        [
            _shift("Night", "17:00", "07:00", "Mon-Fri", relieves="next day"),
            _shift("Night", "19:00", "07:00", "Sat, Sun", relieves="next day"),
            _shift("Weekend day", "07:00", "19:00", "Sat, Sun", relieves="same day", **{"with": "Night"}),
        ],
        _duty_hours,
        "days",
    ),
}


def rules_and_metrics(kind: str, instance: Instance) -> tuple[dict[str, list[Row]], list[str]]:
    """Those two tables for the people and shifts of `instance`, and what its chief should be told."""
    rules, notes, bound = [], [], _less_separate_backup(instance)
    people = _people_for_each_place(bound)
    if bound is not instance:
        notes.append("Backup has a team of its own, so the rules that you begin with leave it out.")
    for row, needed in KINDS[kind].rules(_shifts_of(bound)):
        if bound is not instance:
            row = {"shifts": "primary"} | row | ({"if": "primary"} if row.get("if") == "all" else {})
        rules.append(row if people >= needed else row | {"metric": _BENT})
        if people < needed:
            notes.append(
                f"With so few people, “{row['rule']}” may not always hold, so it begins as a soft rule."
            )
    if kind == "duty-hours":
        notes.append("The limits count only calls until you enter the day job under “Duties”.")
    if any(each.later_dates for each in instance.shifts) and not any(
        instance.start in each.days for each in instance.shifts
    ):
        notes.append("No shift starts on your first date, which is left to the long call before it.")
    measure = KINDS[kind].measure
    metrics = [_metric("vacations_denied", "", "vacations_denied", "total")]
    metrics += [_metric(_BENT, "Rules bent", "breaches", "total")] * any("metric" in row for row in rules)
    metrics += [_metric("moonlighters", "", "eocs", "total")] * any(each.eoc_days for each in instance.shifts)
    for number, who in enumerate(_teams(instance), 1):
        suffix, label = (f"_{number}", f" ({who[:40]})") if who else ("", "")
        most = "Most calls" if measure == "calls" else "Most days on call"
        metrics.append(_metric(f"most_{measure}{suffix}", most + label, measure, "max", who=who))
    metrics.append(_metric("most_weekends", "Most weekends on call", "weekends", "max", days="weekend"))
    if any(each.name == "holidays" for each in instance.named_days):
        counted = "days" if instance.longest_reach else "calls"
        metrics.append(_metric("most_holidays", "Most holidays on call", counted, "max", days="holidays"))
    return {"rules": rules, "metrics": metrics}, notes


def _less_separate_backup(instance: Instance) -> Instance:
    """A few seniors who only back up are on call far more often than the rules would let the others be."""
    primary = tuple(each for each in instance.shifts if each.role == "primary")
    backers = {name for each in instance.shifts if each.role != "primary" for name in each.who}
    is_separate = primary and backers and all(backers.isdisjoint(each.who) for each in primary)
    return replace(instance, shifts=primary) if is_separate else instance


def _metric(name: str, label: str, measure: str, combine: str, **others: str) -> Row:
    return {"metric": name, "label": label, "measure": measure, "combine": combine, **others}


def _teams(instance: Instance) -> list[str]:
    """Those who work different shifts are not compared, if that parts everyone into a few teams."""
    teams = {each.who: each.wording.who for each in instance.shifts}
    is_parted = sum(map(len, teams)) == len(frozenset().union(*teams)) and 1 < len(teams) <= 3
    return list(teams.values()) if is_parted else [""]


def _shifts_of(instance: Instance) -> Shifts:
    overnight = (each for each in instance.shifts if each.ends != time(0) and each.ends <= each.starts)
    nights = list(dict.fromkeys(each.name for each in overnight))

    def is_daily(name: str) -> bool:
        rows = [each for each in instance.shifts if each.name == name]
        is_alike = len({(each.needed, each.who) for each in rows}) == 1 and not any(
            r.later_dates for r in rows
        )
        return is_alike and sum(len(each.days) for each in rows) == len(instance.dates)

    others = [name for name in instance.shift_named if name not in nights]
    return Shifts(joined_wording(nights), joined_wording(others), list(filter(is_daily, nights)))


def _people_for_each_place(instance: Instance) -> float:
    """In the team that is stretched most, on the busiest date."""

    def busiest(team: frozenset[str]) -> float:
        rows = [
            (each, each.needed * len(each.who & team) / len(each.who)) for each in instance.shifts if each.who
        ]
        return max(
            sum(load for each, load in rows if day in each.days and day not in each.eoc_days)
            for day in instance.dates
        )

    loads = {each.who: busiest(each.who) for each in instance.shifts}
    return min((len(team) / load for team, load in loads.items() if load), default=float("inf"))
