"""The panels that show a stream and an algorithm's state, on whichever screen they stand."""

from rich.text import Text
from textual.widget import Widget

from majtui.render import ribbon
from majtui.render.chips import draw_rows
from majtui.render.look import Look
from majtui.views.scene import Room
from majtui.views.story import Story


def state_lines(story: Story, frame: int, look: Look, width: int, height: int) -> list[Text]:
    rows = story.rows(frame, Room(height, width // 2))
    return draw_rows(rows, story.names, look, width, height)


def set_titles(panel: Widget, title: str | Text, subtitle: str | Text = "") -> None:
    """Titles go in as `Text`, because Textual would read a user's `[red]` as markup."""
    panel.border_title, panel.border_subtitle = Text.assemble(title), Text.assemble(subtitle)


def legend(story: Story, marks: ribbon.Marks, look: Look, width: int) -> Text:
    """What the labels mean, starting with those of the marked balls."""
    near = ribbon.visible(story.stream.n, marks, width // 4)
    balls = [ball for ball, _ in marks] + list(near)
    return ribbon.draw_legend(story.names, look, (story.stream.balls[i] for i in balls), width - 6)
