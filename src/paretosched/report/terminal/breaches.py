"""The soft rules that a schedule breaks, for the terminal."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.instance import Instance
from paretosched.report.breaches import TITLE, breaches_in, has_soft_rules
from paretosched.report.tabular import bullet
from paretosched.schedule.schedule import Schedule


def describe_breaches(instance: Instance, schedule: Schedule) -> Iterator[str]:
    """One block, or none if the instance has no soft rule."""
    if breaches := breaches_in(instance, schedule):
        yield "\n".join([TITLE, *(bullet(str(each)) for each in breaches)])
    elif has_soft_rules(instance):
        yield "No soft rule is broken."
