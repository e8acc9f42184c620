"""Parsing a job's arguments: metrics, limits, residents and dates."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.events import Notice
from paretosched.instance import EOC, Instance, Resident, Revision
from paretosched.jobs.options import Listener, listener, whole_number
from paretosched.jobs.read import Place, as_instance, as_schedule
from paretosched.reading.cells.dates import Calendar, Order
from paretosched.reading.cells.names import People
from paretosched.reading.findings import BadValue, shortened
from paretosched.reading.layouts.known import MOONLIGHTER_WORDS
from paretosched.report.metric_names import find_metric, labels_of
from paretosched.schedule.schedule import Schedule
from paretosched.spelling import did_you_mean, key, nearest
from paretosched.text import listed, say_date, say_dates

Limits = Mapping[str, int] | Iterable[str]
"""The worst value worth exploring, by metric, or written out as in `fridays=7`."""


def parse_limits(asked: Limits | None, instance: Instance, option: str = "limits") -> dict[str, int]:
    """Limits by their metrics' proper names. Of two for one metric, the tighter holds."""
    limits: dict[str, int] = {}
    for text, value in (
        asked.items() if isinstance(asked, Mapping) else _written_limits(asked or (), instance, option)
    ):
        name, limit = find_metric(text, labels_of(instance)), whole_number(option, value)
        limits[name] = min(limit, limits.get(name, limit))
    return limits


def _written_limits(texts: Iterable[str], instance: Instance, option: str) -> Iterator[tuple[str, int]]:
    for text in [texts] if isinstance(texts, str) else texts:
        found = re.fullmatch(r"(.+?)\s*<?=\s*([0-9]{1,12})", text.strip())
        if not found:
            raise UsageError(
                f'{terms.option(option)} "{text}": write a metric, = and a whole number from 0 up, as in '
                f"{instance.metric_names[0]}=3."
            )
        yield found[1], int(found[2])


def schedule_so_far(
    instance: Instance | Place,
    schedule: Schedule | Place,
    keep_until: date | str | None,
    on_event: Listener | None,
) -> tuple[Instance, Schedule]:
    """The instance and the schedule, read if need be, with the calls up to `keep_until` frozen."""
    instance = as_instance(instance, on_event)
    last_kept = parse_keep_until(keep_until, instance, on_event)
    schedule = as_schedule(schedule, instance, on_event, allow_unknown=last_kept is not None)
    return replace(
        instance, revision=Revision(schedule.calls, last_kept)
    ) if last_kept else instance, schedule


def parse_resident(text: str, instance: Instance, others: Iterable[str] = ()) -> str:
    """The one resident, or one of `others`, whom `text` names in any way that the tables allow."""
    extra = [Resident(name) for name in sorted(set(others).difference(instance.resident_names))]
    people = People((*instance.residents, *extra))
    try:
        if found := people.find(text.strip()):
            return found
        if EOC in people.names and key(text) in (*MOONLIGHTER_WORDS, key(instance.eoc_name or EOC)):
            return EOC  # as reports call them
    except BadValue as error:
        raise UsageError(f'"{shortened(text)}": {error.message} {error.remedy}') from None
    remedy = did_you_mean(
        nearest(text, people.names), f"Write the name as in {terms.table('residents')}, within quotes."
    )
    raise UsageError(f'No resident is called "{shortened(text)}". {remedy}')


def parse_day(
    given: date | str, instance: Instance, option: str = "day", *, may_precede: bool = False
) -> date:
    """A night of the instance (or, with `may_precede`, before it), in any spelling that has one reading."""
    orders: tuple[Order, Order] = ("month first", "day first")
    text = given if isinstance(given, str) else f"{given:%Y-%m-%d}"
    readings, mistakes = set(), []
    for order in orders:
        try:
            calendar = Calendar(instance.start, instance.end, {"slashes": order, "dots": order})
            readings.add(calendar.one(text.strip()))
        except BadValue as error:
            # The order is nobody's setting here, so a complaint about it would only puzzle.
            mistakes += [] if error.code == "date_order" else [f"{error.message} {error.remedy}"]
    fitting = sorted(day for day in readings if instance.start <= day <= instance.end)
    if not fitting and may_precede and max(readings, default=date.max) < instance.start:
        return max(readings)
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        problem = f"This could be {listed(map(say_date, fitting), 'or')}. Write it like {fitting[0]}."
    elif readings:
        problem = (
            f"This lies outside the schedule ({say_dates(instance.start, instance.end)}). Check the year."
        )
    else:
        problem = next(iter(mistakes), "There is no such date.")
    raise UsageError(f'{terms.option(option)} "{shortened(text)}": {problem}')


def parse_keep_until(given: date | str | None, instance: Instance, on_event: Listener | None) -> date | None:
    """Parse `keep_until`. A date after the last night is refused: a wrong year would waive everything."""
    day = None if given is None else parse_day(given, instance, "keep_until", may_precede=True)
    if day and day < instance.start:
        said = f"{terms.option('keep_until', str(day))} is before the first night, so it keeps nothing."
        listener(on_event)(Notice(f"{said} Check the year.", "warning"))
    return day
