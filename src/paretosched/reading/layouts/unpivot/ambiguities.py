"""Columns of dates that can be read in two ways."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from paretosched.reading.files.grid import Spot
from paretosched.reading.layouts.other_headers import (
    date_role,
    is_one_of_several,
    says_weekends,
    says_weeks,
    stem,
)
from paretosched.reading.layouts.unpivot.roles import Column, Panel
from paretosched.reading.layouts.unpivot.sections import Cells, Section

_PAIR = (
    "These dates may be last days, days of return, or days of their own.",
    'Head the two columns "start" and "end", or else "date 1" and "date 2".',
)
_LONE_END = "These seem to be last days, and no first days go with them.", 'Add a column "start" before it.'


def ambiguous_columns(
    cells: Cells, section: Section, panels: list[Panel]
) -> Iterator[tuple[Spot, tuple[str, str]]]:
    """The first cell of each such column, with a message and a remedy."""

    def top(column: Column) -> Spot:
        return column.header[0][0] if column.header else section.rows[0], column.at

    yield from ((top(panel.start), _LONE_END) for panel in panels if date_role(panel.start.title) == "end")
    dates = [cells[row][panel.start.at] for row in section.rows for panel in panels]
    if any(cell.pairs or cell.days for cell in dates):
        return  # a calendar
    filled = [[bool(cells[row][panel.start.at].whens) for panel in panels] for row in section.rows]
    come_in_twos = all(sum(row) % 2 == 0 for row in filled)
    for one, two in pairwise(panels):
        titles = one.start.title, two.start.title
        if stem(titles[0]) == stem(titles[1]):
            is_list = any(map(is_one_of_several, titles)) or (len(panels) > 2 and not come_in_twos)
        else:
            is_list = all(column.header and column.header[0][1].month for column in (one.start, two.start))
        if not is_list and _may_be_ends(cells, section, one, two):
            yield top(two.start), _PAIR
            return


def _may_be_ends(cells: Cells, section: Section, one: Panel, two: Panel) -> bool:
    """Two columns of single dates, beside the same names and with nothing else to tell them apart."""
    if any(says_weeks(each.start.title) or says_weekends(each.start.title) for each in (one, two)):
        return False
    if one.end or two.end or two.length or one.length or one.crossed or two.crossed or two.start.person:
        return False
    if [column.at for column in one.people] != [column.at for column in two.people]:
        return False
    if one.start.labels and two.start.labels and one.start.labels[0][0] != two.start.labels[0][0]:
        return False
    both = [cells[row][column.at] for row in section.rows for column in (one.start, two.start)]
    is_single = all(len(c.whens) < 2 and all(when.is_one_day for when in c.whens) for c in both)
    return is_single and any(cell.whens for cell in both[1::2])
