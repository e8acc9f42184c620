"""The catalogue of rules: finding a recipe by a chief's words, and making rows of their answers."""

from __future__ import annotations

import re
import textwrap
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property
from importlib.resources import files
from math import log
from typing import Any, NamedTuple

from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.reading.schema import TABLES
from paretosched.spelling import is_typo, key, tidy, words
from paretosched.workspace.cells import finder
from paretosched.workspace.names import Kind
from paretosched.workspace.table_rows import Cells, Rows

_COLUMNS = {column.name: column.kind for column in TABLES["rules"].columns}
_LONGEST_NAME = 80
_OPEN = {"who": "Who", "shifts": "On which shifts"}
_DAY_JOB = (
    ["job_hours", "Hours a day of the day job", "10", "decimal"],
    ["job_days", "Its days", "Mon-Fri", "days"],
)
_DUTY = {"duty": "day job", "days": "{job_days}", "hours": "{job_hours}"}
_NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"]
_DIGITS = {word: str(value) for value, word in enumerate(_NUMBERS, 1)} | {"eighty": "80"}
_FILLER = set(
    words("a an and any are at be can do each for i in is may must no nobody not of on or should the to")
)


class Blank(NamedTuple):
    """Something to fill in. One with no example may be left open, and then means all."""

    name: str
    label: str
    example: str
    kind: str


@dataclass(frozen=True)
class Recipe:
    """A wish, and the rows that state it."""

    topic: str
    title: str
    phrases: tuple[str, ...]
    blanks: tuple[Blank, ...]
    templates: Mapping[str, Rows]
    note: str = ""
    """In Markdown."""
    in_place_of: str = ""
    """The days on which its shifts take the place of the one in the blank `shift`."""

    @property
    def advice(self) -> str:
        """The note as plain text."""
        return re.sub(r"\[(.+?)\]\(.+?\)", r"\1", re.sub("`(.+?)`", "“\\1”", self.note))

    @cached_property
    def weights(self) -> dict[str, float]:
        """How much each word says about it."""
        texts = {1.0: " ".join((self.topic, *self.phrases)), 1.5: self.title}
        return {term: weight for weight, text in texts.items() for term in _terms(text)}

    def blanks_for(self, instance: Instance) -> list[Blank]:
        """The day job is asked for only where the programme has none."""
        return [each for each in self.blanks if not (each.name.startswith("job_") and instance.duties)]

    def rows(self, answers: Mapping[str, str]) -> dict[str, Rows]:
        """Its rows by table. A blank that is not among `answers` has its example."""
        given = {each.name: tidy(answers.get(each.name, each.example)) for each in self.blanks}
        for blank in self.blanks:
            if blank.example and not given[blank.name]:
                raise UsageError(f"Fill in “{blank.label}”.")
            if blank.kind == "number" and not re.fullmatch("[0-9]{1,4}", given[blank.name]):
                raise UsageError(f"Write a whole number under “{blank.label}”.")

        def fill(found: re.Match[str]) -> str:
            return str(int(given[found[1]]) * int(found[2])) if found[2] else given[found[1]]

        def filled(cells: Cells) -> Cells:
            return {name: re.sub(r"{(\w+)(?:\*(\d+))?}", fill, text) for name, text in cells.items()}

        made = {table: list(map(filled, rows)) for table, rows in self.templates.items()}
        narrowed = [given[each.name] for each in self.blanks if not each.example and given[each.name]]
        for row in made.get("rules", ()):
            row |= {name: text for name, text in given.items() if name in _COLUMNS and text}
            name = row["rule"] + f" ({'; '.join(narrowed)})" * bool(narrowed)
            row["rule"] = textwrap.shorten(name, _LONGEST_NAME, placeholder="…")
        return made


@cache
def recipes() -> dict[str, Recipe]:
    """By title."""
    document = tomllib.loads(files(__package__).joinpath("recipes.toml").read_text("utf-8"))
    return {each["title"]: _recipe(each) for each in document["recipe"]}


def find_recipes(typed: str) -> list[Recipe]:
    """Those that the words may mean, the likeliest first; all of them for no words."""
    every, terms = list(recipes().values()), _terms(typed[:200])
    if not terms:
        return every
    scores = dict.fromkeys(recipes(), 0.0)
    known = {term for each in every for term in each.weights}
    for term in terms:
        forms = {term} & known or {each for each in known if _may_mean(term, each)}
        hits = {
            each.title: max(map(each.weights.__getitem__, both))
            for each in every
            if (both := forms & each.weights.keys())
        }
        for title, weight in hits.items():
            scores[title] += weight * log(1 + len(every) / len(hits)) * (0.5 if term.isdigit() else 1)
    for each in every:
        scores[each.title] *= 1 + any(_terms(phrase) == terms for phrase in (each.title, *each.phrases))
    best = max(scores.values())
    return sorted(
        (each for each in every if scores[each.title] > best / 3), key=lambda each: -scores[each.title]
    )


def with_recipe(tables: Mapping[str, Rows], recipe: Recipe, answers: Mapping[str, str]) -> dict[str, Rows]:
    """The tables that change. New rules come last in theirs."""
    made = recipe.rows(answers)
    changed = {}
    if "duties" in made and not tables.get("duties"):
        changed["duties"] = made["duties"]
    if "days" in made:
        changed["days"] = _with_days(tables.get("days", []), made["days"], made["rules"])
    if "residents" in made:
        (person,) = made["residents"]
        row = _named(tables["residents"], "resident", person["resident"])[0]
        changed["residents"] = [
            person | each | {"fte": person["fte"]} if each is row else each for each in tables["residents"]
        ]
    if "shifts" in made:
        shift = answers.get("shift", recipe.blanks[0].example)
        changed["shifts"] = _with_shifts(tables["shifts"], made["shifts"], shift, recipe)
    if "requests" in made:
        old = tables.get("requests", [])
        changed["requests"] = [*old, *(row for row in made["requests"] if row not in old)]
    if "rules" in made:
        changed["rules"] = _with_rules(tables.get("rules", []), made["rules"])
    if all(rows == tables.get(name) for name, rows in changed.items()):
        raise UsageError("The programme already has this rule.")
    return changed


def first_answer(blank: Blank, instance: Instance) -> str:
    """The example, moved to the programme's year; nothing if it names what the programme lacks."""
    if blank.kind == "date":
        example = date.fromisoformat(blank.example)
        return next((str(day) for day in instance.dates if f"{day:%m%d}" == f"{example:%m%d}"), "")
    if blank.kind in ("who", "resident"):
        groups = (group for each in instance.residents for group in each.groups)
        return next((group for group in groups if key(group) == key(blank.example)), "")
    if blank.kind in ("shift", "shifts") and blank.example not in ("", "all"):
        names = [
            *(group for each in instance.shifts for group in each.groups if blank.kind == "shifts"),
            *instance.shift_named,
        ]
        alike = [name for name in names if key(blank.example) in key(name)]
        return (alike or names)[0] if alike or len(instance.shift_named) == 1 else ""
    lacks_them = blank.example == "holidays" and all(
        key(each.name) != "holidays" for each in instance.named_days
    )
    return "" if lacks_them else blank.example


def _recipe(entry: dict[str, Any]) -> Recipe:
    has_day_job = entry.get("day_job", False)
    asked = [[each, _OPEN[each], ""] if isinstance(each, str) else each for each in entry["blanks"]]
    asked += _DAY_JOB * has_day_job
    blanks = tuple(
        Blank(*each) if each[3:] else Blank(each[0], each[1], each[2], _COLUMNS[each[0]]) for each in asked
    )
    templates = {name: entry[name] for name in TABLES if name in entry} | (
        {"duties": [_DUTY]} if has_day_job else {}
    )
    phrases = tuple(entry["words"].split("; "))
    return Recipe(
        entry["topic"],
        entry["title"],
        phrases,
        blanks,
        templates,
        entry.get("note", ""),
        entry.get("in_place_of", ""),
    )


def _terms(text: str) -> list[str]:
    spaced = re.sub(r"(?<=\d)(?=h)", " ", text.casefold())
    found = (_DIGITS.get(word, word) for word in words(spaced) if word not in _FILLER)
    return ["hour" if word in ("h", "hr", "hrs") else word.removesuffix("s") or word for word in found]


def _may_mean(typed: str, term: str) -> bool:
    """Half typed, in another form, or misspelt."""
    is_longer_form = len(term) > 3 and typed.startswith(term)
    return term.startswith(typed) or is_longer_form or (len(typed) > 4 and is_typo(typed, term))


def _named(rows: Rows, column: Kind, name: str) -> Rows:
    if found := finder(column, {row[column] for row in rows if column in row})(name):
        return [row for row in rows if row.get(column) == found]
    raise UsageError(f'No {column} is called "{name}". Choose one from the list.')


def _with_days(old: Rows, new: Rows, rules: Rows) -> Rows:
    """A name that stands for other dates gets a number, here and in `rules`. Personal dates add up."""
    rows = list(old)
    for row in new:
        for name in _numbered(row["name"]):
            same = [each for each in rows if key(each.get("name", "")) == key(name)]
            if "who" in row or same in ([], [row | {"name": name}]):
                break
        for rule in rules:
            rule["days"] = rule["days"].replace(row["name"], name)
        rows += [row | {"name": name}] * (row | {"name": name} not in rows)
    return rows


def _with_rules(old: Rows, new: Rows) -> Rows:
    """Each once, under a name of its own."""
    rows = list(old)
    for row in new:
        if all(each | {"rule": ""} != row | {"rule": ""} for each in rows):
            taken = {key(each.get("rule", "")) for each in rows}
            rows.append(
                row | {"rule": next(name for name in _numbered(row["rule"]) if key(name) not in taken)}
            )
    return rows


def _numbered(name: str) -> Iterator[str]:
    yield name
    yield from (f"{name} {number}" for number in range(2, 10_000))


def _with_shifts(old: Rows, new: Rows, shift: str, recipe: Recipe) -> Rows:
    """The new rows are like the shift's first, which gives up those days, as do its others."""
    own = _named(old, "shift", shift)
    like = {name: text for name, text in own[0].items() if name not in ("hours", "note")}
    new = [like | row for row in new]
    if all(row in old for row in new):
        return old
    taken, rows = set(words(recipe.in_place_of)), []
    taken |= {"weekend"} if {"sat", "sun"} <= taken else set()
    for row in old:
        days = row.get("days", "all")
        if row not in own:
            rows.append(row)
        elif not set(words(days)) <= taken:
            separator = "; " if ";" in days.partition(" except ")[2] else ", "
            ending = (
                separator + recipe.in_place_of.replace(", ", separator)
                if " except " in days
                else f" except {recipe.in_place_of}"
            )
            rows.append(row | {"days": days + ending})
    return [*rows, *new]
