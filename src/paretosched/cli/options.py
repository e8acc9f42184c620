"""Options that several commands share, so that each is spelled and explained once."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from datetime import date
from pathlib import Path
from typing import Any

import click

from paretosched.cli.output import tell
from paretosched.errors import UsageError
from paretosched.instance.dates import Calendar, Order
from paretosched.instance.findings import BadValue, shortened
from paretosched.instance.instance import Instance, Resident
from paretosched.instance.names import People
from paretosched.instance.spelling import did_you_mean, nearest
from paretosched.report.filters import find_metric
from paretosched.text import listed, say_date, say_dates

_SECONDS = {"": 1, "s": 1, "m": 60, "h": 3600}


class _Duration(click.ParamType[float]):
    name = "duration"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> float:
        found = re.fullmatch(
            r"(\d{1,9}(?:\.\d+)?) ?(?:(s)(?:ec)?|(m)(?:in)?|(h))?", str(value).strip().lower()
        )
        if not found or not float(found[1]):
            self.fail(f"{value!r} is not a length of time. Write it as 90s, 20m or 8h.", param, ctx)
        return float(found[1]) * _SECONDS[found[2] or found[3] or found[4] or ""]


PATH = click.Path(path_type=Path)  # what is wrong with a path is for its reader to say

solver_option = click.option(
    "--solver",
    type=click.Choice(["auto", "gurobi", "highs"], case_sensitive=False),
    default="auto",
    help="auto, the default, takes Gurobi if it is installed and licensed for this size, else HiGHS.",
)
workers_option = click.option(
    "--workers",
    type=click.IntRange(1),
    metavar="N",
    help="How many solves run at once. Default: one for each core.",
)
time_limit_option = click.option(
    "--time-limit", type=_Duration(), metavar="90s|20m|8h", help="Stop after this long, with the best so far."
)
limit_option = click.option(
    "--limit",
    "limits",
    multiple=True,
    metavar="METRIC=N",
    help="Explore nothing worse than this. May be repeated.",
)
out_option = click.option(
    "--out", type=PATH, required=True, metavar="RUN", help="The run folder to write or resume."
)
fresh_option = click.option(
    "--fresh", is_flag=True, help="Start again. The folder's old run stays until the new one has a candidate."
)
format_option = click.option(
    "--format",
    "form",
    type=click.Choice(["table", "csv", "json"], case_sensitive=False),
    default="table",
    help="table, the default, is for reading.",
)
keep_until_option = click.option(
    "--keep-until",
    metavar="DATE",
    help="The calls up to this date are fact, and rules they broke are waived.",
)
polish_option = click.option(
    "--no-polish", is_flag=True, help="Skip evening out each candidate between residents and over the year."
)


def load_with_warnings(path: Path, notify: Callable[[str], None] = tell) -> Instance:
    from paretosched.instance.load import read_instance

    reading = read_instance(path)
    for warning in reading.warnings:
        notify(f"Warning: {warning}")
    return reading.instance


def parse_limits(texts: Iterable[str], instance: Instance) -> dict[str, int]:
    """`--limit` as metric names and values. Of two on one metric, the tighter holds."""
    limits: dict[str, int] = {}
    for text in texts:
        found = re.fullmatch(r"(.+?)\s*<?=\s*([0-9]{1,12})", text.strip())
        if not found:
            example = f"{instance.metric_names[0]}=3"
            raise UsageError(
                f'--limit "{text}": write a metric, = and a whole number from 0 up, as in {example}.'
            )
        name = find_metric(found[1], instance.metric_names)
        limits[name] = min(int(found[2]), limits.get(name, int(found[2])))
    return limits


def parse_resident(text: str, instance: Instance, others: Iterable[str] = ()) -> str:
    """The one resident, or one of `others`, whom `text` names in any way that the tables allow."""
    extra = [Resident(name) for name in sorted(set(others).difference(instance.resident_names))]
    people = People((*instance.residents, *extra))
    try:
        if found := people.find(text.strip()):
            return found
    except BadValue as error:
        raise UsageError(f'"{shortened(text)}": {error.message} {error.remedy}') from None
    remedy = did_you_mean(nearest(text, people.names), "Write the name as in residents, within quotes.")
    raise UsageError(f'No resident is called "{shortened(text)}". {remedy}')


def parse_day(text: str, instance: Instance, what: str = "DATE", *, may_precede: bool = False) -> date:
    """A night of the instance (or, with `may_precede`, before it), in any spelling that has one reading."""
    orders: tuple[Order, Order] = ("month first", "day first")
    readings, mistakes = set(), []
    for order in orders:
        try:
            calendar = Calendar(instance.start, instance.end, {"slashes": order, "dots": order})
            readings.add(calendar.one(text.strip()))
        except BadValue as error:
            mistakes.append(f"{error.message} {error.remedy}")
    fitting = sorted(day for day in readings if instance.start <= day <= instance.end)
    if not fitting and may_precede and max(readings, default=date.max) < instance.start:
        return max(readings)
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        problem = f"This could be {listed(map(say_date, fitting), 'or')}. Write it like {fitting[0]}."
    elif readings:
        problem = (
            f"This lies outside the schedule ({say_dates(instance.start, instance.end)}). Check the year."
        )
    else:  # the order is nobody's setting here, so a complaint about it would only puzzle
        problem = next((each for each in mistakes if " first" not in each), "There is no such date.")
    raise UsageError(f'{what} "{shortened(text)}": {problem}')


def parse_keep_until(text: str | None, instance: Instance) -> date | None:
    """A date after the last night is refused, since a slip in the year would waive every breach."""
    day = None if text is None else parse_day(text, instance, "--keep-until", may_precede=True)
    if day and day < instance.start:
        tell(f"Warning: --keep-until {day} is before the first night, so it keeps nothing. Check the year.")
    return day
