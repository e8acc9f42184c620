"""An error as data for the browser."""

from __future__ import annotations

import logging
from dataclasses import asdict, replace
from typing import Any

from paretosched.app.terms import AppTerms, edits_in_app, title_of
from paretosched.errors import InputError, InputProblem, NoScheduleError, ParetoschedError, TooLargeError
from paretosched.jobs.repair import GRANTS, PINS
from paretosched.wording.conflicts.conflict import Conflict, Mend
from paretosched.workspace.overlay import ORIGINS
from paretosched.workspace.table_rows import TABLE_IN

OUT_OF_MEMORY = (
    "The computer ran out of memory. That says nothing about whether a schedule exists, and what was found "
    "is kept. Close other programs, and try again."
)
_UNEXPECTED = (
    "Something went wrong in paretosched, not in your tables. Your work is kept. Please report it, with the "
    "details from the window that started the app."
)


def failure_of(error: BaseException) -> dict[str, Any]:
    """Its `message`, with the `problems`, `conflict` or `size` that it carries."""
    if isinstance(error, InputError):
        return {"message": "", "problems": [asdict(_on_screen(problem)) for problem in error.problems]}
    if isinstance(error, NoScheduleError) and error.conflict:
        advice = str(error).removeprefix(str(error.conflict)).strip()
        return {"message": advice, "conflict": conflict_data(error.conflict)}
    if isinstance(error, TooLargeError):
        return {"message": str(error), "size": error.size}
    if isinstance(error, ParetoschedError):
        return {"message": str(error).replace("`", "")}
    if isinstance(error, MemoryError):
        return {"message": OUT_OF_MEMORY}
    if isinstance(error, OSError):
        return {"message": f"{error.filename}: {error.strerror}." if error.filename else f"{error}."}
    logging.getLogger("paretosched").error("The app met a fault.", exc_info=error)
    return {"message": _UNEXPECTED}


def _on_screen(problem: InputProblem) -> InputProblem:
    """A problem of the app's own tables is placed by their title, and by a row that counts no header."""
    # The app writes its own files, so one that cannot be read at all is a dropped file of the same name.
    if AppTerms().sees_file(problem.file) or problem.code in ("unreadable_file", "limit"):
        return problem
    return replace(
        problem, file=title_of(TABLE_IN[problem.file]), row=(problem.row and problem.row - 1) or None
    )


def conflict_data(conflict: Conflict) -> dict[str, Any]:
    """The rows, and the mends that give a schedule or else all of them."""
    cites = not edits_in_app.get()()
    mends = [mend for mend in conflict.mends if mend.suffices]
    return {
        "headline": conflict.headline,
        "rows": [str(row) if cites else row.sentence for row in conflict.rows],
        "mends": [str(mend) if cites else mend.sentence for mend in mends or conflict.mends],
        "edits": [_edit_of(mend) for mend in mends or conflict.mends],
        "checked": bool(mends),
        "hasPins": any(source.file == PINS for row in conflict.rows for source in row.sources),
        "hasGrants": any(source.file == GRANTS for row in conflict.rows for source in row.sources),
        "timedOut": conflict.timed_out,
    }


def _edit_of(mend: Mend) -> dict[str, Any] | None:
    """What to post in order to make the change, if it is one of the tables."""
    if not all(source.row and source.file not in (PINS, GRANTS, *ORIGINS) for source in mend.sources):
        return None
    return {"said": mend.sentence.removesuffix("."), "changes": list(map(asdict, mend.changes))}
