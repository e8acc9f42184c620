"""Tighter rows for soft maxima, where a flag says whether any of the same calls is worked.

Half a weekend's flag lets the relaxation work half of Friday and half of Sunday, which together keep a
maximum of one in three days. With the maximum halved too, they do not.
"""

from __future__ import annotations

from collections import defaultdict

from paretosched.model.linear import LinearForm, plus, total


def scale_allowances(form: LinearForm) -> None:
    """For each soft maximum and flag, bound their common calls by the maximum times the flag."""
    on_column = defaultdict(list)
    for number, allowance in enumerate(form.allowances):
        for column in allowance.columns:
            on_column[column].append(number)
    for columns, flag in form.flags.items() if on_column else ():
        common = defaultdict(list)
        for column in columns:
            for number in on_column.get(column, ()):
                common[number].append(column)
        for number, shared in common.items():
            _, most, excess = form.allowances[number]
            if len(shared) > most and form.capacity(shared) > most:
                form.at_least(plus({excess: 1}, flag, most), total(shared))
    form.name_latest(("allowances",))
