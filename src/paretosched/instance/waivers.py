"""Breaches of hard rules that have been accepted."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date

from paretosched.instance.basics import Call


@dataclass(frozen=True)
class Waiver:
    """One count that may stay out of bounds, as far as `amount` and no further.

    It goes by names and dates, never by a row's number, so it outlasts edits to the tables.
    """

    kind: str
    """As a violation's: `rule`, `quota`, `unavailable` and so on."""
    name: str
    """The rule's name, or the shifts of a quota's pool; otherwise blank."""
    person: str | None
    first: date
    last: date
    amount: int
    """In minutes where hours are counted."""
    is_over: bool
    """Whether the count is over a maximum, rather than under a minimum."""
    shift: str | None = None
    trigger: Call | None = None
    together: tuple[str, ...] = ()
    """For `one call a night`, the shifts that may be held together."""
    reason: str = field(default="", compare=False)
