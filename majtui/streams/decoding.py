"""Detect a file's encoding, and decode its bytes as text."""

import re
from pathlib import Path

from analysis.core.errors import InputError, Remedy
from majtui.files import explained
from majtui.text import printable

ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
MAX_TEXT_BYTES = 10**8
_ACCENT_IN_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]")


class NotText(InputError):
    """Raised when the bytes are not text in any encoding that we can detect."""


def encoding_of(data: bytes, name: str) -> str:
    """The encoding of a file, or of a pipe's start. Plain ASCII is taken for UTF-8."""
    if data.isascii() and b"\0" not in data:
        return "utf-8"
    import chardet

    found = chardet.detect(data, include_encodings=ENCODINGS, max_bytes=len(data))["encoding"]
    # In a mixture, one word would have two spellings, and so count as two colours.
    if found is None or ("1252" in found and _ACCENT_IN_UTF8.search(data)):
        raise NotText(
            f"{name} is a binary or compressed file, or mixes encodings. Unpack it, or save it as "
            "UTF-8 text, CSV or xlsx; or else give ",
            *(Remedy("encoding"), "."),
        )
    return found


def read_text(path: Path) -> str:
    """A small file's text, with plain line ends."""
    with explained("read", path), path.open("rb") as whole:
        data, name = whole.read(MAX_TEXT_BYTES + 1), printable(str(path))
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(f"{name} is past the limit of 100 MB for a lesson or a program.")
    return decoded(data, name)


def decoded(data: bytes, name: str) -> str:
    """These bytes as text, with plain line ends."""
    try:
        return re.sub("\r\n?", "\n", data.decode(encoding_of(data, name)))
    except (NotText, UnicodeError):
        raise InputError(f"{name} is not text in a known encoding. Save it as UTF-8.") from None
