"""Which operator goes next, by what each has gained for its time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from paretosched.pareto.params import Params


@dataclass
class Counters:
    """How one operator has done."""

    tries: int = 0
    successes: int = 0
    cost: float = 0.0
    """The seconds that a gain has lately taken. It grows with each failure, and a gain halves it."""
    failures: int = 0
    """In a row."""
    turns_since: int = 0
    """Its last try."""


class Selector:
    """Rivals take turns by their cost, so those that fail share the time, and one that gains keeps it."""

    def __init__(self, params: Params) -> None:
        self._params = params
        self.counters: dict[str, Counters] = defaultdict(Counters)

    def is_on(self, name: str) -> bool:
        """Whether its switch is."""
        return name not in self._params.off

    def ranked(self, rivals: Iterable[str], busy: Mapping[str, float]) -> list[str]:
        """Those that are switched on, cheapest first, given the seconds that running jobs count for."""
        return sorted(
            filter(self.is_on, rivals), key=lambda each: self.counters[each].cost + busy.get(each, 0)
        )

    def is_due(self, name: str) -> bool:
        """Whether to take an optional step. One that keeps failing sits out twice as many turns each time."""
        own = self.counters[name]
        own.turns_since += 1
        return self.is_on(name) and own.turns_since >= 1 << own.failures

    def note(self, name: str, has_gained: bool, seconds: float = 0.0) -> None:
        """Take in how a try went."""
        own = self.counters[name]
        own.tries += 1
        own.successes += has_gained
        own.cost = (own.cost + seconds) / (1 + has_gained)
        own.failures = 0 if has_gained else own.failures + 1
        own.turns_since = 0
