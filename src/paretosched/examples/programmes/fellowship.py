"""An invented fellowship: home call, a weekend as one piece, points, a part-timer, wishes and past calls."""

from __future__ import annotations

from datetime import date, timedelta

from paretosched.examples.programmes.building import (
    FRIDAY,
    MONDAY,
    NAMES,
    SATURDAY,
    Rows,
    public_holidays,
    request,
    settings,
    tables,
    whole_weeks,
)

_FELLOWS = NAMES[7:12]
_PART_TIMER = _FELLOWS[-1]
_SHIFT = "Home call"


def programme(year: int) -> dict[str, Rows]:
    """The ten weeks that follow a first four, which are over."""
    first, end = whole_weeks(year, 14)
    start = first + timedelta(weeks=4)

    def week(number: int, weekday: int) -> date:
        return start + timedelta(weeks=number, days=weekday)

    return tables(
        settings=settings("fellowship", start, end),
        residents=[
            {"resident": name, "groups": "Fellow", "fte": 0.6 if name == _PART_TIMER else None}
            for name in _FELLOWS
        ],
        days=public_holidays(first, end),
        shifts=[{"shift": _SHIFT, "hospital": "University"}],
        requests=[
            *(request(name, week(2 * place, MONDAY), 7) for place, name in enumerate(_FELLOWS)),
            *(request(name, week(5, FRIDAY), 3, note="A colleague's wedding") for name in _FELLOWS),
            *(request(_FELLOWS[0], week(number, SATURDAY), 1, kind="work") for number in (2, 4, 6, 8)),
        ],
        rules=[
            {
                "rule": "Friday takes the weekend",
                "if": _SHIFT,
                "if_days": "Fri",
                "per": "next 2 days",
                "min": 2,
            },
            {
                "rule": "a night off after a call",
                "if": _SHIFT,
                "if_days": "Sun-Thu",
                "per": "next day",
                "max": 0,
            },
            {
                "rule": "no two weekends running",
                "days": "Fri-Sun",
                "per": "2 weeks",
                "max": 1,
                "count": "weekends",
            },
            {
                "rule": "a fair share of points",
                "per": "to date",
                "min": "share - 1",
                "max": "share + 1",
                "count": "points",
                "metric": "unfair_points",
            },
        ],
        metrics=[
            {"metric": "vacations_denied", "measure": "vacations_denied", "combine": "total"},
            {"metric": "wishes_denied", "measure": "breaches", "combine": "total"},
            {
                "metric": "unfair_points",
                "measure": "breaches",
                "combine": "max",
                "label": "Points beyond a fair share",
            },
            {"metric": "most_weekends", "measure": "weekends", "days": "Fri-Sun", "combine": "max"},
        ],
        points=[{"days": "Fri-Sun", "points": 2}, {"days": "holidays", "points": 3}],
        past_calls=[
            # Each weekday is one turn, and so is the whole weekend.
            {
                "date": first + timedelta(weeks=number, days=weekday),
                "shift": _SHIFT,
                "resident": _FELLOWS[(number + min(weekday, FRIDAY)) % len(_FELLOWS)],
            }
            for number in range(4)
            for weekday in range(7)
        ],
    )
