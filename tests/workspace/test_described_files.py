"""A programme whose tables describe files of the user's own."""

import shutil

import pytest

from paretosched.workspace.folder import WorkFolder
from paretosched.workspace.years import use_kept_tables
from tests.reading.tables import save_folder, save_workbook, tables

DESCRIBED = tables(
    sources="table|file|cells|resident|start|kind\nrequests|away.csv|B1:B|column A|cell|work",
    words="word|means\nAO|Ada Obi",
)


@pytest.mark.parametrize("is_workbook", [False, True])
def test_a_described_file_is_watched_and_kept(is_workbook, tmp_path):
    own = save_folder(tmp_path / "own", {} if is_workbook else DESCRIBED)
    place = save_workbook(own / "year.xlsx", DESCRIBED) if is_workbook else own
    (own / "away.csv").write_text("AO,Dec 5\n")
    home = WorkFolder(tmp_path / "work")
    programme = home.programme(home.open_tables(place))
    assert len(programme.instance().requests) == 1
    (own / "away.csv").write_text("AO,Dec 5\nAO,Dec 9\n")
    expected = programme.instance()
    assert [request.kind for request in expected.requests] == ["work", "work"]
    shutil.rmtree(own)
    assert programme.instance() == expected
    use_kept_tables(programme)
    assert programme.instance() == expected
