"""What the file holds, and what it must not."""

import json
import re
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import pytest

from paretosched.errors import UsageError
from paretosched.instance import Request, Revision
from paretosched.jobs.browse import export_commands
from paretosched.report.page import write_page
from paretosched.report.page.wording import metric_phrases
from paretosched.report.shifts import shift_tags
from tests.report.page.runs import random_schedule, run_of, sample, sample_run

VECTORS = [(0, 3, 3, 1, 1, 2), (1, 3, 3, 1, 1, 1), (2, 3, 3, 1, 1, 0)]


@pytest.fixture
def written(tmp_path):
    def write(run, **options):
        write_page(run, tmp_path / "page.html", **options)
        return (tmp_path / "page.html").read_text(encoding="utf-8")

    return write


def data_in(page):
    return json.loads(re.search(r'id="run">(.*?)</script>', page)[1])


def test_a_public_page_is_the_same_whatever_the_requests(written):
    quarter = sample("quarter")
    baseline = random_schedule(quarter, 1)
    broken = next(call for call in baseline.calls if call.resident in quarter.resident_names)
    requests = (
        *(replace(request, note="fertility clinic") for request in quarter.requests),
        Request(broken.resident, broken.date, broken.date, "unavailable"),
    )
    without = replace(quarter, requests=(), revision=Revision(baseline.calls, keep_until=quarter.end))
    runs = [run_of(instance, VECTORS[:1]) for instance in (replace(without, requests=requests), without)]
    private = written(runs[0])
    assert "fertility clinic" in private
    assert "is unavailable" in private
    assert written(runs[0], public=True) == written(runs[1], public=True)


def test_a_public_page_drops_a_count_of_one_residents_denials(written):
    quarter = sample("quarter")
    personal = replace(quarter.metrics[0], name="chief_denied", who=frozenset(quarter.resident_names[:1]))
    instance = replace(quarter, metrics=(personal, *quarter.metrics[1:]))
    run = run_of(instance, VECTORS, complete=False, limits={"chief_denied": 2})
    page = written(run, public=True)
    assert [tuple(each["values"]) for each in data_in(page)["candidates"]] == [each[1:] for each in VECTORS]
    assert "Vacations denied" in written(run)
    assert "Vacations denied" not in page
    assert "1 goal about one resident’s requests" in page


def test_a_subset_says_so_and_replaced_candidates_stay_out(written):
    run = run_of(sample("quarter"), VECTORS)
    run = replace(run, candidates=(replace(run.candidates[0], replaced_by=2), *run.candidates[1:]))
    whole, subset = written(run), written(run, candidates=run.frontier[1:])
    assert [each["number"] for each in data_in(whole)["candidates"]] == [2, 3]
    assert [each["number"] for each in data_in(subset)["candidates"]] == [3]
    assert "This page shows a subset: 1 of 2 candidates." in subset
    assert "subset" not in whole


def test_completeness_is_claimed_only_within_the_limits(written):
    page = written(run_of(sample("quarter"), VECTORS, limits={"vacations_denied": 2}))
    assert "any other valid schedule within the search’s limits" in page
    assert "Vacations denied (at most 2)" in page


def test_a_year_takes_under_ten_kilobytes_a_candidate(written):
    run = sample_run("busm-2006")
    growth = len(written(run)) - len(written(run, candidates=run.frontier[:10]))
    assert growth / 10 < 9_000  # so a thousand, with the scripts, stay under 10 MB


def test_every_source_file_is_inlined_under_a_strict_policy(written):
    page = written(run_of(sample("quarter"), VECTORS))
    web = files("paretosched") / "web"
    for folder in (web / "shared", web / "page", web / "page" / "styles"):
        for source in folder.iterdir():
            text = source.read_text(encoding="utf-8") if source.name.endswith((".js", ".css")) else ""
            if text and "export {};" not in text:  # such a module has only types
                assert text.splitlines()[0] in page, source.name
    policy = re.search(r'Content-Security-Policy" content="(.*?)"', page)[1]
    assert policy.startswith("default-src 'none';")
    assert "unsafe" not in policy


def test_a_missing_folder_is_a_clear_error(tmp_path):
    with pytest.raises(UsageError, match="nowhere"):
        write_page(run_of(sample("quarter"), VECTORS), tmp_path / "nowhere" / "page.html")


@pytest.mark.parametrize(
    ("names", "tags"),
    [
        (["B primary", "B backup", "Night"], ["BP", "BB", "N"]),
        (["VA night junior", "VA night senior"], ["VNJ", "VNS"]),
        (["Night", "Noon"], ["Ni", "No"]),
        (["Night", "Nine"], ["1", "2"]),
        (["***"], ["1"]),
    ],
)
def test_shift_tags_tell_shifts_apart(names, tags):
    assert shift_tags(names) == tags


def test_export_commands_quote_the_folder(tmp_path):
    def command(folder, public=False):
        return export_commands(folder, public=public)[0]["before"].removeprefix("paretosched export ")

    assert command(Path("next year")) in ("'next year'", '"next year"')
    assert command(Path("-run")).startswith(".")
    assert command(tmp_path / "run", public=True) == "run"


def test_amounts_say_how_residents_are_combined():
    instance = sample("house-rules")
    phrases = {metric.name: metric_phrases(instance, metric) for metric in instance.metrics}
    assert phrases["vacations_denied"]["low"]["one"] == "only 1 vacation denied"
    assert "2".join(phrases["hospital_swaps"]["amount"]["many"]) == "up to 2 hospital swaps per resident"
    assert phrases["weekend_gap"]["amount"]["one"] == "a gap of 1 in Fridays and Saturdays"
    assert "3".join(phrases["vacations_denied"]["more"]["many"]) == "3 more vacations denied"
