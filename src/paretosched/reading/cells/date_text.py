"""The ways people write a date, taken apart. Nothing here settles a missing year or day-or-month first."""

from __future__ import annotations

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from paretosched.spelling import plain

Style = Literal["slashes", "dots"]
"""Of a date whose day and month are both numbers. Hyphens go with slashes."""

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip

# Spanish, French, German, Portuguese, Italian and Dutch, in full and as spreadsheets shorten them.
_OTHER_MONTHS = (
    "ene enero janv janvier januar janeiro gen gennaio januari janner",
    "febrero fev fevr fevrier februar fevereiro febbraio februari",
    "marzo mars marz mrz marco maart mrt",
    "abr abril avr avril aprile",
    "mayo mai maio mag maggio mei",
    "junio juin juni junho giu giugno",
    "julio juil juillet juli julho lug luglio",
    "ago agosto aout augustus",
    "septiembre setiembre septembre set setembro settembre",
    "octubre octobre okt oktober out outubro ott ottobre",
    "noviembre novembre novembro",
    "dic diciembre decembre dez dezember dezembro dicembre",
)
_OTHER_MONTH_NUMBERS = {name: at for at, names in enumerate(_OTHER_MONTHS, 1) for name in names.split()}
_MONTH_WORDS = {
    form: at for at, name in enumerate(MONTHS, 1) for form in (name.lower(), name[:3].lower())
} | {"sept": 9}
_STAMPED = re.compile(r"\b(?:printed|updated|revised|created|as of|version|due)\b")
_LONGEST = 100
_SERIAL_ZERO = date(1899, 12, 30)
_SERIALS = range(25_569, 73_051)  # 1970 to 2099
_TIME = re.compile(
    r"(?:,? (?:at )?|(?<=\d)t)(?P<hour>\d\d?)(?P<rest>(?::\d\d){1,2}(?:\.\d+)?) ?(?P<half>[ap]\.?m\.?)?"
    r" ?(?P<zone>z|[a-z]{3,4}|(?:gmt|utc)?[+-]\d\d?(?::?\d\d)?)?$",
    re.ASCII,
)
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?|(\d\d)(\d\d))", re.ASCII)
_NUMERIC = re.compile(r"(\d\d?) ?([-/.]) ?(\d\d?)(?: ?\2 ?(\d\d|\d{4})|(\.))?", re.ASCII)
_BLOCK_LABEL = re.compile(r"^(?:block|blk|period|rotation|b) ?#?\d+[a-z]?\b[ :,.-]*|^\d+[a-z]?: ")


class WrittenDate(NamedTuple):
    """A date as typed. With a `style`, `month` and `day` are only the first and second numbers."""

    year: int | None
    month: int
    day: int
    style: Style | None = None
    weekday: int | None = None
    timed: bool = False
    """Whether a time other than midnight followed."""


def _position(word: str, names: tuple[str, ...]) -> int | None:
    return next(
        (at for at, name in enumerate(names) if len(word) > 2 and name.lower().startswith(word)), None
    )


def weekday_number(word: str) -> int | None:
    """Monday is 0. Takes `thu`, `thur`, `thurs`, `thursday` and `thursdays`."""
    word = plain(word).removesuffix(".")
    return _position(word.removesuffix("s"), WEEKDAYS)


def month_number(word: str) -> int | None:
    """January is 1. Takes a month's first three letters or more."""
    at = _position(plain(word).removesuffix("."), MONTHS)
    return None if at is None else at + 1


@lru_cache(maxsize=4096)
def parse_date(text: str) -> WrittenDate | None:
    """None unless `text` has the shape of a date, which may still be one such as 31 February."""
    if len(text) > _LONGEST:
        return None
    text, timed, weekday = plain(text).strip(), False, None
    if serial := re.fullmatch(r"([0-9]{2}),?([0-9]{3})(?:[.,]([0-9]*))?", text):
        if (number := int(serial[1] + serial[2])) not in _SERIALS:
            return None
        day = _SERIAL_ZERO + timedelta(number)
        return WrittenDate(day.year, day.month, day.day, timed=bool(int(serial[3] or 0)))
    if clock := _TIME.search(text):
        midnight = "12" if clock["half"] and clock["half"][0] == "a" else "0"
        timed = int(clock["hour"]) != int(midnight) or bool(clock["rest"].strip(":0."))
        if timed and clock["zone"]:
            return None  # 23:00 in London is the next day in Paris
        text = text[: clock.start()]
    for word in re.finditer(r"^([a-z]+)\.?,? ?|,? \(?([a-z]+)\.?\)?$", text):
        if (weekday := weekday_number(word[1] or word[2])) is not None:
            text = text[: word.start()] + text[word.end() :]
            break
    written = _in_numbers(text) or _with_month_name(text)
    return written._replace(weekday=weekday, timed=timed) if written else None


def _full_year(digits: str) -> int:
    return int(digits) if len(digits) == 4 else int(digits) + (2000 if int(digits) < 70 else 1900)


def _in_numbers(text: str) -> WrittenDate | None:
    if found := _YEAR_FIRST.fullmatch(text):
        return WrittenDate(int(found[1]), int(found[2] or found[4]), int(found[3] or found[5]))
    found = _NUMERIC.fullmatch(text)
    if not found:
        return None
    first, mark, second, year, closing_dot = found.groups()
    if mark == "." and not (year or closing_dot or len(second) == 2):
        return None  # a spreadsheet shows 5.10 as 5.1
    style: Style = "dots" if mark == "." else "slashes"
    return WrittenDate(_full_year(year) if year else None, int(first), int(second), style)


def _with_month_name(text: str) -> WrittenDate | None:
    ordinals = re.findall(r"([0-9]+)(?:st|nd|rd|th)\b", text)
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|the|del?)\b|(?<=1)er\b", " ", text)
    if not re.fullmatch(r"[a-z0-9 ,./'-]+", text):
        return None
    tokens = re.findall(r"[a-z]+|[0-9]+", text)
    names = [token for token in tokens if token.isalpha()]
    month = month_number(names[0]) or _OTHER_MONTH_NUMBERS.get(names[0]) if len(names) == 1 else None
    numbers = [token for token in tokens if token.isdigit()]
    if month is None or len(numbers) not in (1, 2) or (len(numbers) == 2 and tokens[-1].isalpha()):
        return None
    day, *year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    if len(day) > 2 or (year and len(year[0]) not in (2, 4)) or ordinals not in ([], [day]):
        return None
    if re.fullmatch(r"[a-z.]+ *\d+ *- *\d\d? *|\d+ +[a-z.]+ *- *\d\d? *", text):
        return None  # `Dec 5-13` and `5 Dec - 13` are ranges, not days in 2013
    return WrittenDate(_full_year(year[0]) if year else None, month, int(day))


@lru_cache(maxsize=4096)
def parse_range(text: str) -> tuple[WrittenDate, WrittenDate] | None:
    """Both ends of `JUL 1 - AUG 2`, `7/1 to 8/2`, `Jul 1-28` or `Block 1 (1-28 Jul)`."""
    if len(text) > _LONGEST:
        return None
    text = _BLOCK_LABEL.sub("", plain(text))
    text = re.sub(r"^\((.*)\)$", r"\1", text)
    readings = {
        ends
        for gap in re.finditer(r" ?- ?| (?:to|through|thru|until) ", text)
        if (ends := _ends(text[: gap.start()], text[gap.end() :]))
    }
    return readings.pop() if len(readings) == 1 else None


def _ends(left: str, right: str) -> tuple[WrittenDate, WrittenDate] | None:
    first, last = parse_date(left), parse_date(right)
    day_alone = r"([0-9]{1,2})(?:st|nd|rd|th)?"
    if first and last:
        return (first, last) if first.style == last.style else None
    if (
        first
        and " " in left
        and not first.style
        and (found := re.fullmatch(day_alone + r"(?:,? (\d{4}))?", right))
    ):
        return first, WrittenDate(int(found[2]) if found[2] else first.year, first.month, int(found[1]))
    if last and " " in right and not last.style and (found := re.fullmatch(day_alone, left)):
        return WrittenDate(last.year, last.month, int(found[1])), last
    return None


def parse_month(text: str) -> tuple[int | None, int] | None:
    """The year, if given, and the month of `July` or `Jul 2026`."""
    found = re.fullmatch(r"([a-z]+)\.?(?:[ ,-]+([0-9]{4}))?", plain(text))
    month = month_number(found[1]) if found else None
    return (int(found[2]) if found[2] else None, month) if found and month else None


def _months_named(text: str) -> list[int]:
    found = re.findall(r"[a-z]+", plain(text))
    return [month for word in found if (month := _MONTH_WORDS.get(word))]


def names_month(text: str) -> bool:
    """Whether a month's name occurs in `text`."""
    return bool(_months_named(text))


def month_in(text: str) -> tuple[int | None, int] | None:
    """The year, if given, and the month that a title such as `Call, November 2026` is about."""
    if first_of_month := re.fullmatch(r"([0-9]{4})-([01][0-9])(?:-01)?", text):
        return (int(first_of_month[1]), int(first_of_month[2])) if 1 <= int(first_of_month[2]) <= 12 else None
    months, years = _months_named(text), re.findall(r"\b(?:19|20)[0-9]{2}\b(?![-/][0-9])", text)
    if (
        not months
        or len(text) > _LONGEST
        or (months[-1] - months[0]) % 12 > 1
        or _STAMPED.search(plain(text))
    ):
        return None
    year = int(years[0]) - (len(years) == 1 and months[0] > months[-1]) if years else None
    return year, months[0]
