"""Reading one cell: a name, number, keyword, length or time. Each raises BadValue if it cannot."""

from __future__ import annotations

import re
from collections.abc import Callable
from datetime import time
from fractions import Fraction
from typing import Any

from paretosched.reading import limits
from paretosched.reading.cells.date_text import WEEKDAYS, weekday_number
from paretosched.reading.findings import BadValue
from paretosched.reading.schema import YES_NO, Keywords
from paretosched.spelling import key, nearest, plain
from paretosched.text import listed, printable

# `7`, `7.0` and `7,00`, but not `7.000` or `7,000`, which are seven thousand in some countries.
_WHOLE = re.compile(r"\+?([0-9]{1,20})(?:[.,](?:0{0,2}|0{4,}))?")
_DECIMAL = r"[0-9]{1,4}(?:[.,][0-9]{1,20})?|[.,][0-9]{1,20}"
_CLOCK = re.compile(r"([0-9]{1,2})(?:[:.h]?([0-9]{2})(?::00(?:\.0+)?)?)? ?(?:([ap])\.? ?m?\.?|h)?")
# Spreadsheets keep a time as a fraction of their day zero.
_DAY_ZERO = re.compile(r"^(?:1899-12-3[01]|1900-01-0[01]|1904-01-01)[ t]")


def name(text: str) -> str:
    """`text` itself, if it is short and clean enough to be a name."""
    if len(text) > limits.NAME_CHARACTERS:
        raise BadValue(
            f"This is longer than the limit of {limits.NAME_CHARACTERS} characters.", "Shorten it."
        )
    if printable(text) != text or re.search("[\ud800-\udfff\ufffd-\uffff]", text):
        raise BadValue("This holds a damaged or unprintable character.", "Type it again.")
    return text


def is_name(text: str) -> bool:
    """Whether `name` would take `text`."""
    try:
        return bool(name(text))
    except BadValue:
        return False


def _without_exponent(text: str) -> str:
    """`text` in plain letters, with a spreadsheet's `2.6E+01` as 26."""
    text = plain(text)
    return f"{float(text):.15g}" if re.fullmatch(r"[0-9](?:\.[0-9]+)?e[+-]?[0-9]{1,2}", text) else text


def as_whole_number(text: str) -> str:
    """`7` for `7.0` or `7.0E+00`; any other text as it is."""
    found = _WHOLE.fullmatch(_without_exponent(text)) if text[:1].isdigit() else None
    return found[1] if found else text


def whole_number(least: int = 0, most: int = limits.COUNT) -> Callable[[str], int]:
    """A reader of whole numbers from `least` to `most`."""

    def parse(text: str) -> int:
        text = _without_exponent(text)
        found = _WHOLE.fullmatch(text)
        remedy = f"Write a whole number from {least} to {most}, in digits alone."
        if not found:
            negative = re.fullmatch(r"-[0-9]+", text)
            raise BadValue("This is out of range." if negative else "This is not a whole number.", remedy)
        if not least <= int(found[1]) <= most:
            raise BadValue("This is out of range.", remedy)
        return int(found[1])

    return parse


def find_keyword(text: str, keywords: Keywords) -> str | None:
    """The key of `keywords` that `text` spells, if any."""
    if number := _WHOLE.fullmatch(text):
        text = number[1]
    elif not text[:1].isalpha():
        return None
    return next((word for word, others in keywords.items() if key(text) in map(key, (word, *others))), None)


def keyword(keywords: Keywords) -> Callable[[str], Any]:
    """A reader that returns one of the keys of `keywords`."""

    def parse(text: str) -> str:
        if found := find_keyword(text, keywords):
            return found
        bad = BadValue.unknown("This is not one of the choices.", nearest(text, keywords), "")
        raise bad.reworded(remedy=f"{bad.remedy} The choices are {listed(keywords)}.".strip())

    return parse


def yes_or_no(text: str) -> bool:
    """True for yes in any accepted spelling, False for no."""
    return bool(keyword(YES_NO)(text) == "yes")


def weekday(text: str) -> int:
    """The number of `Tue` or `Tuesday`; Monday is 0."""
    found = weekday_number(text)
    if found is None:
        raise BadValue.unknown(
            "This is not a day of the week.", nearest(text, WEEKDAYS), "Write it like Mon."
        )
    return found


def fte(text: str) -> Fraction:
    """The part of a full post in `0.8`, `0,8`, `80%` or `4/5`."""
    found = re.fullmatch(
        rf"({_DECIMAL}) ?(%|/ ?[1-9][0-9]?)?", _without_exponent(text).replace("\u2044", "/")
    )
    remedy = "Write 1 for full time, or such as 0.8 or 80%."
    if not found:
        raise BadValue("This is not a part of a full post.", remedy)
    whole = 100 if found[2] == "%" else int((found[2] or "/1")[1:])
    part = (Fraction(found[1].replace(",", ".")) / whole).limit_denominator(1000)
    if not 0 < part <= limits.FTE:
        raise BadValue("This is out of range.", remedy)
    return part


def minutes(text: str) -> int:
    """The minutes in `12`, `7.5`, `7:30`, `7 h 30` or `12 hours`."""
    # A spreadsheet keeps a length of a day or more as a time on its first day.
    said = re.sub(
        r"^1900-01-01(?: ([0-9]{2})(.*))?",
        lambda day: f"{24 + int(day[1] or 0)}{day[2] or ''}",
        _without_exponent(text),
    )
    if found := re.fullmatch(rf"({_DECIMAL}) ?(?:h|hrs?|hours?)?", said):
        length = round(Fraction(found[1].replace(",", ".")) * 60)
    elif found := re.fullmatch(r"([0-9]{1,3}) ?[:h] ?([0-5][0-9])(?::00| ?m| ?min)?", said):
        length = int(found[1]) * 60 + int(found[2])
    else:
        raise BadValue("This is not a number of hours.", "Write it like 12, 7.5 or 7:30.")
    if length > limits.SHIFT_HOURS * 60:
        raise BadValue("This is out of range.", f"Write {limits.SHIFT_HOURS} hours at most.")
    return length


def time_and_days(text: str) -> tuple[time, int | None]:
    """The time of `07:00 +3`, and how many dates later it is, if the cell says so."""
    found = re.fullmatch(r"(.+?) ?\(?\+ ?([0-9]{1,3}) ?(?:d|days?)?\)?", plain(text))
    if not found:
        return clock_time(text), None
    clock = clock_time(found[1])
    return clock, int(found[2]) + (found[1].startswith("24") and clock == time(0))


def clock_time(text: str) -> time:
    """The time of `17:00`, `1700`, `5 pm`, or a spreadsheet's fraction of a day."""
    text = _DAY_ZERO.sub("", plain(text))
    text = {"noon": "12:00", "midnight": "0:00"}.get(text, text)
    if re.fullmatch(r"0[.,][0-9]+", text):
        minutes = float(text.replace(",", ".")) * 24 * 60
        if abs(minutes - round(minutes)) < 0.1 and round(minutes) % 5 == 0:
            return time(*divmod(round(minutes) % (24 * 60), 60))
    elif found := _CLOCK.fullmatch(text):
        hour, minute, half = int(found[1]), int(found[2] or 0), found[3]
        if half and 1 <= hour <= 12 and minute < 60:
            return time(hour % 12 + 12 * (half == "p"), minute)
        if not half and minute < 60 and (hour, minute) <= (24, 0):
            return time(hour % 24, minute)
    raise BadValue("This is not a time of day.", "Write it like 17:00 or 5 pm.")
