import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from paretosched.cli.main import paretosched
from tests.store.toy import toy_run


@pytest.fixture
def plot(tmp_path, monkeypatch):
    """In this process, so that matplotlib is imported once."""
    monkeypatch.chdir(tmp_path)
    toy_run(tmp_path / "run", (1, 9), (4, 5), (8, 2), complete=True)

    def run(*arguments, status=0):
        done = CliRunner().invoke(paretosched, ["plot", *arguments], catch_exceptions=False)
        assert done.exit_code == status, done.output
        return done.stderr

    return run


@pytest.mark.parametrize(
    ("name", "opening"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_the_name_chooses_the_format_and_the_same_run_gives_the_same_file(plot, tmp_path, name, opening):
    plot("run", "--out", name)
    first = (tmp_path / name).read_bytes()
    assert first.startswith(opening)
    plot("run", "--out", name)
    assert (tmp_path / name).read_bytes() == first


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([], "What each gain costs"),
        (["--where", "ann<=4"], "2 of 3 candidates, with ann<=4"),
        (["--where", "ann<=4", "--where", "bo<9"], "Candidate 2"),
        (["--pair", "BO, ann"], "against"),
        (["--parallel"], "metric by metric"),
        (["--fairness", "2"], "Candidate 2: who carries what"),
        (["--calendar", "3"], "Candidate 3: every call at a glance"),
    ],
)
def test_each_figure_is_one_page(plot, tmp_path, arguments, said):
    plot("run", "--out", "a.pdf", *arguments)
    (page,) = PdfReader(tmp_path / "a.pdf").pages
    assert said in page.extract_text()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--out", "a.jpg"], ".png, .svg or .pdf"),
        (["--where", "ann<1"], "Loosen ann<1 to ann<=1"),
        (["--pair", "ann"], "two different metrics"),
        (["--pair", "ann,ann"], "two different metrics"),
        (["--pair", "anne,bo"], 'Did you mean "ann"'),
        (["--fairness", "0"], "no candidate 0"),
        (["--fairness", "1", "--parallel"], "one at a time"),
        (["--calendar", "1", "--where", "ann<5"], "one candidate"),
    ],
)
def test_a_mistake_is_explained_and_nothing_is_written(plot, tmp_path, arguments, said):
    assert said in plot("run", "--out", "a.png", *arguments, status=2)
    assert [path.name for path in tmp_path.iterdir()] == ["run"]


def test_a_run_without_candidates_has_nothing_to_draw(plot, tmp_path):
    toy_run(tmp_path / "empty")
    assert "no candidates yet" in plot("empty", "--out", "a.png", status=1)
