"""These tests run on Linux, and drive Windows programs under Wine. `make test-windows` runs them."""

import shutil
import zipfile

import pytest

from tests.conftest import ROOT
from tests.windows.wine import Wine

ZIP = ROOT / "dist" / "paretosched-windows.zip"
# It has no %, since Wine's cmd, unlike Microsoft's, expands again what `%~dp0` gives.
AWKWARD = "call #2 (Hôpital Sainte-Thérèse) R&D! new!"


def unzipped(folder):
    with zipfile.ZipFile(ZIP) as archive:
        archive.extractall(folder)
    return folder


@pytest.fixture(scope="session")
def wine(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wine")
    yield (made := Wine(folder))
    made.end()
    shutil.rmtree(folder)  # over a gigabyte


@pytest.fixture(scope="session")
def bundle(wine):
    return unzipped(wine.drive / AWKWARD / "paretosched-windows")
