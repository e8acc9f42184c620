"""An invented programme whose weekend is one call of 48 or 62 hours, with a resident who joins late."""

from __future__ import annotations

from datetime import date, time, timedelta

from paretosched.examples.programmes.building import (
    FRIDAY,
    MONDAY,
    NAMES,
    SATURDAY,
    Record,
    Rows,
    public_holidays,
    request,
    residents,
    settings,
    tables,
    whole_weeks,
)

_JUNIORS, _SENIORS = NAMES[:5], NAMES[7:10]
_JOINER = _JUNIORS[-1]


def programme(year: int) -> dict[str, Rows]:
    """Six weeks."""
    start, end = whole_weeks(year, 6)

    def week(number: int, weekday: int) -> date:
        return start + timedelta(weeks=number, days=weekday)

    ward: Record = {"shift": "Ward", "hospital": "Riverside", "who": "Junior", "starts": time(17)}
    backup: Record = {**ward, "shift": "Backup", "role": "backup", "who": "Senior"}
    return tables(
        settings=settings("programme with long weekends", start, end),
        residents=[
            {**row, "joins": week(2, MONDAY)} if row["resident"] == _JOINER else row
            for row in residents({"Junior": _JUNIORS, "Senior": _SENIORS})
        ],
        days=public_holidays(start, end),
        shifts=[
            {**ward, "days": "Sun-Thu", "ends": time(7)},
            {**ward, "days": "Fri", "hours": 48, "note": "Until Sunday at 17:00."},
            {**backup, "days": "Mon-Thu", "ends": time(7)},
            {**backup, "days": "Fri", "ends": "07:00 +3", "note": "Until Monday morning."},
        ],
        requests=[
            *(request(name, week(place, MONDAY), 5) for place, name in enumerate(_JUNIORS[:4])),
            *(request(name, week(number, SATURDAY), 2) for name in _JUNIORS[:3] for number in (4, 5)),
            *(request(name, week(number, SATURDAY), 2) for name in _JUNIORS[3:] for number in (5,)),
            *(request(name, week(number, FRIDAY), 3) for name in _SENIORS[:2] for number in (0, 2, 4)),
            request(_SENIORS[2], week(1, SATURDAY), 1, kind="unavailable", note="So no call on the Friday"),
            request(_SENIORS[0], week(5, SATURDAY), 2),
            request(_SENIORS[0], week(3, SATURDAY), 2),
            request(_SENIORS[0], week(1, SATURDAY), 2),
        ],
        rules=[
            {"rule": "a day between ward calls", "if": "Ward", "per": "next 24 hours", "max": 0},
            {
                "rule": "no two weekends running",
                "days": "Sat",
                "per": "2 weeks",
                "max": 1,
                "count": "weekends",
            },
            {"rule": "four days running at most", "max": 4, "count": "in a row"},
            {
                "rule": "eleven days in four weeks",
                "who": "Junior",
                "per": "28 days",
                "max": 11,
                "count": "days",
            },
        ],
        metrics=[
            {"metric": "vacations_denied", "measure": "vacations_denied", "combine": "total"},
            {"metric": "junior_days", "measure": "days", "who": "Junior", "combine": "max"},
            {"metric": "senior_days", "measure": "days", "who": "Senior", "combine": "max"},
            {
                "metric": "senior_weekend_gap",
                "measure": "weekends",
                "who": "Senior",
                "days": "weekend",
                "combine": "spread",
            },
        ],
    )
