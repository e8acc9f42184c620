"""Drafts, moves and mending, against plain recounts and enumeration."""

import random
from dataclasses import replace
from datetime import date
from itertools import product

import pytest

import paretosched
from paretosched import Call, NoScheduleError, Schedule, UsageError
from paretosched.instance import Revision
from paretosched.jobs.changes import newly_denied, who_to_tell
from paretosched.jobs.moves import assess
from paretosched.jobs.repair import repair, why_in_draft
from paretosched.jobs.swaps import swaps_of
from paretosched.reading.load import read_tables
from paretosched.schedule.trades import Trade
from paretosched.workspace.drafts import Draft

HIGHS = {"solver": "highs", "workers": 1}
PEOPLE = ("Al", "Bo", "Cy", "EOC")
DAYS = [date(2027, 3, day) for day in range(1, 6)]
WEEK = read_tables(
    {
        "settings": [["setting", "value"], ["start", DAYS[0]], ["end", DAYS[-1]], ["eoc_name", "Locum"]],
        "residents": [["resident"], ["Al"], ["Bo"], ["Cy"]],
        "shifts": [["shift", "hospital", "eoc"], ["Ward", "Main", "Wed"]],
        "requests": [
            ["resident", "start", "kind"],
            ["Al", DAYS[0], "unavailable"],
            ["Bo", DAYS[3], "vacation"],
        ],
        "rules": [["rule", "per", "max"], ["a night off", "2 days", 1], ["two at most", "", 2]],
        "metrics": [
            ["metric", "measure", "combine"],
            ["denied", "vacations_denied", "total"],
            ["hired", "eocs", "total"],
        ],
    }
).instance


def week(*people):
    return Schedule(Call(day, "Ward", person) for day, person in zip(DAYS, people, strict=True))


EVERY = [week(*people) for people in product(PEOPLE, repeat=len(DAYS))]
VALID = [each for each in EVERY if paretosched.check(WEEK, each).valid]
START = week("Bo", "Al", "Cy", "Bo", "Al")


def test_undo_and_redo_retrace_any_steps():
    rng, undone = random.Random(0), 0
    draft = Draft("mine", "candidate 1", START)
    states, ahead = [(START, frozenset())], []
    for _ in range(300):
        call, other = rng.sample(draft.schedule.calls, 2)
        act = rng.choice(["trade", "pin", "become", "undo", "undo", "redo"])
        if act == "undo" and draft.steps:
            draft, undone = draft.undo(), undone + 1
            ahead.append(states.pop())
        elif act == "redo" and ahead:
            draft = draft.redo()
            states.append(ahead.pop())
        elif act in ("pin", "become") or call.resident != other.resident:
            if act == "pin":
                draft = draft.pin(WEEK, [call], on=call not in draft.pins)
            elif act == "become":
                draft = draft.with_schedule(WEEK, rng.choice(EVERY), "Mended.")
            else:
                draft = draft.move(WEEK, trade := Trade(call, other.resident, other))
                assert draft.pins >= set(trade.added)
            states, ahead = [*states, (draft.schedule, draft.pins)], []
        assert (draft.schedule, draft.pins) == states[-1] and draft.pins <= set(draft.schedule.calls)
    assert undone > 50


def test_a_move_must_be_of_the_drafts_own_calls():
    draft, (first, second, third, *_) = Draft("mine", "", START), START.calls
    for trade in (Trade(first._replace(resident="Cy"), "Al"), Trade(first, "Bo"), Trade(first, "Cy", second)):
        with pytest.raises(UsageError):
            draft.move(WEEK, trade)
    assert (
        draft.move(WEEK, Trade(third, "EOC")).steps[0].said == "Locum takes Ward on Wed 3 Mar 2027 from Cy."
    )


def test_each_option_and_refusal_agrees_with_a_recount():
    offers = refusals = 0
    for schedule in random.Random(1).sample(VALID, 6):
        for call in schedule.calls:
            takers = swaps_of(WEEK, schedule, [call]).takers
            assert {each.person for each in takers} == set(PEOPLE) - {call.resident}
            for taker in takers:
                for offer in taker.offers:
                    after, offers = assess(WEEK, offer.trade.applied_to(schedule)), offers + 1
                    assert not after.broken and after.values == offer.values
                refusals += len(taker.refused)
                assert all(assess(WEEK, each.trade.applied_to(schedule)).broken for each in taker.refused)
                handed = assess(WEEK, Trade(call, taker.person).applied_to(schedule)).broken
                assert {each.rule for each in taker.why_not} == {each.description.rule for each in handed}
    assert offers > 30 and refusals > 30


def test_mending_keeps_the_pins_with_the_fewest_changes_and_then_the_best_metrics():
    rng, mended, impossible, pool_pins = random.Random(2), 0, 0, 0
    for schedule in rng.sample(EVERY, 30):
        pins = rng.sample(schedule.calls, rng.randint(0, 2))

        def price(each, schedule=schedule):
            return len(each.missing_from(schedule)), assess(WEEK, each).values

        fitting = [each for each in VALID if set(pins) <= set(each.calls)]
        if fitting:
            found, mended = repair(WEEK, schedule, pins, **HIGHS), mended + 1
            assert found.schedule in fitting and found.fewest and found.changes == price(found.schedule)[0]
            assert price(found.schedule) == min(map(price, fitting))
        else:
            with pytest.raises(NoScheduleError, match="your pins"):
                repair(WEEK, schedule, pins, **HIGHS)
            impossible += 1
        pool_pins += any(pin.resident == "EOC" for pin in pins)
    assert mended > 10 and impossible > 3 and pool_pins > 3


def test_mending_puts_back_a_frozen_past():
    kept = replace(WEEK, revision=Revision(START.calls, DAYS[1]))
    found = repair(kept, week("Cy", "Al", "Al", "Bo", "Al"), **HIGHS)
    assert (found.schedule, found.changes) == (START, 2)


def test_why_on_a_draft_keeps_every_pin_but_the_one_in_question():
    assert [denial.request.resident for denial in assess(WEEK, START).denials] == ["Bo"]
    pins = START.calls[2:4]
    found = why_in_draft(WEEK, START, pins, "Bo", DAYS[3], **HIGHS)
    way = found.alternatives[0].schedule
    assert found.is_free and way in VALID and pins[0] in way.calls and not assess(WEEK, way).denials
    assert [each.resident for each in newly_denied(WEEK, way, START)] == ["Bo"]
    told = {change.resident for change in who_to_tell(WEEK, START, way)}
    assert told == {call.resident for call in set(START.calls) ^ set(way.calls)}
    stuck = why_in_draft(WEEK, START, START.calls, "Bo", DAYS[3], **HIGHS)
    assert stuck.verdict == "impossible" and "your pins" in str(stuck.conflict)


def test_a_pin_that_the_tables_no_longer_have_is_named():
    with pytest.raises(UsageError, match="pinned call of Di"):
        repair(WEEK, START, [Call(DAYS[0], "Ward", "Di")], **HIGHS)
