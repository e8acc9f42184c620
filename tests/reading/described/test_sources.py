"""Sheets that are read as the tables `sources` and `words` say."""

from datetime import date

import pytest

import paretosched
from paretosched.errors import UsageError
from paretosched.reading.load import load_instance, read_instance, read_tables
from paretosched.reading.tidy import plain_tables
from paretosched.store.instance_json import instance_from_json, instance_hash, instance_to_json
from tests.reading.layouts.saying import schedule_outcome
from tests.reading.tables import (
    ADA,
    INES,
    SAM,
    instance,
    mistake,
    place,
    problems_of,
    reading,
    rows_of,
    save_folder,
    save_workbook,
    tables,
    warning,
    workbook_of,
)

SERVICES = "service|calls\nICU|no\nClinic|yes"
FORM = "Who|When\nObi|Dec 14, 15\n|Dec 20\nSam Lee|none"


def source(table="requests", file="own", cells="B2:B", **fields):
    fields = {name.rstrip("_"): text for name, text in fields.items()}
    return [["table", "file", "cells", *fields], [table, file, cells, *fields.values()]]


BY_NAME = source(resident="column A", start="cell")


def spans(read):
    return [(r.resident, f"{r.start:%m%d}", f"{r.end:%m%d}") for r in read.requests]


def barred(read):
    return [(r.resident, f"{r.start:%m%d}", f"{r.end:%m%d}") for r in read.rotations]


def test_rows_are_added_to_the_tables_own_and_each_choice_is_said():
    found = reading(own=FORM, sources=BY_NAME, requests="resident|start\nSam Lee|Nov 3")
    assert spans(found.instance) == [(SAM, "1103", "1103"), (ADA, "1214", "1215"), (ADA, "1220", "1220")]
    assert not found.warnings
    said = "\n".join(found.assumptions)
    for phrase in ('"Obi" as Ada Obi', "nearest one above it in column A", "2 filled cells (A1 and B1)"):
        assert phrase in said
    assert found.instance.requests[2].source.column == "B"
    assert read_tables(plain_tables(found)).instance == found.instance


def test_dates_are_joined_within_one_row_of_sources_and_never_for_work():
    own, fields = "Who|A|B\nAda Obi|Dec 14|Dec 15", {"resident": "column A", "start": "cell"}
    assert len(instance(own=own, sources=source(cells="B2:C", **fields)).requests) == 1
    assert len(instance(own=own, sources=source(cells="B2:C", kind="work", **fields)).requests) == 2
    assert len(instance(own=own, sources=source(**fields) + source(cells="C2", **fields)[1:]).requests) == 2


def test_a_blank_kind_or_end_is_not_taken_from_above():
    own = "Who|From|To|Kind\nAda Obi|Dec 1|Dec 3|unavailable\n|Dec 9"
    read = instance(
        own=own, sources=source(resident="column A", start="cell", end="column C", kind="column D")
    )
    assert [(r.end.day, r.kind) for r in read.requests] == [(3, "unavailable"), (9, "vacation")]


def test_day_numbers_and_weekdays_count_from_a_date():
    own = "Who|Nov 28\nAda Obi|30, 2-4\nSam Lee|Fri-Sun"
    read = instance(own=own, sources=source(resident="column A", start="cell", from_="row 1"))
    assert spans(read) == [(SAM, "1204", "1206"), (ADA, "1130", "1130"), (ADA, "1202", "1204")]


@pytest.mark.parametrize(
    ("sources", "where", "said"),
    [
        (source("reqests", resident="cell", start="cell"), ("sources", 2, "table"), '"requests"'),
        (source(file="owm", resident="cell", start="cell"), ("sources", 2, "file"), '"own"'),
        (source(file="../own", resident="cell", start="cell"), ("sources", 2, "file"), "folder"),
        (source(cells="B9:B2", resident="cell", start="cell"), ("sources", 2, "cells"), "before it starts"),
        (source(start="cell"), ("sources", 2, "resident"), "needs its resident"),
        (source(resident="row A", start="cell"), ("sources", 2, "resident"), "like column A or row 2"),
        (source(resident="colum A", start="cell"), ("sources", 2, "resident"), "No resident"),
        (source(resident="column A", start="cell", service="ICU"), ("sources", 2, "service"), "no service"),
        (
            source(resident="column C", start="cell", cells="B2"),
            ("own", 2, "C"),
            "No resident is given for B2",
        ),
        (source(resident="Ada Obi", start="5"), ("sources", 2, "start"), "which month"),
        (source(resident="Ada Obi", start="5", from_="Dec-26"), ("sources", 2, "from"), "a month and a year"),
        (
            source(resident="Ada Obi", start="Mon 5", from_="Dec 2026"),
            ("sources", 2, "start"),
            "not a Monday",
        ),
        (source(resident="Ada Obi", start="cell", cells="B1"), ("own", 1, "B"), "not a date"),
    ],
)
def test_a_mistake_is_placed_where_it_can_be_mended(sources, where, said):
    problem = mistake(own=FORM, sources=sources)
    assert place(problem) == where
    assert said in str(problem)


def test_a_mark_that_says_no_counts_with_a_warning_until_words_empties_it():
    changes = {
        "own": "|Dec 14|Dec 20\nAda Obi|yes|No",
        "sources": source(cells="B2:C", resident="column A", start="row 1"),
    }
    assert '"No"' in warning(**changes).message
    assert spans(instance(**changes, words="word\n n O")) == [(ADA, "1214", "1214")]


def test_a_whole_number_is_the_same_word_or_day_however_it_was_saved():
    sources = source(cells="B2:C", resident="column A", start="row 1", from_="Dec 2026")
    read = instance(own="|14.0|2.0E+01\nAda Obi|0.0|1.0", sources=sources, words="word\n0")
    assert spans(read) == [(ADA, "1220", "1220")]


def test_a_rotation_runs_to_the_next_start_and_a_grid_gives_blocks():
    found = reading(
        own="|Oct 19|Nov 16|Dec 14|Jan 11\nAda Obi|ICU||Clinic/ICU\nSam Lee||||ICU",
        services=SERVICES,
        rules="rule|per|max\nrest|4 days|1\ncap|block|5",
        sources=source("rotations", cells="B2:E", resident="column A", start="row 1", service="cell"),
    )
    assert barred(found.instance) == [(SAM, "0111", "0131"), (ADA, "1101", "1115"), (ADA, "1228", "0110")]
    assert len(found.instance.rules[1].per.blocks) == 4
    assert plain_tables(read_tables(plain_tables(found))) == plain_tables(found)


def test_residents_and_their_groups_can_be_described_for_the_other_tables_to_use():
    read = instance(
        residents=None,
        own="PGY2|PGY3|chief\nAsh|Oak|Oak\nYew",
        requests="resident|start\nYew|Dec 5",
        sources=source("residents", cells="A2:C", resident="cell", name="row 1"),
    )
    assert {r.name: r.groups for r in read.residents} == {
        "Ash": ("PGY2",),
        "Oak": ("PGY3", "chief"),
        "Yew": ("PGY2",),
    }


@pytest.mark.parametrize(
    "table",
    [
        "resident|start\nAda Obi|Dec 14\nGuest|Dec 16\nSam Lee|Dec 20",
        "Name|Away\nAda Obi|Dec 14\nGuest|Dec 16\n|Dec 17\n|Dec 18\nSam Lee|Dec 20",
        "Ada Obi|Guest|Sam Lee\nDec 14|Dec 16|Dec 20",
        "|Dec 14|Dec 16|Dec 20\nAda Obi|x\nGuest||x\nSam Lee|||x",
    ],
)
def test_an_emptied_name_drops_its_rows_in_a_guessed_layout(table):
    found = reading(requests=table, words="word|means\nguest|")
    assert (spans(found.instance), found.warnings) == ([(SAM, "1220", "1220"), (ADA, "1214", "1214")], ())


def test_an_emptied_name_drops_its_rows_in_a_described_one():
    own = "Who|When\nAda Obi|Dec 14\nGuest|Dec 16\n|Dec 18\nNez|Dec 20"
    read = instance(
        own=own, sources=BY_NAME, words="file|word|means\nown|Guest\n|Nez|Sam Lee\nown|Nez|Inés Núñez"
    )
    assert spans(read) == [(INES, "1220", "1220"), (ADA, "1214", "1214")]


def test_words_spare_the_rules_and_warn_if_never_met_or_at_odds():
    assert place(warning(words="word|means\n4 days|2 days")) == ("words", 2, "word")
    assert instance(words="file|word|means\nrules|4 days|2 days").rules[0].per.length == 2
    assert "another meaning" in mistake(words="word|means\nU|x\nu|y").message


@pytest.mark.parametrize(
    "own", [{"sources": "title|author\nRotas|Yew"}, {"words": "word|definition\nholidays|days off"}]
)
def test_a_users_own_sheet_by_either_name_stays_unread(own):
    assert "a sheet of your own" in warning(**own).message
    assert instance(**own) == instance()


def test_a_workbook_describes_its_own_sheets_and_files_beside_it(tmp_path):
    fields = {"resident": "sheet", "start": "cell"}
    sources = source(file="AWAY.xlsx", cells="A1:A", sheet="all", **fields)
    sources += source(file="year.xlsx", cells="A1", sheet="Sam Lee", **fields)[1:]
    save_workbook(tmp_path / "away.xlsx", {"Ada Obi": [[date(2026, 12, 5)]], "Núñez": [["Dec 7"]]})
    path = save_workbook(tmp_path / "year.xlsx", tables(sources=sources, **{"Sam Lee": "Dec 9"}))
    found = read_instance(path)
    assert spans(found.instance) == [(SAM, "1209", "1209"), (INES, "1207", "1207"), (ADA, "1205", "1205")]
    assert not found.warnings
    assert (found.instance.requests[2].source.book, found.instance.requests[2].source.sheet) == (
        "away.xlsx",
        "Ada Obi",
    )
    with pytest.raises(UsageError, match="takes rows from away"):
        paretosched.tidy(path, tmp_path / "away.xlsx")


WALL = "December 2026\n|Mon|Tue\n|7|8\nward|Obi|Lee\nER|Lee; Núñez|tbd\n|14|15\nward|Núñez|Post call"
WALL_SOURCE = source(
    "schedule", "wall.xlsx", "B3:C", resident="cell", start="above", shift="column A", from_="row 1"
)


def test_a_schedule_is_described_by_name_wherever_it_lies_and_in_a_stored_instance(tmp_path):
    words = "file|word|means\nwall.xlsx|post call|"
    found = read_instance(save_folder(tmp_path / "year", tables(sources=WALL_SOURCE, words=words)))
    assert not found.warnings
    assert instance_hash(found.instance) == instance_hash(instance())
    path = save_workbook(tmp_path / "Wall.xlsx", {"Dec": rows_of(WALL)})
    expected = [(7, "ER", SAM), (7, "ER", INES), (7, "ward", ADA), (8, "ward", SAM), (14, "ward", INES)]
    paretosched.tidy(tmp_path / "year", tmp_path / "plain")
    for read in (
        found.instance,
        instance_from_json(instance_to_json(found.instance)),
        load_instance(tmp_path / "plain"),
    ):
        outcome = schedule_outcome(path, read)
        assert [(call.date.day, *call[1:]) for call in outcome.result.calls] == expected
        assert not outcome.warnings


def test_a_broken_day_number_is_not_passed_over_for_the_week_before(tmp_path):
    book = workbook_of({"Dec": rows_of(WALL.replace("|14|15", "|=B3+7|15").replace("Post call", ""))})
    book.save(tmp_path / "wall.xlsx")
    problems = problems_of(paretosched.read_schedule, tmp_path / "wall.xlsx", instance(sources=WALL_SOURCE))
    assert {(p.row, p.column, p.message) for p in problems} == {
        (6, "B", "This formula was saved without its result.")
    }


def test_one_cell_may_give_several_fields():
    sources = source(
        "preassigned", cells="A1:B", resident="cell", start="cell", shift="cell", from_="Dec 2026"
    )
    read = instance(own=[["5\nward: Obi\nER: Lee", "6"]], sources=sources)
    assert [(p.date.day, p.shift, p.resident) for p in read.preassigned] == [(5, "ward", ADA), (5, "ER", SAM)]
