"""Matching names: when two spellings are the same word, and when one is a typo for the other."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

from rapidfuzz import fuzz, process
from rapidfuzz.distance import OSA

from paretosched.text import listed

# Zero-width characters and direction marks, which arrive with pasted text.
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_JOINERS = re.compile(r"[\s_.'-]+")
# Letters and punctuation that Unicode does not decompose to ASCII.
_PLAIN = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("‘’ʼ`´", "'")
    | dict.fromkeys("‐‑‒–—−", "-")
)
_LOOKALIKES_TRIED = 100
_LONGEST_COMPARED = 200  # characters; no name is longer
_ACCENTS = re.compile("[\u0300-\u036f]")


def tidy(text: str) -> str:
    """`text` on one line, with single spaces and composed accents."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def plain(text: str) -> str:
    """`text` in lower case and without accents."""
    if text.isascii():
        return text.lower()
    return _ACCENTS.sub("", unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN))).translate(
        _PLAIN
    )


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """A key for matching. It is the same for `PGY-2`, `pgy 2` and `PGY2`, but not for `R1-11` and `R11-1`."""
    text = re.sub(r"^(\d+)\.0$", r"\1", plain(text))

    def between_digits(gap: re.Match[str]) -> str:
        start, end = gap.span()
        return "-" if text[start - 1 : start].isdigit() and text[end : end + 1].isdigit() else ""

    return _JOINERS.sub(between_digits, text) or text


def words(text: str) -> list[str]:
    """The runs of letters and digits in `text`, in lower case and without accents."""
    return re.findall(r"[^\W_]+", plain(text).replace("'", ""))


def is_typo(typed: str, meant: str) -> bool:
    """Whether `typed` is a typo for `meant`: a letter or two missing, added, changed or swapped."""
    typed, meant = key(typed), key(meant)
    allowed = 1 if len(meant) < 8 else 2
    return OSA.distance(typed, meant, score_cutoff=allowed) <= allowed


def lookalike(typed: str, names: Iterable[str]) -> str | None:
    """The name that differs from `typed` by a slip in one real word.

    `Hospitl C` looks like `Hospital C`; `Hospital A` does not, nor does `North` look like `South`.
    """
    given = set(words(typed))
    for name in islice(names, _LOOKALIKES_TRIED):
        theirs = set(words(name))
        if len(given - theirs) == len(theirs - given) == 1:
            (wrong,), (right,) = given - theirs, theirs - given
            if len(right) > 3 and (wrong + right).isalpha() and is_typo(wrong, right):
                return name
    return None


def nearest(typed: str, names: Iterable[str]) -> list[str]:
    """Up to three of `names` that `typed` may have been meant for."""
    if len(typed) > _LONGEST_COMPARED:
        return []
    names = list(names)
    if slips := [name for name in names if is_typo(typed, name)]:
        return slips[:3]
    given = set(words(typed))
    if partial := [name for name in names if given and given <= set(words(name))]:
        return partial[:3]
    unordered = [" ".join(sorted(words(name))) for name in names]
    close = process.extractOne(" ".join(sorted(given)), unordered, scorer=fuzz.ratio, score_cutoff=70)
    return [names[close[2]]] if close and given else []


def did_you_mean(names: Iterable[str], otherwise: str) -> str:
    """A question that offers `names`; `otherwise` if there are none."""
    quoted = [f'"{name}"' for name in names]
    return f"Did you mean {listed(quoted, 'or')}?" if quoted else otherwise
