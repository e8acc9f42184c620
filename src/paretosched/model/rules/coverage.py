"""Each shift has as many people as it needs and no more than its places, on each of its nights."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from paretosched.model.calls import CallIndex
from paretosched.model.facts import Facts
from paretosched.model.requirement import Requirement


def shifts_are_covered(facts: Facts, open_calls: CallIndex) -> Iterator[Requirement]:
    """One requirement for each shift and night after the frozen past."""
    takers = defaultdict(list)
    for call in open_calls.calls:
        takers[call.date, call.shift].append(call)
    for day, shift in facts.open_places:
        yield Requirement(shift, None, [day], takers[day, shift.name], *facts.cover_bounds(day, shift.name))
