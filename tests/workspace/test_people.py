"""Renames, joiners and leavers, laid over tables that stay as they are."""

import pytest

import paretosched
from paretosched import InputError, UsageError
from paretosched.workspace import adjusting, files, people, publishing, searches
from paretosched.workspace.cells import trigger_with_names, with_names
from paretosched.workspace.people import PossibleRename
from tests.workspace.ward import DAYS, HIGHS, PEOPLE, QUOTAS, Ward, events_in, in_turn


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_new_surname_is_asked_about_and_then_no_call_moves(tmp_path):
    ward = Ward(tmp_path, quotas=QUOTAS)
    programme = ward.programme
    paretosched.solve(programme.instance(), programme.run_folder("searches", 1), polish=False, **HIGHS)
    ward.publish(in_turn())
    adjusting.begin_from_version(programme, 1)
    programme.change_draft(1, 1, lambda draft: draft.pin(programme.judged(), in_turn().calls[:1]))
    ward.away("Lee, Al", 2)
    ward.replace("Lee", "Kim")
    ward.replace("Ward,", "Wing,")
    assert people.possible_renames(programme) == [
        PossibleRename("resident", "Lee, Al", ("Kim, Al",)),
        PossibleRename("shift", "Ward", ("Wing",)),
    ]
    assert ward.found.broken
    for kind, old, (new,) in people.possible_renames(programme):
        people.rename(programme, kind, old, new)
    ward.restart()
    programme, expected = ward.programme, in_turn(people=("Kim, Al", *PEOPLE[1:]))
    assert [call[::2] for call in ward.schedule.calls] == [call[::2] for call in expected.calls]
    assert not ward.found.broken and not people.possible_renames(programme)
    opened = adjusting.open_draft(programme, 1)
    assert (opened.schedule, opened.pins) == (ward.schedule, {ward.schedule.calls[0]})
    assert {call.shift for call in searches.schedule_of(programme, 1, 1).calls} == {"Wing"}
    assert programme.instance().requests[-1].resident == "Kim, Al"

    assert ward.publish(publishing.earlier_version(programme, 1)).version.news == []
    for number in (1, 2):
        files.write_version(programme, number, tmp_path / str(number))
    assert events_in(tmp_path / "1").keys() == events_in(tmp_path / "2").keys()


def test_a_name_changed_on_one_sheet_alone_is_asked_about_too(ward):
    ward.replace("Lee", "Kim", "residents")
    assert ward.programme.tables().error
    assert people.possible_renames(ward.programme) == [PossibleRename("resident", "Lee, Al", ("Kim, Al",))]
    people.rename(ward.programme, "resident", "Lee, Al", "Kim, Al")
    assert ward.programme.instance().requests[0].resident == "Kim, Al"


def test_another_person_is_not_asked_about_twice(ward):
    ward.replace("Cy", "Ed")
    people.deny_rename(ward.programme, "resident", "Cy")
    assert not people.possible_renames(ward.programme) and ward.schedule == in_turn()


def test_a_rename_in_the_app_holds_whichever_name_the_files_use(tmp_path):
    rules = [
        ["rule", "who", "if", "per", "max"],
        ["rest", "Bo, Cy", "last 2 Ward in a row", "next day", 0],
        ["few", "all except Bo", "", "", 9],
    ]
    ward = Ward(tmp_path, rules=rules, quotas=QUOTAS)
    saved = contents(ward.tables)
    people.rename(ward.programme, "resident", "Bo", "Ray, Bo")
    people.rename(ward.programme, "shift", "Ward", "Wing")
    laid = ward.programme.instance()
    assert contents(ward.tables) == saved and laid.rules[0].who == {"Ray, Bo", "Cy"}
    ward.replace('"Bo, Cy"', '"Bo Ray; Cy"')
    ward.replace("except Bo", "except Bo Ray")
    ward.replace("Bo,PGY2", '"Ray, Bo",PGY2')
    ward.replace("Ward", "Wing")
    assert ward.programme.instance() == laid == paretosched.read_instance(ward.tables)
    ward.replace("Di,PGY3", "Di,PGY3\nBo,PGY3")  # someone else, with the name that was given up
    assert ward.programme.instance().resident_names == ("Lee, Al", "Ray, Bo", "Cy", "Di", "Bo")


def test_a_rename_can_be_taken_back_and_two_names_exchanged(ward):
    for old, new in (("Bo", "X"), ("X", "Bo"), ("Bo", "X"), ("Cy", "Bo"), ("X", "Cy")):
        people.rename(ward.programme, "resident", old, new)
    order = ("Lee, Al", "Cy", "Bo", "Di")
    assert ward.programme.instance().resident_names == order and ward.schedule == in_turn(people=order)


@pytest.mark.parametrize(
    ("old", "new"), [("Bo", "cy"), ("Bo", "Al Lee"), ("Zed", "Y"), ("Bo", "all"), ("Bo", "PGY3")]
)
def test_a_name_that_cannot_be_had_is_refused_and_nothing_is_saved(ward, old, new):
    with pytest.raises((UsageError, InputError)):
        people.rename(ward.programme, "resident", old, new)
    assert not ward.programme.settings.overlay.renames


def test_only_whole_names_are_replaced():
    names = {"Night": "Late, east", "Day": ""}.get
    assert with_names("Night, Night float except Day", names) == "Late, east; Night float"
    assert with_names("Day except Night", names) == ""
    assert trigger_with_names("last 3 Night in a row", names) == "last 3 Late, east in a row"


def test_one_leaves_and_one_joins_with_one_action_each(tmp_path):
    ward = Ward(tmp_path, quotas=QUOTAS)
    ward.publish(in_turn())
    ward.today, saved = DAYS[8], contents(ward.tables)
    people.leave(ward.programme, "Bo", DAYS[7])
    assert ward.found.broken[0].description.source.file == "the recorded leavers"
    people.join(ward.programme, "Ed", DAYS[8], "PGY2")
    assert ward.insist(ward.revision()) is None and not ward.found.broken
    assert [
        (each.resident, len(each.lost), len(each.gained)) for each in ward.programme.latest_version().news
    ] == [
        ("Bo", 2, 0),
        ("Ed", 0, 2),
    ]
    assert contents(ward.tables) == saved and not people.possible_renames(ward.programme)
    with pytest.raises(UsageError, match="published calls"):
        people.forget_joiner(ward.programme, "Ed")
    with pytest.raises(UsageError, match="already"):
        people.join(ward.programme, "bo", DAYS[9], "")
    ward.replace("Di,PGY3", "Di,PGY3\nEd,PGY2")
    assert ward.programme.instance().residents[-1].joins == DAYS[8] and not ward.found.broken


def test_a_leaver_recorded_late_is_asked_about_and_a_column_of_notes_does_no_harm(tmp_path):
    ward = Ward(tmp_path, residents=[["resident", "leaves"], *([name, "two weeks owed"] for name in PEOPLE)])
    ward.publish(in_turn())
    ward.today = DAYS[8]
    people.leave(ward.programme, "Bo", DAYS[3])
    assert [each.calls for each in ward.found.doubtful] == [(in_turn().calls[5],)]
