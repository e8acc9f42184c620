"""What follows from an edit: renames, removals and dates, and a workbook that is brought back."""

import io
from datetime import timedelta

import openpyxl
import pytest

import paretosched
from paretosched.errors import InputError, UsageError
from paretosched.examples.catalogue import EXAMPLES, example_tables
from paretosched.reading.load import read_tables
from paretosched.reading.tidy import plain_tables
from paretosched.workspace import editing, people, references, workbooks, years
from paretosched.workspace.table_rows import SCHEMA, laid_out, place_of, rows_from
from tests.workspace.test_editable import Edited
from tests.workspace.ward import DAYS, in_turn

RULES = [
    ["rule", "who", "shifts", "days", "if", "per", "max"],
    ["a night off", "", "", "", "last Ward", "next day", 0],
    ["Al's own", "Al Lee", "", "eve of exam", "", "", 3],
    ["most", "PGY2; Cy except Bo", "Ward", "", "", "", 9],
]


@pytest.fixture
def edited(tmp_path):
    return Edited(tmp_path, rules=RULES, days=[["name", "start"], ["exam", DAYS[5]]])


def types(edited, table, index, **cells):
    rows = edited.rows[table]
    rows[index : index + 1] = [(rows[index] if rows[index:] else {}) | cells] if cells else []
    editing.edit(edited.programme, edited.history.edition, "Typed", {table: rows})


def test_a_name_typed_over_follows_through_the_tables_and_the_version_and_so_does_undo(edited):
    edited.publish(in_turn())
    types(edited, "residents", 0, resident="Obi, Al")
    assert edited.history.now.said == "Renamed Lee, Al to Obi, Al everywhere"
    assert paretosched.read_instance(edited.programme.place).requests[0].resident == "Obi, Al"
    for step, name in ((None, "Obi, Al"), (edited.undo, "Lee, Al"), (edited.redo, "Obi, Al")):
        edited.restart()
        step and step()
        assert edited.schedule == in_turn(people=(name, "Bo", "Cy", "Di"))
        assert edited.rows["rules"][1]["who"] in (name, "Al Lee")
        assert not edited.found.broken and not people.possible_renames(edited.programme)


def test_a_name_that_was_given_up_can_go_to_a_newcomer(edited):
    edited.publish(in_turn())
    types(edited, "residents", 3, resident="Dee")
    types(edited, "residents", 4, resident="Di")
    assert edited.programme.instance().resident_names[3:] == ("Dee", "Di")
    assert not edited.schedule.calls_of("Di")


def test_a_slip_mended_before_any_search_leaves_no_trace(edited):
    types(edited, "residents", 1, resident="Bob")
    assert edited.rows["rules"][2]["who"] == "PGY2; Cy except Bob"
    assert not edited.programme.settings.overlay.renames


@pytest.mark.parametrize("like", EXAMPLES)
def test_renaming_everything_in_an_example_changes_no_meaning(like):
    tables = {name: [] for name in SCHEMA} | rows_from(plain_tables(read_tables(example_tables(2046, like))))

    def shape(tables):
        instance = read_tables({name: laid_out(name, rows) for name, rows in tables.items() if rows}).instance
        rows = (*instance.rules, *instance.metrics)
        return [(len(row.who), len(row.shifts), row.days, len(row.own_days)) for row in rows], len(
            instance.quotas
        )

    before, old_names = shape(tables), set()
    for what in references.DEFINITIONS:
        for name in set(references.names_of(tables, what)) - {"block"}:
            old_names.add(name)
            tables = references.renamed(tables, what, name, f"X{len(old_names)}q")
    assert shape(tables) == before
    assert not old_names & {text for rows in tables.values() for row in rows for text in row.values()}


def test_a_group_is_renamed_in_one_step_but_never_onto_another(edited):
    editing.rename(edited.programme, edited.history.edition, "group", "PGY2", "Juniors")
    assert edited.programme.instance().rules[2].who == {"Lee, Al", "Cy"}
    assert [row["groups"] for row in edited.rows["residents"]] == ["Juniors", "Juniors", "PGY3", "PGY3"]
    with pytest.raises(UsageError, match="in use"):
        editing.rename(edited.programme, edited.history.edition, "group", "PGY3", "juniors")


def test_a_removed_person_takes_their_own_rows_and_no_rule_widens_to_everyone(edited):
    types(edited, "residents", 0)
    assert edited.history.now.said == "Removed Lee, Al, and 2 rows of other tables"
    assert [rule.name for rule in edited.programme.instance().rules] == ["a night off", "most"]
    edited.undo()
    assert len(edited.programme.instance().requests) == 1


def test_a_removed_shift_takes_the_rules_that_it_sets_off(edited):
    types(edited, "shifts", 1, shift="Day", hospital="Main")
    types(edited, "shifts", 0)
    assert [rule.name for rule in edited.programme.instance().rules] == ["Al's own"]


def test_someone_with_published_calls_is_not_removed(edited):
    edited.publish(in_turn())
    with pytest.raises(UsageError, match="leave instead"):
        types(edited, "residents", 1)


def test_joining_leaving_and_renaming_during_the_year_are_written_into_the_tables(edited):
    edited.publish(in_turn())
    people.join(edited.programme, "Ed", DAYS[8], "PGY2")
    people.leave(edited.programme, "Di", DAYS[9])
    people.rename(edited.programme, "shift", "Ward", "Night")
    assert paretosched.read_instance(edited.programme.place) == edited.programme.instance()
    assert people.joiners_and_leavers(edited.programme) == ((("Ed", DAYS[8], "PGY2"),), (("Di", DAYS[9]),))
    assert {call.shift for call in edited.schedule.calls} == {"Night"}
    people.forget_joiner(edited.programme, "Ed")
    people.forget_leaver(edited.programme, "Di")
    assert people.joiners_and_leavers(edited.programme) == ((), ())


def test_next_years_dates_begin_an_editable_year_and_this_one_gets_its_tables_back(edited):
    edited.publish(in_turn())
    before = edited.files
    edited.edit(
        settings=[{"setting": "start", "value": "2048-03-02"}, {"setting": "end", "value": "2048-03-17"}]
    )
    edited.edit(requests=[], days=[], rules=[])
    later = years.split_off(edited.programme)
    assert edited.files == before and not edited.found.broken
    assert (later.place.parent, later.instance().start.year, later.instance().rules) == (
        later.folder,
        2048,
        (),
    )


def test_dates_are_saved_as_they_were_read(edited):
    types(edited, "days", 1, name="retreat", start="8-10 March")
    types(edited, "residents", 1, joins="6 Mar 2047")
    assert edited.rows["days"][1] == {"name": "retreat", "start": "2047-03-08", "end": "2047-03-10"}
    types(edited, "requests", 1, resident="Bo", start="Mar 7, Mar 12")
    assert [row["start"] for row in edited.rows["requests"][1:]] == ["2047-03-07", "2047-03-12"]
    assert not any("end" in row for row in edited.rows["requests"])
    assert edited.rows["residents"][1]["joins"] == "2047-03-06"


def test_a_column_with_a_slip_is_a_mistake_and_is_never_passed_over(edited):
    types(edited, "residents", 1, fte="half time")
    assert list(map(place_of, edited.programme.tables().error.problems)) == [("residents", 1, "fte")]


def brought_back(edited, change=lambda book: None):
    book, saved = openpyxl.load_workbook(io.BytesIO(workbooks.as_workbook(edited.programme))), io.BytesIO()
    change(book)
    book.save(saved)
    return workbooks.compare(edited.programme, "mine.xlsx", saved.getvalue())


def test_a_workbook_shows_its_differences_before_it_is_taken(edited):
    types(edited, "residents", 1, note="=1+1", fte="0.5")
    assert brought_back(edited)[:2] == ({}, [])

    def change(book):
        book["residents"].append(["Ed", "PGY3"])
        book["requests"]["B2"] = DAYS[13] - timedelta(1)
        book["shifts"].cell(2, book["shifts"].max_column, "A note")

    before, found = edited.files, brought_back(edited, change)
    assert edited.files == before and set(found.tables) == {"residents", "requests", "shifts"}
    assert [line.partition(":")[0] for line in found.differences] == ["residents", "requests", "shifts"]
    edited.edit(**found.tables)
    assert edited.rows["residents"][1]["note"] == "=1+1" and len(edited.programme.instance().residents) == 5


def test_mistakes_can_be_mended_in_the_workbook_and_are_refused_until_they_are(edited):
    types(edited, "requests", 0, resident="Nobody")
    with pytest.raises(InputError, match="Nobody"):
        brought_back(edited)
    edited.edit(**brought_back(edited, lambda book: book["requests"].cell(2, 1, "Bo")).tables)
    assert edited.programme.instance().requests[0].resident == "Bo"
