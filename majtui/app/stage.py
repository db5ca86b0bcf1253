"""The panel that shows a trace's picture, on whichever screen it stands."""

from collections.abc import Callable
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.message import Message
from textual.widget import Widget

from majtui.app.drawing import LinesWidget
from majtui.render import panels, terminal
from majtui.render.chips import legend
from majtui.render.look import Look
from majtui.views import layout
from majtui.views.picture import Picture, Room
from majtui.views.race import Race
from majtui.views.story import Story

BORDERS, SIDES = 2, 4
FEWEST_ROWS = 8
"""The guide gives way, if it would leave the picture fewer rows than these."""


def set_titles(panel: Widget, title: str | Text, subtitle: str | Text = "") -> None:
    """Set a panel's titles as `Text`, so that a user's `[red]` is not read as markup."""
    panel.border_title, panel.border_subtitle = Text.assemble(title), Text.assemble(subtitle)


class Stage(LinesWidget):
    """Shows a frame's picture, with a line above on how to read it, and a legend below."""

    @dataclass
    class Picked(Message):
        """Says that the ball at this position in the stream was clicked."""

        ball: int

    def __init__(self, showing: Callable[[], tuple[Story | Race | None, int, Look]]) -> None:
        super().__init__(self._draw_picture, id="stage", classes="panel")
        self._showing = showing
        self.picture: Picture | None = None
        self._top, self._zoom = 0, 1

    def on_click(self, event: events.Click) -> None:
        if self.picture is None:
            return
        x, y = event.x - self.gutter.left, event.y - self.gutter.top - self._top
        reach, zoom = self.picture.chip // 2, self._zoom
        for ball in self.picture.balls():
            if abs(ball.x - x) <= reach and abs(ball.y * zoom - y) < zoom:
                self.post_message(self.Picked(ball.position))
                return

    def fit(self, story: Story, look: Look, width: int, height: int) -> None:
        """Take no more of this room than the picture can use."""
        inside = width - SIDES
        guide = len(self._guide(story, 0, look, inside, height - BORDERS))
        room = Room(max(20, inside), max(1, height - BORDERS - guide))
        rows = terminal.zoom_for(story, room, look) * (layout.wanted_height(story, room) - 1) + 1
        self.styles.height = min(room.height, rows) + guide + BORDERS

    @staticmethod
    def _guide(film: Story | Race, frame: int, look: Look, width: int, height: int) -> list[Text]:
        if isinstance(film, Race):
            return []
        lines = panels.wrap(Text(film.guide(frame), f"italic {look.muted}"), width)
        rows = max(len(panels.wrap(Text(guide), width)) for guide in film.view.guides)
        fits = height - rows >= min(FEWEST_ROWS, film.drawing.rows + 1)
        return [*lines, *[Text()] * (rows - len(lines))] if fits else []

    def _draw_picture(self, width: int, height: int) -> list[Text]:
        film, frame, look = self._showing()
        if film is None or width < 20:
            return []
        guide = self._guide(film, frame, look, width, height)
        room = Room(width, height - len(guide))
        self.picture = picture = layout.picture_of(film, frame, room)
        zoom = terminal.zoom_for(film, room, look) if isinstance(film, Story) else 1
        self._top, self._zoom = len(guide), zoom
        return [*guide, *terminal.lines(picture, film.names, look, zoom)]

    def set_title(self, title: str, width: int) -> None:
        """Set the title, and the legend, which starts with the balls in use."""
        film, frame, look = self._showing()
        key = Text("# means different" if look.ascii else "")
        if film and film.names.legend:
            picture = layout.picture_of(film, frame, Room(max(20, width - SIDES), 12))
            balls = sorted(picture.balls(), key=lambda ball: ball.shade != "lit")
            key = legend(film.names, look, (ball.colour for ball in balls), width - 6)
        set_titles(self, title, key)
