"""Split typed text into balls."""

import os
import re
import sys
from collections.abc import Iterator
from itertools import chain, islice

from analysis.core.errors import InputError, Remedy
from majtui.streams.stream import Stream

BRACKETS = ("[]", "()", "{}")
QUOTES = ('""', "“”", "''", "‘’")
_QUOTED = r""""[^"]*+(?:""[^"]*+)*+"|“[^“”]*”|'[^']*'(?=\s|[,;]|$)|‘[^‘’]*’"""
_NUMBER = re.compile(r"-\d+(\.\d+)?|\d+\.\d+")
_NAME, _COUNT = r"(?P<name>[^=]{0,200}?[^\s=:])", r"(?P<count>[0-9]{1,12})"
_COUNTED = (rf"{_NAME}(?:\s*[=:(]\s*|\s+[x×]?){_COUNT}\)?", rf"{_COUNT}\s+{_NAME}")
MOST_COUNTED = 1000
_FILE_ENDING = re.compile(r"\w\.([a-z][a-z0-9]{1,4}|CSV|TSV|TXT|XLSX?)$")
_FOLDERS = re.compile(r"(~|\.\.?|[A-Za-z]:)?[/\\][\w.]|[\w.-]{2,}[/\\][\w./\\-]*$")


def split(text: str) -> tuple[Iterator[str], bool]:
    """The values in the text, and whether they are single characters, which keep their case.

    They come one by one, so that a limit can stop a text that has too many.
    """
    text = text.strip()
    inner = _inside_brackets(text)
    # Nobody who types -1, 2.5 or [10] means each of its characters as a ball.
    if _NUMBER.fullmatch(inner) or (inner != text and re.fullmatch(r"[1-9]\d*", inner)):
        return iter([inner]), False
    for separator in (";", "\n", ",", r"\s"):
        if re.search(separator, inner) or (separator == r"\s" and '"' in inner):
            cells = _cells(inner, separator)
            if len(start := list(islice(cells, MOST_COUNTED))) > 1:
                items = [cell.strip() for cell in start if cell.strip()]
                _refuse_counts(items)
                if separator == r"\s" and '"' not in inner and len(items) % 2 == 0:
                    _refuse_counts([*map(" ".join, zip(items[::2], items[1::2], strict=True))])
                return _values(chain(start, cells), keep_empty=separator != r"\s"), False
    if unquote(inner) != inner:
        return iter([unquote(inner)]), False
    return _characters(inner), True


def counted(text: str) -> re.Match[str] | None:
    """The `name` and the `count` in text such as pizza=14, pizza 14 or 14 pizza."""
    return next(filter(None, (re.fullmatch(form, text) for form in _COUNTED)), None)


def _refuse_counts(cells: list[str]) -> None:
    """`pizza 14, curry 9` may be two balls or 23, and the verdicts differ."""
    found = [x for x in map(counted, cells) if x and any(map(str.isalpha, x["name"]))]
    if 1 < len(cells) == len({each["name"].casefold() for each in found}) < MOST_COUNTED:
        bag = ",".join(f"{each['name']}={each['count']}" for each in found)
        raise InputError(
            "This is ambiguous: each item may be one ball, or a colour with its number of balls. ",
            *("For numbers of balls, use ", Remedy("bag", bag), ". For names, put double quotes "),
            f"round each, as in {in_quotes(cells[0])}.",
        )


def _values(cells: Iterator[str], keep_empty: bool) -> Iterator[str]:
    """A trailing separator ends the list; it is not a blank."""
    cell = next(cells)
    for following in cells:
        if cell or keep_empty:
            yield unquote(cell)
        cell = following
    if cell.strip():
        yield unquote(cell)


def dropped_path(text: str) -> str:
    """The file that a terminal means, when one is dropped on it; or else the text as it is."""
    plain = unquote(text)
    spellings = [text, plain, re.sub(r"\\(.)", r"\1", plain), plain.replace("'\\''", "'")]
    if plain.startswith("file://"):
        from urllib.request import url2pathname

        spellings.append(url2pathname(plain.removeprefix("file://").removeprefix("localhost")))
    return next(
        (x for x in spellings if "\0" not in x and os.path.exists(os.path.expanduser(x))), text
    )


def looks_like_path(text: str) -> bool:
    """Whether the text was probably meant as the path of a file, and not as balls."""
    if re.search(r"[,;\[\]]", text):
        return False
    return text.startswith("file://") or bool(_FILE_ENDING.search(text) or _FOLDERS.match(text))


def in_quotes(cell: str) -> str:
    """The cell in double quotes, as CSV writes it."""
    return '"' + cell.replace('"', '""') + '"'


def spelt(stream: Stream) -> str:
    """The stream as a user could type it.

    >>> spelt(Stream.of("AAB")), spelt(Stream.of(["tea", "room 1"]))
    ('AAB', 'tea, "room 1"')
    """
    if all(re.fullmatch("[A-Z]", name) for name in stream.colours):
        return "".join(stream.colours[colour] for colour in stream.balls)
    cells = [x if x.isalnum() and stream.n > 1 else in_quotes(x) for x in stream.colours]
    return ", ".join(cells[colour] for colour in stream.balls)


def unquote(cell: str) -> str:
    """The cell, trimmed and without any quotes around it."""
    cell = cell.strip()
    if len(cell) >= 2 and cell[0] + cell[-1] in QUOTES and re.fullmatch(_QUOTED, cell):
        return cell[1:-1].replace('""', '"')
    return cell


def _inside_brackets(text: str) -> str:
    """The text without one pair of brackets around it all. `[a], [b]` has no such pair."""
    if len(text) < 2 or text[0] + text[-1] not in BRACKETS:
        return text
    if text[0] not in text[1:] and text[-1] not in text[:-1]:
        return text[1:-1].strip()
    depth = 0
    for mark in re.finditer(rf"{_QUOTED}|\{text[0]}|\{text[-1]}", text[:-1]):
        depth += (mark[0] == text[0]) - (mark[0] == text[-1])
        if depth == 0:
            return text
    return text[1:-1].strip()


def _cells(text: str, separator: str) -> Iterator[str]:
    """The text cut at each separator that is outside quotes."""
    token = re.compile(rf'(?<![^\s,;])(?:{_QUOTED}|(?P<open>"))|(?P<cut>{separator})')
    start = 0
    for match in token.finditer(text):
        if match["open"]:
            raise InputError(
                f"The quote at character {match.start() + 1} is never closed. Close or remove it."
            )
        if match["cut"]:
            yield text[start : match.start()]
            start = match.end()
    yield text[start:]


def _characters(text: str) -> Iterator[str]:
    """Characters as a reader sees them: a flag, or a letter with its accent, is one."""
    if text.isascii():
        return iter(text)
    if sys.platform == "emscripten":  # A browser has no `regex`, and knows the same rules itself.
        from js import Intl

        return (piece.segment for piece in Intl.Segmenter.new().segment(text))
    import regex

    return (match[0] for match in regex.finditer(r"\X", text))
