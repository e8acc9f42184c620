"""Which limits to loosen, when schedules exist but none within them."""

from __future__ import annotations

import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from paretosched.instance import Instance
from paretosched.planning.runtime.alternatives import AlternativeSearch
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.time_limit import OutOfTimeError
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule

_SECONDS = 20.0
_MOST_SHOWN = 6


@dataclass(frozen=True)
class Loosening:
    """Ways to loosen the limits so that a schedule exists. Each maps metrics to their new limits."""

    ways: tuple[Mapping[str, int], ...]
    is_least: bool
    """Whether it is proven that less will not do."""


def find_loosening(
    instance: Instance, limits: Mapping[str, int], valid: Schedule, control: SolveControl
) -> Loosening:
    """Find the least loosenings of `limits`, which admit no schedule. `valid` is one outside them."""
    limited = replace(instance, metrics=tuple(each for each in instance.metrics if each.name in limits))
    names = limited.metric_names
    control.progress("Finding out which limits to loosen")
    vectors, least = [metric_vector(limited, valid)], False
    with (
        suppress(OutOfTimeError),
        AlternativeSearch.open(limited, [limits[name] for name in names], valid, control) as search,
    ):
        search.find_prices(time.monotonic() + _SECONDS)
        if found := search.found()[:_MOST_SHOWN]:
            vectors, least = [each.values for each in found], all(each.cheapest for each in found)
    ways = (
        {name: value for name, value in zip(names, vector, strict=True) if value > limits[name]}
        for vector in vectors
    )
    return Loosening(tuple(ways), least)
