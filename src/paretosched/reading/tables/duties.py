"""The duties table."""

from __future__ import annotations

from paretosched.instance import EOC, Duty, OwnDays, Wording
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.selectors import read_some
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.tables.meaningless import refuse
from paretosched.reading.tables.selecting import Selectors


def read_duties(rows: list[Row], selectors: Selectors) -> tuple[Duty, ...]:
    """The rows of duties, in the table's order."""
    duties = []
    for row in within_limit(rows, limits.DUTIES, "duties"):
        name, who = row.need("duty", values.name), read_some(selectors.who, row, "who")
        if EOC in who.members:
            refuse(row, "who", "Moonlighters have no duties.", "Remove EOC.")
        if not row["days"]:
            row.error("days", "This cell is empty.", "Write the days of the duty, such as Mon-Fri.")
        days = selectors.days.read_counted(row, "days", who.members)
        minutes = row.need("hours", _minutes_in_a_day)
        own_days = days.own_days or tuple(OwnDays(person, days.days) for person in sorted(who.members))
        wording = Wording(who.wording, days=days.wording)
        duties.append(Duty(name or "", minutes or 0, own_days, row.source, wording))
    return tuple(duties)


def _minutes_in_a_day(text: str) -> int:
    if (minutes := values.minutes(text)) > 24 * 60:
        raise BadValue("A day has only 24 hours.", "Write the hours of one day, not of the week.")
    return minutes
