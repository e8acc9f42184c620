"""The requests and preassigned tables."""

from __future__ import annotations

from dataclasses import replace
from datetime import date, timedelta
from typing import Literal

from paretosched import terms
from paretosched.instance import Instance, Preassignment, Request
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.dates import Calendar, Stretch
from paretosched.reading.cells.selectors import read_some
from paretosched.reading.findings import some
from paretosched.reading.rows import Row
from paretosched.reading.schema import KINDS, OVERRIDES, WISHES
from paretosched.reading.tables.meaningless import refuse
from paretosched.reading.tables.metrics import BreachMetrics
from paretosched.reading.tables.selecting import Selectors
from paretosched.spelling import key
from paretosched.text import count_of, listed

_LONG_VACATION_DAYS = 45


def read_requests(
    rows: list[Row], instance: Instance, selectors: Selectors, metrics: BreachMetrics
) -> tuple[Request, ...]:
    """The requests that bear on the known dates, each once, in a fixed order.

    Those for whole days off also become the term `vacation`, whatever their dates.
    """
    requests: dict[Request, Request] = {}
    away: dict[str, list[Stretch]] = {}
    repeats = []
    for row in rows:
        request = _request(row, selectors, metrics)
        if request is None:
            continue
        if request.kind != "work" and request.shifts is None:
            away.setdefault(request.resident, []).append((request.start, request.end))
        length = (request.end - request.start).days + 1
        is_extended = instance.protect_night_before and request.kind != "work"
        if not selectors.days.is_known((request.start - timedelta(is_extended), request.end)):
            selectors.days.note_outside(row, (request.start, request.end))
        elif request in requests:
            repeats.append(row)
            requests[request] = replace(requests[request], note=requests[request].note or request.note)
        else:
            requests[request] = request
            if request.kind == "vacation" and length > _LONG_VACATION_DAYS:
                row.warn("end", f"This vacation lasts {length} days.", "Check its dates.")
    selectors.days.name_vacations(away)
    if repeats:
        numbers = listed([*(str(row.number) for row in repeats[:10]), *(["more"] if repeats[10:] else [])])
        where = terms.entry(f"row {numbers}", some(row["resident"] for row in repeats))
        which = f"{count_of(len(repeats), 'repeated request')} ({where})"
        repeats[0].findings.assume(f"In {repeats[0].file}, {which} will not count again.")
    place = {name: at for at, name in enumerate(instance.resident_names)}

    def order(r: Request) -> tuple[int, date, date, str, int, list[str], str]:
        return place[r.resident], r.start, r.end, r.kind, r.weight, sorted(r.shifts or ()), r.metric or ""

    return tuple(sorted(requests.values(), key=order))


def _request(row: Row, selectors: Selectors, metrics: BreachMetrics) -> Request | None:
    resident, span = row.need("resident", selectors.who.people.one), selectors.days.calendar.span(row)
    kind: Literal["vacation", "unavailable", "work"] = row.read("kind", values.keyword(KINDS), "vacation")
    weight = row.read("weight", values.whole_number(1, limits.WEIGHT), 1)
    shifts = read_some(selectors.shifts, row, "shifts")
    metric = (
        None
        if kind == "vacation" and metrics.counts_vacations(row["metric"])
        else row.read("metric", metrics.named, None)
    )
    if metric and kind == "unavailable":
        refuse(
            row,
            "metric",
            "An unavailable request is never denied.",
            "Clear the cell, or write vacation under kind.",
        )
    if kind == "work" and not row["metric"]:
        metric = row.read("kind", lambda _: metrics.named(WISHES, typed=False), None)
    if resident is None or span is None or row.failed:
        return None
    about = shifts.members if shifts.wording else None
    return Request(resident, *span, kind, weight, row["note"], row.source, about, metric)


def read_preassigned(rows: list[Row], calendar: Calendar, selectors: Selectors) -> tuple[Preassignment, ...]:
    """The settled calls inside the horizon, each once, in order of date."""

    def shift_or_any(text: str) -> str | None:
        names = selectors.shifts.names
        return None if key(text) in ("any", "all") and not names.find(text) else names.one(text)

    found: dict[tuple[date, str, str], Preassignment] = {}
    strength = list(OVERRIDES).index
    for row in rows:
        resident, day = row.need("resident", selectors.who.people.one), calendar.day(row, "date")
        shift = row.read("shift", shift_or_any, None)
        override: Literal["no", "yes", "all"] = row.read("override", values.keyword(OVERRIDES), "no")
        if override == "all" and shift is None and not row.failed:
            refuse(
                row, "override", "An exception to the rules needs a named shift.", "Name it, or write yes."
            )
        if resident is None or day is None:
            continue
        if not calendar.overlaps(day, day):
            calendar.warn_outside(row, "date")
            continue
        call = day, resident, shift or ""
        if call not in found or strength(override) > strength(found[call].override):
            found[call] = Preassignment(resident, day, shift, row.source, override)
    return tuple(found[call] for call in sorted(found))
