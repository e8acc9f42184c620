"""Reading a schedule file."""

from __future__ import annotations

from pathlib import Path

from paretosched.instance.dates import Calendar
from paretosched.instance.files import open_sheets
from paretosched.instance.findings import Findings
from paretosched.instance.instance import Call, Instance
from paretosched.instance.schema import SCHEDULE
from paretosched.instance.tables import read_table
from paretosched.schedule.schedule import Schedule


def read_schedule(path: Path | str, instance: Instance, *, allow_unknown: bool = False) -> Schedule:
    findings, calendar = Findings(), Calendar(instance.start, instance.end)
    rows = read_table(open_sheets(Path(path))[0].read(), SCHEDULE, findings) or []
    calls = [
        Call(day, row["shift"], row["resident"]) for row in rows if (day := row.need("date", calendar.date))
    ]
    findings.raise_errors()
    return Schedule(call for call in calls if call.resident)
