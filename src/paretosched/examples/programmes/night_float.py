"""An invented programme with night float, days off after it, and interns who shadow before working alone."""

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

_GROUPS = {"Intern": NAMES[:2], "Resident": NAMES[7:12]}


def programme(year: int) -> dict[str, Rows]:
    """One block of four weeks."""
    start, end = whole_weeks(year, 4)
    evening: Record = {"hospital": "Memorial", "starts": time(16), "ends": time(21)}
    return tables(
        settings=settings("programme with night float", start, end),
        residents=residents(_GROUPS),
        shifts=[
            {
                "shift": "Float",
                "hospital": "Memorial",
                "who": "Resident",
                "starts": time(20),
                "ends": time(8),
            },
            {**evening, "shift": "Short call"},
            {**evening, "shift": "Shadow", "days": "weekday", "needed": 0, "max_needed": 1, "who": "Intern"},
        ],
        requests=[
            *(request(name, start + timedelta(weeks=3), 7) for name in _GROUPS["Resident"][:2]),
            *(request(name, start + timedelta(3), 7) for name in _GROUPS["Resident"][3:]),
            *(
                request(name, start + timedelta(weeks=1 + place // 3, days=FRIDAY), 3)
                for place, name in enumerate((*_GROUPS["Resident"], *_GROUPS["Intern"]))
            ),
        ],
        rules=[
            {
                "rule": "four to six nights running",
                "shifts": "Float",
                "min": 4,
                "max": 6,
                "count": "in a row",
            },
            {"rule": "two days off after float", "if": "last Float", "per": "next 2 days", "max": 0},
            {"rule": "a day off between evenings", "shifts": "all except Float", "per": "2 days", "max": 1},
            {
                "rule": "shadow twice first",
                "who": "Intern",
                "if": "Short call",
                "shifts": "Shadow",
                "per": "earlier",
                "min": 2,
            },
            {"rule": "interns take their turn", "who": "Intern", "shifts": "Short call", "min": 5, "max": 7},
            {"rule": "two shadow calls in all", "who": "Intern", "shifts": "Shadow", "max": 2},
            {
                "rule": "a resident is shadowed",
                "who": "Resident",
                "if": "Shadow",
                "if_who": "Intern",
                "shifts": "Short call",
                "per": "same day",
                "min": 1,
            },
        ],
        metrics=[
            {"metric": "vacations_denied", "measure": "vacations_denied", "combine": "total"},
            {"metric": "most_float", "measure": "calls", "shifts": "Float", "combine": "max"},
            {"metric": "most_weekends", "measure": "weekends", "days": "weekend", "combine": "max"},
        ],
    )
