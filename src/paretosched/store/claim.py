"""Taking a folder for writing: the lock, and whether the run already there may be resumed."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.store import guards, layout
from paretosched.store.differences import instance_differences, limit_differences
from paretosched.store.reader import DamagedRunError, read_json, refuse_newer_format
from paretosched.store.run import Run


def lock_folder(folder: Path) -> BaseFileLock:
    """Create and lock the folder, and finish what a killed writer left. A foreign folder is refused."""
    guards.check_path(folder)
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{folder} is a file. A run is a folder: choose another name.")
    folder.mkdir(parents=True, exist_ok=True)
    refuse_newer_format(folder)
    guards.check_lock(folder)
    if not (folder / layout.LOCK).exists():  # so no writer is at work, and no lock file need be left there
        guards.check_run_folder(folder)
    lock = FileLock(folder / layout.LOCK, thread_local=False)
    try:
        lock.acquire(timeout=0)
        guards.check_run_folder(folder)
        layout.finish_install(folder)
    except Timeout:
        raise UsageError(
            f"Another paretosched is already writing to {folder}. Wait for it or stop it, or choose "
            "another folder. You can browse the run meanwhile."
        ) from None
    except BaseException:
        lock.release()
        raise
    return lock


def differences(run: Run, instance: Instance, job: str, limits: Mapping[str, int]) -> list[str]:
    """The ways in which `run` differs from the run that these arguments would make."""
    if run.job != job:
        was, now = (
            "a search for every trade-off" if it == "frontier" else f"`{it}`" for it in (run.job, job)
        )
        return [f"the job: it was {was} and is now {now}"]
    asked = run.details.get("limits_asked", run.limits)
    return [*instance_differences(run.instance, instance), *limit_differences(asked, limits)]


def cannot_resume(run: Run, changes: list[str], job: str) -> UsageError:
    """The error for a run that `job` cannot resume, with what the user can do instead."""
    from_it = f"To search anew from its schedules, add {terms.option('start_from', str(run.folder))}."
    return UsageError(
        "\n".join(
            [
                f"The run in {run.folder} cannot be resumed, because this has changed since it began:",
                *(f"  {change}" for change in changes),
                *[from_it] * (job == "frontier"),
                f"Add {terms.option('fresh', True)} to start again (the old run stays until the new one "
                f"has a candidate), or give {terms.option('out')} another folder.",
            ]
        )
    )


def read_checkpoint(run: Run) -> tuple[dict[str, Any] | None, bool]:
    """The search's saved state, and whether one had to be discarded.

    Losing it costs only time, whereas one wrong digit in it could give a false proof.
    """
    if not (run.folder / layout.CHECKPOINT).exists():
        return None, False
    try:
        document = read_json(run.folder, layout.CHECKPOINT)
    except DamagedRunError:
        return None, True
    stored, state = document.get("candidates_stored"), document.get("search")
    if type(stored) is not int or stored > len(run.candidates):
        return None, True
    return (state, False) if document == checkpoint_document(run.details, stored, state) else (None, True)


def checkpoint_document(details: Mapping[str, Any], stored: int, state: object) -> dict[str, Any]:
    """The content of checkpoint.json, with a checksum that ties it to this run and instance."""
    document = {"run_id": details["run_id"], "candidates_stored": stored, "search": state}
    return {**document, "seal": layout.seal(details["instance_hash"].encode("ascii"), [document])}
