"""Line cells up in columns."""

import re
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

TextRow = Sequence[str]

_FIGURE = re.compile(r"[-+−–±]?[\d.,/e+–= -]*%?")


def are_figures(column: TextRow) -> bool:
    """Whether every cell of the column is a number, a dash or empty."""
    return all(map(_FIGURE.fullmatch, column))


def aligned(header: TextRow, rows: Sequence[TextRow]) -> Iterator[str]:
    """The lines of a table, with numbers aligned to the right. No cell is ever cut short."""
    columns = list(zip(header, *rows, strict=True))
    widths = [max(map(_width, column)) for column in columns]
    to_right = [are_figures(column[1:]) for column in columns]
    if widths[-1] > 40:  # One long last cell should not stretch every line.
        widths[-1], to_right[-1] = len(header[-1]), False
    rule = ["─" * width * bool(title) for title, width in zip(header, widths, strict=True)]
    for row in (header, rule, *rows):
        yield "  ".join(map(_padded, row, widths, to_right)).rstrip()


def _width(cell: str) -> int:
    return len(cell) if cell.isascii() else cell_len(cell)


def _padded(cell: str, width: int, to_right: bool) -> str:
    gap = " " * (width - _width(cell))
    return gap + cell if to_right else cell + gap
