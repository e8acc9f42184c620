"""What any table of dates may need before it is plain: statuses, lists of dates, lengths, short names."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from itertools import pairwise

from paretosched import terms
from paretosched.errors import Code
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.date_lists import (
    WEEK,
    WrittenRange,
    as_two_days,
    has_short_year,
    may_be_two_days,
    parse_dates,
    split_dates,
)
from paretosched.reading.cells.date_text import parse_date, parse_range
from paretosched.reading.cells.names import split_tag
from paretosched.reading.findings import BadValue, quoted, some
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.other_headers import says_weeks
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Row, within_limit
from paretosched.spelling import key, plain, words
from paretosched.text import count_of, listed

_STANDING = re.compile(
    r"approved|accepted|confirmed|granted|pending|requested|submitted|active|ok|yes|y|true|x|new"
)
_FARTHEST_YEAR = 2
CONFIRM = "Write it in full, or say in the table words what it means. A blank there leaves it out."


def warn_of_rows(rows: list[Row], column: str, message: str, remedy: str, code: Code = "unread") -> None:
    """One warning a sheet, at the first of `rows`. `{rows}` in the message becomes how many, and which."""
    for file in dict.fromkeys(row.file for row in rows):
        here = [row for row in rows if row.file == file]
        numbers = list(dict.fromkeys(row.number for row in here))
        which = f"{count_of(len(numbers), 'row')} ({some(numbers)})"
        here[0].warn(column, message.replace("{rows}", which), remedy, code)


def without_withdrawn(rows: list[Row]) -> list[Row]:
    """Less the rows with a status such as Cancelled. Warns of any status that is not understood."""
    kept, gone, unclear = [], [], []
    for row in rows:
        status = plain(row["status"])
        asks_if_withdrawn = phrases.WITHDRAWN.search(plain(row.headers.get("status", "")))
        if phrases.WITHDRAWN.fullmatch(status) or (asks_if_withdrawn and phrases.is_mark(status)):
            gone.append(row)
            continue
        kept.append(row)
        if status and not (phrases.is_nothing(status) if asks_if_withdrawn else _STANDING.fullmatch(status)):
            unclear.append(row)
    message = (
        f"Left out, being {listed(dict.fromkeys(plain(row['status']) for row in gone), 'or')}: {{rows}}."
    )
    warn_of_rows(gone, "status", message, "Clear the cell to have the row count.")
    remedy = 'Write "cancelled" to leave a row out.'
    warn_of_rows(
        unclear, "status", "Read all the same, with a status that is not understood: {rows}.", remedy
    )
    noted = [row for row in kept if phrases.WITHDRAWN.search(plain(row["note"]))]
    warn_of_rows(
        noted, "note", "Read all the same, whatever the note says: {rows}.", "Delete what is withdrawn."
    )
    return kept


def carry_down(rows: list[Row], column: str) -> None:
    """Fill in a date or name that is written only where it changes. One blank alone stays a mistake."""
    blank = [(above, row) for above, row in pairwise(rows) if not row[column]]
    repeats = any(above[column] and above[column] == row[column] for above, row in pairwise(rows))
    if len(blank) < 2 or repeats or any(row["stamp"] or row.places for row in rows):
        return
    for above, row in blank:
        if above[column] and above.number + 1 == row.number:
            row.cells[column], row.places[column] = above[column], above.place_of(column)
            row.findings.assume(f"In {row.book}, a blank date or name is the one before it.")


def with_lists_split(rows: list[Row], target: TargetTable) -> list[Row]:
    """A row for each date or range in a cell that lists several, or names a week."""
    column, split, remarked = target.date, [], []
    years_are_short = any(has_short_year(row[column]) for row in rows)
    for row in rows:
        text = row.lines.get(column) or row[column]
        whens: tuple[WrittenRange, ...] = ()
        if may_be_two_days(text) and not (row["end"] or row["length"] or row.axis or target.holds_calls):
            whens = _two_days(row, text, target, years_are_short=years_are_short)
            if row.failed:
                continue
        elif row.when is None and not row["end"] and not _is_plain(text, target):
            whens = parse_dates(text)
            if not whens and (found := split_dates(text))[1].startswith("("):
                whens = found[0]
                remarked += [row] * bool(whens)
        split += [
            replace(row, when=when, joins=when.is_one_day and len(whens) > 1, understood={}) for when in whens
        ] or [row]
        within_limit(split, limits.ROWS, "dates and ranges")
        if len(whens) > 1:
            row.findings.assume(f"In {row.book}, each date or range in a list is a row of its own.")
    warn_of_rows(
        remarked, column, "A remark in brackets is not read, in {rows}.", "The dates beside it count."
    )
    for row in split:
        _explain_weeks(row)
    return split


def _is_plain(text: str, target: TargetTable) -> bool:
    is_one = parse_date(text) or (not target.holds_calls and parse_range(text))
    return bool(is_one) and len(parse_dates(text)) == 1


def _two_days(row: Row, text: str, target: TargetTable, *, years_are_short: bool) -> tuple[WrittenRange, ...]:
    """`Nov 19, 26` as two days, if that year would be far off.

    Otherwise it is an error, unless other cells have short years.
    """
    written, middle = parse_date(text), target.known.middle
    if written and written.year and middle and abs(written.year - middle.year) > _FARTHEST_YEAR:
        return as_two_days(text)
    if years_are_short:
        row.findings.assume(f'In {row.book}, the last number of a date such as "{text}" is its year.')
    elif written and (days := as_two_days(text)):
        month, one, two = words(text)[0].rstrip("0123456789").title(), written.day, days[1].first.day
        row.error(
            target.date,
            "This is ambiguous: it could be two days, or a day and a year.",
            f'Write "{month} {one}; {month} {two}" or "{month} {one}, {written.year}".',
        )
    return ()


def _explain_weeks(row: Row) -> None:
    if row.when and row.when.length == WEEK and not row.when.weekdays:
        row.findings.assume(
            f'In {row.book}, a "week of" a date is the seven days from that date. For other days, give the '
            "first and the last."
        )
    elif row.when and row.when.weekdays and row.when.weekdays[0] < 0:
        row.findings.assume(
            f"In {row.book}, a weekend is Saturday and Sunday, and Friday too if that is the date given."
        )


def apply_lengths(rows: list[Row]) -> None:
    """Where a row gives a number of days or weeks and no end, work out its dates from that."""
    for row in rows:
        if not row["length"] or row["end"] or phrases.is_nothing(row["length"]):
            continue
        whens = (row.when,) if row.when else parse_dates(row["start"])
        if len(whens) != 1 or not whens[0].is_one_day or len(parse_dates(row["start"])) > 1:
            continue  # the number only adds up a range or a list
        unit = WEEK if says_weeks(row.headers.get("length", "")) else 1
        if length := row.read("length", partial(_length, unit), 0):
            row.when, row.joins = whens[0]._replace(length=length), False
            row.findings.assume(
                f"In {row.book}, the number of days gives the last day, with the first day and weekends "
                "counted. To say otherwise, add a column end."
            )


def _length(unit: int, text: str) -> int:
    found = re.fullmatch(r"(\S+?) ?(d|days?|nights?|w|wks?|weeks?)?", plain(text))
    if not found:
        raise BadValue("This is not a number of days.", "Write a whole number, or add a column end.")
    unit = unit if not found[2] else WEEK if found[2].startswith("w") else 1
    return unit * values.whole_number(1, limits.HORIZON_DAYS)(found[1])


def resolve_people(rows: list[Row], target: TargetTable, *, in_part: bool) -> None:
    """Write out each name that is given with a mark, or more fully, or (if `in_part`) only in part."""
    known, column = target.known, target.person
    meant: dict[str, list[str]] = {}
    first_rows = {row[column]: row for row in reversed(rows)}
    for text, row in reversed(first_rows.items()):
        if text and not known.people.fitting(text) and key(text) not in known.groups:
            meant[text] = known.people_meant(text) if in_part else known.named(text)
            if not meant[text] and row["first name"]:
                meant[text] = known.by_one_column(row["first name"], text.rpartition(",")[0])
    fuller: dict[str, str] = {}
    for text, names in meant.items():
        if names and not known.named(text) and not known.partly_named(text):
            other = fuller.setdefault(names[0], text)
            if sorted(words(other)) != sorted(words(text)):
                message = f'This and "{other}" would both be taken as {names[0]}.'
                remedy = (
                    f"Write the name as in {terms.table('residents')}, or list both people there in full."
                )
                first_rows[text].error(column, message, remedy)
    for row in rows:
        names = meant.get(row[column], [])
        if len(names) > 1:
            message = f"This fits {quoted(names)}."
            row.findings.error(
                row.problem(
                    column, message, f"Write it as in {terms.table('residents')}.", "unknown_name", names
                )
            )
        if names:
            row.put(column, names[0])
    sole = {text: names[0] for text, names in meant.items() if len(names) == 1}
    loose = [text for text in sole if known.is_loosely_named(text) and not first_rows[text]["first name"]]
    # Initials or a fuller name are safe where they are the sheet's habit. One alone may be something else.
    doubtful = loose if 2 * len(loose) <= len(first_rows.keys() - {""}) else []
    for text in doubtful:
        message = f"This is taken for {sole[text]}, though other names here are not written so."
        first_rows[text].warn(column, message, CONFIRM, "guess", [sole[text]])
    if taken := [f'"{text}" as {name}' for text, name in sole.items() if text not in doubtful]:
        rows[0].findings.assume(f"In {rows[0].book}, names are taken so: {some(taken, 40)}.")
    _warn_of_brackets(first_rows, target)


def _warn_of_brackets(first_rows: dict[str, Row], target: TargetTable) -> None:
    """Brackets after a name are passed over, but may say that the row no longer holds."""
    for text, row in reversed(first_rows.items()):
        tag = split_tag(text)[1]
        is_passed_over = tag and text not in target.known.people.names and target.known.people.fitting(text)
        if is_passed_over and (target.recognise.people_in(tag) or phrases.WITHDRAWN.search(plain(tag))):
            message = "What stands in brackets is not read, and the name before it counts."
            row.warn(target.person, message, "Write just the name that should count.", "unread")


def is_strict(row: Row, target: TargetTable) -> bool:
    """Whether a row stands in a plain table, under the table's own headers."""
    return bool(row.headers.get(target.person)) and all(
        target.names.column_of(header) or " and " in header
        for column, header in row.headers.items()
        if column in (target.person, target.date, target.label)
    )
