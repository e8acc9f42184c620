"""Options that several commands share, so that each is spelled and explained once."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any

import click

from paretosched.planning.runtime.control import DEFAULT_MAX_SIZE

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


class _Percentage(click.ParamType[int]):
    name = "percentage"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        found = re.fullmatch(r"([0-9]{1,6}) ?%?", str(value).strip())
        if not found:
            self.fail(f"{value!r} is not a whole percentage. Write it as 5%.", param, ctx)
        return int(found[1])


class _Path(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        # Windows' shells leave `~` as it is. A name that only begins with one, as Excel's do, is a name.
        is_in_home = Path(value).parts[:1] == ("~",) and str(value).startswith("~")
        return super().convert(os.path.expanduser(value) if is_in_home else value, param, ctx)


PATH = _Path(path_type=Path)  # what is wrong with a path is for its reader to say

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
    "--time-limit",
    type=_Duration(),
    metavar="90s|20m|8h",
    help="Stop after this long, with the best so far. Reading the tables and any polishing count too.",
)
max_size_option = click.option(
    "--max-size",
    type=click.IntRange(1),
    default=DEFAULT_MAX_SIZE,
    metavar="N",
    help=f"Refuse a problem whose size is above N million. Default: {DEFAULT_MAX_SIZE}.",
)
within_option = click.option(
    "--within",
    type=_Percentage(),
    default=0,
    metavar="P%",
    help="Stop once it is proven that no schedule beats the candidates by more than this.",
)
limit_option = click.option(
    "--limit",
    "limits",
    multiple=True,
    metavar="METRIC=N",
    help="Explore nothing worse than this. It is fixed for the life of the run. May be repeated.",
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
against_option = click.option(
    "--against", type=PATH, metavar="SCHEDULE", help="Score a schedule of your own beside the candidates."
)
where_option = click.option(
    "--where",
    multiple=True,
    metavar="CONDITION",
    help='Only candidates with, say, "fridays<=7". May be repeated.',
)
