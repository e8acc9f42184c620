"""Reading what the browser sent. A field that is missing or of the wrong kind is refused in words."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import Any, TypeVar

from flask import request

from paretosched.errors import UsageError
from paretosched.instance import Call, Instance
from paretosched.jobs.swaps import whole_trade
from paretosched.planning.runtime.control import DEFAULT_MAX_SIZE
from paretosched.reading import limits
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import Trade
from paretosched.spelling import tidy
from paretosched.workspace.records import call_from
from paretosched.workspace.table_rows import Rows

Value = TypeVar("Value")


def field(name: str, read: Callable[[Any], Value]) -> Value:
    """What `read` makes of a field of the request's JSON, which is None if it was left out."""
    try:
        return read(request.get_json().get(name))
    except (ValueError, TypeError, AttributeError, LookupError):
        raise UsageError(f"The app did not understand “{name}”. Fill it in, or reload the page.") from None


def given(name: str) -> bool:
    """Whether the field is there, and not blank."""
    return field(name, lambda value: value not in (None, ""))


def flag(name: str) -> bool:
    """Whether the field is there, and true."""
    return field(name, bool)


def text(name: str, default: str | None = None) -> str:
    """Any text."""
    return field(name, str.strip) if default is None or given(name) else default


def title(name: str) -> str:
    """A name of the user's choice."""
    tidied = tidy(text(name))
    if not 0 < len(tidied) <= limits.NAME_CHARACTERS:
        raise UsageError(f"Give a name of up to {limits.NAME_CHARACTERS} letters.")
    return tidied


def number(name: str, default: int | None = None) -> int:
    """A whole number from 0 up."""
    return field(name, _whole) if default is None or given(name) else default


def numbers(name: str) -> dict[str, int]:
    """Whole numbers from 0 up, by name. There are none if the field was left out."""
    return field(name, lambda given: {key: _whole(value) for key, value in (given or {}).items()})


def _whole(value: object) -> int:
    if type(value) is not int or not 0 <= value < 10**9:
        raise ValueError
    return value


def max_size() -> int:
    """The largest problem that the user has agreed to attempt."""
    return number("size", DEFAULT_MAX_SIZE)


def day(name: str) -> date:
    """An ISO date."""
    return field(name, date.fromisoformat)


def rows(name: str) -> Rows:
    """Those of one table, each with its cells by column."""
    return field(name, _rows)


def tables(name: str) -> dict[str, Rows]:
    """The rows of several tables."""
    return field(name, lambda given: {table: _rows(each) for table, each in given.items()})


def _rows(given: Any) -> Rows:
    return [{column: str.strip(cell) for column, cell in row.items()} for row in given]


def call(name: str = "call") -> Call:
    """`[date, shift, resident]`."""
    return field(name, call_from)


def trade(instance: Instance, schedule: Schedule) -> Trade:
    """The fields `call`, `taker`, and perhaps `returned` and `whole`."""
    one = Trade(call(), text("taker"), call("returned") if given("returned") else None)
    return whole_trade(instance, schedule, one) if flag("whole") else one
