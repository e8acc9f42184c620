"""The days table."""

from __future__ import annotations

import operator

from paretosched import terms
from paretosched.instance import EOC, DayNote, NamedDays, OwnDays
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.date_sets import DateSet
from paretosched.reading.cells.dates import Stretch
from paretosched.reading.cells.days import DaySelector, weekday_keyword
from paretosched.reading.cells.selectors import WhoSelector, read_some
from paretosched.reading.findings import BadValue, Findings
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.schema import BLOCK, HOLIDAY_WEEK
from paretosched.spelling import key, lookalike

_LONGEST_DAY_NAME = 40  # characters; a longer note is a remark


class NamedSets:
    """The sets of dates that the table names, and its rows named `block`."""

    def __init__(self, rows: list[Row], who: WhoSelector, days: DaySelector) -> None:
        first_rows = {key(row["name"]): row for row in reversed(rows)}
        within_limit(list(first_rows.values()), limits.NAMED_DAYS, f"names in {terms.table('days')}")
        self._days = days
        self._spellings: dict[str, str] = {}
        self._common: dict[str, int] = {}
        self._own: dict[str, dict[str, int]] = {}
        self._notes: dict[str, list[tuple[int, str]]] = {}
        self.blocks: list[tuple[Stretch, Row]] = []
        for row in rows:
            self._read(row, who)

    def _read(self, row: Row, who: WhoSelector) -> None:
        name, span = row.need("name", _name_of_days), self._days.calendar.span(row)
        people = read_some(who, row, "who").members
        if name is None:
            return
        if key(name) not in self._spellings and (like := lookalike(name, self._spellings.values())):
            row.warn(
                "name",
                f'This is a set of its own, apart from "{like}".',
                f'Did you mean "{like}"?',
                "guess",
                [like],
            )
        name = self._spellings.setdefault(key(name), name)
        bits = self._days.line.bits([span] if span else [])
        self._common.setdefault(name, 0)
        if not row["who"] or key(row["who"]) == "all":
            self._common[name] |= bits
            if 0 < len(row["note"]) <= _LONGEST_DAY_NAME:
                self._notes.setdefault(name, []).append((bits, row["note"]))
        elif EOC in people:
            row.error("who", "Moonlighters have no dates of their own.", "Remove EOC.")
        else:
            own = self._own.setdefault(name, {})
            own |= {person: own.get(person, 0) | bits for person in people}
        if span and key(name) == BLOCK:
            self.blocks.append((span, row))
        if span and not self._days.is_known(span):
            self._days.note_outside(row, span)

    def assume_holiday_week(self, findings: Findings) -> None:
        """Define the name that the standard metrics use, unless the table does."""
        if key(HOLIDAY_WEEK) not in self._spellings:
            findings.assume(f"days does not define {HOLIDAY_WEEK}, so it is 25 to 31 December.")
            self._common[HOLIDAY_WEEK] = self._days.line.where(lambda day: (day.month, day.day) >= (12, 25))

    def sets(self) -> dict[str, DateSet]:
        """Each name's dates, in order of name."""
        return {
            name: DateSet(0, self._own.get(name)).joined(DateSet(self._common[name]), operator.or_)
            for name in sorted(self._common, key=key)
        }

    def within_horizon(self, grid_blocks: list[Stretch]) -> tuple[NamedDays, ...]:
        """The names as the instance keeps them. A grid's columns that serve as blocks bear that name too."""
        if grid_blocks:
            self._common[BLOCK] = self._days.line.bits(grid_blocks)
        cut = self._days.in_horizon
        return tuple(
            NamedDays(
                name,
                cut(self._common[name]),
                tuple(OwnDays(person, cut(bits)) for person, bits in sorted(self._own.get(name, {}).items())),
                tuple(
                    DayNote(day, text)
                    for bits, text in self._notes.get(name, ())
                    for day in sorted(cut(bits))
                ),
            )
            for name in sorted(self._common, key=key)
        )


def _name_of_days(text: str) -> str:
    if key(text) in ("all", "yes", "no") or weekday_keyword(text):
        raise BadValue("This word already has a meaning where days are selected.", "Choose another name.")
    return values.name(text)
