"""Cells that hold several dates, or a date that stands for several: `Nov 26-30, Dec 5`, `week of Nov 9`."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from paretosched.reading.cells.date_text import (
    WrittenDate,
    names_month,
    parse_date,
    parse_range,
    weekday_number,
)
from paretosched.spelling import plain, tidy

WEEK = 7
WEEKEND = (-1, 6)
"""As `When.weekdays`: to Sunday, from the Saturday, or from the Friday if that is the date."""

_LONGEST = 4_000
_MOST_PIECES = 6
"""Of one range: `Sat, Dec 5, 2026 - Sun, Dec 13, 2026` has five."""
_SEPARATOR = re.compile(r"( ?[,;&+\n] ?(?:and )?| and | / )")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_WEEK_OF = re.compile(r"(?:the )?(?:(?:week|wk)\.? (?:of|starting|beginning|commencing)|w/[cob]):? ?(.*)")
_WEEKEND_OF = re.compile(r"(?:the )?weekend(?: of)?:? (.*)")
_DAYS_ALONE = re.compile(r"(\d\d?)(?:st|nd|rd|th)?(?: ?(?:-|to) ?(\d\d?)(?:st|nd|rd|th)?)?")
_TWO_DAYS = re.compile(r"([a-z]+\.? ?(\d\d?)(?:st|nd|rd|th)?) ?[,/] ?(\d\d)")
_NUMERIC_RANGE = re.compile(r"(\d\d?)/(\d\d?) ?- ?(\d\d?)|(\d\d?)\.? ?- ?(\d\d?[/.]\d\d?(?:[/.]\d*)?)")


class DayRange(NamedTuple):
    """The first and last of some days of the month, or of the week."""

    days: tuple[int, int] | None = None
    weekdays: tuple[int, int] | None = None


class WrittenRange(NamedTuple):
    """A date or range as typed.

    It becomes real dates once the year and the order of day and month are known.
    """

    first: WrittenDate
    last: WrittenDate
    length: int = 0
    """If not 0, the stretch has this many days from `first`."""
    weekdays: tuple[int, int] | None = None
    """Only from the first of these days of the week, on or after `first`, to the second."""
    is_last_block: bool = False
    """Whether `length` is a guess, to be stretched if the horizon ends within another such block."""
    picked: DayRange | None = None
    """If given, `first` is only the date from which these days are counted."""

    @property
    def is_one_day(self) -> bool:
        """Whether this is plainly a single date."""
        if self.picked:
            return len(set(self.picked.days or self.picked.weekdays or ())) == 1
        if self.weekdays:
            return self.weekdays[0] == self.weekdays[1]
        return self.first == self.last and self.length < 2


def one_day(written: WrittenDate) -> WrittenRange:
    """The stretch of just this date."""
    return WrittenRange(written, written)


def may_be_two_days(text: str) -> bool:
    """Whether `text` is like `Nov 19, 26`, where the last number is a year or else a later day."""
    found = _TWO_DAYS.fullmatch(plain(text))
    return bool(found and parse_date(found[1]) and int(found[2]) < int(found[3]) <= 31)


def has_short_year(text: str) -> bool:
    """Whether `text` is like `Nov 28, 26`, where the last number can only be a year."""
    return bool(_TWO_DAYS.fullmatch(plain(text)) and parse_date(text)) and not may_be_two_days(text)


def as_two_days(text: str) -> tuple[WrittenRange, ...]:
    """`Nov 19, 26` as the 19th and the 26th."""
    found = _TWO_DAYS.fullmatch(plain(text))
    first = parse_date(found[1]) if found else None
    return (one_day(first), one_day(first._replace(day=int(found[3])))) if found and first else ()


def list_items(text: str) -> list[str]:
    """The items of a list of days, in lower case."""
    return _SEPARATOR.split(plain(text))[::2]


def day_numbers(text: str) -> list[tuple[int, int]]:
    """The first and last day of the month in each item of `5, 6, 12-14`; none if it is anything else."""
    found = [_DAYS_ALONE.fullmatch(piece) for piece in list_items(text)]
    days = [(int(each[1]), int(each[2] or each[1])) for each in found if each]
    return days if len(days) == len(found) and all(1 <= a <= b <= 31 for a, b in days) else []


@lru_cache(maxsize=4096)
def parse_dates(text: str) -> tuple[WrittenRange, ...]:
    """Each date or range in `text`; none unless all of it is dates."""
    if len(text) > _LONGEST or not any(map(str.isdigit, text)):
        return ()
    text = plain(text).strip(" ,;*\n")
    whole = None if _lists_several(text) else _stretch(text.replace("\n", " "))
    if "\n" not in text and whole:
        return (whole,)
    return _listed(text) or _slashed_days(text) or ((whole,) if whole else ())


def _lists_several(text: str) -> bool:
    """Whether the last number is a day and not a year, as in `Dec 13-15, Jan 16` or `Dec 5, 12-14`."""
    month_follows = any(map(names_month, re.findall(r"\d(?:st|nd|rd|th)? ?[,;] ?([a-z]{3,})", text)))
    return month_follows or bool(re.search(r"\d, ?\d\d? ?(?:-|to) ?\d\d?(?:$|[,;])", text))


def _listed(text: str) -> tuple[WrittenRange, ...]:
    parts, has_month = _SEPARATOR.split(text), names_month(text)
    found: list[WrittenRange | str] = []
    at = 0
    while at < len(parts):
        for end in range(min(len(parts), at + 2 * _MOST_PIECES - 1), at, -2):
            piece = "".join(parts[at:end])
            # In a list, the 26 of `Nov 19, 26` is a day.
            is_list = re.search(r"[,&+;] ?\d\d?$|\n|;", piece) or _lists_several(piece)
            if not is_list and not (has_month and day_numbers(piece)) and (when := _stretch(piece)):
                found.append(when)
                break
        else:
            if not day_numbers(piece):
                return ()
            found.append(piece)
        at = end + 1
    return _with_months(found)


def _stretch(text: str) -> WrittenRange | None:
    if written := parse_date(text):
        return one_day(written)
    if ends := parse_range(text):
        return WrittenRange(*ends)
    if (week := _WEEK_OF.fullmatch(text)) and (when := _stretch(week[1])):
        return when._replace(length=WEEK) if when.is_one_day else when
    if (weekend := _WEEKEND_OF.fullmatch(text)) and (when := _stretch(weekend[1])):
        return when._replace(weekdays=WEEKEND) if when.is_one_day else when
    if found := _NUMERIC_RANGE.fullmatch(text):
        return _numeric_range(found)
    return _stretch(text[5:]) if text.startswith("from ") else None


def _numeric_range(found: re.Match[str]) -> WrittenRange | None:
    """`12/5-13` can only be month first, and `5-13/12` day first."""
    if found[1]:
        year, month, first, last = None, int(found[1]), int(found[2]), int(found[3])
    elif end := parse_date(found[5]):
        year, month, first, last = end.year, end.day, int(found[4]), end.month
    else:
        return None
    return (
        WrittenRange(WrittenDate(year, month, first), WrittenDate(year, month, last))
        if month <= 12 and first < last
        else None
    )


def _slashed_days(text: str) -> tuple[WrittenRange, ...]:
    """`Dec 5/6/7`."""
    first, *others = text.split("/")
    when = _stretch(first) if others and first[:1].isalpha() else None
    return _with_months([when, *others]) if when else ()


def _with_months(items: list[WrittenRange | str]) -> tuple[WrittenRange, ...]:
    """A bare day takes the month before it, as in `Dec 5, 9`, or else that after it, as in `5, 9 Dec`."""
    dated = [item for item in items if isinstance(item, WrittenRange)]
    if not dated or (len(dated) < len(items) and any(when.first.style or when.length for when in dated)):
        return ()
    month_follows = isinstance(items[0], str)
    found: list[WrittenRange] = []
    for item in reversed(items) if month_follows else items:
        if isinstance(item, str):
            days = day_numbers(item)
            if not days or not found:
                return ()
            near = (found[-1].first if month_follows else found[-1].last)._replace(weekday=None)
            if days[0][1] >= near.day if month_follows else days[0][0] <= near.day:
                return ()  # the 2 of `Nov 30, 2` is hardly in November
            item = WrittenRange(near._replace(day=days[0][0]), near._replace(day=days[0][1]))
        found.append(item)
    return tuple(reversed(found) if month_follows else found)


def weekday_list(text: str) -> tuple[int, ...]:
    """The days of the week in `Thursday; Friday` or `Fri-Sun`, Monday being 0; else none."""
    found: list[int] = []
    for piece in list_items(text):
        ends = [
            weekday_number(end.removesuffix(" night")) for end in re.split(r" ?- ?| to ", piece, maxsplit=1)
        ]
        first, last = (5, 6) if piece == "weekend" else (ends[0], ends[-1])
        if first is None or last is None:
            return ()
        found += [(first + step) % WEEK for step in range((last - first) % WEEK + 1)]
    return tuple(dict.fromkeys(found))


def split_dates(text: str) -> tuple[tuple[WrittenRange, ...], str]:
    """The dates that open or close `text`, or stand in its brackets, and the rest of it.

    `Christmas (Dec 25)` gives the date and `Christmas`. If the rest may hold dates too, there are none.
    """
    first_line, _, others = text.partition("\n")
    if others and not looks_dated(others) and (written := parse_date(first_line)):
        return (one_day(written),), others
    if not re.search(r"\d[/.]\d|\d-\d\d?-\d|\d\d-\d\d-\d", text) and not (
        re.search(r"\d", text) and names_month(text)
    ):
        return (), text
    brackets = list(_BRACKETS.finditer(text))[:_MOST_PIECES]
    cuts = [(found[1], text[: found.start()] + text[found.end() :]) for found in brackets]
    cuts.append((_BRACKETS.sub("", text), " ".join(f"({found[1]})" for found in brackets)))
    gaps = list(re.finditer(r"\s*(?::\s|\s[-–—]\s|\s)\s*", text))
    cuts += [(text[: gap.start()], text[gap.end() :]) for gap in reversed(gaps[: 2 * _MOST_PIECES])]
    cuts += [(text[gap.end() :], text[: gap.start()]) for gap in gaps[:_MOST_PIECES]]
    for dates, rest in sorted(cuts, key=lambda cut: -len(cut[0])):
        if whens := parse_dates(tidy(dates) if "\n" not in dates else dates):
            return ((), text) if looks_dated(rest) else (whens, rest.strip(" ,;:-\n"))
    return (), text


def looks_dated(text: str) -> bool:
    """Whether something like a date occurs in `text`."""
    return bool(re.search(r"\d/\d|\d([-.])\d\d?\1\d", text) or (re.search(r"\d", text) and names_month(text)))
