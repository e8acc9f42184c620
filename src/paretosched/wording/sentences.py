"""A rule as a plain sentence, so that a chief can tell whether it says what was meant."""

from __future__ import annotations

import re
from collections.abc import Set

from paretosched.instance import EOC, STREAK_COUNTS, Instance, Period, Rule, Trigger
from paretosched.schedule.amounts import in_small_units
from paretosched.text import capital, count_of, listed
from paretosched.wording.amounts import UNITS, say_amount, say_bounds
from paretosched.wording.labels import WEEKDAYS
from paretosched.wording.measures import selector_wording
from paretosched.wording.people import moonlighters_word, someone

_DAY_WORDS = {day[:3].lower(): f"{day}s" for day in WEEKDAYS} | {
    "weekday": "weekdays",
    "weekend": "weekends",
    "all": "any day",
}
_SHIFTED = re.compile(r"eve of |\d+ days? (before|after) |(first|last) \d+ days? of ")
_NTH = re.compile(r"(\w+) (\w{3}) of (month|block)")
_WINDOWS = {
    "year": "over the whole schedule",
    "to date": "over the history and the schedule together",
    "month": "in each calendar month",
    "block": "in each block",
    "day": "each night",
    "same day": "on the same date",
    "earlier": "before that date",
}


def rule_sentence(rule: Rule, instance: Instance | None = None) -> str:
    """Such as `Each resident in PGY3 works no calls on Tuesdays or Wednesdays.`

    Without `instance`, it leaves out the day on which weeks begin, and the pool has its usual name.
    """
    if rule.trigger:
        said = _if_then(rule, rule.trigger, instance)
    elif rule.scope == "spread":
        said = _spread(rule, instance)
    elif rule.count in STREAK_COUNTS:
        said = _runs(rule, instance)
    elif rule.count in ("free weekends", "longest off", "days off"):
        said = _time_off(rule, instance)
    elif rule.count in ("days", "runs", "duty hours"):
        said = _of_dates(rule, instance)
    else:
        said = _plain(rule, instance)
    if rule.available:
        least, most = rule.available.least, rule.available.most
        days = count_of(most, "day") if least == most else f"{least} to {count_of(most, 'day')}"
        said += f", but only if they are available on {days} of it"
    said += f", leaving out {listed(rule.left_out)}" * bool(rule.left_out)
    return f"{said}.{_cost(rule, instance)}"


def days_phrase(selector: str) -> str:
    """` on Fridays or Saturdays` for `Fri, Sat`; nothing for every day."""
    if not selector_wording(selector):
        return ""
    kept, *dropped = re.split(r"\s+except\s+", selector, maxsplit=1, flags=re.IGNORECASE)
    first, *during = map(_say_days, kept.split(" during ", 1))
    is_a_stretch = not re.search(
        r"(s|day|eve|night|\d|of each (month|block))$", first, re.IGNORECASE
    )  # holiday week, July
    preposition = "during" if is_a_stretch and not _SHIFTED.match(kept) else "on"
    return f" {preposition} {' except '.join([' during '.join([first, *during]), *map(_say_days, dropped)])}"


def shifts_phrase(selector: str) -> str:
    """` at Ward` or ` as backup`; nothing for every shift."""
    if not selector_wording(selector):
        return ""
    if selector.lower() in ("primary", "backup"):
        return f" as {selector.lower()}"
    return f" at {re.sub('^all except ', 'any shift except ', selector)}"


def window_phrase(period: Period, instance: Instance | None = None) -> str:
    """Such as `in each calendar month` or `in the next 2 days`."""
    unit, length = period.unit, period.length
    if unit in ("week", "weeks"):
        weeks = f"in any {length} weeks in a row" if length > 1 else "in each week"
        if instance is None:
            return weeks
        return f"{weeks} ({WEEKDAYS[instance.count_weeks_from]} to {WEEKDAYS[instance.count_weeks_from - 1]})"
    if unit == "days":
        return _WINDOWS["day"] if length == 1 else f"in any {length} days in a row"
    if unit == "next days":
        return "the next day" if length == 1 else f"in the next {length} days"
    if unit == "previous days":
        return "the day before" if length == 1 else f"in the {length} days before"
    if unit == "next hours":
        return f"starting less than {count_of(length, 'hour')} after it ends"
    return _WINDOWS[unit]


def _say_days(selector: str) -> str:
    parts = [part.strip() for part in selector.split(";" if ";" in selector else ",")]
    if all(_say_term(part) == part for part in parts):
        return selector  # names and dates may hold commas of their own
    return listed(map(_say_term, parts), "or")


def _say_term(term: str) -> str:
    if shift := _SHIFTED.match(term):
        return "the " + re.sub(r"\b1 day\b", "day", shift[0]) + _say_term(term[shift.end() :])
    if (nth := _NTH.fullmatch(term)) and nth[2].lower() in _DAY_WORDS:
        return f"the {nth[1]} {_DAY_WORDS[nth[2].lower()][:-1]} of each {nth[3]}"
    ends = term.lower().split(" to ")
    return " to ".join(map(_DAY_WORDS.__getitem__, ends)) if _DAY_WORDS.keys() >= set(ends) else term


def _where(rule: Rule) -> str:
    return shifts_phrase(rule.wording.shifts) + days_phrase(rule.wording.days)


def _forbids(rule: Rule) -> bool:
    return rule.max == 0 and not rule.min and not rule.personal_min and rule.count != "points"


def _plain(rule: Rule, instance: Instance | None) -> str:
    (subject, verb), where = _subject(rule, instance), _where(rule)
    if _forbids(rule) and not rule.available:
        return f"{subject} {verb} no calls{where}"
    amount, window = say_bounds(rule), window_phrase(rule.per, instance)
    if rule.per.unit == "day" and selector_wording(rule.wording.days):
        window = "each such night"
    if not where:
        return f"{subject} {verb} {amount} {window}"
    if rule.count != "calls" or rule.personal_min or rule.personal_max:
        return f"{subject} {verb} {amount} {window}, counting calls{where}"
    return f"{subject} {verb} {amount}{where}, {window}"


def _of_dates(rule: Rule, instance: Instance | None) -> str:
    (subject, verb), window = _subject(rule, instance), window_phrase(rule.per, instance)
    shifts, days = shifts_phrase(rule.wording.shifts), days_phrase(rule.wording.days)
    is_, has = ("is", "has") if verb == "works" else ("are", "have")
    if rule.count == "duty hours":
        counted = f"calls{shifts} and the duties of which they are not relieved"
        return f"{subject} {verb} {say_bounds(rule)}{days} {window}, counting {counted}"
    if rule.count == "runs":
        beginning = f" that begin{days}" * bool(days)
        return f"{subject} {has} {say_bounds(rule)} of days on call{shifts}{beginning} {window}"
    if _forbids(rule) and not rule.available:
        return f"{subject} {is_} never on call{shifts}{days}, even with a call that started earlier"
    added = ", adding up each person's days" * (rule.scope == "together" and len(rule.who) > 1)
    return f"{subject} {is_} on call{shifts} for {say_bounds(rule)}{days} {window}{added}"


def _spread(rule: Rule, instance: Instance | None) -> str:
    where, unit = _where(rule), UNITS[rule.count]
    most = in_small_units(rule.count, rule.max or 0)
    gap = f"within {say_amount(rule.count, most)} of each other" if most else f"the same number of {unit}s"
    team = capital(_team(rule.who, rule.wording.who, instance))
    return f"{team} work {gap} {window_phrase(rule.per, instance)}" + f", counting calls{where}" * bool(where)


def _runs(rule: Rule, instance: Instance | None) -> str:
    (subject, verb), shifts = _subject(rule, instance), shifts_phrase(rule.wording.shifts)
    if rule.count == "in a row":
        return f"{subject} {verb} {say_bounds(rule)} in a row{shifts}" + " each time" * bool(rule.min)
    has = "has" if verb == "works" else "have"
    return f"{subject} {has} {say_bounds(rule)} in a row with no call{shifts}" + " each time" * bool(rule.min)


def _time_off(rule: Rule, instance: Instance | None) -> str:
    (subject, verb), window = _subject(rule, instance), window_phrase(rule.per, instance)
    has = f"{subject} {'has' if verb == 'works' else 'have'} {say_bounds(rule)}"
    if rule.count == "free weekends":
        return f"{has} {window}, with no call{_where(rule)}"
    if rule.count == "days off":
        free = f"no duty, and no call{shifts_phrase(rule.wording.shifts)} at any hour"
        return f"{has}{days_phrase(rule.wording.days)} {window}, with {free}"
    return f"{has} together with no call{_where(rule)}, {window}"


def _if_then(rule: Rule, trigger: Trigger, instance: Instance | None) -> str:
    shifts = shifts_phrase(trigger.wording.shifts)
    call = f"the last of a run of calls{shifts}" if trigger.last else f"a call{shifts}"
    call += days_phrase(trigger.wording.days)
    if trigger.in_a_row > 1:
        call += f" that makes {trigger.in_a_row} or more in a row"
    if trigger.who is None:
        anyone, then = _anyone(rule.who, rule.wording.who, instance), "they work"
    else:
        anyone, team = (
            _anyone(trigger.who, trigger.wording.who, instance),
            _team(rule.who, rule.wording.who, instance),
        )
        then = f"{team} works" if rule.who == {team} else f"{team} together work"
    amount = "no calls" if _forbids(rule) else say_bounds(rule)
    may_be_itself = not rule.who.isdisjoint(trigger.who or rule.who) and rule.shifts & trigger.shifts
    apart = ", apart from that call" if rule.per.unit == "same day" and may_be_itself else ""
    window = window_phrase(rule.per, instance)
    return f"When {anyone} works {call}, {then} {amount}{_where(rule)} {window}{apart}"


def _cost(rule: Rule, instance: Instance | None) -> str:
    if not rule.metric:
        return ""
    has_min, has_max = rule.min or rule.personal_min, rule.max is not None or rule.personal_max
    side = "too many or too few" if has_min and has_max else "too few" if has_min else "too many"
    labels = {each.name: f"“{each.label}”" for each in (instance.metrics if instance else ()) if each.label}
    metric = labels.get(rule.metric, rule.metric)
    return f" May be broken: each {UNITS[rule.count]} {side} adds {rule.weight:,} to {metric}."


def _subject(rule: Rule, instance: Instance | None) -> tuple[str, str]:
    who = rule.wording.who
    if rule.who == {EOC}:
        return capital(moonlighters_word(instance)), "works" if instance and instance.eoc_name else "work"
    if rule.who == {who}:
        return who, "works"
    if rule.scope == "together":
        return f"Together, {_team(rule.who, who, instance)}", "work"
    if not selector_wording(who):
        return "Each resident", "works"
    return f"Each of {who}" if _is_by_name(rule.who, who) else f"Each resident in {who}", "works"


def _team(people: Set[str], who: str, instance: Instance | None) -> str:
    if people == {EOC}:
        return moonlighters_word(instance)
    if not selector_wording(who):
        return "all residents"
    return who if _is_by_name(people, who) else f"the residents in {who}"


def _anyone(people: Set[str], who: str, instance: Instance | None) -> str:
    if people in ({EOC}, {who}):
        return someone(min(people), instance)
    if not selector_wording(who):
        return "a resident"
    return f"one of {who}" if _is_by_name(people, who) else f"a resident in {who}"


def _is_by_name(people: Set[str], who: str) -> bool:
    return EOC in people or bool(people and all(person in who for person in people))
