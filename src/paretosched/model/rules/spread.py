"""`scope` = `spread`: the highest count among some people, less the lowest."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from paretosched.instance import Call, Rule
from paretosched.model.calls import CallIndex
from paretosched.model.counters import Counted, RowCounter
from paretosched.model.facts import Facts
from paretosched.model.linear import CONSTANT, LinearExpr, LinearForm, plus
from paretosched.model.requirement import LinearCount, Requirement
from paretosched.model.rules.counting import judged_windows, waivers_in
from paretosched.model.waivers import raised


def spread_is_kept(facts: Facts, rule: Rule, open_calls: CallIndex) -> Iterator[Requirement]:
    """One requirement for each period."""
    counter = RowCounter(facts, rule, rule.count)
    for team, _, window, days, ahead in judged_windows(facts, rule):
        counts = []
        for person in team:
            own = counter.count([person], days, facts.settled, open_calls)
            counts.append(own._replace(used=own.used + facts.carried(rule, person) * counter.unit))
        if rule.max is not None and len(team) > 1:
            written = int(rule.max * counter.unit)
            most = raised(written, waivers_in(facts, rule, None, window))
            calls = [call for each in counts for call in each.calls]
            overrun = -((written - most) // counter.unit)
            yield Requirement(rule, None, ahead, calls, 0, most, _Spread(counts, counter.unit), overrun)


class _Spread(LinearCount):
    """The highest of several counts less the lowest. It supports only a maximum."""

    in_the_rows_unit = True

    def __init__(self, counts: Sequence[Counted], unit: int) -> None:
        lowest = min(each.used for each in counts)
        self._counts, self.unit = [each._replace(used=each.used - lowest) for each in counts], unit

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        possible = set(calls)
        return max(
            used + count.most([call for call in own if call in possible], capacity)
            for used, own, count in self._counts
        )

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        sums, most = [], 0
        for used, calls, count in self._counts:
            own = form.columns_for(calls)
            sums.append(plus(count.linear(form, own, has_min=True, has_max=True), {CONSTANT: used}))
            most = max(most, used + count.most((form.calls[each] for each in own), form.capacity(own)))
        highest, gap = form.new_column(most), form.new_column(most)
        for each in sums:
            form.at_least({highest: 1}, each)
            form.add_row(plus({gap: 1, highest: -1}, each), least=0)
        return {gap: 1}
