"""A picture: balls, links, boxes and labels on a grid, for the terminal, pages and figures.

A cell is about twice as tall as it is wide. Each mark has an id that lasts from frame to frame.
"""

from typing import Literal, NamedTuple

Shade = Literal["plain", "lit", "faded", "ahead"]
"""How a ball looks: in play, just used, done with, or not yet seen."""

Tone = Literal["text", "strong", "muted", "faint", "accent", "good", "warn"] | int
"""How a line or a word looks. A number is the ink of that place in a line-up."""


class Ball(NamedTuple):
    """A mark for the ball at `position` in the stream, which stands for `weight` balls."""

    id: str
    x: int
    y: int
    role: str
    position: int
    colour: int
    shade: Shade = "plain"
    weight: int = 1
    source: str = ""  # The mark that it comes from, when it is new.
    is_small: bool = False  # Whether it stands in a line of text, with its left at x.


class Link(NamedTuple):
    """A bracket in row y, whose ends reach up to row `top`. If that is y, it is a straight line."""

    id: str
    x: int
    y: int
    x2: int
    top: int
    sign: str
    tone: Tone


class Label(NamedTuple):
    """A piece of text. `align` says whether x is its left end, its centre or its right end."""

    id: str
    x: int
    y: int
    text: str
    tone: Tone = "muted"
    align: Literal["left", "centre", "right"] = "left"
    is_code: bool = False  # Whether each character must take one cell, even in a figure.


class Rule(NamedTuple):
    """A horizontal line: the ground, along the top of its row, or a dashed threshold."""

    id: str
    x: int
    y: int
    x2: int
    kind: Literal["ground", "dashed"]
    tone: Tone = "faint"
    lift: float = 0  # How far a dashed one is above the middle of its row.


class Vessel(NamedTuple):
    """The outline of a bucket. Its walls run from row y down to its bottom, in row y2."""

    id: str
    x: int
    y: int
    x2: int
    y2: int


class Column(NamedTuple):
    """A bar that stands on the ground of row y, and is `height` rows tall."""

    id: str
    x: int
    y: int
    height: float
    colour: int
    shade: Shade


class Estimate(NamedTuple):
    """A column, `wide` cells across, that is solid up to `low` and shaded on to `high`.

    Beside it, at x2, is a thin one of height `true`. All stand on the ground of row y.
    """

    id: str
    x: int
    y: int
    wide: int
    low: float
    high: float
    x2: int
    true: float
    colour: int


class Meter(NamedTuple):
    """A track that is filled from `start` to `end`, with a tick at `goal`. All are shares of it."""

    id: str
    x: int
    y: int
    x2: int
    start: float
    end: float
    goal: float | None
    tone: Tone


Glyph = Ball | Link | Label | Rule | Vessel | Column | Estimate | Meter


def layer(mark: Glyph) -> int:
    """A mark's place in the order of drawing. A lit mark goes on top of others of its kind."""
    is_lit = getattr(mark, "shade", None) == "lit" or getattr(mark, "tone", None) == "accent"
    kinds = Rule, Column, Estimate, Link, Vessel, Meter, Ball, Label
    return 2 * kinds.index(type(mark)) + is_lit


class Room(NamedTuple):
    """The cells that a picture may take. In shapes, a ball is round whatever its label."""

    width: int
    height: int
    in_shapes: bool = False


class Picture(NamedTuple):
    """One frame's marks, on a grid of `width` by `height` cells."""

    width: int
    height: int
    pitch: int  # From one ball to the next,
    chip: int  # of which a ball fills this much.
    marks: list[Glyph]

    def balls(self, role: str | None = None) -> list[Ball]:
        return [m for m in self.marks if isinstance(m, Ball) and role in (None, m.role)]
