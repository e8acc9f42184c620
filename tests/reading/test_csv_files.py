"""Folders of text files: their names, encodings, quoting and size."""

import pytest

from paretosched.reading import limits
from paretosched.reading.load import load_instance, read_instance
from tests.reading.tables import (
    INES,
    SAM,
    instance,
    mistake,
    place,
    problems_of,
    rows_of,
    save_folder,
    save_workbook,
    tables,
)


@pytest.fixture
def folder(tmp_path):
    return save_folder(tmp_path / "year", tables())


def refusal(path):
    (problem,) = problems_of(load_instance, path)
    return problem


@pytest.mark.parametrize(
    "data",
    [
        b'resident,groups\r"Lee, Sam",PGY2\rAda,PGY3',
        b"resident;groups\r\nLee, Sam;PGY2\r\nAda;PGY3\r\n\x1a",
        b"sep=;\nresident;groups\nLee, Sam;PGY2\nAda;PGY3\n",
        b'resident , groups\n "Lee, Sam" , PGY2\nAda , "PGY3" \n',
        b"Psychiatry, winter, draft 2\n\nresident\tgroups\nLee, Sam\tPGY2\nAda\tPGY3\n",
        b'resident,groups\n"Lee, Sam",="PGY2"\nAda,PGY3\n',
    ],
)
def test_dialects(folder, data):
    (folder / "residents.csv").write_bytes(data)
    assert load_instance(folder) == instance(residents="resident|groups\nLee, Sam|PGY2\nAda|PGY3")


def test_commas_in_a_one_column_file_belong_to_the_names(folder):
    (folder / "residents.csv").write_bytes(b"resident\nLee, Sam\nObi, Ada\n")
    assert load_instance(folder).resident_names == (SAM, "Obi, Ada")


def test_an_unquoted_comma_is_a_mistake_but_a_spreadsheet_s_margin_note_is_not(folder):
    (folder / "residents.csv").write_bytes(b"resident,groups\nLee, Sam,PGY2\n")
    assert "double quotes" in refusal(folder).remedy
    (folder / "residents.csv").write_bytes(b"resident,groups,\nAda,PGY2,new\n")
    assert place(read_instance(folder).warnings[0]) == ("residents.csv", 2, "C")


def test_an_unclosed_quote_does_not_swallow_the_rows_after_it(folder):
    (folder / "requests.csv").write_bytes(b'resident,start,note\nAda Obi,Dec 5,"wedding\nSam Lee,Dec 9,\n')
    assert place(refusal(folder)) == ("requests.csv", 2, "")


@pytest.mark.parametrize(
    ("code_page", "name"),
    [
        ("cp1252", "Søren O’Hara"),
        ("cp1250", "Łucja Wąs"),
        ("cp1251", "Иванова Анна"),
        ("mac_roman", "Jörg Müller"),
    ],
)
def test_a_folder_in_one_code_page(tmp_path, code_page, name):
    saved = tables(residents=f"resident\n{name}", requests=f"resident|start\n{name}|Dec 5")
    read = read_instance(save_folder(tmp_path, saved, encoding=code_page))
    assert read.instance.requests[0].resident == name
    assert "not Unicode" in read.assumptions[0]


@pytest.mark.parametrize(
    ("code_page", "name", "elsewhere"),
    [
        ("cp1250", "Jiří Dvořák", "Jiří Dvořák"),
        ("cp1250", "Jiří Dvořák", "Jiri Dvorak"),
        ("cp1254", "Ayşe Doğan", "Doğan, Ayşe"),
        ("cp1253", "Ελένη Νίκου", "Ελένη Νίκου"),
        ("cp932", "山田 花子", "山田 花子"),
    ],
)
def test_the_code_page_is_the_one_under_which_names_agree(folder, code_page, name, elsewhere):
    save_folder(folder, {"residents": [["resident"], [name]]}, encoding=code_page)
    save_folder(folder, {"requests": [["resident", "start"], [elsewhere, "Dec 5"]]})
    assert load_instance(folder).requests[0].resident == name


def test_rows_in_two_encodings_in_one_file(folder):
    (folder / "residents.csv").write_bytes("resident\nZoë Ito\n".encode() + "Inés Roy\n".encode("cp1252"))
    assert load_instance(folder).resident_names == ("Zoë Ito", "Inés Roy")


@pytest.mark.parametrize("name", ["Rules.CSV", "rules .csv", "rules.txt", "rules.tsv", "rules.csv.csv"])
def test_names_of_files(folder, name):
    (folder / "rules.csv").rename(folder / name)
    assert load_instance(folder) == instance()


def test_lock_files_and_hidden_files_are_passed_over(folder):
    for name in ("~$rules.csv", ".~lock.rules.csv#", "._rules.csv", ".DS_Store", "Thumbs.db"):
        (folder / name).write_bytes(b"\x00\x05\x16")
    read = read_instance(folder)
    assert (read.instance, read.warnings, read.assumptions) == (instance(), (), ())


def test_one_table_of_a_folder_may_be_a_workbook(folder):
    save_workbook(folder / "Requests.xlsx", {"Form Responses 1": rows_of("name|start\nines nunez|Dec 5")})
    assert load_instance(folder).requests[0].resident == INES


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("requests.numbers", b"PK", "Export it"),
        ("requests.csv", b"\x89PNG\x00\x00\x01\xff\xfe not text", "not a text file"),
        ("requests.csv", b"%PDF-1.4\n1 0 obj\n", "a PDF or a picture"),
        ("rules.txt", b"rule,max\ncap,1", "both the table rules"),
    ],
)
def test_a_table_that_cannot_be_read_is_never_skipped(folder, name, data, said):
    (folder / name).write_bytes(data)
    assert said in str(refusal(folder))


def test_paths_that_are_no_instance(folder, tmp_path):
    assert refusal(tmp_path / "yaer").remedy == 'Did you mean "year"?'
    assert "folder that holds it" in refusal(folder / "rules.csv").remedy
    assert "none of an instance's tables" in refusal(tmp_path).message
    save_workbook(tmp_path / "call.xlsx", tables())
    assert "call.xlsx" in refusal(tmp_path).remedy


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (lambda: b"x" * (limits.FILE_BYTES + 1), "limit of 20 MB"),
        (lambda: b"a\n" * (limits.ROWS + 1), "100,000 rows"),
        (lambda: b"a," * (limits.COLUMNS + 1), "1,000 columns"),
        (lambda: b"a," * 900 + b"\n" * 3_000 + b"a", "2,000,000 cells"),
        (lambda: b"a" * 40_000, "32,767 characters"),
        (lambda: b"a" * 400_000, "too long"),
    ],
)
def test_limits_of_a_file(folder, data, said):
    (folder / "requests.csv").write_bytes(data())
    assert said in refusal(folder).message


@pytest.mark.parametrize(
    ("table", "header", "rest", "limit"),
    [
        ("residents", "resident", "", limits.RESIDENTS),
        ("shifts", "shift|hospital", "|North", limits.SHIFTS),
        ("days", "name|start", "|Dec 5", limits.NAMED_DAYS),
        ("rules", "rule|max", "|1", limits.RULES),
        ("metrics", "metric|measure|combine", "|calls|max", limits.METRICS),
    ],
)
def test_limits_of_a_table(table, header, rest, limit):
    rows = [header, *(f"n{number}{rest}" for number in range(limit + 1))]
    assert f"the limit is {limit:,}" in mistake(**{table: "\n".join(rows)}).message
    found = instance(**{table: "\n".join(rows[:-1])})
    assert len(getattr(found, "named_days" if table == "days" else table)) == limit
