"""The answer of `why` in words, for the command and the app alike."""

from __future__ import annotations

from typing import NamedTuple

from paretosched import terms
from paretosched.jobs.why import Why
from paretosched.text import capital, count_of, listed, say_date, say_dates
from paretosched.wording.conflicts.phrases import shifts_of

MOST_WAYS_SHOWN = 4


class WhyWords(NamedTuple):
    """What was asked, the answer, and how much of it is proven. Any but the first may be blank."""

    question: str
    answer: str = ""
    claim: str = ""


def why_words(found: Why, subject: str, longer: str, rivals: str = "valid schedule") -> WhyWords:
    """Put an answer into words.

    `subject` names the schedule asked about, such as `candidate 3`, and `longer` says how to ask for more
    time. The proofs hold for every one of `rivals`.
    """
    question = _question(found, subject)
    if found.verdict == "frozen":
        return WhyWords(
            question, f"No. That lies in the past, which is kept as fact ({terms.option('keep_until')})."
        )
    if found.verdict == "impossible":
        does = "frees them" if found.calls else "grants it"
        unfound = "" if found.conflict else "Time ran out before the rows that stand in the way were found."
        return WhyWords(question, f"No. It is proven that no {rivals} {does}.", unfound)
    if found.verdict != "possible":
        return WhyWords(question)
    if found.is_free:
        return WhyWords(question, f"Yes, at no cost to any {terms.word('metric')}.")
    count = len(found.alternatives)
    shown = f" Here are the {MOST_WAYS_SHOWN} lowest in total." * (count > MOST_WAYS_SHOWN)
    if not found.complete:
        claim = (
            f"The search found {count_of(count, 'way')}, and stopped before it could prove that there is no "
            f"other or cheaper one; {longer} gives it longer.{shown}"
        )
        return WhyWords(question, "Yes.", claim)
    least = "this much" if count == 1 else f"as much as one of these {count} ways"
    claim = f"It is proven that every {rivals} that does so costs at least {least}.{shown}"
    return WhyWords(question, "Yes, at a price.", claim)


def _question(found: Why, subject: str) -> str:
    name, request = found.resident, found.request
    if request is not None and request.kind == "work":
        asked, shifts = say_dates(request.start, request.end), shifts_of(request) or "a call"
        when = f"on {asked}" if request.start == request.end else f"on one of the nights from {asked}"
        return f"{capital(subject)} denies the wish of {name} to work {shifts} {when}. Could it be granted?"
    if not found.calls:
        return f"In {subject}, {name} is not on call on {say_date(found.nights[0])}."
    calls = listed(f"{call.shift} on {say_date(call.date)}" for call in found.calls)
    if request is None:
        return f"In {subject}, {name} works {calls}. Could that night be free?"
    asked = say_dates(request.start, request.end)
    free = f"free of {shifts}" if (shifts := shifts_of(request)) else "free"
    denial = f"{capital(subject)} denies the request of {name} for {asked}, with {calls}."
    return f"{denial} Could all of it be {free}?"
