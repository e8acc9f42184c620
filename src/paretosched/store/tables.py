"""The Parquet tables, to and from bytes."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from datetime import date
from operator import attrgetter

import polars as pl

from paretosched.instance import Call
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Candidate

_SCHEDULE_COLUMNS = pl.Schema(
    {"candidate": pl.Int64(), "date": pl.Date(), "shift": pl.String(), "resident": pl.String()}
)


def frontier_bytes(metric_names: Sequence[str], frontier: Iterable[Candidate]) -> bytes:
    """The content of frontier.parquet."""
    rows = [(candidate.number, *candidate.values, candidate.proven) for candidate in frontier]
    return _parquet(pl.DataFrame(rows, schema=_frontier_columns(metric_names), orient="row"))


def read_frontier(content: bytes, metric_names: Sequence[str]) -> list[Candidate]:
    """The candidates in frontier.parquet. Raises ValueError if it is damaged."""
    table = _table(content, _frontier_columns(metric_names))
    return [Candidate(row[0], row[1:-1], proven=row[-1]) for row in table.rows()]


def schedule_table(number: int, schedule: Schedule) -> pl.DataFrame:
    """One candidate's rows of schedules.parquet."""
    columns = {name: list(map(attrgetter(name), schedule.calls)) for name in Call._fields}
    return pl.DataFrame({"candidate": [number] * len(schedule.calls), **columns}, schema=_SCHEDULE_COLUMNS)


def table_schedule(table: pl.DataFrame) -> Schedule:
    """The schedule in one candidate's rows."""
    return Schedule(map(Call, *(table[name].to_list() for name in Call._fields)))


def schedules_bytes(tables: Iterable[pl.DataFrame]) -> bytes:
    """The content of schedules.parquet."""
    return _parquet(pl.concat([pl.DataFrame(schema=_SCHEDULE_COLUMNS), *tables], rechunk=True))


def read_schedules(content: bytes) -> dict[int, pl.DataFrame]:
    """Each candidate's rows. A schedule without calls has none."""
    parts = _table(content, _SCHEDULE_COLUMNS).partition_by("candidate")
    return {part["candidate"][0]: part for part in parts}


def _frontier_columns(metric_names: Sequence[str]) -> pl.Schema:
    numbers = [(name, pl.Int64()) for name in ("candidate", *metric_names)]
    return pl.Schema([*numbers, ("proven", pl.Boolean())])


def _parquet(table: pl.DataFrame) -> bytes:
    buffer = io.BytesIO()
    table.write_parquet(buffer, compression="zstd", compression_level=1, statistics=False)
    return buffer.getvalue()


def _table(content: bytes, columns: pl.Schema) -> pl.DataFrame:
    """Raises ValueError unless `content` is a table of exactly these columns, with no blank."""
    try:
        table = pl.read_parquet(io.BytesIO(content))
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise ValueError("it is not a whole Parquet file") from error
    if table.schema != columns or any(column.has_nulls() for column in table):
        raise ValueError(f"its columns should be {', '.join(columns)}, without blanks")
    if columns.get("date") == pl.Date and not table["date"].is_between(date.min, date.max).all():
        raise ValueError("it holds an impossible date")
    return table
