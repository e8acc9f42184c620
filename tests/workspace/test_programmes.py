"""Making a programme from a few answers, and renaming, copying and removing one."""

from dataclasses import replace
from datetime import date

import pytest

import paretosched
from paretosched.errors import InputError, UsageError
from paretosched.examples.catalogue import EXAMPLES
from paretosched.examples.starters import KINDS
from paretosched.workspace import editable, programmes, public_holidays, storage
from paretosched.workspace.folder import WorkFolder
from paretosched.workspace.programmes import Answers, new_programme
from tests.workspace.ward import in_turn


def answers(kind, people=9, **others):
    residents = [{"resident": f"Person {number}"} for number in range(people)]
    given = Answers("Ours", kind, date(2047, 7, 1), date(2048, 6, 30), residents, KINDS[kind].shifts, "US")
    return replace(given, **others)


def made(folder, given):
    home = WorkFolder(folder)
    key, notes = new_programme(home, given)
    return home.programme(key), notes


@pytest.mark.parametrize("kind", EXAMPLES)
def test_each_kind_gives_tables_that_solve_and_hold_nothing_invented(tmp_path, kind):
    programme, _ = made(tmp_path, answers(kind, end=date(2047, 9, 8), timezone="Europe/Oslo"))
    filled = {name for name, rows in editable.tables_of(programme).items() if rows}
    assert filled == {"settings", "residents", "shifts", "days", "rules", "metrics"}
    assert (programme.reading().warnings, programme.instance().timezone) == ((), "Europe/Oslo")
    assert not any(rule.metric for rule in programme.instance().rules)
    assert paretosched.check(programme.place, solver="highs").feasible


def test_with_few_people_a_rule_begins_soft_and_that_is_said(tmp_path):
    programme, notes = made(tmp_path, answers("family-medicine", 2, end=date(2047, 8, 31)))
    assert "one call in three days" in notes[0] and programme.instance().rules[0].metric
    assert paretosched.check(programme.place, solver="highs").feasible


def test_rules_and_goals_fit_the_users_own_shifts_and_classes(tmp_path):
    residents = [{"resident": f"Person {each} (PGY{2 + each % 2})"} for each in range(10)]
    shifts = [{"shift": "Nuit, B", "who": "PGY3"}, {"shift": "Soir", "ends": "22:00", "who": "PGY2"}]
    instance = made(tmp_path, answers("night-float", residents=residents, shifts=shifts))[0].instance()
    assert [rule.shifts for rule in instance.rules if rule.count == "in a row"] == [{"Nuit, B"}]
    assert [len(each.who) for each in instance.metrics if each.name.startswith("most_calls")] == [5, 5]


def test_a_later_row_of_a_shift_is_at_the_hospital_of_its_first(tmp_path):
    first, later = KINDS["long-weekends"].shifts
    shifts = [first | {"hospital": "South"}, later, {"shift": "Day", "days": "Sat"}]
    instance = made(tmp_path, answers("long-weekends", shifts=shifts))[0].instance()
    assert [each.hospital for each in instance.shifts] == ["South", "South", "Main"]


def test_a_small_backup_team_does_not_soften_the_rules_of_the_others(tmp_path):
    residents = [
        {"resident": f"Person {each}", "groups": "Chief" if each < 2 else "Junior"} for each in range(8)
    ]
    shifts = [
        *(row | {"who": "Junior"} for row in KINDS["long-weekends"].shifts),
        {"shift": "Backup", "role": "backup", "who": "Chief"},
    ]
    programme, _ = made(
        tmp_path, answers("long-weekends", residents=residents, shifts=shifts, end=date(2047, 8, 31))
    )
    assert {(rule.shifts, bool(rule.metric)) for rule in programme.instance().rules} == {
        (frozenset({"Call"}), False)
    }
    assert paretosched.check(programme.place, solver="highs").feasible


def test_answers_with_a_mistake_make_nothing(tmp_path):
    with pytest.raises(InputError) as refused:
        made(tmp_path, answers("emergency", shifts=[{"shift": "Day", "starts": "dawn"}]))
    assert [(each.file, each.row, each.column) for each in refused.value.problems] == [
        ("shifts", 2, "starts")
    ]
    assert not list(tmp_path.iterdir())


def test_holidays_are_the_countrys_or_the_regions():
    def days(*place):
        return [
            row["start"] for row in public_holidays.holiday_rows(*place, date(2027, 1, 1), date(2027, 12, 31))
        ]

    assert "2027-01-04" in days("GB", "SCT") and "2027-01-04" not in days("GB", "ENG")
    assert "2027-06-06" in days("SE", "") and len(days("SE", "")) < 20
    assert [public_holidays.country_at(zone) for zone in ("America/Toronto", "UTC")] == ["CA", None]


def test_a_linked_programme_is_renamed_and_copied_without_touching_its_files(ward):
    before = {path: path.read_bytes() for path in ward.tables.iterdir()}
    programmes.rename(ward.programme, "Ward A")
    copy = ward.home.programme(programmes.copy(ward.programme, "Ward B"))
    programmes.rename(copy, "Ward C")
    assert [programmes.title_of(each) for each in (ward.programme, copy)] == ["Ward A", "Ward C"]
    assert copy.instance().residents == ward.programme.instance().residents and not copy.numbers("versions")
    assert {path: path.read_bytes() for path in ward.tables.iterdir()} == before
    editable.make_editable(ward.programme)
    assert ward.programme.instance().name == "Ward A" and not ward.found.broken


def test_a_removed_programme_comes_back_whole(ward):
    ward.home.remove(ward.key)
    with pytest.raises(UsageError, match="no such programme"):
        ward.home.programme(ward.key)
    assert ward.home.open_tables(ward.tables) != ward.key and list(ward.home.removed()) == [ward.key]
    ward.home.restore(ward.key)
    ward.restart()
    assert ward.schedule == in_turn() and not ward.home.removed()


def test_a_folder_keeps_accented_letters_as_plain_ones(tmp_path):
    assert storage.new_folder(tmp_path, "Pédiatrie, Hôtel-Dieu").name == "pediatrie-hotel-dieu-1"
