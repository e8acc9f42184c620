"""From the bytes of a workbook to its sheets. The contents tell its format, whatever it is called."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from paretosched.errors import FileName, InputError
from paretosched.reading import limits
from paretosched.reading.files.grid import Grid, InputSheet, refusal
from paretosched.spelling import tidy

Readers = dict[str, Callable[[str], Grid]]
"""By sheet name, a function from the sheet's name in messages to its grid."""

_SAVE_AGAIN = "Open it in a spreadsheet and save it as .xlsx."
# Names of the parts of a compound file, from Microsoft's [MS-OFFCRYPTO].
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_RIGHTS_MANAGED = [name.encode("utf-16-le") for name in ("DRMEncryptedTransform", "\tDRMContent")]


def open_workbook(file: str, data: bytes) -> list[InputSheet]:
    """The workbook's sheets, not yet read. Raises InputError if it is damaged, locked or too large."""
    with _damage_reported(file):
        readers = _zipped(file, data) if data.startswith(b"PK") else _compound(file, data)
    if not readers:
        raise refusal(file, "This workbook has no sheets.", _SAVE_AGAIN)
    places = {name: FileName(file, tidy(name)) for name in readers}
    return [
        InputSheet(tidy(name), place, partial(_read, readers[name], place)) for name, place in places.items()
    ]


def _read(reader: Callable[[str], Grid], place: str) -> Grid:
    with _damage_reported(place):
        return reader(place)


@contextmanager
def _damage_reported(file: str) -> Iterator[None]:
    """Turn any error of a parser into an InputError. A panic in Rust is not even an Exception."""
    try:
        yield
    except (InputError, ImportError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise refusal(file, "This is damaged, or is not a workbook that can be read.", _SAVE_AGAIN) from error


def _zipped(file: str, data: bytes) -> Readers:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        message = f"Unpacked, this is larger than the limit of {limits.UNPACKED_BYTES // limits.MEGABYTE} MB."
        raise refusal(file, message, "Copy only the tables into a new workbook.", code="limit")
    members = archive.namelist()
    if "xl/workbook.xml" in members:
        from paretosched.reading.files.xlsx import xlsx_readers

        return xlsx_readers(data, archive)
    if "content.xml" in members and b"encryption-data" not in archive.read("META-INF/manifest.xml"):
        from paretosched.reading.files.ods import ods_readers

        return ods_readers(archive)
    if "content.xml" in members or "encrypted-package" in members:
        raise _locked(file)
    remedy = "Unpack a zip file first; export any other kind of spreadsheet as .xlsx."
    raise refusal(file, "This is not an .xlsx, .xls or .ods workbook.", remedy)


def _compound(file: str, data: bytes) -> Readers:
    if not data:
        raise refusal(file, "This file is empty.", "Save or download it again.")
    if not data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(file, "This is not an .xlsx, .xls or .ods workbook.", _SAVE_AGAIN)
    if any(name in data for name in _RIGHTS_MANAGED):
        raise refusal(
            file,
            "This workbook is encrypted by a sensitivity label or by restricted access, so only Office can "
            "open it.",
            "If your hospital allows it, choose a label without encryption under Sensitivity in Excel, and "
            "save a copy.",
        )
    if _ENCRYPTED in data:
        raise _locked(file)
    from paretosched.reading.files.xls import xls_readers

    try:
        return xls_readers(data)
    except Exception as error:
        if "encrypted" in str(error):
            raise _locked(file) from None
        raise


def _locked(file: str) -> InputError:
    return refusal(file, "This workbook needs a password.", "Save a copy without one.")
