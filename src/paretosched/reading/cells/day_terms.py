"""The wording of terms such as `2 days before vacation` and `2nd Mon of month`, taken apart."""

from __future__ import annotations

import re
from datetime import timedelta
from functools import lru_cache
from typing import NamedTuple

from paretosched.reading import limits
from paretosched.reading.cells.date_text import WEEKDAYS, weekday_number
from paretosched.reading.cells.dates import Stretch

DURING = re.compile(r"(?:^|[,;]? )during(?: |$)", re.IGNORECASE)

NUMBER_WORDS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
NUMBER = rf"(?:[0-9]{{1,6}}|{'|'.join(NUMBER_WORDS)})"
"""The pattern of a small number within a phrase."""

_DAYS = rf"(?:(?P<days>{NUMBER})[ -]?(?:days?|nights?)|day|night)"
# In this order, so that `of 5 days or more` binds tightest.
_PATTERNS = [
    (kind, re.compile(pattern, re.IGNORECASE | re.ASCII))
    for kind, pattern in (
        ("eve", r"(?:the )?eves? of (?P<term>.+)"),
        ("before", rf"(?:the )?{_DAYS} before (?P<term>.+)"),
        ("after", rf"(?:the )?{_DAYS} after (?P<term>.+)"),
        ("first", rf"(?:the )?first {_DAYS} of (?P<term>.+)"),
        ("last", rf"(?:the )?last {_DAYS} of (?P<term>.+)"),
        ("or more", rf"(?P<term>.+) of {_DAYS} or (?:more|longer)"),
        ("or more", rf"(?P<term>.+) of (?P<days>{NUMBER})(?: or more |\+ ?)days"),
        ("or more", rf"(?P<term>.+) of at least {_DAYS}"),
    )
]

_ORDINALS = (("1st", "first"), ("2nd", "second"), ("3rd", "third"), ("4th", "fourth"), ("5th", "fifth"))
_PLACES = {word: place for place, words in enumerate(_ORDINALS) for word in words} | {"last": -1}
_NTH = re.compile(
    rf"(?:the )?({'|'.join(_PLACES)}) (\S+) (?:of|in) (?:the |each |every |a )?(month|block)", re.IGNORECASE
)


class NthWeekday(NamedTuple):
    """One weekday of each month or block. `place` counts from 0, and is -1 for the last."""

    place: int
    weekday: int
    period: str

    def within(self, period: Stretch) -> list[Stretch]:
        """That date in one period, if it has one."""
        first, last = period
        offsets = range((self.weekday - first.weekday()) % 7, (last - first).days + 1, 7)
        return [(first + timedelta(each),) * 2 for each in offsets[self.place :][:1]]

    def __str__(self) -> str:
        place = "last" if self.place < 0 else _ORDINALS[self.place][0]
        return f"{place} {WEEKDAYS[self.weekday][:3]} of {self.period}"


def nth_weekday(text: str) -> NthWeekday | None:
    """What `2nd Mon of month` or `last Fri of block` says, if `text` is worded so."""
    found = _NTH.fullmatch(text) if text.isascii() else None
    if not found or (weekday := weekday_number(found[2])) is None:
        return None
    return NthWeekday(_PLACES[found[1].lower()], weekday, found[3].lower())


class Shifted(NamedTuple):
    """A `term`, moved or cut by so many `days` in the way that `kind` names."""

    kind: str
    days: int
    term: str


def number(text: str) -> int:
    """The value of a text that fits `NUMBER`."""
    return int(text) if text.isdigit() else NUMBER_WORDS.index(text.lower()) + 1


def shifted_term(text: str) -> Shifted | None:
    """The outermost shift in `text`, if it is worded as one."""
    if len(text) <= 2 * limits.NAME_CHARACTERS:
        for kind, pattern in _PATTERNS:
            if found := pattern.fullmatch(text):
                return Shifted(kind, number(found.groupdict().get("days") or "1"), found["term"])
    return None


@lru_cache(maxsize=1024)
def bare_terms(text: str) -> tuple[str, ...]:
    """The terms of a cell that selects days, without their shifts: wherever a date may stand."""
    terms = [part.strip() for part in re.split(r"[;,]|\b(?:except|during)\b", text, flags=re.IGNORECASE)]
    for _ in range(limits.SHIFTS_OF_A_TERM):
        terms = [shift.term if (shift := shifted_term(term)) else term for term in terms]
    return tuple(terms)
