"""An instance's hard rules as a linear form, on which `measures` then writes the metrics."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

from paretosched.instance import Call, Instance, Pool, Preassignment, Rule, Shift
from paretosched.model.calls import CallIndex
from paretosched.model.constraints import write_bounds
from paretosched.model.facts import Facts
from paretosched.model.linear import LinearForm, Name
from paretosched.model.requirement import CALLS, Requirement
from paretosched.model.rules import bars, counts
from paretosched.model.rules.eligibility import eligible_calls
from paretosched.model.tightening import Tightening
from paretosched.model.tightening.cliques import merged_into_cliques
from paretosched.model.tightening.presolve import without_implied, without_ruled_out
from paretosched.model.tightening.ties import tied_calls


class ScheduleModel:
    """The solutions of `form` are exactly the valid schedules. It has a column for each `open` call."""

    def __init__(self, instance: Instance, tightening: Tightening = Tightening.ALL) -> None:
        """Write the hard rules. Their order matters: earlier rows can replace or tighten later ones."""
        self.instance, self.tightening = instance, tightening
        self.facts = facts = Facts(instance)
        has_triggers = any(rule.trigger for rule in instance.rules)
        # Only these repay holding all requirements at once.
        look_ahead = bool(has_triggers or instance.history or any(r.personal_max for r in instance.rules))
        self.open, requirements = _open_calls(facts, Tightening.PRESOLVE in tightening, look_ahead)
        calls, cliques = self.open.calls, list[tuple[str, list[Call]]]()
        self.form = form = LinearForm(calls, facts.clashes.numbered(calls), map(facts.times_workable, calls))
        for columns in facts.clashes.sets(calls):
            form.add_exclusive_row(columns)
        form.name_latest(("overlaps",))
        if look_ahead and Tightening.CLIQUES in tightening:
            cliques, requirements = merged_into_cliques(requirements, facts.clashes)
        keeps_exclusive = Tightening.EXCLUSIVE_ROWS in tightening
        for person, clique in cliques:
            write_bounds(form, CALLS, form.columns_for(clique), 0, 1, is_personal=keeps_exclusive)
            form.name_latest(("cliques", person))
        if look_ahead:  # plain counts go first, since they tell the others which calls are tied
            requirements = sorted(requirements, key=lambda each: not each.count.is_the_calls)
        may_have_ties = has_triggers and Tightening.TIES in tightening
        for each in without_implied(requirements) if Tightening.PRESOLVE in tightening else requirements:
            if may_have_ties and not each.count.is_the_calls:
                form.same_as, may_have_ties = tied_calls(form), False
            bounds = each.count, form.columns_for(each.calls), each.min, each.max
            write_bounds(form, *bounds, is_personal=keeps_exclusive and bool(each.person), when=each.when)
            form.name_latest(_name_of(each))
        if may_have_ties:
            form.same_as = tied_calls(form)
        form.add_clash_group_rows()
        form.name_latest(("one_call_a_day",))


def _open_calls(facts: Facts, presolve: bool, look_ahead: bool) -> tuple[CallIndex, Iterable[Requirement]]:
    """The calls that get a column, and the hard requirements on them."""
    calls = eligible_calls(facts)
    if not presolve:
        return calls, chain(bars(facts, calls), counts(facts, calls))
    calls = without_ruled_out(calls, bars(facts, calls), facts.clashes)
    if not look_ahead:
        return calls, counts(facts, calls)
    requirements = list(counts(facts, calls))
    fewer = without_ruled_out(calls, requirements, facts.clashes)
    return (fewer, counts(facts, fewer)) if len(fewer.calls) < len(calls.calls) else (calls, requirements)


def _name_of(wanted: Requirement) -> Name:
    match origin := wanted.origin:
        case Rule():
            first = wanted.days[0] if wanted.days else ""
            return "rules", origin.name, wanted.set_off_by or wanted.person or "", first
        case Shift():
            return "cover", origin.name, wanted.days[0]
        case Pool():
            return "quotas", origin.resident, origin.name
        case Preassignment():
            return "preassigned", origin.resident, origin.date
    return "absences", origin.resident, origin.start
