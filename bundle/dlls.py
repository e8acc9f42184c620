"""Every DLL that a binary imports must be in the bundle, or be part of Windows 10.

Running the bundle cannot show this: Wine, like most computers, has DLLs that a bare Windows lacks.
"""

from __future__ import annotations

import shutil
from pathlib import Path

import pefile

from bundle.errors import BundleError

# Visual C++'s runtime (vcruntime140, msvcp140, vcomp140) is no part of Windows. The universal C runtime is.
_OF_WINDOWS = {
    f"{name}.dll"
    for name in (
        *("advapi32", "bcrypt", "bcryptprimitives", "comctl32", "crypt32", "gdi32", "iphlpapi", "kernel32"),
        *("ntdll", "ole32", "oleaut32", "pdh", "powrprof", "propsys", "psapi", "rpcrt4", "shell32", "user32"),
        *("userenv", "version", "winmm", "ws2_32"),
    )
}
_API_SETS = ("api-ms-win-core-", "api-ms-win-crt-")
_TABLES = ("IMPORT", "DELAY_IMPORT")


def supply(python: Path, spares: Path) -> None:
    """Copy what is missing from `spares` to beside python.exe. Raises BundleError if they lack it too."""
    offered = _by_name(spares)
    waiting = sorted(path for path in python.rglob("*") if path.suffix.lower() in (".exe", ".dll", ".pyd"))
    while waiting:
        binary = waiting.pop()
        for name in sorted(imports_of(binary) - _OF_WINDOWS):
            if name.startswith(_API_SETS) or any(
                name in _by_name(each) for each in _searched(binary, python)
            ):
                continue
            if name not in offered:
                raise BundleError(
                    f"{binary.relative_to(python)} needs {name}. Add the package that has it to "
                    "bundle/python.txt or, if every Windows 10 has it, add its name to bundle/dlls.py."
                )
            waiting.append(Path(shutil.copy(offered[name], python)))


def imports_of(binary: Path) -> set[str]:
    """The names of the DLLs that it loads, in lower case."""
    with pefile.PE(str(binary), fast_load=True) as image:
        wanted = [pefile.DIRECTORY_ENTRY[f"IMAGE_DIRECTORY_ENTRY_{table}"] for table in _TABLES]
        image.parse_data_directories(wanted, import_dllnames_only=True)
        entries = [each for table in _TABLES for each in getattr(image, f"DIRECTORY_ENTRY_{table}", [])]
        return {entry.dll.decode().lower() for entry in entries}


def _searched(binary: Path, python: Path) -> list[Path]:
    """Where Windows looks. A wheel adds its own `NAME.libs` as it is imported."""
    package = binary.relative_to(python).parts[2:3]
    own = [python / "Lib" / "site-packages" / f"{name}.libs" for name in package]
    return [binary.parent, python, *own]


def _by_name(folder: Path) -> dict[str, Path]:
    return {path.name.lower(): path for path in folder.glob("*")}
