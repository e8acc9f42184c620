"""Requirements: the form that every rule takes in the model, as bounds on a count of calls."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from paretosched.instance import Call, Pool, Preassignment, Request, Rotation, Rule, Shift
from paretosched.model.linear import LinearExpr, LinearForm, Pattern, total

Origin = Shift | Rotation | Request | Preassignment | Pool | Rule


class LinearCount(ABC):
    """A whole number, 0 or more, that depends on which of a requirement's calls are worked.

    Its methods are given only the calls that may still be worked, and must take the others as not worked.
    Each property below allows a shortcut. A count that claims none is treated soundly, only more slowly.
    """

    never_falls = False
    """Working another call never lowers it. So no call helps to keep a maximum, and a window that lies
    within another needs no row of its own."""
    zero_only_when_idle = False
    """It is 0 if none of the calls is worked, and not otherwise. So a maximum of 0 bars them all."""
    at_most_the_calls = False
    """It never exceeds the number of calls worked. So a minimum of n takes n calls."""
    is_the_calls = False
    """It equals the number of calls worked. So maxima add up, and one of 1 makes its calls exclusive."""
    in_the_rows_unit = False
    """A bound that is missed by n units is met once the row's own min or max moves by n."""
    unit = 1
    """How much of it makes one of the row's units: 60, where it counts minutes."""

    @abstractmethod
    def most(self, calls: Iterable[Call], capacity: int) -> int:
        """A ceiling on the count, given that no more than `capacity` of `calls` can be worked."""

    @abstractmethod
    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        """The count over the calls in `columns`, adding to `form` any columns and rows that it needs.

        It must be able to equal the true count. Under a minimum it must never be above it, and under a
        maximum never below. What is added must rule out no way to work the calls.
        """


class Tally(LinearCount):
    """A count to which calls only add, as `calls`, `points`, `hours` and `weekends` are."""

    never_falls = zero_only_when_idle = in_the_rows_unit = True

    @abstractmethod
    def after(self, done: Sequence[Call], calls: list[Call]) -> tuple[int, list[Call]]:
        """The count of the calls already `done`, and those of the open `calls` that can still add to it."""

    def of(self, calls: Sequence[Call]) -> int:
        """What these calls count for."""
        return self.after(calls, [])[0]

    def besides(self, call: Call) -> tuple[LinearCount, int]:
        """A count and an offset to subtract from it, which together count a date's calls except `call`."""
        return self, self.of([call])


class _Calls(Tally):
    at_most_the_calls = is_the_calls = True

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        return capacity

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        return total(columns)

    def after(self, done: Sequence[Call], calls: list[Call]) -> tuple[int, list[Call]]:
        return len(done), calls


CALLS = _Calls()
"""The plain count: each call worked adds one."""


@dataclass(slots=True)
class Requirement:
    """`min <= count <= max` over calls that are still open. What is already fact is taken off the bounds."""

    origin: Origin
    person: str | None
    """Whose calls are counted; None if several people's are."""
    days: Sequence[date]
    """In order, and within the horizon."""
    calls: list[Call]
    """All that the count depends on."""
    min: int = 0
    max: int | None = None
    """Below 0 if the facts alone are over it."""
    count: LinearCount = CALLS
    overrun: int = 0
    """By how many units the facts have raised the row's maximum."""
    when: Pattern = ()
    """The bounds hold only if this does."""
    set_off_by: str | None = None
    """Under `if`, the person whose call is the trigger."""
