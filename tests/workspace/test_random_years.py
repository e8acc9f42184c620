"""Random years, against a plain record of what the chief did and was told."""

import random
from collections import Counter
from datetime import timedelta

from paretosched import Schedule, UsageError
from paretosched.jobs.swaps import swaps_of
from paretosched.schedule.trades import Trade
from paretosched.workspace import adjusting, exceptions, files, people, publishing, year
from paretosched.workspace.overlay import Absence
from paretosched.workspace.versions import key_of
from tests.workspace.ward import DAYS, PEOPLE, QUOTAS, Ward, events_in, in_turn

ACTS = (
    *("publish", "swap", "swap", "absence", "absence", "overrule", "rename", "join", "leave", "go_back"),
    *("restart", "wait", "wait", "draft", "cover", "withdraw", "revise"),
)


class Chief:
    """Keeps its record by lasting identities: each person's first name, and the date of the one shift."""

    def __init__(self, folder, seed):
        self.rng, self.ward, self.served = random.Random(seed), Ward(folder, quotas=QUOTAS), folder / "served"
        self.first_name, self.named = {name: name for name in PEOPLE}, 0
        self.accepted, self.agreed, self.calendar, self.seen = {}, {}, {}, Counter()
        self.ward.publish(in_turn())
        self.ward.today = DAYS[0]
        self.served.mkdir()
        files.choose_residents_folder(self.ward.programme, self.served)
        self.holder = self.published()

    @property
    def programme(self):
        return self.ward.programme

    def published(self):
        return {call.date: self.first_name[call.resident] for call in self.ward.schedule.calls}

    def lasting(self, waiver):
        return waiver.kind, self.first_name.get(waiver.person), waiver.first, waiver.last, waiver.amount

    def ahead(self):
        return [call for call in self.ward.schedule.calls if call.date >= self.ward.today]

    def someone(self, but=None):
        return self.rng.choice([name for name in self.programme.instance().resident_names if name != but])

    def new_name(self):
        self.named += 1
        return f"Name{self.named}, {self.rng.choice(['Kim', 'Jo'])}"

    def propose(self, proposal, *, names_its_calls=False):
        reason = f"Reason {self.rng.random()}"
        asked = self.ward.insist(proposal, reason)
        for each in asked.broken if asked else ():
            assert self.lasting(each.waiver) not in self.accepted, "an accepted exception was raised again"
            self.accepted[self.lasting(each.waiver)] = reason
        told = {call.date for each in (asked.undone if asked else ()) for call in each.calls}
        after = self.published()
        for day in (day for day in self.holder if after[day] != self.holder[day]):
            assert day >= self.ward.today, "a worked night changed"
            if self.agreed.pop(day, None) and not names_its_calls:
                assert day in told, "a swap was undone with no word"
                self.seen["undone"] += 1
        self.holder = after
        self.seen["kept"] += any(
            self.first_name[call.resident] != after[call.date] for call in proposal.schedule.calls
        )

    def trade(self, trade):
        self.propose(year.swap(self.programme, trade), names_its_calls=True)
        self.agreed |= {call.date: True for call in trade.added}

    def publish(self):
        names, shift = self.programme.instance().resident_names, self.ward.schedule.calls[0].shift
        calls = in_turn(people=self.rng.sample(names, len(names))).calls
        self.propose(publishing.Proposal(Schedule(call._replace(shift=shift) for call in calls), "", ""))

    def swap(self):
        offers = swaps_of(*year.in_force(self.programme), [self.rng.choice(self.ahead())]).offers
        if offers:
            self.trade(self.rng.choice(offers).trade)

    def overrule(self):
        call = self.rng.choice(self.ahead())
        self.trade(Trade(call, self.someone(but=call.resident)))

    def absence(self):
        day = self.rng.choice(DAYS)
        year.add_absence(
            self.programme, Absence(self.someone(), day, day + timedelta(self.rng.randint(0, 2)))
        )

    def rename(self):
        old, new = self.someone(), self.new_name()
        if self.rng.random() < 0.3:
            return people.rename(
                self.programme, "shift", self.ward.schedule.calls[0].shift, f"Ward {self.named}"
            )
        if old in PEOPLE[1:] and self.rng.random() < 0.5:  # in the chief's own file
            self.ward.replace(f"\n{old},", f'\n"{new}",', "residents")
            assert people.possible_renames(self.programme) == [("resident", old, (new,))]
        people.rename(self.programme, "resident", old, new)
        self.first_name[new] = self.first_name.pop(old)
        return None

    def join(self):
        people.join(self.programme, name := self.new_name(), self.rng.choice(DAYS), "PGY2")
        self.first_name[name] = name

    def leave(self):
        people.leave(self.programme, self.someone(), DAYS[-self.rng.randint(1, 3)])

    def go_back(self):
        self.propose(
            publishing.earlier_version(self.programme, self.rng.choice(self.programme.numbers("versions")))
        )

    def restart(self):
        self.ward.restart()

    def wait(self):
        self.ward.today = min(self.ward.today + timedelta(self.rng.randint(1, 2)), DAYS[-2])

    def draft(self):
        """Publishes one that was begun some time ago, and begins another."""
        if numbers := self.programme.numbers("drafts"):
            self.propose(publishing.draft(self.programme, self.rng.choice(numbers), 1))
        adjusting.begin_from_version(self.programme, self.programme.numbers("versions")[-1])

    def cover(self):
        if worked := [call for call in self.ward.schedule.calls if call.date < self.ward.today]:
            taker = self.someone(but=(call := self.rng.choice(worked)).resident)
            self.ward.publish(year.cover(self.programme, call, taker))
            self.holder[call.date] = self.first_name[taker]

    def withdraw(self):
        if kept := self.programme.settings.exceptions:
            exceptions.withdraw(self.programme, key_of(waiver := self.rng.choice(kept).waiver))
            del self.accepted[self.lasting(waiver)]

    def revise(self):
        if self.ward.found.broken and not self.seen["revised"]:  # one a year, since it solves
            self.seen["revised"] += 1
            self.propose(self.ward.revision(break_fewest=True))
            assert not self.ward.found.broken

    def check(self):
        assert self.published() == self.holder
        kept = self.programme.settings.exceptions
        assert {self.lasting(each.waiver): each.waiver.reason for each in kept} == self.accepted
        assert not any(self.lasting(each.waiver) in self.accepted for each in self.ward.found.broken)
        self.seen["accepted"] += bool(kept)

    def check_calendars(self):
        """As a phone would have them that has taken in every file so far, by the events' ids."""
        files.update_residents_folder(self.programme)
        served = events_in(self.served)
        self.calendar |= served
        confirmed = {uid: event for uid, event in served.items() if event["status"] == "CONFIRMED"}
        assert sorted(event["day"] for event in confirmed.values()) == DAYS
        for event in confirmed.values():
            assert event["file"].startswith(self.holder[event["day"]].partition(",")[0])
        assert {
            uid for uid, event in self.calendar.items() if event["status"] == "CONFIRMED"
        } == confirmed.keys()
        self.seen["cancelled"] += len(served) > len(confirmed)


def test_worked_nights_exceptions_and_calendars_hold_through_random_years(tmp_path):
    seen = Counter()
    for seed in range(4):
        chief = Chief(tmp_path / str(seed), seed)
        chief.check_calendars()
        for _ in range(30):
            act, before = chief.rng.choice(ACTS), chief.programme.numbers("versions")
            try:
                getattr(chief, act)()
            except UsageError as error:
                assert act == "leave" and "joins only" in str(error)
            chief.check()
            if act == "rename" or chief.programme.numbers("versions") != before:
                chief.check_calendars()
            seen[act] += 1
        seen += chief.seen
    assert min(seen[name] for name in (*ACTS, "undone", "kept", "accepted", "cancelled", "revised")) >= 1, (
        seen
    )
