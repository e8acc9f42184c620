"""How evenly people in the same groups share the work, and the wide gaps that no metric looks at."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import count
from typing import Literal

from paretosched import terms
from paretosched.instance import Call, Instance, Metric, Resident, Rule
from paretosched.report.tally import dates_worked
from paretosched.schedule.amounts import has_share
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.holidays import holidays as holiday_sets
from paretosched.schedule.loads import load_of
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.windows import week_start
from paretosched.spelling import key
from paretosched.text import listed, say_date

Load = Literal["calls", "hours", "weekends", "holidays"]
LOADS: tuple[Load, ...] = ("calls", "hours", "weekends", "holidays")
TITLE = "Fewest to most in each group"

_FRIDAY, _SATURDAY = 4, 5
_WIDE = 0.15
"""A gap is wide from this part of the highest value, if it is also more than one call can explain."""
_COUNTED_BY: dict[Load, tuple[str, ...]] = {
    "calls": ("calls", "days", "points", "hours", "duty hours"),  # who evens these lets calls differ
    "hours": ("hours", "duty hours"),
    "weekends": ("weekends", "calls", "days", "points", "hours"),
    "holidays": ("calls", "days", "points", "hours"),
}


@dataclass(frozen=True)
class Peers:
    """Residents with the same groups, fte and dates of joining and leaving, who may expect the same load."""

    label: str
    people: tuple[str, ...]


@dataclass(frozen=True)
class WideRange:
    """A gap between peers that nothing in the tables asks to be small."""

    peers: Peers
    load: Load
    text: str
    advice: str
    row: dict[str, str]
    """The row of `metrics` that would, by column."""


@dataclass(frozen=True)
class GroupRanges:
    """For each set of peers, the fewest and the most of each of `loads`."""

    loads: tuple[Load, ...]
    ranges: dict[Peers, list[tuple[int, int]]]
    wide: tuple[WideRange, ...]

    @property
    def headings(self) -> list[str]:
        """Those of `rows`."""
        return ["Group", "Residents", *(load.capitalize() for load in self.loads)]

    @property
    def rows(self) -> list[list[str | int]]:
        """Such as `PGY2`, 7, `31 to 34`, and so on."""
        return [
            [peers.label, len(peers.people), *(f"{a:,} to {b:,}" if a < b else f"{a:,}" for a, b in ranges)]
            for peers, ranges in self.ranges.items()
        ]


def group_ranges(instance: Instance, schedule: Schedule) -> GroupRanges:
    """The groups and the loads depend on the instance alone."""
    days = _days_counted(instance)
    ranges, wide = {}, list[WideRange]()
    for peers, uncovered in _uncovered_loads(instance).items():
        loads = {
            load: {person: _load(instance, schedule, person, load, days[load]) for person in peers.people}
            for load in days
        }
        ranges[peers] = [(min(values.values()), max(values.values())) for values in loads.values()]
        for load, values in loads.items():
            if load in uncovered and _is_wide(instance, schedule, load, days[load], values):
                taken = [*instance.metric_names, *(each.row["metric"] for each in wide)]
                wide.append(_pointed_out(instance, peers, load, values, taken))
    return GroupRanges(tuple(days), ranges, tuple(wide))


def loads_of(instance: Instance, schedule: Schedule, person: str) -> tuple[int, ...]:
    """One person's amount of each of `LOADS`."""
    days = _days_counted(instance)
    return tuple(_load(instance, schedule, person, load, days.get(load, frozenset())) for load in LOADS)


def peer_groups(instance: Instance) -> list[Peers]:
    """Every resident once. Part-timers, and those who join or leave, stand apart from their groups."""
    alike: dict[object, list[Resident]] = defaultdict(list)
    for each in instance.residents:
        alike[frozenset(each.groups), each.fte, *_presence(instance, each)].append(each)
    return [
        Peers(_label(instance, members), tuple(each.name for each in members)) for members in alike.values()
    ]


@cached_by_instance
def _uncovered_loads(instance: Instance) -> dict[Peers, list[Load]]:
    days = _days_counted(instance)
    return {
        peers: [
            load
            for load in days
            if len(peers.people) > 1 and not _is_covered(instance, peers, load, days[load])
        ]
        for peers in peer_groups(instance)
    }


def _presence(instance: Instance, resident: Resident) -> tuple[date, date]:
    return max(resident.joins or instance.start, instance.start), resident.leaves or instance.end


def _label(instance: Instance, members: list[Resident]) -> str:
    one, (first, last) = members[0], _presence(instance, members[0])
    has_groups = any(each.groups for each in instance.residents)
    label = ", ".join(one.groups) or ("No group" if has_groups else "Residents")
    apart = [f"fte {float(one.fte):g}"] * (one.fte != 1)
    apart += [f"from {say_date(first)}"] * (first > instance.start)
    apart += [f"until {say_date(last)}"] * (last < instance.end)
    return f"{one.name if len(members) == 1 else label} ({', '.join(apart)})" if apart else label


@cached_by_instance
def _days_counted(instance: Instance) -> dict[Load, frozenset[date]]:
    days: dict[Load, frozenset[date]] = {
        "calls": frozenset(instance.dates),
        "hours": frozenset(instance.dates),
        "weekends": frozenset(day for day in instance.dates if day.weekday() >= _SATURDAY),
        "holidays": frozenset(holiday_sets(instance)),
    }
    return {load: dates for load, dates in days.items() if dates}


def _load(instance: Instance, schedule: Schedule, person: str, load: Load, days: frozenset[date]) -> int:
    if load == "calls" or load == "hours":
        return load_of(instance, schedule, person, load)
    worked = dates_worked(instance, schedule.calls_of(person)) & days
    return len(
        {week_start(day, instance.count_weeks_from) for day in worked} if load == "weekends" else worked
    )


def _is_wide(
    instance: Instance, schedule: Schedule, load: Load, days: frozenset[date], values: dict[str, int]
) -> bool:
    busiest = max(values, key=values.__getitem__)
    gap = values[busiest] - min(values.values())
    if gap < max(2, _WIDE * values[busiest]):
        return False
    if load == "hours" and len({shift.counted_minutes for shift in instance.shifts}) == 1:
        return False  # the calls say the same
    quotas = {sum(pool.calls for pool in instance.pools_of.get(person, ())) for person in values}
    if load in ("calls", "hours") and len(quotas) > 1:
        return False  # they are meant to differ

    def adds(call: Call) -> int:
        return _load(instance, Schedule([call]), busiest, load, days)

    return gap > max(map(adds, schedule.calls_of(busiest)), default=0)


def _is_covered(instance: Instance, peers: Peers, load: Load, days: frozenset[date]) -> bool:
    """Whether a metric, or a rule about fair shares, compares these people on such calls."""
    open_to_them = [shift for shift in instance.shifts if shift.who.intersection(peers.people)]
    main = [shift for shift in open_to_them if shift.role == "primary"] or open_to_them
    worked = {day for shift in main for start in shift.days for day in _covered(instance, start, shift.name)}
    for row, unit in _comparing_rows(instance):
        if unit not in _COUNTED_BY[load] or not row.who.issuperset(peers.people):
            continue
        selected = row.days.intersection(instance.dates)
        shifts = {shift.name for shift in main if shift.days & selected or shift.later_dates}
        if not shifts <= row.shifts:
            continue
        if load == "weekends":
            others = {day for day in selected if day.weekday() < _FRIDAY} - holiday_sets(instance).keys()
            saturdays = {day for day in days & worked if day.weekday() == _SATURDAY}
            if selected & days and saturdays <= selected | holiday_sets(instance).keys() and not others:
                return True
        elif days & worked <= selected and (load != "holidays" or len(selected) <= 3 * len(days)):
            return True
    return False


def _covered(instance: Instance, day: date, shift: str) -> tuple[date, ...]:
    return instance.covered_dates(Call(day, shift, ""))


def _comparing_rows(instance: Instance) -> Iterator[tuple[Metric | Rule, str]]:
    for metric in instance.metrics:
        if metric.combine != "total" and metric.over is None:
            yield metric, metric.measure
    for rule in instance.rules:
        if rule.scope == "spread" or has_share(rule):
            yield rule, rule.count


def _pointed_out(
    instance: Instance, peers: Peers, load: Load, values: dict[str, int], taken: list[str]
) -> WideRange:
    def holders(value: int) -> str:
        names = [person for person in values if values[person] == value]
        return f"{value:,} ({listed(names) if len(names) < 3 else f'{len(names)} residents'})"

    ends = f"from {holders(min(values.values()))} to {holders(max(values.values()))}"
    stem = "_".join(["".join(filter(str.isalnum, peers.label.partition(" (")[0])).lower(), load, "gap"])
    names = (stem.lstrip("_") + f"_{number}" * (number > 1) for number in count(1))
    days = {"weekends": "Sat, Sun", "holidays": "; ".join(sorted(set(holiday_sets(instance).values())))}
    row = {
        "metric": next(name for name in names if key(name) not in map(key, taken)),
        "measure": "days" if load == "holidays" else load,
        "who": _who(instance, peers),
        "days": days.get(load, ""),
        "combine": "spread",
    }
    # A first row of the user's own would displace the standard ones.
    is_standard = any(each.source.file == "the standard metrics" for each in instance.metrics)
    where = "write out the standard metrics, and add this row" if is_standard else "add this row to metrics"
    return WideRange(
        peers,
        load,
        f"{peers.label}: {load} range {ends}, and no {terms.word('metric')} looks at that.",
        f"To even them, {terms.word(where)}:",
        {column: cell for column, cell in row.items() if cell},
    )


def _who(instance: Instance, peers: Peers) -> str:
    """A group's name if a spread over it compares just these people, and otherwise their own names."""
    whole = [
        each for each in instance.residents if _presence(instance, each) == (instance.start, instance.end)
    ]
    members = {"all": [each.name for each in whole]}
    for each in whole:
        for group in each.groups:
            members.setdefault(group, []).append(each.name)
    fitting = [group for group, names in members.items() if tuple(names) == peers.people]
    return fitting[-1] if fitting else "; ".join(peers.people)
