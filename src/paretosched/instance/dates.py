"""Reading dates."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from paretosched.instance.findings import BadValue
from paretosched.instance.rows import Row


@dataclass(frozen=True)
class Calendar:
    start: date
    end: date

    def date(self, text: str) -> date:
        try:
            return date.fromisoformat(text)
        except ValueError:
            raise BadValue("This is not a date.", "Write it like 2026-12-05.") from None

    def span(self, row: Row, *, need_end: bool = False) -> tuple[date, date] | None:
        start = row.need("start", self.date)
        end = row.need("end", self.date) if need_end else row.read("end", self.date, start)
        return (start, end) if start and end else None
