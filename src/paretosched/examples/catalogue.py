"""The invented programmes that a chief can start from."""

from __future__ import annotations

from datetime import date

from paretosched.examples.programmes import (
    contract,
    duty_hours,
    emergency,
    family_medicine,
    fellowship,
    long_weekends,
    night_float,
    two_hospitals,
)
from paretosched.examples.programmes.building import Rows, table
from paretosched.reading.schema import TABLES

YEARS = range(2000, 2100)
"""The years for which the public holidays are known."""

EXAMPLES = {
    "two-hospitals": two_hospitals.programme,
    "family-medicine": family_medicine.programme,
    "fellowship": fellowship.programme,
    "contract": contract.programme,
    "emergency": emergency.programme,
    "night-float": night_float.programme,
    "long-weekends": long_weekends.programme,
    "duty-hours": duty_hours.programme,
}
USUAL = "two-hospitals"


def coming_year(today: date) -> int:
    """The year of the next 1 July."""
    return today.year + (today.month >= 7)


def example_tables(year: int, like: str = USUAL) -> dict[str, Rows]:
    """Every table, if only as a header, of a programme in the academic year from 1 July of `year`."""
    filled = EXAMPLES[like](year)
    return {name: filled.get(name) or table(name, []) for name in TABLES}
