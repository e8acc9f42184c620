"""`launchers/start-windows.bat`, with uv for Windows and a Python that is installed already."""

import shutil
import ssl

import pytest

from bundle.interpreter import PINS, fetch
from bundle.libraries import add_wheels
from tests.launchers.downloads import real_download, small_download
from tests.windows.conftest import AWKWARD

LAUNCHER = "launchers/start-windows.bat"


@pytest.fixture(scope="module")
def python_and_uv(wine):
    """The variables of a user who has both."""
    fetch(PINS, python := wine.drive / "Python312")
    add_wheels(uv := wine.drive / "uv", "uv")
    # Wine's own check of a certificate fails on revocation, so uv checks it against this system's file.
    certificates = wine.path(ssl.get_default_verify_paths().cafile)
    return {"WINEPATH": ";".join(map(wine.path, (python, uv / "bin"))), "SSL_CERT_FILE": certificates}


def test_it_says_what_is_missing(wine):
    download = small_download(wine.drive / AWKWARD / "bare", "first")
    assert "Install uv first" in wine.run(download / LAUNCHER, status=2)
    alone = shutil.copy(download / LAUNCHER, download / "start-windows.bat")
    assert "Unzip first" in wine.run(alone, status=2)


def test_it_installs_the_real_project_starts_offline_and_upgrades_but_never_downgrades(wine, python_and_uv):
    download = real_download(wine.drive / AWKWARD / "source")

    def start(commit_time, **variables):
        (download / "src" / "paretosched" / "commit_time.txt").write_text(f"{commit_time}\n")
        with wine.double_clicked(download / LAUNCHER, **python_and_uv, **variables) as app:
            assert app.ask("start")["examples"]
        return app.said

    assert "Installing paretosched" in start(100)
    assert start(100, UV_OFFLINE="1").startswith("http")
    assert "Upgrading paretosched" in start(200)
    assert "This download is older" in start(100, UV_OFFLINE="1")
