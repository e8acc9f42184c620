"""The best value that each metric can have on its own."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Unpack

from paretosched.instance import Instance
from paretosched.jobs.options import SolverOptions, solving
from paretosched.jobs.read import Place, as_instance
from paretosched.wording.bounds import BestValue, Bound, best_value

if TYPE_CHECKING:
    from paretosched.planning.runtime.minimiser import MetricBounds


def bounds(instance: Instance | Place, **options: Unpack[SolverOptions]) -> tuple[BestValue, ...]:
    """For each metric, the least that any valid schedule has. Limits are no rules, so they play no part.

    Args:
        instance: An Instance, or the path of its tables.
        **options: The solver, time limit and so on, which `help(paretosched)` lists.

    Returns:
        For each metric in order: the `best` value found, a `lower_bound`, whether the two are `proven` equal,
        and a `sentence` to quote.

    Raises:
        InputError: The tables have mistakes.
        UsageError: An option is wrong, or the problem is too large.
        NoScheduleError: No schedule exists, or none was found in time.
        SolverError: The solver is missing, has no licence for this size, or failed.
        KeyboardInterrupt: After Ctrl-C or `cancel`. What was known by then is its attribute `bounds`.

    >>> paretosched.bounds(instance)[2].sentence
    'In every valid schedule someone works at least 2 Saturdays.'
    """
    with solving(options) as control:
        from paretosched.planning.bounds import find_bounds

        instance = as_instance(instance, control.on_event)
        known: list[MetricBounds] = []
        try:
            return _described(instance, find_bounds(instance, control, on_interrupt=known.extend))
        except KeyboardInterrupt as interrupt:
            vars(interrupt)["bounds"] = _described(instance, known)
            raise


def _described(instance: Instance, known: Iterable[MetricBounds]) -> tuple[BestValue, ...]:
    return tuple(
        best_value(instance, Bound(metric, least.best, least.best if least.proven else least.bound))
        for metric, least in zip(instance.metrics, known, strict=False)
        if least.best is not None
    )
