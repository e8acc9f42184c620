"""Looking calls up by person and date."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date

from paretosched.instance import Call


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
