"""Random facts, laid out at random and described, come back as they were."""

import random
from datetime import date, timedelta
from itertools import groupby

import pytest

from paretosched.reading.files.grid import cell_name, column_letter
from tests.reading.tables import ADA, INES, SAM, instance, reading

FIRST = date(2026, 11, 18)
SPELLINGS = {SAM: ["Sam Lee", "LEE, SAM", "Lee"], INES: ["ines nunez", "Núñez"], ADA: ["Obi, Ada", "ada obi"]}
LABELS = {
    "requests": ("kind", ["vacation", "unavailable", "work"]),
    "preassigned": ("shift", ["ward", "cover", "ER"]),
    "rotations": ("service", ["North", "South", "Leave"]),
    "days": ("name", ["clinic", "teaching"]),
}
SERVICES = "service|hospital|calls\nNorth|North Hospital\nSouth|South Hospital\nLeave||no"
DATE_FORMS = ["%Y-%m-%d", "%b %d", "%a %d %B %Y", "%d", "%a %d"]


def facts_for(table, rng):
    """Each is a person, a date and a label; nobody has two on a date."""
    days = [FIRST + timedelta(offset) for offset in range(rng.randint(3, 20))]
    pairs = [(person, day) for person in SPELLINGS for day in days if rng.random() < 0.4] or [(ADA, FIRST)]
    return days, [(person, day, rng.choice(LABELS[table][1])) for person, day in pairs]


def plain_rows(table, facts, days, *, joined):
    field = LABELS[table][0]
    if table == "preassigned":
        return [["resident", "date", field], *facts]
    rows = [["who" if table == "days" else "resident", "start", "end", field]]
    for person, day, label in facts:
        end = date(2027, 1, 31) if table == "rotations" and day == days[-1] and joined else day
        if (
            joined
            and table == "requests"
            and label != "work"
            and rows[-1][::3] == [person, label]
            and rows[-1][2] == day - timedelta(1)
        ):
            rows[-1][2] = day
        else:
            rows.append([person, day, end, label])
    return rows


def laid_out(table, facts, days, rng):
    """The cells by place, the range, and the origin of each field. Rows and columns may yet be swapped."""
    field, form = LABELS[table][0], rng.choice(DATE_FORMS)

    def name(person):
        return rng.choice(SPELLINGS[person])

    layout = rng.choice(["list", "people by dates", "labels by dates"])
    cells = {}
    if layout == "list":
        columns = dict(zip(rng.sample(["resident", "start", field], 3), range(3), strict=True))
        for row, (person, day, label) in enumerate(facts):
            cells |= {(row, columns["start"]): f"{day:{form}}", (row, columns[field]): label}
            if not row or facts[row - 1][0] != person or columns["resident"] == 0 or rng.random() < 0.5:
                cells[row, columns["resident"]] = name(person)
        origins = {each: ("column", at) if at else "cell" for each, at in columns.items()}
        if table == "rotations":
            origins["end"] = origins["start"]
        return cells, (0, 0, len(facts) - 1, 0), origins
    by_people = layout == "people by dates"
    lines = list(SPELLINGS) if by_people else LABELS[table][1]
    cells |= {(0, at): f"{day:{form}}" for at, day in enumerate(days, 1)}
    cells |= {(at, 0): name(line) if by_people else line for at, line in enumerate(lines, 1)}

    def spot(fact):
        return lines.index(fact[0 if by_people else 2]) + 1, days.index(fact[1]) + 1

    for at, here in groupby(sorted(facts, key=spot), spot):
        cells[at] = rng.choice(["; ", "\n", " / "]).join(f[2] if by_people else name(f[0]) for f in here)
    edge, inside = ("resident", field) if by_people else (field, "resident")
    return cells, (1, 1, len(lines), len(days)), {"start": ("row", 0), edge: ("column", 0), inside: "cell"}


def said(origin, down, across):
    if origin == "cell":
        return origin
    return (
        f"row {origin[1] + down + 1}" if origin[0] == "row" else f"column {column_letter(origin[1] + across)}"
    )


@pytest.mark.parametrize("table", LABELS)
def test_a_described_layout_gives_back_its_rows(table):
    for seed in range(40):
        rng = random.Random(f"{table} {seed}")
        days, facts = facts_for(table, rng)
        cells, (top, left, bottom, right), origins = laid_out(table, facts, days, rng)
        if rng.random() < 0.5:
            cells = {(column, row): text for (row, column), text in cells.items()}
            top, left, bottom, right = left, top, right, bottom
            turn = {"row": "column", "column": "row"}
            origins = {f: o if o == "cell" else (turn[o[0]], o[1]) for f, o in origins.items()}
        down, across = rng.randint(1, 3), rng.randint(0, 30)
        cells = {(row + down, column + across): text for (row, column), text in cells.items()}
        cells[0, 0] = rng.choice(["Sam Lee's copy, 5 Dec 2026", "resident"])
        height, width = (max(spot[axis] for spot in cells) + 1 for axis in (0, 1))
        is_open = bottom + down + 1 >= height and rng.random() < 0.5
        end = column_letter(right + across) if is_open else cell_name(bottom + down, right + across)
        source = {"table": table, "file": "own", "cells": f"{cell_name(top + down, left + across)}:{end}"}
        source |= {f: said(o, down, across) for f, o in origins.items()} | {"from": "Nov 18"}
        own = [[cells.get((row, column), "") for column in range(width)] for row in range(height)]
        base = {"services": SERVICES, "days": None}
        found = reading(**base, own=own, sources=[list(source), list(source.values())])
        plain = plain_rows(table, facts, days, joined="end" not in origins)
        assert found.instance == instance(**base | {table: plain}), seed
        assert not found.warnings, seed
