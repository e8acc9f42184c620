"""The rows of an instance, put back into the cells that a user would know them by."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

from paretosched.instance import (
    Bound,
    Call,
    Carried,
    Duty,
    Metric,
    NamedDays,
    PersonalBound,
    Points,
    Preassignment,
    Quota,
    Request,
    Resident,
    Rotation,
    Rule,
    Shift,
    Trigger,
    stretches_of,
)
from paretosched.text import listed, say_date, say_dates, say_number

_NAMED = 4


class Selector(NamedTuple):
    """A cell that selects people, shifts or days. What it selects also depends on other tables."""

    text: str
    selected: object

    def __str__(self) -> str:
        return self.text or "all"


Cells = dict[str, str | Selector]


def bound_cell(bound: Bound | PersonalBound | None) -> str:
    """A bound as it is typed under `min` or `max`."""
    if isinstance(bound, Fraction) and (bound * 100).denominator > 1:  # two decimals would lose a minute
        return "{}:{:02}".format(*divmod(int(bound * 60), 60))
    if not isinstance(bound, PersonalBound):
        return "" if bound is None else say_number(bound).replace(",", "")
    if bound.ratio:
        return f"{bound.ratio.amount} in {bound.ratio.days}"
    return f"share {'+' if bound.margin > 0 else '-'} {abs(bound.margin)}" if bound.margin else "share"


def subject_of(row: Any) -> str:
    """What a row is about, which an edit of its numbers leaves alone."""
    match row:
        case Carried():
            return f"{row.resident}, {row.name}"
        case Points():
            return f"{row.wording.shifts or 'all shifts'} on {row.wording.days or 'all days'}"
        case Quota():
            return f"{row.resident} at {row.shift}" + f" on {row.wording.days}" * bool(row.wording.days)
        case Request() | Rotation():
            return f"{row.resident}, {say_dates(row.start, row.end)}"
        case Preassignment() | Call():
            return f"{row.resident}, {say_date(row.date)}"
    return str(row.name)


def cells_of(row: Any, dates: frozenset[date]) -> Cells:
    """The cells that bear on a row's meaning, by column. Dates that are spelled out are among `dates`."""
    match row:
        case Shift():
            return _shift_cells(row, dates)
        case Rule():
            return _rule_cells(row)
        case Metric():
            return _selectors(row) | _plain(row, "measure combine per over limit")
        case Resident():
            return _plain(row, "groups fte joins leaves")
        case Rotation():
            return _plain(row, "service hospital calls")
        case Request():
            return _plain(row, "kind weight shifts metric")
        case Preassignment():
            return _plain(row, "shift override")
        case Quota():
            return {"days": Selector(row.wording.days, row.days)} | _plain(row, "calls max_calls")
        case Duty():
            who = Selector(row.wording.who, {each.person for each in row.own_days})
            return {
                "who": who,
                "days": Selector(row.wording.days, row.own_days),
                "hours": _hours(row.minutes),
            }
        case Points():
            shifts, days = Selector(row.wording.shifts, row.shifts), Selector(row.wording.days, row.days)
            return {"shifts": shifts, "days": days} | _plain(row, "points")
        case NamedDays():
            return {}
    return _plain(row, "amount" if isinstance(row, Carried) else "shift")


def say_value(value: object) -> str:
    """A plain cell's value as text, which is empty for a blank cell."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, date):
        return say_date(value)
    if isinstance(value, Fraction):
        return f"{float(value):g}"
    if isinstance(value, tuple | frozenset):
        return ", ".join(value if isinstance(value, tuple) else sorted(value))
    return "" if value is None else str(value)


def some(items: list[str]) -> str:
    """List the first few items, and say how many more there are."""
    more = len(items) - _NAMED
    return listed([*items[:_NAMED], f"{more:,} more"] if more > 1 else items)


def say_stretches(dates: Iterable[date]) -> str:
    """Such as `Fri 24 Dec 2027 to Sun 26 Dec 2027 and Sat 1 Jan 2028`."""
    return some([say_dates(*each) for each in stretches_of(dates)])


def _plain(row: object, columns: str) -> Cells:
    return {column: say_value(getattr(row, column)) for column in columns.split()}


def _hours(minutes: int | None) -> str:
    return "" if minutes is None else say_number(minutes / 60)


def _selectors(row: Rule | Metric) -> Cells:
    return {
        "who": Selector(row.wording.who, row.who),
        "shifts": Selector(row.wording.shifts, row.shifts),
        "days": Selector(row.wording.days, (row.days, row.own_days)),
    }


def _shift_cells(row: Shift, dates: frozenset[date]) -> Cells:
    open_nights = row.eoc_days & dates
    eoc = (
        "no" if not open_nights else "yes" if row.days & dates <= open_nights else say_stretches(open_nights)
    )
    later = row.end_minute // (24 * 60)
    reliefs = ["same day"] * row.relieves_same_day + ["next day"] * row.relieves_next_day
    return _plain(row, "hospital role needed max_needed services") | {
        "days": Selector(row.wording.days, row.days),
        "who": Selector(row.wording.who, row.who),
        "eoc": eoc,
        "starts": f"{row.starts:%H:%M}",
        "ends": f"{row.ends:%H:%M}" + f" +{later}" * bool(row.extra_days),
        "hours": _hours(row.minutes),
        "with": say_value(row.alongside),
        "relieves": " and ".join(reliefs),
    }


def _rule_cells(row: Rule) -> Cells:
    available = row.available and f"{row.available.least} to {row.available.most}"
    return {
        **_selectors(row),
        **_plain(row, "per scope count metric weight"),
        "min": bound_cell(row.personal_min or row.min),
        "max": bound_cell(row.personal_max or row.max),
        "available": available or "",
        **(_trigger_cells(row.trigger) if row.trigger else {}),
    }


def _trigger_cells(trigger: Trigger) -> Cells:
    shifts = trigger.wording.shifts or "all"
    calls = "last " * trigger.last + (
        f"{trigger.in_a_row} {shifts} in a row" if trigger.in_a_row > 1 else shifts
    )
    cells: Cells = {"if": Selector(calls, (trigger.shifts, trigger.last, trigger.in_a_row))}
    if trigger.wording.days:
        cells["if_days"] = Selector(trigger.wording.days, (trigger.days, trigger.own_days))
    if trigger.who is not None:
        cells["if_who"] = Selector(trigger.wording.who, trigger.who)
    return cells
