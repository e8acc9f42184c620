"""Pages of empty, huge, unfinished and revised runs, and of awkward names, in a real Chromium."""

import random
from dataclasses import replace

from playwright.sync_api import expect

from paretosched.instance import EOC, Call, Revision
from paretosched.reading.load import read_tables
from paretosched.schedule.schedule import Schedule
from paretosched.text import say_date
from tests.report.page.reading import (
    calendar_calls,
    cards,
    cells,
    numbers,
    overflows_sideways,
    press,
    table_rows,
)
from tests.report.page.runs import (
    HOSTILE_NAMES,
    hostile_instance,
    random_schedule,
    run_of,
    sample,
)


def test_names_appear_as_typed_and_run_nothing(visit):
    instance = hostile_instance()
    run = run_of(instance, [(0, 3), (2, 1)])
    page = visit(run, "candidate=1")
    assert page.locator("h1").text_content() == instance.name
    assert page.locator("#fairness tbody button").all_text_contents() == list(HOSTILE_NAMES)
    assert calendar_calls(page) == list(run.schedule(1).calls)
    assert set(page.locator(".note").all_text_contents()) == {instance.requests[0].note}
    for name in HOSTILE_NAMES:
        page.get_by_label("Show", exact=True).select_option(label=name)
        page.reload()
        assert page.locator("#calendar h3").text_content() == f"Calendar for {name}"
    press(page, "Compare with another")
    page.get_by_role("link", name="All candidates").click()
    assert page.locator("img").count() == 0
    assert page.locator("script").count() == 2


def test_an_incomplete_run_shows_bounds_and_unproven_candidates(visit, busm):
    vectors = [(2, 7, 7, 0, 5, 4), (3, 7, 7, 1, 4, 4)]
    bounds = {"vacations_denied": 1, "fridays": 7}
    page = visit(run_of(busm.instance, vectors, complete=False, unproven={2}, lower_bounds=bounds))
    expect(page.locator("#verdict")).to_contain_text("Not complete")
    assert numbers(page, ".card:has-text('not proven')") == [2]
    prospects = page.locator("#prospects dd")
    expect(prospects.nth(0)).to_have_text("Best found 2; cannot go below 1, so could fall by 1 at most")
    expect(prospects.nth(1)).to_have_text("Best found 7; cannot be lower")
    expect(prospects.nth(2)).to_have_text("Best found 7; nothing yet rules out 0")


def test_no_candidate_and_one_candidate(visit):
    quarter = sample("quarter")
    page = visit(run_of(quarter, [], complete=False))
    expect(page.locator("#verdict")).to_contain_text("No schedule has been found yet")
    expect(page.locator("#views")).to_be_hidden()
    run = run_of(replace(quarter, metrics=quarter.metrics[:1], requests=()), [(0,)])
    page = visit(run)
    expect(page.locator("#verdict")).to_be_visible()
    assert calendar_calls(page) == list(run.schedule(1).calls)


def test_a_thousand_candidates_on_a_dozen_metrics(visit):
    weeks = read_tables(
        {
            "settings": [["setting", "value"], ["start", "2027-07-01"], ["end", "2027-07-12"]],
            "residents": [["resident"], ["Ada"], ["Ben"]],
            "shifts": [["shift", "hospital"], ["Night", "General"]],
            "metrics": [["metric", "measure", "days", "combine"]]
            + [[f"m{day}", "calls", f"2027-07-{day:02}", "max"] for day in range(1, 13)],
        }
    ).instance
    rng = random.Random(1)
    vectors = [[rng.randrange(3 * (metric + 1) ** 3) for metric in range(12)] for _ in range(1000)]
    page = visit(run_of(weeks, vectors), "max.m1=0&max.m12=2500&sort=m12&descending=yes")
    kept = [number for number, vector in enumerate(vectors, 1) if vector[0] == 0 and vector[11] <= 2500]
    press(page, "Show 100 more")
    assert table_rows(page) == sorted(kept, key=lambda number: -vectors[number - 1][11])[:120]
    assert not overflows_sideways(page)


def test_hundreds_of_residents_and_several_people_a_shift(visit):
    instance = read_tables(
        {
            "settings": [["setting", "value"], ["start", "2028-02-27"], ["end", "2028-03-02"]],
            "residents": [["resident"], *([f"R{number}"] for number in range(300))],
            "shifts": [["shift", "hospital", "needed", "eoc"], ["Night", "General", 30, "yes"]],
        }
    ).instance
    run = run_of(instance, [(0,) * len(instance.metrics)])
    assert calendar_calls(visit(run)) == list(run.schedule(1).calls)


def test_a_revision_lists_its_changes_by_resident(visit):
    quarter = sample("quarter")
    first, *middle, last = random_schedule(quarter, 1).calls
    past = [first._replace(resident="Left Early"), Call(quarter.start, "Closed ward", "Left Early")]
    baseline = Schedule([*past, *middle, last._replace(resident="Left Early")])
    revised = Schedule([*past, *middle, last._replace(resident=EOC)])
    changes = replace(quarter.metrics[0], name="changes", measure="changes")
    revision = Revision(baseline.calls, keep_until=quarter.start)
    instance = replace(quarter, metrics=(changes,), revision=revision)
    page = visit(run_of(instance, [(1,)], schedule=lambda _: revised))
    call = f"{last.shift} on {say_date(last.date)}"
    assert cells(page, "#changes") == [["Left Early", "", call], ["Moonlighter", call, ""]]
    expect(page.locator("#changes .waived")).to_contain_text("coverage: Closed ward")
    assert calendar_calls(page) == list(revised.calls)


def test_a_revision_opens_on_the_fewest_changes(visit):
    quarter = sample("quarter")
    changes = replace(quarter.metrics[0], name="changes", measure="changes")
    revision = Revision(random_schedule(quarter, 3).calls)
    instance = replace(quarter, metrics=(quarter.metrics[0], changes), revision=revision)
    page = visit(run_of(instance, [(0, 6), (1, 4), (2, 2)]))
    assert cards(page)[0] == 3
    expect(page.locator(".card .ribbon")).to_have_text("Fewest changes")


def test_a_run_by_priority_is_not_called_unfinished(visit, busm):
    details = {"job": "best --order fridays,vacations_denied"}
    page = visit(run_of(busm.instance, [(2, 7, 7, 0, 5, 4)], complete=False, details=details))
    expect(page.locator("#verdict")).to_contain_text(
        "By priority It is proven that this is the best schedule"
    )
    expect(page.locator("#remarks")).to_contain_text(
        "first: Most Fridays for any one resident; Vacations denied."
    )
    expect(page.locator("#prospects")).to_have_count(0)
    page = visit(run_of(busm.instance, [(2, 7, 7, 0, 5, 4)], complete=False, unproven={1}, details=details))
    expect(page.locator("#verdict")).to_contain_text("best schedule found so far")
