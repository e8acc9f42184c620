"""The workbook: a summary, the flat list that reads back, tallies, and a sheet to print for each month."""

from __future__ import annotations

import io
import re
from collections import Counter
from collections.abc import Sequence

import xlsxwriter

from paretosched import terms
from paretosched.instance import EOC, Call, Instance
from paretosched.reading.schema import SCHEDULE
from paretosched.report.breaches import Breach, breaches_in
from paretosched.report.exports import sheets
from paretosched.report.exports.month_sheet import add_month_sheet
from paretosched.report.exports.sheets import Book, Value, lines_needed
from paretosched.report.months import Months, say_call, say_hours
from paretosched.report.tally import changes_by_resident, request_outcomes, tally
from paretosched.schedule.metrics import metric_value
from paretosched.schedule.schedule import Schedule
from paretosched.text import count_of, say_dates
from paretosched.wording.labels import metric_label
from paretosched.wording.people import person_name, someone
from paretosched.wording.requests import request_shifts, tells_of_requests
from paretosched.wording.violations import waivers

_EDITING = (
    'To change a call, edit the sheet "schedule", which is the one that paretosched reads back. '
    "The other sheets do not follow your edits."
)
_SUMMARY_WIDTH = 80
_PLAIN_SHEET_NAME = re.compile(r"[\w -]{1,31}")


def workbook_bytes(
    instance: Instance, schedule: Schedule, *, public: bool, edition: str, remarks: Sequence[str]
) -> bytes:
    """The schedule as an .xlsx file. `edition` names it, and `remarks` go on the summary sheet."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        book, months = Book(workbook), Months(instance, schedule)
        _summary(book, instance, schedule, public, edition, remarks)
        book.sheet(SCHEDULE.name).table(Call._fields, schedule.calls)
        _tally(book, instance, schedule, public)
        if instance.requests and not public:
            _requests(book, instance, schedule)
        if breaches := breaches_in(instance, schedule, public=public):
            _breaches(book, breaches)
        if any(shift.eoc_days for shift in instance.shifts) or schedule.calls_of(EOC):
            _moonlighters(book, instance, schedule, months)
        if instance.revision:
            _changes(book, instance, schedule, public)
        caption = " · ".join(filter(None, (instance.name, edition)))
        for month in months.days:
            add_month_sheet(book, months, month, caption, " ".join(say_hours(instance)))
    return content.getvalue()


def _summary(
    book: Book, instance: Instance, schedule: Schedule, public: bool, edition: str, remarks: Sequence[str]
) -> None:
    sheet = book.sheet("summary")
    sheet.worksheet.hide_gridlines(2)
    sheet.worksheet.set_column(0, 0, _SUMMARY_WIDTH - 10)
    sheet.worksheet.set_column(1, 1, 10)
    scope = (edition, say_dates(instance.start, instance.end), count_of(len(instance.residents), "resident"))
    sheet.put_across(0, 2, _SUMMARY_WIDTH, instance.name or "Call schedule", bold=True, font_size=18)
    sheet.put_across(1, 2, _SUMMARY_WIDTH, " · ".join(filter(None, scope)), font_color=sheets.MUTED)
    sheet.put(3, 0, "Metric (lower is better)", **sheets.HEADING)
    sheet.put(3, 1, "Value", align="center", **sheets.HEADING)
    metrics = [metric for metric in instance.metrics if not (public and tells_of_requests(instance, metric))]
    for row, metric in enumerate(metrics, start=4):
        label = metric_label(instance, metric)
        sheet.put(row, 0, label, text_wrap=True, bottom=1, bottom_color=sheets.BAND)
        sheet.put(row, 1, metric_value(instance, schedule, metric), bottom=1, bottom_color=sheets.BAND)
        sheet.set_lines(row, lines_needed(label, _SUMMARY_WIDTH - 10))
    notes = [*remarks, "Each month has a sheet of its own, ready to print.", _EDITING]
    if schedule.calls_of(EOC):
        notes.append(f"{EOC} stands for {someone(EOC, instance)}.")
    if instance.requests and not public:
        notes.append(
            "This workbook holds residents' private requests. "
            f"Export with {terms.option('public', True)} to leave them out."
        )
    for row, note in enumerate(notes, start=5 + len(metrics)):
        sheet.put_across(row, 2, _SUMMARY_WIDTH, note)


def _tally(book: Book, instance: Instance, schedule: Schedule, public: bool) -> None:
    counts = tally(instance, schedule, public=public)
    book.sheet("tally", landscape=True).table(["Resident", *counts.labels], counts.rows(instance))


def _requests(book: Book, instance: Instance, schedule: Schedule) -> None:
    outcomes = sorted(request_outcomes(instance, schedule), key=lambda outcome: outcome.granted)
    has_shifts = any(each.shifts is not None for each in instance.requests)
    rows: list[list[Value]] = []
    for outcome in outcomes:
        request, calls = outcome.request, "\n".join(map(say_call, outcome.denied_by))
        asked: list[Value] = [request.resident, request.start, request.end, request.kind, request.weight]
        asked += [request_shifts(request)] * has_shifts
        rows.append([*asked, "granted" if outcome.granted else "denied", calls, request.note])
    headings = [
        "Resident",
        "From",
        "To",
        "Kind",
        "Weight",
        *["Shifts"] * has_shifts,
        "Outcome",
        "On call",
        "Note",
    ]
    denied = range(sum(not outcome.granted for outcome in outcomes))
    book.sheet("requests", landscape=True).table(headings, rows, alert=denied)


def _breaches(book: Book, breaches: Sequence[Breach]) -> None:
    rows: list[list[Value]] = [
        [each.bearer, *each.dates, each.rule.name, each.sentence, each.cost, each.metric] for each in breaches
    ]
    headings = ["Who bears it", "From", "To", "Soft rule", "Breach", "Adds", "To metric"]
    book.sheet("breaches", landscape=True).table(headings, rows)


def _moonlighters(book: Book, instance: Instance, schedule: Schedule, months: Months) -> None:
    rows: list[list[Value]] = []
    for call, places in Counter(schedule.calls_of(EOC)).items():
        shift = instance.shift_named.get(call.shift)
        where = [shift.hospital, f"{shift.starts:%H:%M} to {shift.ends:%H:%M}"] if shift else ["", ""]
        rows.append([call.date, call.shift, *where, places, months.holidays.get(call.date)])
    places_heading = f"{instance.eoc_name} places" if instance.eoc_name else "Moonlighters needed"
    is_sheet_name = instance.eoc_name and _PLAIN_SHEET_NAME.fullmatch(places_heading)
    headings = ["Night", "Shift", "Hospital", "Hours", places_heading, "Holiday"]
    book.sheet(places_heading if is_sheet_name else "moonlighters").table(headings, rows)


def _changes(book: Book, instance: Instance, schedule: Schedule, public: bool) -> None:
    rows: list[list[Value]] = [
        [person_name(change.resident, instance), verb, call.date, call.shift]
        for change in changes_by_resident(instance, schedule)
        for verb, calls in (("gives up", change.lost), ("takes on", change.gained))
        for call in calls
    ]
    book.sheet("changes").table(["Resident", "Change", "Night", "Shift"], rows)
    waived = [[each.rule, each.message] for each in waivers(instance, schedule, public=public)]
    if waived:
        book.sheet("waived").table(["Rule", "Waived breach"], waived)
