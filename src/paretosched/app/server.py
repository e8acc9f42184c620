"""Listening for the browser. One app at a time has a folder; a second only points to the first."""

from __future__ import annotations

import errno
import gc
import os
import secrets
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from paretosched.app.home import Home
from paretosched.app.security import HOST, Gate
from paretosched.errors import UsageError
from paretosched.store.atomic import cannot_write
from paretosched.store.guards import check_path

_LOCK, _ADDRESS = "app.lock", "address.txt"
_THREADS = 8
_SECONDS_TO_START = 10.0
# Windows has numbers of its own for sockets, of which `os.strerror` knows nothing.
_WHY_NOT_THAT_PORT = {
    getattr(errno, prefix + name): reason
    for name, reason in (("EADDRINUSE", "another program is using it"), ("EACCES", "it is reserved"))
    for prefix in ("", "WSA")
    if hasattr(errno, prefix + name)
}


def serve(folder: Path, tables: Path | None, port: int, on_ready: Callable[[str, bool], None]) -> None:
    """Run the app until the user quits it, or KeyboardInterrupt. Port 0 is any that is free.

    `on_ready` is given the address, and whether that is of an app that was running already.
    """
    check_path(folder)
    home = Home(folder)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(folder, error) from error
    if tables:
        home.remember(home.open_tables(tables))
    lock = FileLock(folder / _LOCK)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        on_ready(_address_in(folder), True)
        return
    try:
        (folder / _ADDRESS).unlink(missing_ok=True)
        _listen(home, port, on_ready)
    finally:
        home.close()
        (folder / _ADDRESS).unlink(missing_ok=True)
        lock.release()


def _listen(home: Home, port: int, on_ready: Callable[[str, bool], None]) -> None:
    import waitress

    from paretosched.app import uploads
    from paretosched.app.site import make_site

    try:
        listening = socket.create_server((HOST, port))
    except OSError as error:
        reason = _WHY_NOT_THAT_PORT.get(error.errno, error.strerror)
        raise UsageError(f"Cannot listen on port {port}: {reason}. Choose another, or none.") from None
    secret, quitting = secrets.token_urlsafe(24), threading.Event()
    server = waitress.create_server(
        Gate(make_site(home, quitting.set), secret),
        sockets=[listening],
        threads=_THREADS,
        max_request_body_size=uploads.MOST_BYTES,
        ident="paretosched",
    )
    gc.freeze()  # else every few edits wait while Python looks for garbage among all that was imported
    threading.Thread(target=server.run, daemon=True).start()
    address = f"http://{HOST}:{listening.getsockname()[1]}/{secret}/"
    with open(os.open(home.folder / _ADDRESS, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as file:
        file.write(f"{address}\n")
    on_ready(address, False)
    while not quitting.wait(0.5):  # on Windows, Ctrl-C does not end a wait without a limit
        pass


def _address_in(folder: Path) -> str:
    """That of the app which holds the lock, and may be only just starting."""
    until = time.monotonic() + _SECONDS_TO_START
    while time.monotonic() < until:
        with suppress(OSError):
            if (text := (folder / _ADDRESS).read_text()).endswith("\n"):
                return text.strip()
        time.sleep(0.1)
    raise UsageError(f"Another paretosched app is using {folder}. Close its window, and try again.")
