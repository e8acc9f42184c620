"""A worker process: reads pickled tasks from its parent, writes pickled answers, and dies with its parent."""

from __future__ import annotations

import importlib
import os
import pickle
import sys
import threading
from queue import SimpleQueue
from typing import Any, BinaryIO

from paretosched.gc_tuning import collect_rarely
from paretosched.workers.interface import OUT_OF_MEMORY
from paretosched.workers.spawning import pipes_to_parent

_NO_MEMORY = pickle.dumps((None, MemoryError()))  # made while there is memory to make it in


def _listen(source: BinaryIO, tasks: SimpleQueue[bytes]) -> None:
    """Runs beside the solver, so that the pipe's closing ends this process even in the middle of a solve."""
    try:
        while True:
            tasks.put(pickle.load(source))
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
    finally:
        os._exit(0)


def serve() -> None:
    """Answer each task from standard input on standard output, until the parent goes away."""
    source, answers = pipes_to_parent()
    collect_rarely()
    tasks: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(source, tasks), daemon=True).start()
    for module in sys.argv[1:]:
        importlib.import_module(module)
    shared: tuple[Any, ...] = ()
    while True:
        try:
            task, new_shared, arguments = pickle.loads(tasks.get())
            shared = new_shared or shared
            answer = pickle.dumps((task(*shared, *arguments), None))
        except MemoryError:
            answer = _NO_MEMORY
        except Exception as error:
            answer = pickle.dumps((None, error))
        try:
            answers.write(answer)
            answers.flush()
        except OSError:
            os._exit(0)


if __name__ == "__main__":
    try:
        serve()
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
