"""Starting a search from the chief's own schedule, and searching further within the sliders' limits."""

from datetime import date

from playwright.sync_api import expect

import paretosched
from paretosched.instance import Call
from paretosched.schedule.schedule import Schedule
from paretosched.store.writer import RunWriter
from tests.app.running import until
from tests.app.small_programme import own_calls, write_schedule


def paused_search(site, key):
    """Two poor candidates, of which only the second denies no request."""
    first = [Call(date.fromisoformat(day), *rest) for day, *rest in own_calls()]
    second = [call._replace(resident="Di") if call.date == date(2080, 1, 24) else call for call in first]
    second = [call._replace(resident="Ed") if call.date == date(2080, 1, 23) else call for call in second]
    second.append(Call(date(2080, 1, 31), "Clinic", "Di"))
    folder = site.app.folder / key / "searches" / "1"
    with RunWriter.open(folder, site.run.instance) as search:
        for seconds, calls in ((2, first), (50, second)):
            search.search_seconds = seconds
            search.add(Schedule(calls))
        search.search_seconds = 60
        assert len(search.frontier) == 2
    return folder


def test_the_search_starts_from_my_schedule_and_says_what_is_wrong_with_it(chief, site, tmp_path):
    key = site.copy(searched=False)
    page = chief.opens(f"#/{key}/search")
    chooser = page.locator("input[type=file]")
    chooser.set_input_files(write_schedule(tmp_path / "gap.csv", [*own_calls()[:3], *own_calls()[4:]]))
    chief.sees("gap.csv breaks 1 rule")
    chief.sees("Night on Thu 25 Jan 2080 has 0 people and needs 1")
    chief.looks("search-own")
    chooser.set_input_files(own := write_schedule(tmp_path / "mine.csv", own_calls()))
    chief.sees("mine.csv keeps every rule")
    chief.presses("Find schedules")
    chief.sees("no best trade-off is missing")
    run = paretosched.open_run(site.app.folder / key / "searches" / "1")
    assert run.candidate(1).values == paretosched.compare(run, own).values


def test_a_further_search_keeps_the_stars_and_names_the_limits_of_its_proof(chief, site):
    key = site.copy(searched=False)
    folder = paused_search(site, key)
    page = chief.opens(f"#/{key}/search")
    chief.sees("The candidates were still improving")
    expect(page.locator(".trend svg")).to_be_visible()
    chief.looks("search-trend")
    chief.goes_to("Choose")
    chief.presses("Star candidate 1", chief.candidates)
    chief.candidates.locator("#limit-0").press("Home")
    chief.candidates.get_by_label("Search for up to").select_option(label="1 hour")
    chief.looks("choose-further")
    chief.presses("Search further within my limits", chief.candidates)
    page.wait_for_url("**/search")
    until(lambda: site.ask(key, "search")["task"]["state"] == "done")
    run = paretosched.open_run(folder)
    assert run.focus.limits == {"denied": 0} and run.focus.within_percent == 0 and not run.limits
    assert 3000 < run.details["options"]["time_limit_seconds"] <= 3600
    assert site.ask(key, "choose")["marks"]["star"] == [1]
    assert {each.values for each in run.frontier if not each.values[0]} == {
        each.values for each in site.run.frontier if not each.values[0]
    }
    refusal = site.app.ask(f"programmes/{key}/search", {"search": 7, "focus": {}, "seconds": 9}, status=409)
    assert "not the latest" in str(refusal)


def test_candidates_are_evened_out_without_any_guarantee(chief, site):
    key = site.copy(searched=False)
    folder = paused_search(site, key)
    chief.opens(f"#/{key}/search")
    chief.presses("Even out these candidates")
    until(lambda: all(each.polished for each in paretosched.open_run(folder).frontier))
    assert paretosched.open_run(folder).details["search_seconds"] == 60
