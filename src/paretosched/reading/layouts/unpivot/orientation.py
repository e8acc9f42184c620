"""Reading a sheet with its dates running down, then across, and choosing between the two."""

from __future__ import annotations

from itertools import pairwise

from paretosched.reading.cells.date_lists import WrittenRange
from paretosched.reading.layouts.other_headers import says_weekends, says_weeks
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unpivot.ambiguities import ambiguous_columns
from paretosched.reading.layouts.unpivot.classified import ClassifiedSheet
from paretosched.reading.layouts.unpivot.crossing import OrientedSheet, read_panel
from paretosched.reading.layouts.unpivot.entries import Unpivoted
from paretosched.reading.layouts.unpivot.roles import panels_of
from paretosched.reading.layouts.unpivot.sections import NAMING, date_columns, follows, sections_of


def unpivot(classified: ClassifiedSheet, target: TargetTable) -> Unpivoted:
    """The better of the sheet's two readings. If they are as good and differ, that is an ambiguity."""
    (down, down_merit), (across, across_merit) = (
        _read(classified, target, across=way) for way in (False, True)
    )
    if down_merit != across_merit:
        return down if down_merit > across_merit else across
    one, two = _said(down), _said(across)
    has_mistakes = down.ambiguities or not all(when and target.known.people_meant(name) for when, name in one)
    if down.is_table and not has_mistakes and not one >= two:
        down.ambiguities[across.entries[0].cell] = (
            "This sheet can be read with its dates running down or across, and the two differ.",
            "Head its columns, or list it as plain rows.",
        )
    return down


def _said(reading: Unpivoted) -> set[tuple[WrittenRange | None, str]]:
    return {(entry.when, entry.person[0]) for entry in reading.entries}


def _read(classified: ClassifiedSheet, target: TargetTable, *, across: bool) -> tuple[Unpivoted, int]:
    """A reading and its merit: the cells that it explains, and the signs that it has the right way round."""
    oriented, merit = OrientedSheet(classified, target, across=across), 0
    cells, found = oriented.cells, oriented.found
    dates = date_columns(cells)
    for section in sections_of(cells, dates) if dates else ():
        panels = panels_of(cells, section, dates, target)
        found.ambiguities |= {
            oriented.spot(*spot): doubt for spot, doubt in ambiguous_columns(cells, section, panels)
        }
        for panel in panels:
            read_panel(oriented, section, panel, panels)
            merit += (
                bool(panel.end and panel.end.header)
                + bool(panel.length)
                + (target.label == "kind" and any(cell.kind == "other" for _, cell in panel.start.header))
                + (says_weeks(panel.start.title) or says_weekends(panel.start.title))
            )
        if any(panel.crossed or panel.people for panel in panels):
            columns = ([cells[row][panel.start.at] for row in section.rows] for panel in panels)
            merit += sum(follows(*pair) for column in columns for pair in pairwise(column))
    telling = ("date", *NAMING, "mark")
    merit += sum(classified.cells[row][column].kind in telling for row, column in found.used)
    return found, merit if found.is_table else 0
