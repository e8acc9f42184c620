"""Rules with `if`: bounds on a count that hold once for each call that sets them off."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from datetime import date, timedelta

from paretosched.instance import EOC, Call, Rule, Shift, Trigger, Waiver, date_range
from paretosched.model.calls import CallIndex
from paretosched.model.covering import starts_on
from paretosched.model.facts import Facts, selected, selected_days
from paretosched.model.linear import Clause, Pattern
from paretosched.model.periods import Window, is_over
from paretosched.model.requirement import LinearCount, Requirement
from paretosched.model.tallies import tally_of
from paretosched.model.waivers import lowered, raised

_DAY = 24 * 60


def triggers_are_followed(
    facts: Facts, rule: Rule, trigger: Trigger, open_calls: CallIndex
) -> Iterator[Requirement]:
    """One requirement for each settled trigger, and for each group of like open triggers on a date."""
    triggers = _Triggers(facts, rule, trigger, open_calls)
    for person in sorted(rule.who if trigger.who is None else trigger.who):
        for place, day in enumerate(triggers.known):
            if day in trigger.days_of(person) and place + 1 >= trigger.in_a_row:
                yield from triggers.on(person, place)


class _Triggers:
    """One rule's triggers. Dates are given by their place among the `known` ones."""

    def __init__(self, facts: Facts, rule: Rule, trigger: Trigger, open_calls: CallIndex) -> None:
        self._facts, self._rule, self._trigger, self._open = facts, rule, trigger, open_calls
        self._instance = facts.instance
        self._tally = tally_of(facts, rule.count)
        self.known = date_range(facts.instance.first_known, facts.instance.end)

    def on(self, person: str, place: int) -> Iterator[Requirement]:
        """The requirements for this person's triggers on one date."""
        trigger, day = self._trigger, self.known[place]
        around = dict.fromkeys(self.known[place + 1 - trigger.in_a_row : place], True)
        if trigger.last:
            around[day + timedelta(1)] = False
        if (context := self._facts.pattern(self._open, person, trigger.shifts, around, starts_on)) is None:
            return
        for call, clauses in self._cases(person, day):
            if wanted := self._requirement(call, place, clauses + context):
                yield wanted

    def _cases(self, person: str, day: date) -> Iterator[tuple[Call, Pattern]]:
        """Each trigger, or one that represents several, with the pattern under which it is worked."""
        yield from ((call, ()) for call in self._facts.settled.select([person], [day], self._trigger.shifts))
        alike = defaultdict(list)
        for call in self._open.select([person], [day], self._trigger.shifts):
            if person == EOC:  # each place that the pool fills is a trigger
                places = self._facts.times_workable(call)
                yield from ((call, (Clause([call], times=times),)) for times in range(1, places + 1))
            else:
                alike[self._kind_of(call)].append(call)
        yield from ((calls[0], (Clause(calls),)) for calls in alike.values())

    def _kind_of(self, call: Call) -> Hashable:
        """A key that is equal for a resident's triggers that exclude each other and have the same effect."""
        facts, beside = self._facts, tuple[Call, ...]()
        if self._rule.per.unit == "same day":
            same_date = self._open.select([call.resident], [call.date])
            beside = tuple(each for each in same_date if not facts.clashes.clash(call, each))
        accepted = tuple(self._accepted(call))
        return facts.clashes.group(call), beside, call in facts.exceptions, accepted, self._rest_ends(call)

    def _accepted(self, call: Call) -> list[Waiver]:
        about = () if self._rule.metric else self._facts.waivers.about("rule", call.resident, self._rule.name)
        return [each for each in about if each.trigger == call]

    def _requirement(self, call: Call, place: int, when: Pattern) -> Requirement | None:
        facts, rule, tally, start = self._facts, self._rule, self._tally, self._instance.start
        team = [call.resident] if self._trigger.who is None else sorted(rule.who)
        window, is_settled = self._window(call, place), facts.is_settled(call.date)
        days = selected_days(rule, team, window.dates)
        ahead = [day for day in days if day >= start]
        if (not days and rule.per.unit not in ("same day", "earlier")) or (call.date < start and not ahead):
            return None
        if is_settled and not rule.metric and is_over(self._instance, ahead):
            return None
        used, calls = tally.after(
            self._others(facts.settled, call, team, days), self._counted(self._open, call, team, ahead)
        )
        count: LinearCount = tally
        if call.resident != EOC:  # it never counts itself, and leaves no room for a call that clashes with it
            calls = [each for each in calls if each.date != call.date or not facts.clashes.clash(call, each)]
        elif call in calls:
            count, itself = tally.besides(call)
            used -= itself
        accepted = self._accepted(call)
        owed = 0 if window.is_cut_short else lowered(int((rule.min or 0) * tally.unit), accepted)
        least = max(0, owed - used) if owed else 0
        most, overrun = None, 0
        if rule.max is not None:
            excusing, written = self._excusing(call), int(rule.max * tally.unit)
            excused = tally.of(self._others(excusing, call, team, days)) if excusing else 0
            most = raised(max(written, excused), accepted)
            most, overrun = most - used, most - written
        if not (least or calls or (most or 0) < 0):
            return None
        person = call.resident if self._trigger.who is None else None
        nights = sorted({call.date, *ahead}) if call.date >= start else ahead
        overrun = -(-overrun // tally.unit)
        return Requirement(rule, person, nights, calls, least, most, count, overrun, when, call.resident)

    def _excusing(self, call: Call) -> CallIndex | None:
        """The calls that raise the maximum for this trigger. For one that could be avoided, none do."""
        facts = self._facts
        if facts.is_settled(call.date) and not self._rule.metric:
            return facts.unavoidable
        return facts.excused if call.date < self._instance.start or call in facts.exceptions else None

    def _window(self, call: Call, place: int) -> Window:
        per, known = self._rule.per, self.known
        match per.unit:
            case "same day":
                return Window([call.date])
            case "earlier":
                return Window(known[:place])
            case "previous days":
                return Window(known[max(0, place - per.length) : place], place < per.length)
        length = per.length if per.unit == "next days" else self._rest_ends(call) // _DAY
        return Window(known[place + 1 : place + 1 + length], place + length >= len(known))

    def _counted(self, index: CallIndex, call: Call, team: Sequence[str], days: Sequence[date]) -> list[Call]:
        calls = selected(index, self._rule, team, days)
        if self._rule.per.unit != "next hours":
            return calls
        rested = self._rest_ends(call)
        return [
            each
            for each in calls
            if (each.date - call.date).days * _DAY + self._row(each).start_minute < rested
        ]

    def _others(self, index: CallIndex, call: Call, team: Sequence[str], days: Sequence[date]) -> list[Call]:
        calls = self._counted(index, call, team, days)
        if call in calls:
            calls.remove(call)
        return calls

    def _row(self, call: Call) -> Shift:
        row = self._instance.shift_on(call.date, call.shift)
        assert row is not None  # the rule selects its shift
        return row

    def _rest_ends(self, call: Call) -> int:
        """When a rest of `next N hours` ends, in minutes from the start of the call's date; otherwise 0."""
        per = self._rule.per
        return self._row(call).end_minute + 60 * per.length if per.unit == "next hours" else 0
