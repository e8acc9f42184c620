"""Small pieces of wording that every layer shares."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterable
from datetime import date
from fractions import Fraction

# Control characters other than tab and newline, and the marks that reorder text on screen.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_QUOTED_PERCENT = 25


def printable(text: str) -> str:
    """`text` with anything that could steer a terminal spelled out instead."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def say_date(day: date) -> str:
    """A date such as `Sat 5 Dec 2026`, which reads the same on both sides of the Atlantic."""
    return f"{day:%a} {day.day} {day:%b %Y}"


def say_dates(first: date, last: date) -> str:
    """One date, or `A to B`."""
    return say_date(first) if first == last else f"{say_date(first)} to {say_date(last)}"


def count_of(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun, such as `1 call` or `1,200 calls`."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def say_number(number: float | Fraction) -> str:
    """Such as `1,200` or `142.5`, to two decimals at most."""
    return f"{float(number):,.2f}".rstrip("0").removesuffix(".")


def say_seconds(seconds: float) -> str:
    """Such as `40 seconds`, `3 minutes` or `2 hours`, rounded."""
    if seconds < 99.5:
        return count_of(max(1, round(seconds)), "second")
    return f"{round(seconds / 60)} minutes" if seconds < 7200 else f"{round(seconds / 3600)} hours"


def capital(text: str) -> str:
    """`text` with its first letter in upper case, and the others unchanged."""
    return text[:1].upper() + text[1:]


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """`a`, `a and b`, `a, b and c`; with semicolons if an item holds a comma, as `Lee, Sam` does."""
    *first, last = list(items) or [""]
    separator = "; " if any(re.search(r",(?!\d{3}\b)", item) for item in (*first, last)) else ", "
    return f"{separator.join(first)} {conjunction} {last}" if first else last


def is_worth_quoting(percent: int | None, asked: object = 0) -> bool:
    """Whether a guarantee is tight enough to show, or is as tight as the one `asked` for."""
    return bool(percent and percent <= max(_QUOTED_PERCENT, asked if isinstance(asked, int) else 0))


def guarantee(percent: int, candidates: int, within: str = "") -> str:
    """What a run's `within_percent` means, in a chief's words."""
    return f"no schedule{within} beats {'this one' if candidates == 1 else 'these'} by more than {percent:,}%"


def as_typed(path: os.PathLike[str] | str) -> str:
    """`path` as it must be written in a command on this system."""
    word = os.path.join(".", path) if str(path).startswith("-") else str(path)
    if os.name != "nt":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w.:\\-]+", word) else f'"{word}"'
