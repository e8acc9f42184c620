"""A weighted sum of calls, through a column for the number of calls of each weight.

A solver can then see that no mix of 12-hour and 5-hour calls makes 81, without trying their dates.
"""

from __future__ import annotations

from collections import defaultdict

from paretosched.model.linear import LinearExpr, LinearForm, total


def grouped_by_weight(form: LinearForm, linear: LinearExpr) -> LinearExpr:
    """An expression that is `linear` or more. With only one weight, it is `linear` itself."""
    alike, rest = defaultdict(list), dict(linear)
    for column, weight in linear.items():
        if column < len(form.calls) and weight > 0:
            alike[rest.pop(column)].append(column)
    if len(alike) < 2:
        return linear
    for weight, columns in alike.items():
        number = form.new_column(form.capacity(columns))
        form.at_least({number: 1}, total(columns))
        rest[number] = weight
    return rest
