"""Checks and violations. Every rule is a Check, which takes some calls and gives their violations."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence, Set
from datetime import date
from operator import attrgetter
from typing import Literal, NamedTuple

from paretosched.instance import Call, Pool, Preassignment, Request, Rotation, Rule, Shift, Source, Waiver
from paretosched.schedule.amounts import in_whole_units
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.windows import Window

Kind = Literal[
    "frozen past",
    "coverage",
    "moonlighter",
    "eligibility",
    "service",
    "one call a night",
    "overlap",
    "no-call rotation",
    "unavailable",
    "preassigned",
    "quota",
    "rule",
    "wish",
]
Row = Shift | Rotation | Request | Preassignment | Pool | Rule | None
Calls = Sequence[Call]
"""Sorted, as in a schedule."""
Changed = Calls | None
"""The calls that a change takes out or puts in; None when the whole schedule is judged."""
NIGHT = attrgetter("resident", "date")
"""Whose night a call takes."""


class Violation(NamedTuple):
    """One count that is out of bounds. `wording.violations` puts it into words.

    A violation of a soft rule or a wish leaves the schedule valid, and adds its `cost` to its `metric`.
    """

    kind: Kind
    row: Row
    """What sets the bound, if a row of the tables does."""
    person: str | None
    """Who bears it: the one counted, or whose call is the trigger. None where it is nobody's."""
    window: Window
    amount: int
    """In minutes where hours are counted, as is `bound`."""
    bound: int
    """The maximum that `amount` is over, or the minimum that it is under."""
    waived: bool
    """Whether a revision excuses it, as when the frozen past alone is to blame."""
    shift: str | None = None
    """Given where the count is of one shift."""
    calls: Calls = ()
    """Those that were counted."""
    trigger: Call | None = None
    """The call for which an if-then rule was checked, or the long call that is still running."""
    waiver: Waiver | None = None
    """Where it is `waived` because it has been accepted."""

    @classmethod
    def of_call(cls, kind: Kind, row: Row, call: Call, waived: bool) -> Violation:
        """The violation for a single forbidden call."""
        return cls(kind, row, call.resident, Window.of_day(call.date), 1, 0, waived, call.shift, (call,))

    @property
    def rule(self) -> str:
        """The user's name for the rule, the column `joins` or `leaves`, or else its kind."""
        if isinstance(self.row, Rotation) and self.row.stands_for:
            return self.row.stands_for
        return self.row.name if isinstance(self.row, Rule) else self.kind

    @property
    def excess(self) -> int:
        """How far the amount is out of bounds, on either side."""
        return abs(self.amount - self.bound)

    @property
    def metric(self) -> str | None:
        """The metric that a soft rule or a wish feeds; None for a hard rule."""
        return (
            self.row.metric if self.kind != "unavailable" and isinstance(self.row, Rule | Request) else None
        )

    @property
    def cost(self) -> int:
        """What it adds to its `metric`: the row's weight for each unit out of bounds."""
        if isinstance(self.row, Rule):
            return self.row.weight * in_whole_units(self.row.count, self.excess)
        return self.row.weight if isinstance(self.row, Request) else 0

    @property
    def source(self) -> Source:
        """Where the row stands in the user's tables."""
        row = self.row.quotas[0] if isinstance(self.row, Pool) else self.row
        return row.source if row else Source()

    def __str__(self) -> str:
        where = (self.person, self.shift, f"{self.window.first} to {self.window.last}", str(self.source))
        return f"{self.rule}: {self.amount} against a bound of {self.bound}; {', '.join(filter(None, where))}"


class Check(NamedTuple):
    """A rule as it applies to one person or group.

    It depends only on the calls of its `people`, `shifts` and `days`, where None means all. `evaluate` is
    given just those calls, so a change to any other cannot alter its answer.

    `evaluate` is also told which calls have changed. It may then skip violations that those cannot affect,
    provided that it skips the same ones before and after the change.
    """

    evaluate: Callable[[Calls, Changed], Iterable[Violation]]
    people: Set[str] | None = None
    shifts: Set[str] | None = None
    days: Set[date] | None = None
    apart_by: Callable[[Call], Hashable] | None = None
    """For speed: calls that differ in this never bear on one another, so a change needs only those alike."""

    def covers(self, call: Call) -> bool:
        """Whether the call is on the check's shifts and days, whoever works it."""
        shifts, days = self.shifts, self.days
        return (days is None or call.date in days) and (shifts is None or call.shift in shifts)

    def calls_in(self, schedule: Schedule) -> Calls:
        """The schedule's calls that the check depends on."""
        calls: Calls = schedule.calls if self.people is None else schedule.calls_of_all(self.people)
        if (days := self.days) is not None:
            calls = [call for call in calls if call.date in days]
        if (shifts := self.shifts) is not None:
            calls = [call for call in calls if call.shift in shifts]
        return calls
