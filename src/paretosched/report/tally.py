"""What a schedule means for each resident: their load, their requests and what a revision changes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from paretosched.instance import EOC, Call, Count, Instance, Metric, Request
from paretosched.schedule.amounts import has_share, rounded
from paretosched.schedule.holidays import holidays as holiday_sets
from paretosched.schedule.loads import load_of, standings
from paretosched.schedule.metrics import calls_against, is_denied, values_by_person
from paretosched.schedule.schedule import Schedule
from paretosched.spelling import key, words
from paretosched.wording.labels import person_label
from paretosched.wording.people import person_name
from paretosched.wording.requests import reveals_requests

_LONGEST_OCCASION = 4  # days
_FRIDAY, _SATURDAY, _SUNDAY = 4, 5, 6


@dataclass(frozen=True)
class TallyColumn:
    """One thing that is counted for each person."""

    label: str
    values: dict[str, int]
    """By person. Someone whom the column does not cover is left out."""
    metric: Metric | None = None
    """The metric whose per-person values these are, if any."""


@dataclass(frozen=True)
class TallyTable:
    """A schedule's counts, with a row for each person."""

    people: tuple[str, ...]
    """The residents in their order, then anyone else with a call, and EOC last."""
    columns: tuple[TallyColumn, ...]

    @property
    def labels(self) -> list[str]:
        """The columns' headings."""
        return [column.label for column in self.columns]

    def rows(self, instance: Instance) -> list[list[str | int | None]]:
        """For each person, their name and then their value in each column."""
        return [
            [person_name(person, instance), *(each.values.get(person) for each in self.columns)]
            for person in self.people
        ]


@dataclass(frozen=True)
class RequestOutcome:
    """What a schedule does with one request."""

    request: Request
    granted: bool
    denied_by: tuple[Call, ...]
    """No call is to blame where a wish to work is denied."""


@dataclass(frozen=True)
class Change:
    """The calls that a revision gives one person, and takes from them."""

    resident: str
    gained: tuple[Call, ...]
    lost: tuple[Call, ...]


def tally(instance: Instance, schedule: Schedule, *, public: bool = False) -> TallyTable:
    """Calls in all and by shift; the hard dates covered; points, hours and shares; each metric by person.

    The columns depend on the instance alone. `public` leaves out those that reveal requests.
    """
    people = people_in(instance, schedule.calls)

    def count(label: str, calls: Iterable[Call]) -> TallyColumn:
        counted = Counter(call.resident for call in calls)
        return TallyColumn(label, {person: counted[person] for person in people})

    shown = [metric for metric in instance.metrics if not (public and reveals_requests(instance, metric))]

    def absorbed(units: Container[str], days: frozenset[date]) -> Metric | None:
        """A metric that counts just what a column does needs no column of its own."""
        same = [each for each in shown if each.measure in units and _counts_all_calls(instance, each, days)]
        shown[:] = [metric for metric in shown if metric not in same]
        return same[0] if same else None

    is_one_a_date = not any(shift.later_dates or shift.alongside for shift in instance.shifts)
    by_date = ["calls"] * is_one_a_date + ["days"] * (not calls_carried_over(instance))
    worked = {person: _dates_by_person(instance, schedule, person) for person in people}

    def dates_among(label: str, days: frozenset[date]) -> TallyColumn:
        values = {person: sum(day in days for day in dates) for person, dates in worked.items()}
        return TallyColumn(label, values, absorbed(by_date, days))

    horizon = frozenset(instance.dates)
    columns = [TallyColumn("Calls", count("", schedule.calls).values, absorbed(["calls"], horizon))]
    for shift in instance.shift_named if len(instance.shift_named) > 1 else ():
        columns.append(count(shift, (call for call in schedule.calls if call.shift == shift)))
    nights = {} if is_one_a_date else {"Days on call": horizon}
    for label, weekday in (("Fridays", _FRIDAY), ("Saturdays", _SATURDAY), ("Sundays", _SUNDAY)):
        nights[label] = frozenset(day for day in horizon if day.weekday() == weekday)
    nights["Holidays"] = frozenset(holiday_sets(instance))
    columns += [dates_among(label, days) for label, days in nights.items() if days]
    for unit in _units_in_use(instance):
        counted = instance.resident_names if unit == "duty hours" else people
        loads = {person: load_of(instance, schedule, person, unit) for person in counted}
        columns.append(TallyColumn(unit.capitalize(), loads, absorbed([unit], horizon)))
    columns += _share_columns(instance, schedule, public=public)
    for metric in shown:
        if not _is_nobodys(instance, metric):
            values = values_by_person(instance, schedule, metric)
            columns.append(TallyColumn(person_label(instance, metric), values, metric))
    return TallyTable(people, tuple(columns))


def dates_worked(instance: Instance, calls: Iterable[Call]) -> set[date]:
    """The dates that any of `calls` covers."""
    return {day for call in calls for day in instance.covered_dates(call)}


def calls_carried_over(instance: Instance) -> list[Call]:
    """The long calls of the history that cover the horizon's first date."""
    recent = instance.history if instance.longest_reach else ()
    return [call for call in recent if instance.last_covered(call) >= instance.start]


def people_in(instance: Instance, calls: Iterable[Call]) -> tuple[str, ...]:
    """The residents in their order, then anyone else with one of `calls`, and EOC last."""
    others = {call.resident for call in calls}.difference(instance.resident_names)
    return (*instance.resident_names, *sorted(others, key=lambda person: (person == EOC, person)))


def request_outcomes(instance: Instance, schedule: Schedule) -> list[RequestOutcome]:
    """Each request that touches the horizon, by resident and then by date."""
    place = {name: index for index, name in enumerate(instance.resident_names)}
    requests = sorted(instance.requests, key=lambda each: (place[each.resident], each.start, each.end))
    return [
        RequestOutcome(
            request,
            not is_denied(instance, schedule, request),
            tuple(calls_against(instance, schedule, request)),
        )
        for request in requests
        if instance.protected_dates(request)
    ]


def granted_leave(instance: Instance, schedule: Schedule) -> dict[date, list[str]]:
    """Who is away on each date, by a request for time off from every shift that the schedule grants."""
    away: dict[date, dict[str, None]] = {}
    for outcome in request_outcomes(instance, schedule):
        request = outcome.request
        if outcome.granted and request.kind != "work" and request.shifts is None:
            for day in instance.within_horizon(request.start, request.end):
                away.setdefault(day, {})[request.resident] = None
    return {day: list(people) for day, people in away.items()}


def holidays(instance: Instance) -> dict[date, str]:
    """Each holiday under its own name, such as Christmas, or else under that of its set."""
    names = day_names(instance)
    return {day: names[day] for day in holiday_sets(instance)}


def day_names(instance: Instance) -> dict[date, str]:
    """What a calendar writes beside a date: the holidays, and the few days that have a name to themselves."""
    names = dict(holiday_sets(instance))
    for days in sorted(instance.named_days, key=lambda days: -len(days.dates)):
        is_short = days.dates and (max(days.dates) - min(days.dates)).days < _LONGEST_OCCASION
        if is_short and key(days.name) not in ("holidays", "block") and not _is_personal(instance, days.name):
            names |= dict.fromkeys(days.dates, days.name)
    for days in instance.named_days:
        if days.name in holiday_sets(instance).values():  # other notes may not be meant for the wall
            names |= {note.date: note.text for note in days.notes}
    return dict(sorted(names.items()))


def _is_personal(instance: Instance, name: str) -> bool:
    """Whether a name of days is about one person, as `Lee's wedding` is, and so no calendar's business."""
    people = {word for person in instance.resident_names for word in words(person) if len(word) > 1}
    return not people.isdisjoint(words(re.sub("['’]s\\b", "", name))) or any(
        len(rule.who) == 1 and key(name) in key(rule.wording.days) for rule in instance.rules
    )


def changes_by_resident(instance: Instance, schedule: Schedule) -> list[Change]:
    """Who gains and loses which calls against a revision's baseline; nothing for an ordinary instance."""
    if instance.revision is None:
        return []
    baseline = Schedule(instance.revision.baseline)
    gained, lost = Schedule(schedule.missing_from(baseline)), Schedule(baseline.missing_from(schedule))
    return [
        Change(person, tuple(gained.calls_of(person)), tuple(lost.calls_of(person)))
        for person in people_in(instance, gained.calls + lost.calls)
        if gained.calls_of(person) or lost.calls_of(person)
    ]


def _dates_by_person(instance: Instance, schedule: Schedule, person: str) -> Iterable[date]:
    """The dates that `person` works.

    Two calls on a date count once, except for moonlighters, who are many people.
    """
    calls = schedule.calls_of(person)
    if person == EOC:
        return [day for call in calls for day in instance.covered_dates(call)]
    return dates_worked(instance, calls)


def _units_in_use(instance: Instance) -> list[Count]:
    counted = {*(rule.count for rule in instance.rules), *(metric.measure for metric in instance.metrics)}
    is_used: dict[Count, bool] = {
        "points": bool(instance.points),
        "hours": any(shift.minutes is not None or shift.later_dates for shift in instance.shifts),
        "duty hours": bool(instance.duties),
    }
    return [unit for unit, is_given in is_used.items() if is_given or unit in counted]


def _share_columns(instance: Instance, schedule: Schedule, *, public: bool) -> Iterator[TallyColumn]:
    """Two for each rule with a share, unless its windows overlap and so cannot be added up."""
    rules = [rule for rule in instance.rules if has_share(rule) and rule.per.length <= 1]
    for rule in rules:
        if not (public and reveals_requests(instance, rule)):
            found, which = standings(instance, schedule, rule), f" ({rule.name})" * (len(rules) > 1)
            worked = {person: each.worked for person, each in found.items()}
            shares = {person: rounded(*each.share.as_integer_ratio()) for person, each in found.items()}
            yield TallyColumn(f"{rule.count.capitalize()} toward share{which}", worked)
            yield TallyColumn(f"Share{' to date' * (rule.per.unit == 'to date')}{which}", shares)


def _is_nobodys(instance: Instance, metric: Metric) -> bool:
    """Whether the metric has one value, of which no resident has a part."""
    if metric.measure != "breaches":
        return metric.measure == "eocs"
    is_borne = any(rule.metric == metric.name and rule.scope == "each" for rule in instance.rules)
    return not is_borne and not any(request.metric == metric.name for request in instance.requests)


def _counts_all_calls(instance: Instance, metric: Metric, days: frozenset[date]) -> bool:
    return (
        metric.over is None
        and metric.per.unit != "to date"
        and not metric.own_days
        and metric.days.intersection(instance.dates) == days
        and metric.shifts == instance.shift_named.keys()
        and metric.who == set(instance.resident_names)
    )
