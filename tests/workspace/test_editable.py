import random

import pytest

import paretosched
from paretosched.errors import InputError, UsageError
from paretosched.workspace import editable, storage, table_history
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_rows import decoded, encoded, place_of
from tests.workspace.ward import DAYS, Ward


class Edited(Ward):
    def __init__(self, folder, **tables):
        super().__init__(folder, **tables)
        editable.make_editable(self.programme)

    @property
    def rows(self):
        return editable.tables_of(self.programme)

    @property
    def history(self):
        return editable.history_of(self.programme)

    @property
    def files(self):
        return {path.name: path.read_bytes() for path in self.programme.place.iterdir()}

    def edit(self, said="Edited", files=None, **tables):
        editable.edit(self.programme, self.history.edition, said, tables, files)

    def set(self, table, index, **cells):
        rows = self.rows[table]
        rows[index : index + 1] = [(rows[index] if index < len(rows) else {}) | cells]
        self.edit(**{table: rows})

    def undo(self):
        editable.undo(self.programme, self.history.edition)

    def redo(self):
        editable.redo(self.programme, self.history.edition)


@pytest.fixture
def edited(tmp_path):
    return Edited(tmp_path)


def test_the_copy_means_the_same_and_the_users_files_are_never_written(edited):
    before = {path: path.read_bytes() for path in edited.tables.iterdir()}
    assert edited.programme.instance() == paretosched.read_instance(edited.tables)
    edited.set("residents", 4, resident="Zoë")
    assert paretosched.read_instance(edited.programme.place).resident_names[-1] == "Zoë"
    assert {path: path.read_bytes() for path in edited.tables.iterdir()} == before


def test_linked_tables_refuse_an_edit(ward):
    with pytest.raises(UsageError, match="never changes"):
        editable.edit(ward.programme, "", "Edited", {"rules": []})


def test_a_mistake_is_saved_and_placed_at_its_cell(edited):
    edited.set("requests", 1, resident="Bo", start="31 Smarch")
    assert edited.rows["requests"][1] == {"resident": "Bo", "start": "31 Smarch"}
    assert list(map(place_of, edited.programme.tables().error.problems)) == [("requests", 1, "start")]


def test_a_tab_that_missed_an_edit_is_refused(edited):
    seen = edited.history.edition
    edited.edit(rules=[])
    with pytest.raises(StaleError):
        editable.edit(edited.programme, seen, "Edited", {"requests": []})
    with pytest.raises(StaleError):
        editable.undo(edited.programme, seen)
    assert edited.rows["requests"]


def test_a_change_made_in_a_spreadsheet_is_an_edit_that_undo_does_not_lose(edited):
    edited.edit(rules=[])
    seen = edited.history.edition
    (edited.programme.place / "residents.csv").write_bytes("Name;Group\r\nZoë;PGY2\r\n".encode("cp1252"))
    assert edited.history.edition != seen
    edited.undo()
    assert (len(edited.rows["residents"]), edited.rows["rules"]) == (4, [])
    edited.redo()
    assert edited.rows["residents"] == [{"resident": "Zoë", "groups": "PGY2"}]


def test_a_file_brought_in_is_read_as_described_and_goes_with_undo(edited):
    source = {
        "table": "requests",
        "file": "form.csv",
        "cells": "B1:B",
        "resident": "column A",
        "start": "cell",
    }
    change = {"sources": [source]}, {"form.csv": f"Bo,{DAYS[2]}\n".encode()}
    assert len(editable.read_with(edited.programme, *change).instance.requests) == 2
    assert not editable.files_of(edited.programme)
    edited.edit(files=change[1], **change[0])
    assert len(edited.programme.instance().requests) == 2
    edited.undo()
    assert (len(edited.programme.instance().requests), editable.files_of(edited.programme)) == (1, {})


@pytest.mark.parametrize("name", ["Requests.csv", "../programme.json", ".hidden"])
def test_a_file_cannot_take_a_tables_place_or_leave_the_folder(edited, name):
    with pytest.raises(UsageError, match="cannot be kept"):
        edited.edit(files={name: b"x"})


@pytest.mark.parametrize(
    "text", ["=1+1", "'=1", "-", 'say "no", then; go', "a|b;c;d;e", "Łukasz", "007", '="x"']
)
def test_a_cell_comes_back_as_typed(text):
    rows = [{"resident": text, "note": text}]
    assert decoded("residents", encoded("residents", rows)) == rows


def test_a_cell_beyond_the_readers_limit_is_refused(edited):
    with pytest.raises(InputError, match="longer than"):
        edited.set("residents", 0, note="x" * 10**6)


@pytest.mark.parametrize("is_killed", [False, True])
def test_an_edit_that_is_cut_short_at_any_write_leaves_all_of_it_or_none(tmp_path, monkeypatch, is_killed):
    write, outcomes = storage.replace_file, set()
    for fatal in range(1, 30):
        edited, writes = Edited(tmp_path / str(fatal)), []
        before = edited.files

        def failing(*given, fatal=fatal, writes=writes, **options):
            writes.append(given[0])
            if len(writes) == fatal or (is_killed and len(writes) > fatal):
                raise OSError(28, "No space left")
            write(*given, **options)

        with monkeypatch.context() as patch:
            patch.setattr(storage, "replace_file", failing)
            try:
                edited.edit(
                    residents=[{"resident": "Ed"}], shifts=[{"shift": "A", "hospital": "B"}], requests=[]
                )
            except UsageError:
                outcomes.add(writes[fatal - 1].name)
            else:
                break
        edited.restart()
        assert len(edited.programme.instance().residents) == 4
        assert edited.files == before and edited.history.to_undo is None
    assert {"residents.csv", "shifts.csv", "states.json"} <= outcomes
    assert edited.programme.instance().resident_names == ("Ed",)


def test_random_edits_undo_and_redo_through_restarts(edited, monkeypatch):
    monkeypatch.setattr(table_history, "MOST_STATES", 6)
    rng, states, at = random.Random(1), [edited.files], 0
    for number in range(120):
        move = rng.choice(["edit", "file", "undo", "undo", "redo", "restart"])
        if move in ("edit", "file"):
            files = {"a.txt": rng.choice([None, b"%d" % number])} if move == "file" else None
            edited.edit(f"Edit {number}", files, days=[{"name": f"n{number}", "start": str(DAYS[0])}])
            states = [*states[: at + 1], edited.files][-6:]
            at = len(states) - 1
        elif move == "restart":
            edited.restart()
        elif 0 <= (target := at + (1 if move == "redo" else -1)) < len(states):
            getattr(edited, move)()
            at = target
        else:
            with pytest.raises(UsageError, match="nothing to"):
                getattr(edited, move)()
        assert edited.files == states[at]
    kept = {path.read_bytes() for path in (edited.programme.folder / "history/files").iterdir()}
    assert kept == {content for state in states for content in state.values()}
