"""The residents, shifts and services by which the parts of a sheet are recognised."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, time
from functools import cached_property
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from paretosched.instance import EOC, Resident
from paretosched.reading.cells.names import Names, People, split_tag
from paretosched.spelling import is_typo, key, words

MOONLIGHTER_WORDS = ("moonlighter", "moonlighters", "moonlighting")
_TITLE = re.compile(r"(?i)^(?:dr\.? |doctor )|,? (?:md|m\.d\.|mbbs|phd)$|(?-i:, DO)$")
_DOUBT = " *?!†^@"
_PARTICLES = frozenset(
    ["al", "bin", "da", "de", "del", "della", "der", "di", "du", "el", "la", "le", "van", "von"]
)


class KnownShift(NamedTuple):
    """A shift, and the other words that may stand for it."""

    name: str
    hospital: str = ""
    role: str = "primary"


@dataclass(frozen=True)
class KnownNames:
    """What an instance defines before its dated tables are read."""

    residents: tuple[Resident, ...] = ()
    shifts: tuple[KnownShift, ...] = ()
    services: tuple[str, ...] = ()
    eoc_name: str = ""
    timezone: str | None = None
    middle: date | None = None
    """Of the horizon, roughly."""
    has_long_calls: bool = False
    long_minutes: frozenset[int] = frozenset()
    """The lengths of the calls that last over a day, once the instance has been read."""
    start_times: frozenset[time] = frozenset()
    """Of the shifts."""

    @cached_property
    def people(self) -> People:
        """The residents and the moonlighter pool."""
        return People((*self.residents, Resident(EOC)))

    @cached_property
    def shift_names(self) -> Names:
        """The shifts."""
        return Names((shift.name for shift in self.shifts), "shift", "shifts")

    @cached_property
    def service_names(self) -> Names:
        """The services."""
        return Names(self.services, "service", "services")

    @cached_property
    def groups(self) -> frozenset[str]:
        """The key of each group."""
        return frozenset(key(group) for resident in self.residents for group in resident.groups)

    @cached_property
    def words(self) -> frozenset[str]:
        """Every word of every name, and each initial."""
        shifts = (text for shift in self.shifts for text in shift[:3])
        groups = (group for resident in self.residents for group in resident.groups)
        names = [*self.people.names, *groups, *shifts, *self.services, self.eoc_name]
        return frozenset(part for name in names for word in words(name) for part in (word, word[0]))

    def named(self, text: str) -> list[str]:
        """The people whom `text` names in full, perhaps with a title or a mark such as `?`."""
        if found := self.people.fitting(text):
            return found
        if key(text) in (*MOONLIGHTER_WORDS, key(self.eoc_name or EOC)):
            return [EOC]
        bare = _bare(text)
        return self.named(bare) if bare and bare != text else []

    def partly_named(self, text: str) -> list[str]:
        """The residents whom `text` names by a surname, a first name or initials."""
        text = _bare(text)
        if text.isupper() and (found := self._initials.get(text.replace(".", "").replace(" ", ""))):
            return found
        return self._short_forms.get(" ".join(sorted(words(text))), [])

    def more_fully_named(self, text: str) -> list[str]:
        """The resident who is listed by one word alone, such as a surname, when `text` is a full name."""
        parts = _bare(text).replace(",", " ").split()
        if not 1 < len(parts) <= 3 or not re.fullmatch(r"(?:[^\W\d]|[ ,.'’-])+", text):
            return []
        found = [name for part in parts for name in self.people.fitting(part) if name != EOC]
        others = [part for part in parts if not self.people.fitting(part)]
        if text != text.lower() and any(part.islower() and part not in _PARTICLES for part in others):
            return []  # `instead of Lee`
        if len(found) != 1 or any(is_typo(part, name) for part in others for name in self.people.names):
            return []
        return found

    def is_loosely_named(self, text: str) -> bool:
        """Whether `text` fits someone only as their initials, or with words that their name lacks."""
        is_short_form = " ".join(sorted(words(_bare(text)))) in self._short_forms
        return not self.named(text) and not is_short_form

    def by_one_column(self, first: str, last: str) -> list[str]:
        """The resident who is listed by surname alone, or first name alone, when both are given apart."""
        return [name for name in self.people.fitting(last) or self.people.fitting(first) if name != EOC]

    def people_meant(self, text: str) -> list[str]:
        """Those who fit `text` in the strictest of the three ways that any does."""
        return self.named(text) or self.partly_named(text) or self.more_fully_named(text)

    def is_nearly_named(self, text: str) -> bool:
        """Whether `text` looks like a typo for a resident's name, or for a part of one."""
        form = " ".join(sorted(words(text)))
        close = process.extractOne(form, self._spellings, scorer=OSA.distance, score_cutoff=1)
        return len(form) > 2 and close is not None

    def shifts_meant(self, text: str) -> frozenset[str]:
        """The shifts that `text` may stand for: by name, else by hospital or role, else by part of a name."""
        bare = text.strip(_DOUBT)
        for form in (text, bare, bare.removesuffix("s"), bare.removesuffix("S")):
            if found := self.shift_names.fitting(form):
                return frozenset(found)
        return self._shift_forms.get(" ".join(sorted(words(bare))), frozenset())

    @cached_property
    def _short_forms(self) -> dict[str, list[str]]:
        forms: dict[str, list[str]] = {}
        for name, first, last in self._name_parts():
            for form in {(*last,), (*first,), (first[0],), (*last, first[0][0]), (first[0], last[0][0]),
                         (first[0], *last)}:  # fmt: skip
                forms.setdefault(" ".join(sorted(form)), []).append(name)
        return {form: names for form, names in forms.items() if len(form) > 1}

    @cached_property
    def _spellings(self) -> list[str]:
        return [*self._short_forms, *(" ".join(sorted(words(name))) for name in self.people.names)]

    @cached_property
    def _initials(self) -> dict[str, list[str]]:
        forms: dict[str, list[str]] = {}
        for name, first, last in self._name_parts():
            forms.setdefault((first[0][0] + last[0][0]).upper(), []).append(name)
        return forms

    def _name_parts(self) -> Iterable[tuple[str, list[str], list[str]]]:
        for resident in self.residents:
            bare = split_tag(resident.name)[0]
            last, _, first = bare.partition(",")
            if not first:
                first, _, last = bare.rpartition(" ")
            if words(first) and words(last) and not re.search(r"\d", bare):
                yield resident.name, words(first), words(last)

    @cached_property
    def _shift_forms(self) -> dict[str, frozenset[str]]:
        forms: dict[str, set[str]] = {}
        for shift in self.shifts:
            name, hospital, role = map(words, shift[:3])
            initials = ["".join(word[0] for word in name)]
            parts = [name, initials, hospital, role, hospital + role, *([word] for word in name)]
            for form in filter(any, parts):
                forms.setdefault(" ".join(sorted(form)), set()).add(shift.name)
        # `Call` alone says that someone is on call, and not that the shift has this word in its name.
        return {form: frozenset(names) for form, names in forms.items() if form not in ("call", "on", "x")}


def _bare(text: str) -> str:
    return _TITLE.sub("", text.strip(_DOUBT)).strip(_DOUBT)
