"""A fresh Windows 10, as far as Wine 8 can be one. Its gaps are filled here, and never in the bundle."""

import os
import shutil
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath

import psutil

from bundle.interpreter import fetch
from tests.app.running import App, until
from tests.running import PATIENCE

UCRT = {"ucrt": "10.0.26100.0"}
UNWANTED = "mscoree,mshtml,winemenubuilder.exe,winedbg.exe="
# Rust takes its random numbers from a DLL that Wine lacks. This one passes the call on.
FORWARDER = "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"
REGISTRY = r"""REGEDIT4

[HKEY_CURRENT_USER\Software\Wine]
"Version"="win10"

; Wine's C runtime lacks functions that numpy calls, so Python gets Microsoft's.
; Wine's propsys lacks VariantToString. Without that DLL, Python learns the platform in another way.
[HKEY_CURRENT_USER\Software\Wine\AppDefaults\python.exe\DllOverrides]
"ucrtbase"="native,builtin"
"propsys"=""

; The browser only notes the address that it is given.
[HKEY_CLASSES_ROOT\http\shell\open\command]
@="cmd /c echo %1 >C:\\opened.txt"

[-HKEY_CLASSES_ROOT\http\shell\open\ddeexec]
"""
PASSED_ON = ("PATH", "HOME", "USER")


class Wine:
    def __init__(self, folder):
        assert shutil.which("wine"), "These tests need Wine: apt-get install wine wine64 binutils"
        self.prefix = folder / "prefix"
        self.drive = self.prefix / "drive_c"
        self.environment = {name: os.environ[name] for name in PASSED_ON if name in os.environ}
        self.environment |= {"WINEPREFIX": str(self.prefix), "WINEDEBUG": "-all", "LANG": "C.UTF-8"}
        self.environment["WINEDLLOVERRIDES"] = UNWANTED

        (folder / "settings.reg").write_text(REGISTRY)
        self.run("regedit", "/s", self.path(folder / "settings.reg"))  # its first program makes the prefix
        self.end()
        system = self.drive / "windows" / "system32"
        fetch(UCRT, folder / "ucrt")
        shutil.copy(folder / "ucrt" / "ucrtbase.dll", system)
        (definition := folder / "forwarder.def").write_text(FORWARDER)
        linking = ["ld", "-m", "i386pep", "--shared", "-e", "0", "-o", system / "bcryptprimitives.dll"]
        subprocess.run([*linking, definition], check=True)
        (self.home,) = (each for each in (self.drive / "users").iterdir() if each.name != "Public")
        self.cache = self.home / "AppData" / "Local" / "paretosched"

    def path(self, path):
        """As Windows writes it."""
        path = Path(path)
        inside = path.is_relative_to(self.drive)
        return str(
            PureWindowsPath("C:/", path.relative_to(self.drive)) if inside else PureWindowsPath("Z:", path)
        )

    @contextmanager
    def started(self, *command, cwd=None, **variables):
        """Its output is a pipe, since Python under Wine cannot start with a Unix file for one."""
        words = [self.path(word) if isinstance(word, Path) else str(word) for word in command]
        with subprocess.Popen(
            ["wine", *words],
            cwd=cwd or self.prefix.parent,
            env=self.environment | variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process:
            try:
                yield process
            finally:
                if process.poll() is None:
                    self.end()

    def run(self, *command, status=0, typed="\n", patience=PATIENCE, **options):
        """What it wrote. By default, Enter is pressed for any `pause`."""
        with self.started(*command, **options) as process:
            said, _ = process.communicate(typed, patience)
        assert process.returncode == status, said
        return said

    @contextmanager
    def double_clicked(self, launcher, **variables):
        """The app, at the address that the browser got. It is quit at the end, and must leave no process."""
        with self.started(launcher, cwd=launcher.parent, **variables) as process:
            process.stdin.close()  # so that a `pause` ends
            address = until(lambda: self.opened() or process.poll() is not None)
            assert address is not True, process.stdout.read()
            yield (app := App.at(address))
            app.ask("quit", {})
            self.wait()
            app.said = process.stdout.read()
            assert process.wait() == 0 and "Traceback" not in app.said and address in app.said, app.said
            assert self.pythons() == []

    def opened(self):
        """The address that the browser was last given, if any. It is told only once."""
        note = self.drive / "opened.txt"
        if note.exists() and (address := note.read_text()).endswith("\n"):
            note.unlink()
            return address.strip()

    def pythons(self):
        """The command line of each Python that is running."""
        found = []
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                if process.name() == "python.exe" and process.environ().get("WINEPREFIX") == str(self.prefix):
                    found.append(" ".join(process.cmdline()))
        return found

    def wait(self):
        """Until every process has ended by itself."""
        subprocess.run(["wineserver", "--wait"], env=self.environment, check=True, timeout=PATIENCE)

    def end(self):
        subprocess.run(["wineserver", "--kill"], env=self.environment)  # it fails if none is running
        self.wait()
