"""Schedules as people lay them out by hand, and as other programs export them."""

import re
from datetime import date, datetime

import pytest

from paretosched.instance import EOC, Call
from paretosched.schedule.schedule import Schedule
from tests.reading.layouts.saying import schedule_outcome
from tests.reading.tables import ADA, INES, SAM, csv_text, instance, rows_of, save_workbook, workbook_of

INSTANCE = instance()
WHO = {"S": SAM, "I": INES, "A": ADA, "E": EOC}
WEEK = "Sun|Mon|Tue|Wed|Thu|Fri|Sat"


def calls(text):
    """From `5 ward S, 11/30 ER A`: a day in December unless a month is given, a shift, and an initial."""
    found = []
    for item in text.split(", "):
        day, shift, who = item.split()
        month, number = map(int, day.split("/")) if "/" in day else (12, int(day))
        found.append(Call(date(2026 + (month == 1), month, number), shift, WHO[who]))
    return Schedule(found)


USUAL = "13 ward S, 13 ER A, 14 ward I, 14 ER S, 15 ward A"


@pytest.fixture
def read(tmp_path):
    """Reads rows with | between cells and ~ for a line break, or a dict of such sheets."""

    def cells(rows):
        return [[cell.replace("~", "\n") for cell in row] for row in rows_of(rows)]

    def run(rows, programme=INSTANCE, **options):
        if isinstance(rows, dict):
            path = save_workbook(tmp_path / "calls.xlsx", {name: cells(each) for name, each in rows.items()})
        else:
            (path := tmp_path / "calls.csv").write_bytes(csv_text(cells(rows)).encode())
        return schedule_outcome(path, programme, **options)

    return run


READ = {
    "dates as headings": "Sunday, December 13, 2026\nward|Sam Lee\nER|Ada Obi\n\n"
    "Monday, December 14, 2026\nward|Ines Nunez\nER|Sam Lee\n\nTuesday, December 15, 2026\nward|Ada Obi",
    "numbered weeks": "Week 1|Sun 12/13|Mon 12/14\nward|Lee|Nunez\nER|Obi|Lee\n\n"
    "Week 2|Tue 12/15|Wed 12/16\nward|Obi\nER",
    "names in three columns": "Schedule Date|Staff Last Name|Staff First Name|Task Name\n"
    "12/13/2026|Lee|Sam|ward\n12/13/2026|Obi|Ada|ER\n12/14/2026|Nunez|Ines|ward\n"
    "12/14/2026|Lee|Sam|ER\n12/15/2026|Obi|Ada|ward",
    "lines of text": "Dec 13: ward Lee, ER Obi\nDec 14: ward Nunez, ER Lee\nDec 15: ward Obi",
    "columns of other things": "Date|Holiday|ward|Pager|ER|Attending\n"
    "Dec 13|Hanukkah|Lee|1234|Obi|Dr. Roy\nDec 14||Nunez|3456|Lee|Dr. Kim\nDec 15||Obi|2345",
    "shifts down the side": "|Dec 13|Dec 14|Dec 15\nward|Sam Lee|Ines Nunez|Ada Obi\nER|Ada Obi|Sam Lee",
    "residents across the top": "Date|Sam Lee|Ada Obi|Ines Nunez\n12/13|ward|ER\n12/14|ER||ward\n12/15||ward",
    "surnames, a title and totals": "Call, winter\nv3 draft\n\nDay|Date|Ward|ER|Notes\n"
    "Sun|12/13/26|Lee|Obi|snow\n"
    "Mon|12/14/26|Núñez|Lee\nTue|12/15/26|Dr. Obi|-\n|Total|3|2",
    "initials": "Date|ward|ER\nDec 13|SL|AO\nDec 14|IN|SL\nDec 15|A. Obi|TBD",
    "two rows of headers": "|North Hospital|South Hospital\nDate|Primary|Primary\nDec 13|Lee|Obi\n"
    "Dec 14|Nunez|Lee\n"
    "Dec 15|Obi",
    "hours in the headers": "Date|Ward (17:00-08:00)|ER 5p-8a\nDec 13|Lee|Obi\nDec 14|Nunez|Lee\nDec 15|Obi",
    "each date written once": "Date|Shift|Resident\nDec 13|ward|Sam Lee\n|ER|Ada Obi\n"
    "Dec 14|ward|Ines Nunez\n"
    "|ER|Sam Lee\nDec 15|ward|Ada Obi",
    "no header": "Sam Lee|Dec 13|ward\nAda Obi|Dec 13|ER\nInes Nunez|Dec 14|ward\nSam Lee|Dec 14|ER\n"
    "Ada Obi|Dec 15|ward",
    "headers in another language": "Fecha|Guardia|Residente\n13-dic-26|ward|Sam Lee\n13-dic-26|ER|Ada Obi\n"
    "14-dic-26|ward|Ines Nunez\n14-dic-26|ER|Sam Lee\n15-dic-26|ward|Ada Obi",
    "side by side": "Date|ward|ER||Date|ward|ER\nDec 13|Lee|Obi||Dec 15|Obi\nDec 14|Nunez|Lee",
    "lists side by side": "Date|Shift|Name|Date|Shift|Name\nDec 13|ward|Sam Lee|Dec 14|ward|Ines Nunez\n"
    "Dec 13|ER|Ada Obi|Dec 14|ER|Sam Lee\n|||Dec 15|ward|Ada Obi",
    "stacked, with the columns turned": "Date|ward|ER\nDec 13|Lee|Obi\n\nSecond week\nDate|ER|ward\n"
    "Dec 14|Lee|Nunez\n"
    "Dec 15||Obi",
    "a wall calendar": f"December 2026\n{WEEK}\n||1|2|3|4|5\n6|7|8|9|10|11|12\n"
    "13~ward: Lee~ER: Obi|14~Nunez (ward)~Lee (ER)|15 Ward - Obi|16|17|18|19\n20|21|22|23|24|25~Christmas|26",
    "entries under the numbers": f"Dec 2026\n{WEEK}\n29|30|1|2|3|4|5\n\n6|7|8|9|10|11|12\n\n"
    "13|14|15|16|17|18|19\n"
    "ward: Lee|ward: Nunez|ward: Obi\nER: Obi|ER: Lee\n20|21|22|23|24|25|26\n27|28|29|30|31|1|2",
    "weeks by weekdays": f"Week of|Shift|{WEEK}\nDec 6|ward\n|ER\nDec 13|ward|Lee|Nunez|Obi\n|ER|Obi|Lee",
    "day numbers under months": "|November||December\n|29|30|1|2|3|4|5|6|7|8|9|10|11|12|13|14|15|Total\n"
    f"Sam Lee{'|' * 15}ward|ER||2\nAda Obi{'|' * 15}ER||ward|2\nInes Nunez{'|' * 16}ward||1",
    "day numbers down the side": {"Dec 2026": "Day||ward|ER\n13|Sun|Lee|Obi\n14|Mon|Nunez|Lee\n15|Tue|Obi"},
    "lists of dates": "Resident|ward|ER\nSam Lee|Dec 13|Dec 14\nAda Obi|Dec 15|Dec 13\nInes Nunez|Dec 14",
    "ticks under shifts": "Date|Name|ward|ER\nDec 13|Sam Lee|x\nDec 13|Ada Obi||x\nDec 14|Ines Nunez|x\n"
    "Dec 14|Sam Lee||x\nDec 15|Ada Obi|x",
    "a sheet for each shift": {
        "Ward": "Date|Resident\nDec 13|Sam Lee\nDec 14|Ines Nunez\nDec 15|Ada Obi",
        "ER": "Date|Resident\nDec 13|Ada Obi\nDec 14|Sam Lee",
        "How to": "Swaps go through the chief",
    },
    "a sheet for each resident": {
        "Lee": "Date|Shift\nDec 13|ward\nDec 14|ER",
        "Obi": "Date|Shift\nDec 13|ER\nDec 15|ward",
        "Nunez": "Date|Shift\nDec 14|ward",
    },
    "a calendar program's table": "Subject|Start Date|Start Time|End Date|End Time\n"
    "ward: Sam Lee|12/13/2026|5:00 PM|12/14/2026|8:00 AM\nER: Ada Obi|12/13/2026|5:00 PM|12/14/2026|8:00 AM\n"
    "ward: Ines Nunez|12/14/2026|5:00 PM|12/15/2026|8:00 AM\n"
    "ER: Sam Lee|12/14/2026|5:00 PM|12/15/2026|8:00 AM\n"
    "ward: Ada Obi|12/15/2026|5:00 PM|12/16/2026|8:00 AM",
    "classes as headings": "Name|12/13|12/14|12/15\nPGY2\nSam Lee|W|ER\nInes Nunez||W\nPGY3\nAda Obi|ER||W",
    "hospital and role": "Date|Site|Role|Provider\nDec 13|North Hospital|primary|Sam Lee\n"
    "Dec 13|South Hospital|primary|Ada Obi\nDec 14|North Hospital|primary|Ines Nunez\n"
    "Dec 14|South Hospital|primary|Sam Lee\nDec 15|North Hospital|primary|Ada Obi",
    "sheets that repeat each other": {
        "Grid": "Date|ward|ER\nDec 13|Lee|Obi\nDec 14|Nunez|Lee\nDec 15|Obi",
        "Ward list": "date|shift|resident\nDec 13|ward|Sam Lee",
    },
}


@pytest.mark.parametrize("layout", READ)
def test_layouts_of_one_schedule(read, layout):
    found = read(READ[layout])
    assert (found.result, found.warnings) == (calls(USUAL), ""), found.said


@pytest.mark.parametrize(
    ("rows", "meant"),
    [
        (
            "Date|ward\nDec 13|Lee, Sam; Ada Obi\nDec 14|Lee/Obi\nDec 15|Lee, Sam, Núñez, Inés",
            "13 ward S, 13 ward A, 14 ward S, 14 ward A, 15 ward S, 15 ward I",
        ),
        (
            "Date|ward||ER\nDec 13|Lee|Obi|Nunez\nDec 14|Obi|Lee",
            "13 ward S, 13 ward A, 13 ER I, 14 ward A, 14 ward S",
        ),
        ("Weekend|ward\nDec 12-13|Lee\nDec 19-20|Moonlighter", "12 ward S, 13 ward S, 19 ward E, 20 ward E"),
        ("From|To|ER\nDec 13|Dec 15|Lee\nDec 16|Dec 16|Obi", "13 ER S, 14 ER S, 15 ER S, 16 ER A"),
        ("Name|Dec 13|Dec 14\nEOC|ward; ward|ER\nAda Obi|ER", "13 ward E, 13 ward E, 14 ER E, 13 ER A"),
        (
            "Resident|ward\nSam Lee|Dec 13, 17, 21\nAda Obi|Dec 14",
            "13 ward S, 17 ward S, 21 ward S, 14 ward A",
        ),
        (
            "Ward\n|1|2|3|4|5|6\nNovember|Lee\nDecember||Obi\nJanuary|||Lee",
            "11/1 ward S, 2 ward A, 1/3 ward S",
        ),
    ],
)
def test_several_people_and_several_dates(read, rows, meant):
    found = read(rows)
    assert (found.result, found.warnings) == (calls(meant), ""), found.said


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("Date|ward|ER\nDec 13|Lee|Obi\nDec 14|Smith|Lee", 'row 3, column B: "Smith": No resident'),
        ("Date|ward|ER\nDec 13|Lee|Obi\nDec 14|Lee, John|Obi", '"Lee, John": No resident'),
        ("Date|ward|ER\nDec 13|Lee|Obi\nDec 14|Obi/Leee|Lee", '"Leee": No resident'),
        (
            "Date|ward|ER\nDec 13|Lee|Obi\nDce 14|Obi|Lee\nDec 15|Lee",
            'row 3, column A: "Dce 14": This is not a date',
        ),
        ("Date|ward\nDec 13|Lee -> Obi\nDec 14|Lee", '"Lee -> Obi": This cell names more than one'),
        ("Start|End|ward\nDec 12|Dec 13|Lee\nDec 19|Dec 20|Obi", "a second call, or when the first ends"),
        ("Date|wrad|ER\nDec 13|Lee|Obi\nDec 14|Obi|Lee", 'row 1, column B: "wrad".*Did you mean "ward"'),
        ("Name|Dec 13|Dec 14\nSam Lee|ward\nAda Obu||ER", '"Ada Obu".*Did you mean "Ada Obi"'),
        ("Name|Dec 13|Dec 14\nSam Lee|primary\nAda Obi||ER", 'could be "ER" and "ward"'),
        ("Name|Dec 13|Dec 14\nSam Lee|x\nAda Obi||x", "No shift is named.*ward, cover or ER"),
        (f"|{WEEK}\n|13|14|15|16|17|18|19\nward|Lee|Obi", "No month is named"),
        (f"January 2027\n|{WEEK}\n|13|14|15|16|17|18|19\nward|Lee|Obi", "Wed 13 Jan 2027, not a Sunday"),
        ("Date|ward\n11/12/2026|Lee\n12/11/2026|Obi", "Thu 12 Nov 2026 or Fri 11 Dec 2026"),
        ({"v1": "Date|ward\nDec 13|Lee", "v2": "Date|ward\nDec 13|Obi"}, "two versions"),
    ],
)
def test_what_cannot_be_told_is_refused_at_its_cell(read, rows, said):
    found = read(rows)
    assert re.search(said, found.errors), found.said


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (
            "Date|ward|Post call\nDec 13|Lee|Obi\nDec 14||Lee",
            r'no shift of this instance: 2 entries, "Post call"',
        ),
        (
            "Name|Dec 13|Dec 14\nSam Lee|ward|post\nAda Obi|VAC|VAC",
            r'3 entries, "VAC" \(2\) and "post" \(1\)',
        ),
        ("Date|ward\nDec 13|Lee\nDec 14\n\nAda Obi takes Christmas", r"1 cell .* not read \(A5\)"),
        ("Date|ward||Resident|Calls\nDec 13|Lee||Sam Lee|1\nDec 14|||Ada Obi|0", r"2 cells .*\(D2 and D3\)"),
        ("Date|ward\nDec 13|Lee (or Obi?)\nDec 14", 'Remarks are not read: "or Obi'),
        (f"Ward\nDecember 2026\n{WEEK}\n13~Lee|14~Obbi|15|16|17|18|19", 'Remarks are not read: "Obbi"'),
        ("Date|ward\nOct 31|Obi\nDec 13|Lee", "outside the instance's dates .*: 1 call"),
        (
            "date|shift|resident|with\nDec 13|ward|Sam Lee|Ada Obi",
            '"with": .*ignored, though it holds 1 resident',
        ),
        (
            {"Dec": "Date|ward\nDec 13|Lee", "Tally": "Name|Calls\nSam Lee|1"},
            "sheet Tally: This is not read, .*1 resident",
        ),
        (
            {"schedule": "Date|ward\nDec 13|Lee", "Jan": "Date|ward\nJan 3|Lee"},
            "sheet Jan, row 2: .*1 call that",
        ),
    ],
)
def test_what_is_left_out_is_counted_and_placed(read, rows, said):
    found = read(rows)
    assert found.result == calls("13 ward S"), found.said
    assert re.search(said, found.warnings), found.said


def test_a_name_alone_gets_the_only_shift_open_to_that_person(read):
    programme = instance(shifts="shift|hospital|who\nward|North|PGY2\nER|North|PGY3")
    found = read(f"December 2026\n{WEEK}\n13|14|15|16|17|18|19\nLee|Nunez\nObi", programme)
    assert found.result == calls("13 ward S, 14 ward I, 13 ER A"), found.said
    assert "only one open to that person" in found.assumptions


def test_a_surname_that_two_residents_share_is_refused(read):
    programme = instance(residents="resident\nLee, Sam\nLee, Kim")
    assert 'fits "Lee, Sam" and "Lee, Kim"' in read("Date|ward\nDec 13|Lee\nDec 14|K. Lee", programme).errors


def test_those_who_have_left_are_kept_in_a_grid_too(read):
    for rows in ("Date|ward\nDec 13|Kim Roy\nDec 14|Lee", "|Dec 13|Dec 14\nKim Roy|ward\nSam Lee||ward"):
        assert [call.resident for call in read(rows, allow_unknown=True).result.calls] == ["Kim Roy", SAM]


def test_a_merged_name_covers_each_of_its_dates(tmp_path):
    days = [datetime(2026, 12, day) for day in (11, 12, 13)]
    book = workbook_of({"a": [["", *days], ["ward", "Lee"], ["ER", "Obi", "Nunez", "Obi"]]})
    book["a"].merge_cells("B2:D2")
    book.save(tmp_path / "calls.xlsx")
    meant = calls("11 ward S, 12 ward S, 13 ward S, 11 ER A, 12 ER I, 13 ER A")
    assert schedule_outcome(tmp_path / "calls.xlsx", INSTANCE).result == meant


def calendar(*events, head=""):
    body = "".join(f"BEGIN:VEVENT\r\n{event.replace('|', chr(10))}\r\nEND:VEVENT\r\n" for event in events)
    return f"BEGIN:VCALENDAR\r\nVERSION:2.0\r\n{head}{body}END:VCALENDAR\r\n"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (calendar("SUMMARY:Lee\\, Sam - ward|DTSTART;TZID=America/Chicago:20261213T230000"), "13 ward S"),
        (
            calendar("SUMMARY:ER (Obi)|DTSTART:20261214T010000Z", head="X-WR-TIMEZONE:America/Denver\n"),
            "13 ER A",
        ),
        (
            calendar("SUMMARY:Obi ER|DTSTART;VALUE=DATE:20261212|DTEND;VALUE=DATE:20261214"),
            "12 ER A, 13 ER A",
        ),
        (
            calendar("SUMMARY:ER: Obi|DTSTART:20261211T170000|DTEND:20261214T080000"),
            "11 ER A, 12 ER A, 13 ER A",
        ),
        (
            calendar("SUMMARY:ER: Obi|DTSTART:20261213", "SUMMARY:ER: Lee|DTSTART:20261213|STATUS:CANCELLED"),
            "13 ER A",
        ),
        (
            calendar(
                "UID:a|SUMMARY:ER: Obi|DTSTART:20261206T170000|RRULE:FREQ=WEEKLY;COUNT=4|"
                "EXDATE:20261220T170000",
                "UID:a|SUMMARY:ER: Lee|DTSTART:20261213T170000|RECURRENCE-ID:20261213T170000",
            ),
            "6 ER A, 13 ER S, 27 ER A",
        ),
    ],
)
@pytest.mark.parametrize("line_end", ["\r\n", " \r"])
def test_calendars(tmp_path, text, meant, line_end):
    (tmp_path / "calls.ics").write_bytes(line_end.join(text.splitlines()).encode())
    found = schedule_outcome(tmp_path / "calls.ics", INSTANCE)
    assert (found.result, found.warnings) == (calls(meant), ""), found.said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (calendar("SUMMARY:ER: Obi|DTSTART:20261214T010000Z"), "UTC.*timezone"),
        (
            calendar("SUMMARY:ER: Obi|DTSTART:20261214|RRULE:FREQ=MONTHLY"),
            "row 3: This event repeats other than by the day or the week",
        ),
        (calendar("SUMMARY:ER: Obi|DTSTART:20261214")[:-40], "damaged or cut short"),
        (calendar("SUMMARY:ER: Obi"), "damaged"),
        (calendar("SUMMARY:Grand rounds|DTSTART:20261214"), "No resident is named in 1 event"),
        ("date,shift,resident", "not an iCalendar file"),
    ],
)
def test_calendars_that_cannot_be_read(tmp_path, text, said):
    (tmp_path / "calls.ics").write_text(text)
    assert re.search(said, schedule_outcome(tmp_path / "calls.ics", INSTANCE).errors)
