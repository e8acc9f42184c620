"""The Pyomo model, for an analyst with a rule that the tables cannot state, and the way back from it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from paretosched.errors import UsageError
from paretosched.instance import Call, Instance
from paretosched.jobs.options import Listener, control_for
from paretosched.jobs.read import Place, as_instance
from paretosched.planning.runtime.control import DEFAULT_MAX_SIZE
from paretosched.schedule.schedule import Schedule

_WHOLE = 1e-4  # looser than any solver's tolerance


def build_model(
    instance: Instance | Place, *, max_size: int = DEFAULT_MAX_SIZE, on_event: Listener | None = None
) -> Any:
    """The programme as a Pyomo model, whose solutions are the valid schedules.

    Add what you like, but do not remove or deactivate a constraint: other rows were shortened or left out on
    the strength of it.

    Args:
        instance: An Instance, or the path of its tables.
        max_size: The largest problem to attempt, in millions.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Returns:
        A ConcreteModel. `works[resident, date, shift]` is an integer variable for each call that the tables
        do not bar. It is 0 or 1, except that "EOC" can fill several places. `metrics[name]` is an Objective
        to minimise for each metric, of which only the first is active. Later releases keep these two
        components; the others may change.

    Raises:
        InputError: The tables have mistakes.
        UsageError: The problem is larger than `max_size`.

    >>> model = paretosched.build_model(instance)
    >>> list(model.metrics) == list(instance.metric_names)
    True
    """
    from paretosched.model.pyomo_model import pyomo_model
    from paretosched.planning.runtime.size_limit import refuse_if_too_large

    instance = as_instance(instance, on_event)
    refuse_if_too_large(instance, control_for({"max_size": max_size}))
    return pyomo_model(instance)


def schedule_of(model: Any, solution: Mapping[Any, float] | None = None) -> Schedule:
    """Turn a solution of the Pyomo model into a schedule.

    Args:
        model: A model from `build_model`, or a clone of one.
        solution: One of a Frontier's `solutions`. By default, the values that a solver left in the model.

    Returns:
        The Schedule. It is not polished, and only `check` says whether it is valid.

    Raises:
        UsageError: The model is not from `build_model`, or the solution is missing, fractional or another
            model's.

    >>> model = paretosched.build_model(instance)
    >>> found = paretosched.pareto_frontier(model, [model.metrics["vacations_denied"]])
    >>> paretosched.check(instance, paretosched.schedule_of(model, found.solutions[0])).valid
    True
    """
    if not (hasattr(model, "works") and hasattr(model, "frozen_calls")):
        raise UsageError("The model must be one that build_model made, or a clone of one.")
    free = [variable for variable in model.works.values() if not variable.fixed]
    if solution is None and free and all(variable.value is None for variable in free):
        raise UsageError(
            "The model holds no solution. Solve it first, or pass one of a Frontier's solutions."
        )
    if solution is not None and not (
        isinstance(solution, Mapping) and all(each in solution for each in free)
    ):
        raise UsageError(
            "The solution is not of this model as it stands. Pass one of its Frontier's solutions."
        )
    calls = [Call(*each) for each in model.frozen_calls]
    for (resident, day, shift), variable in model.works.items():
        # A solver leaves no value in a variable that nothing uses.
        places = solution[variable] if solution is not None and variable in solution else variable.value or 0
        if not (places > -_WHOLE and abs(places - round(places)) < _WHOLE):
            raise UsageError(f"{variable.name} is {places}, which is no number of calls.")
        calls += [Call(day, shift, resident)] * round(places)
    return Schedule(calls)
