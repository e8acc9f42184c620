"""An invented programme that solves at once and is all still to come, open in the app in a real browser."""

import shutil
from datetime import date, timedelta
from itertools import count

import paretosched
from tests.app.running import App

PEOPLE = ("Ann", "Bo", "Cy", "Di", "Ed")
START = date(2080, 1, 22)  # a Monday
TABLES = {
    "settings": ["setting,value", f"start,{START}", "end,2080-02-11", "timezone,Europe/London"],
    "residents": ["resident", *PEOPLE],
    "days": ["name,start", "Founders Day,2080-01-25"],
    "shifts": [
        "shift,hospital,days,starts,ends,needed,max_needed",
        "Night,Main,Mon-Thu,17:00,07:00,1,",
        "Night,Main,Fri,17:00,07:00 +3,1,",
        'Day,Main,"Sat, Sun",07:00,19:00,1,',
        "Clinic,Main,Wed,08:00,12:00,0,1",
    ],
    "rules": ["rule,shifts,per,max", "rest,Night,2 days,1"],
    "requests": [
        "resident,start,end",
        *(f"{name},2080-01-22,2080-01-28" for name in ("Ann", "Bo")),
        "Cy,2080-01-26,2080-01-28",
    ],
    "metrics": [
        "metric,measure,who,days,combine",
        "denied,vacations_denied,,,total",
        "first_week,calls,,2080-01-22 to 2080-01-28,max",
        "gap,calls,,,spread",
    ],
}


def own_calls():
    """Keeps every rule, and denies Ann's request on Wednesday 24 January alone."""
    weeks = [("Cy", "Di", "Ann", "Cy", "Ed", "Di"), ("Ann", "Bo", "Cy", "Di", "Bo", "Ann")]
    weeks.append(("Ed", "Di", "Bo", "Ed", "Cy", "Bo"))
    calls = []
    for week, (*nights, days) in enumerate(weeks):
        dates = [str(START + timedelta(7 * week + offset)) for offset in range(7)]
        calls += [(day, "Night", name) for day, name in zip(dates, nights, strict=False)]
        calls += [(day, "Day", days) for day in dates[5:]]
    return calls


def write_schedule(path, calls):
    path.write_text("\n".join(map(",".join, [("date", "shift", "resident"), *calls])))
    return path


class Site:
    """One app, in which each test has a copy of the programme, already searched."""

    run = None  # one search serves every site

    def __init__(self, browser, folder):
        self.browser, self.folder, self.copies = browser, folder, count(1)
        self.tables = folder / "home" / "chief" / "small"
        self.tables.mkdir(parents=True)
        for name, lines in TABLES.items():
            (self.tables / f"{name}.csv").write_text("\n".join(lines))
        # With no PATH, the app finds no program with which to open the tables.
        self.app = App(folder / "work", HOME=str(self.tables.parent), PATH="")
        self.original = self.app.ask("open", {"path": str(self.tables)})["programme"]
        Site.run = Site.run or paretosched.solve(self.tables, folder / "run", workers=1)

    def copy(self, of=None, *, searched=True):
        key = f"copy-{next(self.copies)}"
        shutil.copytree(self.app.folder / (of or self.original), self.app.folder / key)
        if searched and not of:
            shutil.copytree(self.run.folder, self.app.folder / key / "searches" / "1")
        return key

    def ask(self, key, path, fields=None):
        return self.app.ask(f"programmes/{key}/{path}", fields)
