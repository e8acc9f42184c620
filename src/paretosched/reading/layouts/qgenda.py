"""QGenda's calendar: weeks stacked, with two columns under each date, one of names and one of tasks."""

from __future__ import annotations

from itertools import pairwise

from paretosched.reading.files.grid import Spot
from paretosched.reading.layouts.recognising import BLANK, Meaning
from paretosched.reading.layouts.unpivot.classified import ClassifiedSheet
from paretosched.reading.layouts.unpivot.entries import Entry, Unpivoted
from paretosched.spelling import key


def paired_calendar(classified: ClassifiedSheet) -> Unpivoted | None:
    """The entries of such a calendar, with the two columns in either order; None if this is not one."""
    cells, found = classified.cells, Unpivoted(across=True, is_table=True)
    pairs: list[tuple[Spot, Spot]] = []
    week: list[Spot] = []
    for at, row in enumerate(cells):
        dates = [
            (at, c) for c, cell in enumerate(row) if cell.kind == "date" and (at, c) not in classified.corners
        ]
        if dates and all(cell.kind in ("date", "blank") for cell in row):
            if any(two[1] - one[1] != 2 for one, two in pairwise(dates)):
                return None
            week = dates
            found.axis += dates
        elif all(cell.kind in ("weekday", "blank") for cell in row):
            continue
        elif key(row[0].text) == "phonenumbers":
            # The directory that ends the export names everyone, and holds no calls.
            found.used.update((r, c) for r in range(at + 1, len(cells)) for c in range(len(row)))
            break
        else:
            pairs += [(date, (at, date[1])) for date in week if BLANK not in _two(row, date[1])]
    kinds = [tuple(cell.kind for cell in _two(cells[row], column)) for _, (row, column) in pairs]
    name_first, name_last = kinds.count(("person", "label")), kinds.count(("label", "person"))
    if len(found.axis) < 2 or not (name_first or name_last) or min(name_first, name_last):
        return None
    for date, (line, column) in pairs:
        who, what = ((line, column), (line, column + 1))[:: 1 if name_first else -1]
        person, task = cells[who[0]][who[1]], cells[what[0]][what[1]]
        when = cells[date[0]][date[1]].whens[0]
        for name in [pair.person for pair in person.pairs] if person.kind == "person" else [person.text]:
            found.entries.append(Entry(when, date, (name, who), ((task.text, what),), who))
        found.used.update((who, what))
    found.used.update(found.axis)
    return found


def _two(row: list[Meaning], column: int) -> tuple[Meaning, Meaning]:
    return row[column], row[column + 1] if column + 1 < len(row) else BLANK
