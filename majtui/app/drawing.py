"""The widget that puts a view's lines on the screen."""

from collections.abc import Callable

from rich.text import Text
from textual.strip import Strip
from textual.widget import Widget

Draw = Callable[[int, int], list[Text]]
"""From a width and a height to the lines that fill them."""


class LinesWidget(Widget):
    """A widget that shows the lines that a function draws for its size.

    The function runs only when the widget is painted, so a burst of key presses costs one frame.
    """

    def __init__(self, draw: Draw, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._draw = draw
        self._drawn: tuple[tuple[int, int], list[Text]] | None = None

    def redraw(self) -> None:
        self._drawn = None
        self.refresh()

    @property
    def lines(self) -> list[Text]:
        if self._drawn is None or self._drawn[0] != self.size:
            self._drawn = self.size, self._draw(*self.size) if self.size else []
        return self._drawn[1]

    def render_line(self, y: int) -> Strip:
        line = Text.assemble(*self.lines[y : y + 1])
        line.truncate(self.size.width, overflow="ellipsis", pad=True)
        return Strip(line.render(self.app.console)).apply_style(self.rich_style)
