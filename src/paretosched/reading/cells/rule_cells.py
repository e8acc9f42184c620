"""The cells that only rules and metrics have: periods, bounds, ranges of available days and triggers."""

from __future__ import annotations

import re
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from paretosched.instance import Availability, Bound, Period, PersonalBound, Ratio, Unit
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.day_terms import NUMBER, number
from paretosched.reading.cells.selectors import Selected, ShiftSelector
from paretosched.reading.findings import BadValue
from paretosched.reading.schema import PERIODS
from paretosched.spelling import nearest, plain

FROM_A_TRIGGER: tuple[Unit, ...] = ("same day", "next days", "previous days", "next hours", "earlier")

_RUN = re.compile(
    rf"(?:the )?(?:(?P<side>next|following|previous|preceding|prior)[ _-]?)?"
    rf"(?:(?P<length>{NUMBER})(?:\.0+)?[ _-]?)?"
    r"(?P<noun>days?|nights?|weeks?|wks?|hours?|hrs?|h)"
)
_IN_A_ROW = re.compile(rf"({NUMBER}) (.+) (?:in a row|running)", re.IGNORECASE | re.ASCII)
# Three decimals are left out, since `1.500` is fifteen hundred in some countries.
_PART_HOURS = re.compile(r"([0-9]{0,6})(?:[.,]([0-9]{1,2}|[0-9]{4,20})|:([0-5][0-9])(?::00)?)")
_LAST = re.compile(r"(?:the )?last (.+)", re.IGNORECASE)


def period(text: str) -> Period:
    """The period of `month`, `4 days` or `next 11 hours`. That of `block` still lacks its blocks."""
    if word := values.find_keyword(text, PERIODS):
        if word in ("next day", "previous day"):
            return Period("next days" if word == "next day" else "previous days", 1)
        return Period(values.keyword(PERIODS)(text))
    run = _RUN.fullmatch(plain(text))
    if not run or not run["length"]:
        choices = "Write year, month, week, day, block, to date, or a run such as 4 days or 2 weeks."
        raise BadValue.unknown("This is not a period.", nearest(text, PERIODS), choices)
    length, noun = number(run["length"]), run["noun"][0]
    if not length:
        raise BadValue("A period cannot be empty.", "Write 1 day or more.")
    is_next = run["side"] in ("next", "following")
    if noun == "h" and not is_next:
        raise BadValue("Hours are counted only forward from a call.", "Write it like next 11 hours, with if.")
    if not run["side"] and noun != "w":
        return Period("days", length) if length > 1 else Period("day")
    days = {"h": length // 24, "w": length * 7}.get(noun, length)
    if days > limits.HORIZON_DAYS:
        raise BadValue(f"This is longer than the limit of {limits.HORIZON_DAYS:,} days.", "Shorten it.")
    if not run["side"]:
        return Period("weeks", length) if length > 1 else Period("week")
    if noun == "h":
        return Period("next hours", length)
    return Period("next days" if is_next else "previous days", days)


def bound(text: str, *, is_hours: bool, is_max: bool) -> Bound | PersonalBound:
    """The bound of `4`, `1 in 3`, `share + 1` or, for hours, `142.5`, which is cut to whole minutes."""
    said = plain(text)
    if is_hours and (found := _PART_HOURS.fullmatch(said)):
        exact = int(found[1] or 0) + (Fraction(f"0.{found[2]}") if found[2] else Fraction(int(found[3]), 60))
        # A spreadsheet's 7.33333333 is 7:20, not a shade under it.
        hours = Fraction((floor if is_max else ceil)(round(exact * 60, 3)), 60)
        return int(hours) if hours.denominator == 1 else hours
    if ratio := re.fullmatch(rf"({NUMBER})[ -]?(?:in|in every|per)[ -]?({NUMBER})(?: days?| nights?)?", said):
        if not number(ratio[2]):
            raise BadValue("There must be at least 1 day after in.", "Write it like 1 in 3.")
        return PersonalBound(Ratio(number(ratio[1]), number(ratio[2])))
    if share := re.fullmatch(rf"(?:fair )?share(?: ?(\+|-|plus|minus) ?({NUMBER}))?", said):
        return PersonalBound(margin=number(share[2] or "0") * (-1 if share[1] in ("-", "minus") else 1))
    try:
        return values.whole_number()(text)
    except BadValue as bad:
        raise bad.reworded(remedy=f"{bad.remedy} Or write it like 1 in 3, share or share + 1.") from None


def availability(text: str) -> Availability:
    """The range of `19 to 22`, `19-22`, `20`, `27 or more` or `up to 18`."""
    said = re.sub(r" days?\b", "", plain(text))
    count = r"([0-9]{1,4})(?:\.0+)?"
    if found := re.fullmatch(rf"{count}(?: ?(?:to|-|through) ?{count})?", said):
        least, most = int(found[1]), int(found[2] or found[1])
    elif found := re.fullmatch(rf"{count} ?(?:\+|or more)|at least {count}", said):
        least, most = int(found[1] or found[2]), limits.HORIZON_DAYS + limits.HISTORY_DAYS
    elif found := re.fullmatch(rf"{count} or (?:fewer|less)|(?:up to|at most) {count}", said):
        least, most = 0, int(found[1] or found[2])
    else:
        remedy = "Write it like 19 to 22; a spreadsheet may take 1-5 for a date."
        raise BadValue("This is not a range of available days.", remedy)
    if most < least:
        raise BadValue("This range ends before it starts.", "Put the smaller number first.")
    return Availability(least, most)


class Triggering(NamedTuple):
    """What a cell of `if` says: the shifts, and which of the calls on them are triggers."""

    shifts: Selected[str]
    last: bool = False
    in_a_row: int = 1


def triggering(shifts: ShiftSelector, text: str) -> Triggering:
    """The triggers of `Night`, `last Night`, `4 Night in a row` or both. A whole name is tried first."""
    try:
        return Triggering(shifts.select(text))
    except BadValue:
        run, last = _IN_A_ROW.fullmatch(text), _LAST.fullmatch(text)
        if not run and not last:
            raise
    if last and not run:
        if _IN_A_ROW.fullmatch(last[1]):
            return triggering(shifts, last[1])._replace(last=True)
        return Triggering(shifts.select(last[1]), last=True)
    assert run
    if not 1 <= number(run[1]) <= limits.SHIFTED_DAYS:
        raise BadValue("This number of calls is out of range.", f"Write 1 to {limits.SHIFTED_DAYS}.")
    singular = None if shifts.lookup(run[2]) else shifts.lookup(run[2].removesuffix("s"))
    return Triggering(singular or shifts.select(run[2]), in_a_row=number(run[1]))
