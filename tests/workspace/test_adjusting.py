"""Mending and asking why keep what was granted, and say all that they do."""

from datetime import timedelta

import pytest

import paretosched
from paretosched import Call, NoScheduleError, Schedule, UsageError
from paretosched.jobs.moves import assess, fillers_of, open_places
from paretosched.jobs.swaps import swaps_of, whole_trade
from paretosched.schedule.trades import Trade
from paretosched.workspace import adjusting
from paretosched.workspace.drafts import Draft
from paretosched.workspace.storage import StaleError
from tests.workspace.ward import DAYS, HIGHS, QUOTAS, Ward, in_turn


def begun(ward, schedule):
    return adjusting.open_draft(ward.programme, ward.programme.add_draft(Draft("mine", "", schedule)))


def changed(ward, change):
    now = adjusting.open_draft(ward.programme, 1)
    ward.programme.change_draft(1, now.edition, lambda _: change(now))
    ward.restart()
    return adjusting.open_draft(ward.programme, 1)


def test_a_request_granted_through_why_stays_granted_until_it_is_released(tmp_path):
    ward = Ward(tmp_path)
    why = begun(ward, in_turn(3)).why_job("Lee, Al", DAYS[13], **HIGHS)()
    changed(ward, lambda now: adjusting.apply_alternative(now, why, 0))
    for name in ("Bo", "Cy", "Di"):
        ward.away(name, 13)
    held = adjusting.open_draft(ward.programme, 1)
    with pytest.raises(NoScheduleError, match="granted request"):
        held.repair_job(**HIGHS)()
    released = changed(ward, lambda now: now.draft.release(*now.grants))
    assert released.repair_job(**HIGHS)().schedule.calls[13].resident == "Lee, Al"

    call = changed(ward, lambda now: now.draft.undo()).schedule.calls[13]
    moved = changed(ward, lambda now: now.draft.move(now.instance, Trade(call, "Lee, Al")))
    assert not moved.grants and "Released" in moved.draft.steps[-1].said


def test_mending_counts_the_calls_that_it_removes(tmp_path):
    ward = Ward(tmp_path, shifts=[["shift", "hospital", "days"], ["Ward", "Main", "weekday"]])
    opened = begun(ward, in_turn())
    adjusting.apply_repair(ward.programme, opened, opened.repair_job(**HIGHS)())
    assert ward.programme.draft(1).draft.steps[0].said.startswith("Mended with 4 changes")


@pytest.mark.parametrize(("pinned", "is_used"), [(0, True), (5, False)])
def test_a_pin_made_while_mending_keeps_the_result_or_says_why_not(tmp_path, pinned, is_used):
    ward = Ward(tmp_path)
    ward.away("Bo", 5)
    opened = begun(ward, in_turn())
    mended = opened.repair_job(**HIGHS)()
    ward.programme.change_draft(1, 1, lambda draft: draft.pin(opened.instance, [in_turn().calls[pinned]]))
    if is_used:
        adjusting.apply_repair(ward.programme, opened, mended)
    else:
        with pytest.raises(StaleError, match="you pinned a call that it moves"):
            adjusting.apply_repair(ward.programme, opened, mended)
    assert (ward.programme.draft(1).draft.schedule == mended.schedule) == is_used


def test_each_way_to_fill_a_place_or_trade_a_weekend_agrees_with_a_recount(tmp_path):
    rules = [["rule", "if", "if_days", "per", "min"], ["whole", "Ward", "Fri", "next 2 days", 2]]
    instance = Ward(tmp_path, rules=rules).programme.instance()
    people = ["Di", "Cy", "Di", "Cy", *["Lee, Al"] * 3, "Di", "Cy", "Di", "Cy", *["Bo"] * 3, "Di", "Cy"]
    schedule = in_turn(people=people)
    found = swaps_of(instance, schedule, [schedule.calls[5]], whole=True)
    assert found.calls == schedule.calls[4:7] and len(found.offers) > 3
    for offer in found.offers:
        after = whole_trade(instance, schedule, Trade(*offer.trade)).applied_to(schedule)
        assert (assess(instance, after).values, assess(instance, after).broken) == (offer.values, ())
    assert any(each.trade.removed[3:] == list(schedule.calls[11:14]) for each in found.offers)

    gap = Schedule(schedule.calls[:11] + schedule.calls[12:])
    assert open_places(instance, gap) == [(DAYS[11], "Ward", 1, 0)]
    fillers = fillers_of(instance, gap, DAYS[11], "Ward")
    assert [each.person for each in fillers if not each.violations] == ["Bo"] and len(fillers) == 4
    assert Draft("", "", gap).fill(instance, Call(DAYS[11], "Ward", "Bo")).schedule == schedule


def test_a_schedule_that_barely_overlaps_is_not_scored(tmp_path):
    run = paretosched.solve(Ward(tmp_path, quotas=QUOTAS).tables, tmp_path / "run", polish=False, **HIGHS)
    with pytest.raises(UsageError, match="has calls only for Mon 4 Mar 2047 to Tue 5 Mar 2047"):
        paretosched.compare(run, in_turn(days=[day - timedelta(14) for day in DAYS]))
    assert paretosched.compare(run, Schedule(in_turn().calls[1:])).violations
