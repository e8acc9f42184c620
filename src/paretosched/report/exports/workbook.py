"""The workbook: a summary, the flat list that reads back, tallies, and a sheet to print for each month."""

from __future__ import annotations

import io
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from paretosched import terms
from paretosched.instance import EOC, Call, Instance
from paretosched.reading.schema import SCHEDULE
from paretosched.report.breaches import Breach, breaches_in
from paretosched.report.broken import BrokenRules, broken_rules, waived_by_the_past
from paretosched.report.exports import sheets
from paretosched.report.exports.month_sheet import add_month_sheet
from paretosched.report.exports.sheets import Book, Sheet, Value, lines_needed
from paretosched.report.months import Months, say_call
from paretosched.report.ranges import TITLE, group_ranges
from paretosched.report.shifts import say_hours
from paretosched.report.tally import changes_by_resident, request_outcomes, tally
from paretosched.schedule.metrics import metric_value
from paretosched.schedule.schedule import Schedule
from paretosched.text import count_of, say_dates
from paretosched.wording.labels import metric_label
from paretosched.wording.people import person_name, someone
from paretosched.wording.programme import say_times
from paretosched.wording.requests import request_shifts, reveals_requests
from paretosched.wording.runs import outdated

_EDITING = (
    'To change a call, edit the sheet "schedule", which is the one that paretosched reads back. '
    "The other sheets do not follow your edits."
)
_SUMMARY_COLUMNS, _LABEL_WIDTH, _VALUE_WIDTH = 6, 48, 16
_SUMMARY_WIDTH = _LABEL_WIDTH + (_SUMMARY_COLUMNS - 1) * _VALUE_WIDTH
_PLAIN_SHEET_NAME = re.compile(r"[\w -]{1,31}")


def workbook_bytes(
    instance: Instance, schedule: Schedule, *, public: bool, edition: str, remarks: Sequence[str]
) -> bytes:
    """The schedule as an .xlsx file. `edition` names it, and `remarks` go on the summary sheet."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        book, months = Book(workbook), Months(instance, schedule)
        broken = broken_rules(instance, schedule, public=public)
        pointer = ' See the sheet "rules broken".' * bool(broken.listed)
        said = dict.fromkeys(filter(None, [*remarks, *outdated(instance), broken.summary + pointer]))
        _summary(book, instance, schedule, public, edition, list(said))
        book.sheet(SCHEDULE.name).table(Call._fields, schedule.calls)
        _tally(book, instance, schedule, public)
        if broken.listed:
            _broken(book, broken)
        if instance.requests and not public:
            _requests(book, instance, schedule)
        if not public and (breaches := breaches_in(instance, schedule)):
            _breaches(book, breaches)
        if any(shift.eoc_days for shift in instance.shifts) or schedule.calls_of(EOC):
            _moonlighters(book, instance, schedule, months)
        if instance.revision:
            _changes(book, instance, schedule, public)
        caption = " · ".join(filter(None, (instance.name, edition)))
        # Without the heading, a shift's name and its hours would read back as a call.
        hours = " ".join(["Shift hours.", *say_hours(instance)])
        for month in months.days:
            add_month_sheet(book, months, month, caption, hours)
    return content.getvalue()


def _summary(
    book: Book, instance: Instance, schedule: Schedule, public: bool, edition: str, remarks: Sequence[str]
) -> None:
    sheet = book.sheet("summary")
    sheet.worksheet.hide_gridlines(2)
    sheet.worksheet.set_column(0, 0, _LABEL_WIDTH)
    sheet.worksheet.set_column(1, _SUMMARY_COLUMNS - 1, _VALUE_WIDTH)

    def across(row: int, text: str, **style: Any) -> None:
        sheet.put_across(row, _SUMMARY_COLUMNS, _SUMMARY_WIDTH, text, **style)

    scope = (edition, say_dates(instance.start, instance.end), count_of(len(instance.residents), "resident"))
    across(0, instance.name or "Call schedule", bold=True, font_size=18)
    across(1, " · ".join(filter(None, scope)), font_color=sheets.MUTED)
    metrics = [metric for metric in instance.metrics if not (public and reveals_requests(instance, metric))]
    values: list[list[Value]] = [
        [metric_label(instance, metric), metric_value(instance, schedule, metric)] for metric in metrics
    ]
    row = _block(sheet, 3, [f"{terms.word('Metric')} (lower is better)", "Value"], values)
    found = group_ranges(instance, schedule)
    row = _block(sheet, row, [TITLE, *found.headings[1:]], found.rows)
    for each in () if public else found.wide:
        across(row, f"{each.text} {each.advice}", font_color=sheets.ALERT)
        row = _block(
            sheet,
            row + 1,
            list(each.row),
            [list(each.row.values())],
            bg_color=sheets.BAND,
            font_color=sheets.INK,
        )
    notes = [*remarks, "Each month has a sheet of its own, ready to print.", _EDITING]
    if schedule.calls_of(EOC):
        notes.append(f"{EOC} stands for {someone(EOC, instance)}.")
    if instance.requests and not public:
        notes.append(
            "This workbook holds residents' private requests. "
            f"Export with {terms.option('public', True)} to leave them out."
        )
    for line, note in enumerate(notes, start=row):
        across(line, note)


def _block(
    sheet: Sheet, first: int, headings: Sequence[str], rows: Sequence[Sequence[Value]], **look: str
) -> int:
    """A small table on the summary. Returns the row for whatever follows it."""
    plain = {"text_wrap": True, "bottom": 1, "bottom_color": sheets.BAND}
    for row, cells in enumerate([headings, *rows], start=first):
        style = plain if row > first else {**sheets.HEADING, **look}
        for column, cell in enumerate(cells):
            sheet.put(row, column, cell, align="center" if column else "left", **style)
        widths = [_LABEL_WIDTH, *[_VALUE_WIDTH] * len(cells)]
        sheet.set_lines(row, max(map(lines_needed, map(str, cells), widths)))
    return first + len(rows) + 2


def _broken(book: Book, broken: BrokenRules) -> None:
    rows: list[list[Value]] = [
        [each.rule, each.who, each.first, each.last, each.message, each.standing] for each in broken.listed
    ]
    headings = ["Rule", "For whom", "From", "To", "Breach", "Exception"]
    book.sheet("rules broken", landscape=True).table(headings, rows)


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
        where = ["", ""]
        if shift := instance.shift_on(call.date, call.shift):
            hours = say_times(shift) if shift.extra_days else f"{shift.starts:%H:%M} to {shift.ends:%H:%M}"
            where = [shift.hospital, hours]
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
    waived = [[each.rule, each.message] for each in waived_by_the_past(instance, schedule, public=public)]
    if waived:
        book.sheet("waived").table(["Rule", "Waived breach"], waived)
