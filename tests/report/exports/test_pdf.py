from dataclasses import replace
from datetime import date

import pytest
from pypdf import PdfReader

from paretosched.instance import Call, Resident
from paretosched.report.exports.pdf import write_pdf
from paretosched.schedule.schedule import Schedule
from tests.report.programme import INSTANCE, NAMES, REVISED, REVISED_SCHEDULE, SECRET


def test_a_month_to_a_page_with_names_as_typed_and_no_request(tmp_path):
    assert write_pdf(REVISED, REVISED_SCHEDULE, tmp_path / "s.pdf", resident="$x$") == ""
    october, november = (page.extract_text() for page in PdfReader(tmp_path / "s.pdf").pages)
    assert "October 2026" in october and "Gone" in october and "@home *" in november
    assert [name for name in NAMES if name not in october + november] == []
    assert not [word for word in (SECRET, "denied", "unavailable") if word in october + november]


def test_a_crowded_night_loses_no_name_and_stays_on_its_page(tmp_path):
    names = [f"Wolfeschlegel{number:03}" for number in range(120)]
    instance = replace(INSTANCE, residents=tuple(map(Resident, names)))
    write_pdf(instance, Schedule(Call(date(2026, 10, 28), "day", name) for name in names), tmp_path / "s.pdf")
    page, heights = PdfReader(tmp_path / "s.pdf").pages[0], []
    text = page.extract_text(visitor_text=lambda _, matrix, *__: heights.append(matrix[5]))
    assert all(name in text for name in names)
    assert min(heights) >= 0 and 792 < max(heights) < page.mediabox.height


@pytest.mark.parametrize("by_resident", [False, True])
def test_a_long_name_is_broken_at_its_hyphen(by_resident, tmp_path):
    name = "Priya Raghunathan-Subramaniam"
    instance = replace(INSTANCE, residents=(Resident(name),))
    write_pdf(
        instance,
        Schedule([Call(date(2026, 10, 28), "day", name)]),
        tmp_path / "s.pdf",
        by_resident=by_resident,
    )
    assert "Subramaniam" in PdfReader(tmp_path / "s.pdf").pages[0].extract_text()
