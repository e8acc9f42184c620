"""Finding the frontier, or the one best schedule for an order of priorities."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Unpack

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.jobs.arguments import Limits, parse_limits
from paretosched.jobs.options import SolverOptions, solving, whole_number
from paretosched.jobs.read import Place, as_instance, as_run
from paretosched.planning.runtime.early_start import EarlyStart
from paretosched.report.metric_names import find_metric, labels_of, split_metrics
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Run


def solve(
    instance: Instance | Place,
    out: Place,
    *,
    limits: Limits | None = None,
    within: int = 0,
    focus: Limits | None = None,
    start_from: Run | Schedule | Place | Sequence[Run | Schedule | Place] | None = None,
    polish: bool = True,
    fresh: bool = False,
    plain: bool = False,
    **options: Unpack[SolverOptions],
) -> Run:
    """Find every best trade-off and store them in a run folder, or go on with the run that is there.

    Args:
        instance: An Instance, or the path of its tables.
        out: The run folder to write or resume.
        limits: The worst value worth exploring, by metric, as in `{"fridays": 7}`. These hold for the whole
            life of the run.
        within: Stop once the candidates are proven to be within this whole percentage of every valid
            schedule.
        focus: Narrower limits for this call alone. The run keeps all that it has outside them.
        start_from: A Schedule of your own, an earlier Run to build on after an edit, the path of either, or a
            list of these with one run at most. If that run is `out` itself, it is replaced.
        polish: Whether to even out the calls between residents afterwards, at no cost to any metric.
        fresh: Start again instead of resuming. The old run stays until the new one has a candidate.
        plain: Use the slow textbook method, for comparison.
        **options: The solver, time limit and so on, which `help(paretosched)` lists.

    Returns:
        The Run. A time limit is no error once there is a candidate, so look at `complete`.

    Raises:
        InputError: The tables, or a schedule file to start from, have mistakes.
        UsageError: An argument is wrong, the problem is too large, or `out` cannot be resumed or written.
        NoScheduleError: No schedule exists within the limits, or none was found in time.
        SolverError: The solver is missing, has no licence for this size, or failed.

    >>> run = paretosched.solve(instance, "solved", limits={"vacations_denied": 5}, polish=False)
    >>> run.complete, min(candidate.values for candidate in run.frontier)
    (True, (2, 2, 2, 0, 1, 2))
    """
    with solving(options, plain=plain) as control, closing(EarlyStart(control)) as early:
        instance, within = as_instance(instance, control.on_event), whole_number("within", within)
        limits, focus = parse_limits(limits, instance), parse_limits(focus, instance, "focus")
        started = early if early.begin(instance) else None
        from paretosched.jobs.starts import read_starts
        from paretosched.planning.frontier import find_frontier
        from paretosched.planning.stored_search import limits_for

        earlier, own = read_starts(start_from, instance, limits_for(instance, limits), control.on_event)
        find_frontier(
            instance,
            Path(out),
            control,
            limits=limits,
            polish=polish,
            fresh=fresh,
            within=within,
            focus=focus,
            earlier=earlier,
            own=own,
            started=started,
        )
    return as_run(out)


def even_out(run: Run | Place, **options: Unpack[SolverOptions]) -> Run:
    """Polish the candidates that a run has, however far its search has come."""
    with solving(options) as control:
        from paretosched.planning.frontier import polish_stored

        polish_stored(run := as_run(run), control)
    return as_run(run.folder)


def best(
    instance: Instance | Place,
    out: Place,
    *,
    order: Sequence[str] | str,
    limits: Limits | None = None,
    polish: bool = True,
    fresh: bool = False,
    **options: Unpack[SolverOptions],
) -> Run:
    """Find the one best schedule for an order of priorities.

    Args:
        instance: An Instance, or the path of its tables.
        out: The run folder to write or resume.
        order: Metrics, the most important first. Those left out follow in the order of their table.
        limits: The worst value worth exploring, by metric, as in `{"fridays": 7}`. These hold for the whole
            life of the run.
        polish: Whether to even out the calls between residents afterwards, at no cost to any metric.
        fresh: Start again instead of resuming. The old run stays until the new one has a candidate.
        **options: The solver, time limit and so on, which `help(paretosched)` lists.

    Returns:
        The Run. It has one candidate on its frontier, which is `proven` once every step is.

    Raises:
        InputError: The tables have mistakes.
        UsageError: An argument is wrong, the problem is too large, or `out` cannot be resumed or written.
        NoScheduleError: No schedule exists within the limits, or none was found in time.
        SolverError: The solver is missing, has no licence for this size, or failed.

    >>> run = paretosched.best(instance, "best", order=["fridays", "vacations_denied"], polish=False)
    >>> [candidate.proven for candidate in run.frontier]
    [True]
    """
    with solving(options) as control:
        from paretosched.planning.best import find_best

        instance = as_instance(instance, control.on_event)
        order, limits = _parse_order(order, instance), parse_limits(limits, instance)
        find_best(instance, Path(out), control, order=order, limits=limits, polish=polish, fresh=fresh)
    return as_run(out)


def _parse_order(given: Sequence[str] | str, instance: Instance) -> list[str]:
    names, labels, option = instance.metric_names, labels_of(instance), terms.option("order")
    if isinstance(given, str):
        given = split_metrics(given, labels)
    order = [find_metric(part.strip(), labels) for part in given]
    if not order:
        raise UsageError(
            f"{option} names no metric. Write it like {terms.option('order', ','.join(names[:2]))}."
        )
    for name in order:
        if order.count(name) > 1:
            raise UsageError(f"{option} names {name} twice. Give each metric one place.")
    return order
