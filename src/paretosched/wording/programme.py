"""The rows of the other tables as plain sentences: shifts, metrics, points, requests and the past."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import timedelta

from paretosched import terms
from paretosched.instance import EOC, Instance, Metric, Shift
from paretosched.reading.findings import some
from paretosched.schedule.amounts import MINUTES_A_DAY
from paretosched.text import capital, count_of, listed, say_date, say_dates
from paretosched.wording.amounts import say_minutes
from paretosched.wording.labels import WEEKDAYS
from paretosched.wording.measures import selector_wording, words_for
from paretosched.wording.people import moonlighters_word
from paretosched.wording.sentences import days_phrase, shifts_phrase, window_phrase

_MOST_LISTED = 5
_OVERRIDES = {
    "yes": "despite a no-call rotation, an unavailable request or the shift's services",
    "all": "as with yes, even for someone outside the shift's who, and raises any max that it exceeds",
}


def metric_sentence(metric: Metric, instance: Instance | None = None) -> str:
    """Such as `Calls on Fridays, for the resident who has most.`"""
    where = shifts_phrase(metric.wording.shifts) + days_phrase(metric.wording.days)
    counted = "only those" if metric.measure in ("days", "duty hours") else "calls"
    counting, window = f", counting {counted}{where}" if where else "", window_phrase(metric.per, instance)
    beyond = f" {window}" * (metric.per.unit == "to date")
    if metric.over is not None:
        beyond = f" beyond {metric.over} {window}"
    what = words_for(metric).definition.format(
        where=where,
        counting=counting,
        beyond=beyond,
        pool=moonlighters_word(instance),
        fed_by=_fed_by(metric, instance),
    )
    among = f" in {metric.wording.who}" if selector_wording(metric.wording.who) else ""
    combined = {
        "total": ", added up"
        if metric.measure == "breaches" and not among
        else f", added up over all residents{among}",
        "max": f", for the resident{among} who has most",
        "spread": f": the gap between the residents{among} with most and fewest",
    }[metric.combine]
    combined += f", leaving out {short_list(metric.left_out)}" * bool(metric.left_out)
    if metric.who in ({EOC}, {metric.wording.who}) and metric.combine != "spread":
        combined = f", for {moonlighters_word(instance) if EOC in metric.who else metric.wording.who}"
    limit = "" if metric.limit is None else f" Values above {metric.limit} are not explored."
    label = f' Reports call it "{metric.label}".' if metric.label else ""
    return f"{what}{combined if words_for(metric).has_who else ''}.{limit}{label}"


def shift_sentence(shift: Shift, instance: Instance) -> str:
    """Such as `Backup at Hospital B, 17:00 to 08:00: 1 person on 146 nights, from 14 residents.`"""
    noun = "night" if days_to_end(shift) else "day"
    nights = (
        f"every {noun}" if len(shift.days) == len(instance.dates) else f"on {count_of(len(shift.days), noun)}"
    )
    if sum(each.name == shift.name for each in instance.shifts) > 1:
        nights += f" ({shift.wording.days or 'all'})"
    who = count_of(len(shift.who), "resident")
    if selector_wording(shift.wording.who):
        who = f"{shift.wording.who} ({who})"
    if shift.services:
        who += f" while on {listed(shift.services, 'or')}"
    if open_nights := len(shift.eoc_days & shift.days):
        some = "" if open_nights == len(shift.days) else f" ({count_of(open_nights, noun)})"
        who += f"{',' * bool(shift.services)} or {moonlighters_word(instance)}{some}"
    people = f"{shift.needed} to " * (shift.places > shift.needed) + count_of(
        shift.places, "person", "people"
    )
    hours = (
        say_times(shift)
        if shift.extra_days or shift.starts == shift.ends
        else f"{shift.starts:%H:%M} to {shift.ends:%H:%M}"
    )
    if shift.minutes is not None:
        hours = f"{say_times(shift)}, counted as {say_minutes(shift.minutes)}"
    said = f"{shift.role.capitalize()} at {shift.hospital}, {hours}: {people} {nights}, from {who}."
    return " ".join([said, *_further_of_shift(shift, instance)])


def _further_of_shift(shift: Shift, instance: Instance) -> Iterator[str]:
    if shift.later_dates:
        yield f"A call covers {shift.later_dates + 1} dates."
    relieved = ["the dates that it covers" if shift.later_dates else "its own date"] * shift.relieves_same_day
    if relieved := relieved + ["the day after"] * shift.relieves_next_day:
        yield f"It relieves of duties on {listed(relieved)}."
    if shift is instance.shift_named[shift.name]:
        if shift.alongside:
            yield f"One person may hold it together with {listed(sorted(shift.alongside), 'or')}."
        if shift.groups:
            yield f"It is in the group{'s' * (len(shift.groups) > 1)} {listed(shift.groups)}."


def clash_sentence(instance: Instance) -> str:
    """The one rule that needs no row."""
    during = ", or starts a call during one that covers several dates" * bool(instance.longest_reach)
    unless = ", except where the column with allows it" * any(shift.alongside for shift in instance.shifts)
    return f"Nobody works two calls on one date{during}{unless}."


def say_times(shift: Shift) -> str:
    """Such as `17:00 to 08:00 the next day`."""
    days = days_to_end(shift)
    later = {0: "", 1: " the next day"}.get(days, f", {days} days later")
    return f"{shift.starts:%H:%M} to {shift.ends:%H:%M}{later}"


def days_to_end(shift: Shift) -> int:
    """How many dates after its start a call ends."""
    return shift.end_minute // MINUTES_A_DAY


def further_facts(instance: Instance) -> Iterator[str]:
    """What the instance says beyond its people, dates and plain requests. Most have none of it."""
    if part_time := [each for each in instance.residents if each.fte != 1]:
        said = short_list(f"{each.name} ({float(each.fte):g})" for each in part_time)
        yield f"The fte is 1, except for {said}."
    for each in instance.residents:
        ends = {"joins": each.joins, "leaves": each.leaves}
        if moves := [f"{verb} on {say_date(day)}" for verb, day in ends.items() if day]:
            yield f"{each.name} {listed(moves)}, and takes no call outside their own dates."
    for duty in instance.duties:
        days = count_of(sum(len(own.dates) for own in duty.own_days), "day")
        when = days_phrase(duty.wording.days) or " every day"
        yield (
            f'The duty "{duty.name}" takes {say_minutes(duty.minutes)}{when}, '
            f"for {duty.wording.who or 'every resident'} ({days} in all)."
        )
    yield from _requests(instance)
    for level, meaning in _OVERRIDES.items():
        if rows := [row for row in instance.preassigned if row.override == level]:
            calls = short_list(f"{row.resident} on {say_date(row.date)}" for row in rows)
            yield f"With override {level}, a preassigned call stands {meaning}: {calls}."
    if instance.points:
        worths = [
            f"{row.points}{shifts_phrase(row.wording.shifts)}{days_phrase(row.wording.days)}"
            for row in instance.points
        ]
        yield f"Points for a call: {'; '.join(worths)}. The highest that fits counts, and 1 if none does."
    if instance.history:
        dates = say_dates(instance.first_known, instance.start - timedelta(1))
        yield f"History: {count_of(len(instance.history), 'call')}, {dates}."
    for name in dict.fromkeys(row.name for row in instance.carried):
        amounts = short_list(f"{row.resident} {row.amount:,}" for row in instance.carried if row.name == name)
        yield f'Carried forward in "{name}": {amounts}.'
    if instance.count_weeks_from:
        yield f"Rules and {terms.word('metrics')} count weeks from {WEEKDAYS[instance.count_weeks_from]}."
    if instance.week_starts is not None:
        yield f"Calendars start each week on {WEEKDAYS[instance.week_starts]}."
    if instance.eoc_name:
        yield f'Reports call the moonlighter pool "{instance.eoc_name}". Files keep the word {EOC}.'


def short_list(items: Iterable[str]) -> str:
    """A list, cut short if it is long."""
    return some(items, _MOST_LISTED)


def _requests(instance: Instance) -> Iterator[str]:
    requests = [row for row in instance.requests if instance.protected_dates(row)]
    fed = Counter((row.kind, row.metric) for row in requests if row.metric)
    for (kind, metric), number in fed.items():
        if kind == "work":
            yield f"{count_of(number, 'wish', 'wishes')} to work; a denial adds its weight to {metric}."
        else:
            yield f"For {count_of(number, 'vacation request')}, a denial counts in {metric} alone."
    narrowed = Counter(listed(sorted(row.shifts)) for row in requests if row.shifts is not None)
    if narrowed:
        said = short_list(f"{number:,} about {shifts}" for shifts, number in narrowed.items())
        yield f"Some requests are about certain shifts alone: {said}."


def _fed_by(metric: Metric, instance: Instance | None) -> str:
    if instance is None:
        return "Breaches of soft rules and wishes"
    sources = list(dict.fromkeys(f'"{rule.name}"' for rule in instance.rules if rule.metric == metric.name))
    requests = sum(row.metric == metric.name for row in instance.requests)
    said = [f"breaches of {short_list(sources)}"] * bool(sources)
    said += [f"denials among {count_of(requests, 'request')}"] * bool(requests)
    return capital(", and ".join(said) or "breaches of no rule")
