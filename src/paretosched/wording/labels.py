"""Metrics in plain words. Metrics that would read alike are told apart by their names."""

from __future__ import annotations

import re
from collections.abc import Callable

from paretosched.instance import EOC, Instance, Metric
from paretosched.text import capital, listed
from paretosched.wording.measures import is_personal, own_title, selector_wording, words_for
from paretosched.wording.people import moonlighters_word

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_WEEKDAY_NAMED = {spelling.casefold(): day for day in WEEKDAYS for spelling in (day, day[:3])}
_SET_OF_DAYS = {"weekday": "on weekdays", "weekend": "on weekends"}
_LONGEST_BRIEF_LABEL = 30


def metric_label(instance: Instance, metric: Metric) -> str:
    """Such as `Most Fridays for any one resident`."""
    return _distinct(instance, metric, _long)


def short_label(instance: Instance, metric: Metric) -> str:
    """For a column head or an axis, such as `Most Fridays`."""
    return _distinct(instance, metric, _short)


def brief_label(instance: Instance, metric: Metric) -> str:
    """The full label where it is short enough for a card or a column, as it says more."""
    label = metric_label(instance, metric)
    return label if len(label) <= _LONGEST_BRIEF_LABEL else short_label(instance, metric)


def person_label(instance: Instance, metric: Metric) -> str:
    """For one person's value before it is combined, such as `Fridays`."""

    def say(_: Instance, each: Metric) -> str:
        return _persons_title(each) or capital(_brief_things(instance, each, plural=True))

    return _distinct(instance, metric, say)


def amount_phrase(instance: Instance, metric: Metric, amount: int) -> str:
    """Such as `1 vacation denied` or `7 Fridays`. It does not say how people's values are combined."""
    if title := _persons_title(metric):
        return f"{amount:,} on “{title}”"
    return f"{amount:,} {_things(instance, metric, plural=amount != 1)}"


def things_counted(instance: Instance, metric: Metric) -> str:
    """What `amount_phrase` counts, such as `vacations denied` or `Fridays`."""
    return _things(instance, metric, plural=True)


def change_phrase(instance: Instance, metric: Metric, change: int) -> str:
    """A nonzero difference, such as `one moonlighter fewer` or `2 more vacations denied`."""

    def say(_: Instance, each: Metric) -> str:
        size = abs(change)
        worst_off = f" for the worst-off {_person(each)}" * (each.combine == "max" and is_personal(each))
        if title := own_title(each):
            return f"{size:,} {'more' if change > 0 else 'less'} on “{title}”{worst_off * (not each.label)}"
        number, things = "one" if size == 1 else f"{size:,}", _brief_things(instance, each, plural=size != 1)
        if each.combine == "spread" and is_personal(each):
            things = _brief_things(instance, each, plural=True)
            return f"a gap in {things} {'wider' if change > 0 else 'narrower'} by {number}"
        if each.measure == "eocs" and change == -1 and not instance.eoc_name:
            return "one " + things.replace("moonlighter", "moonlighter fewer", 1)
        if (
            change == -1
            and things == _noun(instance, each, plural=False)
            and not words_for(each).counts_requests
        ):
            phrase = f"one {things} fewer"
        else:
            phrase = f"{number} {'more' if change > 0 else 'fewer'} {things}"
        return phrase + worst_off

    return _distinct(instance, metric, say)


def value_phrase(instance: Instance, metric: Metric, number: int, *, is_low: bool) -> str:
    """A value in words, such as `only 1 vacation denied` or `up to 7 Fridays per resident`."""
    counted, things = amount_phrase(instance, metric, number), things_counted(instance, metric)
    combine, only = metric.combine if is_personal(metric) else "total", "only " * is_low
    if title := own_title(metric):
        most = f"{'at most' if is_low else 'up to'} " if combine == "max" and not metric.label else ""
        said = f"{(most or only) * bool(number)}{number:,} on “{title}”" + " per resident" * bool(
            most and number
        )
        return _distinct(instance, metric, lambda _, each: said if own_title(each) == title else "")
    if combine == "spread":
        said = f"a gap of {only}{number:,} in {things}" if number else f"no gap in {things}"
    elif number == 0:
        said = f"no {things}"
    elif combine == "max":
        said = f"{'at most' if is_low else 'up to'} {counted} per resident"
    else:
        said = only + counted
    others = [other for other in instance.metrics if other.name != metric.name and not own_title(other)]
    if alike := [other for other in others if things_counted(instance, other) == things]:
        return f"{said} ({_mark(metric, alike)})"
    return f"{said} ({metric.wording.who})" if selector_wording(metric.wording.who) else said


def full_change_phrase(instance: Instance, metric: Metric, change: int) -> str:
    """As `change_phrase`, but always with the days on which moonlighters are counted."""
    said = change_phrase(instance, metric, change)
    if metric.measure != "eocs" or metric.label:
        return said
    scope = things_counted(instance, metric).removeprefix(_noun(instance, metric, plural=True))
    return said if scope in said else said + scope


def is_weighted(instance: Instance, metric: Metric) -> bool:
    """Whether the metric counts requests, and some of them for more than one."""
    counted_in = metric.name if metric.measure == "breaches" else None
    return words_for(metric).counts_requests and any(
        row.weight != 1
        and row.kind != "unavailable"
        and row.metric == counted_in
        and row.resident in metric.who
        for row in instance.requests
    )


def _distinct(instance: Instance, metric: Metric, say: Callable[[Instance, Metric], str]) -> str:
    label = say(instance, metric)
    alike = [each for each in instance.metrics if each.name != metric.name and say(instance, each) == label]
    return f"{label} ({_mark(metric, alike)})" if alike else label


def _mark(metric: Metric, alike: list[Metric]) -> str:
    """What tells `metric` from others with the same words: its people if they do, else its name."""
    who = _who(metric)
    return who if who and all(_who(each) != who for each in alike) else metric.name


def _long(instance: Instance, metric: Metric) -> str:
    words, who = words_for(metric), _who(metric)
    if metric.label or words.title:
        return metric.label or words.title
    if title := own_title(metric):
        if metric.combine == "max":
            return f"{title}, for the worst-off {'of ' + who if who else _person(metric)}"
        return f"{title}{f' for {who}' if who else ''}, in total"
    things = _things(instance, metric, plural=True, noun=words.long_noun) + words.long_ending
    if is_weighted(instance, metric):
        things += " (weighted)"
    if not is_personal(metric):
        return capital(f"{things} for {moonlighters_word(instance)}" if who else things)
    if metric.combine == "max":
        return f"Most {things} for any one {'of ' + who if who else 'resident'}"
    if metric.combine == "spread":
        return f"Gap between the most and the fewest {things}" + (f" among {who}" if who else "")
    if who:
        return f"{capital(things)} for {who}, in total"
    return capital(things if words.counts_requests else f"{things}, in total")


def _short(instance: Instance, metric: Metric) -> str:
    if title := own_title(metric):
        return title + " (worst-off)" * (metric.combine == "max" and not metric.label)
    things = _brief_things(instance, metric, plural=True)
    if is_personal(metric) and metric.combine != "total":
        return f"{'Most' if metric.combine == 'max' else 'Gap in'} {things}"
    return capital(things)


def _brief_things(instance: Instance, metric: Metric, *, plural: bool) -> str:
    """The bare noun where it cannot mislead; with its shifts, days and people where it could."""
    siblings = [each for each in instance.metrics if each.measure == metric.measure]
    alone = len({(each.shifts, each.days, each.who) for each in siblings}) <= 1
    if alone and not words_for(metric).is_vague and metric.over is None and metric.per.unit != "to date":
        return _noun(instance, metric, plural=plural)
    who = _who(metric)
    return _things(instance, metric, plural=plural) + (f" ({who})" if who else "")


def _persons_title(metric: Metric) -> str:
    """The user's label, if it suits one person's value.

    A label for the highest value or for a gap does not.
    """
    return own_title(metric) if metric.combine == "total" or metric.measure == "breaches" else ""


def _noun(instance: Instance, metric: Metric, *, plural: bool, noun: str = "") -> str:
    if metric.measure == "eocs" and instance.eoc_name:
        return f"{instance.eoc_name} place{'s' * plural}"
    return (noun or words_for(metric).noun).format(s="s" * plural, es="es" * plural)


def _things(instance: Instance, metric: Metric, *, plural: bool, noun: str = "") -> str:
    things = _noun(instance, metric, plural=plural, noun=noun)
    if not words_for(metric).has_shifts_and_days:
        return things
    shifts, days = selector_wording(metric.wording.shifts), selector_wording(metric.wording.days)
    weekdays = [_WEEKDAY_NAMED.get(part.strip().casefold(), "") for part in re.split("[,;]", days)]
    if metric.measure in ("calls", "days") and not shifts and all(weekdays):
        things = listed((day + "s" * plural for day in weekdays), "and" if plural else "or")
        things += " on call" * (metric.measure == "days")
    else:
        if shifts in ("primary", "backup") and "call" in things and metric.measure != "days":
            things = things.replace("call", f"{shifts} call", 1)
        elif shifts:
            things += f" at {shifts}"
        if metric.measure == "weekends":
            things += f" ({days})" * bool(days and days != "weekend")
        elif all(weekdays):
            things += f" on {listed(day + 's' for day in weekdays)}"
        elif days:
            things += " " + _SET_OF_DAYS.get(days.casefold(), f"{_preposition(days)} {days}")
    if metric.over is not None:
        things += f" beyond {metric.over}"
    if metric.per.unit == "to date":
        return f"{things} to date"
    period = f" in any {metric.per}" if metric.per.length else f" a {metric.per}"
    return things + period * (metric.over is not None)


def _preposition(days: str) -> str:
    """`on holidays` and `on 2026-12-25`, but `in holiday week` and `in July`."""
    on = days.casefold().endswith(("s", "day", "eve", "night")) or days[-1].isdigit() or " except " in days
    on = on or days[-3:].casefold() in _WEEKDAY_NAMED or days.startswith("eve of ")
    on = (
        on
        or days.endswith((" of month", " of block"))
        or (" to " in days and days[:3].casefold() in _WEEKDAY_NAMED)
    )
    return "on" if on else "in"


def _who(metric: Metric) -> str:
    return selector_wording(metric.wording.who) if words_for(metric).has_who else ""


def _person(metric: Metric) -> str:
    return "person" if EOC in metric.who else "resident"
