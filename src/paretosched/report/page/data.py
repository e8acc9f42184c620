"""A run as the JSON that the page's scripts read. People, shifts and dates become indexes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from paretosched.instance import EOC, Call, Instance, Request
from paretosched.report.page.breaches import add_breaches
from paretosched.report.page.places import Places
from paretosched.report.page.wording import metric_phrases
from paretosched.report.privacy import shown_metrics
from paretosched.report.ranges import group_ranges
from paretosched.report.shifts import shift_hours, shift_tags
from paretosched.report.tally import changes_by_resident, day_names, holidays, request_outcomes, tally
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Candidate, Run
from paretosched.text import say_date
from paretosched.wording.labels import brief_label, metric_label
from paretosched.wording.people import person_name
from paretosched.wording.requests import request_dates
from paretosched.wording.violations import waivers

Json = dict[str, Any]


def page_data(run: Run, candidates: Sequence[Candidate], *, public: bool) -> Json:
    """All that the scripts show of `candidates`. With `public`, nothing that reveals a request."""
    instance = run.instance
    schedules = [run.schedule(candidate.number) for candidate in candidates]
    places = Places(instance, schedules)
    metrics = shown_metrics(instance, public=public)
    groups = {resident.name: ", ".join(resident.groups) for resident in instance.residents}
    data: Json = {
        "start": instance.start.isoformat(),
        "people": [{"name": name, "groups": groups.get(name, "")} for name in places.people],
        "moonlighter": places.people.index(EOC) if EOC in places.people else None,
        "poolName": instance.eoc_name,
        "weekStarts": instance.week_starts or 0,
        "shifts": [
            {"name": name, "tag": tag, "hours": shift_hours(instance, name)}
            for name, tag in zip(places.shifts, shift_tags(places.shifts), strict=True)
        ],
        "places": {"width": places.width, "shifts": places.shifts_by_day, "lastDays": places.last_days},
        "earlierCalls": places.earlier_calls,
        "holidays": {(day - instance.start).days: name for day, name in holidays(instance).items()},
        "dayNames": {(day - instance.start).days: name for day, name in day_names(instance).items()},
        "metrics": [
            {
                "name": metric.name,
                "isChanges": metric.measure == "changes",
                "label": metric_label(instance, metric),
                "short": brief_label(instance, metric),
                "phrases": metric_phrases(instance, metric),
            }
            for metric in metrics.values()
        ],
        "columns": [
            # Which shift a call is on makes a resident neither better nor worse off.
            {
                "label": column.label,
                "isBurden": bool(column.metric) or column.label not in instance.shift_named,
            }
            for column in tally(instance, Schedule(()), public=public).columns
        ],
        "candidates": [
            {
                "number": candidate.number,
                "values": [candidate.values[index] for index in metrics],
                "proven": candidate.proven,
                "mayChange": run.polish_wanted and not candidate.polished,
                "places": places.pack(schedule),
                "tally": _tally_rows(instance, schedule, public=public),
            }
            for candidate, schedule in zip(candidates, schedules, strict=True)
        ],
    }
    if not public:
        _add_requests(data, instance, places, schedules)
    _add_ranges(data, instance, schedules, public=public)
    add_breaches(data, instance, schedules, public=public)
    if instance.revision:
        _add_revision(data, instance, schedules, public=public)
    return data


def _tally_rows(instance: Instance, schedule: Schedule, *, public: bool) -> list[list[int | None]]:
    columns = tally(instance, schedule, public=public).columns
    return [[column.values.get(name) for column in columns] for name in instance.resident_names]


def _add_ranges(data: Json, instance: Instance, schedules: Sequence[Schedule], *, public: bool) -> None:
    blank = group_ranges(instance, Schedule(()))
    groups = list(blank.ranges)
    data["groups"] = [peers.label for peers in groups]
    data["rangeColumns"] = [load.capitalize() for load in blank.loads]
    for candidate, schedule in zip(data["candidates"], schedules, strict=True):
        found = group_ranges(instance, schedule)
        candidate["ranges"] = list(found.ranges.values())
        candidate["uneven"] = [
            {
                "group": groups.index(each.peers),
                "column": found.loads.index(each.load),
                "text": each.text,
                "advice": each.advice,
                "row": each.row,
            }
            for each in (() if public else found.wide)
        ]


def _add_requests(data: Json, instance: Instance, places: Places, schedules: Sequence[Schedule]) -> None:
    data["requests"] = [_request(instance, each.request) for each in request_outcomes(instance, Schedule(()))]
    for candidate, schedule in zip(data["candidates"], schedules, strict=True):
        outcomes = request_outcomes(instance, schedule)
        candidate["denied"] = [index for index, outcome in enumerate(outcomes) if not outcome.granted]
        candidate["deniedBy"] = [
            [[(call.date - instance.start).days, places.shifts.index(call.shift)] for call in each.denied_by]
            for each in outcomes
            if not each.granted
        ]


def _request(instance: Instance, request: Request) -> Json:
    protected = instance.protected_dates(request)
    return {
        "person": instance.resident_names.index(request.resident),
        "first": (protected[0] - instance.start).days,
        "last": (protected[-1] - instance.start).days,
        "dates": request_dates(request),
        **({} if request.shifts is None else {"shifts": sorted(request.shifts)}),
        "kind": request.kind,
        "weight": request.weight,
        "note": request.note,
    }


def _add_revision(data: Json, instance: Instance, schedules: Sequence[Schedule], *, public: bool) -> None:
    """Candidates share most of their changes and waivers, so each is spelled out once, in `lines`."""
    lines: dict[str, int] = {}

    def numbered(texts: Iterable[str]) -> list[int]:
        return [lines.setdefault(text, len(lines)) for text in texts]

    def calls(changed: Iterable[Call]) -> list[int]:
        return numbered(f"{call.shift} on {say_date(call.date)}" for call in changed)

    for candidate, schedule in zip(data["candidates"], schedules, strict=True):
        candidate["changes"] = [
            [
                person_name(change.resident, instance),
                calls(change.gained),
                calls(change.lost),
            ]
            for change in changes_by_resident(instance, schedule)
        ]
        candidate["waived"] = numbered(
            f"{violation.rule}: {violation.message}"
            for violation in waivers(instance, schedule, public=public)
        )
    kept_until = instance.revision and instance.revision.keep_until
    data["revision"] = {"keptUntil": kept_until and say_date(kept_until), "lines": list(lines)}
