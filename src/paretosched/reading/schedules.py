"""Reading a schedule, in any layout, which people may have edited and saved again in a spreadsheet."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from pathlib import Path

from paretosched.errors import InputError, InputProblem
from paretosched.instance import EOC, Call, Instance
from paretosched.reading.cells import values
from paretosched.reading.cells.date_order import date_cells_in, infer_date_order
from paretosched.reading.cells.dates import Calendar
from paretosched.reading.cells.names import Names, first_name_first, split_tag
from paretosched.reading.described.files import DescribedSheets, about_file
from paretosched.reading.described.words import WordRewriter
from paretosched.reading.files.csv_files import without_guard
from paretosched.reading.files.grid import InputSheet
from paretosched.reading.files.opening import open_calendars, open_file
from paretosched.reading.findings import BadValue, Findings, quoted
from paretosched.reading.layouts.calls import sole_shift
from paretosched.reading.layouts.defined import known_in_instance
from paretosched.reading.layouts.parts import is_export, read_parts, report_sheets
from paretosched.reading.layouts.resolved_dates import with_dates
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Row
from paretosched.reading.schema import HELP_SHEET, SCHEDULE, TABLES
from paretosched.schedule.schedule import Schedule
from paretosched.spelling import did_you_mean, is_typo, key, words
from paretosched.text import count_of, say_date, say_dates

Found = list[tuple[Call, Row]]

_REPORT_SHEETS = {"summary", "tally", "breaches", "moonlighters", "changes", "waived", "rulesbroken"}
"""Those of an exported workbook that hold no calendar."""


def read_schedule(
    path: Path | str,
    instance: Instance,
    *,
    allow_unknown: bool = False,
    warn: Callable[[InputProblem], None] = lambda problem: None,
    assume: Callable[[str], None] = lambda sentence: None,
) -> Schedule:
    """The calls in a file, or in a folder of calendars. Raises InputError with every mistake.

    A row with no resident is an unfilled place, and is left out. With `allow_unknown`, a resident or shift
    that the instance lacks is kept as typed, unless it looks like a typo for a name that the file never uses.
    """
    findings, path = Findings(), Path(path)
    reader = ScheduleReader(instance, allow_unknown)
    sheets = open_calendars(path, findings) if os.path.isdir(path) else []
    sheets = sheets or open_file(path, findings, [*instance.resident_names, *instance.shift_named])
    description = about_file(instance.description, path.name)
    rewriter = WordRewriter(description.words, findings)
    if description.ranges:
        described = DescribedSheets(description.ranges, rewriter, sheets, findings)
        findings.raise_errors()
        calls = _once_each(reader.calls_in(described.rows(reader.target, findings)), instance)
        described.count_unread()
    else:
        sheets = [rewriter.applied(sheet, is_table=False) for sheet in sheets]
        calls = _guessed(sheets, reader, findings, is_folder=os.path.isdir(path))
    rewriter.warn_of_unmet(word for word in description.words if word.file)
    findings.raise_errors()
    for sentence in findings.assumptions:
        assume(sentence)
    for warning in findings.warnings:
        warn(warning)
    return Schedule(call for call, _ in calls)


def _guessed(
    sheets: list[InputSheet], reader: ScheduleReader, findings: Findings, *, is_folder: bool
) -> Found:
    named = [sheet for sheet in sheets if key(sheet.name) == SCHEDULE.name][:1]
    others = _possible_schedules([sheet for sheet in sheets if sheet not in named], sheets, findings)
    if is_folder or not named:
        return _once_each(reader.calls([*named, *others] or sheets, findings), reader.instance)
    calls = reader.calls(named, findings)
    findings.raise_errors()
    _compare(others, calls, reader, findings)
    return calls


def _possible_schedules(
    sheets: list[InputSheet], every: list[InputSheet], findings: Findings
) -> list[InputSheet]:
    """The sheets that may hold the schedule: not an instance's tables, nor an export's reports."""
    passed = {*map(key, TABLES), HELP_SHEET, *(_REPORT_SHEETS if is_export(every) else ())}
    if is_export(every):  # the moonlighters' sheet may be named after eoc_name
        passed |= {key(sheet.name) for sheet in sheets if sheet.name.endswith(" places")}
    skipped = [sheet for sheet in sheets if key(sheet.name) in passed] if len(every) > 1 else []
    if skipped and not is_export(every):
        findings.assume(f"Not read as part of the schedule: {quoted(sheet.name for sheet in skipped)}.")
    return [sheet for sheet in sheets if sheet not in skipped]


class ScheduleReader:
    """Reads sheets as the calls of one instance."""

    def __init__(self, instance: Instance, allow_unknown: bool) -> None:
        self.instance, self.allow_unknown = instance, allow_unknown
        self.target = TargetTable(SCHEDULE, known_in_instance(instance))

    def calls(self, sheets: list[InputSheet], findings: Findings) -> Found:
        """The calls on sheets whose layout is guessed."""
        return self.calls_in(read_parts(sheets, self.target, findings) or [])

    def calls_in(self, rows: list[Row]) -> Found:
        """The calls in plain rows."""
        instance, known = self.instance, self.target.known
        rows = [row for row in rows if row["resident"]]
        calendar = infer_date_order(
            list(date_cells_in(rows, SCHEDULE)),
            lambda orders: Calendar(instance.start, instance.end, orders),
            "Write the dates like 2026-12-05.",
        )
        rows = with_dates(rows, calendar)
        dated = _within([(calendar.day(row, "date"), row) for row in rows], calendar)
        rows = [row for _, row in dated]
        person = name_reader(known.people, rows, "resident", self.allow_unknown)
        shift_named = name_reader(known.shift_names, rows, "shift", self.allow_unknown)
        calls = []
        for day, row in dated:
            is_unsaid = not row["shift"] and "shift" in row.places
            shift, resident = (
                None if is_unsaid else row.need("shift", shift_named),
                row.need("resident", person),
            )
            if day and resident and is_unsaid:
                shift = sole_shift(row, f"this call on {say_date(day)}", self._open_shifts(day, resident))
            if day and shift and resident:
                calls.append((Call(day, shift, resident), row))
        return calls

    def _open_shifts(self, day: date, person: str) -> list[str]:
        shifts = self.instance.shifts
        running = [shift for shift in shifts if day in shift.days] or shifts
        fitting = [s for s in running if (day in s.eoc_days if person == EOC else person in s.who)]
        return list(dict.fromkeys(shift.name for shift in fitting or running))


def _within(dated: list[tuple[date | None, Row]], calendar: Calendar) -> list[tuple[date | None, Row]]:
    """The rows less those of a calendar or grid that lie outside the horizon.

    A plain row outside it is a mistake.
    """
    horizon = say_dates(calendar.start, calendar.end)
    remedy = "Check the date, and that this schedule belongs to this instance."
    outside = [row for day, row in dated if day and not calendar.overlaps(day, day)]
    spare = [row for row in outside if "shift" in row.places] if len(outside) < len(dated) else []
    if spare:
        message = f"Left out, being outside the instance's dates ({horizon}): {count_of(len(spare), 'call')}."
        spare[0].warn("date", message, remedy)
    left_out = set(map(id, spare))
    for row in outside:
        if id(row) not in left_out:
            row.error("date", f"This lies outside the instance's dates ({horizon}).", remedy)
    return [(day, row) for day, row in dated if id(row) not in left_out]


def _once_each(calls: Found, instance: Instance) -> Found:
    """Each call once. Sheets may repeat each other, as months do at their edges, but may not disagree."""
    counts: dict[str, Counter[Call]] = {}
    kept: Found = []
    most = Counter[Call]()
    places: dict[tuple[date, str], Found] = {}
    for call, row in calls:
        own = counts.setdefault(row.file, Counter())
        own[call] += 1
        if own[call] <= most[call]:
            row.findings.assume(f"In {row.book}, a call that is on two sheets counts once.")
            continue
        most[call] += 1
        kept.append((call, row))
        places.setdefault(call[:2], []).append((call, row))
    for (day, name), filled in places.items():
        (first, top), (last, row) = filled[0], filled[-1]
        shift = instance.shift_on(day, name)
        if shift and len(filled) > shift.places and top.book == row.book and top.file != row.file:
            where = f"{name} on {say_date(day)}"
            message = f"{top.file} gives {where} to {first.resident}, and this to {last.resident}."
            remedy = (
                'If the sheets are two versions, name the one to read "schedule". If not, make them agree.'
            )
            row.error("resident", message, remedy)
            break
    return kept


def _compare(others: list[InputSheet], calls: Found, reader: ScheduleReader, findings: Findings) -> None:
    """Warn if the unread sheets beside one named schedule hold calls that it lacks."""
    read = {call for call, _ in calls}
    remedy = 'Only the sheet "schedule" is read. To have every sheet read, give that one another name.'
    for sheet in others:
        trial, there = Findings(), []
        with suppress(InputError):
            there = reader.calls([sheet], trial)
        if trial.errors or not there:
            report_sheets([sheet], reader.target, findings, remedy)
        elif extra := [row for call, row in there if call not in read]:
            message = (
                f'This is not read, and has {count_of(len(extra), "call")} that the sheet "schedule" lacks.'
            )
            findings.warn(
                InputProblem(message, "If they count, put them there.", sheet.file, extra[0].number)
            )


def name_reader(
    names: Names,
    rows: list[Row],
    column: str,
    allow_unknown: bool,
    near_misses: dict[str, list[str]] | None = None,
) -> Callable[[str], str]:
    """A reader of the names in one column of a schedule; `read_schedule` explains `allow_unknown`.

    With `near_misses`, an unknown name that resembles known ones is kept too, and noted there with them.
    """

    def unguarded(text: str) -> str:
        bare = without_guard(text)
        return text if bare != text and text in names.names and bare not in names.names else bare

    used = {name for text in {row[column] for row in rows} for name in names.fitting(unguarded(text))}
    unused = [name for name in names.names if name not in used and name != EOC]
    unknown_names: dict[str, str] = {}

    def read(text: str) -> str:
        text = unguarded(text)
        if not allow_unknown or names.find(text):
            return names.one(text)
        meant = [name for name in unused if _is_misspelling(text, name)]
        if meant and near_misses is not None:
            near_misses[text] = meant[:3]
        elif meant:
            remedy = f"{did_you_mean(meant[:3], '')} If not, make the two names differ more."
            raise BadValue(f"No {names.kind} has this name.", remedy, code="unknown_name", meant=meant[:3])
        return unknown_names.setdefault(first_name_first(text), values.name(text))

    return read


def _is_misspelling(text: str, name: str) -> bool:
    """Whether an unknown name is a typo for a known one.

    R2-09 is not for R2-10, who may have replaced them.
    """
    text, name = split_tag(text)[0], split_tag(name)[0]
    if re.findall(r"\d+", text) != re.findall(r"\d+", name):
        return False
    return (
        is_typo(text, name)
        or is_typo(first_name_first(text), first_name_first(name))
        or set() < set(words(text)) < set(words(name))
    )
