"""One candidate for the terminal: its metrics, calendar, tally, denied requests, breaches and changes."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.instance import Instance
from paretosched.report.months import Months, say_call
from paretosched.report.ranges import TITLE, group_ranges
from paretosched.report.tabular import paragraph, text_table
from paretosched.report.tally import changes_by_resident, request_outcomes, tally
from paretosched.report.terminal.breaches import describe_breaches
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Candidate, Run
from paretosched.text import count_of, say_dates
from paretosched.wording.labels import metric_label
from paretosched.wording.people import person_name
from paretosched.wording.requests import request_dates
from paretosched.wording.runs import proof_status
from paretosched.wording.violations import waivers


def describe_candidate(run: Run, candidate: Candidate, schedule: Schedule) -> str:
    """All of it, as blocks of text and tables."""
    instance = run.instance
    title = f"Candidate {candidate.number}" + (f" of {instance.name}" if instance.name else "")
    metrics = [
        (metric.name, metric_label(instance, metric), value)
        for metric, value in zip(instance.metrics, candidate.values, strict=True)
    ]
    return "\n\n".join(
        [
            paragraph(f"{title}, {say_dates(instance.start, instance.end)}"),
            paragraph("WARNING: " * (candidate.replaced_by is not None) + proof_status(run, candidate)),
            text_table(["metric", "meaning", "value"], metrics),
            *_calendar(instance, schedule),
            _tally(instance, schedule),
            _ranges(instance, schedule),
            *_requests(instance, schedule, "vacation"),
            *_requests(instance, schedule, "work"),
            *describe_breaches(instance, schedule),
            *describe_changes(instance, schedule),
        ]
    )


def describe_changes(instance: Instance, schedule: Schedule) -> Iterator[str]:
    """For a revision, a block of the changes by resident and one of the waived breaches."""
    if instance.revision is None:
        return
    rows = [
        (
            person_name(change.resident, instance),
            "\n".join(map(say_call, change.lost)),
            "\n".join(map(say_call, change.gained)),
        )
        for change in changes_by_resident(instance, schedule)
    ]
    if rows:
        yield "Changes from the published schedule\n" + text_table(["Resident", "Gives up", "Takes on"], rows)
    else:
        yield "No call differs from the published schedule."
    if waived := waivers(instance, schedule):
        yield "\n".join(["Waived breaches", *(paragraph(f"- {each}") for each in waived)])


def _calendar(instance: Instance, schedule: Schedule) -> Iterator[str]:
    months = Months(instance, schedule)
    for month, days in months.days.items():
        shifts = months.shifts(days)
        rows = [
            [f"{day:%a} {day.day:2} {day:%b}" + " H" * (day in months.holidays)]
            + ["\n".join(months.names(day, shift)) for shift in shifts]
            for day in days
        ]
        named = [f"{day.day} {day:%b}: {months.day_names[day]}" for day in days if day in months.day_names]
        notes = ["H holiday"] * any(day in months.holidays for day in days) + [*named, months.key(days)]
        key = "; ".join(filter(None, notes))
        table = text_table([f"{month:%b %Y}".ljust(12), *shifts], rows)
        yield f"{table}\n{paragraph(f'({key})')}" if key else table


def _tally(instance: Instance, schedule: Schedule) -> str:
    counts = tally(instance, schedule)
    return "Tally by resident\n" + text_table(["Resident", *counts.labels], counts.rows(instance))


def _ranges(instance: Instance, schedule: Schedule) -> str:
    found = group_ranges(instance, schedule)
    lines = [TITLE, text_table(found.headings, found.rows)]
    for each in found.wide:
        lines += [
            "",
            paragraph(f"{each.text} {each.advice}"),
            text_table([*each.row], [[*each.row.values()]]),
        ]
    return "\n".join(lines)


def _requests(instance: Instance, schedule: Schedule, kind: str) -> Iterator[str]:
    asked = [each for each in request_outcomes(instance, schedule) if each.request.kind == kind]
    rows = [
        (
            each.request.resident,
            request_dates(each.request),
            "\n".join(map(say_call, each.denied_by)),
        )
        for each in asked
        if not each.granted
    ]
    headings = ["Resident", "Asked for"] + ["On call"] * (kind != "work")
    nouns = ("wish to work", "wishes to work") if kind == "work" else ("vacation request",)
    if asked:
        granted = f"{len(asked) - len(rows):,} of {count_of(len(asked), *nouns)} granted."
        denied = [row[: len(headings)] for row in rows]
        yield f"{granted} Denied:\n{text_table(headings, denied)}" if rows else granted
