"""Who works which shift on which date."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Set
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from paretosched.instance import Call

if TYPE_CHECKING:
    import polars


@dataclass(frozen=True, init=False)
class Schedule:
    """Who works which shift on which date. It need not be valid: `check` judges that.

    `Schedule(calls)` makes one from any iterable of Calls.

    Attributes:
        calls: Sorted by date, shift and resident. Two moonlighters on one shift are two equal calls.
    """

    calls: tuple[Call, ...]

    def __init__(self, calls: Iterable[Call]) -> None:
        object.__setattr__(self, "calls", tuple(sorted(calls)))

    @cached_property
    def _by_person(self) -> dict[str, list[Call]]:
        grouped = defaultdict(list)
        for call in self.calls:
            grouped[call.resident].append(call)
        return dict(grouped)

    def calls_of(self, person: str) -> list[Call]:
        """One person's calls, in date order."""
        return self._by_person.get(person, [])

    def to_polars(self) -> polars.DataFrame:
        """A row for each call.

        >>> run.schedule(1).to_polars().columns
        ['date', 'shift', 'resident']
        """
        import polars

        schema = {"date": polars.Date, "shift": polars.String, "resident": polars.String}
        return polars.DataFrame([tuple(call) for call in self.calls], schema, orient="row")

    def calls_of_all(self, people: Set[str]) -> list[Call]:
        """The calls of any of `people`, sorted."""
        if len(people) == 1:
            return self.calls_of(*people)
        return [call for call in self.calls if call.resident in people]

    def missing_from(self, other: Schedule) -> list[Call]:
        """The calls here that `other` lacks, counting repeats."""
        return sorted((Counter(self.calls) - Counter(other.calls)).elements())
