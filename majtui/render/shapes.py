"""Turn a picture into discs, lines, bars and words, for a page or a figure. y runs down."""

from collections.abc import Iterator
from typing import NamedTuple

from majtui.render.look import DARK, OKABE_ITO
from majtui.text import width
from majtui.views.names import Names
from majtui.views.picture import (
    Ball,
    Column,
    Estimate,
    Glyph,
    Label,
    Link,
    Meter,
    Picture,
    Rule,
    Tone,
    Vessel,
)

CELL, TYPE = 12, 19
"""The width of a cell, and the size of type that fits it."""
Point = tuple[float, float]


class Disc(NamedTuple):
    """A circle with its centre at (x, y)."""

    x: float
    y: float
    radius: float
    fill: str | None  # The name of one of a look's `paints`.
    edge: str | None = None
    thickness: float = 0


class Bar(NamedTuple):
    """A filled rectangle with its top left corner at (x, y)."""

    x: float
    y: float
    width: float
    height: float
    fill: str


class Polyline(NamedTuple):
    """A line through some points. If it `bends`, its corners are rounded."""

    points: tuple[Point, ...]
    paint: str
    thickness: float = 1.6
    dashes: tuple[float, ...] = ()
    bends: bool = False


class Word(NamedTuple):
    """A piece of text. y is the middle of its capital letters."""

    x: float
    y: float
    text: str
    paint: str
    align: str = "left"
    size: float = TYPE
    is_bold: bool = False
    is_code: bool = False


Shape = Disc | Bar | Polyline | Word


def paint(tone: Tone) -> str:
    """The name of a tone's colour, among a look's `paints`."""
    return f"ink{tone % len(DARK.inks)}" if isinstance(tone, int) else tone


def is_bold(tone: Tone) -> bool:
    """Whether text in this tone is bold."""
    return tone not in ("text", "muted", "faint")


def ball_shapes(label: str, colour: int, shade: str, radius: float) -> Iterator[Shape]:
    """The shapes of one ball, centred on (0, 0).

    A ball in play has a dark edge, and a lit one has a ring, so that neither needs colour.
    """
    kind = f"{colour % len(OKABE_ITO)}{'plain' if shade == 'lit' else shade}"
    if shade == "lit":
        yield Disc(0, 0, radius + 3, "paper", "accent", 2.6)
    edge = {"faded": None, "ahead": "faint"}.get(shade, "text")
    yield Disc(0, 0, radius, f"fill{kind}", edge, 1)
    size = radius * (1.2 if width(label) == 1 or len(label) == 1 else 1)
    yield Word(0, 0, label, f"letter{kind}", "centre", round(max(size, 12.6), 1), shade != "faded")


def rounded(line: Polyline) -> list[tuple[Point, ...]]:
    """The line's pieces: a point to run straight to, or a corner and the point beyond it."""
    if not line.bends:
        return [(point,) for point in line.points]
    pieces: list[tuple[Point, ...]] = [(line.points[0],)]
    for before, corner, after in zip(line.points, line.points[1:], line.points[2:], strict=False):
        pieces += [(_towards(corner, before),), (corner, _towards(corner, after))]
    return [*pieces, (line.points[-1],)]


def _towards(corner: Point, other: Point) -> Point:
    across, down = other[0] - corner[0], other[1] - corner[1]
    share = min(0.5, 8 / (abs(across) + abs(down) or 1))
    return corner[0] + share * across, corner[1] + share * down


class ShapeMaker:
    """Turns each mark of a picture into shapes, with one method for each kind of mark.

    The shapes' coordinates are relative to the mark's own `place`.
    """

    def __init__(self, picture: Picture, names: Names, is_low: bool = False) -> None:
        self.is_roomy = is_roomy = picture.pitch >= 4 and picture.height <= 14 and not is_low
        self.row = min(4 * picture.pitch + 24, 470 // picture.height) if is_roomy else 30
        self.radius = min(self.row / 2 - (3.5 if is_roomy else 2), picture.pitch * CELL / 2 - 1.5)
        self.width, self.height = (picture.width + 1) * CELL, picture.height * self.row
        self._names, self._type = names, TYPE + 2 if is_roomy else TYPE

    def place(self, mark: Glyph) -> Point:
        x = mark.x + 0.5 * getattr(mark, "is_small", False)
        return round((x + 1) * CELL, 1), round((mark.y + 0.5) * self.row, 1)

    def shapes(self, mark: Glyph) -> tuple[Shape, ...]:
        return tuple(getattr(self, type(mark).__name__.lower())(mark))

    def ball(self, ball: Ball) -> Iterator[Shape]:
        radius = CELL - 1 if ball.is_small else self.radius
        return ball_shapes(self._names.labels[ball.colour], ball.colour, ball.shade, radius)

    def label(self, label: Label) -> Iterator[Shape]:
        x = {"left": -CELL / 2, "centre": 0, "right": CELL / 2}[label.align]
        is_number = label.align == "centre" and label.text.isdecimal()
        size = self._type - 4 if is_number else self._type
        look = CELL / 0.602 if label.is_code else size, is_bold(label.tone), label.is_code
        yield Word(x, 0, label.text, paint(label.tone), label.align, *look)

    def link(self, link: Link) -> Iterator[Shape]:
        far, ink = (link.x2 - link.x) * CELL, paint(link.tone)
        up = (link.top - link.y) * self.row + self.radius + 1 if link.top < link.y else 0
        thickness = 2.6 if link.tone == "accent" else 1.6
        yield Polyline(((0, up), (0, 0), (far, 0), (far, up)), ink, thickness, bends=True)
        reach = 0.4 * self._type * len(link.sign)
        if link.top == link.y and far < 2 * (self.radius + reach) - 4:
            return  # The balls at its ends would cover the sign.
        yield Bar(far / 2 - reach, -8, 2 * reach, 16, "paper")
        yield Word(
            far / 2,
            0,
            link.sign,
            "muted" if ink == "faint" else ink,
            "centre",
            self._type - 1,
            True,
        )

    def rule(self, rule: Rule) -> Iterator[Shape]:
        y, dashes = (
            (-self.row / 2, ()) if rule.kind == "ground" else (-rule.lift * self.row, (7, 5))
        )
        ends = (-CELL / 2, y), ((rule.x2 - rule.x + 0.5) * CELL, y)
        yield Polyline(ends, paint(rule.tone), 1.8, dashes)

    def vessel(self, vessel: Vessel) -> Iterator[Shape]:
        middle, top = (vessel.x2 - vessel.x) * CELL / 2, -self.row * 0.4
        bottom, reach = (vessel.y2 - vessel.y - 0.5) * self.row + 3, self.radius + 6
        left, right = middle - reach, middle + reach
        walls = (left - 9, top), (left, bottom), (right, bottom), (right + 9, top)
        yield Polyline(walls, "text", 2.6, bends=True)

    def column(self, column: Column) -> Iterator[Shape]:
        height = round(column.height * self.row, 1)
        fill = f"fill{column.colour % len(OKABE_ITO)}{column.shade}"
        yield Bar(-self.radius, -self.row / 2 - height, 2 * self.radius, height, fill)

    def estimate(self, mark: Estimate) -> Iterator[Shape]:
        ground, half = -self.row / 2, (mark.wide + 0.3) * CELL / 2
        low, high, true = (round(x * self.row, 1) for x in (mark.low, mark.high, mark.true))
        fill = f"fill{mark.colour % len(OKABE_ITO)}"
        yield Bar(-half, ground - high, 2 * half, high, f"{fill}faded")
        yield Bar(-half, ground - low, 2 * half, low, f"{fill}plain")
        if high > low:  # An edge, so that the shaded part shows in grey print.
            corners = (-half, low), (-half, high), (half, high), (half, low)
            yield Polyline(tuple((x, ground - up) for x, up in corners), "muted", 1.2, (3, 4))
        yield Bar((mark.x2 - mark.x) * CELL - 3, ground - true, 6, true, "text")

    def meter(self, meter: Meter) -> Iterator[Shape]:
        length, half = (meter.x2 - meter.x) * CELL, 4 if meter.goal is None else 9
        start, end = round(meter.start * length, 1), round(meter.end * length, 1)
        yield Bar(0, -half, length, 2 * half, "panel")
        yield Bar(start, -half, end - start, 2 * half, paint(meter.tone))
        if meter.goal is not None:
            yield Polyline(((meter.goal * length, -14), (meter.goal * length, 14)), "warn", 2.6)
