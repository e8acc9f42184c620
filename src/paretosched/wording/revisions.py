"""What a revision has to say beside its candidates: unknown names, waivers, and quotas out of reach."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from paretosched import terms
from paretosched.instance import EOC, Instance
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.rules.waivers import covers
from paretosched.schedule.schedule import Schedule
from paretosched.text import count_of, listed
from paretosched.wording.violations import describe

_IF_RENAMED = "If only the name has changed, change it in the schedule too."


def unknown_name_warnings(instance: Instance, schedule: Schedule) -> Iterator[str]:
    """A sentence for each name that the tables lack, since it may be a typo as well as a departure."""
    people = Counter(call.resident for call in schedule.calls if call.resident != EOC)
    shifts = Counter(call.shift for call in schedule.calls)
    for counted, known, table, taken in (
        (people, instance.resident_names, "residents", "someone who has left"),
        (shifts, instance.shift_named, "shifts", "a shift that has ended"),
    ):
        for name, calls in counted.items():
            if name not in known:
                has = f'"{name}" has {count_of(calls, "call")} in the schedule'
                yield f"{has} but is not in {terms.table(table)}, and is taken for {taken}. {_IF_RENAMED}"


def waiver_notices(instance: Instance, violations: Sequence[Violation], *, is_least: bool) -> Iterator[str]:
    """A sentence for each violation that a revision has had to accept."""
    for violation in violations:
        reason = next(each.reason for each in instance.waivers if covers(each, violation))
        yield f"Waived: {describe(violation, instance)}. {reason}"
    if violations and not is_least:
        yield "Time ran out while these were chosen, so a revision may exist that breaks less."


def describe_quota_shortfall(extra_calls: int, shortfall: Mapping[str, int]) -> str:
    """How far the quotas are out of reach, and the options that would give a schedule."""
    lines, options = ["The quotas are out of reach."], []
    if extra_calls:
        lines.append(
            "The nights cannot all be covered within the quotas' maxima: someone must work "
            f"{count_of(extra_calls, 'call')} beyond a quota."
        )
        options.append(terms.option("extra_calls", extra_calls))
    if shortfall:
        people = listed(f"{person} by {calls}" for person, calls in shortfall.items())
        total = count_of(sum(shortfall.values()), "call")
        lines.append(
            f"{'Even then' if extra_calls else 'At best'} they fall {total} short (for example, {people})."
        )
        options.insert(0, terms.option("allow_shortfall", True))
    lines.append(f"Add {' '.join(options)}, and a schedule exists. Or edit {terms.word('the quotas table')}.")
    return "\n".join(lines)
