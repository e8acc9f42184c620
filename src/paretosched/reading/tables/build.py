"""From tables to an Instance."""

from __future__ import annotations

from dataclasses import replace

from paretosched import terms
from paretosched.instance import Instance
from paretosched.reading.cells.days import DaySelector
from paretosched.reading.cells.selectors import ShiftSelector, WhoSelector
from paretosched.reading.described.rotations import end_rotations
from paretosched.reading.findings import Findings
from paretosched.reading.layouts.resolved_dates import resolve_dates
from paretosched.reading.rows import Row, Tables
from paretosched.reading.schema import DEFAULT_METRICS
from paretosched.reading.tables.days import NamedSets
from paretosched.reading.tables.duties import read_duties
from paretosched.reading.tables.history import date_past_calls, read_history
from paretosched.reading.tables.metrics import BreachMetrics, read_metrics
from paretosched.reading.tables.periods import Periods
from paretosched.reading.tables.presence import Presence
from paretosched.reading.tables.quotas import read_quotas
from paretosched.reading.tables.requests import read_preassigned, read_requests
from paretosched.reading.tables.residents import read_residents
from paretosched.reading.tables.rotations import grid_blocks, read_rotations
from paretosched.reading.tables.rules import read_rules, split_switched_off
from paretosched.reading.tables.selecting import Selectors
from paretosched.reading.tables.settings import read_settings
from paretosched.reading.tables.shifts import completed_shifts, read_shifts
from paretosched.reading.tables.tallies import read_carried, read_points
from paretosched.text import listed


def build_instance(tables: Tables, findings: Findings) -> Instance:
    """Read every table, past any mistake. The result means nothing if `findings` then holds errors."""
    instance, calendar, split_on = read_settings(tables, findings)
    if "rotations" in tables:
        tables["rotations"] = end_rotations(tables["rotations"], calendar)
    resolve_dates(tables, calendar)
    past = date_past_calls(tables.get("past_calls", []), calendar)
    if past:
        tables["past_calls"] = [row for _, row in past]
    days = DaySelector(calendar, min((day for day, _ in past), default=calendar.start))
    residents = read_residents(tables.get("residents", []), days)
    who = WhoSelector(residents)
    named = NamedSets(tables.get("days", []), who, days)
    metric_rows = tables.get("metrics") or _standard_metrics(named, findings)
    days.name_days(named.sets())
    blocks = grid_blocks(tables.get("rotations", []), calendar)
    periods = Periods(days, named.blocks, [list(grid.values()) for grid in blocks.values()])
    days.name_blocks(periods.every_block)
    shifts = read_shifts(tables.get("shifts", []), who, days)
    shift_selector = ShiftSelector(tuple(shift for shift, _ in shifts))
    selectors = Selectors(who, shift_selector, days, Presence(residents, calendar))
    rotations = read_rotations(tables, blocks, selectors, split_on)
    days.name_services(rotations.on_service)
    instance = replace(
        instance,
        residents=residents,
        shifts=completed_shifts(shifts, rotations.on_service, selectors),
        rotations=rotations.settled,
        history=read_history(past, calendar.start, residents, selectors.shifts.names),
    )
    breach_metrics = BreachMetrics(metric_rows)
    requests = read_requests(tables.get("requests", []), instance, selectors, breach_metrics)
    preassigned = read_preassigned(tables.get("preassigned", []), calendar, selectors)
    quotas = read_quotas(tables.get("quotas", []), instance, selectors)
    rule_rows, rules_off = split_switched_off(tables.get("rules", []), selectors, periods)
    rules = read_rules(rule_rows, selectors, periods, breach_metrics)
    metric_rows = [*metric_rows, *breach_metrics.added_rows(findings)]
    metrics = read_metrics(metric_rows, selectors, periods, rules, requests)
    points = read_points(tables.get("points", []), selectors)
    duties = read_duties(tables.get("duties", []), selectors)
    days.warn_of_rows_outside()
    return replace(
        instance,
        named_days=named.within_horizon(periods.from_grid),
        requests=requests,
        preassigned=preassigned,
        quotas=quotas,
        rules=rules,
        metrics=metrics,
        points=points,
        duties=duties,
        carried=read_carried(tables.get("carried", []), selectors, [*rules, *metrics], rules_off),
        rules_off=rules_off,
    )


def _standard_metrics(named: NamedSets, findings: Findings) -> list[Row]:
    rows = [Row("the standard metrics", 0, dict(cells), {}, findings) for cells in DEFAULT_METRICS]
    findings.assume(
        f"No {terms.word('metrics')} are given, so these apply: {listed(row['metric'] for row in rows)}."
    )
    named.assume_holiday_week(findings)
    return rows
