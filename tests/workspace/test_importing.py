"""Files brought into a programme that the app edits: guessed, pointed to, brought up to date and removed."""

import csv
import random
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta

import pytest

from paretosched.app import file_payloads
from paretosched.errors import UsageError
from paretosched.instance import Word
from paretosched.reading.described.source_rows import area_of
from paretosched.reading.load import load_instance
from paretosched.workspace import editable, editing, programmes, timeline, workbooks
from paretosched.workspace.folder import WorkFolder
from paretosched.workspace.importing import merging, stored
from paretosched.workspace.importing.cell_ranges import Box
from paretosched.workspace.importing.review import Choices
from paretosched.workspace.storage import StaleError
from tests.reading.layouts.test_cases import ALL_CASES, LAYOUTS, folder_of

CASES = {case["case"]: case for case in ALL_CASES if case["table"] not in ("schedule", "services")}
FORM = "Timestamp,Name,Away\n2026-06-01 09:00,Elm,Jul 6-10\n2026-06-01 10:00,Fir,Aug 3\n"
GRID = ",Jul 1 - Jul 28,Jul 29 - Aug 25,Aug 26 - Sep 27\nElm,ICU,OB/GYN,CLINIC/ICU\nFir,Vacation,ICU,WARD\n"


class Desk:
    def __init__(self, folder, tables=LAYOUTS / "family"):
        home = WorkFolder(folder / "work")
        self.programme = home.programme(home.open_tables(tables))
        editable.make_editable(self.programme)

    @property
    def edition(self):
        return editable.history_of(self.programme).edition

    def rows(self, table, *columns):
        return sorted(
            tuple(row.get(c, "") for c in columns) for row in editable.tables_of(self.programme)[table]
        )

    def drop(self, name, content):
        self.number = stored.add(
            self.programme, name, content.encode() if isinstance(content, str) else content
        )
        self.file = merging.opened(self.programme, self.number)
        return self.say(**vars(merging.first_choices(self.programme, self.number)))

    def say(self, **choices):
        self.review = self.file.review(
            Choices(**choices) if len(choices) > 4 else replace(self.choices, **choices)
        )
        self.choices = self.review.choices
        return self.review

    def point(self, cells, role):
        sheet, (rows, columns) = self.file.sheets[0], area_of(cells)
        box = Box(rows.start, columns.start, min(rows.stop, len(sheet.rows)) - 1, columns.stop - 1)
        return self.say(**vars(self.file.pointed(self.choices, sheet, box, role)))

    def bring(self):
        effect = merging.effect_of(self.programme, self.review)
        merging.bring_in(self.programme, self.edition, self.number, self.choices)
        return effect

    def change(self, table, origin, start, cells, **options):
        found = timeline.stretches(self.programme)
        [index] = [s.index for s in found if (s.table, s.origin, s.cells["start"]) == (table, origin, start)][
            :1
        ]
        timeline.change(self.programme, self.edition, table, index, cells, **options)


def desk_for(name, tmp_path):
    """The case's programme without the table, with the case's file dropped in; and what it should come to."""
    case = CASES[name]
    folder = folder_of(case, tmp_path / "plain", plain=True)
    expected = load_instance(folder)
    desk = Desk(tmp_path, folder)
    if case["table"] != "residents":
        editable.edit(desk.programme, desk.edition, "Emptied", {case["table"]: []})
    desk.drop(case["file"], (LAYOUTS / name / case["file"]).read_bytes())
    if desk.choices.table != case["table"]:
        desk.say(table=case["table"], services=())
    return desk, expected


def facts(instance):
    """Where a rotation is cut means nothing, and the blocks of a grid become named days."""
    days = [each for each in instance.named_days if each.name != "block"]
    barred = set(instance.no_call_rotation)
    return replace(instance, rotations=(), named_days=()), days, barred, instance.daytime_hospital


# Each is what a user selects, and then presses. A column's letter selects it from the top.
POINTED = {
    "days-holiday-duty-grid": ["B2:D2 start", "A1:D1 name"],
    "requests-bare-day-numbers": ["A:A resident", "B3:D5 start", "A1 from"],
    "requests-file-named-days": ["A:A resident", "B:B start", "C:C end"],
    "requests-leave-pair-among-days": ["A:A resident", "C:G start", "H:H end"],
    "requests-numbered-weeks": ["B:B resident", "C:D start", "A1:D1 from"],
    "requests-column-per-resident": ["A1:I1 resident", "A:I start"],
    "requests-choices-as-ranges": ["B:B resident", "C:F start"],
    "requests-list-in-cell": ["B:B start", "A:A resident"],
    "rotations-second-date-row-below": ["B:B resident", "A1:H1 start", "C3:H5 service"],
}
# One for each table and each kind of file. The reader's own tests have the rest.
GUESSED = (
    "requests-marked-grid",
    "requests-ics",
    "rotations-split-on-monday",
    "residents-pgy-column",
    "days-clinic-roster",
    "preassigned-column-per-shift",
)


@pytest.mark.parametrize("name", GUESSED)
def test_a_guess_gives_the_right_rows(name, tmp_path):
    desk, expected = desk_for(name, tmp_path)
    desk.bring()
    assert facts(load_instance(desk.programme.place)) == facts(expected)


@pytest.mark.parametrize("name", POINTED)
@pytest.mark.parametrize("order", [1, -1])
def test_pointing_in_either_order_gives_the_right_rows(name, order, tmp_path):
    desk, expected = desk_for(name, tmp_path)
    said = LAYOUTS / name / "words.csv"
    words = [Word(row["word"], row["means"]) for row in csv.DictReader(said.open())] if said.exists() else []
    assert desk.say(ranges=(), words=tuple(words)).missing
    for step in POINTED[name][::order]:
        desk.point(*step.split())
    desk.bring()
    assert facts(load_instance(desk.programme.place)) == facts(expected)


@pytest.mark.parametrize(
    ("name", "cells", "role"),
    [
        ("days-holiday-duty-grid", "A1:D1", "name"),
        ("requests-struck-and-hidden", "A33:C34", "nothing"),
        ("requests-resubmitted-form", "A2:Z2", "nothing"),
    ],
)
def test_one_selection_corrects_a_guess(name, cells, role, tmp_path):
    desk, expected = desk_for(name, tmp_path)
    assert desk.review.preview.warnings
    assert not desk.point(cells, role).preview.warnings
    desk.bring()
    assert facts(load_instance(desk.programme.place)) == facts(expected)


def test_a_grid_and_a_form_are_used_together_and_removed_apart(tmp_path):
    desk = Desk(tmp_path)
    desk.drop("Copy of final v2.csv", GRID)
    assert [(row["service"], row["calls"]) for row in desk.choices.services] == [
        ("ICU", "yes"),
        ("OB/GYN", "yes"),
        ("Vacation", "no"),
    ]
    desk.bring()
    grid = desk.number
    assert "2026-06-01 09:00" in [each.text for each in desk.drop("requests.csv", FORM).preview.left_out]
    desk.bring()
    instance = load_instance(desk.programme.place)
    assert len(instance.requests) == 2
    assert ("Fir", date(2026, 7, 28)) in instance.no_call_rotation
    assert desk.rows("rotations", "start", "service")[-2:] == [("2026-08-26", "WARD"), ("2026-09-14", "ICU")]
    assert len(desk.rows("days", "name")) == 3
    merging.remove(desk.programme, desk.edition, grid)
    assert (desk.rows("rotations"), desk.rows("days"), len(desk.rows("requests"))) == ([], [], 2)
    editable.undo(desk.programme, desk.edition)
    assert (load_instance(desk.programme.place), len(merging.in_use(desk.programme))) == (instance, 2)
    assert not [said for said in desk.programme.reading().assumptions if "json" in said]


def test_a_later_download_changes_only_what_differs(tmp_path):
    desk = Desk(tmp_path)
    form = FORM + "2026-06-02 10:00,Hazle,Aug 10\n2026-06-02 11:00,Birch,Sep 1\n"
    assert [each.matches for each in desk.drop("requests.csv", form).preview.unknown] == [("Hazel",)]
    with pytest.raises(UsageError, match="not understood"):
        merging.bring_in(desk.programme, desk.edition, desk.number, desk.choices)
    desk.say(words=(Word("Hazle", "Hazel"),))
    desk.point("C:C", "start")
    desk.bring()
    desk.change("requests", "requests.csv", "2026-07-06", {"end": "2026-07-12"})

    later = form.replace("Aug 3", "Aug 3-4").replace("Birch,Sep 1", "Cedar,Sep 2,Sep 20")
    unread = stored.record_of(desk.programme, desk.number).unread
    review = desk.drop("requests (1).csv", later)
    assert review.choices.ranges
    assert [each.text for each in review.preview.newly_unread(unread)] == ["Sep 20"]
    effect = desk.bring()
    assert [*map(len, effect.difference), effect.kept_edits] == [1, 1, 1, 1]
    assert desk.rows("requests", "resident", "end") == [
        ("Cedar", "2026-09-02"),
        ("Elm", "2026-07-12"),
        ("Fir", "2026-08-04"),
        ("Hazel", "2026-08-10"),
    ]
    assert (merging.in_use(desk.programme), stored.waiting(desk.programme)) == ([desk.number], [])
    merging.remove(desk.programme, desk.edition, desk.number)
    assert desk.rows("requests", "resident") == [("Elm",)]


def test_the_same_form_from_other_people_is_added_and_a_name_is_matched_once(tmp_path):
    desk = Desk(tmp_path)
    desk.drop("seniors.csv", FORM.replace("Fir", "Dr F"))
    desk.say(words=(Word("Dr F", "Fir"),))
    desk.bring()
    assert desk.drop("juniors.csv", "Timestamp,Name,Away\n,Alder,Jul 1\n").choices.replaces is None
    desk.bring()
    assert desk.drop("blocks.csv", GRID.replace("Fir", "Dr F")).is_ready
    assert len(desk.rows("requests")) == 3


def test_a_file_is_still_known_after_a_rename_a_trip_through_excel_and_a_copy(tmp_path):
    desk = Desk(tmp_path)
    desk.drop("requests.csv", FORM)
    desk.bring()
    editing.rename(desk.programme, desk.edition, "resident", "Elm", "Oak")
    back = workbooks.compare(desk.programme, "tables.xlsx", workbooks.as_workbook(desk.programme))
    editing.edit(desk.programme, desk.edition, "Brought back", back.tables)
    desk.programme = desk.programme.home.programme(programmes.copy(desk.programme, "Copy"))
    assert {each.origin for each in timeline.stretches(desk.programme)} == {"requests.csv"}
    assert desk.drop("requests (1).csv", FORM.replace("Jul 6-10", "Jul 6-11")).is_ready
    desk.bring()
    assert desk.rows("requests", "resident", "end") == [("Fir", "2026-08-03"), ("Oak", "2026-07-11")]


def test_a_file_goes_on_waiting_if_the_tables_changed_in_another_tab(tmp_path):
    desk = Desk(tmp_path)
    desk.drop("requests.csv", FORM)
    seen = desk.edition
    timeline.change(desk.programme, seen, "requests", None, {"resident": "Elm", "start": "2026-07-01"})
    with pytest.raises(StaleError):
        merging.bring_in(desk.programme, seen, desk.number, desk.choices)
    assert stored.waiting(desk.programme) == [desk.number]
    desk.bring()
    with pytest.raises(StaleError, match="already"):
        desk.bring()
    assert len(desk.rows("requests")) == 3


def test_rotations_drawn_at_random_never_overlap_and_the_latest_holds(tmp_path):
    desk, rng, first = Desk(tmp_path), random.Random(5), date(2026, 7, 1)
    desk.drop("blocks.csv", GRID)
    desk.bring()

    def on_service():
        return [
            ((s.cells["resident"], day), s.cells["service"])
            for s in timeline.stretches(desk.programme)
            for day in desk.programme.instance().within_horizon(
                *map(date.fromisoformat, (s.cells["start"], s.cells["end"]))
            )
        ]

    expected = dict(on_service())
    for _ in range(15):
        who, service, start = (
            rng.choice(["Elm", "Fir"]),
            rng.choice(["ICU", "WARD", "New"]),
            rng.randrange(70),
        )
        days = [first + timedelta(start + each) for each in range(rng.randint(1, 18))]
        cells = {"resident": who, "start": str(days[0]), "end": str(days[-1]), "service": service}
        timeline.change(desk.programme, desk.edition, "rotations", None, cells, calls=False)
        expected |= {(who, day): service for day in days}
        assert Counter(on_service()) == Counter(expected.items())
    barred = {spot for spot, service in expected.items() if service in ("WARD", "New", "Vacation")}
    assert set(desk.programme.instance().no_call_rotation) == barred


def test_a_linked_grid_is_shown_with_its_place_and_cannot_be_edited(tmp_path):
    home = WorkFolder(tmp_path / "work")
    programme = home.programme(
        home.open_tables(folder_of(CASES["rotations-split-on-monday"], tmp_path / "own"))
    )
    found = timeline.stretches(programme)
    assert {(each.index, each.origin[:14]) for each in found} == {(None, "rotations.xlsx")}
    assert any(each.cells["start"] == "2026-07-20" for each in found)
    with pytest.raises(UsageError, match="never changes"):
        timeline.change(programme, "", "requests", None, {"resident": "Elm", "start": "2026-07-01"})


def test_the_screen_offers_no_other_number_and_drops_a_guess_that_the_user_overruled(tmp_path):
    desk = Desk(tmp_path)
    people = [*editable.tables_of(desk.programme)["residents"], {"resident": "Intern-03"}]
    editable.edit(desk.programme, desk.edition, "Added", {"residents": people})
    desk.drop("form.csv", FORM + "2026-06-02 10:00,Intern-02,Aug 9\n2026-06-02 11:00,Intren-03,Aug 10\n")

    def shown(**choices):
        return file_payloads.review(desk.programme, desk.file, replace(desk.choices, **choices))

    offered = {each["text"]: each["matches"] for each in shown()["unknown"]}
    assert offered == {"Intern-02": (), "Intren-03": ("Intern-03",)}
    assert "may be denied" in " ".join(shown()["assumptions"])
    assert "may be denied" not in " ".join(shown(kind="unavailable")["assumptions"])
