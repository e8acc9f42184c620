"""An invented family medicine programme: thin cover, dated clinics, and services that bar call."""

from __future__ import annotations

from datetime import timedelta

from paretosched.examples.programmes.building import (
    FRIDAY,
    NAMES,
    Rows,
    block_header,
    request,
    residents,
    settings,
    tables,
    whole_weeks,
)

_WEEKS = 8
_GROUPS = {"PGY2": NAMES[:4], "PGY3": NAMES[4:8]}
_EVERYONE = NAMES[:8]
_TURNS = ("Inpatient", "Office", "Obstetrics", "Office", "Elective/Away", "Office", "Inpatient", "Elective")


def programme(year: int) -> dict[str, Rows]:
    """Two blocks of four weeks."""
    start, end = whole_weeks(year, _WEEKS)
    second = start + timedelta(weeks=4)
    grid: Rows = [[name, _TURNS[place], _TURNS[place - 3]] for place, name in enumerate(_EVERYONE)]
    return {"rotations": [block_header([start, second], end), *grid]} | tables(
        settings=settings("family medicine programme", start, end, eoc_name="Faculty"),
        residents=residents(_GROUPS),
        days=[
            {"name": "clinic", "start": start + timedelta(weeks=week, days=place % 5), "who": name}
            for place, name in enumerate(_EVERYONE)
            for week in range(place % 2, _WEEKS, 2)
        ],
        shifts=[
            {"shift": "Night call", "hospital": "County", "eoc": "weekday", "note": "Faculty fill gaps."}
        ],
        services=[
            *({"service": name, "calls": "yes"} for name in ("Inpatient", "Office", "Elective")),
            {"service": "Obstetrics", "calls": "no", "note": "Has its own call rota."},
            {"service": "Away", "calls": "no"},
        ],
        requests=[
            request(name, start + timedelta(weeks=1 + place // 3 * 2, days=FRIDAY), 3)
            for place, name in enumerate(_EVERYONE)
        ],
        rules=[
            {"rule": "one call in three days", "per": "3 days", "max": 1},
            {"rule": "no call before clinic", "days": "eve of clinic", "max": 0},
            {"rule": "every fourth night at most", "per": "block", "max": "1 in 4"},
            {
                "rule": "a free weekend a block",
                "days": "Fri-Sun",
                "per": "block",
                "min": 1,
                "count": "free weekends",
            },
            {"rule": "an even share", "min": "share", "max": "share", "metric": "uneven"},
        ],
        metrics=[
            {"metric": "vacations_denied", "measure": "vacations_denied", "combine": "total"},
            {"metric": "faculty_nights", "measure": "eocs", "combine": "total"},
            {
                "metric": "uneven",
                "measure": "breaches",
                "combine": "total",
                "label": "Calls over or under a share",
            },
            {
                "metric": "busy_calls",
                "measure": "calls",
                "days": "Inpatient",
                "combine": "max",
                "label": "Most calls while on Inpatient",
            },
        ],
    )
