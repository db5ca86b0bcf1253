"""Rows of results as CSV, LaTeX or JSON."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from majtui.render.columns import TextRow, are_figures
from majtui.text import printable

_NUMBER = re.compile(r"[-+]?\d+([./]\d+)?(e[-+]?\d+)?")
_LATEX = {symbol: "\\" + symbol for symbol in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "–": "--",
    "−": "$-$",
    "×": r"$\times$",
    "±": r"$\pm$",
    "≥": r"$\ge$",
    "≤": r"$\le$",
    "→": r"$\to$",
    "∞": r"$\infty$",
    "₁": "$_1$",
    "₂": "$_2$",
    "ᵢ": "$_i$",
    "ⱼ": "$_j$",
    "ⁱ": "$^i$",
    "²": "$^2$",
    "δ": r"$\delta$",
    "Λ": r"$\Lambda$",
    "Δ": r"$\Delta$",
    "ρ": r"$\rho$",
    "π": r"$\pi$",
    "Γ": r"$\Gamma$",
    "√": r"$\surd$",
    "ⁿ": "$^n$",
    "⌊": r"$\lfloor$",
    "⌋": r"$\rfloor$",
}


def csv_cell(value: object) -> str:
    """The value as a spreadsheet should see it. A leading apostrophe disarms a formula."""
    if isinstance(value, bool | dict | list):
        return json.dumps(value)
    text = "" if value is None else printable(str(value))
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(text)
    return "'" + text if is_formula else text


def csv_lines(header: TextRow, rows: Iterable[Iterable[object]]) -> Iterator[str]:
    """Each row as a line of CSV, with its line end."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")

    def line(row: Iterable[object]) -> str:
        buffer.seek(0)
        buffer.truncate()
        writer.writerow(map(csv_cell, row))
        return buffer.getvalue()

    yield line(header)
    yield from map(line, rows)


def csv_records(records: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    """The records as lines of CSV, with a column for each key that any of them has."""
    header = list(dict.fromkeys(key for record in records for key in record))
    return csv_lines(header, (map(record.get, header) for record in records))


def latex_text(text: str) -> str:
    """The text with each character that LaTeX would misread written as a command."""
    return "".join(_LATEX.get(character, character) for character in printable(text))


def latex_table(header: TextRow, rows: Sequence[TextRow]) -> Iterator[str]:
    """A `tabular` that needs no package."""
    columns = zip(*rows, strict=True)
    letters = ["r" if are_figures(c) else "l" for c in columns]
    # Many columns fit a page only with less room between them.
    alignment = "@{}" + r"@{\enspace}".join(letters) + "@{}" if letters[6:] else "".join(letters)
    lines = [" & ".join(map(latex_text, row)) + r" \\" for row in (header, *rows)]
    yield from (rf"\begin{{tabular}}{{{alignment}}}", r"\hline", lines[0], r"\hline")
    yield from (*lines[1:], r"\hline", r"\end{tabular}")


def json_text(data: object) -> str:
    """The data as indented JSON, with a final line end."""
    return json.dumps(data, indent=2, allow_nan=False) + "\n"
