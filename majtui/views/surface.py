"""The surface that a view draws on: a column for each ball, and some rows under the stream."""

from collections.abc import Callable, Sequence
from itertools import product
from math import ceil
from typing import Any, NamedTuple, TypeVar

from majtui.text import width
from majtui.views.picture import (
    Ball,
    Column,
    Estimate,
    Glyph,
    Label,
    Link,
    Room,
    Shade,
    Tone,
    Vessel,
)

M = TypeVar("M", bound=Glyph)

WIDEST_PITCH, WIDEST_SHAPE_PITCH = 14, 6
NARROW = 50


class Columns(NamedTuple):
    """Where each ball's column lies across the picture.

    If the stream does not fit, only a window of it is `shown`. A window has a `slot` at each end,
    for a ball that is far outside it.
    """

    n: int
    shown: range
    margin: int
    slot: int
    pitch: int
    chip: int

    @classmethod
    def fitting(cls, n: int, label: int, room: Room, left: int, right: int) -> "Columns":
        """The widest columns that fit, with some cells to the `left` and `right` kept clear."""
        margin = 7 if room.width >= NARROW else left
        narrowest, widest = (
            (label + 1, WIDEST_SHAPE_PITCH) if room.in_shapes else (label, WIDEST_PITCH)
        )
        free, label = room.width - margin - right, 1 if room.in_shapes else label
        pitch, slot = min(widest, free // n), 0
        if room.in_shapes and pitch == 5:  # Then nothing could stand midway between two balls.
            pitch = 4
        if pitch < narrowest:
            pitch, slot = (3 if room.in_shapes else label + 1), len(str(n)) + 2
        chip = label + 2 * min(3, (pitch - label) // 3)
        count = min(n, max(1, (free - 2 * slot) // pitch))
        return cls(n, range(count), margin, slot, pitch, chip)

    def around(self, place: float) -> "Columns":
        """The window moved to show this place. It moves a page at a time, to stay mostly still."""
        count = len(self.shown)
        stride = max(1, 2 * count // 3)
        start = max(0, min((int(place) - count // 4) // stride * stride, self.n - count))
        return self._replace(shown=range(start, start + count))

    @property
    def is_window(self) -> bool:
        return len(self.shown) < self.n

    @property
    def end(self) -> int:
        """The first cell to the right of them all."""
        return self.margin + 2 * self.slot + len(self.shown) * self.pitch

    def has(self, place: float) -> bool:
        return self.shown.start <= place <= self.shown.stop - 1

    def x(self, place: float) -> int:
        """The centre of a ball's column, or of the slot on its side. A place may be between two."""
        if self.is_window and not self.has(place):
            inset = (self.slot - 2) // 2
            return self.margin + inset if place < self.shown.start else self.end - 1 - inset
        offset = int((place - self.shown.start) * self.pitch)
        return self.margin + self.slot + offset + (self.pitch - 1) // 2


class Surface:
    """Collects the marks that a drawing makes, and keeps captions from covering them.

    Row 0 holds the stream. The marks are stored in the coordinates of the whole picture.
    """

    def __init__(
        self, balls: Sequence[int], columns: Columns, width: int, top: int, rows: int, lane: str
    ) -> None:
        self.columns, self.width, self.rows = columns, width, rows
        self.marks: list[Glyph] = []
        self._balls, self._top, self._lane = balls, top, lane
        self.is_lane = bool(lane)  # Whether it is one runner's part of a race.
        self._taken: dict[int, list[tuple[int, int]]] = {}

    def add(self, kind: Callable[..., M], name: str, x: float, y: float, *rest: Any) -> M:
        mark = kind(self._lane + name, x, self.down(y), *rest)
        self.marks.append(mark)
        return mark

    def down(self, y: Any) -> Any:
        """A row of this surface, as a row of the picture."""
        return self._top + y

    def ball(
        self,
        role: str,
        name: str,
        position: int,
        x: int,
        y: int,
        shade: Shade = "plain",
        weight: int = 1,
        source: str = "",
    ) -> None:
        colour, source = self._balls[position], source and self._lane + source
        self.add(Ball, name, x, y, role, position, colour, shade, weight, source)
        reach = max(1, self.columns.chip // 2)
        self._take(y, x - reach, x + reach)

    def column(self, name: str, position: int, x: int, y: int, height: float, shade: Shade) -> None:
        """A bar in the colour of the ball at `position`."""
        self.add(Column, name, x, y, height, self._balls[position], shade)
        for row in range(y - ceil(height), y):
            self._take(row, x - self.columns.chip // 2, x + self.columns.chip // 2)

    def vessel(self, x: int, y: int, x2: int, y2: int) -> None:
        """A bucket's outline. No caption may cross it."""
        self.add(Vessel, "box", x, y, x2, self.down(y2))
        for row in range(y, y2 + 1):
            self._take(row, x, x2)

    def estimate(
        self,
        position: int,
        x: int,
        y: int,
        wide: int,
        x2: int,
        low: float,
        high: float,
        true: float,
    ) -> None:
        """A column that shows the bounds on the count of the colour at `position`."""
        self.add(
            Estimate, f"range{position}", x, y, wide, low, high, x2, true, self._balls[position]
        )
        for row in range(y - ceil(high), y):
            self._take(row, x - wide // 2, x2)

    def stream(self, shade: Callable[[int], Shade], far: int | None = None) -> None:
        """The balls in view, and one more that may be far from them."""
        columns = self.columns
        pinned = [] if far is None or columns.has(far) else [far]
        for ball in (*columns.shown, *pinned):
            self.ball("stream", f"s{ball}", ball, columns.x(ball), 0, shade(ball))
        if columns.shown.start:
            self.label("before", columns.margin + columns.slot - 1, 0, "⋯")
        if columns.shown.stop < columns.n:
            self.label("after", columns.end - columns.slot, 0, "⋯")

    def link(
        self, name: str, x: int, x2: int, y: int, sign: str, tone: Tone, top: int | None = None
    ) -> None:
        x, x2 = sorted((x, x2))
        self.add(Link, name, x, y, x2, self.down(y - 1 if top is None else top), sign, tone)
        self._take(y, x, x2)
        for row, stem in product(range(y if top is None else top + 1, y), (x, x2)):
            self._take(row, stem, stem)

    def label(
        self, name: str, x: int, y: int, text: str, tone: Tone = "muted", align: Any = "left"
    ) -> None:
        self.add(Label, name, x, y, text, tone, align)
        start = left_edge(x, text, align)
        self._take(y, start, start + width(text) - 1)

    def heading(self, y: int, text: str, short: str = "") -> None:
        """What a row holds, in the margin."""
        fitting = [each for each in (text, short) if 0 < len(each) < self.columns.margin]
        if fitting:
            self.label(f"h{y}", self.columns.margin - 2, y, fitting[0], "muted", "right")

    def caption(self, name: str, text: str, tone: Tone, *places: tuple[int, int, str]) -> bool:
        """A label at the first (x, y, align) where it covers nothing; or no label."""
        for x, y, align in places:
            start = left_edge(x, text, align)
            end = start + width(text) - 1
            # In a figure, bold letters are wider than a cell.
            spare = width(text) // 8 if align != "right" and tone != "muted" else 0
            is_inside = start >= 0 and end + spare < self.width and y < self.rows
            if is_inside and not any(a <= end + 1 and start <= b + 1 for a, b in self._spans(y)):
                self.label(name, x, y, text, tone, align)
                return True
        return False

    def caption_at(self, name: str, x: int, y: int, text: str, tone: Tone = "muted") -> None:
        self.caption(name, text, tone, (x, y, "centre"))

    def beside(self, x: int, y: int) -> tuple[tuple[int, int, str], ...]:
        """The places to the right and to the left of a ball."""
        reach = max(1, self.columns.chip // 2) + 2
        return (x + reach, y, "left"), (x - reach, y, "right")

    def _spans(self, y: int) -> list[tuple[int, int]]:
        return self._taken.setdefault(y, [])

    def _take(self, y: int, start: int, end: int) -> None:
        self._spans(y).append((start, end))


def left_edge(x: int, text: str, align: str) -> int:
    """The first cell of a text that is aligned at x."""
    return x - {"left": 0, "centre": (width(text) - 1) // 2, "right": width(text) - 1}[align]


def sign(same: bool) -> str:
    """The sign for a comparison's result: = or ≠."""
    return "=" if same else "≠"
