"""The sample programmes and their reference frontiers."""

import csv
from pathlib import Path

import polars as pl

INSTANCES = Path(__file__).parents[1] / "instances"


def reference_frontier(name):
    with open(INSTANCES / f"{name}.frontier.csv", encoding="utf-8", newline="") as file:
        return sorted(tuple(map(int, row)) for row in list(csv.reader(file))[1:])


def stored_frontier(folder):
    """Read as an outside program would, from the Parquet file alone."""
    return sorted(pl.read_parquet(Path(folder) / "frontier.parquet").drop("candidate", "proven").rows())
