"""What the later tables are read against: the people, shifts and dates that the earlier ones define."""

from __future__ import annotations

from dataclasses import dataclass

from paretosched.reading.cells.days import DaySelector
from paretosched.reading.cells.selectors import ShiftSelector, WhoSelector
from paretosched.reading.tables.presence import Presence


@dataclass(frozen=True)
class Selectors:
    """The three selectors of one instance, and who is there for part of its horizon."""

    who: WhoSelector
    shifts: ShiftSelector
    days: DaySelector
    presence: Presence
