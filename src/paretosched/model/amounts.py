"""Arithmetic on integer expressions that each have an upper bound."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple

from paretosched.model.linear import CONSTANT, LinearExpr, LinearForm, add_to, plus, scaled


class BoundedExpr(NamedTuple):
    """An expression with an upper bound. Every column needs one, so that dual bounds can be checked."""

    value: LinearExpr
    most: int

    def plus(self, number: int) -> BoundedExpr:
        """This expression plus `number`."""
        return BoundedExpr(plus(self.value, {CONSTANT: number}), self.most + number)

    def times(self, factor: int) -> BoundedExpr:
        """This expression times a `factor` of 0 or more."""
        return BoundedExpr(scaled(self.value, factor), self.most * factor)


NOTHING = BoundedExpr({}, 0)


def added(amounts: Iterable[BoundedExpr]) -> BoundedExpr:
    """The sum of `amounts`."""
    value, most = LinearExpr(), 0
    for amount in amounts:
        add_to(value, amount.value)
        most += amount.most
    return BoundedExpr(value, most)


def largest(form: LinearForm, amounts: Collection[BoundedExpr]) -> BoundedExpr:
    """The largest of `amounts`, or zero if that is larger."""
    if (most := max([0, *(amount.most for amount in amounts)])) == 0:
        return NOTHING
    top = {form.new_column(most): 1}
    for amount in amounts:
        if amount.most > 0:
            form.at_least(top, amount.value)
    return BoundedExpr(top, most)


def beyond(form: LinearForm, amount: BoundedExpr, threshold: int) -> BoundedExpr:
    """By how much `amount` is above `threshold`, or zero."""
    return largest(form, [amount.plus(-threshold)])


def short_of(form: LinearForm, amount: BoundedExpr, threshold: int) -> BoundedExpr:
    """By how much `amount` is below `threshold`, or zero."""
    return largest(form, [BoundedExpr(plus({CONSTANT: threshold}, amount.value, -1), threshold)])


def rounded_up(form: LinearForm, amount: BoundedExpr, unit: int, *, is_exact: bool) -> BoundedExpr:
    """`amount` in whole units. Unless `is_exact`, it may also be higher."""
    if unit == 1 or not amount.most:
        return amount
    whole = form.new_column(most := -(-amount.most // unit))
    form.at_least({whole: unit}, amount.value)
    if is_exact:
        form.at_least(amount.plus(unit - 1).value, {whole: unit})
    return BoundedExpr({whole: 1}, most)
