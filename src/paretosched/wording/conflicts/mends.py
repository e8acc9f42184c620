"""Each change that the conflict search can suggest, as a sentence."""

from __future__ import annotations

from paretosched import terms
from paretosched.instance import Instance
from paretosched.planning.conflicts import edits
from paretosched.planning.conflicts.conditions import sources
from paretosched.planning.conflicts.mends import TriedEdit
from paretosched.store.row_cells import bound_cell
from paretosched.text import count_of, listed, say_date
from paretosched.wording.amounts import UNITS
from paretosched.wording.conflicts.conflict import Mend
from paretosched.wording.conflicts.phrases import on_nights, pool_phrase, shifts_of
from paretosched.wording.conflicts.row_changes import row_changes


def describe_mend(instance: Instance, tried: TriedEdit) -> Mend:
    """What to change, and in which rows."""
    edit = tried.edit
    rows = sources(*edit.rules) if isinstance(edit, edits.EaseRules) else sources(edit.origin)
    return Mend(f"{_sentence(edit)}.", rows, tried.suffices, tuple(row_changes(instance, edit)))


def _sentence(edit: edits.Edit) -> str:
    match edit:
        case edits.RemovePreassignment(fixed):
            return f"Remove the preassignment of {fixed.resident} on {say_date(fixed.date)}"
        case edits.AllowCalls(absence, nights):
            calls = shifts_of(absence) or "call"
            return f"Let {absence.resident} take {calls} {on_nights(nights, in_full=True)}"
        case edits.AllowMoonlighters(shift, nights, taken, is_fewest):
            if len(nights) < len(shift.days) or len(nights) == 1:
                when = on_nights(nights, in_full=True) + f" ({len(nights)} nights)" * (len(nights) > 1)
                return f"Let a moonlighter fill {shift.name} {when}, in {terms.word('the column eoc')}"
            places = count_of(taken or 0, "night" if shift.places == 1 else "place")
            needed = (
                f"That takes {places}, and no fewer will do"
                if is_fewest
                else f"{places} were found to be enough"
            )
            return (
                f"Let a moonlighter fill {shift.name} on any night, in {terms.word('the column eoc')}. "
                + f"{needed}. " * (taken is not None)
                + f"To keep them few, add {terms.word('a metric with the measure eocs')}"
            )
        case edits.OpenToAll(shift):
            return f"Open {shift.name} to every resident, in {terms.word('the column who')}"
        case edits.OpenToAnyService(shift):
            column = terms.word("the column services")
            return f"Open {shift.name} to residents on any service, by clearing {column}"
        case edits.LowerMin(rule, least):
            before = bound_cell(rule.personal_min or rule.min)
            return f'Lower the min of "{rule.name}" from {before} to {bound_cell(least)}'
        case edits.RaiseMax(rule, most):
            before = bound_cell(rule.personal_max or rule.max)
            return f'Raise the max of "{rule.name}" from {before} to {bound_cell(most)}'
        case edits.EaseRules(rules, step):
            change, amount = (
                "Lower the min" if step < 0 else "Raise the max",
                count_of(abs(step), UNITS[rules[0].count]),
            )
            return f"{change} of each of these {len(rules)} rules by {amount}"
        case edits.ShortenWindow(rule, per):
            return f'Shorten the window of "{rule.name}" from {rule.per} to {per}'
        case edits.EaseQuotas(pools, step):
            pool = pools[0]
            least, most = max(0, pool.calls + min(step, 0)), pool.max_calls + max(step, 0)
            before = f"{pool.calls}" if pool.calls == pool.max_calls else f"{pool.calls} to {pool.max_calls}"
            return (
                f"Let {listed(each.resident for each in pools)} work {least} to {count_of(most, 'call')}"
                f"{pool_phrase(pool)} instead of {before}, in {terms.word('the columns calls and max_calls')}"
            )
