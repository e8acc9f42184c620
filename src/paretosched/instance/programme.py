"""The rows that describe a programme: its people, shifts and dates, and what is asked of them."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from functools import cached_property
from typing import Literal

from paretosched.instance.basics import OwnDays, Source, Wording

Role = Literal["primary", "backup"]

_DAY_MINUTES = 24 * 60
_NOON = 12 * 60


@dataclass(frozen=True)
class Resident:
    """Someone who takes calls. `fte` scales their share of the work."""

    name: str
    groups: tuple[str, ...] = ()
    fte: Fraction = Fraction(1)
    joins: date | None = None
    """Their first date, if it is after the first known one."""
    leaves: date | None = None
    """Their last date, if it is before the horizon's."""
    source: Source = field(default=Source(), compare=False)
    """Given with `joins` or `leaves`."""


@dataclass(frozen=True)
class DayNote:
    """A short note in `days`, which names the date: Christmas, say, in the set `holidays`."""

    date: date
    text: str


@dataclass(frozen=True)
class NamedDays:
    """A name from the table `days`. `dates` are everyone's, and `own_days` what rows with a `who` add."""

    name: str
    dates: frozenset[date]
    own_days: tuple[OwnDays, ...] = ()
    notes: tuple[DayNote, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Shift:
    """A row of `shifts`: on each of `days`, from `needed` to `places` people work it.

    A shift may have several rows, whose days do not overlap. `Instance.shift_on` gives a date's row.
    """

    name: str
    hospital: str
    days: frozenset[date]
    who: frozenset[str]
    """Residents only; `eoc_days` says when the pool may work it."""
    role: Role = "primary"
    needed: int = 1
    eoc_days: frozenset[date] = frozenset()
    starts: time = time(17)
    ends: time = time(8)
    source: Source = field(default=Source(), compare=False)
    wording: Wording = field(default=Wording(), compare=False)
    max_needed: int | None = None
    """Given only where it is above `needed`."""
    minutes: int | None = None
    """The length that is counted, where it is given apart from `starts` and `ends`."""
    services: tuple[str, ...] = ()
    on_service: tuple[OwnDays, ...] = ()
    """With `services`, when each resident is on one of them. A resident who is not listed never is."""
    extra_days: int = 0
    """The whole days that it lasts beyond `starts` to `ends` by the clock: 1 for a call of 26 hours."""
    later_dates: int = 0
    """How many dates after its own a call covers. It is 0 in runs made when a call had one date alone."""
    alongside: frozenset[str] = frozenset()
    """The column `with`: the shifts that the same person may hold at the same time."""
    relieves_same_day: bool = False
    relieves_next_day: bool = False
    past_days: frozenset[date] = frozenset()
    """For a later row, the dates of the history that it selects. The first row has all the others."""
    groups: tuple[str, ...] = field(default=(), compare=False)

    @cached_property
    def span_minutes(self) -> int:
        """The minutes from a call's start to its end. Equal `starts` and `ends` are a day apart."""
        by_clock = (self.ends.hour - self.starts.hour) * 60 + self.ends.minute - self.starts.minute
        return (by_clock % _DAY_MINUTES or _DAY_MINUTES) + self.extra_days * _DAY_MINUTES

    @cached_property
    def start_minute(self) -> int:
        """When a call starts, in minutes from the beginning of its date."""
        return 60 * self.starts.hour + self.starts.minute

    @cached_property
    def end_minute(self) -> int:
        """When a call ends, in minutes from the beginning of its date."""
        return self.start_minute + self.span_minutes

    @cached_property
    def counted_minutes(self) -> int:
        """What one call adds to a count of hours."""
        return self.span_minutes if self.minutes is None else self.minutes

    @property
    def later_dates_by_the_clock(self) -> int:
        """The later dates on which a call of over 24 hours is still running after noon."""
        return (self.end_minute - _NOON - 1) // _DAY_MINUTES if self.span_minutes > _DAY_MINUTES else 0

    def times_on(self, day: date) -> tuple[datetime, datetime]:
        """When the call of that date starts and ends, by the clock."""
        start = datetime.combine(day, self.starts)
        return start, start + timedelta(minutes=self.span_minutes)

    @property
    def places(self) -> int:
        """The most people who may work it on one date."""
        return self.needed if self.max_needed is None else self.max_needed


@dataclass(frozen=True)
class Rotation:
    """Where a resident works by day, and whether they take calls meanwhile."""

    resident: str
    start: date
    end: date
    hospital: str | None = None
    calls: bool = True
    source: Source = field(default=Source(), compare=False)
    service: str = field(default="", compare=False)
    """For messages alone: shifts and rules hold their services as dates."""
    stands_for: Literal["", "joins", "leaves"] = field(default="", compare=False)
    """For the dates before someone joins or after they leave, that column of `residents`."""


@dataclass(frozen=True)
class Duty:
    """A row of `duties`: work by day, which is never scheduled. `Instance.duty_minutes` adds the rows up."""

    name: str
    minutes: int
    own_days: tuple[OwnDays, ...]
    """The known dates that the row selects for each of its people."""
    source: Source = field(default=Source(), compare=False)
    wording: Wording = field(default=Wording(), compare=False)


@dataclass(frozen=True)
class Request:
    """A row of `requests`, with its dates as asked. `Instance.protected_dates` gives those that count."""

    resident: str
    start: date
    end: date
    kind: Literal["vacation", "unavailable", "work"] = "vacation"
    weight: int = 1
    note: str = field(default="", compare=False)
    source: Source = field(default=Source(), compare=False)
    shifts: frozenset[str] | None = None
    """None where the cell is blank, and the request is about every shift."""
    metric: str | None = None
    """The `breaches` metric that a denial adds to. A `work` request always has one."""

    def is_about(self, shift: str) -> bool:
        """Whether calls on `shift` bear on the request."""
        return self.shifts is None or shift in self.shifts


@dataclass(frozen=True)
class Preassignment:
    """A call that must be worked; with no `shift`, any will do."""

    resident: str
    date: date
    shift: str | None = None
    source: Source = field(default=Source(), compare=False)
    override: Literal["no", "yes", "all"] = "no"


@dataclass(frozen=True)
class Quota:
    """One resident's requirement on one shift: group rows are expanded and overrides applied."""

    resident: str
    shift: str
    days: frozenset[date]
    calls: int
    max_calls: int
    source: Source = field(default=Source(), compare=False)
    wording: Wording = field(default=Wording(), compare=False)


@dataclass(frozen=True)
class Pool:
    """A resident's quotas with one role and one set of days. Their total is hard, their split soft."""

    resident: str
    role: Role
    days: frozenset[date]
    quotas: tuple[Quota, ...]

    @property
    def name(self) -> str:
        """The names of the pool's shifts, by which a waiver refers to it."""
        return ", ".join(sorted(quota.shift for quota in self.quotas))

    @cached_property
    def calls(self) -> int:
        """The fewest calls that the pool may hold."""
        return sum(quota.calls for quota in self.quotas)

    @cached_property
    def max_calls(self) -> int:
        """The most calls that the pool may hold."""
        return sum(quota.max_calls for quota in self.quotas)


@dataclass(frozen=True)
class Points:
    """What a call on one of `shifts` and `days` is worth. Of the rows that match, the highest holds."""

    shifts: frozenset[str]
    days: frozenset[date]
    points: int
    source: Source = field(default=Source(), compare=False)
    wording: Wording = field(default=Wording(), compare=False)


@dataclass(frozen=True)
class Carried:
    """A tally brought forward for each rule or metric called `name`, in that row's unit."""

    resident: str
    name: str
    amount: int
    source: Source = field(default=Source(), compare=False)
