"""What changed between two readings of the tables, such as a run's and today's, with old and new values."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from paretosched import terms
from paretosched.instance import Instance, Quota, Revision, Rule
from paretosched.store.instance_json import problem_hash
from paretosched.store.row_cells import Selector, cells_of, say_stretches, say_value, some, subject_of

_TABLES = {
    "residents": "residents",
    "days": "named_days",
    "shifts": "shifts",
    "rotations": "rotations",
    "requests": "requests",
    "preassigned": "preassigned",
    "quotas": "quotas",
    "rules": "rules",
    "metrics": "metrics",
    "points": "points",
    "past_calls": "history",
    "carried": "carried",
    "duties": "duties",
}
_SELECTED_FROM = ("residents", "days", "shifts", "rotations", "requests")
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_CHANGES_SAID = 8  # in one table


def instance_differences(old: Instance, new: Instance) -> Iterator[str]:
    """A line for each edit that bears on the schedules; at least one unless the problem is the same.

    What follows from an edit is left out: a new resident is in the group of many rows that nobody touched.
    """
    if problem_hash(old) == problem_hash(new):
        return
    if old.ignores_later_dates and not new.ignores_later_dates:
        yield (
            "calls of over 24 hours now count on every date that they cover. The run judged them by their "
            "first date alone, so its proofs no longer hold"
        )
        shifts = (replace(each, later_dates=each.later_dates_by_the_clock) for each in old.shifts)
        old = replace(old, shifts=tuple(shifts))
        if problem_hash(old) == problem_hash(new):
            return
    yield from list(_edits(old, new)) or list(_effects(old, new)) or ["the tables changed"]


def wording_differences(old: Instance, new: Instance) -> Iterator[str]:
    """A line for each edit that changes only how schedules are shown, and so needs no search."""
    for setting in ("name", "timezone", "eoc_name"):
        yield from _setting(setting, getattr(old, setting), getattr(new, setting))
    yield from _setting("week_starts", _weekday(old.week_starts), _weekday(new.week_starts))
    labels = {each.name: each.label for each in old.metrics}
    for metric in new.metrics:
        if (label := labels.get(metric.name, metric.label)) != metric.label:
            yield f"{terms.table('metrics')}: changed {metric.name}: {_was('label', label, metric.label)}"
    for before, now in _renamed(old.rules, new.rules):
        yield f"{terms.table('rules')}: renamed {before.name} to {now.name}"


def limit_differences(old: Mapping[str, int], new: Mapping[str, int]) -> Iterator[str]:
    """A line for each metric whose limit differs."""
    for metric in {**old, **new}:
        before, now = old.get(metric, "none"), new.get(metric, "none")
        if before != now:
            yield f"limits: the limit on {metric} was {before} and is now {now}"


def _revision_differences(old: Revision | None, new: Revision | None) -> Iterator[str]:
    if old is None or new is None:
        if old != new:
            yield f"the run {'revises' if old else 'does not revise'} a published schedule"
        return
    if sorted(old.baseline) != sorted(new.baseline):
        yield "the schedule to revise has other calls"
    if old.keep_until != new.keep_until:
        yield (f"{terms.option('keep_until')} was {_say(old.keep_until)} and is now {_say(new.keep_until)}")
    if old.allow_shortfall != new.allow_shortfall:
        yield f"falling short of quotas is {'now' if new.allow_shortfall else 'no longer'} allowed"


def _edits(old: Instance, new: Instance) -> Iterator[str]:
    for setting in ("start", "end", "protect_night_before"):
        yield from _setting(setting, getattr(old, setting), getattr(new, setting))
    yield from _setting("count_weeks_from", _weekday(old.count_weeks_from), _weekday(new.count_weeks_from))
    is_explained = (old.first_known, old.start, old.end) != (new.first_known, new.start, new.end)
    for table in _TABLES:
        lines = [f"{terms.table(table)}: {said}" for said in _table_edits(table, old, new, is_explained)]
        is_explained |= bool(lines) and table in _SELECTED_FROM
        yield from lines
    if old.metric_names != new.metric_names and set(old.metric_names) == set(new.metric_names):
        yield f"{terms.table('metrics')}: the rows are in another order"
    if set(old.waivers) != set(new.waivers):
        yield "other exceptions to the rules are accepted"
    yield from _revision_differences(old.revision, new.revision)


def _effects(old: Instance, new: Instance) -> Iterator[str]:
    """Describe edits that show in no cell, such as who is on a service that a shift asks for."""
    for table, field in _TABLES.items():
        if rows := Counter(getattr(new, field)) - Counter(getattr(old, field)):
            subjects = some([subject_of(row) for row in rows])
            yield f"{terms.table(table)}: changed what is selected by {subjects}"


def _table_edits(table: str, old: Instance, new: Instance, is_explained: bool) -> Iterator[str]:
    """Describe one table's edits. `is_explained` says that a reported edit may change what it selects."""
    dates = frozenset(old.dates) & frozenset(new.dates)
    before, now = _as_typed(table, old, new), _as_typed(table, new, old)
    gone, come = _left_over(before, now), _left_over(now, before)
    if table == "rules":
        for was, is_now in _renamed(gone, come):
            gone.remove(was)
            come.remove(is_now)
    by_subject = defaultdict(list)
    for row in gone:
        by_subject[subject_of(row)].append(row)
    added, changed = [], []
    for row in come:
        if not (rivals := by_subject[subject_of(row)]):
            added.append(row)
            continue
        changes = [
            _changed_days(each, row, old, new)
            if table == "days"
            else _changed(each, row, dates, is_explained)
            for each in rivals
        ]
        nearest = min(changes, key=len)
        del rivals[changes.index(nearest)]
        changed += [f"changed {_say_row(row)}: {'; '.join(nearest)}"] * bool(nearest)
    removed = [row for rows in by_subject.values() for row in rows]
    was_off, is_off = ({rule.name for rule in each.rules_off if table == "rules"} for each in (old, new))
    kinds = {
        "added": [_say_row(row) for row in added if subject_of(row) not in was_off],
        "removed": [subject_of(row) for row in removed if subject_of(row) not in is_off],
        "switched on": [row.name for row in added if subject_of(row) in was_off],
        "switched off": [row.name for row in removed if subject_of(row) in is_off],
    }
    if any(kinds.values()):
        yield "; ".join(f"{verb} {some(rows)}" for verb, rows in kinds.items() if rows)
    more = len(changed) - _CHANGES_SAID
    yield from [*changed[:_CHANGES_SAID], f"changed {more:,} more rows"] if more > 1 else changed


def _as_typed(table: str, instance: Instance, other: Instance) -> list[Any]:
    """A table's rows, less what only the other's dates or people would leave out."""
    rows = getattr(instance, _TABLES[table])
    first, last = max(instance.first_known, other.first_known), min(instance.end, other.end)
    if table == "rotations":
        rows = [replace(row, start=max(row.start, first), end=min(row.end, last)) for row in rows]
        return [row for row in rows if row.start <= row.end]
    if table == "requests" and (instance.start, instance.end) != (other.start, other.end):
        return [row for row in rows if row.start <= last and first <= row.end]
    if table == "preassigned":
        return [row for row in rows if other.start <= row.date <= other.end]
    return _quota_rows(instance) if table == "quotas" else list(rows)


def _quota_rows(instance: Instance) -> list[Quota]:
    """One for each row of the table, with its `who` for a name, and unscaled if anyone has it so."""
    part_year = {each.name for each in instance.residents if each.joins or each.leaves}
    rows: dict[object, Quota] = {}
    for quota in sorted(instance.quotas, key=lambda each: each.resident in part_year):
        who = (quota.wording.who or "everyone") if quota.source.row else quota.resident
        rows.setdefault((who, quota.shift, quota.days, quota.source), replace(quota, resident=who))
    return list(rows.values())


def _left_over(rows: Sequence[Any], others: Sequence[Any]) -> list[Any]:
    spare = Counter((row, getattr(row, "service", "")) for row in others)
    left = []
    for row in rows:
        spare[key := (row, getattr(row, "service", ""))] -= 1
        left += [row] * (spare[key] < 0)
    return left


def _renamed(old: Sequence[Rule], new: Sequence[Rule]) -> list[tuple[Rule, Rule]]:
    gone = {replace(rule, name=""): rule for rule in _left_over(old, new)}
    pairs = ((gone.pop(replace(rule, name=""), None), rule) for rule in _left_over(new, old))
    return [(before, now) for before, now in pairs if before]


def _changed(old: Any, new: Any, dates: frozenset[date], is_explained: bool) -> list[str]:
    before, now = cells_of(old, dates), cells_of(new, dates)
    changes = []
    for column in before | now:
        was, is_now = before.get(column, ""), now.get(column, "")
        if isinstance(was, Selector) and isinstance(is_now, Selector) and was.selected == is_now.selected:
            continue
        if str(was) != str(is_now):
            changes.append(_was(column, was, is_now))
        elif was != is_now and not is_explained:
            changes.append(f"{column} ({was}) now selects differently")
    return changes


def _changed_days(before: Any, now: Any, old: Instance, new: Instance) -> list[str]:
    """Among the dates that both cover, and for the people whom the same groups reach in both."""
    dates = frozenset(old.dates) & frozenset(new.dates)
    same = {(each.name, each.groups) for each in old.residents} & {(e.name, e.groups) for e in new.residents}
    was, is_now = (
        {"": row.dates, **{own.person: own.dates for own in row.own_days}} for row in (before, now)
    )
    changes = []
    for person in ["", *sorted(name for name, _ in same)]:
        had, has = (each.get(person, frozenset()) & dates for each in (was, is_now))
        for verb, days in (("gained", has - had), ("lost", had - has)):
            changes += [f"{verb} {say_stretches(days)}" + f" for {person}" * bool(person)] * bool(days)
    return [some(changes)] * bool(changes)


def _setting(name: str, before: object, now: object) -> list[str]:
    return [f"{terms.table('settings')}: {_was(name, say_value(before), say_value(now))}"] * (before != now)


def _weekday(number: int | None) -> str:
    return "" if number is None else _WEEKDAYS[number]


def _was(column: str, before: object, now: object) -> str:
    return f"{column} was {before or 'blank'} and is now {now or 'blank'}"


def _say(value: object) -> str:
    return str(value) if value else "blank"


def _say_row(row: Any) -> str:
    source = getattr(row, "source", None)
    return subject_of(row) + (terms.cited(source.file, source) if source else "")
