"""An accepted exception is kept, and a revision exists even when the rules cannot all hold."""

import pytest

from paretosched import Call, NoScheduleError, Schedule
from paretosched.workspace import adjusting, exceptions, people, publishing, year
from paretosched.workspace.folder import WorkFolder
from paretosched.workspace.storage import StaleError
from paretosched.workspace.versions import key_of
from tests.app.test_released_folder import released_folder
from tests.workspace.ward import DAYS, HIGHS, PEOPLE, QUOTAS, Ward, in_turn


def test_leave_that_ends_below_quota_is_accepted_once_and_never_paid_back(tmp_path):
    ward = Ward(tmp_path, quotas=QUOTAS)
    ward.publish(in_turn())
    ward.away("Bo", 0, 9)
    asked = ward.insist(ward.revision(shortfall=True, extra=1), "Parental leave")
    assert {each.waiver.person for each in asked.broken if not each.waiver.is_over} == {"Bo"}
    ward.restart()
    kept, before = ward.programme.settings.exceptions, ward.schedule
    assert {each.waiver.reason for each in kept} == {"Parental leave"} and not ward.found.broken

    call = next(each for each in before.calls if each.resident == "Cy")
    ward.away("Cy", DAYS.index(call.date))
    assert ward.insist(ward.revision()) is None and call not in ward.schedule.calls
    assert len(ward.schedule.calls_of("Bo")) == len(before.calls_of("Bo")) < 4
    people.rename(ward.programme, "shift", "Ward", "A ward, east")
    people.rename(ward.programme, "resident", "Bo", "Bea")
    assert not ward.found.broken and all(each.breach for each in exceptions.statuses(ward.programme))

    short = next(each.waiver for each in ward.programme.settings.exceptions if each.waiver.person == "Bea")
    exceptions.withdraw(ward.programme, key_of(short))
    assert [each.waiver for each in ward.found.broken] == [short]


def test_a_move_made_anyway_is_not_raised_or_mended_again(ward):
    assert len(ward.insist(ward.swap(2, "Bo"), "Both asked").broken) == 1
    assert ward.insist(ward.swap(9, "Di")) is None and ward.programme.latest_version().broken == 1
    ward.away("Cy", 14)
    opened = adjusting.open_draft(ward.programme, adjusting.begin_from_version(ward.programme, 3))
    for schedule in (opened.repair_job(**HIGHS)().schedule, ward.revision().schedule):
        assert schedule.calls[:14] == ward.schedule.calls[:14] and schedule != ward.schedule
    assert ward.insist(ward.swap(3, "Bo")).broken[0].waiver.first == DAYS[2]  # a worse one is asked anew


def test_an_exception_follows_its_rule_to_a_new_name(ward):
    ward.insist(ward.swap(2, "Bo"), "Both asked")
    ward.write(rules=[["rule", "per", "max"], ["few", "week", 5], ["never two running", "2 days", 1]])
    ward.restart()
    (standing,) = exceptions.statuses(ward.programme)
    assert not ward.found.broken and standing.breach and standing.accepted.rule == "never two running"
    exceptions.withdraw(ward.programme, key_of(standing.accepted.waiver))
    assert len(ward.found.broken) == 1


def test_a_swap_does_not_accept_what_still_waits_for_a_revision(ward):
    ward.away("Bo", 0, 9)
    assert ward.insist(ward.swap(1, "Di")) is None
    assert len(ward.found.broken) == 2 and not ward.programme.settings.exceptions
    with pytest.raises(StaleError):
        exceptions.accept_in_force(ward.programme, ["0" * 12], "")
    exceptions.accept_in_force(ward.programme, [key_of(ward.found.broken[0].waiver)], "Back early")
    assert len(ward.found.broken) == 1 and ward.programme.numbers("versions") == [1, 2]


def test_a_revision_that_moves_a_swapped_call_names_the_swap(ward):
    ward.publish(ward.swap(1, "Di"))
    ward.away("Di", 1)
    assert [each.version for each in ward.insist(ward.revision()).undone] == [2]


@pytest.mark.parametrize(
    "rule",
    [
        [["rule", "if", "if_days", "per", "min"], ["whole", "Ward", "Fri", "next 2 days", 2]],
        [["rule", "count", "min"], ["whole", "in a row", 3]],
    ],
    ids=["Friday takes the weekend", "night float"],
)
def test_sickness_in_the_middle_of_a_stretch_has_a_revision_that_names_it(tmp_path, rule):
    ward = Ward(tmp_path, rules=rule, requests=[["resident", "start"]])
    stretches = [0] * 4 + [1] * 3 + [2] * 4 + [3] * 5
    ward.publish(Schedule(Call(day, "Ward", PEOPLE[who]) for day, who in zip(DAYS, stretches, strict=True)))
    ward.today = DAYS[5]
    ward.away("Bo", 5, 6)
    opened = adjusting.open_draft(ward.programme, adjusting.begin_from_version(ward.programme, 1))
    adjusting.apply_repair(ward.programme, opened, opened.repair_job(**HIGHS)())
    assert "could not be kept" in ward.programme.draft(1).draft.steps[-1].said
    asked = ward.insist(ward.revision())
    assert [(each.description.rule, each.waiver.person) for each in asked.broken] == [("whole", "Bo")]
    assert "Bo" not in {call.resident for call in ward.schedule.calls[5:7]} and not ward.found.broken


def test_where_the_rules_cannot_all_hold_the_revision_breaks_fewest(ward):
    for name in PEOPLE[1:]:
        ward.away(name, 4, 5)
    with pytest.raises(NoScheduleError):
        ward.revision()
    asked = ward.insist(ward.revision(break_fewest=True))
    assert [each.description.rule for each in asked.broken] == ["a night off"]


def test_a_rule_broken_in_a_released_folder_counts_as_accepted(tmp_path):
    programme = WorkFolder(released_folder(tmp_path / "chief")).programme("dropped-1")
    year.set_last_worked(programme, None)
    (standing,) = exceptions.statuses(WorkFolder(programme.home.folder).programme("dropped-1"))
    assert (standing.accepted.rule, standing.breach.waiver.person) == ("a night off", "Al")
    assert publishing.review(programme, publishing.earlier_version(programme, 1)).is_same
