"""Why a resident is on call: proof that no valid schedule frees them, or the cheapest ways that do.

A denied wish to work asks the opposite, and is answered in the same way.
"""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from paretosched.errors import SolverError
from paretosched.instance import Call, Instance, Request, Rule
from paretosched.model.facts import Facts
from paretosched.planning.alternatives import Alternative, AlternativeSearch
from paretosched.planning.conflicts.diagnosis import Diagnosis, by_counting, conditions_in_time, diagnose
from paretosched.planning.effort import Effort
from paretosched.planning.in_time import OutOfTimeError
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule

MOST_WAYS = 4
_TIMES_THE_BUILD = 4
_LEAST_MENDING_SECONDS = 2.0


@dataclass(frozen=True)
class Question:
    """Could one resident be free on some nights, or work one of them if that is their wish?"""

    resident: str
    nights: tuple[date, ...]
    calls: tuple[Call, ...]
    """Their calls on those nights; on the request's shifts alone, if it names some."""
    request: Request | None = None
    """The denied request that the nights belong to."""

    @property
    def is_for_work(self) -> bool:
        """Whether a call is wanted."""
        return self.request is not None and self.request.kind == "work"


@dataclass(frozen=True)
class Answer:
    """What was found out about a Question."""

    verdict: Literal["free already", "frozen", "impossible", "possible"]
    alternatives: Sequence[Alternative] = ()
    """One for each cheapest price found, the lowest in total first."""
    complete: bool = False
    """Whether it is proven that no cheapest price is missing."""
    is_free: bool = False
    """Whether the one way makes no metric worse."""
    diagnosis: Diagnosis | None = None
    """The proof of `impossible`, unless time ran out before its rows were found."""
    wish: Rule | None = None
    """The rule that stands for the question in `diagnosis`."""


def question_for(instance: Instance, schedule: Schedule, resident: str, day: date) -> Question:
    """About all of the longest denied request that holds `day`, a vacation first; else about that night."""
    own, denied = schedule.calls_of(resident), []
    for request in instance.requests_of.get(resident, ()):
        if request.kind != "unavailable" and day in (nights := instance.protected_dates(request)):
            calls = tuple(call for call in own if call.date in nights and request.is_about(call.shift))
            if bool(calls) == (request.kind == "vacation"):
                denied.append(Question(resident, nights, calls, request))
    that_night = Question(resident, (day,), tuple(call for call in own if call.date == day))
    return max(denied, key=lambda each: (not each.is_for_work, len(each.nights)), default=that_night)


def answer(
    instance: Instance, schedule: Schedule, question: Question, effort: Effort, until: float
) -> Answer:
    """Stops once `time.monotonic` passes `until`, provided that it knows whether they can be freed."""
    began = time.monotonic()
    if not (question.calls or question.is_for_work):
        return Answer("free already")
    if instance.is_frozen(question.calls[0].date if question.calls else question.nights[-1]):
        return Answer("frozen")
    wish = as_rule(instance, question)
    freed = replace(instance, rules=(*instance.rules, wish))
    table = conditions_in_time(freed, effort)
    if table is None:
        raise OutOfTimeError
    counted = by_counting(table, effort)
    if counted is None:
        effort.progress("Looking for the cheapest ways")
        values = metric_vector(instance, schedule)
        with AlternativeSearch.open(freed, values, schedule, effort) as search:
            # A model that was slow to build is slow to solve, and deserves a search in proportion.
            until = max(until, began + _TIMES_THE_BUILD * (time.monotonic() - began))
            search.find_nearest(min(until, effort.deadline), MOST_WAYS)
        if ways := search.found():
            return Answer("possible", ways, search.complete, all(map(int.__le__, ways[0].values, values)))
        if not search.complete:
            raise OutOfTimeError
        effort = effort.without_notices()
    mending = max(_LEAST_MENDING_SECONDS, until - time.monotonic() - 1)
    found = diagnose(table, effort, fixed=wish, mending_seconds=mending)
    if isinstance(found, Schedule):
        raise SolverError("The search found no such schedule, and yet one exists. Try the other solver.")
    return Answer("impossible", complete=True, diagnosis=found or counted, wish=wish)


def as_rule(instance: Instance, question: Question) -> Rule:
    """The rule that a schedule keeps if its answer to the question is yes."""
    shifts = (question.request and question.request.shifts) or frozenset(instance.shift_named)
    rule = Rule("the question", frozenset([question.resident]), shifts, frozenset(question.nights))
    if question.is_for_work:
        return replace(rule, min=1)
    if Facts(instance).exceptions.isdisjoint(question.calls):
        return replace(rule, max=0)
    return replace(rule, count="longest off", min=len(question.nights))  # an override would raise a max
