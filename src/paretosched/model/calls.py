"""Lists of calls: looking them up, those that a frozen past holds, and what bounds each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date

from paretosched.instance import Call, Instance, Shift


class CallIndex:
    """Calls, found by person and date. The order is stable, so that a model is the same on every run."""

    def __init__(self, calls: Iterable[Call]) -> None:
        """Index `calls`, keeping their order."""
        self.calls = list(calls)
        self._nights: dict[str, dict[date, list[Call]]] = defaultdict(lambda: defaultdict(list))
        for call in self.calls:
            self._nights[call.resident][call.date].append(call)

    def select(
        self, people: Iterable[str], days: Iterable[date], shifts: Collection[str] | None = None
    ) -> list[Call]:
        """These people's calls on these days, day by day. Without `shifts`, on any shift."""
        by_person = [self._nights[person] for person in people if person in self._nights]
        return [
            call
            for day in days
            for nights in by_person
            for call in nights.get(day, ())
            if shifts is None or call.shift in shifts
        ]


def frozen_calls(instance: Instance) -> CallIndex:
    """The calls that a revision keeps as fact."""
    baseline = instance.revision.baseline if instance.revision else ()
    return CallIndex(call for call in baseline if instance.is_frozen(call.date))


def overriding_calls(instance: Instance) -> dict[Call, str]:
    """The calls that a preassignment lets stand, each with its `override`: `yes`, or `all` if any says so."""
    rows = sorted(instance.preassigned, key=lambda fixed: fixed.override == "all")
    return {
        Call(fixed.date, shift, fixed.resident): fixed.override
        for fixed in rows
        if fixed.override != "no"
        for shift in ([fixed.shift] if fixed.shift else instance.shift_named)
    }


def open_places(instance: Instance) -> list[tuple[date, Shift]]:
    """Each date after the frozen past on which a shift may be worked, with its row, in the table's order."""
    places = [(day, shift) for shift in instance.shifts for day in sorted(shift.days)]
    accepted = {(each.first, each.shift or "") for each in instance.waivers if each.kind == "coverage"}
    for day, name in sorted(accepted):
        if (shift := instance.shift_on(day, name)) and day not in shift.days and day in instance.dates:
            places.append((day, shift))
    return [(day, shift) for day, shift in places if not instance.is_frozen(day)]
