"""Finding the one name that a cell means. A near miss is offered back, never taken."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from paretosched import terms
from paretosched.instance import Resident
from paretosched.reading import limits
from paretosched.reading.findings import BadValue
from paretosched.spelling import did_you_mean, key, nearest, words
from paretosched.text import listed

_TAGGED = re.compile(r"(.*\S)\s*\(([^()]+)\)")
_BETWEEN_NAMES = re.compile(r"[-=<>]*[<>→←⇒↔][-=<>]*|[/&+;]| (?:for|to|and|or) ")


def split_tag(text: str) -> tuple[str, str]:
    """`Lee, Sam (PGY2)` as `Lee, Sam` and `PGY2`."""
    found = _TAGGED.fullmatch(text)
    return (found[1], found[2].strip()) if found else (text, "")


def first_name_first(name: str) -> str:
    """The same for `Lee, Sam` and `Sam Lee`."""
    last, _, first = name.partition(",")
    return key(f"{first} {last}".strip())


def _in_any_order(name: str) -> str:
    """The same for `Lee Sam` and `Sam Lee`. Codes such as `R1-2` keep their order."""
    return " ".join(sorted(words(name))) if re.fullmatch(r"(?:[^\W\d]|[ ,.'’-])+", name) else ""


class Names:
    """The names of one kind of thing, such as `shift`, as one table defines them."""

    def __init__(self, names: Iterable[str], kind: str, table: str) -> None:
        self.names = list(names)
        self.kind = kind
        self.table = table
        self._indexes: list[tuple[Callable[[str], str], dict[str, list[str]]]] = []
        for form in (str, str.casefold, key):
            self._index(form, form)

    def _index(self, of_name: Callable[[str], str], of_text: Callable[[str], str]) -> None:
        index: dict[str, list[str]] = {}
        for name in self.names:
            if form := of_name(name):
                index.setdefault(form, []).append(name)
        self._indexes.append((of_text, index))

    def fitting(self, text: str) -> list[str]:
        """The names that match `text`.

        Comparisons are tried from the strictest, and the first that finds any is used.
        """
        if len(text) > 2 * limits.NAME_CHARACTERS:
            return []
        for form, index in self._indexes:
            if found := index.get(form(text)):
                return found
        return []

    def find(self, text: str) -> str | None:
        """The name meant, or None. Raises BadValue if several fit."""
        fitting = self.fitting(text)
        if len(fitting) > 1:
            both = listed(f'"{name}"' for name in fitting)
            raise BadValue(
                f"This fits {both}.",
                f"Write it exactly as in {terms.table(self.table)}.",
                code="unknown_name",
                meant=fitting,
            )
        return fitting[0] if fitting else None

    def one(self, text: str) -> str:
        """The name meant. Raises BadValue, with a suggestion, if there is none."""
        if found := self.find(text):
            return found
        meant = nearest(text, self.names)
        remedy = did_you_mean(meant, f"Use a name from {terms.table(self.table)}, or add it there.")
        raise BadValue(f"No {self.kind} has this name.", remedy, self.table, meant=meant)


class People(Names):
    """Residents, whose names may come in either order and with a group in brackets."""

    def __init__(self, residents: Iterable[Resident]) -> None:
        self._groups = {resident.name: set(map(key, resident.groups)) for resident in residents}
        self._all_groups = set().union(*self._groups.values())
        super().__init__(self._groups, "resident", "residents")
        self._index(lambda name: first_name_first(split_tag(name)[0]), first_name_first)
        self._index(lambda name: _in_any_order(split_tag(name)[0]), _in_any_order)

    def fitting(self, text: str) -> list[str]:
        """As for any name; failing that, without the tag in brackets."""
        if fitting := super().fitting(text):
            return fitting
        name, tag = split_tag(text[: 2 * limits.NAME_CHARACTERS])
        return (
            [found for found in super().fitting(name) if self._may_be_tagged(found, key(tag))] if tag else []
        )

    def find(self, text: str) -> str | None:
        """As for any name. A cell that names several people, as `Lee -> Obi` does, is a mistake too."""
        if found := super().find(text):
            return found
        parts = [set(words(part)) for part in _BETWEEN_NAMES.split(text[: 2 * limits.NAME_CHARACTERS])]
        if parts[1:] and all(part and any(part <= set(words(name)) for name in self.names) for part in parts):
            remedy = "Write just one name. After a swap, that is the person who now has the call."
            raise BadValue("This cell names more than one person.", remedy, code="unknown_name")
        return None

    def _may_be_tagged(self, name: str, tag: str) -> bool:
        """Whether `name` may be meant with this tag in brackets. Another group's tag points to a namesake."""
        own = key(split_tag(name)[1])
        return tag == own or tag in self._groups[name] or not (own or tag in self._all_groups)
