"""From an instance to the arrays that polish works on, and a solver that can take them."""

from __future__ import annotations

import numpy as np

from paretosched.instance import EOC
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.facts import Facts
from paretosched.model.fairness import BurdenColumn
from paretosched.planning.polish.context import PolishContext
from paretosched.planning.polish.lp_step import with_steps
from paretosched.planning.runtime.control import SolveControl
from paretosched.schedule.fairness import CostCurve, good_gap
from paretosched.solvers.choice import choose_solver
from paretosched.solvers.interface import Solver


def solver_for_polish(model: ScheduleProblem, name: str, control: SolveControl) -> Solver:
    """Choose a solver again, since polish has a larger model. If it outgrows the licence, use HiGHS."""
    problem = model.problem
    boxed = problem.within(np.zeros(problem.objective_count))
    largest = with_steps(boxed, model.tracked, np.zeros(len(model.tracked)), np.ones(len(model.tracked)))
    if name == "gurobi":
        return choose_solver("auto", largest, lambda reason: control.notify(f"For polishing only. {reason}"))
    return choose_solver(name, largest)


def context_for(model: ScheduleProblem, burden_columns: list[BurdenColumn], solver: Solver) -> PolishContext:
    """What every candidate's polish needs. `burden_columns` describe the model's tracked columns."""
    instance = model.instance
    number = {person: place for place, person in enumerate((*instance.resident_names, EOC))}
    past = np.zeros((len(number), len(instance.dates)))
    for call in Facts(instance).frozen.calls:
        if call.resident in number and instance.start <= call.date <= instance.end:
            past[number[call.resident], (call.date - instance.start).days] = 1.0
    places: dict[object, int] = {}
    return PolishContext(
        problem=model.problem,
        solver=solver,
        people=np.array([number[call.resident] for call in model.calls], np.intp),
        places=np.array([places.setdefault(call[:2], len(places)) for call in model.calls], np.intp),
        amounts=model.tracked,
        owners=np.array([number[share.resident] for share in burden_columns], np.intp),
        burdens=np.array([share.burden for share in burden_columns], np.intp),
        priorities=np.array([share.priority for share in burden_columns], np.intp),
        cost_curves=np.array([share.cost_curve for share in burden_columns], float).reshape(
            -1, len(CostCurve._fields)
        ),
        past=past,
        good_gap=good_gap(instance),
    )
