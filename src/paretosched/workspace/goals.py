"""Goals: the metrics worth offering to a programme, and adding and removing one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import count
from typing import NamedTuple

from paretosched.errors import UsageError
from paretosched.instance import Combine, Instance, Measure, Metric, Period, Wording, stretches_of
from paretosched.reading.schema import DEFAULT_METRICS, HOLIDAY_WEEK
from paretosched.schedule.holidays import holidays
from paretosched.spelling import key, words
from paretosched.workspace.table_rows import Cells, Rows

_MOST_CLASSES = 6


class Goal(NamedTuple):
    """A metric that would suit the programme."""

    title: str
    metric: Metric
    """As reading its row would give it."""

    @property
    def row(self) -> Cells:
        """Its row of `metrics`."""
        each = self.metric
        cells = {"metric": each.name, "measure": each.measure, "combine": each.combine, **vars(each.wording)}
        if each.over is not None:
            cells |= {"per": str(each.per), "over": str(each.over)}
        return {column: text for column, text in cells.items() if text}

    def met_by(self, instance: Instance) -> Metric | None:
        """The programme's metric that counts the same, under whatever name."""
        wanted = _meaning(self.metric, instance)
        return next((each for each in instance.metrics if _meaning(each, instance) == wanted), None)


def suitable_goals(instance: Instance) -> list[Goal]:
    """Only those in which this programme's schedules can differ, each once."""
    goals: dict[object, Goal] = {}
    for goal in _goals(instance):
        open_days = (shift.days for shift in instance.shifts if shift.name in goal.metric.shifts)
        if instance.longest_reach or any(not days.isdisjoint(goal.metric.days) for days in open_days):
            goals.setdefault(_meaning(goal.metric, instance), goal)
    return list(goals.values())


def with_defaults_listed(tables: Mapping[str, Rows], instance: Instance, up_to: str = "") -> dict[str, Rows]:
    """`metrics` and `days`, with the standard metrics if those apply: a first row would displace them.

    Those that soft rules imply are written as far as the one called `up_to`, so that it keeps its place.
    """
    metrics, days = list(tables.get("metrics", ())), list(tables.get("days", ()))
    if not metrics:
        metrics = [dict(row) for row in DEFAULT_METRICS]
        if all(key(row.get("name", "")) != key(HOLIDAY_WEEK) for row in days):
            week = next(each.dates for each in instance.named_days if each.name == HOLIDAY_WEEK)
            spans = stretches_of(week)
            days += [{"name": HOLIDAY_WEEK, "start": f"{first}", "end": f"{last}"} for first, last in spans]
            metrics = [row for row in metrics if spans or row.get("days") != HOLIDAY_WEEK]
    if up_to in instance.metric_names:
        typed = {key(row.get("metric", "")) for row in metrics}
        implied = instance.metrics[: instance.metric_names.index(up_to) + 1]
        metrics += [
            Goal("", each).row
            for each in implied
            if each.measure == "breaches" and key(each.name) not in typed
        ]
    return {"metrics": metrics, "days": days}


def with_goal(tables: Mapping[str, Rows], row: Cells, instead_of: str = "") -> dict[str, Rows]:
    """The tables that change when `row` is added, or takes the place of the metric `instead_of`."""
    rows, name = tables["metrics"], row.get("metric", "")
    if not instead_of:
        if any(each | {"metric": name} == row for each in rows):
            raise UsageError("The programme already has this goal.")
        taken = {key(each["metric"]) for table in tables.values() for each in table if "metric" in each}
        taken -= {key(name)} if row.get("measure") == "breaches" else set()  # what soft rules call it
        names = (name + f"_{number}" * (number > 1) for number in count(1))
        return {"metrics": [*rows, row | {"metric": next(each for each in names if key(each) not in taken)}]}
    at = next(
        (at for at, each in enumerate(rows) if key(each.get("metric", "")) == key(instead_of)), len(rows)
    )
    changed = {"metrics": [*rows[:at], row, *rows[at + 1 :]]}
    for table, column in (("rules", "metric"), ("requests", "metric"), ("carried", "name")) if name else ():
        changed[table] = [
            each | {column: name} if key(each.get(column, "")) == key(instead_of) else each
            for each in tables.get(table, ())
        ]
    return changed


def without_goal(tables: Mapping[str, Rows], instance: Instance, name: str) -> dict[str, Rows]:
    """The tables that change when a metric is removed."""
    changed = with_defaults_listed(tables, instance)
    if counts_soft_rows(instance, name):
        raise UsageError("Soft rules or requests count toward this goal, so it stays until they are changed.")
    left = [row for row in changed["metrics"] if key(row.get("metric", "")) != key(name)]
    if not left:
        raise UsageError("A search needs a goal. Tick another before you remove this one.")
    return changed | {"metrics": left}


def counts_soft_rows(instance: Instance, name: str) -> bool:
    """Whether a soft rule or a request counts toward the metric."""
    return any(each.metric == name for rows in (instance.rules, instance.requests) for each in rows)


def _meaning(metric: Metric, instance: Instance) -> Metric:
    days = metric.days.intersection(instance.dates)
    return replace(metric, name="", limit=None, days=days, who=metric.who.union(metric.left_out))


def _goals(instance: Instance) -> Iterator[Goal]:
    shifts = instance.shifts
    holiday_dates = holidays(instance)
    holiday_names = "; ".join(sorted(set(holiday_dates.values())))
    weekdays = {
        "Fri": [4],
        "Sat": [5],
        "Sat, Sun": [5, 6],
        "Fri, Sat, Sun": [4, 5, 6],
        "weekday": range(5),
        "": range(7),
    }
    dates: dict[str, frozenset[date]] = {holiday_names: frozenset(holiday_dates)} | {
        text: frozenset(day for day in instance.dates if day.weekday() in numbers)
        for text, numbers in weekdays.items()
    }

    classes = _classes(instance)
    # Several classes that share a shift are compared with each other too.
    teams = dict.fromkeys(
        who for each in shifts if ", " in (who := each.wording.who) and set(who.split(", ")) <= set(classes)
    )

    def goal(
        title: str, name: str, measure: Measure, combine: Combine, days: str = "", who: str = "", on: str = ""
    ) -> Goal:
        groups = {who, *who.split(", ")}
        members = [each for each in instance.residents if not who or groups.intersection(each.groups)]
        full_time = max(each.fte for each in members)
        apart = [each.name for each in members if each.fte < full_time and combine == "spread"]
        people = frozenset(each.name for each in members).difference(apart)
        selector = f"{who or 'all'} except {'; '.join(apart)}" if apart else who
        counted = frozenset(each.name for each in shifts if on in ("", each.role, *each.groups))
        name = "_".join([*words(who), name])
        metric = Metric(
            name, measure, people, counted, dates[days], combine, wording=Wording(selector, on, days)
        )
        return Goal(title + f" among {who}" * bool(who) + ", part-timers aside" * bool(apart), metric)

    yield goal("Grant requests for time off", "vacations_denied", "vacations_denied", "total")
    if any(each.kind == "vacation" for each in instance.requests):
        yield goal("Deny nobody many requests", "most_denied", "vacations_denied", "max")
    if any(each.eoc_days for each in shifts):
        yield goal("Use few moonlighters", "moonlighters", "eocs", "total")
    owed = {(each.resident, each.shift) for each in instance.quotas}
    has_fixed_totals = all(pool.calls == pool.max_calls for pool in instance.pools) and all(
        (person, shift.name) in owed for shift in shifts for person in shift.who
    )
    for who in ("", *classes):
        if not has_fixed_totals:
            yield goal("Even out calls", "calls_gap", "calls", "spread", who=who)
        if len({each.counted_minutes for each in shifts}) > 1:
            yield goal("Even out hours on call", "hours_gap", "hours", "spread", who=who)
        yield goal("Even out weekends", "weekends_gap", "weekends", "spread", "Fri, Sat, Sun", who)
    for who in teams or [""]:
        if instance.longest_reach:
            yield goal("Even out days on call", "days_gap", "days", "spread", who=who)
            yield goal("Give nobody many weekend days", "weekend_days", "days", "max", "Fri, Sat, Sun", who)
        elif not has_fixed_totals:
            yield goal("Even out weekend calls", "weekend_calls_gap", "calls", "spread", "Sat, Sun", who)
            yield goal("Even out weekday calls", "weekday_calls_gap", "calls", "spread", "weekday", who)
    title, close = goal("Keep calls a week apart", "calls_within_a_week", "calls", "total")
    yield Goal(title, replace(close, per=Period("days", 7), over=1))
    yield goal("Give nobody many Fridays", "fridays", "calls", "max", "Fri")
    yield goal("Give nobody many Saturdays", "saturdays", "calls", "max", "Sat")
    if holiday_dates:
        yield goal(
            "Give nobody many holidays",
            "holidays",
            "days" if instance.longest_reach else "calls",
            "max",
            holiday_names,
        )
    for group in dict.fromkeys(group for each in shifts for group in each.groups):
        yield goal(f"Even out {group}", "_".join([*words(group), "gap"]), "calls", "spread", on=group)
    if instance.points:
        yield goal("Even out points", "points_gap", "points", "spread")
    if instance.duties:
        yield goal("Keep everyone's duty hours low", "most_duty_hours", "duty hours", "max")
    if any(len(pool.quotas) > 1 for pool in instance.pools):
        yield goal("Keep to each hospital's quota", "hospital_swaps", "hospital_swaps", "max")
    by_day = {
        each.hospital
        for each in instance.rotations
        if each.hospital and each.start <= instance.end and instance.start <= each.end
    }
    if by_day and len(by_day | {each.hospital for each in shifts}) > 1:
        title = "Keep calls at the daytime hospital"
        yield goal(title, "location_mismatches", "location_mismatches", "max", "weekday", on="primary")


def _classes(instance: Instance) -> list[str]:
    """The first group of each resident, where several share it and others do not."""
    sizes = Counter(each.groups[0] for each in instance.residents if each.groups)
    return sorted(
        group for group, size in sizes.most_common(_MOST_CLASSES) if 1 < size < len(instance.residents)
    )
