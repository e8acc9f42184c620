"""Requests whose denial adds to a `breaches` metric: wishes to work, and vacations with a `metric`."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.model.calls import CallIndex
from paretosched.model.covering import calls_against
from paretosched.model.facts import Facts
from paretosched.model.requirement import CALLS, Requirement
from paretosched.model.tallies import ANY


def wishes_are_granted(facts: Facts, metric: str, open_calls: CallIndex) -> Iterator[tuple[Requirement, int]]:
    """For each such request, a requirement that a denial misses by one; and the request's weight."""
    for wish in facts.instance.requests:
        if wish.metric != metric or wish.kind == "unavailable":
            continue
        days = facts.instance.protected_dates(wish)
        # A long call of the history may grant a wish, but denies nothing.
        settled = facts.frozen if wish.kind == "vacation" else facts.settled
        done, calls = (
            calls_against(facts.instance, each, wish, days, wish.shifts) for each in (settled, open_calls)
        )
        if wish.kind == "vacation":
            used, calls = ANY.after(done, calls)
            yield Requirement(wish, wish.resident, days, calls, 0, -used, ANY), wish.weight
        elif days and not done:
            yield Requirement(wish, wish.resident, days, calls, 1, None, CALLS), wish.weight
