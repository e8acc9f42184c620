"""The services table."""

from __future__ import annotations

from typing import NamedTuple

from paretosched import terms
from paretosched.instance import EOC
from paretosched.reading.cells import values
from paretosched.reading.cells.names import Names
from paretosched.reading.cells.selectors import WhoSelector, read_some
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row
from paretosched.spelling import key, lookalike, words

_NO_HOSPITAL = ("-", "none", "n/a", "na")


class Service(NamedTuple):
    """What a rotation means for call: the nearest hospital, and whether there are calls."""

    hospital: str | None = None
    calls: bool = True
    name: str = ""


class Services:
    """What a rotation says of its days: a service, or a hospital and whether there are calls."""

    def __init__(self, rows: list[Row], hospitals: Names, who: WhoSelector) -> None:
        self._with_shifts = hospitals
        self._others: dict[str, str] = {}
        self._labels: dict[str, str] = {}
        self._first_rows: dict[str, Row] = {}
        self._meanings: dict[tuple[str, str | None], tuple[Service, Row]] = {}
        """By service and resident; None stands for those whom no row names."""
        spellings: dict[str, str] = {}
        for row in rows:
            name, service = row.need("service", values.name), self.spelled_out(row, Service())
            people = read_some(who, row, "who")
            if EOC in people.members:
                row.error("who", "Moonlighters are on no service.", "Remove EOC.")
            if name and people.wording:
                which = terms.row(row.number, "one row")
                row.findings.assume(f"In {row.file}, {which} of {name} holds only for {people.wording}.")
            if name and not (row["who"] and row.failed):
                name = spellings.setdefault(name.casefold(), name)
                self._describe(
                    row, service._replace(name=name), sorted(people.members) if people.wording else [None]
                )
            elif name:
                spellings.setdefault(name.casefold(), name)
        self.names = Names(spellings.values(), "service", "services")

    def _describe(self, row: Row, service: Service, people: list[str] | list[None]) -> None:
        self._first_rows.setdefault(service.name, row)
        for person in people:
            earlier, first = self._meanings.setdefault((service.name, person), (service, row))
            if earlier != service:
                other = terms.row(first.number).capitalize()
                message = f"{other} describes it differently{f' for {person}' if person else ''}."
                row.error(
                    "service", message, "Change who in one of them." if person else "Delete one of them."
                )
                return

    def meaning(self, name: str, resident: str | None) -> Service:
        """What the service of this name means for one resident."""
        if found := self._meanings.get((name, resident)) or self._meanings.get((name, None)):
            return found[0]
        if resident and name in self._first_rows:
            message = (
                f"No row of {name} covers the others on it, so they take calls and have no daytime hospital."
            )
            self._first_rows[name].warn("who", message, f"Add a row for {name} with who blank.")
        return Service(name=name)

    def spelled_out(self, row: Row, otherwise: Service) -> Service:
        """What the row's own hospital and calls say, with `otherwise` for blank cells."""
        hospital = row.read("hospital", lambda text: self._hospital(text, row), otherwise.hospital)
        return Service(hospital, row.read("calls", values.yes_or_no, otherwise.calls), otherwise.name)

    def of(self, row: Row, resident: str | None) -> Service:
        """The service of a row in a list of rotations. Its own cells must agree with the one it names."""
        if not self.names.names and is_labelled(row):
            label = self._labels.setdefault(key(row["service"]), row["service"])
            return self.spelled_out(row, Service(name=label if values.is_name(label) else ""))
        name = row.read("service", self.names.one, None)
        named = self.meaning(name, resident) if name else Service()
        service = self.spelled_out(row, named)
        if name and (service.calls != named.calls or named.hospital not in (None, service.hospital)):
            column = "calls" if service.calls != named.calls else "hospital"
            row.error(
                column, f'services says otherwise of "{name}".', "Clear this cell, or name another service."
            )
        return service

    def in_block(self, text: str) -> list[str]:
        """One service, or the two of `Consults/Inpatient`."""
        halves = [text] if self.names.find(text) else [half.strip() for half in text.split("/")]
        if len(halves) > 2 or not all(halves):
            raise BadValue(
                "A block takes one service, or two with / between.", "Add a column to split it further."
            )
        try:
            return [self.names.one(half) for half in halves]
        except BadValue as bad:
            unknown = next(half for half in halves if len(self.names.fitting(half)) != 1)
            is_half = halves[1:] and not self.names.fitting(unknown)
            raise bad.reworded(message=f'No service has the name "{unknown}".' if is_half else "") from None

    def _hospital(self, text: str, row: Row) -> str | None:
        if known := self._with_shifts.find(values.name(text)):
            return known
        if key(text) in _NO_HOSPITAL:
            return None
        if key(text) not in self._others:
            self._others[key(text)] = text
            given, names = set(words(text)), self._with_shifts.names
            longer = (name for name in names if given and given < set(words(name)))
            if like := lookalike(text, names) or next(longer, None):
                message = "No shift is at this hospital, so every call from it is a location mismatch."
                row.warn("hospital", message, f'Did you mean "{like}"?', "guess", [like])
        return self._others[key(text)]


def is_labelled(row: Row) -> bool:
    """With no services table, a service beside a hospital or calls column is only a label."""
    return "hospital" in row.cells or "calls" in row.cells
