"""The model as a Problem for the Pareto engine, and the conversions between solutions and schedules."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from paretosched.gc_tuning import not_collecting
from paretosched.instance import EOC, Instance
from paretosched.model.build import ScheduleModel
from paretosched.model.linear import CONSTANT, LinearExpr, LinearForm
from paretosched.model.measures import metric_expressions
from paretosched.model.tightening import Tightening
from paretosched.model.tightening.allowances import scale_allowances
from paretosched.pareto.problem import Problem, step_of
from paretosched.schedule.schedule import Schedule
from paretosched.solvers.program import Floats, Program


def program_of(form: LinearForm) -> Program:
    """The form as a Program, with its columns and rows in the same order."""
    return Program(
        rows=np.repeat(np.arange(form.row_count), np.diff(form.starts)),
        columns=np.array(form.columns, np.intp),
        values=np.array(form.values, float),
        row_lower=np.array(form.row_lower),
        row_upper=np.array(form.row_upper),
        lower=np.zeros(len(form.upper)),
        upper=np.array(form.upper, float),
        integer=np.ones(len(form.upper), bool),
    )


class ScheduleProblem:
    """`problem` minimises the given expressions over `model`. Its first columns are `calls`, in order."""

    def __init__(
        self, model: ScheduleModel, objectives: Sequence[LinearExpr], tracked: Sequence[int] = ()
    ) -> None:
        """Finish `model`, to which no more may be added. `tracked` lists columns for the caller's use."""
        self.instance = instance = model.instance
        form, self._past = model.form, model.facts.frozen.calls
        self.calls, self.column_of, self.tracked = form.calls, form.column_of, np.array(tracked, np.intp)
        if Tightening.ALLOWANCES in model.tightening:  # last, since it needs every flag
            scale_allowances(form)
        costs, steps = np.zeros((len(objectives), len(form.upper))), []
        for row, objective, name in zip_longest(costs, objectives, instance.metric_names):
            terms = {column: value for column, value in objective.items() if column != CONSTANT}
            steps.append(step_of(terms.values(), name))
            row[list(terms)] = [value // steps[-1] for value in terms.values()]
        number = {person: place for place, person in enumerate((*instance.resident_names, EOC))}
        shifts = {name: place for place, name in enumerate(instance.shift_named)}
        decisions = np.arange(len(form.upper)) < len(self.calls)
        periods, owners, kinds, extremes = np.zeros((4, len(form.upper)), np.intp)
        periods[decisions] = [(call.date - instance.start).days for call in self.calls]
        owners[~decisions] = number[EOC]  # so that every resident's number is below the highest
        owners[decisions] = [number[call.resident] for call in self.calls]
        kinds[decisions] = [shifts[call.shift] for call in self.calls]
        extremes[list(form.extremes)] = list(form.extremes.values())
        offsets = tuple(objective.get(CONSTANT, 0) for objective in objectives)
        self.problem = Problem(
            program_of(form), costs, tuple(steps), offsets, decisions, periods, owners, kinds, extremes
        )

    @classmethod
    @not_collecting()
    def of(cls, instance: Instance, tightening: Tightening = Tightening.ALL) -> ScheduleProblem:
        """The problem whose objectives are the instance's metrics."""
        model = ScheduleModel(instance, tightening)
        return cls(model, metric_expressions(model))

    def schedule(self, solution: Floats) -> Schedule:
        """The schedule that a solution stands for, with the frozen past."""
        places = np.rint(solution[: len(self.calls)]).astype(int)
        worked = np.repeat(np.arange(len(places)), places)
        return Schedule([*self._past, *map(self.calls.__getitem__, worked.tolist())])

    def solution(self, schedule: Schedule) -> Floats:
        """The decision columns for `schedule`, without calls the model bars. The other columns are zero."""
        columns = [column for column in map(self.column_of.get, schedule.calls) if column is not None]
        return np.bincount(np.array(columns, np.intp), minlength=len(self.problem.decisions)).astype(float)
