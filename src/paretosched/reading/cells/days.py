"""Cells that select dates: `LIST [during LIST] [except LIST]`, whose terms may be shifted or personal."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import reduce

from paretosched import terms
from paretosched.instance import OwnDays
from paretosched.reading import limits
from paretosched.reading.cells import date_sets
from paretosched.reading.cells.date_sets import DateLine, DateSet
from paretosched.reading.cells.date_text import WEEKDAYS, parse_date, parse_range, weekday_number
from paretosched.reading.cells.dates import Calendar, Stretch
from paretosched.reading.cells.day_terms import DURING, nth_weekday, shifted_term
from paretosched.reading.cells.names import Names
from paretosched.reading.cells.selectors import Grammar, Selected, joined_wording
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row
from paretosched.spelling import key, plain
from paretosched.text import count_of, say_dates

VACATION = "vacation"
_SHIFTS: dict[str, tuple[Callable[[int, int], int], str]] = {
    "eve": (date_sets.eve, "eve of {term}"),
    "before": (date_sets.before, "{days} before {term}"),
    "after": (date_sets.after, "{days} after {term}"),
    "first": (date_sets.first, "first {days} of {term}"),
    "last": (date_sets.last, "last {days} of {term}"),
    "or more": (date_sets.at_least, "{term} of {days} or more"),
}


@dataclass(frozen=True)
class Days:
    """What one cell selects, before it is cut to the dates that its table is about."""

    dates: DateSet
    wording: str = ""
    """With names in their settled spelling; blank for every day."""
    reach: int = 0
    """How far from a date another can lie, and still decide whether it is selected."""
    clashes: tuple[str, ...] = ()
    """A sentence for each word in the cell that has two meanings."""


@dataclass(frozen=True)
class CountedDays:
    """The dates of a rule, trigger, metric or row of points, as the instance keeps them."""

    days: frozenset[date]
    own_days: tuple[OwnDays, ...]
    wording: str


def weekday_keyword(text: str) -> tuple[str, set[int]] | None:
    """The settled spelling and the weekdays, Monday being 0, of `THUR`, `weekends` or `Fri-Sun`."""
    word = key(text).removesuffix("s")
    if word in ("weekday", "weekend"):
        return word, set(range(5)) if word == "weekday" else {5, 6}
    ends = [weekday_number(end) for end in re.split(r" ?- ?| to ", plain(text), maxsplit=1)]
    first, last = ends[0], ends[-1]
    if first is None or last is None:
        return None
    label = " to ".join(dict.fromkeys(WEEKDAYS[end][:3] for end in (first, last)))
    return label, {(first + step) % 7 for step in range((last - first) % 7 + 1)}


def _is_list_of_days(text: str) -> bool:
    """`Sat, 2026-12-25` is every Saturday and one date, but `Friday, December 25` is one date."""
    first, *_, last = [part.strip() for part in text.split(",")] if "," in text else ("", "")
    if weekday_number(first) is None:
        return weekday_number(last) is not None
    return not (first.title() in WEEKDAYS and re.search("[A-Za-z]{3}", text.partition(",")[2]))


class DaySelector(Grammar[Days]):
    """Reads cells that select dates. It is given services and vacations once their tables are read."""

    expected = "a day of the week, weekday, weekend, a date or a name from {}"
    table = "days"

    def __init__(self, calendar: Calendar, first_known: date) -> None:
        self.calendar = calendar
        self.first_known = first_known
        self.line = DateLine(first_known, calendar.end)
        self._horizon = self.line.bits([(calendar.start, calendar.end)])
        self._weekdays = [self.line.where(_falls_on(weekday)) for weekday in range(7)]
        self._named: Mapping[str, DateSet] = {}
        self._sets = Names((), "set of days", "days")
        self._on_service: Mapping[str, DateSet] = {}
        self._services = Names((), "service", "services")
        self._vacations = DateSet(own={})
        self._blocks: Callable[[], list[Stretch]] = list
        self._reach = 0
        self._outside: list[tuple[Row, Stretch]] = []
        super().__init__(Days(DateSet(sum(self._weekdays))), [*WEEKDAYS, "weekday", "weekend", VACATION])

    def name_days(self, named: Mapping[str, DateSet]) -> None:
        """Take the names of the table `days`."""
        self._named, self._sets = named, Names(named, "set of days", "days")
        self._names[:0] = named

    def name_blocks(self, blocks: Callable[[], list[Stretch]]) -> None:
        """Take the function that gives the blocks. It is called only if a cell speaks of blocks."""
        self._blocks = blocks

    def name_services(self, on_service: Mapping[str, Mapping[str, list[Stretch]]]) -> None:
        """Take each service, with the dates on which each resident is on it."""
        self._on_service = {name: self.personal(people) for name, people in on_service.items()}
        self._services = Names(on_service, "service", "services")
        self._names += on_service
        if on_service:
            self.expected = "a day of the week, weekday, weekend, a date, a name from {} or a service"
        self._known.clear()

    def name_vacations(self, away: Mapping[str, list[Stretch]]) -> None:
        """Take each resident's dates for the term `vacation`."""
        self._vacations = self.personal(away)
        self._known.clear()

    def personal(self, stretches: Mapping[str, list[Stretch]]) -> DateSet:
        """The set that gives each person their own stretches."""
        return DateSet(own={person: self.line.bits(own) for person, own in stretches.items()})

    def in_horizon(self, bits: int) -> frozenset[date]:
        """The dates of `bits` that are being scheduled."""
        return self.line.dates(bits & self._horizon)

    def is_known(self, span: Stretch) -> bool:
        """Whether `span` touches the history or the horizon."""
        return span[0] <= self.calendar.end and self.first_known <= span[1]

    def note_outside(self, row: Row, span: Stretch) -> None:
        """Note a row that misses the known dates. A term such as `eve of` may still bring it inside them."""
        self._outside.append((row, span))

    def warn_of_rows_outside(self) -> None:
        """Once every cell is read, warn of the noted rows that no term can reach."""
        for row, (first, last) in self._outside:
            if max((first - self.calendar.end).days, (self.first_known - last).days) > self._reach:
                self.calendar.warn_outside(row, "start")

    def scheduled(self, text: str) -> Selected[date]:
        """The dates of the horizon that `text` selects, which must be the same for everyone."""
        days = self._impersonal(text)
        return Selected(self.in_horizon(days.dates.common), days.wording)

    def in_history(self, text: str) -> frozenset[date]:
        """The dates of the history that `text`, which has been read as `scheduled`, selects."""
        before = self.line.bits([(self.first_known, self.calendar.start - timedelta(1))])
        return self.line.dates(self.select(text or "all").dates.common & before)

    def read_scheduled(self, row: Row, column: str) -> Selected[date]:
        """As `scheduled`, for a row's cell, with a warning if it selects nothing."""
        selection = row.read(column, self.scheduled, Selected(self.in_horizon(-1)))
        _warn_if_empty(row, column, selection.members)
        return selection

    def read_counted(
        self, row: Row, column: str, people: Iterable[str] | None, *, blank: str = "all", margin: int = 0
    ) -> CountedDays:
        """The known dates, and `margin` more on each side, that a cell selects for each of `people`.

        With None for `people`, the cell takes no personal term.
        """
        days = row.read(column, self._impersonal if people is None else self.select, self.select(blank))
        self._reach = max(self._reach, days.reach + margin)
        for clash in days.clashes:
            row.warn(column, clash, "Rename one of them to tell them apart.")
        wider = timedelta(margin)
        known = self.line.bits([(self.first_known - wider, self.calendar.end + wider)])
        own = {} if days.dates.own is None else {p: days.dates.of(p) & known for p in sorted(people or ())}
        anyone = reduce(operator.or_, own.values()) if own else days.dates.common & known
        _warn_if_empty(row, column, self.line.dates(anyone))
        own_days = tuple(OwnDays(person, self.line.dates(bits)) for person, bits in own.items())
        if self.line.held > limits.SELECTED_DATES:
            message = f"The rows up to here select more than the limit of {limits.SELECTED_DATES:,} dates."
            row.error(column, message, "Use fewer different personal terms, or a shorter history.")
            raise row.findings.failure()
        return CountedDays(self.line.dates(anyone), own_days, days.wording)

    def _impersonal(self, text: str) -> Days:
        days = self.select(text)
        if days.dates.own is not None:
            raise BadValue(
                "These dates differ from person to person, which only rules and "
                f"{terms.word('metrics')} allow.",
                "Use dates that are the same for everyone here, "
                f"and say the rest in a row of {terms.table('rules')}.",
            )
        self._reach = max(self._reach, days.reach)
        return days

    def lookup(self, text: str) -> Days | None:
        """One term. A whole name comes before any keyword within it."""
        return self._term(text, limits.SHIFTS_OF_A_TERM)

    def _term(self, text: str, depth: int) -> Days | None:
        if found := self._plain_term(text):
            return found
        if nth := nth_weekday(text):
            periods = self.line.months() if nth.period == "month" else self._blocks()
            return Days(
                DateSet(self.line.bits(day for each in periods for day in nth.within(each))), str(nth)
            )
        shift = shifted_term(text) if depth else None
        inner = shift and (self.everything if key(shift.term) == "all" else self._term(shift.term, depth - 1))
        if not shift or not inner:
            return None
        if not shift.days or inner.reach + shift.days > limits.SHIFTED_DAYS:
            raise BadValue("This number of days is out of range.", f"Write 1 to {limits.SHIFTED_DAYS}.")
        change, wording = _SHIFTS[shift.kind]
        return Days(
            inner.dates.changed(lambda bits: change(bits, shift.days)),
            wording.format(term=inner.wording or "all", days=count_of(shift.days, "day")),
            inner.reach + shift.days,
            inner.clashes,
        )

    def _plain_term(self, text: str) -> Days | None:
        """A term without a shift.

        It is tried as a name from days, as weekdays or dates, as `vacation`, then as a service.
        """
        meanings: dict[str, Days] = {}
        if name := self._sets.find(text):
            meanings[f"a name from {terms.table('days')}"] = Days(self._named[name], name)
        elif fixed := self._weekdays_or_dates(text):
            meanings["days of the calendar"] = fixed
        services = self._services.fitting(text) if meanings else [self._services.find(text)]
        service = services[0] if services else None
        if key(text).removesuffix("s") == VACATION and (key(text) == VACATION or not meanings):
            joining = (
                dates for name, dates in self._on_service.items() if key(name) in (VACATION, key(text))
            )
            away = reduce(lambda a, b: a.joined(b, operator.or_), joining, self._vacations)
            meanings["each resident's requests for time off"] = Days(away, VACATION)
        elif service:
            meanings["a service"] = Days(self._on_service[service], service)
        if len(meanings) < 2:
            return next(iter(meanings.values()), None)
        taken, other = meanings
        return replace(meanings[taken], clashes=(f'"{text}" is read as {taken}, not as {other}.',))

    def _weekdays_or_dates(self, text: str) -> Days | None:
        if weekdays := weekday_keyword(text):
            return Days(DateSet(sum(self._weekdays[day] for day in weekdays[1])), weekdays[0])
        if _is_list_of_days(text):
            return None
        written = parse_date(text)
        if ends := (written, written) if written else parse_range(text):
            stretch = self.calendar.stretch(*ends)
            return Days(DateSet(self.line.bits([stretch])), say_dates(*stretch))
        return None

    def _kept(self, text: str) -> Days:
        """What stands before any `except`. It is split at `during`, unless that word is part of a name."""
        try:
            return super()._kept(text)
        except BadValue as whole:
            failure = whole
        for word in list(DURING.finditer(text))[: limits.SHIFTS_OF_A_TERM]:
            sides = text[: word.start()], text[word.end() :]
            if not all(sides):
                raise BadValue("during needs one list on each side.", "Write it like: weekend during ICU.")
            try:
                first, second = map(self._list, sides)
            except BadValue as bad:
                failure = bad
            else:
                wording = f"{first.wording or 'all'} during {second.wording or 'all'}"
                return _both(first, second, operator.and_, wording)
        raise failure

    def _unknown(self, text: str, unknown: list[str]) -> BadValue:
        if any(DURING.search(part) for part in unknown):
            return BadValue("during may come once, and before except.", "Write it like: A during B except C.")
        inner = unknown
        for _ in range(limits.SHIFTS_OF_A_TERM):
            inner = [shift.term if (shift := shifted_term(part)) else part for part in inner]
        return super()._unknown(text, inner)

    def unite(self, parts: list[Days]) -> Days:
        """The dates in any of `parts`."""
        wording = joined_wording(part.wording for part in parts)
        return replace(reduce(lambda a, b: _both(a, b, operator.or_, ""), parts), wording=wording)

    def subtract(self, kept: Days, dropped: Days) -> Days:
        """The dates of `kept` that are not in `dropped`."""
        wording = f"{kept.wording or 'all'} except {dropped.wording or 'all'}"
        return _both(kept, dropped, lambda a, b: a & ~b, wording)


def _falls_on(weekday: int) -> Callable[[date], bool]:
    return lambda day: day.weekday() == weekday


def _both(first: Days, second: Days, join: Callable[[int, int], int], wording: str) -> Days:
    dates = first.dates.joined(second.dates, join)
    return Days(dates, wording, max(first.reach, second.reach), first.clashes + second.clashes)


def _warn_if_empty(row: Row, column: str, dates: frozenset[date]) -> None:
    if row[column] and row.number and not dates:
        row.warn(column, "This selects nothing in this schedule.", "Check that this is meant.")
