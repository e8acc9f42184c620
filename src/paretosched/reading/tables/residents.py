"""The residents table."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

from paretosched import terms
from paretosched.instance import EOC, Resident
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.days import DaySelector
from paretosched.reading.cells.names import first_name_first, split_tag
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.tables.meaningless import refuse
from paretosched.spelling import is_typo, key, words
from paretosched.text import say_date

_RESERVED = {"all": "selects everyone", key(EOC): "stands for the moonlighters"}
_YEAR_OF_TRAINING = re.compile(r"pgy([0-9])")


def read_residents(rows: list[Row], days: DaySelector) -> tuple[Resident, ...]:
    """The residents in the table's order, with each group spelt one way."""
    spellings: dict[str, str] = {}
    namesakes = Counter(
        first_name_first(split_tag(row["resident"][: limits.NAME_CHARACTERS])[0]) for row in rows
    )
    found: dict[str, tuple[Resident, Row]] = {}
    for row in within_limit(rows, limits.RESIDENTS, "residents"):
        name, groups = row.need("resident", _unreserved), row.read("groups", _groups, [])
        fte = row.read("fte", values.fte, Fraction(1))
        if name is None:
            continue
        bare, tag = split_tag(name)
        is_group = key(tag) in map(key, groups) or (not groups and _YEAR_OF_TRAINING.fullmatch(key(tag)))
        if is_group:
            groups = groups or _groups(tag)
            if namesakes[first_name_first(bare)] == 1 and key(bare) not in _RESERVED:
                name = bare
                row.findings.assume(f"In {row.file}, a group in brackets is no part of the name before it.")
        if name.casefold() in found:
            message = f"This name is already in {terms.row(found[name.casefold()][1].number)}."
            row.error("resident", message, "Delete one row, or tell the two people apart.")
            continue
        settled = dict.fromkeys(spellings.setdefault(key(group), group) for group in groups)
        found[name.casefold()] = _with_dates(Resident(name, tuple(settled), fte), row, days), row
    _check_likenesses(list(found.values()), spellings)
    return tuple(resident for resident, _ in found.values())


def _with_dates(resident: Resident, row: Row, days: DaySelector) -> Resident:
    """With `joins` and `leaves`, where they cut off any of the known dates."""
    calendar = days.calendar
    joins, leaves = (calendar.day(row, column) if row[column] else None for column in ("joins", "leaves"))
    if calendar.provisional or not (joins or leaves):
        return resident
    if joins and leaves and leaves < joins:
        refuse(row, "leaves", f"This is before they join ({say_date(joins)}).", "Check both dates.")
    elif joins and joins > calendar.end:
        calendar.warn_outside(row, "joins", "they take no call")
    elif leaves and leaves < calendar.start:
        calendar.warn_outside(row, "leaves", "they take no call")
    joins = joins if joins and joins > days.first_known else None
    leaves = leaves if leaves and leaves < calendar.end else None
    return replace(resident, joins=joins, leaves=leaves, source=row.source) if joins or leaves else resident


def _unreserved(text: str) -> str:
    if key(text) in _RESERVED:
        raise BadValue(f'"{text}" already {_RESERVED[key(text)]}.', "Choose another name, or leave it out.")
    return values.name(text)


def _groups(text: str) -> list[str]:
    groups = [_unreserved(part.strip()) for part in re.split("[,;]", text) if part.strip()]
    if len(groups) > limits.GROUPS:
        raise BadValue(
            f"This is more than the limit of {limits.GROUPS} groups for one person.", "Remove some."
        )
    return [key(group).upper() if _YEAR_OF_TRAINING.fullmatch(key(group)) else group for group in groups]


def _check_likenesses(residents: list[tuple[Resident, Row]], groups: dict[str, str]) -> None:
    sizes = Counter(group for resident, _ in residents for group in resident.groups)
    common = [group for group, size in sizes.most_common(limits.GROUPS) if size > 1]
    first_rows: dict[str, Row] = {}
    for resident, row in residents:
        if key(resident.name) in groups:
            row.error("resident", "This is also the name of a group.", "Rename the resident or the group.")
        if not words(resident.name) or key(resident.name) == "total":
            row.warn(
                "resident",
                "This does not look like a person, but counts as one.",
                "Delete the row if it is not.",
            )
        first = first_rows.setdefault(first_name_first(resident.name), row)
        if first is not row:
            message = f'This is very like "{first["resident"]}" in {terms.row(first.number)}.'
            row.warn("resident", message, "They count as two people.")
        for group in (group for group in resident.groups if sizes[group] == 1 and len(group) > 3):
            # PGY4 beside PGY3, or Team A beside Team B, is a group of its own; PYG3 is not.
            if like := next(
                (g for g in common if is_typo(group, g) and key(g)[:-1] != key(group)[:-1]), None
            ):
                row.warn(
                    "groups", f'Nobody else is in "{group}".', f'Did you mean "{like}"?', "guess", [like]
                )
