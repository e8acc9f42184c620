"""Bringing a run's files up to date, so that the folder is consistent at every moment.

A save replaces whole files in `layout.WRITE_ORDER`. Writing frontier.parquet commits the candidates: their
schedules go before it, and the claims about them (the checkpoint, `complete`) after it. A replaced candidate
leaves schedules.parquet one save later than it leaves the frontier.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from paretosched.instance import Instance
from paretosched.schedule.schedule import Schedule
from paretosched.store import claim, guards, layout, tables
from paretosched.store.instance_json import instance_to_json
from paretosched.store.ledger import Ledger
from paretosched.store.reader import StoredSchedules, read_run
from paretosched.store.run import Candidate, Run

if TYPE_CHECKING:
    import polars as pl

Document = dict[str, Any]

NO_CLAIMS: dict[str, Any] = {
    "complete": False,
    "within_percent": None,
    "lower_bounds": {},
    "focus": None,
    "candidates_stored": 0,
}


class RunFiles:
    """Holds the schedules that a save needs, and remembers what each file last recorded."""

    def __init__(self, folder: Path, instance: Instance) -> None:
        self.folder, self.instance = folder, instance
        self._installed = False
        self._tables: dict[int, pl.DataFrame] = {}
        self._sizes: dict[int, int] = {}
        self._on_stored_frontier: set[int] = set()
        self._written: dict[str, object] = {}

    def resume(self, run: Run, schedules: StoredSchedules, instance_hash: str) -> None:
        """Take over the files of `run`. `instance_hash` is that of today's instance."""
        # A new name or time zone changes the hash, which three files must take up in one step.
        self._installed = instance_hash == run.details["instance_hash"]
        self._tables = {each.number: schedules.table(each.number) for each in run.frontier}
        self._sizes = {each.number: schedules.size(each.number) for each in run.candidates}
        self._on_stored_frontier = set(self._tables)

    def keep(self, number: int, schedule: Schedule) -> None:
        """Hold a candidate's schedule for the next save."""
        self._tables[number] = tables.schedule_table(number, schedule)
        self._sizes[number] = len(schedule.calls)

    def schedule(self, number: int) -> Schedule:
        """A candidate's schedule, from memory or else from the folder."""
        if number in self._tables:
            return tables.table_schedule(self._tables[number])
        return read_run(self.folder)[0].schedule(number)

    def save(self, ledger: Ledger, details: Document, checkpoint: Document | None) -> None:
        """Write the outdated files. A new run's first save replaces the folder's run in one step."""
        if self._installed:
            for name, state, content in self._stale_files(ledger, details, checkpoint):
                self._written.pop(name, None)  # an interrupt may fall on either side of the write
                layout.write_file(self.folder, name, content)
                self._written[name] = state
        else:
            self._install(ledger, details, checkpoint)
        self._tables = {each.number: self._tables[each.number] for each in ledger.frontier}

    def _install(self, ledger: Ledger, details: Document, checkpoint: Document | None) -> None:
        files = {name: content for name, _, content in self._stale_files(ledger, details, checkpoint)}
        claims_nothing = {**details, **NO_CLAIMS}
        placeholders = {
            layout.RUN: layout.json_bytes(claims_nothing),
            layout.FRONTIER: tables.frontier_bytes(self.instance.metric_names, ()),
        }
        guards.check_run_folder(self.folder)  # again, for the first candidate may have taken hours
        layout.install(self.folder, files, placeholders)
        layout.drop_replaced(self.folder, {each.number for each in ledger.candidates if each.replaced_by})
        self._installed = True

    def _stale_files(
        self, ledger: Ledger, details: Document, checkpoint: Document | None
    ) -> Iterator[tuple[str, object, bytes]]:
        """Each outdated file in the order of writing, with the state that it will record and its content."""
        frontier, written = ledger.frontier, self._written
        numbers = {each.number for each in frontier}
        if layout.INSTANCE not in written:  # on resuming too, for notes and labels may have changed
            document = {
                "format_version": layout.format_version(self.instance),
                **instance_to_json(self.instance),
            }
            yield layout.INSTANCE, None, layout.json_bytes(document)
        for number in sorted(self._tables.keys() - numbers):
            if number <= len(ledger.candidates) and layout.replaced_file(number) not in written:
                yield layout.replaced_file(number), None, tables.schedules_bytes([self._tables[number]])
        self._on_stored_frontier |= numbers
        held = [(each.number, each.polished) for each in ledger.candidates]
        held = [entry for entry in held if entry[0] in self._on_stored_frontier]
        if written.get(layout.SCHEDULES) != held:
            yield layout.SCHEDULES, held, tables.schedules_bytes(self._tables[number] for number, _ in held)
        if not written.get(layout.LEDGER) == written.get(layout.FRONTIER) == ledger.candidates:
            table = tables.frontier_bytes(self.instance.metric_names, frontier)
            rows = [self._ledger_row(each) for each in ledger.candidates]
            document = {
                "run_id": details["run_id"],
                "seal": layout.seal(table, rows),
                "candidates": rows,
            }
            yield layout.LEDGER, ledger.candidates, layout.json_bytes(document)
            yield layout.FRONTIER, ledger.candidates, table
        self._on_stored_frontier = numbers
        sealed = claim.checkpoint_document(details, len(ledger.candidates), checkpoint)
        for name, document in ((layout.CHECKPOINT, sealed), (layout.RUN, details)):
            if written.get(name) != (content := layout.json_bytes(document)):
                yield name, content, content

    def _ledger_row(self, candidate: Candidate) -> dict[str, Any]:
        return {
            "candidate": candidate.number,
            "values": candidate.values,
            "calls": self._sizes[candidate.number],
            "proven": candidate.proven,
            "polished": candidate.polished,
            "replaced_by": candidate.replaced_by,
            "found_after": candidate.found_after,
        }
