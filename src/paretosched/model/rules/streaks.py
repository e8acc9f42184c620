"""`in a row` and `off in a row`: bounds on the length of each streak of dates worked, or not worked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from paretosched.instance import STREAK_COUNTS, Call, Rule, date_range
from paretosched.model.calls import CallIndex
from paretosched.model.counters import dates_covered
from paretosched.model.covering import calls_by_date, flattened
from paretosched.model.facts import Facts
from paretosched.model.linear import CONSTANT, LinearExpr, LinearForm, Pattern, add_to
from paretosched.model.requirement import LinearCount, Requirement


def streaks_are_kept(facts: Facts, rule: Rule, open_calls: CallIndex) -> Iterator[Requirement]:
    """For each person and date, require that no streak is too long then, or has just ended too short."""
    for person in sorted(rule.who):
        streaks = _Streaks(facts, rule, person, open_calls)
        judged = range(streaks.first_judged, len(streaks.known))
        if rule.max is not None:
            not_too_long = streaks.max_by_starts if streaks.have_starts else streaks.max_by_window
            longest = ((place, streaks.longest_allowed(place)) for place in judged)
            yield from (not_too_long(place, most) for place, most in longest if place >= most)
        if rule.min and rule.min > 1:
            one_by_one = rule.metric or any(not each.is_over for each in streaks.accepted)
            for place in judged:
                yield from (streaks.min_by_patterns if one_by_one else streaks.min_by_starts)(
                    place, int(rule.min)
                )


class _Streaks:
    """One person's streaks. A date is given as its position in `known`."""

    def __init__(self, facts: Facts, rule: Rule, person: str, open_calls: CallIndex) -> None:
        self._facts, self._rule, self._person, self._open = facts, rule, person, open_calls
        self._of_work = rule.count == "in a row"
        self.known = date_range(facts.instance.first_known, facts.instance.end)
        self._first_open = self._first_after(facts.settled, sum(map(facts.is_settled, self.known)))
        start = (facts.instance.start - self.known[0]).days
        self.first_judged = self._first_after(facts.history, start) if rule.metric else self._first_open
        self.accepted = () if rule.metric else facts.waivers.about("rule", person, rule.name)
        self.have_starts = not rule.metric and any(
            each.count in STREAK_COUNTS
            and not each.metric
            and (each.min or 0) > 1
            and each.shifts == rule.shifts
            for each in facts.instance.rules
            if person in each.who
        )
        """Whether a hard minimum gives the model a column for each start anyway."""

    def _first_after(self, done: CallIndex, place: int) -> int:
        """The first date from `place` on that no long call among `done` still covers."""
        instance, later = self._facts.instance, self.known[place : place + self._facts.instance.longest_reach]
        return place + sum(
            map(bool, calls_by_date(instance, done, self._person, later, self._rule.shifts).values())
        )

    def longest_allowed(self, last: int) -> int:
        """The longest that a streak may be on this date. A waiver allows its own streak's length."""
        day = self.known[last]
        accepted = (each for each in self.accepted if each.is_over and each.first <= day <= each.last)
        return max([int(self._rule.max or 0), *((day - each.first).days + 1 for each in accepted)])

    def max_by_starts(self, last: int, most: int) -> Requirement:
        """Require that a streak through `last` began at most `most` dates ago. This is tight with minima."""
        return self._compared(last, most, [self._states({last: True})], self._starts(last, most))

    def max_by_window(self, last: int, most: int) -> Requirement:
        """Require that one of the `most + 1` dates up to `last` lies in no streak."""
        rule, person, dates = self._rule, self._person, self.known[last - most : last + 1]
        used, calls, count = dates_covered(
            self._facts, {person: dates}, rule.shifts, self._facts.settled, self._open
        )
        about = rule, person, self._ahead(dates), calls
        if self._of_work:
            return Requirement(*about, 0, most - used, count)
        return Requirement(*about, max(0, 1 - used))

    def min_by_starts(self, place: int, least: int) -> Iterator[Requirement]:
        """Require that a streak begun on one of the `least` dates up to `place` lasts until then.

        One row for all those starts is as tight as can be (Rajan and Takriti, IBM report RC23628, 2005).
        """
        starts = self._starts(place, least)
        if any(each is not None for each in starts[:-1]):
            yield self._compared(place, least, starts, [self._states({place: True})])

    def min_by_patterns(self, after: int, least: int) -> Iterator[Requirement]:
        """Forbid each too short streak that could end just before `after`. Each missing day is a unit."""
        for first in range(max(1, after - least + 1), after):
            span = self.known[first], self.known[after - 1]
            is_accepted = any((each.first, each.last) == span and not each.is_over for each in self.accepted)
            if not is_accepted and (streak := self._pattern(first, after - 1, ends=True)) is not None:
                days = self._ahead(self.known[first : after + 1])
                yield Requirement(self._rule, self._person, days, [], least - (after - first), when=streak)

    def _starts(self, place: int, length: int) -> list[Pattern | None]:
        """The starts on the `length` dates up to `place`. A streak from a settled date must still go on."""
        firsts = range(max(1, place - length + 1), place + 1)
        return [self._pattern(first, max(first, self._first_open - 1)) for first in firsts]

    def _compared(
        self, place: int, length: int, fewer: Iterable[Pattern | None], more: Iterable[Pattern | None]
    ) -> Requirement:
        dates = self.known[max(0, place - length) : place + 1]
        calls = flattened(
            calls_by_date(self._facts.instance, self._open, self._person, dates, self._rule.shifts)
        )
        return Requirement(
            self._rule, self._person, self._ahead(dates), calls, 1, None, _NoMoreThan(fewer, more)
        )

    def _pattern(self, first: int, last: int, *, ends: bool = False) -> Pattern | None:
        """The pattern of a streak that begins on `first` and lasts at least until `last`."""
        states = {first - 1: False} | dict.fromkeys(range(first, last + 1), True)
        return self._states(states | {last + 1: False} if ends else states)

    def _states(self, in_streak: dict[int, bool]) -> Pattern | None:
        works = {self.known[place]: is_in == self._of_work for place, is_in in in_streak.items()}
        return self._facts.pattern(self._open, self._person, self._rule.shifts, works)

    def _ahead(self, dates: Iterable[date]) -> list[date]:
        return [day for day in dates if day >= self._facts.instance.start]


class _NoMoreThan(LinearCount):
    """A count that is 1 or more exactly if as many patterns of `more` hold as of `fewer`, or more."""

    def __init__(self, fewer: Iterable[Pattern | None], more: Iterable[Pattern | None]) -> None:
        sides = (fewer, -1), (more, 1)
        self._terms = [(each, sign) for side, sign in sides for each in side if each is not None]

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        return 1

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        count = {CONSTANT: 1}
        for pattern, sign in self._terms:
            add_to(count, form.all_of(pattern), sign)
        return count
