"""An Instance as JSON, and its hash.

A row is an object with its dataclass's fields. A field at its default is left out, so that a field added
later changes neither old files nor old hashes. Sets of dates are listed once and referred to by position.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from dataclasses import fields, is_dataclass, replace
from datetime import date, time
from fractions import Fraction
from functools import cache
from itertools import groupby
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from paretosched.instance import Call, Instance, date_range
from paretosched.schedule.caching import cached_by_instance

_hints: Callable[[Any], dict[str, Any]] = cache(get_type_hints)


def instance_to_json(instance: Instance) -> dict[str, Any]:
    """The document that `instance_from_json` reads back."""
    positions: dict[frozenset[date], int] = {}
    document = _encode(instance, Instance, lambda days: positions.setdefault(days, len(positions)))
    return {**document, "date_sets": [_spell_dates(days) for days in positions]}


def instance_from_json(document: dict[str, Any]) -> Instance:
    """The Instance in `document`. Raises LookupError, TypeError or ValueError if there is none."""
    date_sets = [_read_dates(text) for text in document["date_sets"]]
    instance: Instance = _decoder(Instance)(document, date_sets)
    return instance


def instance_hash(instance: Instance) -> str:
    """SHA-256 of what the instance means. Notes, wording and the order of rows (bar metrics) do not count."""
    document = _encode(instance, Instance, cache(_spell_dates), meaning_only=True)
    for table, rows in document.items():
        if isinstance(rows, list) and table != "metrics":
            document[table] = sorted(json.dumps(row, sort_keys=True) for row in rows)
    if instance.revision:
        document["revision"]["baseline"].sort()
    return hashlib.sha256(json.dumps(document, sort_keys=True).encode("ascii")).hexdigest()


@cached_by_instance
def problem_hash(instance: Instance) -> str:
    """A hash that is equal for instances with the same schedules, metrics and proofs. It is never stored.

    Unlike `instance_hash`, it passes over the name, the time zone, and rules' names that nothing cites.
    """
    is_cited = instance.waivers or instance.carried
    rules = instance.rules if is_cited else tuple(replace(rule, name="") for rule in instance.rules)
    return instance_hash(replace(instance, name="", timezone=None, rules=rules))


def row_hash(row: object) -> str:
    """A hash of what one row means, by which to recognise it wherever it is typed."""
    document = _encode(row, type(row), _spell_dates, meaning_only=True)
    return hashlib.sha256(json.dumps(document, sort_keys=True).encode("ascii")).hexdigest()[:16]


def _encode(
    value: Any, kind: Any, refer: Callable[[frozenset[date]], int | str], meaning_only: bool = False
) -> Any:
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, Fraction):
        return str(value)
    if isinstance(value, frozenset):
        return refer(value) if get_args(kind) == (date,) else sorted(value)
    if isinstance(value, tuple):
        return [_encode(item, None, refer, meaning_only) for item in value]
    if is_dataclass(value):
        hints = _hints(type(value))
        return {
            field.name: _encode(getattr(value, field.name), hints[field.name], refer, meaning_only)
            for field in fields(value)
            if (field.compare or not meaning_only) and getattr(value, field.name) != field.default
            if field.metadata.get("stored", True)
        }
    return value


@cache
def _decoder(kind: Any) -> Callable[[Any, list[frozenset[date]]], Any]:
    """A function from JSON and the sets of dates to a value of the type `kind`."""
    origin, arguments = get_origin(kind), get_args(kind)
    if Fraction in arguments:  # a bound, which is text only where it is not whole
        whole = _decoder(int | None)
        return lambda value, sets: Fraction(value) if isinstance(value, str) else whole(value, sets)
    if origin in (Union, UnionType):
        present = _decoder(next(each for each in arguments if each is not NoneType))
        return lambda value, sets: None if value is None else present(value, sets)
    if origin is frozenset and arguments == (date,):
        return lambda position, sets: sets[position]
    if origin in (frozenset, tuple):
        item = _decoder(arguments[0])
        return lambda items, sets: origin(item(each, sets) for each in items)
    if kind in (date, time):
        return lambda text, _: kind.fromisoformat(text)
    if kind is Fraction:
        return lambda text, _: Fraction(text)
    if kind is Call:
        return lambda row, _: Call(date.fromisoformat(row[0]), *row[1:])
    if isinstance(kind, type) and is_dataclass(kind):
        parts = {name: _decoder(hint) for name, hint in _hints(kind).items()}
        return lambda row, sets: kind(**{name: parts[name](row[name], sets) for name in parts if name in row})

    def plain(value: Any, _: object) -> Any:
        if not (value in arguments if origin is Literal else isinstance(value, kind)):
            raise ValueError(f"unexpected value {value!r}")
        return value

    return plain


def _spell_dates(days: frozenset[date]) -> str:
    """A set of dates as text, such as `2026-07-04 2026-12-25/2026-12-31`."""
    stretches = groupby(enumerate(sorted(days)), key=lambda pair: pair[1].toordinal() - pair[0])
    spans = [[day for _, day in stretch] for _, stretch in stretches]
    return " ".join(f"{span[0]}/{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


def _read_dates(text: str) -> frozenset[date]:
    spans = [[date.fromisoformat(end) for end in span.split("/")] for span in text.split()]
    return frozenset(day for span in spans for day in date_range(span[0], span[-1]))
