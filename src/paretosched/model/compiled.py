"""The model in the engine's terms, with the way back from a solution to a schedule."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from pyomo.common.gc_manager import PauseGC
from pyomo.core import ObjectiveList

from paretosched.instance import EOC, Instance
from paretosched.model.assignments import Assignments, Expression
from paretosched.model.build import build_model
from paretosched.model.measures import metric_expression
from paretosched.pareto.pyomo.compiling import CompiledModel
from paretosched.schedule.schedule import Schedule
from paretosched.solvers.program import Floats


class ScheduleProblem:
    """`problem` minimises the given expressions over `model`. Its first columns are `calls`, in order."""

    def __init__(
        self, model: Assignments, objectives: Sequence[Expression], tracked: Sequence[Expression] = ()
    ) -> None:
        """`tracked` are variables, each in some row, whose columns the caller needs to know."""
        model.tighten()
        goals = ObjectiveList()
        goals.construct()
        compiled = CompiledModel(
            model.pyomo, [goals.add(goal) for goal in objectives], list(model.works.values())
        )
        self.instance = model.instance
        self.calls = list(model.works)
        number = {person: place for place, person in enumerate((*model.instance.resident_names, EOC))}
        shifts = {name: place for place, name in enumerate(model.instance.shift_named)}
        nights, people, kinds = np.zeros((3, compiled.problem.program.column_count), np.intp)
        nights[: len(self.calls)] = [(call.date - model.instance.start).days for call in self.calls]
        people[len(self.calls) :] = number[EOC]  # so that every resident's number is below the highest
        people[: len(self.calls)] = [number[call.resident] for call in self.calls]
        kinds[: len(self.calls)] = [shifts[call.shift] for call in self.calls]
        extremes = np.zeros_like(nights)
        extremes[: len(compiled.variables)] = [model.extremes.get(id(each), 0) for each in compiled.variables]
        self.problem = replace(
            compiled.problem, periods=nights, owners=people, kinds=kinds, extremes=extremes
        )
        self.column_of = {call: column for column, call in enumerate(self.calls)}
        self._past = model.past.calls
        columns = {id(variable): column for column, variable in enumerate(compiled.variables)}
        self.tracked = np.array([columns[id(variable)] for variable in tracked], np.intp)

    @classmethod
    def of(cls, instance: Instance) -> ScheduleProblem:
        """With the instance's own metrics as objectives."""
        with PauseGC():  # nothing here is garbage yet, and looking for some takes much of the time
            model = build_model(instance)
            return cls(model, [metric_expression(model, metric) for metric in instance.metrics])

    def schedule(self, solution: Floats) -> Schedule:
        """The schedule that a solution stands for, with the frozen past."""
        places = np.rint(solution[: len(self.calls)]).astype(int)
        worked = np.repeat(np.arange(len(places)), places)
        return Schedule([*self._past, *map(self.calls.__getitem__, worked.tolist())])

    def solution(self, schedule: Schedule) -> Floats:
        """The decision columns for `schedule`, without calls the model bars. The other columns are zero."""
        columns = [column for column in map(self.column_of.get, schedule.calls) if column is not None]
        return np.bincount(np.array(columns, np.intp), minlength=self.problem.program.column_count).astype(
            float
        )
