"""The rows of `rules` and `metrics`: which calls are counted, in what windows, against what bounds."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Literal

from paretosched.instance.basics import OwnDays, Source, Wording

Combine = Literal["total", "max", "spread"]
Measure = Literal[
    "vacations_denied",
    "calls",
    "hospital_swaps",
    "location_mismatches",
    "eocs",
    "breaches",
    "hours",
    "points",
    "weekends",
    "days",
    "duty hours",
    # These two belong to a Revision; the metrics table cannot name them.
    "changes",
    "quota_shortfall",
]
Count = Literal[
    "calls",
    "weekends",
    "points",
    "hours",
    "days",
    "runs",
    "duty hours",
    "free weekends",
    "longest off",
    "days off",
    "in a row",
    "off in a row",
]
Bound = int | Fraction
"""Only hours come in parts, and those are whole minutes."""
Unit = Literal[
    "year",
    "month",
    "week",
    "day",
    "days",
    "weeks",
    "block",
    "to date",
    # These are measured from a trigger.
    "same day",
    "next days",
    "previous days",
    "next hours",
    "earlier",
]

STREAK_COUNTS: tuple[Count, ...] = ("in a row", "off in a row")
"""The counts that bound the length of each streak of dates."""
TIME_OFF: tuple[Count, ...] = ("free weekends", "longest off", "days off")
"""The counts that a call can only lower."""


@dataclass(frozen=True)
class Block:
    """One block of the year, whole, even where it reaches outside the horizon."""

    start: date
    end: date


@dataclass(frozen=True)
class Period:
    """The column `per`."""

    unit: Unit = "year"
    length: int = 0
    """N for `N days`, `N weeks`, `next N days`, `previous N days` and `next N hours`, otherwise 0."""
    blocks: tuple[Block, ...] = ()
    """For `block`, those that touch the horizon, in date order."""

    def __str__(self) -> str:
        if not self.length:
            return self.unit
        *side, noun = self.unit.split()
        if side and (self.length, noun) == (1, "days"):
            return f"{side[0]} day"
        return " ".join([*side, str(self.length), noun])


@dataclass(frozen=True)
class Ratio:
    """The bound `N in M`: `amount` for every `days` available dates."""

    amount: int
    days: int


@dataclass(frozen=True)
class PersonalBound:
    """A bound that depends on the person: a `ratio`, or else their share of the work plus `margin`."""

    ratio: Ratio | None = None
    margin: int = 0


@dataclass(frozen=True)
class Availability:
    """The column `available`: from `least` to `most` available dates in a window."""

    least: int
    most: int


@dataclass(frozen=True)
class OwnMin:
    """A rule's minimum, scaled for someone who is there for part of the horizon."""

    person: str
    min: Bound


class _SelectsDays:
    """`days` holds every date selected for anyone. With a personal term, `own_days` lists each person's."""

    days: frozenset[date]
    own_days: tuple[OwnDays, ...]

    @cached_property
    def _days_by_person(self) -> dict[str, frozenset[date]]:
        return {each.person: each.dates for each in self.own_days}

    def days_of(self, person: str) -> frozenset[date]:
        """The dates on which the calls of `person` are selected."""
        return self._days_by_person.get(person, frozenset()) if self.own_days else self.days


@dataclass(frozen=True)
class Trigger(_SelectsDays):
    """The columns `if`, `if_days` and `if_who`: the calls for each of which a rule is checked."""

    shifts: frozenset[str]
    days: frozenset[date]
    who: frozenset[str] | None = None
    """None where `if_who` is blank: the triggers are then the counted person's own calls."""
    last: bool = False
    """Only a call with no such call by that person the next date."""
    in_a_row: int = 1
    """Only a call that ends at least this many on consecutive dates."""
    own_days: tuple[OwnDays, ...] = ()
    wording: Wording = field(default=Wording(), compare=False)


@dataclass(frozen=True)
class Rule(_SelectsDays):
    """Count the calls by `who` on `shifts` and `days` in each window of `per`, and bound the count.

    For `free weekends`, `days` reaches six dates past each end of the known dates, to show a week cut short.
    """

    name: str
    who: frozenset[str]
    """May hold EOC, which then counts as one person."""
    shifts: frozenset[str]
    days: frozenset[date]
    per: Period = Period()
    min: Bound | None = None
    max: Bound | None = None
    scope: Literal["each", "together", "spread"] = "each"
    count: Count = "calls"
    source: Source = field(default=Source(), compare=False)
    wording: Wording = field(default=Wording(), compare=False)
    own_days: tuple[OwnDays, ...] = ()
    personal_min: PersonalBound | None = None
    """In place of `min`, which is then None."""
    personal_max: PersonalBound | None = None
    """In place of `max`, which is then None."""
    available: Availability | None = None
    trigger: Trigger | None = None
    metric: str | None = None
    """Makes the rule soft: each unit out of bounds adds `weight` to this `breaches` metric."""
    weight: int = 1
    own_mins: tuple[OwnMin, ...] = ()
    """In place of `min`, for those who join or leave within the horizon."""
    left_out: tuple[str, ...] = field(default=(), compare=False)
    """Those whom a spread leaves out of `who`, since they join or leave."""

    def min_of(self, person: str | None) -> Bound | None:
        """The plain minimum for one person."""
        return next((each.min for each in self.own_mins if each.person == person), self.min)


@dataclass(frozen=True)
class Metric(_SelectsDays):
    """A whole number to minimise: `measure` is counted for each of `who`, and `combine` joins the counts."""

    name: str
    measure: Measure
    who: frozenset[str]
    """May hold EOC. The measures `eocs` and `changes` ignore it."""
    shifts: frozenset[str]
    days: frozenset[date]
    combine: Combine = "total"
    per: Period = Period()
    over: int | None = None
    limit: int | None = None
    source: Source = field(default=Source(), compare=False)
    wording: Wording = field(default=Wording(), compare=False)
    own_days: tuple[OwnDays, ...] = ()
    label: str = field(default="", compare=False)
    """The user's own words for it."""
    left_out: tuple[str, ...] = field(default=(), compare=False)
    """Those whom a spread leaves out of `who`, since they join or leave."""
