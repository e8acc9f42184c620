"""The process in which a task solves. It ends as soon as the app does, however the app ends.

The app sends a pickled job, and later perhaps one byte that means stop. Back go pickled `(kind, content)`.
"""

from __future__ import annotations

import os
import pickle
import sys
import threading
from contextlib import suppress
from typing import BinaryIO

from paretosched import terms
from paretosched.app.failures import failure_of
from paretosched.app.terms import AppTerms, edits_in_app
from paretosched.errors import NoScheduleError
from paretosched.events import Event
from paretosched.store.run import Run
from paretosched.workers.spawning import pipes_to_parent


def _listen(source: BinaryIO, cancel: threading.Event) -> None:
    """The pipe closes when the app dies. A run folder survives this exit, and the workers follow it."""
    try:
        while source.read(1):
            cancel.set()
    finally:
        os._exit(0)


def _work() -> None:
    source, answers = pipes_to_parent()
    cancel, sending = threading.Event(), threading.Lock()

    def send(kind: str, content: object) -> None:
        with sending:
            answers.write(pickle.dumps((kind, content)))
            answers.flush()

    def on_event(event: Event) -> None:
        send("event", event)

    job, is_editable = pickle.load(source)
    edits_in_app.set(lambda: is_editable)
    threading.Thread(target=_listen, args=(source, cancel), daemon=True).start()
    with terms.using(AppTerms()):
        try:
            result = job(on_event=on_event, cancel=cancel)
            send("done", None if isinstance(result, Run) else result)  # a run is read from its folder
        except KeyboardInterrupt:
            send("stopped", None)
        except BrokenPipeError:
            pass
        except NoScheduleError as error:
            send("failed", error)  # the app knows whether to cite the conflict's files
        except BaseException as error:
            send("failed", failure_of(error))


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):  # the app has gone
        _work()
    sys.stderr.flush()
    os._exit(0)
