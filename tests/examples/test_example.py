import calendar
from datetime import date

import pytest

from paretosched import check, init
from paretosched.errors import UsageError
from paretosched.examples.catalogue import EXAMPLES, YEARS, coming_year, example_tables
from paretosched.reading.load import read_instance, read_tables
from paretosched.wording.summary import summarise

# The example follows from the weekday of 1 July and the leap day, which repeat every 28 years.
EVERY_SHAPE = {(date(year, 7, 1).weekday(), calendar.isleap(year + 1)): year for year in range(2026, 2054)}


def test_the_coming_year_begins_on_the_next_first_of_july():
    assert [coming_year(date(2027, *day)) for day in ((1, 1), (6, 30), (7, 1), (12, 31))] == [
        2027,
        2027,
        2028,
        2028,
    ]


def test_every_shape_of_year_reads_without_a_warning_and_its_quotas_fit_its_nights():
    for year in (YEARS[0], *EVERY_SHAPE.values(), YEARS[-1]):
        reading = read_tables(example_tables(year))
        assert not reading.warnings, year
        assert (reading.instance.start, reading.instance.end) == (date(year, 7, 1), date(year + 1, 6, 30))
        for demand in summarise(reading.instance).demand:
            assert demand.quota_min <= demand.places <= demand.quota_max + demand.open_to_moonlighters, year


@pytest.mark.parametrize("year", [YEARS[0], 2029, 2031])
def test_a_schedule_exists(year):
    assert check(read_tables(example_tables(year)).instance, solver="highs").feasible


def test_it_has_the_public_holidays_and_six_weeks_without_calls_for_each_junior():
    instance = read_tables(example_tables(2030)).instance
    holidays = next(days.dates for days in instance.named_days if days.name == "holidays")
    assert holidays >= {date(2030, 7, 4), date(2030, 11, 28), date(2030, 12, 25), date(2031, 5, 26)}
    for resident in instance.residents:
        away = [day for name, day in instance.no_call_rotation if name == resident.name]
        assert len(away) == (42 if "PGY2" in resident.groups else 0)


OTHER_KINDS = list(EXAMPLES)[1:]


@pytest.mark.parametrize("like", OTHER_KINDS)
def test_each_kind_reads_without_a_warning_in_every_shape_of_year(like):
    for year in (YEARS[0], *EVERY_SHAPE.values(), YEARS[-1]):
        reading = read_tables(example_tables(year, like))
        assert not reading.warnings, year
        assert reading.instance.start.year == year


@pytest.mark.parametrize("like", OTHER_KINDS)
def test_each_kind_has_a_schedule_and_is_the_same_as_a_workbook_or_a_folder(like, tmp_path):
    for name in ("example.xlsx", "example"):
        init(tmp_path / name, year=2029, like=like)
    book, folder = read_instance(tmp_path / "example.xlsx"), read_instance(tmp_path / "example")
    assert book.instance == folder.instance
    assert not book.warnings and not folder.warnings
    assert check(book.instance, solver="highs").feasible


def test_an_unknown_kind_is_refused_with_the_choices(tmp_path):
    with pytest.raises(UsageError, match=r'Did you mean "fellowship".*night-float'):
        init(tmp_path / "example", like="felowship")
    assert not list(tmp_path.iterdir())
