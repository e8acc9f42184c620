"""What is published is a record: worked nights, agreed swaps, and going back."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

import paretosched
from paretosched import UsageError
from paretosched.jobs.changes import best_values
from paretosched.jobs.swaps import swaps_of
from paretosched.schedule.trades import Trade
from paretosched.workspace import adjusting, exceptions, files, publishing, year
from paretosched.workspace.publishing import UnconfirmedError
from paretosched.workspace.storage import StaleError
from paretosched.workspace.versions import LastWorked, key_of, last_worked
from tests.workspace.ward import DAYS, HIGHS, Ward, in_turn


def test_broken_rules_must_be_accepted_just_as_they_were_shown(tmp_path):
    ward, broken = Ward(tmp_path), in_turn(people=("Bo", "Bo", "Cy", "Di"))
    for accepted in (0, 3):
        with pytest.raises(UnconfirmedError) as refusal:
            ward.publish(broken, accepted=accepted)
        assert [each.description.rule for each in refusal.value.review.broken] == ["a night off"] * 4
    assert not ward.programme.numbers("versions") and not ward.programme.settings.exceptions
    version = ward.publish(broken, accepted=4).version
    assert (version.number, version.broken, version.news) == (1, 4, [])
    assert all("Bo" in each.description.message for each in version.breaks) and len(version.breaks) == 4


def test_a_later_version_tells_who_is_affected_and_cancels_their_events(ward, tmp_path):
    version = ward.publish(ward.swap(1, "Di")).version
    assert [(each.resident, len(each.lost), len(each.gained)) for each in version.news] == [
        ("Bo", 1, 0),
        ("Di", 0, 1),
    ]
    files.write_version(ward.programme, 2, tmp_path / "calendars")
    assert (tmp_path / "calendars" / "Bo.ics").read_text().count("STATUS:CANCELLED") == 1


@pytest.mark.parametrize("route", ["candidate", "older draft", "earlier version"])
def test_no_route_rewrites_a_worked_night_or_undoes_a_swap_unasked(tmp_path, route):
    ward = Ward(tmp_path)
    programme = ward.programme
    run = paretosched.solve(programme.instance(), programme.run_folder("searches", 1), polish=False, **HIGHS)
    adjusting.begin_from_candidate(programme, 1, 1)
    ward.publish(publishing.candidate(programme, 1, 1))
    for day in (2, 12):
        offers = swaps_of(*year.in_force(programme), [ward.schedule.calls[day]]).offers
        ward.publish(year.swap(programme, next(each.trade for each in offers if not each.trade.returned)))
    swapped, ward.today = ward.schedule, DAYS[8]
    proposal = {
        "candidate": lambda: publishing.candidate(programme, 1, 1),
        "older draft": lambda: publishing.draft(programme, 1, 1),
        "earlier version": lambda: publishing.earlier_version(programme, 1),
    }[route]()
    asked = ward.insist(proposal)
    assert [(each.version, each.calls) for each in asked.undone] == [(3, (swapped.calls[12],))]
    assert ward.schedule.calls == swapped.calls[:8] + run.schedule(1).calls[8:] != run.schedule(1).calls
    latest = programme.latest_version()
    assert (latest.number, asked.kept) == (4, 1) and not latest.standing.startswith("Proven")


def test_an_older_draft_shows_the_nights_as_worked_and_offers_none_of_them(ward):
    ward.programme.add_draft(adjusting.Draft("older", "candidate 2", in_turn(2)))
    ward.today = DAYS[8]
    opened = adjusting.open_draft(ward.programme, 1)
    assert opened.schedule.calls == in_turn().calls[:8] + in_turn(2).calls[8:]
    offers = swaps_of(opened.instance, opened.schedule, [opened.schedule.calls[10]]).offers
    assert offers and all(call.date >= DAYS[8] for each in offers for call in each.trade.removed)
    with pytest.raises(UsageError, match="worked already"):
        opened.draft.move(opened.instance, Trade(opened.schedule.calls[0], "Di"))


def test_worked_nights_stay_when_the_tables_no_longer_reach_back_to_them(ward):
    ward.today = DAYS[4]
    ward.replace(str(DAYS[0]), str(DAYS[4]), "settings")
    assert ward.insist(in_turn(1, days=DAYS[4:])) is None
    assert ward.schedule.calls[:4] == in_turn().calls[:4]


def test_a_swap_made_by_hand_in_a_draft_is_agreed_too(ward):
    programme = ward.programme
    adjusting.begin_from_version(programme, 1)
    for edition, day in enumerate((5, 9), 1):  # a draft can go on after it has been published
        trade = Trade(in_turn().calls[day], "Di")
        programme.change_draft(1, edition, lambda draft, trade=trade: draft.move(programme.judged(), trade))
        ward.publish(publishing.draft(programme, 1, edition + 1), undoing=None)
    assert [each.version for each in ward.insist(publishing.earlier_version(programme, 1)).undone] == [2, 3]
    assert ward.schedule == in_turn() and programme.latest_version().title == "Back to version 1"


def test_publishing_the_same_again_makes_no_second_version(ward):
    again = ward.publish(in_turn())
    assert (again.version.number, again.is_new, ward.programme.numbers("versions")) == (1, False, [1])
    with pytest.raises(StaleError):
        ward.publish(in_turn(1), after=0)
    ward.write(shifts=[["shift", "hospital", "starts"], ["Ward", "Main", "18:00"]])
    assert publishing.is_outdated(ward.programme) and ward.publish(in_turn()).version.number == 2


def test_an_absence_on_a_worked_night_asks_who_covered(ward):
    ward.today = DAYS[7]
    ward.away("Bo", 1, 6)
    first, second = ward.found.doubtful
    assert (first.calls, second.calls) == ((in_turn().calls[1],), (in_turn().calls[5],))
    exceptions.accept_in_force(ward.programme, [key_of(first.waiver)], "Worked it after all")
    assert ward.insist(year.cover(ward.programme, second.calls[0], "Cy")) is None
    assert ward.schedule.calls[5].resident == "Cy" and not ward.found.doubtful and not ward.found.broken
    assert all(each.waiver.kind != "frozen past" for each in ward.programme.latest_version().breaks)
    ward.publish(year.cover(ward.programme, ward.schedule.calls[0], None))
    assert ward.schedule.calls[0].date == DAYS[1]
    with pytest.raises(UsageError, match="still to come"):
        year.cover(ward.programme, ward.schedule.calls[-1], "Bo")


def test_a_schedule_for_other_dates_is_never_published(ward):
    with pytest.raises(UsageError, match="other dates"):
        ward.insist(in_turn(days=[day - timedelta(14) for day in DAYS]))


@pytest.mark.parametrize(
    ("today", "said", "expected"),
    [
        (DAYS[0], None, None),
        (DAYS[2], None, DAYS[1]),
        (date(2060, 1, 1), None, DAYS[-1]),
        (DAYS[3], LastWorked(None, DAYS[3]), None),
        (DAYS[3], LastWorked(DAYS[0], DAYS[3]), DAYS[0]),
        (DAYS[3], LastWorked(DAYS[0], DAYS[1]), DAYS[2]),
        (DAYS[2], LastWorked(DAYS[3], DAYS[0]), DAYS[3]),
    ],
)
def test_the_last_night_worked_moves_on_with_the_days(today, said, expected):
    assert last_worked(DAYS[0], DAYS[-1], today, said) == expected


def test_a_revision_holds_only_for_what_it_revised(ward):
    ward.today = DAYS[1]
    run = year.revise_job(ward.programme, shortfall=True, **HIGHS)()
    judged = ward.programme.judged()
    assert year.is_revision_of(run, judged) and year.latest_revisions(ward.programme)
    assert not year.is_revision_of(run, replace(judged, requests=()))
    assert [(each.value, each.before) for each in best_values(run, run)] == [(0, 0)] * 3
    ward.today = DAYS[2]
    with pytest.raises(StaleError):
        year.revision(ward.programme, 1, 1)
