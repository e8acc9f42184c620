"""The help that comes with the example: how to begin, then every table and column of the schema."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

from paretosched.examples.programmes.building import Rows
from paretosched.reading.schema import MEASURES, TABLES

GRID_HINT = (
    "A service from the services table. Write two, as in Inpatient/Clinic, to split the block in half."
)
BLOCK_HINT = "The first and last day of a block, such as Jul 1 - Jul 28. Add or remove columns freely."
_MEASURE_HINTS = {
    "vacations_denied": "Vacation requests with a call in them, each counted by its weight.",
    "calls": "Calls on the shifts and days you choose. With per month and over 4: calls beyond four a month.",
    "hospital_swaps": "Calls moved from one hospital's quota to another's.",
    "location_mismatches": "Calls at a hospital other than that day's rotation.",
    "eocs": "Places filled by moonlighters.",
    "breaches": "The cost of the rules broken, and the wishes denied, that name this metric.",
    "hours": "The hours of the calls on the shifts and days you choose.",
    "points": "Their points, from the points table.",
    "weekends": "The weeks with a call on the days you choose, such as Fri, Sat, Sun.",
    "days": "The dates that calls cover, so that a long weekend counts three times.",
    "duty hours": "The hours of calls, and of the duties from which no call relieves.",
}


class Line(NamedTuple):
    """One line of the help: a term, what is said of it, and how it is set."""

    style: Literal["title", "heading", "table", "entry"]
    term: str
    text: str = ""


def help_lines(
    tables: Mapping[str, Rows], next_steps: Iterable[str], *, is_example: bool = True
) -> Iterator[Line]:
    """`next_steps` say what to do once the tables are filled in."""
    yield Line("title", "Your call schedule")
    yield Line("heading", "How to begin")
    steps = (
        "Everyone here is invented, and the holidays are those of the United States. Put in your own "
        "programme, one table at a time. When you rename a resident, use Replace All on every table.",
        "Only settings, residents and shifts are needed. Delete the rows you have no use for.",
    ) * is_example + tuple(next_steps)
    yield from (Line("entry", f"Step {number}", step) for number, step in enumerate(steps, 1))
    yield Line("heading", "Good to know")
    yield Line(
        "entry",
        "Hard or soft",
        "Every schedule covers the shifts and keeps the quotas and the rules "
        "that name no metric. Vacations, and all else that the metrics count, can be traded.",
    )
    yield Line(
        "entry", "Dates", "A call belongs to the date on which it begins. A stretch includes both ends."
    )
    yield Line(
        "entry",
        "Long calls",
        "A call of over 24 hours also covers each later date on which it runs past noon. Give its hours, or "
        "an end such as 07:00 +3 for three dates later.",
    )
    yield Line(
        "entry", "Two at once", "Nobody holds two calls at once, unless one shift's with names the other."
    )
    yield Line(
        "entry", "Lists", "Put commas between items: Fri, Sat. Use semicolons if a name holds a comma."
    )
    yield Line("entry", "Quotas", "Primary quotas on the same days are added up, and a call may move between "
               "their hospitals. Each such move is a hospital swap.")  # fmt: skip
    yield Line("entry", "Your rules", "No rule here is a standard. The schedule keeps those "
               "that you give, and certifies nothing. Day work counts only if it is in duties.")  # fmt: skip
    yield Line("entry", "EOC", "An extra on-call: a moonlighter from outside the programme.")
    yield Line("entry", "Headings", "In the workbook, a dark heading marks a column that must be filled in.")
    yield Line("heading", "What a metric can measure")
    yield from (Line("entry", measure, _MEASURE_HINTS[measure]) for measure in MEASURES)
    yield Line("heading", "The tables")
    for table in (TABLES[each] for each in tables):
        yield Line("table", table.name, table.hint)
        if table.name == "rotations" and "start" not in tables["rotations"][0]:
            yield Line("entry", "resident", table.column("resident").hint)
            yield Line("entry", "each other heading", BLOCK_HINT)
            yield Line("entry", "each cell", GRID_HINT)
        else:
            yield from (Line("entry", each.name, each.hint) for each in table.columns if each.name != "note")
