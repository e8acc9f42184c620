"""The page in a real Chromium, used as chiefs would use it."""

import io
import itertools
import math
import random
from dataclasses import replace

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from paretosched.instance.instance import EOC, Call, Revision
from paretosched.instance.load import read_tables
from paretosched.report.tally import holidays, request_outcomes, tally
from paretosched.schedule.schedule import Schedule
from paretosched.text import say_date, say_dates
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
    sample_run,
)

DENIED, SWAPS, OFF_SITE, MOONLIGHTERS = (f"#limit-{index}" for index in (0, 3, 4, 5))


@pytest.fixture
def busm():
    return sample_run("busm-2006")


def mean_distance(run, listed, target):
    spans = [max(column) - min(column) or 1 for column in zip(*(c.values for c in run.frontier), strict=True)]

    def position(number):
        return [value / span for value, span in zip(run.candidate(number).values, spans, strict=True)]

    return sum(math.dist(position(number), position(target)) for number in listed) / len(listed)


def test_it_opens_on_clearly_different_candidates(visit, busm):
    page = visit(busm)
    expect(page.locator("#verdict")).to_contain_text("Complete The search found all 20 best trade-offs")
    expect(page.locator("#constants")).to_contain_text("Most Fridays for any one resident: 7")
    assert "Fridays" not in page.locator("#views").inner_text()
    assert len(cards(page)) == 4
    assert min(mean_distance(busm, [a], b) for a, b in itertools.combinations(cards(page), 2)) > 0.8
    first = page.locator(".card[data-candidate='1']")  # (0, 7, 7, 0, 5, 4)
    expect(first.locator(".gives li")).to_have_text(["No vacations denied", "No hospital swaps"])
    expect(first.locator(".costs")).to_contain_text("4 moonlighters in holiday week")


def test_stars_pull_the_short_list_and_dismissals_push_it(visit):
    run = sample_run("crunch-2027")
    page = visit(run)
    *_, last = before = cards(page)
    press(page, f"Star candidate {last}")
    starred, *suggested = cards(page)
    assert starred == last
    assert mean_distance(run, suggested, last) < mean_distance(run, before[:-1], last) / 2
    press(page, f"Dismiss candidate {last}")
    assert min(mean_distance(run, [number], last) for number in cards(page)) > 0.5
    press(page, "Bring back 1 dismissed")
    assert cards(page) == before


def test_limits_filter_every_view_and_survive_a_reload(visit, busm):
    page = visit(busm)
    page.locator(DENIED).fill("1")
    page.locator(SWAPS).fill("2")
    press(page, "Star candidate 7")
    press(page, "Dismiss candidate 1")
    page.locator("#table").get_by_role("button", name="Most off-site calls").click()
    for _ in ("as set", "reloaded"):
        assert table_rows(page) == [3, 8, 2, 7, 1, 6]
        assert cards(page)[0] == 7
        assert set(cards(page)) <= {2, 3, 6, 7, 8}
        expect(page.locator("#limit-count")).to_have_text("6 of 20 candidates left")
        expect(page.locator(f"{MOONLIGHTERS}-reach")).to_have_text("3 to 4 within reach")
        expect(page.locator(f"{OFF_SITE}-reach")).to_have_text("3 to 5 within reach")
        expect(page.locator("#trade-off .dot.included")).to_have_count(3)
        expect(page.locator(SWAPS)).to_have_value("2")
        page.reload()
    press(page, "Clear")
    assert len(table_rows(page)) == 20


def test_impossible_limits_say_what_to_loosen(visit, busm):
    page = visit(busm, "max.vacations_denied=0&max.holiday_eocs=2")
    assert cards(page) == table_rows(page) == []
    expect(page.locator("#dead-end button")).to_have_text(
        ["Allow 2 vacations denied", "Allow 4 moonlighters in holiday week"]
    )
    press(page, "Allow 2 vacations denied")
    assert table_rows(page) == [11, 12, 13, 14, 15]


@pytest.mark.parametrize("width", [1280, 390])
def test_a_slider_stays_under_the_pointer_while_the_page_changes(visit, busm, width):
    page = visit(busm, "max.holiday_eocs=1", width=width)
    slider = page.locator(DENIED)
    slider.evaluate("slider => slider.scrollIntoView({block: 'center'})")
    box = slider.bounding_box()
    page.mouse.move(box["x"] + box["width"] - 8, box["y"] + 10)
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] + 10, steps=4)
    assert cards(page) == []
    assert slider.bounding_box()["y"] == pytest.approx(box["y"], abs=3)


def test_the_charts_and_the_table_are_linked(visit, busm):
    page = visit(busm, "x=vacations_denied&y=holiday_eocs")
    page.locator("#trade-off .dot.included").first.click(force=True)
    assert numbers(page, "#table tr.lit") == [1, 2, 3, 4, 5]
    page.locator("#parallel").click(position={"x": 14, "y": 80})  # none denied, no swaps
    assert numbers(page, "#table tr.lit") == [1]
    expect(page.locator("#trade-off .dot.lit")).to_have_count(1)
    page.locator("#table tr[data-candidate='9']").hover()
    expect(page.locator("#readout")).to_contain_text("Candidate 9: 1 vacation denied, up to 3 hospital swaps")


def test_a_candidate_shows_its_schedule_denials_and_tally(visit, busm):
    instance, schedule = busm.instance, busm.schedule(3)
    page = visit(busm, timezone_id="Pacific/Pago_Pago")
    page.get_by_role("link", name="No. 3", exact=True).click()
    assert calendar_calls(page) == list(schedule.calls)
    marked = page.locator(".day.holiday").evaluate_all("days => days.map(day => day.dataset.date)")
    assert marked == [day.isoformat() for day in holidays(instance)]

    denied = [outcome for outcome in request_outcomes(instance, schedule) if not outcome.granted]
    assert calendar_calls(page, ".call.denies") == sorted(
        {call for each in denied for call in each.denied_by}
    )
    for outcome, text in zip(denied, page.locator("#denials li").all_text_contents(), strict=True):
        assert text.startswith(
            f"{outcome.request.resident}: {say_dates(outcome.request.start, outcome.request.end)}"
        )
        assert all(f"{call.shift} on {say_date(call.date)}" in text for call in outcome.denied_by)

    columns = tally(instance, schedule).columns
    expected = [[str(column.values[name]) for column in columns] for name in instance.resident_names]
    assert [row[1:] for row in cells(page, "#fairness")[:-1]] == expected
    expect(page.locator("#export code").first).to_have_text("paretosched export year 3 --out schedule.xlsx")

    press(page, "R3-02")
    page.reload()
    assert calendar_calls(page) == schedule.calls_of("R3-02")
    asked = {
        day
        for each in instance.requests
        if each.resident == "R3-02"
        for day in instance.protected_dates(each)
    }
    expect(page.locator(".day.requested")).to_have_count(len(asked))


def test_neighbours_say_what_a_step_costs(visit, busm):
    page = visit(busm, "candidate=3")  # (0, 7, 7, 2, 3, 4)
    assert numbers(page, "#neighbours li") == [2, 4, 8]
    expect(page.locator("#neighbours li").last).to_contain_text(
        "One moonlighter fewer would cost one more vacation denied."
    )
    expect(page.locator("#neighbours")).to_contain_text(
        "No candidate here does better on “Vacations denied”."
    )


def test_two_candidates_side_by_side(visit, busm):
    first, second = busm.schedule(3), busm.schedule(8)
    page = visit(busm)
    press(page, "Compare candidate 3")
    press(page, "Compare candidate 8")
    page.reload()
    expect(page.locator(".ledger.gives li")).to_have_text("One moonlighter fewer")
    assert cells(page, ".side-by-side")[0] == ["Vacations denied", "0", "1", "+1 worse"]

    _, gains, losses = cells(page, "#fortunes")[0]
    before, after = (len(schedule.calls_of("R2-01")) for schedule in (first, second))
    assert f"Calls: {before} → {after}" in (gains if after < before else losses)
    outcomes = zip(*(request_outcomes(busm.instance, each) for each in (first, second)), strict=True)
    turned = [new for old, new in outcomes if old.granted != new.granted and new.request.resident == "R2-01"]
    assert gains.count("Request granted") == sum(each.granted for each in turned)
    assert losses.count("Request denied") == sum(not each.granted for each in turned)

    differing = first.missing_from(second) + second.missing_from(first)
    expect(page.locator("#nights h3")).to_have_text(f"{len({call.date for call in differing})} nights differ")
    page.get_by_label("Show", exact=True).select_option("R2-01")
    page.get_by_role("button", name="Show all").click()
    nights = sorted({call.date for call in differing if call.resident == "R2-01"})
    assert [row[0] for row in cells(page, "#nights")] == [say_date(day) for day in nights]


def test_back_keeps_stars_and_a_pasted_address_replaces_them(visit, busm):
    page = visit(busm)
    page.get_by_role("link", name="No. 19", exact=True).click()
    press(page, "Star candidate 19")
    page.go_back()
    expect(page.get_by_role("link", name="No. 19", exact=True)).to_be_focused()
    assert numbers(page, ".card.starred") == [19]
    page.goto(page.url.split("#")[0] + "#star=2,4")
    expect(page.locator(".card.starred h3")).to_have_text(["Candidate 2", "Candidate 4"])


def test_a_damaged_address_is_passed_over(visit, busm):
    page = visit(
        busm, "candidate=99&compare=2,2&star=x,5,5&max.fridays=1&max.holiday_eocs=%&x=no&y=holiday_eocs"
    )
    assert numbers(page, ".card.starred") == [5]
    assert len(table_rows(page)) == 20


def test_the_keyboard_alone_is_enough(visit, busm):
    page = visit(busm)
    chosen = cards(page)[0]
    for key in ("Tab", "Tab", "Space"):
        page.keyboard.press(key)
    expect(page.locator(".card.starred .star")).to_be_focused()
    assert numbers(page, ".card.starred") == [chosen]
    page.locator(DENIED).press("Home")
    for key in ["Tab"] * 4 + ["ArrowRight", "ArrowRight", "Enter"]:
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="Candidate 2", exact=True)).to_be_focused()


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


def test_every_view_fits_a_phone(visit, busm):
    for run in (busm, run_of(hostile_instance(), [(0, 3), (2, 1)], complete=False, unproven={1})):
        page = visit(run, width=340, has_touch=True)
        assert not overflows_sideways(page)
        page.get_by_role("link", name="Open").first.tap()
        assert not overflows_sideways(page)
        press(page, "Compare with another")
        assert not overflows_sideways(page)


def test_printing_keeps_the_months_and_drops_the_controls(visit):
    page = visit(run_of(sample("quarter"), [(0,) * 6, (1,) * 6]), "candidate=1", width=390)
    text = "".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages)
    assert text.count("Wed") >= 3  # the folded months too
    assert "Dismiss" not in text
    assert "paretosched export" not in text


def test_a_public_page_works_without_requests(visit, busm):
    page = visit(busm, "candidate=8&resident=R2-01", public=True)
    assert calendar_calls(page) == busm.schedule(8).calls_of("R2-01")
    assert page.locator("#denials, .requested, .denies").count() == 0
    assert "Vacations" not in page.locator("#fairness").inner_text()
    press(page, "Compare with another")
    assert "Request" not in page.locator("#fortunes").inner_text()


def test_an_incomplete_run_shows_bounds_and_unproven_candidates(visit, busm):
    vectors = [(2, 7, 7, 0, 5, 4), (3, 7, 7, 1, 4, 4)]
    bounds = {"vacations_denied": 1, "fridays": 7}
    page = visit(run_of(busm.instance, vectors, complete=False, unproven={2}, lower_bounds=bounds))
    expect(page.locator("#verdict")).to_contain_text("Not complete")
    assert numbers(page, ".card:has-text('not proven')") == [2]
    prospects = page.locator("#prospects dd")
    expect(prospects.nth(0)).to_have_text("Best found 2; cannot go below 1")
    expect(prospects.nth(1)).to_have_text("Best found 7; cannot be lower")
    expect(prospects.nth(2)).to_have_text("Best found 7; no lower bound known yet")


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


def test_without_scripts_the_candidates_are_still_listed(visit, busm):
    page = visit(busm, java_script_enabled=False)
    assert cells(page, "noscript")[2] == ["3", "0", "7", "7", "2", "3", "4"]
