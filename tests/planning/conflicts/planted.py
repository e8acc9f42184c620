"""Conflicts planted in a copy of a sample instance, by editing its files as a chief would."""

import shutil
from pathlib import Path
from typing import NamedTuple

INSTANCES = Path(__file__).parents[3] / "instances"


class Plant(NamedTuple):
    file: str
    new: str
    """The last line of this is the planted row."""
    old: str = ""
    """The row that it replaces; if none, it goes at the end."""


def planted(folder, name, plant):
    """Writes the instance into `folder`, and gives the number of the planted row."""
    shutil.copytree(INSTANCES / name, folder)
    path = folder / plant.file
    lines = path.read_text(encoding="utf-8").splitlines()
    new = plant.new.split("\n")
    at = lines.index(plant.old) if plant.old else len(lines)
    lines[at : at + 1] = new
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return at + len(new)


def unavailable(people, dates):
    return "\n".join(f"{person},{dates},unavailable," for person in people)


def odd_triangle(days, calls):
    """Three pairs that each work an odd number of calls. Halves would do, so no relaxation objects."""
    pairs = ["R2-01, R2-02", "R2-02, R2-03", "R2-01, R2-03"]
    return "\n".join(
        f'pair {n},"{pair}",,{days},year,{calls},{calls},together,' for n, pair in enumerate(pairs)
    )


PGY2 = [f"R2-0{number}" for number in range(1, 8)]

YEAR = {
    "quotas too low": Plant("quotas.csv", "R2-03,B backup,weekday,4,", "R2-03,B backup,weekday,7,"),
    "quotas too high": Plant("quotas.csv", "R2-02,B backup,weekend,5,", "R2-02,B backup,weekend,3,"),
    "nobody for a night": Plant("requests.csv", unavailable(PGY2, "2006-12-06,")),
    "preassigned while away": Plant("preassigned.csv", "R2-01,2006-07-20,C call"),
    "preassigned on a teaching day": Plant("preassigned.csv", "R3-02,2007-03-14,"),
    "preassigned without rest": Plant("preassigned.csv", "R2-01,2006-09-07,C call"),
    "two for one place": Plant("preassigned.csv", "R2-01,2007-03-15,C call\nR2-02,2007-03-15,C call"),
    "a second holiday": Plant("preassigned.csv", "R2-01,2006-10-09,B primary"),
    "unavailable when preassigned": Plant("requests.csv", "R2-06,2006-11-20,2006-11-26,unavailable,"),
    "a long leave": Plant("requests.csv", "R2-01,2006-10-01,2007-03-31,unavailable,"),
    "monthly cap too low": Plant(
        "rules.csv", "five calls a month,,,,month,,3,,", "five calls a month,,,,month,,5,,"
    ),
    "rest too long": Plant(
        "rules.csv", "one call in four days,,,,7 days,,1,,", "one call in four days,,,,4 days,,1,,"
    ),
    "no moonlighters": Plant(
        "shifts.csv", "C call,Hospital C,primary,all,1,,no", "C call,Hospital C,primary,all,1,,yes"
    ),
    "seniors only": Plant(
        "shifts.csv",
        "B backup,Hospital B,backup,B nights,1,PGY3,no",
        "B backup,Hospital B,backup,B nights,1,,no",
    ),
    "too few Fridays": Plant("rules.csv", "few Fridays,,,Fri,year,,2,,"),
    "too few weekends": Plant("rules.csv", 'one weekend a month,,,"Sat, Sun",month,,1,,weekends'),
    "moonlighters capped": Plant("rules.csv", "scarce,EOC,,,month,,1,,"),
    "a senior every Wednesday": Plant("rules.csv", "senior cover,PGY3,,Wed,day,1,,together,"),
    "few Fridays and Saturdays": Plant("rules.csv", 'light weekends,,,"Fri, Sat",year,,8,,'),
    "three pairs with an odd total": Plant("rules.csv", odd_triangle("Fri", 13)),
    "a shift closed to someone with a quota": Plant(
        "shifts.csv",
        'B backup,Hospital B,backup,B nights,1,"PGY2, R3-01, R3-02",no',
        "B backup,Hospital B,backup,B nights,1,,no",
    ),
    "a second rotation away": Plant(
        "rotations.csv",
        "R2-01,2006-08-19,2007-01-31,Hospital A,no",
        "R2-01,2006-08-19,2007-01-31,Hospital C,yes",
    ),
}
