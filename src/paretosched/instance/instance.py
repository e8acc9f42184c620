"""The whole problem, with the lookups that everything needs."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property
from typing import TypeVar

from paretosched.instance.basics import Call, date_range
from paretosched.instance.description import Description
from paretosched.instance.programme import (
    Carried,
    Duty,
    NamedDays,
    Points,
    Pool,
    Preassignment,
    Quota,
    Request,
    Resident,
    Role,
    Rotation,
    Shift,
)
from paretosched.instance.rules import Metric, Rule
from paretosched.instance.waivers import Waiver


@dataclass(frozen=True)
class Revision:
    """A published schedule to stay close to. Its calls may name people or shifts that have since gone."""

    baseline: tuple[Call, ...]
    keep_until: date | None = None
    """The baseline's calls up to and including this date are fact."""
    allow_shortfall: bool = False
    """Whether a pool may end below its quota, which the measure `quota_shortfall` then counts."""


_Row = TypeVar("_Row", Request, Pool)


def _by_resident(rows: tuple[_Row, ...]) -> dict[str, list[_Row]]:
    grouped: dict[str, list[_Row]] = {}
    for row in rows:
        grouped.setdefault(row.resident, []).append(row)
    return grouped


@dataclass(frozen=True)
class Instance:
    """One programme's tables, as `read_instance` understood them.

    Only `start`, `end`, `resident_names` and `metric_names` are public.

    Sets of dates lie within the horizon, `start` to `end`. Those of rules, metrics and points also cover the
    dates of the history.

    Attributes:
        start: The first date to schedule.
        end: The last date to schedule.
    """

    start: date
    end: date
    residents: tuple[Resident, ...]
    shifts: tuple[Shift, ...]
    """The rows of the table, of which several may bear one name."""
    metrics: tuple[Metric, ...]
    named_days: tuple[NamedDays, ...] = ()
    rotations: tuple[Rotation, ...] = ()
    requests: tuple[Request, ...] = ()
    preassigned: tuple[Preassignment, ...] = ()
    quotas: tuple[Quota, ...] = ()
    rules: tuple[Rule, ...] = ()
    name: str = ""
    timezone: str | None = None
    protect_night_before: bool = False
    revision: Revision | None = None
    points: tuple[Points, ...] = ()
    history: tuple[Call, ...] = ()
    """The calls before `start`, sorted. They may name people and shifts that have since gone."""
    carried: tuple[Carried, ...] = ()
    count_weeks_from: int = 0
    """The weekday on which the rules' weeks begin; Monday is 0."""
    week_starts: int | None = field(default=None, compare=False)
    """The weekday on which calendars' weeks begin, if the user chose one."""
    eoc_name: str = field(default="", compare=False)
    """What reports call the moonlighter pool, if the user chose a word."""
    duties: tuple[Duty, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    """The breaches of hard rules that are accepted. They come from no table."""
    description: Description = field(default=Description(), compare=False)
    """The rows of `sources` and `words` that may bear on a schedule file."""
    rules_off: tuple[Rule, ...] = field(default=(), compare=False, metadata={"stored": False})
    """The rules that are switched off, as far as they can be read. Nothing keeps or counts them."""

    @property
    def first_known(self) -> date:
        """The first date of the history, or else of the horizon."""
        return self.history[0].date if self.history else self.start

    @cached_property
    def dates(self) -> tuple[date, ...]:
        """Every date of the horizon."""
        return date_range(self.start, self.end)

    @cached_property
    def resident_names(self) -> tuple[str, ...]:
        """The residents' names, in the order of their table."""
        return tuple(resident.name for resident in self.residents)

    @cached_property
    def metric_names(self) -> tuple[str, ...]:
        """The metrics' names, in the order of their table."""
        return tuple(metric.name for metric in self.metrics)

    @cached_property
    def shift_named(self) -> dict[str, Shift]:
        """Each shift's first row, for what all its rows share: name, hospital, role, groups and `with`."""
        first: dict[str, Shift] = {}
        for shift in self.shifts:
            first.setdefault(shift.name, shift)
        return first

    @cached_property
    def _later_rows(self) -> dict[tuple[date, str], Shift]:
        later = (shift for shift in self.shifts if shift is not self.shift_named[shift.name])
        return {(day, shift.name): shift for shift in later for day in shift.days | shift.past_days}

    def shift_on(self, day: date, name: str) -> Shift | None:
        """The shift's row for a date, or its first row if none selects the date. None for an unknown name."""
        return self._later_rows.get((day, name)) or self.shift_named.get(name)

    def is_place(self, day: date, name: str) -> bool:
        """Whether the shift runs on that date."""
        shift = self.shift_on(day, name)
        return shift is not None and day in shift.days

    @cached_property
    def longest_reach(self) -> int:
        """The most dates after its own that any call covers."""
        return max((shift.later_dates for shift in self.shifts), default=0)

    def last_covered(self, call: Call) -> date:
        """The last date that a call covers, even past the horizon."""
        shift = self.shift_on(call.date, call.shift) if self.longest_reach else None
        return call.date + timedelta(shift.later_dates) if shift and shift.later_dates else call.date

    def covered_dates(self, call: Call) -> tuple[date, ...]:
        """The call's own date, and the later ones that it covers up to the end of the horizon."""
        last = self.last_covered(call)
        return (last,) if last == call.date else date_range(call.date, max(call.date, min(last, self.end)))

    def lookback(self, count: str) -> int:
        """How many dates before a window a call can start, and still affect this kind of count in it."""
        if count in ("runs", "duty hours", "days off"):
            return self.longest_reach + 1
        return 0 if count in ("calls", "points", "hours") else self.longest_reach

    def may_overlap(self, first: str, second: str) -> bool:
        """Whether the column `with` lets one person hold these two shifts at once."""
        one, other = self.shift_named.get(first), self.shift_named.get(second)
        return bool((one and second in one.alongside) or (other and first in other.alongside))

    @property
    def ignores_later_dates(self) -> bool:
        """Whether it comes from a run that judged calls of over 24 hours by their first date alone."""
        return any(shift.later_dates != shift.later_dates_by_the_clock for shift in self.shifts)

    @cached_property
    def pools(self) -> tuple[Pool, ...]:
        """The quotas, grouped by resident, role and days."""
        grouped: dict[tuple[str, Role, frozenset[date]], list[Quota]] = {}
        for quota in self.quotas:
            key = quota.resident, self.shift_named[quota.shift].role, quota.days
            grouped.setdefault(key, []).append(quota)
        return tuple(Pool(*key, tuple(quotas)) for key, quotas in grouped.items())

    @cached_property
    def requests_of(self) -> dict[str, list[Request]]:
        """The requests of each resident who has any."""
        return _by_resident(self.requests)

    @cached_property
    def pools_of(self) -> dict[str, list[Pool]]:
        """The pools of each resident who has any."""
        return _by_resident(self.pools)

    @cached_property
    def daytime_hospital(self) -> dict[tuple[str, date], str]:
        """The rotation's hospital for (resident, date), where one is given."""
        return {
            (rotation.resident, day): rotation.hospital
            for rotation in self.rotations
            if rotation.hospital
            for day in self.within_horizon(rotation.start, rotation.end)
        }

    @cached_property
    def no_call_rotations(self) -> tuple[Rotation, ...]:
        """The rotations that bar all calls. The dates before joining and after leaving count as such."""
        rows, day = [rotation for rotation in self.rotations if not rotation.calls], timedelta(1)
        for each in self.residents:
            away = Rotation(each.name, self.first_known, self.end, calls=False, source=each.source)
            if each.joins:
                rows.append(replace(away, end=min(self.end, each.joins - day), stands_for="joins"))
            if each.leaves:
                rows.append(replace(away, start=max(away.start, each.leaves + day), stands_for="leaves"))
        return tuple(rows)

    @cached_property
    def no_call_rotation(self) -> dict[tuple[str, date], Rotation]:
        """The rotation that bars all calls for (resident, date), where there is one."""
        return {
            (rotation.resident, day): rotation
            for rotation in self.no_call_rotations
            for day in self.within_horizon(rotation.start, rotation.end)
        }

    @cached_property
    def duty_minutes(self) -> dict[str, dict[date, int]]:
        """For each resident, the known dates to which a duty applies, with the minutes before any relief."""
        minutes: dict[str, dict[date, int]] = {name: {} for name in self.resident_names}
        for duty in self.duties:
            for own in duty.own_days:
                for day in own.dates:
                    minutes[own.person][day] = minutes[own.person].get(day, 0) + duty.minutes
        away: list[Rotation | Request] = [row for row in self.no_call_rotations if row.stands_for]
        away += [row for row in self.requests if row.kind == "unavailable" and row.shifts is None]
        for row in away if self.duties else ():
            for day in date_range(max(row.start, self.first_known), min(row.end, self.end)):
                minutes[row.resident].pop(day, None)
        return minutes

    def within_horizon(self, start: date, end: date) -> tuple[date, ...]:
        """The dates from `start` to `end` that lie in the horizon."""
        return date_range(max(start, self.start), min(end, self.end))

    def protected_span(self, request: Request) -> tuple[date, date]:
        """The first and last of `protected_dates`. If there are none, first comes after last."""
        is_extended = self.protect_night_before and request.kind != "work"
        first = request.start - timedelta(is_extended)
        return max(first, self.start), min(request.end, self.end)

    def protected_dates(self, request: Request) -> tuple[date, ...]:
        """The dates on which a call would go against `request`, or grant it if it asks for work."""
        return date_range(*self.protected_span(request))

    def is_frozen(self, day: date) -> bool:
        """Whether `day` lies in the past that a revision keeps as fact."""
        return bool(self.revision and self.revision.keep_until and day <= self.revision.keep_until)
