"""The settings table, and with it the horizon and the order of day and month."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from zoneinfo import available_timezones

from paretosched import terms
from paretosched.errors import InputProblem
from paretosched.instance import Instance
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.date_order import DateCell, Orders, date_cells_in, infer_date_order
from paretosched.reading.cells.date_text import parse_date
from paretosched.reading.cells.dates import Calendar, written_date
from paretosched.reading.findings import BadValue, Findings
from paretosched.reading.rows import Row, Tables
from paretosched.reading.schema import DATE_ORDERS, SETTINGS, TABLES
from paretosched.spelling import did_you_mean, key, nearest
from paretosched.text import listed, say_date

_NAMES = TABLES["settings"].column("setting").keywords
_ADDED = [setting.name for setting in SETTINGS if setting.added]
_ASK_FOR_ORDER = 'Add a row to settings: date_order, with the value "month first" or "day first".'
_STAND_IN = date(2024, 1, 1)


def read_settings(tables: Tables, findings: Findings) -> tuple[Instance, Calendar, int | None]:
    """An instance of the settings alone, the calendar by which to read the rest, and `split_blocks_on`."""
    rows = _by_setting(tables.get("settings", []), findings)
    calendar = _calendar(rows, tables)
    blank = Row("", 0, {}, {}, findings)
    weekdays = {
        name: rows.get(name, blank).read("value", values.weekday, None)
        for name in ("count_weeks_from", "week_starts", "split_blocks_on")
    }
    instance = Instance(
        calendar.start,
        calendar.end,
        residents=(),
        shifts=(),
        metrics=(),
        name=rows.get("name", blank).read("value", values.name, ""),
        timezone=_timezone(rows.get("timezone", blank)),
        protect_night_before=rows.get("protect_night_before", blank).read("value", values.yes_or_no, False),
        count_weeks_from=weekdays["count_weeks_from"] or 0,
        week_starts=weekdays["week_starts"],
        eoc_name=rows.get("eoc_name", blank).read("value", values.name, ""),
    )
    return instance, calendar, weekdays["split_blocks_on"]


def setting_named(text: str) -> str | None:
    """The setting that a cell of the first column spells, if any."""
    return values.find_keyword(text.removesuffix(":"), _NAMES)


def timezone_named(text: str) -> str:
    """The zone's own spelling. Raises BadValue if there is no such zone."""
    zones = sorted(available_timezones() - {"localtime", "Factory"})
    if zone := next((zone for zone in zones if zone.casefold() == text.casefold().replace(" ", "_")), None):
        return zone
    remedy = "Name a region and city, such as America/New_York."
    raise BadValue.unknown("There is no such time zone.", nearest(text, zones), remedy)


def _by_setting(rows: list[Row], findings: Findings) -> dict[str, Row]:
    found: dict[str, Row] = {}
    misspelt = []
    for row in rows:
        text = row.need("setting", str)
        if text is None:
            continue
        name = setting_named(text)
        near = [] if name else [other for other in nearest(text, _NAMES) if other not in found]
        if meant := [other for other in near if other not in _ADDED]:
            row.error(
                "setting", "There is no such setting.", did_you_mean(meant, ""), "unknown_header", meant
            )
            misspelt += meant
        elif name is None:
            row.warn(
                "setting",
                "There is no such setting, so the row is ignored.",
                did_you_mean(near, f"The settings are {listed(_NAMES)}."),
            )
        elif key(found.setdefault(name, row)["value"]) != key(row["value"]):
            other = terms.row(found[name].number).capitalize()
            row.error("value", f"{other} gives {name} another value.", "Delete one of the rows.")
    for setting in SETTINGS:
        if rows and setting.required and setting.name not in (*found, *misspelt):
            remedy = f"Add a row for it. {setting.hint}"
            findings.error(
                InputProblem(
                    f'The setting "{setting.name}" is missing.', remedy, rows[0].file, code="missing"
                )
            )
    return found


def _calendar(rows: dict[str, Row], tables: Tables) -> Calendar:
    ends: dict[str, Row] = {name: rows[name] for name in ("start", "end") if name in rows}
    order = (
        rows["date_order"].read("value", values.keyword(DATE_ORDERS), None) if "date_order" in rows else None
    )
    if order:
        calendar = replace(_horizon(ends, {"slashes": order, "dots": order}), reason="as date_order says")
    else:
        uses = [
            DateCell(row, "value", typed, typed)
            for row in ends.values()
            if (typed := parse_date(row["value"]))
        ]
        # Past calls lie outside the horizon by design, so their order is settled apart.
        current = (name for name in tables if name != "past_calls")
        uses += [use for name in current for use in date_cells_in(tables[name], TABLES[name])]
        calendar = infer_date_order(uses, partial(_horizon, ends), terms.word(_ASK_FOR_ORDER))
    start, end = (
        ends[name].need("value", partial(_dated, calendar)) if name in ends else None
        for name in ("start", "end")
    )
    if start and end and (fault := _fault(start, end)):
        ends["end"].error("value", fault, "Check start and end, and their years.")
    return calendar


def _dated(calendar: Calendar, text: str) -> date:
    if written_date(text).year is None:
        raise BadValue("This date needs its year.", "Write it like 2026-07-01.")
    return calendar.one(text)


def _fault(start: date, end: date) -> str:
    if end < start:
        return f"end comes before start ({say_date(start)})."
    if (days := (end - start).days + 1) > limits.HORIZON_DAYS:
        return f"From start to end is {days:,} days; the limit is {limits.HORIZON_DAYS:,}."
    return ""


def _horizon(ends: dict[str, Row], orders: Orders) -> Calendar:
    stand_in = Calendar(_STAND_IN, _STAND_IN + timedelta(365), orders, provisional=True)
    with suppress(BadValue, KeyError):
        start, end = (_dated(stand_in, ends[name]["value"]) for name in ("start", "end"))
        if not _fault(start, end):
            return Calendar(start, end, orders)
    return stand_in


def _timezone(row: Row) -> str | None:
    zone = row.read("value", timezone_named, None)
    if zone in ("EST", "MST", "GMT"):
        message = "This zone keeps no summer time, so exported calendars may be an hour out."
        row.warn("value", message, "Name a region and city, such as America/New_York.")
    return zone
