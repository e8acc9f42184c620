"""A country's public holidays as rows of `days`, and the country that a time zone lies in."""

from __future__ import annotations

from datetime import date
from importlib.resources import files

import holidays
from holidays.registry import COUNTRIES

from paretosched.errors import UsageError
from paretosched.reading import limits
from paretosched.workspace.table_rows import Rows

CODES = sorted(names[1] for names in COUNTRIES.values())
"""The countries whose holidays are known, as in ISO 3166."""


def country_at(timezone: str) -> str | None:
    """The code of the zone's country, if its holidays are known."""
    lines = files("tzdata").joinpath("zoneinfo/zone.tab").read_text("utf-8").splitlines()
    zones = (line.split("\t") for line in lines if not line.startswith("#"))
    return next((code for code, _, zone, *_ in zones if zone == timezone and code in CODES), None)


def regions_of(country: str) -> dict[str, str]:
    """The name of each state or province that has holidays of its own, by its code."""
    calendar = _calendar(country)
    aliases = calendar.get_subdivision_aliases()
    return {code: max(aliases.get(code) or [code], key=len) for code in calendar.subdivisions}


def holiday_rows(country: str, region: str, start: date, end: date) -> Rows:
    """With the weekdays that are taken in place of a holiday at a weekend."""
    if not 0 <= (end - start).days < limits.HORIZON_DAYS:
        return []  # the reader says what is wrong with such dates
    if region and region not in regions_of(country):
        raise UsageError("That region is in another country. Choose it again.")
    language = "en_US" if "en_US" in _calendar(country).supported_languages else None
    found = holidays.country_holidays(
        country, region or None, range(start.year, end.year + 1), language=language
    )
    return [
        {"name": "holidays", "start": str(day), "note": name}
        for day, name in sorted(found.items())
        if start <= day <= end and name != "Sunday"  # some countries count every one
    ]


def _calendar(country: str) -> holidays.HolidayBase:
    if country not in CODES:
        raise UsageError("The holidays of that country are not known. Type them under “Named days”.")
    return holidays.country_holidays(country)
