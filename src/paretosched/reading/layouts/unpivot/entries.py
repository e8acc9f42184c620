"""What unpivoting gives: entries, and an account of the cells that went into them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from paretosched.reading.cells.date_lists import WrittenRange
from paretosched.reading.files.grid import Spot

PlacedText = tuple[str, Spot | None]
"""A name or label as typed, and its cell; None stands for the sheet's name."""


class Entry(NamedTuple):
    """One thing that a sheet says. Names are as typed, and `when` is None if the date cannot be read."""

    when: WrittenRange | None
    date: Spot
    person: PlacedText
    labels: tuple[PlacedText, ...]
    """The nearest first."""
    cell: Spot
    """The one without which there would be no entry."""
    on_axis: bool = True
    """Whether its date is one of a row or column of dates that many entries share."""
    alone: bool = False
    """Whether it was asked for by itself, as one of a list or of several choices is."""
    end: Spot | None = None
    length: Spot | None = None
    length_header: str = ""


@dataclass
class Unpivoted:
    """One reading of a sheet, with its dates running down or across."""

    across: bool
    is_table: bool = False
    """Whether it found dates and names that belong together, even if nothing is entered yet."""
    entries: list[Entry] = field(default_factory=list)
    used: set[Spot] = field(default_factory=set)
    axis: list[Spot] = field(default_factory=list)
    ambiguities: dict[Spot, tuple[str, str]] = field(default_factory=dict)
    """Cells that can be read in two ways, each with a message and a remedy."""
    remarks: dict[Spot, str] = field(default_factory=dict)
    carried: bool = False
    """Whether some row took its date, or its resident, from the row above."""
