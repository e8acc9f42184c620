"""An invented programme whose limits count the day job, and whose weekend day is one 24 or two 12s."""

from __future__ import annotations

from datetime import time, timedelta

from paretosched.examples.programmes.building import (
    NAMES,
    SATURDAY,
    Record,
    Rows,
    request,
    residents,
    settings,
    tables,
    whole_weeks,
)

_SERVICES = {"Wards": NAMES[:3], "Clinic": NAMES[3:7]}
_RESIDENTS = NAMES[:7]


def programme(year: int) -> dict[str, Rows]:
    """One block of four weeks."""
    start, end = whole_weeks(year, 4)
    night: Record = {"shift": "Night", "hospital": "University", "ends": time(7), "relieves": "next day"}
    return tables(
        settings=settings("programme with duty hours", start, end),
        residents=residents({"Resident": _RESIDENTS}),
        days=[{"name": "block", "start": start, "end": end}],
        shifts=[
            {**night, "days": "Mon-Fri", "starts": time(17)},
            {**night, "days": "Sat, Sun", "starts": time(19)},
            {
                "shift": "Weekend day",
                "hospital": "University",
                "days": "Sat, Sun",
                "starts": time(7),
                "ends": time(19),
                "with": "Night",
                "relieves": "same day",
                "note": "One person may also take that night.",
            },
        ],
        services=[{"service": service, "calls": "yes"} for service in _SERVICES],
        rotations=[
            {"resident": name, "start": start, "end": end, "service": service}
            for service, names in _SERVICES.items()
            for name in names
        ],
        duties=[
            {"duty": "ward days", "days": "Mon-Fri during Wards", "hours": 12},
            {"duty": "Saturday round", "days": "Sat during Wards", "hours": 4},
            {"duty": "clinic days", "days": "Mon-Fri during Clinic", "hours": 9},
        ],
        requests=[
            request(name, start + timedelta(weeks=week, days=SATURDAY), 2)
            for week, names in ((1, _RESIDENTS[3:6]), (2, _RESIDENTS[4:]))
            for name in names
        ],
        rules=[
            {"rule": "80 hours a week, averaged", "per": "block", "max": 320, "count": "duty hours"},
            {"rule": "one day in seven free, averaged", "per": "block", "min": 4, "count": "days off"},
            {"rule": "one call day in three", "per": "3 days", "max": 1, "count": "days"},
            {
                "rule": "24 hours is a long day",
                "if": "Weekend day",
                "shifts": "Night",
                "per": "same day",
                "max": 0,
                "metric": "long_days",
            },
        ],
        metrics=[
            {"metric": "vacations_denied", "measure": "vacations_denied", "combine": "total"},
            {"metric": "long_days", "measure": "breaches", "combine": "total", "label": "24-hour days"},
            {"metric": "most_call_days", "measure": "days", "combine": "max"},
        ],
    )
