"""From the bytes of text files to text."""

from __future__ import annotations

import codecs
import io
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress

from paretosched.spelling import plain, words

# In order of preference. The last four take two bytes a character.
CODE_PAGES = {
    "cp1252": "Windows-1252 (Western European)",
    "mac_roman": "Mac Roman",
    "cp1250": "Windows-1250 (Central European)",
    "cp850": "DOS 850",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp1254": "Windows-1254 (Turkish)",
    "cp1257": "Windows-1257 (Baltic)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1255": "Windows-1255 (Hebrew)",
    "cp1256": "Windows-1256 (Arabic)",
    "cp932": "Windows-932 (Japanese)",
    "cp936": "Windows-936 (Simplified Chinese)",
    "cp949": "Windows-949 (Korean)",
    "cp950": "Windows-950 (Traditional Chinese)",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
SAMPLE = 200_000
_PUNCTUATION = "‘’“”–—…«»´®™¿¡\u00a0"


_HIGH_AS_LETTER = dict.fromkeys(range(128, 256), "ж")
_SYMBOL = r"[^\x00-\x7f\w]"
_LETTER = r"[^\W\d_]"


def as_unicode(data: bytes) -> str | None:
    """The text of a file in any Unicode encoding; None for one in a code page."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8-sig")
    head = data[:1000]
    if encoding == "utf-8-sig" and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None if encoding == "utf-8-sig" else data.decode(encoding, "replace")


def in_code_page(data: bytes, code_page: str) -> str:
    """`data` as text.

    Any parts that are valid UTF-8 are read as that, since text gets pasted between files.
    """
    data = data.removeprefix(codecs.BOM_UTF8)
    if code_page.startswith("cp9") or not re.search(rb"[\xc2-\xf4][\x80-\xbf]", data):
        return data.decode(code_page, "replace")

    def decode(piece: bytes) -> str:
        with suppress(UnicodeDecodeError):
            return piece.decode("utf-8")
        return piece.decode(code_page, "replace")

    def line(piece: bytes) -> str:
        # In other alphabets a short word can be sound UTF-8 by chance; a whole line hardly.
        by_word = code_page == "cp1252" and not piece.isascii() and len(piece) < SAMPLE
        return "".join(map(decode, re.split(rb"([ ,;\t])", piece))) if by_word else decode(piece)

    return "".join(map(line, io.BytesIO(data)))


def detect_code_page(files: Iterable[bytes], known: Iterable[str]) -> str:
    """One code page for all `files`, since a short file alone could be in almost any.

    The best is that under which most accented words agree with words in the `known` texts, or with words
    typed without accents. Otherwise it is Windows-1252, unless that makes nonsense and another makes none.
    """
    sample = b"\n".join(data[:SAMPLE].rpartition(b"\n")[0] if data[SAMPLE:] else data for data in files)
    vocabulary = {word for text in known for word in words(text[:SAMPLE])}
    vocabulary |= {
        word for word in words(sample.decode("latin-1").translate(_HIGH_AS_LETTER)) if word.isascii()
    }

    def merit(code_page: str) -> tuple[int, bool, bool]:
        text = in_code_page(sample, code_page)
        accented = {word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()}
        agreeing = sum(len(word) > 1 and plain(word) in vocabulary for word in accented)
        return agreeing, _makes_sense(text, accented), "\ufffd" not in text

    return max(CODE_PAGES, key=merit)


def _makes_sense(text: str, accented: set[str]) -> bool:
    """False where symbols cling to words or each other, as in `£ukasz`."""
    if "\ufffd" in text or re.search(f"{_LETTER}[‘“](?!{_LETTER})", text):
        return False
    clinging = re.findall(f"{_SYMBOL}(?={_LETTER}{{2}}|{_SYMBOL})|(?<={_LETTER}{{2}}){_SYMBOL}", text)
    return set(clinging) <= set(_PUNCTUATION) and all(map(_is_word, accented))


def _is_word(word: str) -> bool:
    scripts = {unicodedata.name(letter, "").partition(" ")[0] for letter in word}
    if len(scripts) > 1 and not scripts <= {"CJK", "HIRAGANA", "KATAKANA"}:
        return False
    if scripts == {"LATIN"} and len(word) > 3 and not re.search("[A-Za-z]", word):
        return False
    # A capital in the middle, as in `MŸller`, is a small letter of another code page.
    return not any(not b.isascii() and b.isupper() for b in word[1:]) or word.isupper()
