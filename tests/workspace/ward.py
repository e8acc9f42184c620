"""A small invented programme in a work folder, with a clock that the test moves."""

import csv
from datetime import date, timedelta

from icalendar import Calendar

from paretosched import Call, Schedule
from paretosched.jobs.moves import assess
from paretosched.schedule.trades import Trade
from paretosched.workspace import publishing, year
from paretosched.workspace.folder import WorkFolder
from paretosched.workspace.overlay import Absence
from paretosched.workspace.publishing import Consent, Proposal, UnconfirmedError

HIGHS = {"solver": "highs", "workers": 1}
PEOPLE = ("Lee, Al", "Bo", "Cy", "Di")
DAYS = [date(2047, 3, 4) + timedelta(each) for each in range(16)]  # from a Monday
TABLES = {
    "settings": [["setting", "value"], ["name", "Invented ward 2047"], ["start", DAYS[0]], ["end", DAYS[-1]]],
    "residents": [["resident", "groups"], *zip(PEOPLE, ["PGY2", "PGY2", "PGY3", "PGY3"], strict=True)],
    "shifts": [["shift", "hospital"], ["Ward", "Main"]],
    "requests": [["resident", "start"], ["Al Lee", DAYS[13]]],
    "rules": [["rule", "per", "max"], ["a night off", "2 days", 1]],
    "metrics": [["metric", "measure", "combine"], ["denied", "vacations_denied", "total"]],
}
QUOTAS = [["who", "shift", "calls"], ["all", "Ward", 4]]


def in_turn(offset=0, people=PEOPLE, days=DAYS):
    return Schedule(Call(day, "Ward", people[(at + offset) % len(people)]) for at, day in enumerate(days))


class Ward:
    def __init__(self, folder, **tables):
        self.today, self.tables, self.work = DAYS[0] - timedelta(30), folder / "tables", folder / "work"
        self.tables.mkdir(parents=True)
        self.write(**TABLES | tables)
        self.key = WorkFolder(self.work).open_tables(self.tables)
        self.restart()

    def restart(self):
        self.home = WorkFolder(self.work, lambda: self.today)
        self.programme = self.home.programme(self.key)

    def write(self, **tables):
        for name, rows in tables.items():
            with (self.tables / f"{name}.csv").open("w", newline="") as file:
                csv.writer(file).writerows(rows)

    def replace(self, old, new, only="*"):
        for path in self.tables.glob(f"{only}.csv"):
            path.write_text(path.read_text().replace(old, new))

    @property
    def schedule(self):
        return self.programme.schedule_of(self.programme.latest_version())

    @property
    def found(self):
        return assess(*year.in_force(self.programme))

    def publish(self, proposal, **consent):
        if isinstance(proposal, Schedule):
            proposal = Proposal(proposal, "By hand", "Not proven.")
        after = max(self.programme.numbers("versions"), default=0)
        return publishing.publish(
            self.programme, proposal, Consent(**{"after": after, "undoing": 0} | consent)
        )

    def insist(self, proposal, reason=""):
        """Publishes, agreeing to whatever is asked. Returns what was asked, if anything."""
        try:
            self.publish(proposal)
        except UnconfirmedError as error:
            asked = error.review
            self.publish(proposal, accepted=len(asked.broken), undoing=len(asked.undone), reason=reason)
            return asked
        return None

    def swap(self, day, taker, returned=None):
        calls = {call.date: call for call in self.schedule.calls}
        trade = Trade(calls[DAYS[day]], taker, None if returned is None else calls[DAYS[returned]])
        return year.swap(self.programme, trade)

    def away(self, resident, first, last=None):
        year.add_absence(self.programme, Absence(resident, DAYS[first], DAYS[last or first]))

    def revision(self, **options):
        """The one with the fewest changes."""
        run = year.revise_job(self.programme, **HIGHS, **options)()
        return year.revision(self.programme, int(run.folder.name), year.listed_revisions(run, 1)[0].candidate)


def events_in(folder):
    """Those of all its calendars, by their ids."""
    return {
        str(event["uid"]): {
            "file": path.stem,
            "status": event["status"],
            "day": event.decoded("dtstart").date(),
        }
        for path in folder.rglob("*.ics")
        for event in Calendar.from_ical(path.read_bytes()).walk("VEVENT")
    }
