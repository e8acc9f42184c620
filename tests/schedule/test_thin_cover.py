from datetime import date

from paretosched.reading.load import read_tables
from paretosched.schedule.thin_cover import Cover, thin_cover

TABLES = {
    "settings": [["setting", "value"], ["start", "2047-03-04"], ["end", "2047-03-17"]],
    "residents": [["resident", "groups"], ["A", "Senior"], ["B", "Senior"], ["C", ""], ["D", ""], ["E", ""]],
    "shifts": [
        ["shift", "hospital", "who", "days", "ends"],
        ["Ward", "Main", "", "Mon-Thu", ""],
        ["Backup", "Main", "Senior", "Mon-Thu", ""],
        ["Weekend", "Main", "Senior", "Fri", "07:00 +3"],
    ],
}


def thin(*requests):
    rows = [
        ["resident", "start", "kind", "shifts"],
        *([who, date(2047, 3, day), *rest] for who, day, *rest in requests),
    ]
    return thin_cover(read_tables(TABLES | {"requests": rows}).instance)


def test_a_small_team_is_thin_only_once_someone_is_away():
    assert thin() == thin(("A", 4, "work")) == thin(("A", 4, "vacation", "Ward")) == []
    assert thin(("A", 4)) == [Cover(date(2047, 3, 4), ("Backup",), 1, ("B",), ("A",))]


def test_shifts_that_draw_on_the_same_people_are_counted_together():
    [cover] = thin(("A", 5), ("C", 5), ("D", 5, "unavailable"), ("E", 5))
    assert (cover.shifts, cover.spare, cover.asked_off) == (("Ward", "Backup"), -1, ("A", "C", "E"))


def test_a_long_call_needs_all_of_its_dates():
    assert thin(("A", 9, "unavailable"), ("B", 10)) == [Cover(date(2047, 3, 8), ("Weekend",), 1, (), ("B",))]
