"""The residents' page. All of it is plain HTML, as a phone's preview of a file runs no script.

It never reveals a request, an absence or an exception's reason.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from paretosched.instance import Call, Instance
from paretosched.report.broken import broken_rules
from paretosched.report.months import Months
from paretosched.report.page.document import policy_hash
from paretosched.report.tally import changes_by_resident
from paretosched.schedule.schedule import Schedule
from paretosched.text import printable, say_date, say_dates
from paretosched.wording.people import person_name
from paretosched.wording.runs import outdated

MARK = '<meta name="generator" content="paretosched, for residents">'
"""By this, the page of any release is known for ours."""


@dataclass(frozen=True)
class _Entry:
    """A call as the page lists it."""

    call: Call
    name: str
    hours: str
    start: str
    end: str
    """Like `start`, by the programme's clock, as the script compares them."""
    is_changed: bool


@dataclass(frozen=True)
class _Day:
    date: date
    name: str
    entries: list[_Entry]


def residents_page(years: Sequence[tuple[Instance, Schedule]], edition: str, links: Mapping[str, str]) -> str:
    """The first of `years` is the one being published. `links` leads to each person's calendar."""
    instance, schedule = years[0]
    days = {day.date: day for year in reversed(years) for day in _days(*year, is_news=year is years[0])}
    months: dict[str, list[_Day]] = {}
    own: dict[str, list[_Entry]] = {person: [] for person in links}
    for _, day in sorted(days.items()):
        months.setdefault(f"{day.date:%B %Y}", []).append(day)
        for entry in day.entries:
            if entry.call.date == day.date and entry.call.resident in own:
                own[entry.call.resident].append(entry)
    script, style = _source("page.js"), _source("page.css")
    templates = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    page = templates.from_string(_source("page.html")).render(
        mark=MARK,
        policy=f"default-src 'none'; script-src {policy_hash(script)}; style-src {policy_hash(style)}; "
        "img-src data:; base-uri 'none'; form-action 'none'",
        script=script,
        style=style,
        title=instance.name or "Call schedule",
        scope=" · ".join(filter(None, (edition, say_dates(instance.start, instance.end)))),
        zone=instance.timezone or "",
        remarks=outdated(instance),
        months=months,
        own=own,
        links=links,
        is_revision=instance.revision is not None,
        changes={each.resident: each for each in changes_by_resident(instance, schedule)},
        broken=broken_rules(instance, schedule, public=True),
        name_of=lambda person: person_name(person, instance),
        say_date=say_date,
    )
    return printable(page)


def _days(instance: Instance, schedule: Schedule, *, is_news: bool) -> Iterator[_Day]:
    months = Months(instance, schedule)

    def entry(call: Call) -> _Entry:
        if shift := instance.shift_on(call.date, call.shift):
            start, end = shift.times_on(call.date)
            hours = f"{start:%a %H:%M} to {end:%H:%M}" if end.date() == call.date else ""
            hours = hours or f"{start:%a %H:%M} to {end:%a %H:%M}"
        else:  # a shift of the frozen past, whose hours are no longer known
            start = datetime.combine(call.date, time())
            end, hours = start + timedelta(1), ""
        first, last = (f"{each:%Y-%m-%dT%H:%M}" for each in (start, end))
        name = person_name(call.resident, instance)
        return _Entry(call, name, hours, first, last, is_news and call in months.changed)

    for day in instance.dates:
        calls = [call for shift in months.shifts([day]) for call in months.calls(day, shift)]
        yield _Day(day, months.day_names.get(day, ""), list(map(entry, calls)))


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
