"""An invented emergency department: shift work, with hours, rest, runs of nights and an optional shift."""

from __future__ import annotations

from datetime import time, timedelta

from paretosched.examples.programmes.building import (
    FRIDAY,
    NAMES,
    Record,
    Rows,
    request,
    residents,
    settings,
    tables,
    whole_weeks,
)

_GROUPS = {"Junior": NAMES[:3], "Senior": NAMES[7:11]}
_EVERYONE = (*_GROUPS["Junior"], *_GROUPS["Senior"])


def programme(year: int) -> dict[str, Rows]:
    """One block of four weeks."""
    start, end = whole_weeks(year, 4)
    here: Record = {"hospital": "City"}
    return tables(
        settings=settings("emergency department", start, end),
        residents=residents(_GROUPS),
        shifts=[
            {**here, "shift": "Day", "starts": time(7), "ends": time(16)},
            {
                **here,
                "shift": "Swing",
                "days": "weekday",
                "needed": 0,
                "max_needed": 1,
                "starts": time(11),
                "ends": time(20),
                "note": "Good to have, but may stay empty.",
            },
            {**here, "shift": "Evening", "starts": time(15), "ends": time(0)},
            {**here, "shift": "Night", "who": "Senior", "starts": time(23), "ends": time(8)},
        ],
        requests=[
            *(request(name, start + timedelta(weeks=1, days=FRIDAY), 3) for name in _EVERYONE[:4]),
            *(request(name, start + timedelta(weeks=2, days=2), 3) for name in _EVERYONE[3:]),
            request(
                _EVERYONE[-1], start, 7, kind="unavailable", shifts="Night", note="No nights before an exam"
            ),
        ],
        rules=[
            {"rule": "ten hours between shifts", "if": "all", "per": "next 10 hours", "max": 0},
            {"rule": "two days off after nights", "if": "last Night", "per": "next 2 days", "max": 0},
            {
                "rule": "nights come two to four together",
                "shifts": "Night",
                "min": 2,
                "max": 4,
                "count": "in a row",
            },
            {"rule": "54 hours in any week", "per": "7 days", "max": 54, "count": "hours"},
            {"rule": "12 to 16 shifts", "min": 12, "max": 16},
            {
                "rule": "the swing shift is staffed",
                "shifts": "Swing",
                "days": "weekday",
                "per": "day",
                "min": 1,
                "scope": "together",
                "metric": "swing_gaps",
            },
        ],
        metrics=[
            {"metric": "vacations_denied", "measure": "vacations_denied", "combine": "total"},
            {
                "metric": "swing_gaps",
                "measure": "breaches",
                "combine": "total",
                "label": "Empty swing shifts",
            },
            {"metric": "most_nights", "measure": "calls", "shifts": "Night", "combine": "max"},
        ],
    )
