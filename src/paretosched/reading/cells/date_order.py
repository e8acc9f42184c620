"""Whether `5/12/2026` has the day or the month first, decided from every date in the input at once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from paretosched import terms
from paretosched.reading.cells.date_text import Style, WrittenDate, parse_date, parse_range
from paretosched.reading.cells.dates import Calendar, Order, opposite
from paretosched.reading.cells.day_terms import bare_terms
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row
from paretosched.reading.schema import Table
from paretosched.text import say_date

Orders = Mapping[Style, Order]
_ORDERS: tuple[Order, Order] = ("month first", "day first")
_FITS, _ODD, _IMPOSSIBLE = range(3)


class DateCell(NamedTuple):
    """A date, or a stretch of dates, and the cell it is in."""

    row: Row
    column: str
    first: WrittenDate
    last: WrittenDate

    def __str__(self) -> str:
        place = self.row.place_of(self.column)
        return f'"{place.text}" in {self.row.file}' + terms.entry(f", row {place.row}", "")

    def depends_on(self, style: Style) -> bool:
        """Whether the order of day and month in dates of this style changes what the cell means."""
        return any(end.style == style and end.month != end.day for end in (self.first, self.last))


def date_cells_in(rows: Iterable[Row], table: Table) -> Iterator[DateCell]:
    """Every date in `rows`, wherever it stands."""
    date_columns = [column.name for column in table.columns if column.kind == "date"]
    selector_columns = [column.name for column in table.columns if column.kind == "days"]
    blocks = axis = None
    for row in rows:
        if row.axis and row.axis is not axis:
            axis = row.axis
            yield from date_cells_in(axis, table)
        if row.when:
            yield DateCell(row, "date" if "date" in row.cells else "start", row.when.first, row.when.last)
            continue
        if row.blocks and row.blocks is not blocks:
            blocks = row.blocks
            yield from (use for column in blocks.cells for use in _date_cells(blocks, column, blocks[column]))
        single = [use for column in date_columns for use in _date_cells(row, column, row[column])]
        yield from single
        if len(single) == 2:
            yield DateCell(row, "end", single[0].first, single[1].last)
        for column in selector_columns:
            for part in bare_terms(row[column]):
                yield from _date_cells(row, column, part)


def _date_cells(row: Row, column: str, text: str) -> Iterator[DateCell]:
    if written := parse_date(text):
        yield DateCell(row, column, written, written)
    elif ends := parse_range(text):
        yield DateCell(row, column, *ends)


def infer_date_order(
    uses: list[DateCell], calendar_for: Callable[[Orders], Calendar], remedy: str
) -> Calendar:
    """The calendar under the order that the dates call for; an error is reported if both orders fit.

    Dotted dates are weighed apart, since they come from countries that put the day first: they do not
    inherit `month first` from dates with slashes. `calendar_for` gives the horizon under given orders.
    """
    styles: tuple[Style, ...] = ("slashes", "dots")
    affected = {style: found for style in styles if (found := [u for u in uses if u.depends_on(style)])}
    orders: dict[Style, Order] = {}
    reasons: dict[Style, str] = {}
    for style in [*affected] * 2:  # the second pass knows the other style's order, which may move the horizon
        if style not in orders and (verdict := _weigh(affected[style], style, orders, calendar_for)):
            orders[style], reasons[style] = verdict
    for style, found in affected.items():
        other = styles[style == "slashes"]
        if style not in orders and orders.get(other) == "day first":
            orders[style], reasons[style] = orders[other], reasons[other]
        if style in orders:
            which = f"Dates with {style}" if len(affected) > 1 else "Dates"
            found[0].row.findings.assume(f"{which} are read {orders[style]}, {reasons[style]}.")
        else:
            _ask(found, calendar_for, remedy)
    return replace(calendar_for(orders), reason=next(iter(reasons.values()), "until the order is settled"))


def _weigh(
    uses: list[DateCell], style: Style, orders: Orders, calendar_for: Callable[[Orders], Calendar]
) -> tuple[Order, str] | None:
    calendars = {order: calendar_for({**orders, style: order}) for order in _ORDERS}
    grades = {order: [_grade(use, calendar) for use in uses] for order, calendar in calendars.items()}

    def against(order: Order, grade: int) -> list[DateCell]:
        both = zip(uses, grades[order], grades[opposite(order)], strict=True)
        return [use for use, this, other in both if this == grade > other]

    for order in _ORDERS:
        ruled_out = against(opposite(order), _IMPOSSIBLE)
        if len(ruled_out) > len(against(order, _IMPOSSIBLE)):
            return order, f"since {ruled_out[0]} cannot be {opposite(order)}"
    for order in _ORDERS:
        if calendars[opposite(order)].provisional and not calendars[order].provisional:
            return order, "since start and end make no schedule otherwise"
    for order in _ORDERS:
        odd = against(opposite(order), _ODD)
        if odd and not against(order, _ODD) and not against(order, _IMPOSSIBLE):
            return order, f"since {odd[0]} would not fit the schedule otherwise"
    return None


def _grade(use: DateCell, calendar: Calendar) -> int:
    try:
        for end in (use.first, use.last):
            calendar.occurrences(end)
    except BadValue:
        return _IMPOSSIBLE
    try:
        fits = any(calendar.overlaps(*pair) for pair in calendar.stretches(use.first, use.last))
    except BadValue:
        return _ODD
    return _FITS if fits or calendar.provisional else _ODD


def _ask(uses: list[DateCell], calendar_for: Callable[[Orders], Calendar], remedy: str) -> None:
    calendars = [calendar_for({"slashes": order, "dots": order}) for order in _ORDERS]
    for use in uses:
        if use.first.month != use.first.day and all(_grade(use, c) != _IMPOSSIBLE for c in calendars):
            readings = []
            for calendar in calendars:
                dates = calendar.occurrences(use.first)
                readings.append(say_date(next((day for day in dates if day >= calendar.start), dates[0])))
            message = f"This could be {' or '.join(readings)}, and the other dates do not settle which."
            use.row.error(use.column, message, remedy, "date_order")
            return
    # Dates that exist in neither order are reported where they are read.
    for use in uses:
        if any(_grade(use, calendar) != _IMPOSSIBLE for calendar in calendars):
            use.row.error(
                use.column,
                "The dates do not agree on whether day or month comes first.",
                remedy,
                "date_order",
            )
            return
