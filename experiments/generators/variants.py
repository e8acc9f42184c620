"""Another year of the same programme: its rules kept, its wishes and rotations drawn again.

    python -m experiments.generators.variants INSTANCE FOLDER [--seed 1]

INSTANCE is a folder of plain CSV tables with ISO dates. The benchmarks name a variant `fellowship-v7`, for
seed 7. The same arguments give the same files.
"""

from __future__ import annotations

import argparse
import csv
import random
import shutil
from collections import defaultdict
from datetime import date, timedelta
from pathlib import Path

Row = dict[str, str]
MOVED_SHARE = 0.6  # the other wishes keep their dates, so that holidays stay crowded
FARTHEST_MOVE = 4  # weeks


def redrawn(instance: Path, seed: int, folder: Path) -> Path:
    """Copy `instance` to `folder`, with other wishes and rotations. `unavailable` requests stay."""
    _copy(instance, folder)
    draw = random.Random(f"{instance.name} {seed}")
    groups = {row["resident"]: row.get("groups", "") for row in _read(folder, "residents")}
    requests, rotations = _read(folder, "requests"), _read(folder, "rotations")
    wishes = [row for row in requests if row.get("kind") != "unavailable"]
    _deal(draw, wishes, [groups[row["resident"]] for row in wishes])
    horizon = _horizon(folder)
    for row in wishes:
        if draw.random() < MOVED_SHARE:
            _move(draw, row, *horizon)
    # Within a block and a class, so that each service keeps its staff. Quotas are made to fit the rotations.
    if not _read(folder, "quotas"):
        _deal(draw, rotations, [(groups[row["resident"]], row["start"], row["end"]) for row in rotations])
    _write(folder, "requests", requests)
    _write(folder, "rotations", rotations)
    return folder


def with_one_more_request(instance: Path, seed: int, folder: Path) -> Path:
    """Copy `instance` to `folder`, with a Friday to Sunday off asked for by someone who had not."""
    _copy(instance, folder)
    draw, requests = random.Random(f"{instance.name} {seed}"), _read(folder, "requests")
    first, last = _horizon(folder)
    days = (first + timedelta(day) for day in range((last - first).days - 1))
    weekends = [(str(day), str(day + timedelta(2))) for day in days if day.strftime("%u") == "5"]
    away = requests + [row for row in _read(folder, "rotations") if row.get("calls") == "no"]
    resident = draw.choice(_read(folder, "residents"))["resident"]
    taken = [(row["start"], row["end"] or row["start"]) for row in away if row["resident"] == resident]
    start, end = draw.choice([each for each in weekends if all(each[1] < a or b < each[0] for a, b in taken)])
    _write(folder, "requests", [*requests, {"resident": resident, "start": start, "end": end}])
    return folder


def _copy(instance: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for table in instance.glob("*.csv"):
        shutil.copyfile(table, folder / table.name)


def _deal(draw: random.Random, rows: list[Row], kinds: list[object]) -> None:
    """Shuffle the residents among the rows of each kind."""
    alike = defaultdict(list)
    for row, kind in zip(rows, kinds, strict=True):
        alike[kind].append(row)
    for hand in alike.values():
        for row, resident in zip(
            hand, draw.sample([row["resident"] for row in hand], len(hand)), strict=True
        ):
            row["resident"] = resident


def _move(draw: random.Random, row: Row, first: date, last: date) -> None:
    """By whole weeks, so that a weekend stays one."""
    dates = {name: date.fromisoformat(row[name]) for name in ("start", "end") if row.get(name)}
    moves = [timedelta(weeks=weeks) for weeks in range(-FARTHEST_MOVE, FARTHEST_MOVE + 1)]
    if moves := [move for move in moves if all(first <= day + move <= last for day in dates.values())]:
        move = draw.choice(moves)
        row.update({name: str(day + move) for name, day in dates.items()})


def _horizon(folder: Path) -> tuple[date, date]:
    settings = {row["setting"]: row["value"] for row in _read(folder, "settings")}
    return date.fromisoformat(settings["start"]), date.fromisoformat(settings["end"])


def _read(folder: Path, table: str) -> list[Row]:
    if not (path := folder / f"{table}.csv").exists():
        return []
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _write(folder: Path, table: str, rows: list[Row]) -> None:
    if rows:
        with open(folder / f"{table}.csv", "w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)


def main() -> None:
    """Write one variant."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("instance", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    asked = parser.parse_args()
    if asked.folder.is_file() or any(asked.folder.glob("*")):
        parser.error(f"{asked.folder} is not an empty folder.")
    print(redrawn(asked.instance, asked.seed, asked.folder))


if __name__ == "__main__":
    main()
