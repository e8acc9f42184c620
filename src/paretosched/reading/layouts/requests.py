"""Plain rows of requests, from rows in any layout."""

from __future__ import annotations

from collections import Counter

from paretosched.reading.cells import values
from paretosched.reading.cells.date_lists import WEEK, looks_dated
from paretosched.reading.findings import quoted, some
from paretosched.reading.layouts import normalising, phrases
from paretosched.reading.layouts.axis import days_between
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Row
from paretosched.reading.schema import KINDS
from paretosched.text import count_of

IF_OTHER_KIND = "where that is wrong."
NO_KIND = (
    "gives no kind, so each request is a vacation, which may be denied. For one that may not, write "
    "unavailable in a column kind."
)

_FEWEST_WEEKS = 3
_RANKS = frozenset("123456789")


def plain_requests(rows: list[Row], target: TargetTable) -> list[Row]:
    """One sheet's rows, with one stretch of dates each and a kind that the table knows."""
    if not rows:
        return rows
    first = rows[0]
    strict = normalising.is_strict(first, target)
    rows = _that_ask(normalising.without_withdrawn(rows))
    rows = with_kinds(rows, target)
    normalising.resolve_people(rows, target, in_part=not strict)
    _check_resubmissions(rows, target)
    rows = normalising.with_lists_split(rows, target)
    normalising.apply_lengths(rows)
    _spread_over_weeks(rows, target)
    noted = [
        row for row in rows if row.headers.get("note", "note").lower() != "note" and looks_dated(row["note"])
    ]
    remedy = "Give any that are asked for a row of their own."
    normalising.warn_of_rows(noted, "note", "The dates in a note are not read, in {rows}.", remedy)
    is_own_table = first.headers.get("resident", "").lower() == "resident" and strict
    if rows and not is_own_table and not any(row["kind"] for row in rows):
        first.findings.assume(f"{first.book} {NO_KIND}")
    for row in rows:
        if row.joins and not row["kind"]:  # so that X and V beside it make one stretch
            row.put("kind", "vacation")
    return rows


def _that_ask(rows: list[Row]) -> list[Row]:
    def asks_nothing(row: Row) -> bool:
        # A form records an answer even when every question is left blank.
        said = [text for text in (row["start"], row["end"]) if text]
        return all(map(phrases.is_nothing, said)) and bool(said or (row["stamp"] and not row["note"]))

    if idle := [row for row in rows if asks_nothing(row)]:
        idle[0].findings.assume(
            f"In {idle[0].file}, row {some(row.number for row in idle)} asks for nothing."
        )
    for row in rows:
        if row["end"] and phrases.is_nothing(row["end"]):
            row.put("end", "")
    return [row for row in rows if not asks_nothing(row)]


def with_kinds(rows: list[Row], target: TargetTable) -> list[Row]:
    """`rows`, with words such as PTO made kinds, and less the entries of a grid that are no leave."""
    taken: dict[str, list[str]] = {}
    kept, foreign, known = [], [], target.known
    for row in rows:
        text = row["kind"]
        if text and not values.find_keyword(text, KINDS):
            if kind := phrases.kind_named(text) or ("vacation" if row.axis and text in _RANKS else ""):
                taken.setdefault(kind, []).append(text)
                row.put("kind", kind)
            elif row.is_exported or (
                row.axis and (known.shifts_meant(text) or known.service_names.fitting(text))
            ):
                foreign.append(row)
                continue
        kept.append(row)
    for kind, texts in taken.items():
        means, other = ("may", "unavailable") if kind == "vacation" else ("is never", "vacation")
        rows[0].findings.assume(
            f"In {rows[0].book}, the kind {quoted(texts)} is taken as {kind}, which {means}"
            f"{' be' * (kind == 'vacation')} denied. Write {other} {IF_OTHER_KIND}"
        )
    message = f"Left out, being no kind of leave ({quoted(row['kind'] for row in foreign)}): {{rows}}."
    normalising.warn_of_rows(foreign, "kind", message, "Write vacation or unavailable to have one count.")
    return kept


def _check_resubmissions(rows: list[Row], target: TargetTable) -> None:
    """Warn of a second answer to a form that most people answered once.

    It may be meant to replace the first.
    """
    answers: dict[str, dict[int, Row]] = {}
    for row in rows:
        if row["stamp"]:
            name = (target.known.people.fitting(row["resident"]) or [row["resident"]])[0]
            answers.setdefault(name, {}).setdefault(row.number, row)
    again = {name: list(own.values()) for name, own in answers.items() if len(own) > 1}
    has_several = max(Counter(row.number for row in rows).values(), default=0) > 1
    if again and not has_several and 2 * len(again) > len(answers) > 1:
        rows[0].findings.assume(f"In {rows[0].book}, every answer counts; a later one replaces none.")
        return
    for name, own in again.items():
        message = (
            f"{name} submitted the form {count_of(len(own), 'time')} (rows {some(r.number for r in own)}), "
            "and every answer counts."
        )
        own[0].warn("resident", message, "If a later answer replaces an earlier one, delete the earlier row.")


def _spread_over_weeks(rows: list[Row], target: TargetTable) -> None:
    """A grid whose dates are all a week apart has a column for each week."""
    axis = [each.when for each in rows[0].axis if each.when] if rows else []
    if len(axis) < _FEWEST_WEEKS or not all(
        row.when and row.when.is_one_day and not row.when.weekdays for row in rows
    ):
        return
    if set(days_between([when.first for when in axis], target.known)) == {WEEK}:
        message = "These dates are a week apart, so each is taken for the seven days from it."
        rows[0].axis[0].warn("start", message, "For other days, give the first and last, like Dec 5-6.")
        for row in rows:
            row.when, row.joins = row.when and row.when._replace(length=WEEK), False
