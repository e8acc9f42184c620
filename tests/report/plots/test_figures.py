"""Figures are judged by what is on them: their texts, where those lie, and the points drawn."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import matplotlib.style
import pytest
from matplotlib.font_manager import fontManager
from matplotlib.text import Annotation, Text

from paretosched.instance import EOC, Revision
from paretosched.report.plots.captions import PlottedCandidates
from paretosched.report.plots.fairness import fairness_figure
from paretosched.report.plots.numbering import say_numbers
from paretosched.report.plots.parallel import parallel_figure
from paretosched.report.plots.saving import STYLE, save_figure
from paretosched.report.plots.tradeoffs import best_points, conflicting_pairs, overview_figure, pair_figure
from paretosched.report.plots.year import year_figure
from paretosched.schedule.schedule import Schedule
from tests.report.page.runs import HOSTILE_NAMES, hostile_instance, run_of, sample, sample_run

pytestmark = pytest.mark.filterwarnings("error::UserWarning")  # as when the axes are squeezed out of a figure


@pytest.fixture(autouse=True)
def house_style():
    with matplotlib.style.context(["default", STYLE]):
        yield


def everything(run):
    return PlottedCandidates(run, run.frontier)


def random_run(metrics, candidates, seed=0, top=40):
    """No vector dominates another, since all have the same sum."""
    instance, rng = sample("quarter"), random.Random(seed)
    many = tuple(replace(instance.metrics[place % 6], name=f"metric {place}") for place in range(metrics))
    vectors = set()
    while len(vectors) < candidates:
        free = [rng.randint(0, top) for _ in range(metrics - 1)]
        vectors.add((*free, top * len(free) - sum(free)))
    return run_of(replace(instance, metrics=many), sorted(vectors))


def texts(figure):
    """Those that drawing the figure puts on it."""
    drawn = {}
    for text in figure.findobj(Text):
        text.draw = lambda renderer, text=text: drawn.setdefault(id(text), text)
    figure.draw_without_rendering()
    return [text for text in drawn.values() if text.get_visible() and text.get_text()]


def words(figure):
    return " ".join(" ".join(text.get_text().split()) for text in texts(figure))


def assert_legible(figure):
    boxes = [(text.get_text(), text.get_window_extent().padded(-1)) for text in texts(figure)]
    assert len(boxes) >= 4
    for said, box in boxes:
        assert figure.bbox.contains(box.x0, box.y0) and figure.bbox.contains(box.x1, box.y1), said
    assert not [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]


RUNS = {
    "busm-2006": lambda: sample_run("busm-2006"),
    "crunch-2027": lambda: sample_run("crunch-2027"),
    "one metric": lambda: random_run(1, 1),
    "one candidate": lambda: random_run(12, 1),
    "two candidates": lambda: random_run(2, 2),
    "a long curve": lambda: random_run(2, 1000, top=50_000),
    "three metrics": lambda: random_run(3, 24, top=9),
    "a dozen metrics": lambda: random_run(12, 1000),
}


@pytest.mark.parametrize("draw", [overview_figure, parallel_figure])
@pytest.mark.parametrize("name", RUNS)
def test_no_text_overlaps_or_leaves_a_comparison(name, draw):
    assert_legible(draw(everything(RUNS[name]())))


@pytest.mark.parametrize("draw", [fairness_figure, year_figure])
@pytest.mark.parametrize("name", ["medicine-2027", "hostile"])
def test_no_text_overlaps_or_leaves_a_candidates_figure(name, draw):
    instance = hostile_instance() if name == "hostile" else sample(name)
    run = run_of(instance, [range(len(instance.metrics))], unproven=[1], polish_wanted=True)
    assert_legible(draw(run, run.candidate(1)))


def test_the_overview_shows_just_the_pairs_that_conflict():
    shown = everything(sample_run("busm-2006"))
    assert sorted(conflicting_pairs(shown)) == [(0, 5), (3, 4)]
    figure = overview_figure(shown)
    (curve,) = figure.axes[0].lines
    assert curve.get_xydata().tolist() == [[0, 4], [1, 3], [2, 2], [3, 1]]
    assert curve.get_drawstyle() == "steps-post"
    assert {each.xy: each.get_text() for each in figure.axes[0].findobj(Annotation)}[1, 3] == "6–10"
    assert [tick.get_text() for tick in figure.axes[0].get_xticklabels()] == ["0", "1", "2", "3"]
    assert "Most Fridays: 7" in words(figure)


def test_best_points_and_conflicts_agree_with_their_definitions():
    reached = Counter()
    for seed in range(10):
        shown = everything(random_run(4, 2 + seed, seed, top=3))
        for pair in combinations(range(4), 2):
            points = {tuple(each.values[place] for place in pair) for each in shown.candidates}
            best = [
                p for p in sorted(points) if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)
            ]
            assert best_points(points) == best, seed
            assert (pair in conflicting_pairs(shown)) == (len(best) > 1), seed
            reached["conflict" if len(best) > 1 else "none"] += 1
    assert reached >= Counter(conflict=30, none=15)


def test_a_conflict_among_three_that_no_pair_shows_is_still_drawn():
    run = run_of(random_run(3, 1).instance, [(1, 0, 0), (0, 1, 0), (0, 0, 1)])
    assert "metric by metric" in words(overview_figure(everything(run)))


def test_a_pair_without_a_conflict_says_so():
    figure = pair_figure(everything(sample_run("busm-2006")), (1, 0))
    assert "do not conflict" in words(figure)
    assert_legible(figure)


@pytest.mark.parametrize("draw", [overview_figure, parallel_figure])
def test_only_a_complete_run_is_called_complete(draw):
    vectors = [(0, 7, 7, 0, 5, 4), (1, 7, 7, 0, 5, 3)]
    said = words(draw(everything(run_of(sample("quarter"), vectors, unproven=[2], complete=False))))
    assert "Incomplete" in said and "1 of 2" in said and "Complete" not in said
    said = words(draw(everything(run_of(sample("quarter"), vectors, limits={"fridays": 7}))))
    assert "Complete" in said and "fridays ≤ 7" in said and "Incomplete" not in said


def test_the_fairness_bars_are_the_residents_counts_and_tell_of_no_request():
    run = sample_run("quarter")
    panels = {axes.get_title("left"): axes for axes in fairness_figure(run, run.candidate(3)).axes}
    assert [bar.get_width() for bar in panels["Fridays"].patches] == [
        sum(call.date.weekday() == 4 for call in run.schedule(3).calls_of(name))
        for name in run.instance.resident_names
    ]
    assert not any("denied" in title for title in panels)


def test_the_year_marks_every_call_in_its_row_and_each_change():
    run = sample_run("quarter")
    calls = run.schedule(1).calls
    run = replace(run, instance=replace(run.instance, revision=Revision(Schedule(calls[2:]).calls)))
    axes = year_figure(run, run.candidate(1)).axes[0]
    people = [*run.instance.resident_names, EOC]
    marks = [path.get_extents() for each in axes.collections if each.zorder == 3 for path in each.get_paths()]
    assert sorted(
        (run.instance.dates[int(box.x0)], people[round(box.y0 + box.height / 2)]) for box in marks
    ) == sorted((call.date, call.resident) for call in calls)
    assert [len(each.get_offsets()) for each in axes.collections if each.zorder == 4] == [2]


@pytest.mark.parametrize("draw", [fairness_figure, year_figure])
def test_names_stay_text_whatever_the_users_settings(draw, tmp_path):
    run = run_of(hostile_instance(), [(1, 2)])
    with matplotlib.rc_context({"text.usetex": True, "text.parse_math": True}):
        assert save_figure(lambda: draw(run, run.candidate(1)), tmp_path / "a.svg") == ""
    said = {"".join(each.itertext()) for each in ElementTree.parse(tmp_path / "a.svg").iterfind(".//{*}text")}
    assert said >= {name for name in HOSTILE_NAMES if len(name) <= 40}


def test_another_font_stands_in_for_a_missing_letter_and_the_rest_are_reported(tmp_path, monkeypatch):
    bundled = [font for font in fontManager.ttflist if font.fname.startswith(matplotlib.get_data_path())]
    monkeypatch.setattr(fontManager, "ttflist", bundled)
    run = run_of(replace(sample("quarter"), name="Núñez \N{MATHEMATICAL SCRIPT CAPITAL A} 李"), [(0,) * 6])
    assert save_figure(lambda: overview_figure(everything(run)), tmp_path / "a.pdf") == "李"
    assert b"STIX" in (tmp_path / "a.pdf").read_bytes()


def test_numbers_are_listed_as_briefly_as_stays_clear():
    assert say_numbers([9, 1, 2, 3, 5, 6]) == "1–3, 5, 6, 9"
    assert say_numbers([9, 1, 2, 3], brief=True) == "1–3, …"
    assert say_numbers(range(10, 40, 2)) == "10 and 14 more"
