"""The table that a sheet is being read as."""

from __future__ import annotations

from functools import cached_property

from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.layouts.known import KnownNames
from paretosched.reading.layouts.recognising import Labels, Recogniser
from paretosched.reading.schema import Table

_LABELS: dict[str, Labels] = {"requests": "kind", "rotations": "service", "days": "name"}
_CALLS = ("schedule", "preassigned", "past_calls")


class TargetTable:
    """A table, with what is needed to recognise its headers and values."""

    def __init__(self, table: Table, known: KnownNames, days_name: str = "") -> None:
        self.table, self.known = table, known
        self.days_name = days_name
        """For a sheet such as `clinic days`, the name that all its dates have."""
        self.holds_calls = table.name in _CALLS
        self.is_dated = self.holds_calls or table.name in _LABELS
        """Whether it may come as a grid of dates."""
        self.label: Labels = _LABELS.get(table.name, "shift")
        self.date = "date" if self.holds_calls else "start"
        self.person = "who" if table.name == "days" else "resident"

    @cached_property
    def recognise(self) -> Recogniser:
        """Gives the meaning of a cell."""
        return Recogniser(self.known, self.label)

    @cached_property
    def names(self) -> HeaderNames:
        """Its headers."""
        known = self.known
        return HeaderNames(
            self.table, lambda text: self.holds_calls and bool(known.shift_names.fitting(text))
        )
