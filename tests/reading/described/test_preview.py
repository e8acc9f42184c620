"""What a screen is given to show how one file is read."""

import shutil

import pytest

from paretosched.instance import CellRange, Description, Word
from paretosched.reading.preview import Cell, Unknown, Viewer, description_tables, likely_table, propose
from tests.reading.layouts.test_cases import CASES, folder_of, read_case
from tests.reading.tables import ADA, SAM, csv_text, rows_of, save_folder, save_workbook, tables

FORM = "Timestamp|Name|Away|Kind\n2026-10-01 09:30|Ada Obi|Dec 14, 15|PTO\n2026-10-02 10:00|Sam Lea|Dec 20|U"
RANGE = CellRange("requests", "form.csv", "C2:C", resident="column B", start="cell", kind="column D")


def viewer(tmp_path, text):
    (tmp_path / "form.csv").write_text(csv_text(rows_of(text)), "utf-8")
    # A mistake elsewhere in the programme is no concern of the file's.
    return Viewer(save_folder(tmp_path / "year", tables(rules="rule|max\nrest|many")), tmp_path / "form.csv")


def test_a_description_shows_roles_rows_what_is_left_and_what_is_unknown(tmp_path):
    view = viewer(tmp_path, FORM)
    assert [sheet.rows for sheet in view.sheets] == [rows_of(FORM)]
    shown = view.described(Description((RANGE,)))
    assert [shown.roles.get(Cell("", 1, at)) for at in range(4)] == [None, "resident", "start", "kind"]
    assert [(row.values, row.cell) for row in shown.rows] == [
        ({"resident": ADA, "start": "2026-12-14", "end": "2026-12-15", "kind": "vacation"}, Cell("", 1, 2))
    ]
    assert len(shown.left_out) == 6
    assert shown.unknown == (Unknown("Sam Lea", "resident", (SAM,), 1), Unknown("U", "kind", (), 1))
    assert [(problem.row, problem.code) for problem in shown.errors] == [
        (3, "unknown_name"),
        (3, "unknown_word"),
    ]
    mended = view.described(Description((RANGE,), (Word("Sam Lea", SAM), Word("U", "unavailable"))))
    assert (len(mended.rows), mended.errors, mended.unknown) == (2, (), ())


def test_only_new_dates_and_names_draw_a_warning(tmp_path):
    description = Description((RANGE,))
    before = viewer(tmp_path, f"{FORM}|Ask Ada Obi").described(description).unread_data
    longer = FORM.replace("Kind\n", "Kind\n2026-10-09 08:00|Sam Lee\n") + "|Ask Ada Obi"
    assert viewer(tmp_path, longer).described(description).newly_unread(before) == []
    (new,) = viewer(tmp_path, f"{longer}|Jan 4-8").described(description).newly_unread(before)
    assert (new.text, *new.cell[1:]) == ("Jan 4-8", 3, 5)


def test_a_guess_is_shown_with_each_cell_of_a_grid(tmp_path):
    folder = save_folder(tmp_path / "year", tables(services="service|calls\nICU|no"))
    path = save_workbook(tmp_path / "Block schedule.xlsx", {"A": rows_of("Name|Nov|Dec\nAda Obi||ICU")})
    assert likely_table(path) == "rotations"
    shown = Viewer(folder, path).guessed("rotations")
    assert [(row.values["end"], row.cell) for row in shown.rows] == [("2026-12-31", Cell("A", 1, 2))]
    assert shown.roles == {
        ("A", 0, 1): "start",
        ("A", 0, 2): "start",
        ("A", 1, 0): "resident",
        ("A", 1, 2): "service",
    }


def test_hundreds_of_one_unknown_word_do_not_end_the_preview(tmp_path):
    shown = viewer(tmp_path, FORM + "\n|Ada Obi|Dec 1|U" * 300).described(Description((RANGE,)))
    assert len(shown.rows) == 1


@pytest.mark.parametrize(
    "name",
    [
        "schedule-month-calendar",
        "requests-choices-as-pairs",
        "requests-marked-grid",
        "requests-column-per-resident",
        "rotations-split-on-monday",
        "preassigned-column-per-shift",
    ],
)
def test_a_proposal_once_saved_reads_as_the_guess_did(name, tmp_path):
    case = CASES[name]
    folder = folder_of(case, tmp_path / "given")
    guessed = read_case(case, folder).result
    path = shutil.copy(folder / case["file"], tmp_path / case["file"])
    proposal = propose(Viewer(folder, path), case["table"])
    found = read_case(case, save_folder(folder, description_tables(proposal)))
    assert "as sources describes it" in found.assumptions
    assert found.result == guessed
    assert Viewer(folder, path).description == proposal


def test_there_is_no_proposal_where_sources_cannot_say_the_same(tmp_path):
    assert propose(viewer(tmp_path, "resident|start|weight\nAda Obi|Dec 5|3"), "requests") is None
