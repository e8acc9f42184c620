"""The last step to plain rows: dates that a layout gave in its own way become first and last days."""

from __future__ import annotations

from dataclasses import replace
from datetime import date, timedelta

from paretosched.instance import date_range
from paretosched.reading import limits
from paretosched.reading.cells.date_lists import WrittenRange
from paretosched.reading.cells.dates import Calendar, Stretch
from paretosched.reading.cells.picked_days import counted_from
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row, Tables, within_limit

_SATURDAY = 5


def resolve_dates(tables: Tables, calendar: Calendar) -> None:
    """Replace each table's rows with those that `with_dates` gives. Past calls are dated apart."""
    for name, rows in tables.items():
        if name != "past_calls":
            tables[name] = with_dates(rows, calendar)


def with_dates(rows: list[Row], calendar: Calendar) -> list[Row]:
    """`rows`, with each one's `when` written out under `start` and `end`, or as a row for each `date`."""
    dated: list[Row] = []
    loose: dict[tuple[object, ...], list[tuple[Stretch, Row]]] = {}
    for row in rows:
        if row.when is None:
            dated.append(row)
        elif (stretch := stretch_of(row, row.when, calendar)) is None or (
            row.may_lapse and not calendar.overlaps(*stretch)
        ):
            continue
        elif "date" in row.cells:
            dated += [written_out(row, date=day) for day in date_range(*stretch)]
            within_limit(dated, limits.ROWS, "calls")
        elif row.joins:
            rest = tuple(sorted(item for item in row.cells.items() if item[0] not in ("start", "end")))
            loose.setdefault((row.series, rest), []).append((stretch, row))
        else:
            dated.append(written_out(row, start=stretch[0], end=stretch[1]))
    return dated + [row for alike in loose.values() for row in _joined(alike)]


def stretch_of(row: Row, when: WrittenRange, calendar: Calendar) -> Stretch | None:
    """The dates that `when` means; None if there are none, which is then reported at the row's date."""

    def resolve(_: str) -> Stretch:
        if when.picked:
            return _nearest(readings(when, calendar), calendar)
        if when.length and not when.first.year:
            # A week that begins just before the horizon still touches it.
            wider = replace(calendar, start=calendar.start - timedelta(when.length - 1))
            starts = [day for day in wider.occurrences(when.first) if wider.overlaps(day, day)]
            if len(starts) == 1:
                return starts[0], starts[0]
        if row.axis and not (when.first.year or when.last.year):
            # A grid may well run past the horizon, as a month's calendar does.
            options = calendar.stretches(when.first, when.last)
            if not any(calendar.overlaps(*option) for option in options):
                return _nearest(options, calendar)
        return calendar.stretch(when.first, when.last)

    stretch = row.need("date" if "date" in row.cells else "start", resolve)
    if stretch is None:
        return None
    first, last = stretch
    if when.weekdays:
        begins, ends = when.weekdays
        if begins < 0:  # a weekend, named by its Friday, Saturday or Sunday, or by a day before it
            begins = first.weekday() if first.weekday() == _SATURDAY - 1 else _SATURDAY
            first -= timedelta(first.weekday() > _SATURDAY)
        first += timedelta((begins - first.weekday()) % 7)
        return first, first + timedelta((ends - begins) % 7)
    if when.is_last_block and when.length <= (calendar.end - first).days < 2 * when.length - 1:
        return first, calendar.end
    return first, first + timedelta(when.length - 1) if when.length else last


def readings(when: WrittenRange, calendar: Calendar) -> list[Stretch]:
    """What a date, a range or some picked days can be, which without a year is one stretch a year."""
    options = calendar.stretches(when.first, when.last)
    if not when.picked:
        return [
            (first, first + timedelta(when.length - 1) if when.length else last) for first, last in options
        ]
    if when.picked.days and when.picked.weekdays:  # a wrong weekday must not move the date to another year
        plain = {counted_from(first, when.picked._replace(weekdays=None)): first for first, _ in options}
        return [counted_from(plain[_nearest(list(plain), calendar)], when.picked)]
    return [counted_from(first, when.picked) for first, _ in options]


def _nearest(options: list[Stretch], calendar: Calendar) -> Stretch:
    touching = [option for option in options if calendar.overlaps(*option)]
    if touching[1:] and not calendar.provisional:
        message = f"This could be in {touching[0][0].year} or {touching[1][0].year}."
        raise BadValue(message, "Add the year.", code="bad_date")
    return min(options, key=lambda option: max(calendar.start - option[1], option[0] - calendar.end))


def written_out(row: Row, **dates: date) -> Row:
    """A copy of the row, with these dates in its cells."""
    typed = row.place_of("date" if "date" in dates else "start")
    places = dict.fromkeys(dates, typed) | row.places
    cells = row.cells | {column: day.isoformat() for column, day in dates.items()}
    return replace(row, cells=cells, places=places, when=None, understood={})


def _joined(alike: list[tuple[Stretch, Row]]) -> list[Row]:
    runs: list[tuple[date, date, Row]] = []
    for (first, last), row in sorted(alike, key=lambda item: item[0]):
        if runs and (first - runs[-1][1]).days <= 1:
            runs[-1] = runs[-1][0], max(last, runs[-1][1]), runs[-1][2]
            row.findings.assume(
                f"In {row.book}, consecutive dates make one stretch. To part them, give each a row with "
                "start and end."
            )
        else:
            runs.append((first, last, row))
    return [written_out(row, start=first, end=last) for first, last, row in runs]
