"""Programmes without quotas, and the guarantee, as a chief meets them."""

import csv
import signal

import pytest

import paretosched
from paretosched.planning import frontier
from paretosched.schedule.metrics import calls_against
from tests.references import INSTANCES, keeps_guarantee, least_percent, reference_frontier, stored_frontier
from tests.running import SEARCH_ONLY, assert_continues, details, posix_only, running, sound_run

SHARED = INSTANCES.parents[1] / "shared" / "instances"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared/instances is absent")


def known_vectors(name):
    with open(SHARED / f"{name}.known.csv", encoding="utf-8", newline="") as file:
        return [tuple(map(int, row)) for row in list(csv.reader(file))[1:]]


@posix_only
def test_a_guarantee_survives_a_kill_is_said_everywhere_and_leads_on_to_completeness(cli, tmp_path):
    instance, folder, reference = (
        INSTANCES / "crunch-2027",
        tmp_path / "run",
        reference_frontier("crunch-2027"),
    )
    with running(instance, folder, *SEARCH_ONLY) as process:
        process.when(lambda: details(folder).get("within_percent"))
        process.send_signal(signal.SIGKILL)
    killed = sound_run(folder)
    assert killed.within_percent and keeps_guarantee(killed, reference)

    done = cli("run", instance, "--out", folder, "--within", "34%", *SEARCH_ONLY)
    coarse = sound_run(folder)
    assert_continues(killed, coarse)
    assert 0 < coarse.within_percent <= 34 and not coarse.complete and keeps_guarantee(coarse, reference)
    cli("browse", folder, "--web", "--no-open")
    cli("plot", folder, "--out", "front.svg")
    page, plot = (path.read_text(encoding="utf-8") for path in (folder / "page.html", tmp_path / "front.svg"))
    for text in (done.stdout, cli("browse", folder).stdout, page, plot):
        assert f"by more than {coarse.within_percent}%" in " ".join(text.split())
    assert "Searching" not in cli("run", instance, "--out", folder, "--within", "34", *SEARCH_ONLY).stderr

    cli("run", instance, "--out", folder, *SEARCH_ONLY)
    assert details(folder)["within_percent"] == 0 and stored_frontier(folder) == reference


@pytest.mark.parametrize("wrong", ["-5%", "2.5%", "five"])
def test_a_wrong_percentage_is_refused(cli, wrong):
    assert (
        "Write it as 5%"
        in cli("run", INSTANCES / "quarter", "--out", "r", "--within", wrong, status=2).stderr
    )


@needs_shared
def test_family_medicine_keeps_its_guarantee_and_contradicts_nothing_known(cli, tmp_path):
    cli("run", INSTANCES / "family-medicine", "--out", "run", "--within", "50%", *SEARCH_ONLY)
    run, known = sound_run(tmp_path / "run"), known_vectors("family-medicine")
    assert run.within_percent <= 50 and keeps_guarantee(run, known)
    proven = [each.values for each in run.frontier if each.proven]
    assert proven and not any(v != p and all(map(int.__le__, v, p)) for v in known for p in proven)


@needs_shared
@pytest.mark.parametrize("name", ["surgery", "neurology", "paediatrics"])
def test_a_complete_frontier_matches_or_beats_all_that_is_known(cli, tmp_path, name):
    cli("run", SHARED / name, "--out", "run", *SEARCH_ONLY)
    assert details(tmp_path / "run")["complete"]
    assert least_percent(stored_frontier(tmp_path / "run"), known_vectors(name)) == 0


def test_a_run_that_ends_by_its_guarantee_is_polished_and_takes_few_denied_nights(cli, tmp_path):
    cli("run", INSTANCES / "quarter", "--out", "run", "--within", "100%")
    run = sound_run(tmp_path / "run")
    nights = [
        len(calls_against(run.instance, run.schedule(candidate.number), request))
        for candidate in run.frontier
        for request in run.instance.requests
    ]
    assert all(each.polished for each in run.frontier) and run.candidate(1).replaced_by is None
    assert max(nights) == 1


def test_the_time_that_polish_leaves_goes_back_to_the_search(tmp_path, monkeypatch):
    # As if time were always nearly up, so that the search breaks off for each new candidate.
    monkeypatch.setattr(
        frontier, "seconds_for_polish", lambda planner, seconds, in_full=0: seconds * bool(in_full)
    )
    monkeypatch.setattr(frontier, "has_little_to_gain", lambda writer, trend: True)
    said = []
    run = paretosched.solve(
        INSTANCES / "quarter", tmp_path, time_limit=3600, solver="highs", workers=1, on_event=said.append
    )
    stages = "".join(each.text[0] for each in said if isinstance(each, paretosched.Progress))
    assert "PS" in stages  # Polishing, then Searching
    assert run.complete and all(each.polished for each in run.frontier)
    assert stored_frontier(tmp_path) == reference_frontier("quarter")
