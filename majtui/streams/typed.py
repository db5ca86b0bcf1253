"""Split typed text into balls."""

import re

from analysis.core.errors import InputError

BRACKETS = ("[]", "()", "{}")
QUOTES = ('""', "“”", "''", "‘’")
_QUOTED = r""""(?:[^"]|"")*"|“[^”]*”|'[^']*'(?=\s|[,;]|$)|‘[^’]*’"""
_NUMBER = re.compile(r"-\d+(\.\d+)?|\d+\.\d+")
_FILE_ENDING = re.compile(r"\w\.([a-z][a-z0-9]{1,4}|CSV|TSV|TXT|XLSX?)$")
_FOLDERS = re.compile(r"(~|\.\.?|[A-Za-z]:)?[/\\][\w.]|[\w.-]{2,}[/\\][\w./\\-]*$")


def split(text: str) -> tuple[list[str], bool]:
    """The values in the text, and whether they are single characters, which keep their case."""
    text = text.strip()
    inner = _inside_brackets(text)
    # Nobody who types -1, 2.5 or [10] means each of its characters as a ball.
    if _NUMBER.fullmatch(inner) or (inner != text and re.fullmatch(r"[1-9]\d*", inner)):
        return [inner], False
    for separator in (";", "\n", ",", r"\s"):
        cells = _cells(inner, separator)
        if len(cells) > 1:
            if not cells[-1].strip():
                cells.pop()  # A trailing separator ends the list; it is not a blank.
            return [unquote(cell) for cell in cells if cell or separator != r"\s"], False
    if unquote(inner) != inner:
        return [unquote(inner)], False
    return _characters(inner), True


def looks_like_path(text: str) -> bool:
    if re.search(r"[,;\[\]]", text):
        return False
    return bool(_FILE_ENDING.search(text) or _FOLDERS.match(text))


def unquote(cell: str) -> str:
    cell = cell.strip()
    if len(cell) >= 2 and cell[0] + cell[-1] in QUOTES and re.fullmatch(_QUOTED, cell):
        return cell[1:-1].replace('""', '"')
    return cell


def _inside_brackets(text: str) -> str:
    """The text without one pair of brackets around it all. `[a], [b]` has no such pair."""
    if len(text) < 2 or text[0] + text[-1] not in BRACKETS:
        return text
    depth = 0
    for character in re.sub(_QUOTED, "", text[:-1]):
        depth += (character == text[0]) - (character == text[-1])
        if depth == 0:
            return text
    return text[1:-1].strip()


def _cells(text: str, separator: str) -> list[str]:
    """The text cut at each separator that is outside quotes."""
    token = re.compile(rf'(?<![^\s,;])(?:{_QUOTED}|(?P<open>"))|(?P<cut>{separator})')
    cells, start = [], 0
    for match in token.finditer(text):
        if match["open"]:
            raise InputError(
                f"The quote at character {match.start() + 1} is never closed. Close or remove it."
            )
        if match["cut"]:
            cells.append(text[start : match.start()])
            start = match.end()
    return [*cells, text[start:]]


def _characters(text: str) -> list[str]:
    """Characters as a reader sees them: a flag, or a letter with its accent, is one."""
    if text.isascii():
        return list(text)
    import regex

    return regex.findall(r"\X", text)
