"""A schedule adjusted by hand: where it began, each step since, and what mending must leave alone."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from paretosched.errors import UsageError
from paretosched.instance import EOC, Call, Instance
from paretosched.jobs.repair import Grant
from paretosched.jobs.swaps import require_calls, require_trade, require_unworked
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import Trade
from paretosched.text import say_date
from paretosched.wording.drafts import say_fill, say_pin, say_release, say_removal, say_trade
from paretosched.workspace.names import Renaming

STEP_CALLS = ("removed", "added", "pinned", "unpinned")


@dataclass(frozen=True)
class Step:
    """One thing done to a draft, which can be undone as a whole."""

    said: str
    removed: tuple[Call, ...] = ()
    added: tuple[Call, ...] = ()
    pinned: tuple[Call, ...] = ()
    unpinned: tuple[Call, ...] = ()
    granted: tuple[Grant, ...] = ()
    released: tuple[Grant, ...] = ()

    def renamed(self, names: Renaming) -> Step:
        """The same step, under later names."""

        def grant(each: Grant) -> Grant:
            shifts = each.shifts and tuple(sorted(map(names.shift, each.shifts)))
            return each._replace(resident=names.resident(each.resident), shifts=shifts)

        removed, added, pinned, unpinned = (names.calls(getattr(self, name)) for name in STEP_CALLS)
        granted, released = (tuple(map(grant, each)) for each in (self.granted, self.released))
        return Step(self.said, removed, added, pinned, unpinned, granted, released)


@dataclass(frozen=True)
class Draft:
    """Each method returns a new draft. It need not keep the rules."""

    name: str
    origin: str
    """What it began as, such as `candidate 3`."""
    first: Schedule
    steps: tuple[Step, ...] = ()
    undone: tuple[Step, ...] = ()
    """The steps that `redo` would take, the next one last."""
    revises: int | None = None
    """The published version that it began as, if it did."""
    candidate: tuple[int, int] | None = None
    """The search and the number of the candidate that it began as, if it did."""

    @cached_property
    def schedule(self) -> Schedule:
        """The calls as its steps leave them. On nights since worked, the version in force overrules these."""
        calls = list(self.first.calls)
        for step in self.steps:
            for call in step.removed:
                calls.remove(call)
            calls += step.added
        return Schedule(calls)

    @cached_property
    def pins(self) -> frozenset[Call]:
        """The calls that mending must leave alone. A pin goes when its call does."""
        pins: frozenset[Call] = frozenset()
        for step in self.steps:
            pins = pins.difference(step.removed, step.unpinned).union(step.pinned)
        return pins

    @cached_property
    def grants(self) -> tuple[Grant, ...]:
        """The requests that mending must leave granted."""
        grants: list[Grant] = []
        for step in self.steps:
            grants = [each for each in grants if each not in (*step.released, *step.granted)]
            grants += step.granted
        return tuple(grants)

    def move(self, instance: Instance, trade: Trade) -> Draft:
        """Make the trade, whatever it breaks. Its calls are pinned, or mending would only take it back."""
        require_trade(instance, self.schedule, trade)
        added = tuple(trade.added)
        return self._by_hand(instance, Step(say_trade(instance, trade), tuple(trade.removed), added, added))

    def fill(self, instance: Instance, call: Call) -> Draft:
        """Put someone in an empty place, whatever it breaks, and pin them there."""
        require_unworked(instance, [call])
        shift = instance.shift_on(call.date, call.shift)
        there = [each.resident for each in self.schedule.calls if each[:2] == call[:2]]
        if not shift or call.date not in shift.days or len(there) >= shift.places:
            raise UsageError(f"{call.shift} has no empty place on {say_date(call.date)}.")
        if call.resident not in (*instance.resident_names, EOC):
            raise UsageError(f'No resident is called "{call.resident}".')
        if call.resident in there and call.resident != EOC:
            raise UsageError(f"{call.resident} works it already.")
        return self._by_hand(instance, Step(say_fill(instance, call), added=(call,), pinned=(call,)))

    def remove(self, instance: Instance, call: Call) -> Draft:
        """Leave a call's place empty. Mending will not give it back to the same resident."""
        require_calls(self.schedule, [call])
        require_unworked(instance, [call])
        is_held = call.resident in instance.resident_names and instance.is_place(call.date, call.shift)
        grants = (Grant(call.resident, call.date, call.date, shifts=(call.shift,)),) * is_held
        return self._by_hand(instance, Step(say_removal(instance, call), removed=(call,), granted=grants))

    def pin(self, instance: Instance, calls: Iterable[Call], *, on: bool = True) -> Draft:
        """Pin these calls or, unless `on`, release them. Calls already worked need no pin."""
        asked = {call for call in calls if not instance.is_frozen(call.date)}
        require_calls(self.schedule, asked)
        changed = tuple(sorted(asked - self.pins if on else asked & self.pins))
        if not changed:
            return self
        said = say_pin(instance, changed, on=on)
        return self._then(Step(said, pinned=changed) if on else Step(said, unpinned=changed))

    def release(self, grant: Grant) -> Draft:
        """Let mending deny a request again."""
        return self._then(Step(say_release(grant.resident, grant.start, grant.end), released=(grant,)))

    def with_schedule(self, instance: Instance, schedule: Schedule, said: str, *granted: Grant) -> Draft:
        """Take on the calls of `schedule` that are still to come, in one step, as after mending."""
        removed, added = (
            tuple(call for call in one.missing_from(other) if not instance.is_frozen(call.date))
            for one, other in ((self.schedule, schedule), (schedule, self.schedule))
        )
        return self._then(Step(said, removed, added, granted=granted))

    def undo(self) -> Draft:
        """Take back the last step."""
        if not self.steps:
            raise UsageError("There is nothing to undo.")
        return replace(self, steps=self.steps[:-1], undone=(*self.undone, self.steps[-1]))

    def redo(self) -> Draft:
        """Take the step that was undone last."""
        if not self.undone:
            raise UsageError("There is nothing to redo.")
        return replace(self, steps=(*self.steps, self.undone[-1]), undone=self.undone[:-1])

    def renamed(self, names: Renaming) -> Draft:
        """The same draft, under later names."""
        steps, undone = (tuple(step.renamed(names) for step in each) for each in (self.steps, self.undone))
        return replace(self, first=names.schedule(self.first), steps=steps, undone=undone)

    def _by_hand(self, instance: Instance, step: Step) -> Draft:
        """A move that denies a granted request releases it, since it could never hold beside the pin."""
        after = self._then(step).schedule
        denied = tuple(
            each for each in self.grants if each.holds(instance, self.schedule) > each.holds(instance, after)
        )
        said = [step.said, *(say_release(each.resident, each.start, each.end) for each in denied)]
        return self._then(replace(step, said=" ".join(said), released=denied))

    def _then(self, step: Step) -> Draft:
        return replace(self, steps=(*self.steps, step), undone=())
