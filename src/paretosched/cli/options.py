"""Options that several commands share, so that each is spelled and explained once."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from paretosched.errors import UsageError
from paretosched.instance.instance import Instance
from paretosched.report.filters import find_metric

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
polish_option = click.option(
    "--no-polish", is_flag=True, help="Skip evening out each candidate between residents and over the year."
)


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
