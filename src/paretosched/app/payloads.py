"""What several steps send to the browser, as plain data."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from typing import Any

from flask import Response

from paretosched.app.home import tasks_of
from paretosched.app.terms import edits_in_app
from paretosched.errors import UsageError
from paretosched.instance import EOC, Call, Instance, Request
from paretosched.jobs.changes import count_changes, newly_denied, table_changes, who_to_tell
from paretosched.jobs.moves import Broken, assess
from paretosched.jobs.repair import Grant
from paretosched.jobs.swaps import Swaps
from paretosched.report.tally import Change
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import Offer
from paretosched.text import count_of, say_dates
from paretosched.wording.drafts import say_changed_calls
from paretosched.wording.labels import brief_label
from paretosched.wording.people import person_name
from paretosched.wording.violations import describe
from paretosched.workspace import years
from paretosched.workspace.editable import is_editable
from paretosched.workspace.people import possible_renames
from paretosched.workspace.programme import Programme
from paretosched.workspace.programmes import title_of
from paretosched.workspace.publishing import Agreement
from paretosched.workspace.versions import key_of

JsonPayload = dict[str, Any]

_MOST_BROKEN_LISTED = 200
_MOST_REASONS = 3


def overview(programme: Programme) -> JsonPayload:
    """What the heading and the row of steps show."""
    tables, search = programme.tables(), tasks_of(programme).get("search")
    instance = tables.reading and tables.reading.instance
    scope = instance and [
        say_dates(instance.start, instance.end),
        count_of(len(instance.residents), "resident"),
    ]
    return {
        "title": title_of(programme),
        "scope": " · ".join(scope or ()),
        "reading": tables.number,
        "editable": is_editable(programme),
        "readable": instance is not None,
        "searching": tasks_of(programme).is_running("search"),
        "searchIsOutdated": bool(
            instance and search and search.is_running and table_changes(search.about["instance"], instance)
        ),
        "version": max(programme.numbers("versions"), default=None),
        "notices": _notices(programme),
    }


def _notices(programme: Programme) -> JsonPayload:
    """What the user must know or answer, whichever step they are on."""
    reading = programme.tables().reading
    notices: JsonPayload = {
        "missing": str(programme.linked) if programme.place != programme.linked else None,
        "renames": [each._asdict() for each in possible_renames(programme)],
        "otherYear": None,
        "history": 0,
    }
    with suppress(UsageError):  # a damaged version is named where the versions are listed
        if reading and (version := programme.latest_version()) and not programme.in_force():
            spans = {"tables": reading.instance, "version": version.instance}
            notices["otherYear"] = {name: say_dates(each.start, each.end) for name, each in spans.items()}
        notices["history"] = years.history_changes(programme)
    return notices


def drafts(programme: Programme) -> list[JsonPayload]:
    """Each draft's number, name and edition. A damaged one is listed, and says what is wrong when opened."""
    listed: list[JsonPayload] = []
    for number in programme.numbers("drafts"):
        try:
            saved = programme.draft(number)
            listed.append({"number": number, "name": saved.draft.name, "edition": saved.edition})
        except UsageError:
            listed.append({"number": number, "name": f"Draft {number} (cannot be read)", "edition": 0})
    return listed


def people(instance: Instance) -> JsonPayload:
    """The residents, and what to call the moonlighters."""
    return {
        "residents": instance.resident_names,
        "pool": {"key": EOC, "name": person_name(EOC, instance)},
    }


def differences(instance: Instance, before: Sequence[int], after: Sequence[int]) -> list[JsonPayload]:
    """The metrics on which two schedules differ."""
    return [
        {"label": brief_label(instance, metric), "from": old, "to": new}
        for metric, old, new in zip(instance.metrics, before, after, strict=False)
        if old != new
    ]


def broken(violations: Sequence[Broken]) -> JsonPayload:
    """How many violations there are, and the first of them."""
    cites = not edits_in_app.get()()
    listed = [
        {**said._asdict(), "source": str(said.source) if cites else "", "day": day, "calls": calls}
        | {"key": key_of(waiver)}
        for said, day, calls, waiver in violations[:_MOST_BROKEN_LISTED]
    ]
    return {"count": len(violations), "listed": listed}


def request(wish: Request) -> JsonPayload:
    """Whose it is, and for when."""
    dates = say_dates(wish.start, wish.end)
    return {"resident": wish.resident, "dates": dates, "toWork": wish.kind == "work"}


def news(changes: Iterable[Change]) -> list[JsonPayload]:
    """Who gives up and takes on which calls."""
    return [
        {"person": each.resident, "lost": each.lost, "gained": each.gained}
        | {"said": say_changed_calls(each.lost, each.gained)}
        for each in changes
    ]


def effects(instance: Instance, before: Schedule, after: Schedule) -> JsonPayload:
    """All that going from one schedule to another does."""
    return {
        "changes": count_changes(before, after),
        "differences": differences(instance, assess(instance, before).values, assess(instance, after).values),
        "news": news(who_to_tell(instance, before, after)),
        "denied": list(map(request, newly_denied(instance, before, after))),
    }


def agreements(undone: Iterable[Agreement]) -> list[JsonPayload]:
    """The swaps that a schedule would take back."""
    return [each._asdict() for each in undone]


def why_not(instance: Instance, violations: Iterable[Violation]) -> list[JsonPayload]:
    """The first few rules in the way, each once."""
    first: dict[str, Violation] = {}
    for violation in violations:
        first.setdefault(violation.rule, violation)
    said = (describe(each, instance) for each in list(first.values())[:_MOST_REASONS])
    return [{"rule": each.rule, "message": each.message} for each in said]


def options(found: Swaps, pins: Collection[Call] = (), grants: Iterable[Grant] = ()) -> JsonPayload:
    """For each person, their offers for a call and what stands in the way of the rest."""
    instance, schedule = found.instance, found.schedule
    held = [each for each in grants if each.holds(instance, schedule)]

    def offer(each: Offer) -> JsonPayload:
        trade = each.trade
        at_stake = [grant for grant in held if grant.resident in (trade.call.resident, trade.taker)]
        after = trade.applied_to(schedule) if at_stake else schedule
        return {
            "returned": trade.returned,
            "returnedCalls": [call for call in trade.removed if call.resident == trade.taker],
            "differences": differences(instance, found.values, each.values),
            "mended": each.cleared,
            "granted": [request(wish) for effect in each.effects for wish in effect.granted],
            "denied": [request(wish) for effect in each.effects for wish in effect.denied],
            "pinned": [call for call in trade.removed if call in pins],
            "releases": [request(grant.request) for grant in at_stake if not grant.holds(instance, after)],
        }

    takers = [
        {
            "person": taker.person,
            "offers": list(map(offer, taker.offers)),
            "whyNot": why_not(instance, taker.why_not),
            "against": taker.rules_against_trades.most_common(_MOST_REASONS),
            "refused": [each.trade.returned for each in taker.refused],
        }
        for taker in found.takers
    ]
    return {"calls": found.calls, "takers": takers}


def csv_file(text: str) -> Response:
    """For the browser to save. Excel takes a file for UTF-8 only if it starts with a byte order mark."""
    return Response(text.encode("utf-8-sig"), mimetype="text/csv")
