"""One candidate in full and two side by side, in a real Chromium."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

from paretosched.report.tally import holidays, request_outcomes, tally
from paretosched.text import say_date, say_dates
from tests.report.page.reading import (
    calendar_calls,
    cells,
    numbers,
    overflows_sideways,
    press,
)
from tests.report.page.runs import (
    hostile_instance,
    run_of,
    sample,
)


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
        "One moonlighter fewer in holiday week would cost one more vacation denied."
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
    expect(page.locator(".ledger.gives li")).to_have_text("One moonlighter fewer in holiday week")
    assert cells(page, ".side-by-side")[0] == ["Vacations denied", "0", "1", "1 worse"]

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
