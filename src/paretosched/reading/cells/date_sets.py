"""Sets of dates as the bits of an integer, on which `2 days before X` and its like are a few shifts.

A set reaches well past the schedule on each side, since the eve of a vacation may lie inside the
schedule when the vacation does not.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from paretosched.instance import date_range
from paretosched.reading import limits
from paretosched.reading.cells.dates import Stretch


class DateLine:
    """The dates around `first` to `last`, one for each bit. The lowest bit is the earliest."""

    def __init__(self, first: date, last: date) -> None:
        margin = timedelta(limits.SHIFTED_DAYS + 7)
        self._dates = date_range(first - margin, last + margin)
        self._known: dict[int, frozenset[date]] = {}
        self.held = 0
        """How many dates all the sets made by `dates` hold."""

    def bits(self, stretches: Iterable[Stretch]) -> int:
        """The dates of `stretches`, as far as the line reaches."""
        found, origin = 0, self._dates[0]
        for first, last in stretches:
            low, high = max((first - origin).days, 0), min((last - origin).days + 1, len(self._dates))
            if low < high:
                found |= (1 << high) - (1 << low)
        return found

    def months(self) -> list[Stretch]:
        """The first and last date of each whole month on the line."""
        firsts = [day for day in self._dates if day.day == 1]
        return [(first, following - timedelta(1)) for first, following in pairwise(firsts)]

    def where(self, holds: Callable[[date], bool]) -> int:
        """The dates that pass a test."""
        return sum(1 << at for at, day in enumerate(self._dates) if holds(day))

    def dates(self, bits: int) -> frozenset[date]:
        """The dates that `bits` stands for. Equal sets are one object."""
        if bits not in self._known:
            digits = reversed(f"{bits:b}")
            self._known[bits] = frozenset(
                day for day, digit in zip(self._dates, digits, strict=False) if digit == "1"
            )
            self.held += bits.bit_count()
        return self._known[bits]


@dataclass(frozen=True)
class DateSet:
    """Dates that may differ by person: those in `own`, and `common` for everyone else."""

    common: int = 0
    own: Mapping[str, int] | None = None
    """None unless a personal term went into the set."""

    def of(self, person: str) -> int:
        """The dates of one person."""
        return (self.own or {}).get(person, self.common)

    def changed(self, change: Callable[[int], int]) -> DateSet:
        """The set with each person's dates changed alike."""
        return self.joined(DateSet(), lambda bits, _: change(bits))

    def joined(self, other: DateSet, join: Callable[[int, int], int]) -> DateSet:
        """The set that `join` makes of this and `other`, person by person."""
        common = join(self.common, other.common)
        if self.own is None and other.own is None:
            return DateSet(common)
        people = {*(self.own or ()), *(other.own or ())}
        return DateSet(common, {person: join(self.of(person), other.of(person)) for person in people})


def _widened(bits: int, days: int, later: bool) -> int:
    """`bits`, with the `days` dates after or before each."""
    done = 0
    while done < days:
        step = min(done + 1, days - done)
        bits |= bits << step if later else bits >> step
        done += step
    return bits


def eve(bits: int, days: int) -> int:
    """Each date that lies `days` before one of the set."""
    return bits >> days


def before(bits: int, days: int) -> int:
    """The `days` dates before each stretch, less those in the set."""
    return _widened(bits, days, later=False) & ~bits


def after(bits: int, days: int) -> int:
    """The `days` dates after each stretch, less those in the set."""
    return _widened(bits, days, later=True) & ~bits


def first(bits: int, days: int) -> int:
    """The first `days` dates of each stretch."""
    return bits & _widened(~bits, days, later=True)


def last(bits: int, days: int) -> int:
    """The last `days` dates of each stretch."""
    return bits & _widened(~bits, days, later=False)


def at_least(bits: int, days: int) -> int:
    """The stretches of `days` dates or more."""
    return _widened(bits & ~last(bits, days - 1), days - 1, later=True)
