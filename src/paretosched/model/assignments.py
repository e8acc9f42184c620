"""The Pyomo model's variables for who works what, and the means to put rows on them."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf
from typing import Any

from pyomo.core import ConcreteModel, ConstraintList, Integers, Var, VarList
from pyomo.core.expr import LinearExpression

from paretosched.instance import Call, Instance
from paretosched.model.allowances import scale_allowances
from paretosched.model.calls import CallIndex, times_workable
from paretosched.model.facts import Facts
from paretosched.model.linear import CONSTANT, LinearForm, Sum
from paretosched.model.requirement import Requirement
from paretosched.model.ties import tied_calls
from paretosched.model.writing import write_bounds

Expression = Any
"""A linear Pyomo expression, a variable or a plain integer."""


class Assignments:
    """An integer variable for each open call, kept within `requirements` and clear of clashes.

    `works[call]` is how many places that person fills on that shift and date.
    """

    def __init__(
        self, instance: Instance, open_calls: CallIndex, requirements: Iterable[Requirement]
    ) -> None:
        """Write `requirements` in the order given: earlier rows can spare or tighten later ones."""
        self.instance = instance
        self.open = open_calls
        self.facts = Facts(instance)
        self.past = self.facts.frozen
        self.extremes: dict[int, int] = {}
        """By a variable's id, what `Problem.extremes` says of it."""
        calls = open_calls.calls
        places = [times_workable(instance, call) for call in calls]
        self.form = form = LinearForm(calls, self.facts.clashes.numbered(calls), places)
        """More may be written to it. `expression` passes that on to Pyomo."""
        for columns in self.facts.clashes.sets(calls):
            form.add_exclusive_row(columns)
        may_have_ties = any(rule.trigger for rule in instance.rules)
        for each in requirements:
            if may_have_ties and not each.count.is_the_calls:
                form.same_as, may_have_ties = tied_calls(form), False
            bounds = each.count, form.columns_for(each.calls), each.min, each.max
            write_bounds(form, *bounds, is_personal=bool(each.person), when=each.when)
        if may_have_ties:
            form.same_as = tied_calls(form)
        form.guard_groups()
        self.pyomo = ConcreteModel()
        # Made all at once, which is several times as fast as one by one.
        self.pyomo.works = Var(range(len(calls)), domain=Integers, bounds=(0, 1))
        self.pyomo.variables = VarList(domain=Integers)
        self.pyomo.rows = ConstraintList()
        self._zero = self.new_variable(0)
        self._variables: list[Expression] = list(self.pyomo.works.values())  # for the form's columns
        for variable, most in zip(self._variables, form.upper, strict=False):
            if most != 1:
                variable.setub(most)
        self._rows_copied = 0
        self._copy_form()
        self.works = dict(zip(calls, self._variables, strict=False))

    def new_variable(self, most: int) -> Expression:
        """An integer variable from 0 to `most`."""
        variable = self.pyomo.variables.add()
        variable.bounds = (0, most)
        return variable

    def total(self, calls: Iterable[Call]) -> Expression:
        """How many of these open calls are worked."""
        return LinearExpression([self.works[call] for call in calls] or [self._zero])

    def at_least(self, larger: Expression, smaller: Expression) -> None:
        """Add the row `larger >= smaller`."""
        self.pyomo.rows.add(larger - smaller + self._zero >= 0)  # the zero keeps two constants a Pyomo row

    def capacity(self, calls: Iterable[Call]) -> int:
        """A number of these open calls that no schedule exceeds."""
        return self.form.capacity(self.form.columns_for(calls))

    def any_of(self, calls: Iterable[Call]) -> Expression:
        """An expression from 0 to 1 that must be 1 if any of these open calls is worked."""
        return self.expression(self.form.any_of(self.form.columns_for(calls)))

    def expression(self, linear: Sum) -> Expression:
        """`linear`, which is over the columns of `form`, for Pyomo."""
        self._copy_form()
        terms = {column: value for column, value in linear.items() if column != CONSTANT}
        return self._expression(terms, terms.values()) + linear.get(CONSTANT, 0)

    def tighten(self) -> None:
        """Add the rows that need every rule and metric to be written first. They rule out no schedule."""
        scale_allowances(self.form)
        self._copy_form()

    def _expression(self, columns: Iterable[int], values: Iterable[int]) -> Expression:
        terms = zip(map(self._variables.__getitem__, columns), values, strict=True)
        return LinearExpression(
            [each if value == 1 else value * each for each, value in terms] or [self._zero]
        )

    def _copy_form(self) -> None:
        """Give Pyomo the columns and rows that the form has gained."""
        form = self.form
        self._variables += map(self.new_variable, form.upper[len(self._variables) :])
        for row in range(self._rows_copied, form.row_count):
            entries = slice(form.starts[row], form.starts[row + 1])
            body = self._expression(form.columns[entries], form.values[entries])
            least, most = (
                None if abs(each[row]) == inf else int(each[row]) for each in (form.row_lower, form.row_upper)
            )
            self.pyomo.rows.add((body, most) if least == most else (least, body, most))
        self._rows_copied = form.row_count
