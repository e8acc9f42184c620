"""Which calls a row of the rules table counts."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Container, Iterable, Iterator, Sequence, Set
from datetime import date, timedelta
from functools import cached_property

from paretosched.instance import EOC, Call, Instance, Rule
from paretosched.schedule.counter import CallCounter
from paretosched.schedule.history import excused_calls
from paretosched.schedule.windows import Window


def possible_calls(
    instance: Instance, people: Iterable[str], shifts: Set[str], days_of: Callable[[str], Container[date]]
) -> Iterator[Call]:
    """In date order, the calls on `shifts` that the table of shifts allows `people`, each on their days."""
    excused, people = set(excused_calls(instance).calls), sorted(people)
    counted = [shift for shift in instance.shifts if shift.name in shifts and shift.places]
    days = {person: days_of(person) for person in people}
    for day in instance.dates:
        for shift in counted:
            for person in people if day in shift.days else ():
                is_open = person in shift.who or (person == EOC and day in shift.eoc_days)
                if day in days[person] and (is_open or Call(day, shift.name, person) in excused):
                    yield Call(day, shift.name, person)


class Selection(CallCounter):
    """A rule's counter for the calls of `people`, together with their history and excused calls."""

    def __init__(self, instance: Instance, rule: Rule, people: Set[str]) -> None:
        super().__init__(instance, rule, rule.count, people)
        self.excused = self.among(excused_calls(instance).calls_of_all(people))
        """Those of the history and the chief's exceptions, whether or not these are worked."""
        self.past = [call for call in self.excused if call.date < instance.start]

    def with_past(self, calls: Sequence[Call]) -> Sequence[Call]:
        """The history followed by `calls`, which must already be narrowed to this selection."""
        selected = self.among(calls) if self._row.own_days or self.lookback else calls
        return [*self.past, *selected] if self.past else selected

    def settled(self, worked: Iterable[Call], window: Window) -> list[Call]:
        """The window's excused calls, and those of `worked` that a revision keeps as fact."""
        excused = self.within(self.excused, window)
        frozen = [call for call in worked if self._instance.is_frozen(call.date) and call not in excused]
        return sorted([*excused, *frozen])

    def is_reached_by_frozen(self, window: Window) -> bool:
        """Whether a call that a revision keeps as fact could bear on the window."""
        return self._instance.is_frozen(max(window.first - timedelta(self.lookback), self._instance.start))

    def has_day(self, first: date, last: date) -> bool:
        """Whether any of `days` lies from `first` to `last`."""
        place = bisect_left(self._in_order, first)
        return place < len(self._in_order) and self._in_order[place] <= last

    def is_closed(self, window: Window) -> bool:
        """Whether a revision keeps every one of `days` in the window as fact."""
        revision = self._instance.revision
        if not revision or not revision.keep_until:
            return False
        first_open = max(window.first, revision.keep_until + timedelta(1))
        return not self.has_day(first_open, min(window.last, self._instance.end))

    @cached_property
    def _in_order(self) -> list[date]:
        return sorted(self.days)
