"""Fonts that can draw the letters of everyone's name, for plots and the PDF."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from matplotlib import font_manager

USUAL_FONT = "DejaVu Sans"  # comes with matplotlib

_TALKATIVE = ("matplotlib.font_manager", "fontTools")


@contextmanager
def font_warnings_silenced() -> Iterator[None]:
    """Silences remarks on fonts, as that one has no bold. `fonts_for` finds all that a user can act on."""
    levels = {logger: logger.level for logger in map(logging.getLogger, _TALKATIVE)}
    for logger in levels:
        logger.setLevel(logging.ERROR)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
            yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


def fonts_for(texts: Iterable[str]) -> tuple[list[str], str]:
    """Installed fonts for the letters that the usual font lacks, and the letters that all of them lack."""

    def lacking(letters: set[str], file: str) -> set[str]:
        known = font_manager.get_font(file).get_charmap()
        return {letter for letter in letters if ord(letter) not in known}

    missing = lacking(
        {letter for text in texts for letter in text if letter.isprintable()},
        font_manager.findfont(USUAL_FONT),
    )
    families = []
    for font in sorted(font_manager.fontManager.ttflist, key=lambda font: font.name):
        # A last-resort font claims every letter and draws each as a box.
        if missing and font.style == "normal" and "lastresort" not in font.name.lower().replace(" ", ""):
            with suppress(OSError, RuntimeError):  # the font may be damaged, or gone since it was listed
                if (left := lacking(missing, font.fname)) != missing:
                    families.append(font.name)
                    missing = left
    return families, "".join(sorted(missing))
