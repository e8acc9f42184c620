"""Three weeks with 48- and 62-hour weekends, a split Saturday and a joiner, and a valid schedule for them."""

from datetime import date, timedelta

from paretosched.instance import Call
from paretosched.reading.load import read_tables
from paretosched.schedule.schedule import Schedule
from tests.reading.tables import rows_of

TABLES = {
    "settings": "setting|value\nstart|2027-12-18\nend|2028-01-07\ntimezone|Europe/London",
    "residents": "resident|groups|joins\nAda|senior\nBo|senior\nCy|junior\nDi|junior\nEd|junior|2028-01-01",
    "days": "name|start|note\nholidays|2027-12-25|Christmas\nholidays|2028-01-01\n"
    "New Year|2028-01-01|Bo is moving house\nRetreat|2028-01-05",
    "shifts": "shift|hospital|days|starts|ends|hours|with\n"
    "Ward|North|Sun-Thu|17:00|07:00\nWard||Fri|17:00||48\nPhone|Home|Fri|17:00|07:00 +3\n"
    "Day|South|Sat|07:00|19:00||Night\nNight|South|Sat|19:00|07:00",
    "requests": "resident|start|end|kind|note\nDi|2027-12-27|2027-12-29|vacation|custody hearing\n"
    "Ada|2027-12-26||vacation",
    "past_calls": "date|shift|resident\n2027-12-17|Ward|Gone",
    "metrics": "metric|measure|combine\ndenied|vacations_denied|total",
}


def instance(**changes):
    return read_tables({name: rows_of(table) for name, table in (TABLES | changes).items() if table}).instance


def day(number):
    """18 to 31 for December, or from 1 for January."""
    return date(2027, 12, number) if number >= 18 else date(2028, 1, number)


LONG = instance()
_NIGHTS = {"Sun": "Cy", "Mon": "Bo", "Tue": "Ada", "Wed": "Cy", "Thu": "Bo", "Fri": "Ada"}
SCHEDULE = Schedule(
    [Call(each, "Ward", _NIGHTS[f"{each:%a}"]) for each in LONG.dates if each.weekday() != 5]
    + [Call(day(24) + timedelta(weeks=week), "Phone", "Bo") for week in range(3)]
    + [Call(day(18) + timedelta(weeks=week), shift, "Di") for week in range(3) for shift in ("Day", "Night")]
)
