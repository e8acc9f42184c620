"""The points and carried tables."""

from __future__ import annotations

from paretosched import terms
from paretosched.instance import Carried, Metric, Points, Rule, Wording
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.selectors import read_some
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.tables.meaningless import refuse
from paretosched.reading.tables.selecting import Selectors
from paretosched.spelling import did_you_mean, key, nearest


def read_points(rows: list[Row], selectors: Selectors) -> tuple[Points, ...]:
    """The rows of points, in the table's order."""
    found = []
    for row in within_limit(rows, limits.POINTS_ROWS, "rows of points"):
        shifts, days = (
            read_some(selectors.shifts, row, "shifts"),
            selectors.days.read_counted(row, "days", None),
        )
        points = row.need("points", values.whole_number(0, limits.POINTS))
        wording = Wording(shifts=shifts.wording, days=days.wording)
        found.append(Points(shifts.members, days.days, points or 0, row.source, wording))
    return tuple(found)


def read_carried(
    rows: list[Row], selectors: Selectors, counters: list[Rule | Metric], off: tuple[Rule, ...]
) -> tuple[Carried, ...]:
    """The tallies brought forward to `counters`, each under the name as its rule or metric spells it."""
    by_name: dict[str, list[Rule | Metric]] = {}
    for counter in counters:
        by_name.setdefault(key(counter.name), []).append(counter)

    def named(text: str) -> list[Rule | Metric]:
        if key(text) not in by_name:
            close = nearest(text, dict.fromkeys(counter.name for counter in counters))
            remedy = did_you_mean(close, terms.word("Use a name from the first column of rules or metrics."))
            raise BadValue(f"No rule or {terms.word('metric')} has this name.", remedy, "rules", meant=close)
        return by_name[key(text)]

    carried = []
    first_rows: dict[tuple[str, str], Row] = {}
    idle = {key(rule.name) for rule in off} - by_name.keys()
    for row in (row for row in rows if key(row["name"]) not in idle):
        resident, fed = row.need("resident", selectors.who.people.one), row.need("name", named)
        amount = row.need("amount", values.whole_number())
        if resident is None or fed is None or amount is None:
            continue
        if (first := first_rows.setdefault((resident, key(row["name"])), row)) is not row:
            message = (
                f"{terms.row(first.number).capitalize()} already brings this tally forward for {resident}."
            )
            refuse(row, "resident", message, "Add the two up in one row.")
        _check_counters(row, resident, fed)
        carried += [Carried(resident, name, amount, row.source) for name in {each.name for each in fed}]
    return tuple(sorted(carried, key=lambda each: (each.name, each.resident)))


def _check_counters(row: Row, resident: str, counters: list[Rule | Metric]) -> None:
    for counter in counters:
        which = terms.entry(counter.source, f'"{counter.name}"')
        if counter.per.unit != "to date":
            message = f"A tally carries only into a count per to date, and {which} is per {counter.per}."
            refuse(row, "name", message, "Write to date under per there, or give that row another name.")
        elif isinstance(counter, Rule) and counter.scope == "together":
            message = f"A tally is one person's, and {which} counts everyone together."
            refuse(row, "name", message, "Delete this row, and lower that rule's bounds instead.")
    if not any(resident in counter.who for counter in counters):
        row.warn("resident", f'"{counters[0].name}" does not count this resident.', "Check its column who.")
