"""Opening a run folder for a search, and reporting an interrupt or an empty result when the search ends."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from paretosched import terms
from paretosched.instance import Instance
from paretosched.planning.feasibility import explain_no_schedule, refuse_if_impossible
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.time_limit import OutOfTimeError
from paretosched.store.writer import RunWriter
from paretosched.text import count_of


def limits_for(instance: Instance, asked: Mapping[str, int]) -> dict[str, int]:
    """The metrics table's limits, each overridden by one that was asked for."""
    limits = {metric.name: asked.get(metric.name, metric.limit) for metric in instance.metrics}
    return {name: limit for name, limit in limits.items() if limit is not None}


@contextmanager
def stored_search(
    instance: Instance,
    folder: Path,
    control: SolveControl,
    *,
    job: str,
    limits: Mapping[str, int],
    polish: bool,
    fresh: bool,
    options: Mapping[str, object] | None = None,
    is_counted: bool = False,
) -> Iterator[RunWriter]:
    """Start or resume the run in `folder`. Raises NoScheduleError if the block leaves it without a candidate.

    `limits` override those of the metrics table. `options` are recorded beside those of `control`.
    `is_counted` says that the caller has already refused what counting shows to be impossible.
    """
    limits = limits_for(instance, limits)
    if not is_counted:
        refuse_if_impossible(instance, control)
    options = {**control.as_options(), **(options or {})}
    with RunWriter.open(
        folder, instance, job=job, limits=limits, options=options, polish_wanted=polish, fresh=fresh
    ) as writer:
        if writer.resumed and writer.candidates:
            control.notify(f"Resuming the run in {folder}.")
        try:
            with suppress(OutOfTimeError):
                yield writer
        except KeyboardInterrupt:
            writer.saves_deferred = False
            writer.save()
            if writer.frontier:
                again = terms.same_again().capitalize() + f", without {terms.option('fresh')}," * fresh
                held = count_of(len(writer.frontier), "candidate")
                control.notify(f"{folder} holds {held}. {again} goes on from there.")
            raise
        finally:
            if writer.keeps_old_run:
                control.notify(f"{folder} still holds the earlier run, since this one has no candidate.")
        if not writer.frontier:
            raise explain_no_schedule(instance, control, limits) if writer.complete else OutOfTimeError
