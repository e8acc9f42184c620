"""The settings table."""

from __future__ import annotations

from datetime import date

from paretosched.instance import cells
from paretosched.instance.dates import Calendar
from paretosched.instance.findings import Findings
from paretosched.instance.instance import Instance
from paretosched.instance.tables import Tables


def read_settings(tables: Tables, findings: Findings) -> tuple[Instance, Calendar]:
    values = {row["setting"]: row["value"] for row in tables["settings"]}
    start, end = date.fromisoformat(values["start"]), date.fromisoformat(values["end"])
    instance = Instance(
        start,
        end,
        (),
        (),
        (),
        name=values.get("name", ""),
        timezone=values.get("timezone") or None,
        protect_night_before=cells.yes_or_no(values.get("protect_night_before") or "no"),
    )
    return instance, Calendar(start, end)
