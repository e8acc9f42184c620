import json
import random

import pytest
from rich.cells import cell_len

from paretosched.report.tabular import format_rows, text_table


def test_csv_guards_text_and_leaves_numbers():
    rows = [["=1+1", -3, True], ["\tx", None, False], ["'@a", 0, "Lee, Sam"]]
    assert (
        format_rows(["-a", "b", "c"], rows, "csv")
        == "'-a,b,c\n'=1+1,-3,true\n'\tx,,false\n''@a,0,\"Lee, Sam\""
    )


def test_json_holds_any_text_without_steering_a_terminal():
    text = format_rows(["name"], [["é\x9b"]], "json")
    assert json.loads(text) == [{"name": "é\x9b"}] and "\x9b" not in text


def test_wide_letters_line_up_and_nothing_is_markup():
    assert text_table(["who", "n"], [["山田", 10], ["[bold]", 2], ["\x1b", None]], 80).splitlines() == [
        "who      n",
        "------  --",
        "山田    10",
        "[bold]   2",
        "\\x1b",
    ]


@pytest.mark.parametrize("seed", range(20))
def test_a_table_fits_and_loses_no_letter(seed):
    rng = random.Random(seed)

    def text(letters):
        return "".join(rng.choices(letters, k=rng.randrange(1, 60)))

    count = rng.randrange(1, 12)
    rows = [[text("ab "), *(text("xxx山山 _\n") for _ in range(count))] for _ in range(3)]
    table = text_table([text("hhh_ ") for _ in range(count + 1)], rows, 80)
    assert max(map(cell_len, table.splitlines())) <= 80
    assert all(table.count(letter) == str(rows).count(letter) for letter in "x山")
