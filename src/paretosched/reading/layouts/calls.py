"""Plain rows of calls, for a schedule, `preassigned` or `past_calls`, from rows in any layout."""

from __future__ import annotations

import re
from collections import Counter

from paretosched import terms
from paretosched.reading.cells.date_lists import one_day
from paretosched.reading.findings import quoted, some
from paretosched.reading.layouts import normalising, phrases
from paretosched.reading.layouts.axis import days_between
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unread_cells import DESCRIBE
from paretosched.reading.rows import Row
from paretosched.spelling import is_typo, key, words
from paretosched.text import count_of, listed

_NOTE_CHARACTERS = 500


def plain_calls(rows: list[Row], target: TargetTable) -> list[Row]:
    """One sheet's rows with swaps made, names written out, and what is no call left out."""
    if not rows:
        return rows
    strict = normalising.is_strict(rows[0], target)
    rows = normalising.with_lists_split(normalising.without_withdrawn(rows), target)
    _make_swaps(rows)
    _settle_stretches(rows, target)
    if not strict:
        rows = _with_shifts(rows, target)
        rows = [row for row in _with_names_split(rows, target) if not _is_unfilled(row, target)]
    normalising.resolve_people(rows, target, in_part=not strict)
    noted = [row for row in rows if row["note"] and _names_another(row, target)]
    message = "A note names another resident, and is not read, in {rows}."
    normalising.warn_of_rows(noted, "note", message, "If the call has changed hands, change its name too.")
    return rows


def _names_another(row: Row, target: TargetTable) -> bool:
    """Whether the row's note names another resident. A column headed just `note` is never looked at."""
    if row.headers.get("note", "").lower() == "note":
        return False
    meant = target.known.people_meant
    parts = (word for word in re.findall(r"[^\W\d]{3,}", row["note"][:_NOTE_CHARACTERS]) if word.istitle())
    named = map(meant, [*target.recognise.people_in(row["note"]), *parts])
    return any(people and not set(people) & set(meant(row["resident"])) for people in named)


def _make_swaps(rows: list[Row]) -> None:
    swapped = [row for row in rows if row["swapped"] and not phrases.is_nothing(row["swapped"])]
    message = "The call is taken to be this person's, in place of the resident's, in {rows}."
    normalising.warn_of_rows(swapped, "swapped", message, "Clear the cell if the swap is off.")
    for row in swapped:
        row.places = row.places | {"resident": row.place_of("swapped")}
        row.cells = row.cells | {"resident": row["swapped"]}


def _settle_stretches(rows: list[Row], target: TargetTable) -> None:
    """Read overnight calls as one date each, if no row ends more than a day after it starts."""
    ended = [row for row in rows if row.when and row["end"]]
    lengths = [days_between([row.when.first, row.when.last], target.known) for row in ended if row.when]
    if ended and all(length in ([0], [1]) for length in lengths) and [1] in lengths:
        starts = {row.when.first for row in ended if row.when}
        overnight = (
            row.when for row, length in zip(ended, lengths, strict=True) if row.when and length == [1]
        )
        has_times = any(column.startswith("form ") for column in ended[0].cells)
        if has_times or any(when.first.timed or when.last in starts for when in overnight):
            rows[0].findings.assume(f"In {rows[0].book}, a call counts for the date on which it starts.")
            for row in ended:
                row.when = row.when and one_day(row.when.first)
        else:
            remedy = 'For two calls, write both days in one cell, like Dec 5-6. For one, head this "note".'
            ended[lengths.index([1])].error(
                "end", "This could be a second call, or when the first ends.", remedy
            )
    if long := next((row for row in rows if row.when and not row.when.is_one_day), None):
        long.findings.assume(
            f"In {long.book}, a range of dates is a call on each of them, the last included."
        )


def _with_names_split(rows: list[Row], target: TargetTable) -> list[Row]:
    split = []
    for row in rows:
        cell = target.recognise(row.lines.get("resident") or row["resident"])
        if cell.kind != "person" or len(cell.pairs) < 2:
            split.append(row)
        else:
            split += [row.with_cell("resident", pair.person) for pair in cell.pairs]
    return split


def _is_unfilled(row: Row, target: TargetTable) -> bool:
    text = row["resident"]
    says_nobody = not text or phrases.is_nothing(text) or phrases.is_unfilled(text)
    return says_nobody and not target.known.named(text)


def _with_shifts(rows: list[Row], target: TargetTable) -> list[Row]:
    """The rows that are calls.

    Clinics and days off are left out, but a misspelt shift is kept, to be reported.
    """
    known = target.known
    meant = {text: known.shifts_meant(text) for text in {row["shift"] for row in rows} if text}
    headed = {row.place_of("shift")[:2] for row in rows}
    if len(known.shifts) == 1 and (len(meant), len(headed)) == (1, 1) and len(rows) > 1:
        meant = dict.fromkeys(meant, frozenset([known.shifts[0].name]))  # the one column is the one shift
    typos = {text for text in meant if not meant[text] and any(is_typo(text, s.name) for s in known.shifts)}
    kept, foreign = [], []
    for row in rows:
        text = row["shift"]
        if not text and target.table.name == "past_calls":
            # Who could work which shift back then is not known, so only a sole shift will do.
            if shift := sole_shift(row, "this call", [shift.name for shift in known.shifts]):
                kept.append(row.with_cell("shift", shift))
        elif not text or text in typos or phrases.is_any(text):
            kept.append(row)
        elif len(meant[text]) == 1:
            row.put("shift", min(meant[text]))
            kept.append(row)
        elif meant[text]:
            row.error(
                "shift",
                f"This could be {quoted(sorted(meant[text]))}.",
                "Write the shift's name.",
                "unknown_name",
                sorted(meant[text]),
            )
        else:
            foreign.append(row)
    _report_loose(rows, {text: min(shifts) for text, shifts in meant.items() if len(shifts) == 1}, target)
    _report_foreign(foreign, target, is_all=len(foreign) == len(rows))
    return kept


def _report_loose(rows: list[Row], meant: dict[str, str], target: TargetTable) -> None:
    """Report the short forms taken for shifts.

    Where shifts are also written in full, they may mean something else.
    """
    in_full = {shift for text, shift in meant.items() if target.known.shift_names.fitting(text.strip("*?! "))}
    first_rows = {row.place_of("shift").text: row for row in reversed(rows)}
    are_spelt_out, taken = any(len(shift) > 2 for shift in in_full), []
    for text, shift in sorted(meant.items()):
        if target.known.shift_names.fitting(text):
            continue
        is_part = set(words(text)) < set(words(shift))
        is_initials = key(text) == "".join(word[0] for word in words(shift))
        if text in first_rows and (
            (is_initials and are_spelt_out) or (shift in in_full and (is_part or len(text) < 3))
        ):
            message = f"This is taken for the shift {shift}, and so for a call."
            first_rows[text].warn("shift", message, normalising.CONFIRM, "guess", [shift])
        else:
            taken.append(f'"{text}" as {shift}')
    if taken:
        rows[0].findings.assume(f"In {rows[0].book}, shifts are taken so: {some(taken, 40)}.")


def _report_foreign(rows: list[Row], target: TargetTable, *, is_all: bool) -> None:
    if not rows:
        return
    counts = Counter(row["shift"] for row in rows)
    which = some(f'"{text}" ({count:,})' for text, count in counts.most_common())
    shifts = some(shift.name for shift in target.known.shifts)
    entries = count_of(len(rows), "entry", "entries")
    if is_all:
        message = f"None of its {entries} names a shift of this instance: {which}."
        rows[0].error(
            "shift",
            message,
            f"Write the name of a shift instead. The shifts are {shifts}. {DESCRIBE}",
            "layout",
        )
    else:
        message = f"Left out, being no shift of this instance: {entries}, {which}."
        rows[0].warn(
            "shift", message, f"If one is a call, write it as in {terms.table('shifts')}: {shifts}.", "unread"
        )


def sole_shift(row: Row, call: str, open_to_them: list[str]) -> str | None:
    """The shift of a call that names none, if only one is open to that person on that date."""
    if len(open_to_them) == 1:
        row.findings.assume(f"In {row.book}, a call with no shift is on the only one open to that person.")
        return open_to_them[0]
    choice = f"could be on {listed(open_to_them, 'or')}" if open_to_them else "fits no shift"
    row.findings.error(
        row.problem("resident", f"No shift is named, and {call} {choice}.",
                    "Head the column with the shift, or write it before the name, like Night: Lee.")
    )  # fmt: skip
    return None
