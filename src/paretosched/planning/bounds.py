"""The ideal point: each metric's minimum on its own. Limits are ignored, since they are not rules."""

from __future__ import annotations

from collections.abc import Callable

from paretosched.instance import Instance
from paretosched.planning.feasibility import explain_no_schedule, refuse_if_impossible
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.minimiser import MetricBounds, Minimiser
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.time_limit import OutOfTimeError


def find_bounds(
    instance: Instance,
    control: SolveControl,
    on_interrupt: Callable[[list[MetricBounds]], None] | None = None,
) -> list[MetricBounds]:
    """Minimise each metric separately. Raises NoScheduleError if no schedule is found.

    `on_interrupt` hears what was known at Ctrl-C, if there was a schedule by then.
    """
    refuse_if_impossible(instance, control)
    with Planner.open(instance, control) as planner:
        minimiser = Minimiser(planner)
        try:
            _minimise_each(minimiser)
        except KeyboardInterrupt:
            if on_interrupt and (bounds := _known(minimiser))[0].best is not None:
                on_interrupt(bounds)
            raise
        bounds = _known(minimiser)
    if bounds[0].best is None:
        raise explain_no_schedule(instance, control, {}) if bounds[0].proven else OutOfTimeError
    return bounds


def _minimise_each(minimiser: Minimiser) -> None:
    """Give each metric an equal share of the time, then retry the unproven ones with what is left."""
    while unproven := [each.metric for each in _known(minimiser) if not each.proven]:
        for done, metric in enumerate(unproven):
            minimiser.minimise(metric, {}, share=1 / (len(unproven) - done))
        if not minimiser.has_time_to_retry:
            return


def _known(minimiser: Minimiser) -> list[MetricBounds]:
    return [minimiser.known(metric, {}) for metric in minimiser.planner.instance.metric_names]
