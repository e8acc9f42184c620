"""An invented programme under an invented contract, whose caps on call shrink with time away."""

from __future__ import annotations

from datetime import time, timedelta

from paretosched.examples.programmes.building import (
    FRIDAY,
    NAMES,
    Record,
    Rows,
    block_header,
    request,
    residents,
    settings,
    tables,
    whole_weeks,
)

_GROUPS = {"PGY1": NAMES[:5], "PGY2": NAMES[5:10]}
_TURNS = (
    "Wards",
    "Wards",
    "Consults",
    "Wards/Away",
    "Clinic",
    "Wards",
    "Consults",
    "Clinic",
    "Clinic",
    "Consults",
)
_CAPS = (("0 to 14", 3), ("15 to 21", 5), ("22 to 28", 7))


def programme(year: int) -> dict[str, Rows]:
    """One block of four weeks."""
    start, end = whole_weeks(year, 4)
    grid: Rows = [[name, service] for name, service in zip(NAMES, _TURNS, strict=False)]
    caps: list[Record] = [
        {
            "rule": f"in-house cap for {days} days",
            "shifts": "In-house",
            "per": "block",
            "max": most,
            "available": days,
        }
        for days, most in _CAPS
    ]
    return {"rotations": [block_header([start], end), *grid]} | tables(
        settings=settings("programme under a contract", start, end, eoc_name="Locum"),
        residents=residents(_GROUPS),
        shifts=[
            {
                "shift": "In-house",
                "hospital": "General",
                "services": "Wards, Consults",
                "eoc": "yes",
                "starts": time(8),
                "hours": 26,
            },
            {"shift": "Home call", "hospital": "General", "role": "backup", "services": "Consults, Clinic"},
        ],
        services=[
            *({"service": name, "calls": "yes"} for name in ("Wards", "Consults", "Clinic")),
            {"service": "Away", "calls": "no"},
        ],
        requests=[
            request(NAMES[0], start + timedelta(weeks=1), 7, kind="unavailable", note="Approved leave"),
            *(
                request(name, start + timedelta(weeks=2, days=FRIDAY), 3)
                for name in NAMES[:7]
                if name != NAMES[3]
            ),
        ],
        rules=[
            {"rule": "no calls back to back", "per": "2 days", "max": 1},
            *caps,
            {
                "rule": "home call every third night at most",
                "shifts": "Home call",
                "per": "block",
                "max": "1 in 3",
            },
            {"rule": "a free weekend a block", "per": "block", "min": 1, "count": "free weekends"},
            {
                "rule": "a free night before leave",
                "days": "1 day before vacation of 5 days or more",
                "max": 0,
            },
        ],
        metrics=[
            {"metric": "vacations_denied", "measure": "vacations_denied", "combine": "total"},
            {"metric": "locum_nights", "measure": "eocs", "combine": "total"},
            {"metric": "most_points", "measure": "points", "combine": "max"},
        ],
        points=[{"shifts": "In-house", "points": 2}, {"shifts": "Home call", "points": 1}],
    )
