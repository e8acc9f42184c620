"""What each person was to work, and has worked, year by year."""

from __future__ import annotations

from typing import NamedTuple

from paretosched.instance import EOC, Instance
from paretosched.report.ranges import LOADS, loads_of
from paretosched.report.tabular import csv_text
from paretosched.report.tally import people_in
from paretosched.schedule.schedule import Schedule
from paretosched.text import say_dates
from paretosched.workspace.programme import Programme
from paretosched.workspace.versions import Version
from paretosched.workspace.years import names_between, years_of

Loads = tuple[int, ...]
"""One number for each of `LOADS`."""

_NOTHING = (0,) * len(LOADS)


class Entry(NamedTuple):
    """One person's loads."""

    person: str
    planned: Loads
    worked: Loads
    published: Loads
    """Those of the latest version: worked, and still to come."""


class Period(NamedTuple):
    """One year's entries, or those of all the years together."""

    title: str
    entries: list[Entry]
    planned_in: int | None = None
    """The version that counts as the plan."""


def ledger(programme: Programme) -> list[Period]:
    """Each of its years that has been published, under the latest names; then their sum, if there are two."""
    years = years_of(programme)
    periods = [_period(year, years[at + 1 :]) for at, year in enumerate(years) if year.numbers("versions")]
    if len(periods) < 2:
        return periods
    entries: dict[str, list[Entry]] = {}
    for entry in (entry for period in reversed(periods) for entry in period.entries):
        entries.setdefault(entry.person, []).append(entry)
    sums = [
        Entry(person, *(_sum([getattr(each, name) for each in own]) for name in Entry._fields[1:]))
        for person, own in entries.items()
    ]
    return [*periods, Period("All the years", sums)]


def ledger_as_rows(periods: list[Period]) -> str:
    """CSV text, with a row for each person and period."""
    stages = ("planned", "worked", "worked and to come")
    header = ["period", "resident", *(f"{load} {stage}" for load in LOADS for stage in stages)]
    rows: list[list[str | int]] = [
        [period.title, entry.person, *(each[at] for at in range(len(LOADS)) for each in entry[1:])]
        for period in periods
        for entry in period.entries
    ]
    return csv_text(header, rows, newline="\r\n")


def _period(year: Programme, later: list[Programme]) -> Period:
    numbers, night = year.numbers("versions"), year.last_worked()
    latest, plan = year.version(numbers[-1]), year.version(numbers[0])
    for version in map(year.version, numbers[1:]):
        revision = version.instance.revision
        if version.agreed or (revision and revision.keep_until) or version.published > version.instance.start:
            break
        plan = version  # planned afresh before the year began

    def loads(version: Version, schedule: Schedule) -> dict[str, Loads]:
        found: dict[str, Loads] = {}
        for person, own in _loads(version.instance, schedule).items():
            name = year.names_since(version.renames).resident(person)
            for before, after in zip([year, *later], later, strict=False):
                name = names_between(before, after).resident(name)
            found[name] = _sum([own, found.get(name, _NOTHING)])
        return found

    worked = Schedule(call for call in latest.schedule.calls if night and call.date <= night)
    stages = loads(plan, plan.schedule), loads(latest, worked), loads(latest, latest.schedule)
    entries = [Entry(name, *(each.get(name, _NOTHING) for each in stages)) for name in stages[2] | stages[0]]
    return Period(say_dates(latest.instance.start, latest.instance.end), entries, plan.number)


def _loads(instance: Instance, schedule: Schedule) -> dict[str, Loads]:
    people = (person for person in people_in(instance, schedule.calls) if person != EOC)
    return {person: loads_of(instance, schedule, person) for person in people}


def _sum(loads: list[Loads]) -> Loads:
    return tuple(map(sum, zip(*loads, strict=True)))
