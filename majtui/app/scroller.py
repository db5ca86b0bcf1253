"""A drawing that may be taller or wider than its place."""

from collections.abc import Callable

from rich.text import Text
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

WIDEST = 110
"""Longer lines are hard to read."""


class Scroller(ScrollView, can_focus=False):
    """A widget that scrolls drawn lines. The screen's keys move it, so it takes no focus."""

    def __init__(
        self, draw: Callable[[int], list[Text]], id: str | None = None, classes: str | None = None
    ) -> None:
        super().__init__(id=id, classes=classes)
        self._draw = draw
        self.lines: list[Text] = []

    @property
    def line_width(self) -> int:
        return min(WIDEST, self.content_size.width - 2)  # A scrollbar, and a gap before it.

    def redraw(self) -> None:
        self.lines = self._draw(self.line_width) if self.line_width > 10 else []
        widest = max((line.cell_len for line in self.lines), default=0)
        self.virtual_size = Size(widest, len(self.lines))
        self.refresh()

    def move(self, lines: int) -> None:
        self.scroll_relative(y=lines, animate=False, immediate=True)

    def rewind(self) -> None:
        self.scroll_to(0, 0, animate=False, immediate=True)

    def on_resize(self) -> None:
        self.redraw()
        self.mutate_reactive(Scroller.scroll_y)  # Its watchers must hear that the end has moved.

    def render_line(self, y: int) -> Strip:
        x, top = self.scroll_offset
        line = Text.assemble(*self.lines[top + y : top + y + 1])
        strip = Strip(line.render(self.app.console)).apply_style(self.rich_style)
        return strip.crop_extend(x, x + self.size.width, self.rich_style)
