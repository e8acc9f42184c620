"""paretosched and the wheels that it needs, at the versions in constraints.txt."""

from __future__ import annotations

import re
import subprocess
import sys
import zipfile
from importlib.metadata import Distribution, distributions
from pathlib import Path
from tempfile import TemporaryDirectory

from bundle.interpreter import PINS
from bundle.notices import Component
from bundle.pruning import prune

ROOT = Path(__file__).parents[1]

_LEFT_OUT = (
    "pyomo",  # only the Python API uses it
    "polars-runtime-32",  # the `compat` extra brings the build that runs on every processor
)
_UNUSED = [
    *("bin", "share", ".lock", "**/tests", "**/__pycache__", "**/*.pyi", "**/py.typed", "**/*.lib"),
    *("**/*.h", "**/*.c", "**/*.cpp", "**/*.pxd", "**/*.pyx", "numpy/f2py", "matplotlib/mpl-data/images"),
    "matplotlib/mpl-data/sample_data",
    "numba/np/ufunc/tbbpool*",  # these two serve parallel loops, which we have none of, and need more DLLs
    "numba/np/ufunc/omppool*",
    *(f"*.dist-info/{name}" for name in ("RECORD", "WHEEL", "REQUESTED", "licenses")),
    *(f"*.dist-info/{name}" for name in ("direct_url.json", "uv_*.json")),  # they name the builder's folders
]
_ZIPPED = ("tzdata", "pygments")  # a thousand small files, which Python reads as well from a zip
_NOTICE = re.compile(r"\.dist-info/licenses/|(licen[cs]e|copying|notice|authors)[^/]*(?<!\.py)$", re.I)


def add_wheels(target: Path, *requirements: str) -> None:
    """Install into `target` as the bundle's Python would: markers and wheel tags are judged for Windows."""
    platform = ("--python-platform", "x86_64-pc-windows-msvc", "--python-version", PINS["python"])
    pinned = ("--constraints", "constraints.txt", "--only-binary", ":all:")
    _uv("pip", "install", "--target", str(target), "--link-mode", "copy", *platform, *pinned, *requirements)


def install(site: Path) -> list[Component]:
    """Fill the folder of site packages. Returns the libraries, which are all but paretosched."""
    with TemporaryDirectory() as temporary:
        _uv("build", "--wheel", "--build-constraints", "constraints.txt", "--out-dir", temporary)
        (wheel,) = Path(temporary).glob("*.whl")
        excludes = Path(temporary, "excludes.txt")
        excludes.write_text("\n".join(_LEFT_OUT), "utf-8")
        add_wheels(site, f"{wheel}[compat]", "--excludes", excludes.as_uri())
    components = [_component(each) for each in distributions(path=[str(site)]) if each.name != "paretosched"]

    # Holidays are named in English, or else in their own language, which needs no translation.
    languages = [f"holidays/locale/{each.name}" for each in site.glob("holidays/locale/*")]
    prune(site, _UNUSED + [each for each in languages if not each.endswith("/en_US")])
    _zip_packages(site)
    (installer,) = site.glob("paretosched-*.dist-info/INSTALLER")
    installer.write_text("bundle\n", "utf-8")  # for paretosched.extras
    return components


def _uv(*arguments: str) -> None:
    command = [sys.executable, "-m", "uv", *arguments, "--python", sys.executable]
    subprocess.run([*command, "--quiet", "--system-certs"], cwd=ROOT, check=True)


def _component(library: Distribution) -> Component:
    files = [file for file in library.files or [] if _NOTICE.search(file.as_posix())]
    return Component(library.name, library.version, {file.as_posix(): file.read_binary() for file in files})


def _zip_packages(site: Path) -> None:
    with zipfile.ZipFile(site / "packages.zip", "w") as archive:
        for path in sorted(path for name in _ZIPPED for path in (site / name).rglob("*")):
            archive.write(path, path.relative_to(site))
    prune(site, _ZIPPED)
    (site / "packages.pth").write_text("packages.zip\n", "utf-8")
