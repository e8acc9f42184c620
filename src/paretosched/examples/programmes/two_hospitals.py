"""An invented programme under the rules of Cohn et al. (2009), for any academic year.

Quotas are ranges, wide enough for every way the weekdays and holidays can fall.
"""

from __future__ import annotations

from datetime import date, time, timedelta

from paretosched.examples.programmes.building import (
    FRIDAY,
    MONDAY,
    NAMES,
    SATURDAY,
    THURSDAY,
    Cell,
    Record,
    Rows,
    block_header,
    on_or_after,
    public_holidays,
    request,
    residents,
    settings,
    table,
)
from paretosched.reading.schema import DEFAULT_METRICS, HOLIDAY_WEEK

_JUNIORS, _SENIORS = NAMES[:7], NAMES[7:]
_BLOCKS, _BLOCK_DAYS = 13, 28


def programme(year: int) -> dict[str, Rows]:
    """From 1 July of `year` to the next 30 June."""
    start, end = date(year, 7, 1), date(year + 1, 6, 30)
    holiday_week: Record = {"name": HOLIDAY_WEEK, "start": date(year, 12, 25), "end": date(year, 12, 31)}
    return {
        "settings": table("settings", settings(f"example {year}-{end:%y}", start, end)),
        "residents": table("residents", residents({"PGY2": _JUNIORS, "PGY3": _SENIORS})),
        "days": table("days", [holiday_week, *public_holidays(start, end)]),
        "shifts": _shifts(),
        "rotations": _rotations(start, end),
        "services": _services(),
        "requests": table("requests", _requests(start)),
        "preassigned": _preassigned(year),
        "quotas": _quotas(),
        "rules": _rules(),
        "metrics": table("metrics", [dict(row) for row in DEFAULT_METRICS]),
    }


def _shifts() -> Rows:
    every: dict[str, Cell] = {"needed": 1, "starts": time(17), "ends": time(8)}
    at_b = every | {"hospital": "Hospital B", "days": "Mon, Thu, Sun except holidays", "eoc": "no"}
    at_c = every | {"hospital": "Hospital C", "days": "all", "eoc": "all except Fri, Sat"}
    return table(
        "shifts",
        [
            at_b | {"shift": "B primary", "role": "primary"},
            at_b | {"shift": "B backup", "role": "backup"},
            at_c | {"shift": "C call", "role": "primary", "note": "Moonlighters take what the quotas leave."},
        ],
    )


def _services() -> Rows:
    return table(
        "services",
        [
            {
                "service": "Inpatient",
                "hospital": "Hospital A",
                "calls": "no",
                "note": "Has its own call rota.",
            },
            {"service": "Consults", "hospital": "Hospital B", "calls": "yes"},
            {"service": "Clinic", "hospital": "Hospital C", "calls": "yes"},
            {"service": "Elective", "calls": "yes", "note": "Near no hospital in particular."},
        ],
    )


def _rotations(start: date, end: date) -> Rows:
    """A grid of four-week blocks. Each PGY2 has a block and a half, which is six weeks, at Hospital A."""
    firsts = [start + timedelta(block * _BLOCK_DAYS) for block in range(_BLOCKS)]
    rows: Rows = [block_header(firsts, end)]
    for place, name in enumerate(_JUNIORS):
        halves = ["Clinic"] * 2 * _BLOCKS
        away = 2 + 3 * place
        halves[away : away + 3] = ["Inpatient"] * 3
        at_b = 2 * ((away // 2 + 6) % _BLOCKS)
        halves[at_b : at_b + 2] = ["Consults"] * 2
        rows.append(
            [name, *(a if a == b else f"{a}/{b}" for a, b in zip(halves[::2], halves[1::2], strict=True))]
        )
    for place, name in enumerate(_SENIORS):
        rows.append([name, *("Consults" if block // 2 == place else "Elective" for block in range(_BLOCKS))])
    return rows


def _requests(start: date) -> list[Record]:
    """A week and a weekend each, spread over the year, and more Christmas requests than can be granted."""
    requests = []
    for place, name in enumerate(NAMES):
        turn = 2 * place % 14 + place // 7  # juniors and seniors take turns
        week = on_or_after(SATURDAY, start + timedelta(weeks=(3 + 3 * turn if turn < 7 else 9 + 3 * turn)))
        weekend = on_or_after(FRIDAY, start + timedelta(weeks=(31 + 3 * turn if turn < 7 else 3 * turn - 19)))
        requests += [request(name, week, 9), request(name, weekend, 3)]
    requests += [request(name, date(start.year, 12, 25), 7, note="Christmas") for name in NAMES[5:13]]
    exam = on_or_after(MONDAY, date(start.year + 1, 3, 8))
    requests.append(request(_JUNIORS[0], exam, 1, kind="unavailable", note="Board exam"))
    return sorted(requests, key=lambda row: (str(row["resident"]), str(row["start"])))


def _preassigned(year: int) -> Rows:
    thanksgiving, memorial_day = (
        on_or_after(THURSDAY, date(year, 11, 22)),
        on_or_after(MONDAY, date(year + 1, 5, 25)),
    )
    return table(
        "preassigned",
        [
            {"resident": _JUNIORS[0], "date": thanksgiving, "shift": "C call", "note": "Thanksgiving"},
            {"resident": _SENIORS[0], "date": memorial_day, "shift": "C call", "note": "Memorial Day"},
        ],
    )


def _quotas() -> Rows:
    rows = [
        ("PGY2, PGY3", "B primary", "weekday", 6, 8),
        ("PGY2, PGY3", "B primary", "weekend", 3, 4),
        ("PGY2, PGY3", "B backup", "weekday", 6, 8),
        ("PGY2, PGY3", "B backup", "weekend", 3, 4),
        ("PGY2", "C call", "weekday", 14, 15),
        ("PGY3", "C call", "weekday", 11, 12),
        ("PGY2, PGY3", "C call", "weekend", 6, 7),
    ]
    columns = ("who", "shift", "days", "calls", "max_calls")
    return table("quotas", [dict(zip(columns, row, strict=True)) for row in rows])


def _rules() -> Rows:
    return table(
        "rules",
        [
            {"rule": "one call in four days", "per": "4 days", "max": 1},
            {"rule": "five calls a month", "per": "month", "max": 5},
            {"rule": "PGY2 teaching day", "who": "PGY2", "days": "Tue", "max": 0},
            {"rule": "PGY3 teaching days", "who": "PGY3", "days": "Tue, Wed", "max": 0},
            {"rule": "one holiday at most", "days": "holidays", "per": "year", "max": 1},
        ],
    )
