"""How a message names a job or one of its options.

Advice such as "start again" is of use only in the words of whoever asked: a Python argument, a flag or a
button. So messages name jobs and options as Python does, through `job` and `option`, and any other front end
supplies its own `Terms`.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Terms:
    """The names in Python."""

    same_again = "the same call"
    """What resumes a run."""

    def job(self, name: str) -> str:
        """What the user calls the job `name`."""
        return f"paretosched.{name}"

    def word(self, name: str) -> str:
        """What the user calls the thing that the tables and commands call `name`."""
        return name

    def table(self, name: str) -> str:
        """What the user calls the table `name`."""
        return name

    def sees_file(self, file: str) -> bool:
        """Whether the user could look up a row of this file."""
        return True

    def entry(self, place: str, description: str) -> str:
        """How the user finds another entry of a table: by its `place`, or else by its `description`."""
        return place

    def option(self, name: str, value: object) -> str:
        """How the user gives the option `name` this value; with None, just what they call it."""
        return f"`{name}`" if value is None else f"`{name}={value!r}`"


_current: ContextVar[Terms | None] = ContextVar("terms", default=None)


@contextmanager
def using(terms: Terms) -> Iterator[None]:
    """Within the block, messages speak in these terms."""
    token = _current.set(terms)
    try:
        yield
    finally:
        _current.reset(token)


def job(name: str) -> str:
    """The job `name` in the caller's terms."""
    return (_current.get() or Terms()).job(name)


def word(name: str) -> str:
    """The caller's word for `name`, such as `goal` for `metric`."""
    return (_current.get() or Terms()).word(name)


def table(name: str) -> str:
    """The table `name`, or the screen on which the caller edits it."""
    return (_current.get() or Terms()).table(name)


def cited(file: str, place: object, form: str = " ({})") -> str:
    """A `place` in a `file`, put in this `form`. It is blank if the caller never sees that file."""
    return form.format(place) if file and (_current.get() or Terms()).sees_file(file) else ""


def entry(place: object, description: str) -> str:
    """Another entry of a table, by its `place` in a file or its `description`, as suits the caller."""
    return (_current.get() or Terms()).entry(str(place), description)


def row(number: int, description: str = "another row") -> str:
    """As `entry`, for a row of the same file."""
    return entry(f"row {number}", description)


def same_again() -> str:
    """What the caller does to resume a run, such as `the same call`."""
    return (_current.get() or Terms()).same_again


def option(name: str, value: object = None) -> str:
    """The option `name` in the caller's terms, set to `value` if one is given."""
    return (_current.get() or Terms()).option(name, value)
