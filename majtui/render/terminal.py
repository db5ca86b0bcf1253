"""Draw a picture in terminal cells. With room to spare, each of its rows takes two lines."""

from itertools import groupby
from math import ceil
from operator import itemgetter

from rich.cells import cell_len
from rich.text import Text

from majtui.render.chips import centred
from majtui.render.look import Look
from majtui.views import layout
from majtui.views.names import Names
from majtui.views.picture import (
    Ball,
    Column,
    Estimate,
    Label,
    Link,
    Meter,
    Picture,
    Room,
    Rule,
    Vessel,
    layer,
)
from majtui.views.story import Story
from majtui.views.surface import left_edge

EIGHTHS = " ▁▂▃▄▅▆▇█"
CROSSED = {" ": "│", "─": "│", "╰": "├", "╯": "┤", "┴": "┼"}
"""What a cell becomes when a stem passes down through it."""
BLANK = (" ", "")


def zoom_for(story: Story, room: Room, look: Look) -> int:
    """The number of lines for each row of the picture: 2 if there is room, or else 1.

    Tall balls are made of half blocks, which need colour and wide columns.
    """
    is_roomy = 2 * layout.wanted_height(story, room) - 1 <= room.height
    is_wide = layout.picture(story, 0, room).chip >= story.names.width + 4
    return 2 if is_roomy and is_wide and look.colour and not look.ascii else 1


def story_lines(story: Story, frame: int, look: Look, width: int, height: int) -> list[Text]:
    """One frame of a story as styled lines, laid out to fit this width and height."""
    room = Room(width, height)
    return lines(layout.picture(story, frame, room), story.names, look, zoom_for(story, room, look))


def lines(picture: Picture, names: Names, look: Look, zoom: int = 1) -> list[Text]:
    """A picture as styled lines. `zoom` is the number of lines for each of its rows."""
    canvas = _Canvas(picture, names, look, zoom)
    for mark in sorted(picture.marks, key=layer):
        getattr(canvas, type(mark).__name__.lower())(mark)
    return [
        Text.assemble(
            *(("".join(c for c, _ in run), style) for style, run in groupby(row, itemgetter(1)))
        )
        for row in canvas.cells
    ]


class _Canvas:
    """A grid of styled cells, with one method to draw each kind of mark.

    The second cell of a wide character is empty.
    """

    def __init__(self, picture: Picture, names: Names, look: Look, zoom: int) -> None:
        self._picture, self._names, self._look, self._zoom = picture, names, look, zoom
        self.cells = [[BLANK] * picture.width for _ in range((picture.height - 1) * zoom + 1)]
        self._halves: dict[tuple[int, int], list[str]] = {}

    def _at(self, x: int, y: int) -> str:
        is_inside = 0 <= y < len(self.cells) and 0 <= x < self._picture.width
        return self.cells[y][x][0] if is_inside else ""

    def _put(self, x: int, y: int, text: str, style: str) -> None:
        """Write text at (x, y). It is cut at the edge, or left out if it has wide characters."""
        if not 0 <= y < len(self.cells):
            return
        row, size = self.cells[y], cell_len(text)
        pieces = list(text) if size == len(text) else [text, *[""] * (size - 1)]
        if size != len(text) and not 0 <= x <= len(row) - size:
            return
        inside = [(place, piece) for place, piece in enumerate(pieces, x) if 0 <= place < len(row)]
        for place, _ in inside:
            self._clear(row, place)
        for place, piece in inside:
            row[place] = piece, style

    @staticmethod
    def _clear(row: list[tuple[str, str]], place: int) -> None:
        """Blank a cell, and the rest of any wide text that the cell is part of."""
        while place and not row[place][0]:
            place -= 1
        row[place] = BLANK
        while (place := place + 1) < len(row) and not row[place][0]:
            row[place] = BLANK

    def _left(self, x: int) -> int:
        return x - (self._picture.chip - 1) // 2

    def ball(self, ball: Ball) -> None:
        look, chip, pitch = self._look, self._picture.chip, self._picture.pitch
        x, y, label = self._left(ball.x), ball.y * self._zoom, self._names.labels[ball.colour]
        style, is_padded = look.ball(ball.colour, ball.shade), chip > self._names.width
        if ball.is_small:
            self._put(ball.x, y, centred(label, self._names.width), style)
            return
        if ball.shade == "lit" and is_padded:
            self._put(x, y, f"[{centred(label, chip - 2)}]", style)
        elif ball.shade == "lit" and pitch > chip:
            self._put(x, y, centred(label, chip), style)
            for side, bracket in ((x - 1, "["), (x + chip, "]")):
                self._put(side, y, "|" if self._at(side, y) in ("[", "]") else bracket, "bold")
        else:
            self._put(
                x, y, centred(label, chip), f"{style} underline" if ball.shade == "lit" else style
            )
        for row, half in ((y - 1, 1), (y + 1, 0)) if self._zoom > 1 else ():
            for column in range(x, x + chip):
                halves = self._halves.setdefault((column, row), ["", ""])
                halves[half] = look.fill(ball.colour, ball.shade)
                upper, lower = halves
                both = f"{upper} on {lower}" if upper and lower else upper or lower
                self._put(column, row, "▀" if upper else "▄", both)

    def label(self, label: Label) -> None:
        x = left_edge(label.x, label.text, label.align)
        text = label.text.replace("≠", "#") if self._look.ascii else label.text
        self._put(x, label.y * self._zoom, text, self._look.tone(label.tone))

    def link(self, link: Link) -> None:
        y, style = link.y * self._zoom, self._look.tone(link.tone)
        if link.top == link.y:
            self._put(link.x, y, "─" * (link.x2 - link.x), style)
        else:
            corners = [
                "┴" if self._at(x, y) in ("╰", "╯") else end
                for x, end in ((link.x, "╰"), (link.x2, "╯"))
            ]
            self._put(link.x, y, corners[0] + "─" * (link.x2 - link.x - 1), style)
            self._put(link.x2, y, corners[1], style)
            for row in range((link.top + 1) * self._zoom, y):
                for x in (link.x, link.x2):
                    if self._at(x, row) == " " or link.tone == "accent":
                        self._put(x, row, CROSSED.get(self._at(x, row), self._at(x, row)), style)
        x = left_edge((link.x + link.x2) // 2, link.sign, "centre")
        self._put(x, y, link.sign, self._look.tone("muted" if link.tone == "faint" else link.tone))

    def rule(self, rule: Rule) -> None:
        lift = rule.lift * self._zoom
        rise = ceil(lift - 0.5 + 1e-9)
        dash = "▁" if lift - rise < -0.25 else "╌"
        line = ("▔" if rule.kind == "ground" else dash) * (rule.x2 - rule.x + 1)
        self._put(rule.x, rule.y * self._zoom - rise, line, self._look.tone(rule.tone))

    def vessel(self, vessel: Vessel) -> None:
        bottom, style = vessel.y2 * self._zoom, self._look.tone("text")
        for y in range(vessel.y * self._zoom - (self._zoom - 1), bottom):
            self._put(vessel.x, y, "│", style)
            self._put(vessel.x2, y, "│", style)
        self._put(vessel.x, bottom, f"╰{'─' * (vessel.x2 - vessel.x - 1)}╯", style)

    def _blocks(self, ground: int, height: float) -> dict[int, str]:
        """The block in each row of a bar."""
        rows = height * self._zoom + (self._zoom - 1) / 2 if height else 0
        return {
            ground * self._zoom - 1 - level: EIGHTHS[max(1, min(8, round(8 * (rows - level))))]
            for level in range(ceil(rows - 1e-9))
        }

    def column(self, column: Column) -> None:
        style = self._look.fill(column.colour, column.shade) if self._look.colour else ""
        for y, block in self._blocks(column.y, column.height).items():
            self._put(self._left(column.x), y, block * self._picture.chip, style)

    def estimate(self, mark: Estimate) -> None:
        """Without colour, the shaded part is hatched."""
        look, x = self._look, mark.x - (mark.wide - 1) // 2
        hue, pale = (look.fill(mark.colour, shade) for shade in ("plain", "faded"))
        sure, unsure = self._blocks(mark.y, mark.low), self._blocks(mark.y, mark.high)
        for y, block in unsure.items():
            if y in sure:
                block, style = sure[y], f"{hue} on {pale}" if block == EIGHTHS[-1] else hue
            else:
                block, style = (block, pale) if look.colour and not look.ascii else ("░", hue)
            self._put(x, y, block * mark.wide, style if look.colour else "")
        for y, block in self._blocks(mark.y, mark.true).items():
            self._put(mark.x2, y, "|" if look.ascii else block, look.tone("text"))

    def meter(self, meter: Meter) -> None:
        y, cells = meter.y * self._zoom, meter.x2 - meter.x + (meter.goal is None)
        start, end = int(meter.start * cells), ceil(meter.end * cells)
        goal = cells if meter.goal is None else round(meter.goal * cells)
        if meter.goal is not None and meter.end <= meter.goal:
            end = min(end, goal)  # Rounding must not carry it past the tick.
        for cell in range(cells):
            is_filled = start <= cell < end
            style = self._look.tone(meter.tone if is_filled else "faint")
            self._put(meter.x + cell + (cell >= goal), y, "█" if is_filled else "░", style)
        if meter.goal is not None:
            self._put(meter.x + goal, y, "┃", self._look.tone("warn"))
