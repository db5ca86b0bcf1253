"""A frame as a figure's shapes: its title, picture, sentence, tallies and legend."""

import textwrap
from collections.abc import Iterable, Iterator

from majtui.render.shapes import Point, Shape, ShapeMaker, Word, ball_shapes, is_bold, paint
from majtui.text import shorten, width
from majtui.views import layout
from majtui.views.picture import layer
from majtui.views.race import Race
from majtui.views.story import Story

Placed = tuple[Point, tuple[Shape, ...]]
NARROWEST, SHAPE = 960, 1.85
"""The least width, and the least ratio of width to height: it must fit under a slide's title."""
MOST_IN_VIEW, MOST_IN_LEGEND = 100, 40
CODE_EMS, CODE_SIZE = 15, 0.72
"""The width of the pseudocode's column, and the size of its type."""


class Slide:
    """All its frames have one size. Its type grows with its width.

    `with_code` adds a story's pseudocode, to the right of the picture, and its invariant.
    """

    def __init__(self, film: Story | Race, frames: Iterable[int], with_code: bool = False) -> None:
        self._coded = film if with_code and isinstance(film, Story) else None
        self.film, self._room = film, layout.room_for_shapes(film, MOST_IN_VIEW)
        self._stencil = ShapeMaker(layout.picture_of(film, 0, self._room), film.names)
        self.width = float(max(NARROWEST, self._stencil.width + 40))
        self._ems = max(62 if isinstance(film, Race) else 46, round(self.width / 34))
        self._type = self.width / self._ems
        self._beside = CODE_EMS * self._type if self._coded else 0
        self.width, self._ems = self.width + self._beside, self._ems + CODE_EMS * bool(self._coded)
        self._lines = max(len(self._sentence(frame)) for frame in frames) + bool(self._coded)
        self._legend = list(self._legend_places())
        rows = self._legend[-1][1] + 1 if self._legend else 0
        self._below = self._type * 4.4 + max(
            self._stencil.height, 10.5 * self._type * bool(self._coded)
        )
        self.height = self._below + self._type * (1.4 * self._lines + 1.5 * rows + 3.2)
        self._left = self._type + max(0, SHAPE * self.height - self.width) / 2
        self.width = max(self.width, SHAPE * self.height)

    def _sentence(self, frame: int) -> list[str]:
        text = self.film.text(frame)
        letters = int((self._ems - 2) * (1.85 if self.film.mood(frame) == "text" else 1.6))
        return textwrap.wrap(text, letters * len(text) // width(text), max_lines=6)

    def _legend_places(self) -> Iterator[tuple[float, int, int]]:
        """Each colour that needs explaining, with its place along a row, in ems, and its row."""
        x, row, names = 0.0, 0, self.film.names
        for colour in names.legend[:MOST_IN_LEGEND]:
            length = 4 + 0.56 * width(shorten(names.full[colour], 70))
            if x and x + length > self._ems:
                x, row = 0, row + 1
            yield x, row, colour
            x += length

    def placed(self, frame: int) -> Iterator[Placed]:
        film, em, stencil = self.film, self._type, self._stencil
        left, right = self._left, self.width - self._left
        title = f"{shorten(film.title, 28)} · {film.heading(frame)}"
        yield (left, 1.4 * em), (Word(0, 0, title, "text", "left", 1.1 * em, True),)
        yield (right, 1.4 * em), (_small(f"step {frame} of {film.last}", em, "right"),)
        yield (left, 3 * em), (_small(film.guide(frame), em),)
        for mark in sorted(layout.picture_of(film, frame, self._room).marks, key=layer):
            x, y = stencil.place(mark)
            yield (
                (x + (self.width - self._beside - stencil.width) / 2, y + 4.2 * em),
                stencil.shapes(mark),
            )
        mood, y = film.mood(frame), self._below + em
        for number, line in enumerate(self._sentence(frame)):
            word = Word(0, 0, line, paint(mood), "left", em, is_bold(mood))
            yield (left, y + 1.4 * em * number), (word,)
        y += 1.4 * em * self._lines + 0.2 * em
        if self._coded:
            yield from self._code(self._coded, frame, y - 1.6 * em)
        for x, row, colour in self._legend:
            ball = ball_shapes(film.names.labels[colour], colour, "plain", 0.62 * em)
            name = f"= {shorten(film.names.full[colour], 70)}"
            shapes = *ball, Word(0.85 * em, 0, name, "text", "left", 0.85 * em)
            yield (left + (x + 0.62) * em, y + 1.5 * em * row), shapes
        y = self.height - 1.3 * em
        if isinstance(film, Story):
            tallies = f"Comparisons: {film.tallies(frame)}"
            yield (left, y), (Word(0, 0, tallies, "text", "left", 0.85 * em, True),)
        if terms := film.terms:
            yield (right, y), (Word(0, 0, terms, "muted", "right", 0.7 * em),)

    def _code(self, story: Story, frame: int, y: float) -> Iterator[Placed]:
        (lines, lit), em = story.pseudocode(frame), self._type
        for i, line in enumerate(lines):
            text, tone = (f"▶ {line.code}", "accent") if i == lit else (f"  {line.code}", "text")
            word = Word(0, 0, text, tone, "left", CODE_SIZE * em, i == lit, is_code=True)
            yield (self.width - self._left - self._beside + em / 2, (5 + 1.1 * i) * em), (word,)
        yield (self._left, y), (_small(f"Invariant: {story.invariant(frame)}", em),)


def _small(text: str, em: float, align: str = "left") -> Word:
    return Word(0, 0, text, "muted", align, 0.85 * em)
