"""Helpers for the text of messages: escaping, quoting, plurals, lists and ASCII symbols."""

import re
from collections.abc import Iterable

from rich.cells import cell_len

from analysis.core.errors import Message, Remedy, worded

# Control characters could steer a terminal, and direction overrides could reorder a line.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")

_ONE_CELL = {
    "-": "–—−─━╌┄·‑▔╸╺╶╴⎯",
    "|": "│┃▏▕▎▊▌▐▍▋▉┆╎╵╷⎢⎥⎜⎟",
    "+": "╭╮╰╯┌┐└┘├┤┬┴┼┏┓┗┛┿╋┣┫┳┻┡┩╇",
    "#": "█▇▆■≠",
    "=": "▅▄═",
    "_": "▁▂▃",
    ".": "░…⋯",
    "^": "▲↑▀⇧",
    "v": "▼↓",
    ">": "▶→›»≥❯⭘",
    "<": "◀←‹«≤",
    "o": "●○◆",
    "*": "•✓★",
    "x": "×✗",
    "~": "≈",
    "'": "‘’′",
    '"': "“”",
    "/": "╱",
    "\\": "╲",
}
ASCII_CELLS = {ord(symbol): plain for plain, symbols in _ONE_CELL.items() for symbol in symbols}
"""A stand-in of the same width for each symbol that we draw."""

_ASCII_WORDS = ASCII_CELLS | str.maketrans(
    {"≠": "!=", "≤": "<=", "≥": ">=", "→": "->", "←": "<-", "…": "...", "±": "+/-", "∞": "inf"}
    | {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "√": "sqrt", "π": "pi", "ρ": "rho"}
    | {"Σ": "sum", "²": "^2", "³": "^3", "ⁿ": "^n", "ⁱ": "^i", "ᵏ": "^k", "₂": "2", "µ": "u"}
    | {"₁": "1", "ᵢ": "_i", "Λ": "Lambda", "Δ": "Delta", "δ": "delta", "ⱼ": "_j", "Γ": "Gamma"}
)


def to_ascii(text: str) -> str:
    """The text with our symbols spelt in ASCII. Letters of any language stay as they are."""
    return text.translate(_ASCII_WORDS)


def printable(text: str) -> str:
    r"""The text on one line, with each control character shown and not obeyed, as in `\x1b`."""
    return _UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def printable_lines(text: str) -> str:
    """The text with its control characters shown, but with its line breaks kept."""
    return "\n".join(map(printable, text.expandtabs(4).split("\n")))


def width(text: str) -> int:
    """How many cells the text takes in a terminal.

    >>> width("Zoe\u0308"), width("中文"), width("👍🏽")
    (3, 4, 2)
    """
    return cell_len(text)


def as_option(remedy: Remedy) -> str:
    """A remedy as it is typed on the command line.

    >>> as_option(Remedy("header", False)), as_option(Remedy("missing", "no idea"))
    ('--no-header', '--missing "no idea"')
    """
    setting, value, command = remedy
    name = f"no-{setting}" if value is False else setting.replace("_", "-")
    option = f"-{name}" if len(name) == 1 else f"--{name}"
    if isinstance(value, str):
        option += f" {value}" if re.fullmatch(r"[\w./,=-]+", value) else f" {quote(value)}"
    if command:
        return f"`majtui {command} {option}`" if setting else f"`majtui {command}`"
    return option


def with_options(message: Message) -> str:
    """A message as text, with each remedy written as a command-line option."""
    return worded(message, as_option)


def shorten(text: str, limit: int = 40) -> str:
    """The text, cut to `limit` characters with an ellipsis if it is longer."""
    return text if len(text) <= limit else text[: limit - 1] + "…"


def quote(text: str) -> str:
    """A user's value in double quotes, shortened and made printable for a message."""
    return f'"{shorten(printable(text[:99]))}"'


def plural(count: int, noun: str, nouns: str = "") -> str:
    """A count with its noun, such as `1 ball` or `2,000 balls`."""
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def listed(items: list[str], last: str = "and") -> str:
    """The items as a phrase, such as `a, b and c`."""
    return f" {last} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def some(items: list[str], most: int = 5) -> str:
    """The first few items as a phrase, with a count of the rest.

    >>> some(list("abcd"), 2)
    'a, b and 2 more'
    """
    return listed(items if len(items) <= most else [*items[:most], f"{len(items) - most:,} more"])


def suggestion(wrong: str, known: Iterable[str]) -> str:
    """A sentence that offers the known name closest to a wrong one, or else all of them."""
    from difflib import get_close_matches

    known = list(known)
    near = get_close_matches(wrong, known, 1)
    return f"Did you mean {near[0]}?" if near else f"Choose {listed(known, 'or')}."
