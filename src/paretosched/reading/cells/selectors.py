"""The grammar of selectors (a name, a list, or `A except B`), and those of people and shifts."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from paretosched import terms
from paretosched.instance import EOC, Resident, Shift
from paretosched.reading import limits
from paretosched.reading.cells.names import Names, People
from paretosched.reading.cells.values import find_keyword
from paretosched.reading.findings import BadValue, shortened
from paretosched.reading.rows import Row
from paretosched.reading.schema import ROLES
from paretosched.spelling import did_you_mean, key, nearest

T = TypeVar("T", bound=Hashable)
S = TypeVar("S")

_EXCEPT = re.compile(r"(?:^|[,;]? )except(?: |$)", re.IGNORECASE)


@dataclass(frozen=True)
class Selected(Generic[T]):
    """The people, shifts or dates that one cell selects."""

    members: frozenset[T]
    wording: str = ""
    """With names in their settled spelling; blank for everything."""
    named: frozenset[T] = frozenset()
    """The members that were given by their own name, not through a group."""


class Grammar(Generic[S]):
    """What the three kinds of selector share. `S` is what a cell selects."""

    expected = ""
    """What a name here can be, for messages."""
    table = ""
    """Where such names are defined."""

    def __init__(self, everything: S, names: Iterable[str]) -> None:
        self.everything = everything
        self._names = list(names)
        self._known: dict[str, S] = {}

    def lookup(self, text: str) -> S | None:
        """What `text` selects as a single name."""
        raise NotImplementedError

    def unite(self, parts: list[S]) -> S:
        """What a list selects."""
        raise NotImplementedError

    def subtract(self, kept: S, dropped: S) -> S:
        """What `A except B` selects."""
        raise NotImplementedError

    def select(self, text: str) -> S:
        """What `text` selects. Raises BadValue if it cannot be read."""
        if text not in self._known:
            if len(self._known) >= limits.SELECTORS and text != "all":
                raise BadValue(
                    f"This is past the limit of {limits.SELECTORS:,} different selections.", "Use fewer."
                )
            self._known[text] = self._one(text) or self._difference(text)
        return self._known[text]

    def _one(self, text: str) -> S | None:
        return self.everything if key(text) == "all" else self.lookup(text)

    def _difference(self, text: str) -> S:
        sides = _EXCEPT.split(text)
        if len(sides) == 1:
            return self._kept(text)
        if len(sides) > 2 or not all(sides):
            raise BadValue("except needs one list on each side.", "Write it like: all except A, B.")
        return self.subtract(self._kept(sides[0]), self._list(sides[1]))

    def _kept(self, text: str) -> S:
        """What stands before any `except`."""
        return self._list(text)

    def _list(self, text: str) -> S:
        if whole := self._one(text):
            return whole
        found = {part: self._one(part) for part in list_parts(text)}
        if unknown := [part for part, selection in found.items() if not selection]:
            raise self._unknown(text, unknown)
        return self.unite([selection for selection in found.values() if selection])

    def _unknown(self, text: str, unknown: list[str]) -> BadValue:
        subject = " and ".join(f'"{shortened(part)}"' for part in unknown[:5])
        close = [name for part in unknown[:5] for name in nearest(part, self._names)]
        remedy = "Check the spelling. Put commas between names, or semicolons if a name holds a comma."
        # A misspelt `Lee, Sam` is one mistake, not a list of two.
        if unknown == [text] or (text.count(",") == 1 and any("," in name for name in close)):
            subject, unknown, close = "This", [text], nearest(text, self._names) or close
        elif text.count(",") > 1 and any("," in name for name in close):
            close = []
        verb = "is" if len(unknown) == 1 else "are each"
        return BadValue(
            f"{subject} {verb} not {self.expected.format(terms.table(self.table))}.",
            did_you_mean(dict.fromkeys(close), remedy),
            self.table,
            meant=dict.fromkeys(close),
        )


def list_parts(text: str) -> list[str]:
    """The items of a list, parted by semicolons if it has any, else by commas."""
    return [part.strip() for part in text.split(";" if ";" in text else ",") if part.strip()] or [text]


def joined_wording(wordings: Iterable[str]) -> str:
    """The items as one list that reads back the same."""
    labels = list(dict.fromkeys(wording or "all" for wording in wordings))
    return ("; " if any("," in label for label in labels) else ", ").join(labels)


class Selector(Grammar[Selected[str]]):
    """Reads cells that select among names."""

    def __init__(self, everything: Iterable[str], names: Iterable[str]) -> None:
        super().__init__(Selected(frozenset(everything)), names)

    def unite(self, parts: list[Selected[str]]) -> Selected[str]:
        """The names in any of `parts`."""
        return Selected(
            frozenset().union(*(part.members for part in parts)),
            joined_wording(part.wording for part in parts),
            frozenset().union(*(part.named for part in parts)),
        )

    def subtract(self, kept: Selected[str], dropped: Selected[str]) -> Selected[str]:
        """The names of `kept` that are not in `dropped`."""
        wording = f"{kept.wording or 'all'} except {dropped.wording or 'all'}"
        return Selected(kept.members - dropped.members, wording, kept.named - dropped.members)


class WhoSelector(Selector):
    """Reads cells that select people."""

    expected = "a resident, a group or EOC"
    table = "residents"

    def __init__(self, residents: tuple[Resident, ...]) -> None:
        self.people = People(residents)
        self._members: dict[str, set[str]] = {}
        for resident in residents:
            for group in resident.groups:
                self._members.setdefault(group, set()).add(resident.name)
        self._groups = Names(self._members, "group", "residents")
        super().__init__(self.people.names, [*self.people.names, *self._members, EOC])

    def lookup(self, text: str) -> Selected[str] | None:
        """A group, EOC or a resident."""
        if group := self._groups.find(text):
            return Selected(frozenset(self._members[group]), group)
        if key(text) == key(EOC):
            name: str | None = EOC
        else:  # `find` alone would refuse a list of several people
            name = self.people.find(text) if self.people.fitting(text) else None
        return Selected(frozenset([name]), name, frozenset([name])) if name else None


class ShiftSelector(Selector):
    """Reads cells that select shifts."""

    expected = "a shift, a hospital, primary or backup"
    table = "shifts"

    def __init__(self, shifts: tuple[Shift, ...]) -> None:
        self._shifts = shifts
        self.names = Names(dict.fromkeys(shift.name for shift in shifts), "shift", "shifts")
        self.hospitals = Names(dict.fromkeys(shift.hospital for shift in shifts), "hospital", "shifts")
        groups = dict.fromkeys(group for shift in shifts for group in shift.groups)
        self._groups = Names(groups, "group", "shifts")
        if groups:
            self.expected = "a shift, a group of shifts, a hospital, primary or backup"
        super().__init__(self.names.names, [*self.names.names, *groups, *self.hospitals.names, *ROLES])

    def lookup(self, text: str) -> Selected[str] | None:
        """A shift, a hospital, a role or a group. A word that is two of these must select the same shifts."""
        meanings = {}
        if name := self.names.find(text):
            meanings["a shift"] = Selected(frozenset([name]), name)
        if hospital := self.hospitals.find(text):
            there = frozenset(shift.name for shift in self._shifts if shift.hospital == hospital)
            meanings["a hospital"] = Selected(there, hospital)
        if role := find_keyword(text, ROLES):
            meanings["a role"] = Selected(frozenset(s.name for s in self._shifts if s.role == role), role)
        if group := self._groups.find(text):
            meanings["a group"] = Selected(
                frozenset(s.name for s in self._shifts if group in s.groups), group
            )
        if len({meaning.members for meaning in meanings.values() if meaning.members}) > 1:
            raise BadValue(
                f'"{text}" is {" and also ".join(meanings)}, which select different shifts.',
                f"Rename one of them in {terms.table('shifts')}.",
            )
        return max(meanings.values(), key=lambda meaning: bool(meaning.members), default=None)


class ServiceSelector(Selector):
    """Reads cells that select services."""

    expected = "a service"
    table = "services"

    def __init__(self, services: Iterable[str]) -> None:
        self._services = Names(services, "service", "services")
        super().__init__(self._services.names, self._services.names)

    def lookup(self, text: str) -> Selected[str] | None:
        """A service."""
        name = self._services.find(text)
        return Selected(frozenset([name]), name) if name else None


def read_some(selector: Selector, row: Row, column: str) -> Selected[str]:
    """The cell's selection, with a warning if it is empty; everything if it is blank or wrong."""
    selection = row.read(column, selector.select, selector.everything)
    if row[column] and row.number and not selection.members:
        row.warn(column, "This selects nothing in this schedule.", "Check that this is meant.")
    return selection
