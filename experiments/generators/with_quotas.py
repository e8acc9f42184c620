"""Invent a programme of any size, as a folder of CSV files.

    python -m experiments.generators.with_quotas FOLDER [--seed 1] [--residents 14] [--days 365]
        [--style STYLE]

`maxima` and `totals` have the shapes of instances/busm-2006 and instances/crunch-2027: Hospital A takes
each PGY2 for six weeks, Hospital B needs a primary and a backup on preset nights, and Hospital C needs
someone every night. Every 14 residents add one place to each shift. The other styles have no quotas, and
are meant for 26 residents (`family`), 13 (`surgery`), 12 (`neurology`) and 36 (`paediatrics`). The same
arguments give the same files.
"""

from __future__ import annotations

import argparse
import csv
import random
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby
from pathlib import Path

import holidays

from experiments.generators import quota_free
from experiments.generators.quota_free import Table

START = date(2029, 7, 1)
STYLES = ("maxima", "totals", *quota_free.STYLES)
TUESDAY, WEDNESDAY, FRIDAY, SATURDAY = 1, 2, 4, 5
A, B, C = "Hospital A", "Hospital B", "Hospital C"

# These proportions are those of the sample years.
RESIDENTS_A_PLACE = 14
CALLS_A_YEAR = 45
B_NIGHTS_A_YEAR = 140
C_SHARE = 0.94  # of Hospital C's places on nights that residents may work; moonlighters fill the rest
MONTHS_AT_B = {
    "maxima": (1, 8),
    "totals": (0.6, 10),
}  # a year, from the PGY2 with fewest to the one with most
# A PGY2's calls for each day on the roster, against a PGY3's.
PGY2_LOAD = {
    ("B primary", "weekday"): 1.65,
    ("B backup", "weekday"): 1.4,
    ("C call", "weekday"): 1.57,
    ("B primary", "weekend"): 1.3,
    ("B backup", "weekend"): 1.0,
    ("C call", "weekend"): 1.13,
}


@dataclass(frozen=True)
class Programme:
    seed: int = 1
    residents: int = 14
    days: int = 365
    style: str = "maxima"
    """`maxima` judges swaps and mismatches by the worst-off resident and preassigns a holiday to each.
    `totals` sums them, and crowds the holidays with requests."""

    def __post_init__(self) -> None:
        if self.residents < 12 or self.days < 28 or self.style not in STYLES:
            raise ValueError(f"A programme needs 12 residents, 28 days and a style out of {STYLES}.")

    @property
    def name(self) -> str:
        return f"{self.style}-r{self.residents}-d{self.days}-s{self.seed}"

    def write(self, folder: Path) -> Path:
        folder.mkdir(parents=True, exist_ok=True)
        for name, rows in self._tables().items():
            with open(folder / f"{name}.csv", "w", encoding="utf-8", newline="") as file:
                csv.writer(file, lineterminator="\n").writerows(rows)
        return folder

    def _tables(self) -> dict[str, Table]:
        dates = [_after(START, day) for day in range(self.days)]
        settings = [("name", f"{self.name} (invented)"), ("start", START), ("end", dates[-1])]
        style = quota_free.STYLES.get(self.style)
        tables = style(random.Random(self.name), self.residents, dates) if style else _Draft(self).tables()
        return {"settings": [("setting", "value"), *settings], **tables}


class _Draft:
    def __init__(self, programme: Programme) -> None:
        self.programme = programme
        self.maxima = programme.style == "maxima"
        self.random = random.Random(programme.name)
        self.dates = [_after(START, day) for day in range(programme.days)]
        self.nights = [day for day in self.dates if day.weekday() != TUESDAY]
        self.places = int(programme.residents / RESIDENTS_A_PLACE + 0.5)
        juniors = programme.residents // 2
        self.pgy2 = [f"R2-{number + 1:02}" for number in range(juniors)]
        self.pgy3 = [f"R3-{number + 1:02}" for number in range(programme.residents - juniors)]
        self.residents = self.pgy2 + self.pgy3
        self.years = range(START.year, self.dates[-1].year + 1)
        federal = holidays.US(years=self.years, observed=False, language="en_US")
        self.thanksgivings = sorted(federal.get_named("Thanksgiving"))
        self.holidays = [day for day in self.nights if day in federal] if self.maxima else []
        self.sites = self._sites()
        self.preassigned, b_holidays = self._holiday_calls()
        self.b_nights = self._b_nights(b_holidays)

    def tables(self) -> dict[str, Table]:
        combine = "max" if self.maxima else "total"
        weeks = [("holiday week", date(year, 12, 25), date(year, 12, 31)) for year in self.years]
        return {
            "residents": [
                ("resident", "groups"),
                *((resident, "PGY2" if resident in self.sites else "PGY3") for resident in self.residents),
            ],
            "days": [
                ("name", "start", "end"),
                # A horizon that ends before Christmas is short of moonlighters in its last week instead.
                *(
                    [week for week in weeks if week[2] <= self.dates[-1]]
                    or [("holiday week", self.dates[-7], self.dates[-1])]
                ),
                *(("holidays", day, "") for day in self.holidays),
                *(("B nights", day, "") for day in self.b_nights),
            ],
            "shifts": [
                ("shift", "hospital", "role", "days", "needed", "eoc"),
                ("B primary", B, "primary", "B nights", self.places, "no"),
                ("B backup", B, "backup", "B nights", self.places, "no"),
                ("C call", C, "primary", "all", self.places, "yes"),
            ],
            "rotations": [("resident", "start", "end", "hospital", "calls"), *self._rotations()],
            "requests": [("resident", "start", "end"), *self._requests()],
            "preassigned": [("resident", "date", "shift"), *self.preassigned],
            "quotas": [("who", "shift", "days", "calls"), *self._quotas()],
            "rules": [("rule", "who", "days", "per", "min", "max"), *self._rules()],
            "metrics": [
                ("metric", "measure", "shifts", "days", "combine"),
                ("vacations_denied", "vacations_denied", "", "", "total"),
                ("fridays", "calls", "", "Fri", "max"),
                ("saturdays", "calls", "", "Sat", "max"),
                ("hospital_swaps", "hospital_swaps", "", "", combine),
                ("location_mismatches", "location_mismatches", "primary", "weekday", combine),
                ("holiday_eocs", "eocs", "", "holiday week", "total"),
            ],
        }

    def _sites(self) -> dict[str, dict[date, str]]:
        """Each PGY2's daytime hospital. With too few or too many months at B, quotas force mismatches."""
        last = len(self.pgy2) - 1
        fewest, most = MONTHS_AT_B[self.programme.style]
        months = [list(days) for _, days in groupby(self.dates, lambda day: day.month)]
        shares = [(fewest + (most - fewest) * (rank / last) ** 1.4) / 12 for rank in range(last + 1)]
        self.random.shuffle(shares)
        sites = {}
        for rank, (resident, share) in enumerate(zip(self.pgy2, shares, strict=True)):
            at_b = self.random.sample(months, round(share * len(months)))
            site = {day: B if month in at_b else C for month in months for day in month}
            first_at_a = 7 + rank * 310 // last
            at_a = [day for day in self.dates if 0 <= (day - START).days % 365 - first_at_a < 42]
            sites[resident] = site | dict.fromkeys(at_a, A)
        return sites

    def _on_roster(self, resident: str, day: date) -> bool:
        return self.sites.get(resident, {}).get(day) != A

    def _holiday_calls(self) -> tuple[Table, list[date]]:
        """One holiday a resident, as far as the holidays go round, and the holidays on which B is open."""
        waiting = self.random.sample(self.residents, len(self.residents))
        waiting.sort(key=self.pgy3.__contains__)  # a PGY2 left until last might be away at Hospital A
        at_b = max(0, -((len(self.holidays) * self.places - len(waiting)) // (2 * self.places)))
        open_to_all = [day for day in self.holidays if day.weekday() != WEDNESDAY]
        b_holidays = self.random.sample(open_to_all, min(at_b, len(open_to_all)))
        places = [(day, shift) for day in b_holidays for shift in ("B primary", "B backup")]
        places += [(day, "C call") for day in self.holidays]
        # Places that only a PGY2 can take go first, and those a moonlighter can take go last.
        places.sort(key=lambda place: (place[0].weekday() != WEDNESDAY, place[1] == "C call"))
        rows: Table = []
        for day, shift in places:
            able = [
                resident
                for resident in waiting
                if self._on_roster(resident, day) and (day.weekday() != WEDNESDAY or resident in self.sites)
            ]
            for resident in able[: self.places]:
                waiting.remove(resident)
                rows.append((resident, day, shift))
        return sorted(rows), b_holidays

    def _b_nights(self, b_holidays: list[date]) -> list[date]:
        staffing = len(self.residents) / (RESIDENTS_A_PLACE * self.places)
        count = round(B_NIGHTS_A_YEAR * staffing * len(self.dates) / 365)
        ordinary = [day for day in self.nights if day not in self.holidays]
        return sorted(b_holidays + self.random.sample(ordinary, count - len(b_holidays)))

    def _rotations(self) -> Table:
        rows: Table = []
        for resident, sites in self.sites.items():
            for hospital, stay in groupby(self.dates, sites.get):
                days = list(stay)
                rows.append((resident, days[0], days[-1], hospital, "no" if hospital == A else "yes"))
        return rows

    def _requests(self) -> Table:
        rows: Table = []
        for resident in self.residents:
            taken = {day for who, day, _ in self.preassigned if who == resident}
            for first, length in self._wishes():
                days = [_after(first, offset) for offset in range(length)]
                inside = days[0] >= START and days[-1] <= self.dates[-1]
                if inside and taken.isdisjoint(days) and all(self._on_roster(resident, day) for day in days):
                    taken.update(days)
                    rows.append((resident, days[0], days[-1]))
        return sorted(rows)

    def _wishes(self) -> list[tuple[date, int]]:
        """One resident's first days and lengths: Christmas, Thanksgiving, weeks off and long weekends."""
        between, wishes = self.random.randint, []
        christmas, thanksgiving = (0.8, 0.45) if self.maxima else (0.9, 0.65)
        eves = [date(year, 12, 24) for year in self.years if date(year, 12, 31) <= self.dates[-1]]
        for eve in eves or [self.dates[-10]]:
            if self.random.random() < christmas:
                wishes.append((_after(eve, between(-2, 2)), between(7, 11 if eves else 8)))
        for day in self.thanksgivings:
            if self.random.random() < thanksgiving:
                wishes.append((_after(day, between(-1, 0)), between(4, 5)))
        for weekday, length, a_year in ((SATURDAY, 9, 2.2), (FRIDAY, 3, 4.2)):
            starts = [day for day in self.dates if day.weekday() == weekday]
            wishes += [(day, length) for day in starts if self.random.random() < a_year / 52]
        return wishes

    def _quotas(self) -> Table:
        """Exact quotas. Those at B add up to its places, so a swap by one resident forces one by another."""
        calls_left = CALLS_A_YEAR * len(self.residents) * len(self.dates) / 365
        calls_left -= 2 * self.places * len(self.b_nights)
        c_share = min(C_SHARE, calls_left / (self.places * len(self.nights)))
        roster = {who: sum(self._on_roster(who, day) for day in self.dates) for who in self.residents}
        rows: Table = []
        for (shift, days), load in PGY2_LOAD.items():
            nights, share = (self.nights, c_share) if shift == "C call" else (self.b_nights, 1)
            count = sum((day.weekday() >= SATURDAY) == (days == "weekend") for day in nights)
            weights = {who: roster[who] * (load if who in self.sites else 1) for who in self.residents}
            shares = self._apportion(round(count * self.places * share), weights)
            rows += [(who, shift, days, calls) for who, calls in shares.items()]
        return sorted(rows)

    def _apportion(self, total: int, weights: Mapping[str, float]) -> dict[str, int]:
        """By largest remainder, with ties drawn by lot."""
        whole = sum(weights.values())
        exact = {who: total * weight / whole for who, weight in weights.items()}
        shares = {who: int(share) for who, share in exact.items()}
        by_remainder = sorted(exact, key=lambda who: (shares[who] - exact[who], self.random.random()))
        for who in by_remainder[: total - sum(shares.values())]:
            shares[who] += 1
        return shares

    def _rules(self) -> Table:
        rules: Table = [
            ("one call in four days", "", "", "4 days", "", 1),
            ("five calls a month", "", "", "month", "", 5),
            ("PGY2 teaching day", "PGY2", "Tue", "year", "", 0),
            ("PGY3 teaching days", "PGY3", "Tue, Wed", "year", "", 0),
        ]
        if self.holidays:
            goes_round = len(self.preassigned) == len(self.residents)
            rules.append(("one holiday each", "", "holidays", "year", 1 if goes_round else "", 1))
        return rules


def _after(day: date, days: int) -> date:
    return day + timedelta(days)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=Programme.seed)
    parser.add_argument("--residents", type=int, default=Programme.residents, help="12 or more")
    parser.add_argument("--days", type=int, default=Programme.days, help="28 or more")
    parser.add_argument("--style", choices=STYLES, default=Programme.style)
    asked = parser.parse_args()
    if asked.folder.is_file() or any(asked.folder.glob("*")):
        parser.error(f"{asked.folder} is not an empty folder.")
    try:
        print(Programme(asked.seed, asked.residents, asked.days, asked.style).write(asked.folder))
    except ValueError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
