"""The past_calls table: the calls before `start`."""

from __future__ import annotations

from dataclasses import replace
from datetime import date, timedelta
from functools import partial

from paretosched import terms
from paretosched.errors import InputProblem
from paretosched.instance import EOC, Call, Resident
from paretosched.reading import limits
from paretosched.reading.cells.date_order import Orders, date_cells_in, infer_date_order
from paretosched.reading.cells.dates import Calendar, written_date
from paretosched.reading.cells.names import Names, People
from paretosched.reading.findings import BadValue
from paretosched.reading.layouts.resolved_dates import with_dates
from paretosched.reading.rows import Row
from paretosched.reading.schedules import name_reader
from paretosched.reading.schema import TABLES
from paretosched.spelling import did_you_mean
from paretosched.text import count_of, listed, say_date, say_dates

_USUAL_GAP_DAYS = 7

Dated = list[tuple[date, Row]]


def date_past_calls(rows: list[Row], calendar: Calendar) -> Dated:
    """The filled places with their dates, which the other tables need before any name can be read."""
    rows = [row for row in rows if row["resident"]]
    if calendar.provisional:
        return []

    def past(orders: Orders) -> Calendar:
        first, last = calendar.start - timedelta(limits.HISTORY_DAYS), calendar.start - timedelta(1)
        return Calendar(first, last, {**orders, **calendar.orders})

    uses = date_cells_in(rows, TABLES["past_calls"])
    open_uses = [use for use in uses if use.first.style not in calendar.orders]
    before = infer_date_order(open_uses, past, "Write the dates like 2026-12-05.")
    before = replace(before, reason=calendar.reason) if calendar.orders else before
    rows = with_dates([row for row in rows if _has_year(row)], before)
    dated = [(day, row) for row in rows if (day := row.need("date", partial(_past_date, before)))]
    if late := [(day, row) for day, row in dated if day >= calendar.start]:
        more = f" So do {count_of(len(late) - 1, 'more row')}." if late[1:] else ""
        message = f"This lies on or after start ({say_date(calendar.start)}).{more}"
        late[0][1].error("date", message, f"Delete such rows, or move them to {terms.table('preassigned')}.")
    if early := [row for day, row in dated if day < before.start]:
        message = f"This is more than the limit of {limits.HISTORY_DAYS:,} days before start."
        early[0].error(
            "date", message, f"Check the year. Older calls can be totalled in {terms.table('carried')}."
        )
    return [(day, row) for day, row in dated if before.overlaps(day, day)]


def _has_year(row: Row) -> bool:
    if row.when and not (row.when.first.year or row.when.last.year):
        row.error("date", "A past call's date needs its year.", "Add it, here or to the month's title.")
    return not row.failed


def _past_date(calendar: Calendar, text: str) -> date:
    if written_date(text).year is None:
        raise BadValue("A past call's date needs its year.", "Write it like 2026-06-30.")
    return calendar.one(text)


def read_history(
    dated: Dated, start: date, residents: tuple[Resident, ...], shifts: Names
) -> tuple[Call, ...]:
    """The calls in order. People and shifts that have since gone are kept as typed."""
    rows = [row for _, row in dated]
    # A newcomer may well have a name like that of someone who left, so a likeness is no mistake here.
    near_misses: dict[str, list[str]] = {}
    person = name_reader(People((*residents, Resident(EOC))), rows, "resident", True, near_misses)
    shift_named = name_reader(shifts, rows, "shift", True, near_misses)
    calls: list[Call] = []
    first_rows: dict[Call, Row] = {}
    for day, row in dated:
        shift, resident = row.need("shift", shift_named), row.need("resident", person)
        if not shift or not resident:
            continue
        call = Call(day, shift, resident)
        if (first := first_rows.setdefault(call, row)) is row or resident == EOC:
            calls.append(call)
        else:
            row.warn("resident", f"This repeats {terms.row(first.number)}.", "It counts once.")
    if calls:
        _remark(first_rows, start, {EOC, *(resident.name for resident in residents)}, shifts, near_misses)
    return tuple(sorted(calls))


def _remark(
    rows: dict[Call, Row], start: date, people: set[str], shifts: Names, near_misses: dict[str, list[str]]
) -> None:
    gone = {call.shift: row for call, row in reversed(rows.items()) if call.shift not in shifts.names}
    for shift, row in reversed(gone.items()):
        message = f"No shift has this name now, so no rule or {terms.word('metric')} counts its past calls."
        row.warn(
            "shift",
            message,
            did_you_mean(near_misses.get(shift, ()), "If it was renamed, use the new name here too."),
        )
    alike = {
        call.resident: row
        for call, row in reversed(rows.items())
        if call.resident in near_misses and call.resident not in people
    }
    for name, row in reversed(alike.items()):
        row.warn("resident", "This counts as someone who has left.", did_you_mean(near_misses[name], ""))
    latest = max(rows)
    file, findings = rows[latest].file, rows[latest].findings
    if left := sorted({call.resident for call in rows} - people):
        names = listed([*left[:10], f"{len(left) - 10} more"] if left[11:] else left)
        findings.assume(f"In {file}, these are not among the residents, and are taken to have left: {names}.")
    if (start - latest.date).days > _USUAL_GAP_DAYS:
        gap = say_dates(latest.date + timedelta(1), start - timedelta(1))
        message = f"There is no call for {gap}, which will count as days that nobody worked."
        findings.warn(InputProblem(message, "Add the calls up to the eve of start.", file))
