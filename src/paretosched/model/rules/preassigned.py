"""Calls that are fixed in advance."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.model.calls import CallIndex
from paretosched.model.facts import Facts
from paretosched.model.requirement import Requirement


def preassigned_calls_are_worked(facts: Facts, open_calls: CallIndex) -> Iterator[Requirement]:
    """A minimum of one call for each preassignment after the frozen past, on its shift if it names one."""
    for fixed in facts.instance.preassigned:
        is_dropped = facts.waivers.in_window("preassigned", fixed.resident, "", [fixed.date], fixed.shift)
        if not facts.instance.is_frozen(fixed.date) and not is_dropped:
            calls = open_calls.select([fixed.resident], [fixed.date], [fixed.shift] if fixed.shift else None)
            yield Requirement(fixed, fixed.resident, [fixed.date], calls, min=1)
