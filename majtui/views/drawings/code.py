"""The picture for a function: its source with a line lit, its variables, and its calls."""

import ast
import json
import re
import textwrap
import warnings
from collections.abc import Iterator
from typing import Any

from analysis.core.listing import Call, Listing, is_ball
from analysis.core.state import positions
from analysis.core.trace import Trace
from majtui.text import printable, shorten, width
from majtui.views.drawings.arcs import Arcs
from majtui.views.moment import Moment
from majtui.views.picture import Ball, Label, Tone
from majtui.views.surface import NARROW, Surface, sign

MOST_CALLS, MOST_LINES, MOST_VARIABLES = 5, 20, 10
FEWEST_ROWS, PANEL = 6, 30
"""With fewer rows, there is room only for arcs. The variables get at least this many cells."""

Piece = str | int
"""Some text, or the ball at a position."""


class Code(Arcs):
    """Draws the code that is running. In a race, or with no source, it draws arcs."""

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._listing = listing = trace.listing or Listing("", [], [], False)
        self._lines = _source_lines(listing)
        callers = {
            (x.name, listing.calls[x.caller].name) for x in listing.calls if x.caller is not None
        }
        self._recursive = {name for name, caller in callers if name == caller}
        depths: list[int] = []
        for call in listing.calls:
            above = 0 if call.caller is None else depths[call.caller]
            depths.append(above + (call.name in self._recursive))
        self._depth = min(MOST_CALLS, max(depths, default=0))
        self._variables = 1 + min(
            MOST_VARIABLES, max((len(x.variables) for x in listing.calls), default=0)
        )
        self._widest = max((width(text) + 5 for text in self._lines.values()), default=0)
        self.narrowest = min(self._widest, 64) + PANEL + 10 if self._lines else self.narrowest
        self._wrapped: dict[int, list[tuple[int, str]]] = {}

    def height(self, cells: int) -> int:
        if not self._lines:
            return self.rows
        code = min(MOST_LINES, len(self._wrap(self._code_cells(cells))))
        body = code + self._variables if cells < NARROW else max(code, self._variables)
        return max(FEWEST_ROWS, 2 + self._depth + body)

    def _code_cells(self, cells: int) -> int:
        return cells if cells < NARROW else min(self._widest, cells - PANEL - 2)

    def _wrap(self, cells: int) -> list[tuple[int, str]]:
        """Each row of the source, with the number of its line."""
        if cells not in self._wrapped:
            self._wrapped[cells] = [
                (number, f"{'' if place else number:>3} {row}")
                for number, text in self._lines.items()
                for indent in [" " * min(12, len(text) - len(text.lstrip()) + 3)]
                for place, row in enumerate(
                    textwrap.wrap(text, max(16, cells - 5), subsequent_indent=indent)
                )
            ]
        return self._wrapped[cells]

    def draw(self, now: Moment, surface: Surface) -> None:
        if not self._lines or surface.is_lane or surface.rows < FEWEST_ROWS:
            super().draw(now, surface)
            return
        named = positions(now.state.answer) if now.is_verdict else ()
        surface.heading(0, "balls")
        surface.stream(lambda b: "lit" if b in named else now.shade(b), self.focus(now)[1])
        if made := now.step.comparison:
            x, x2 = surface.columns.x(made.left), surface.columns.x(made.right)
            surface.link("compared", x, x2, 1, sign(made.same), "accent", top=0)
        stack = self._listing.stack(now.frame)
        depth = min(self._depth, surface.rows - FEWEST_ROWS)
        self._draw_calls(surface, [x for x in stack if x.name in self._recursive], depth)
        top, cells, is_narrow = 2 + depth, self._code_cells(surface.width), surface.width < NARROW
        panel = min(self._variables, (surface.rows - top) // 2) if is_narrow else 0
        self._draw_source(surface, stack, range(top, surface.rows - panel), cells)
        left, first = (0, surface.rows - panel) if is_narrow else (cells + 2, top)
        if stack:
            self._draw_variables(now, surface, stack, left, range(first, surface.rows))

    def _draw_calls(self, surface: Surface, calls: list[Call], rows: int) -> None:
        """A row for each of the innermost recursive calls, with the balls of its part."""
        columns, hidden = surface.columns, max(0, len(calls) - rows)
        for depth, call in enumerate(calls[hidden:], hidden + 1):
            y, part = 1 + depth - hidden, _part(call, calls[0], self.trace.n)
            surface.heading(y, f"call {depth}", str(depth))
            for ball in (each for each in columns.shown if each in part):
                shade: Any = "plain" if call is calls[-1] else "faded"
                surface.ball("call", f"c{depth}/{ball}", ball, columns.x(ball), y, shade)

    def _draw_source(self, surface: Surface, stack: list[Call], rows: range, cells: int) -> None:
        """The rows round the lit line. They move half a page at a time, to stay mostly still."""
        code, lit = self._wrap(cells), stack[-1].line if stack else 0
        place = next((i for i, (number, _) in enumerate(code) if number == lit), 0)
        stride = max(1, len(rows) // 2)
        start = max(0, min((place - len(rows) // 4) // stride * stride, len(code) - len(rows)))
        while start < place and code[start][0] == code[start - 1][0] and start:
            start += 1  # A line that is wrapped is not shown without its start.
        for y, (i, (number, text)) in zip(rows, [*enumerate(code)][start:], strict=False):
            tone: Tone = "accent" if number == lit else "text"
            marker = "▶" if i == place and number == lit else " "
            surface.add(Label, f"code{i}", 0, y, marker + text, tone, "left", True)

    def _draw_variables(
        self, now: Moment, surface: Surface, stack: list[Call], left: int, rows: range
    ) -> None:
        call, room = stack[-1], surface.width - left
        before = {x.number: x.variables for x in self._listing.stack(now.frame - 1)}.get(
            call.number, {}
        )
        changed = [name for name, text in call.variables.items() if before.get(name) != text]
        called = f", from {stack[-2].name}" if stack[1:] and stack[-2].name != call.name else ""
        surface.add(
            Label,
            "in",
            left,
            rows[0],
            shorten(f"in {call.name}{called}", room),
            "muted",
            "left",
            True,
        )
        names = [*call.variables]
        if len(names) >= len(rows):  # With too little room, those that matter now are kept.
            used = re.findall(r"\w+", self._lines.get(call.line, ""))
            ranked = sorted(names, key=lambda x: (x not in changed, x not in used))
            names = [name for name in names if name in ranked[: len(rows) - 1]]
        longest = min(10, max(map(len, names), default=0))
        for y, name in zip(rows[1:], names, strict=False):
            tone: Tone = "accent" if name in changed else "text"
            label = f"{'*' if name in changed else ' '}{shorten(name, 14):<{longest}} "
            value = json.loads(call.variables[name])
            pieces = [*_pieces(value), *([f" ball {value['ball'] + 1}"] if is_ball(value) else [])]
            _draw_row(now, surface, f"v/{name}", [label, *pieces], left, y, tone)


def _draw_row(
    now: Moment, surface: Surface, name: str, pieces: list[Piece], x: int, y: int, tone: Tone
) -> None:
    """Text and small balls, one after another, as far as there is room."""
    pitch = now.names.width + 1
    for place, piece in enumerate(pieces):
        size, room = pitch if isinstance(piece, int) else width(piece), surface.width - x - 1
        if size > room or isinstance(piece, str):
            text = shorten(piece, max(1, room)) if isinstance(piece, str) else "…"
            surface.add(Label, f"{name}/t{place}", x, y, text, tone, "left", True)
        else:
            look = piece, now.colour(piece), "plain", 1, "", True
            surface.add(Ball, f"{name}/{place}", x, y, "variable", *look)
        if size > room:
            return
        x += size


def _pieces(value: Any) -> Iterator[Piece]:
    if is_ball(value):
        yield value["ball"]
    elif isinstance(value, dict) and [*value] == ["more"]:
        yield "…"
    elif isinstance(value, list | dict):
        keys = [f"{key}: " for key in value] if isinstance(value, dict) else [""] * len(value)
        items = [*value.values()] if isinstance(value, dict) else value
        yield "{" if isinstance(value, dict) else "["
        for place, (key, item) in enumerate(zip(keys, items, strict=True)):
            gap = ", " if place and not is_ball(items[place - 1]) else ""
            yield from filter(None, [printable(gap + key)])
            yield from _pieces(item)
        yield "}" if isinstance(value, dict) else "]"
    else:
        yield printable(repr(value))


def _part(call: Call, outermost: Call, n: int) -> range | set[int]:
    """The balls that a recursive call is about: between two positions, or in a list."""
    own, whole = (
        [json.loads(each.variables.get(name, "null")) for name in each.parameters]
        for each in (call, outermost)
    )
    ends, all_ends = ([x for x in values if type(x) is int] for values in (own, whole))
    if len(ends) == 2 and all_ends in ([0, n], [0, n - 1]):
        return range(ends[0], ends[1] + n - all_ends[1])
    items = next((x for x in own if isinstance(x, list) and x and is_ball(x[0])), [])
    kept = [item["ball"] for item in items if is_ball(item)]
    if kept and isinstance(items[-1], dict) and (more := items[-1].get("more")):
        step = kept[1] - kept[0] if kept[1:] else 0
        if step and kept == [*range(kept[0], kept[-1] + step, step)]:  # A long slice.
            return range(kept[0], kept[-1] + step * (more + 1), step)
    return set(kept)


def _source_lines(listing: Listing) -> dict[int, str]:
    """The lines of each function that ran, by number, with half their indent and no docstrings."""
    try:
        with warnings.catch_warnings(action="ignore"):
            module = ast.parse(listing.source)
    except (SyntaxError, ValueError):
        return {}
    first_lines, lines = {call.first_line for call in listing.calls}, listing.source.split("\n")
    shown: set[int] = set()
    for node in ast.walk(module):
        if isinstance(node, ast.FunctionDef | ast.Lambda):
            starts = {each.lineno for each in (node, *getattr(node, "decorator_list", ()))}
            if starts & first_lines:
                shown.update(range(node.lineno, (node.end_lineno or 0) + 1))
    for node in ast.walk(module):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            shown.difference_update(range(node.lineno, (node.end_lineno or 0) + 1))
    numbers = [number for number in sorted(shown) if lines[number - 1].strip()]
    texts = textwrap.dedent(
        "\n".join(lines[number - 1].expandtabs(4).rstrip() for number in numbers)
    )
    return {
        number: printable(text[(len(text) - len(text.lstrip())) // 2 :])
        for number, text in zip(numbers, texts.split("\n"), strict=False)
    }
